/* What a journey costs there and back. */
import { HOUR } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { type Cost, costOf, type Payer, type Purchase } from './cost.ts';

const FAMILY = 4;
export const WORKING_HOURS = 8;

export interface Budget {
  /** With the cheapest tickets, and with singles. */
  alone: Cost;
  bySingles: Cost;
  /** For all four. */
  family: Cost;
  /** With the car parked all day, and a share of a week ticket if that is cheaper. */
  workingDay: Cost;
}

/** With the way back taken to mirror the way out. */
export function roundTrip({ rides, drives, tolls = [], charge }: Purchase, stayHours: number): Purchase {
  const turn = 2 * (rides.at(-1)?.arrive ?? 0) + stayHours * HOUR;
  const back = rides.toReversed().map(({ line, stops, depart, arrive }) => ({
    line,
    stops: stops.toReversed(),
    depart: turn - arrive,
    arrive: turn - depart,
  }));
  return {
    rides: [...rides, ...back],
    drives: [...drives, ...drives.map(({ grams, at }) => ({ grams, at }))],
    tolls: [...tolls, ...tolls],
    charge: charge && { ...charge, kWh: 2 * charge.kWh },
  };
}

export function budgetOf(
  city: City,
  bothWays: (stayHours: number) => Purchase,
  payer: Payer,
  daysAWeek: number,
): Budget {
  const priced = (changes: Partial<Payer>): Cost =>
    costOf(city, bothWays(changes.stayHours ?? payer.stayHours), { ...payer, ...changes });
  return {
    alone: priced({}),
    bySingles: priced({ isSinglesOnly: true }),
    family: costOf(city, bothWays(payer.stayHours), { ...payer, people: FAMILY, passes: [] }, FAMILY),
    workingDay: priced({ stayHours: WORKING_HOURS, daysAWeek }),
  };
}
