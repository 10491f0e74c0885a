/* Does a change help? The same journeys are made in the town before it and after it. */
import { dayOf, HOUR, instantOf, MINUTE } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import { metresBetween, type Point, pointAlong } from '../city/geometry.ts';
import { sum } from '../city/lists.ts';
import { Flag, sectionPath } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { type Emissions, emissionsOf } from '../environment/emissions.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { advise } from '../routing/advice/advise.ts';
import { collectsVehicle, FORM_FACTS, FORMS, leavesVehicle } from '../routing/advice/form.ts';
import { isRide, type Journey } from '../routing/advice/journey.ts';
import { fleetOf } from './fleet.ts';
import { nearest } from './network.ts';

export const SAMPLE_SIZE = 200;
/** How much longer than the drive people will take, to leave the car behind. */
export const PATIENCE_MINUTES = 10;
const LEAST_METRES = 300;
const WEDNESDAY = dayOf(2025, 3, 12)!;
/** A larger town has more people, and more to spend. */
const COMMUTERS_A_KM = 200;
const COINS = { budgetPerKm: 16, site: 30, roadPerKm: 40 };
export const TARGET_PERCENT = 10;

export interface Trial {
  from: Point;
  to: Point;
  /** Departures are spread over an hour, so that no timetable is lucky. */
  minute: number;
}

export interface Totals {
  /** For a journey, on average. */
  minutes: number;
  /** Of all the commuters' cars, and of the buses and trams, however full. */
  emissions: Emissions;
  /** The buses' and trams' part of that, in grams of CO2e. */
  fleetGrams: number;
  /** For the hour's lines, sites and roads. */
  coins: number;
  withoutCar: number;
  parkAndRide: number;
}

export interface Comparison {
  /** Those that can be made in both towns, which are all that the totals count. */
  journeys: number;
  /** Possible before, and not after. */
  lost: number;
  /** How many the journeys stand for. */
  commuters: number;
  /** How many more coins may be spent. */
  budget: number;
  before: Totals;
  after: Totals;
  /** Journeys that are no longer, or newly, driven all the way. */
  switched: (Trial & { toCar: boolean })[];
}

/** Evenly spread over the roads, and always the same for one town. Every other journey goes to the centre. */
export function sampleOf(city: City, size = SAMPLE_SIZE): Trial[] {
  const { junctions, sections, places } = city;
  const spots = rowsOf(junctions).map((row) => ({ point: junctions.point.at(row) }));
  const [lon, lat] = [0, 1].map((axis) => sum(spots.map(({ point }) => point[axis])) / spots.length);
  const named = rowsOf(places).find((row) => places.kind.at(row) === 'city');
  const centre = nearest(spots, named === undefined ? [lon, lat] : places.point.at(named))!.point;
  const roads = rowsOf(sections).filter((section) => sections.flags[section] & Flag.footEnd);
  // Multiples of an irrational number never bunch up or repeat.
  const pick = (i: number, step: number): Point => {
    const position = ((i * step) % 1) * roads.length;
    const section = roads[Math.floor(position)] ?? 0;
    return pointAlong(sectionPath(city, section), (position % 1) * sections.metres[section]);
  };
  const trials: Trial[] = [];
  for (let i = 0; trials.length < size && i < 20 * size; i++) {
    const [from, to] = [pick(i, Math.SQRT2), i % 2 === 0 ? centre : pick(i, Math.sqrt(3))];
    if (metresBetween(from, to) >= LEAST_METRES) trials.push({ from, to, minute: (7 * i) % 60 });
  }
  return trials;
}

/** `depart` is when the traveller was ready, so that waiting for a bus counts. */
type Taken = Pick<Journey, 'form' | 'depart' | 'arrive' | 'emissions' | 'legs'>;

const secondsOf = ({ depart, arrive }: Taken): number => arrive - depart;

/** A commuter sets out with a car, and no bike. */
const COMMUTING_FORMS = FORMS.filter((form) => FORM_FACTS[form].vehicle !== 'bike' && !collectsVehicle({ form }));

