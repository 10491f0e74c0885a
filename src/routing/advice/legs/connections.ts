/* What a journey depends on: its changes, and whether there is another after it. */
import { DAY, type Day, HOUR, MINUTE } from '../../../calendar/clock.ts';
import { BACKWARD } from '../../direction.ts';
import { chanceFrom, nextChance } from '../../transit/retiming.ts';
import { alightingStop, boardingStop } from '../../transit/rides.ts';
import type { Form } from '../form.ts';
import type { CarSearch } from '../forms/car.ts';
import { type Connection, isRide, isStandIn, type Journey, type Leg } from '../journey.ts';
import type { Candidate } from '../searching/candidate.ts';
import { type Context, rulesOf } from '../searching/context.ts';
import { fastestAt } from '../searching/pool.ts';
import { endOfNight, LONG_WAIT_SECONDS, strands, TIGHT_SECONDS, travelDayOf, waitsOf } from '../searching/waits.ts';

const NEXT_DEPARTURES = 3;
const OTHER_STOPS = 2;
/** What follows this soon counts as the same day's, as night buses do. */
const FOLLOWS_SECONDS = 1.5 * HOUR;
/** A way that leaves only this much later is the same last chance. */
const SAME_CHANCE_SECONDS = 5 * MINUTE;

export const isSameDay = (timeZone: string, at: number, later: number): boolean =>
  later < at + FOLLOWS_SECONDS || travelDayOf(timeZone, later) === travelDayOf(timeZone, at);

/** Any drive is taken to last as long as it does in the journey itself. */
export function nextDeparturesOf(
  context: Context,
  { itinerary, depart, arrive }: Candidate,
): Journey['nextDepartures'] {
  if (!itinerary) return [];
  const before = itinerary.rides[0].depart - depart;
  const after = arrive - itinerary.rides.at(-1)!.arrive;
  const later: Journey['nextDepartures'] = [];
  let next = nextChance(rulesOf(context), itinerary);
  for (; next && later.length < NEXT_DEPARTURES; next = nextChance(rulesOf(context), next)) {
    const board = next.rides[0].depart;
    if (board > depart + DAY) break;
    if (strands(context.city.header.timeZone, next.rides)) continue;
    later.push({ depart: board - before, board, arrive: next.rides.at(-1)!.arrive + after });
  }
  return later;
}

/** One for each stop that a variant begins or ends at, and the journey does not. */
export function otherStopsOf({ city }: Context, own: Candidate, variants: readonly Candidate[]): Journey['otherStops'] {
  const stopOf = ({ itinerary }: Candidate, end: 'from' | 'to'): string =>
    city.stops.name.at(end === 'from' ? boardingStop(itinerary!.rides[0]) : alightingStop(itinerary!.rides.at(-1)!));
  const all = variants.flatMap((variant) => {
    const ends = (['from', 'to'] as const).filter((end) => stopOf(variant, end) !== stopOf(own, end));
    const { depart, arrive } = variant;
    return ends.length === 1 ? { end: ends[0], stop: stopOf(variant, ends[0]), depart, arrive } : [];
  });
  return all.filter((each, i) => all.findIndex(({ stop }) => stop === each.stop) === i).slice(0, OTHER_STOPS);
}

/** For each ride that is changed onto, what there is to say about the change. */
function connectionsOf(context: Context, { itinerary, legs, arrive }: Candidate): (Connection | undefined)[] {
  if (!itinerary) return [];
  const { timeZone } = context.city.header;
  const { rides, changes } = itinerary;
  const waits = waitsOf(timeZone, legs);
  return changes.flatMap(({ kind }, i): (Connection | undefined)[] => {
    if (kind === 'aboard') return [];
    const { depart } = rides[i + 1];
    const { seconds, isOvernight } =
      waits[legs.findLastIndex((leg) => leg.depart === depart && leg.mode !== 'walk') - 1];
    if (seconds >= LONG_WAIT_SECONDS) return [{ kind: isOvernight ? 'overnight' : 'long', waitSeconds: seconds }];
    if (seconds >= TIGHT_SECONDS || kind === 'timed') return [undefined];
    const later = chanceFrom(rulesOf(context), rides.slice(i + 1), depart + 1);
    const ifMissed =
      later && isSameDay(timeZone, depart, later.rides[0].depart) && !strands(timeZone, later.rides)
        ? { depart: later.rides[0].depart, arrive: arrive + later.rides.at(-1)!.arrive - rides.at(-1)!.arrive }
        : undefined;
    return [{ kind: 'tight', waitSeconds: seconds, ifMissed }];
  });
}

export function legsOf(context: Context, candidate: Candidate): Leg[] {
  const connections = [undefined, ...connectionsOf(context, candidate)];
  const legs = candidate.legs.map((draft) => draft.draw());
  // Nothing can be said of a change to or from a line whose times are made up.
  return legs.some(isStandIn)
    ? legs
    : legs.map((leg) => (isRide(leg) ? { ...leg, connection: connections.shift() } : leg));
}

/** Gives the journey of a form that leaves latest on a day and still gets there that night. */
export type LastOfDay = (form: Form, day: Day) => Candidate | undefined;

export function lastOfDayFinder(context: Context, car: CarSearch): LastOfDay {
  const { timeZone } = context.city.header;
  const known = new Map<string, Candidate | undefined>();
  const search: LastOfDay = (form, day) =>
    fastestAt(context, car, form, BACKWARD, endOfNight(timeZone, day)).find(
      ({ depart, legs }) => travelDayOf(timeZone, depart) >= day && !strands(timeZone, legs),
    );
  return (form, day) => {
    const key = `${form} ${day}`;
    return (known.has(key) ? known : known.set(key, search(form, day))).get(key);
  };
}

export function isLastOfDay(
  context: Context,
  candidate: Candidate,
  later: Journey['nextDepartures'],
  lastOf: LastOfDay,
): boolean {
  const { timeZone } = context.city.header;
  const { form, depart, legs, itinerary } = candidate;
  if (!itinerary || strands(timeZone, legs)) return false;
  if (later.length > 0 && isSameDay(timeZone, depart, later[0].depart)) return false;
  const last = lastOf(form, travelDayOf(timeZone, depart));
  if (!last) return false;
  return last.depart <= depart + SAME_CHANCE_SECONDS || last.itinerary!.rides[0].run === itinerary.rides[0].run;
}