/** The greenest way that takes little longer than driving. */
function journeyTaken(city: City, { from, to, minute }: Trial): Taken | undefined {
  const at = instantOf(city.header.timeZone, WEDNESDAY, 8 * HOUR) + minute * MINUTE;
  const { journeys } = advise(city, {
    from: { name: '', point: from, stops: [] },
    to: { name: '', point: to, stops: [] },
    at,
    forms: COMMUTING_FORMS,
    priority: 'time',
    maxWalkMinutes: 20,
    allowanceMinutes: PATIENCE_MINUTES,
  });
  const soonest = Math.min(...journeys.map(({ arrive }) => arrive));
  const [drive] = journeys.filter(({ form }) => form === 'car').toSorted((a, b) => a.arrive - b.arrive);
  return journeys
    .filter(
      (each) =>
        each === drive ||
        (each.form !== 'car' && each.arrive <= (drive?.arrive ?? soonest) + PATIENCE_MINUTES * MINUTE),
    )
    .map((journey) => ({ ...journey, depart: at }))
    .toSorted((a, b) => a.emissions.co2e - b.emissions.co2e)[0];
}

const roadKm = ({ sections }: City): number =>
  sum(rowsOf(sections).map((section) => (sections.flags[section] & Flag.bus ? sections.metres[section] : 0))) / 1000;

function totalsOf(city: City, journeys: Taken[], commuters: number): Totals {
  const fleet = fleetOf(city, WEDNESDAY, 8 * HOUR);
  const own = journeys.flatMap(({ legs }) => legs.filter((leg) => !isRide(leg)));
  return {
    minutes: sum(journeys.map(secondsOf)) / MINUTE / journeys.length,
    emissions: emissionsOf(
      (pollutant) =>
        fleet.emissions[pollutant] +
        (commuters / journeys.length) * sum(own.map(({ emissions }) => emissions[pollutant])),
    ),
    fleetGrams: fleet.emissions.co2e,
    coins: Math.round(fleet.coins + COINS.site * city.sites.count + COINS.roadPerKm * roadKm(city)),
    withoutCar: journeys.filter(({ form }) => form === 'transit' || form === 'walk').length,
    parkAndRide: journeys.filter(leavesVehicle).length,
  };
}

export const percentCut = ({ before, after }: Comparison): number =>
  100 * (1 - after.emissions.co2e / before.emissions.co2e) || 0;

/** Stranding people is no way to meet it. */
export const isTargetMet = (comparison: Comparison): boolean =>
  percentCut(comparison) >= TARGET_PERCENT &&
  comparison.lost === 0 &&
  comparison.after.coins - comparison.before.coins <= comparison.budget;

/** `onProgress` is given a share from 0 to 1. */
export function compare(
  before: City,
  after: City,
  trials: Trial[],
  onProgress: (share: number) => void = () => {},
): Comparison {
  const taken = trials.map((trial, i) => {
    if (i % 20 === 0) onProgress(i / trials.length);
    return { trial, old: journeyTaken(before, trial), now: journeyTaken(after, trial) };
  });
  const both = taken.flatMap(({ trial, old, now }) => (old && now ? [{ trial, old, now }] : []));
  if (both.length === 0) {
    throw new InputError(
      t(
        'No journey of {metres, number} m or more can be made both before and after; join up the roads, then count changes from here.',
        { metres: LEAST_METRES },
      ),
    );
  }
  const commuters = 100 * Math.max(1, Math.round((COMMUTERS_A_KM * roadKm(before)) / 100));
  return {
    commuters,
    budget: 10 * Math.max(10, Math.round((COINS.budgetPerKm * roadKm(before)) / 10)),
    journeys: both.length,
    lost: taken.filter(({ old, now }) => old && !now).length,
    before: totalsOf(
      before,
      both.map(({ old }) => old),
      commuters,
    ),
    after: totalsOf(
      after,
      both.map(({ now }) => now),
      commuters,
    ),
    switched: both
      .filter(({ old, now }) => (old.form === 'car') !== (now.form === 'car'))
      .map(({ trial, now }) => ({ ...trial, toCar: now.form === 'car' })),
  };
}
