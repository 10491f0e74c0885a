/* What a trip update says of each of a run's calls. */
import type { City } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { rowsWith } from '../../city/ids.ts';
import { type LiveRun, MOST_DELAY_SECONDS } from '../../city/live.ts';
import { stopSequencesOf } from '../../city/timetable.ts';
import { platformsWith } from '../../routing/transit/platforms.ts';
import { type Run, timeOfEvent } from '../../routing/transit/runs.ts';
import { DROP_OFFS, PICKUPS } from '../gtfs/stop-times.ts';
import { StopRelationship, type StopTimeUpdate } from './messages.ts';
import { instantIn } from './snapshot.ts';

/** In place of a call, for a stop before the trip comes onto the map. */
export const UPSTREAM = -1;
/** A stop that is assigned from further away than this is another feed's, with the same id. */
const MOST_MOVED_METRES = 2000;

export type Placed = [call: number, StopTimeUpdate][];

/** The call that each update is for, in order. Where a stop's id and its number disagree, the id is believed. */
export function placed(city: City, trip: number, updates: readonly StopTimeUpdate[] = []): Placed {
  const stops = Array.from(city.patterns.stops.at(city.trips.pattern[trip]));
  const numbers = stopSequencesOf(city, trip);
  const isNumbered = updates.every((update) => update.stopSequence !== undefined);
  const ordered = isNumbered ? updates.toSorted((a, b) => a.stopSequence! - b.stopSequence!) : updates;
  const found: Placed = [];
  let [next, unplaced]: [number, StopTimeUpdate[]] = [0, []];
  for (const update of ordered) {
    const [number, assigned] = [update.stopSequence, update.stopTimeProperties?.assignedStopId];
    const id = update.stopId || assigned;
    const numbered = numbers.indexOf(number ?? NaN, next);
    const callAt = (rows: number[]): number =>
      rows.includes(stops[numbered]) ? numbered : stops.findIndex((stop, call) => call >= next && rows.includes(stop));
    let call = !id || (assigned && numbered >= 0) ? numbered : callAt(rowsWith(city.stops.id, id));
    if (call < 0) call = callAt(platformsWith(city, id));
    if (call < 0) {
      if (number !== undefined && number < numbers[0]) found.push([UPSTREAM, update]);
      else if (next === 0 && number === undefined) unplaced.push(update);
      continue;
    }
    found.push(...unplaced.map((each): Placed[0] => [UPSTREAM, each]), [call, update]);
    [next, unplaced] = [call + 1, []];
  }
  return found;
}

/** A delay holds down the line until the next update. A time comes before a delay, and `shift` is added to delays alone. */
export function delaysIn(run: Run, updates: Placed, whole: number | undefined, shift = 0): LiveRun['delays'] {
  const delays = new Map<number, number | null>();
  if (whole !== undefined || shift !== 0) delays.set(0, shift + (whole ?? 0));
  for (const [call, stop] of updates) {
    const event = Math.max(0, 2 * call);
    if (stop.scheduleRelationship === StopRelationship.noData) delays.set(event, null);
    else if (stop.scheduleRelationship !== StopRelationship.skipped) {
      const [arrival, departure] = [stop.arrival, stop.departure].map((each, i) => {
        const [time, delay] = [instantIn(each?.time), each?.delay];
        if (time !== undefined && call !== UPSTREAM) return time - timeOfEvent(run, event + i);
        return delay === undefined ? undefined : delay + shift;
      });
      if (call === UPSTREAM) {
        if ((departure ?? arrival) !== undefined) delays.set(0, departure ?? arrival!);
        continue;
      }
      // With only its departure given, it arrives as late as it was before, but no later than it leaves.
      const before = [...delays.values()].at(-1);
      const stand = timeOfEvent(run, event + 1) - timeOfEvent(run, event);
      const arriving =
        arrival ?? (departure === undefined ? undefined : Math.min(before ?? departure, departure + stand));
      if (arriving !== undefined) delays.set(event, stand === 0 && arrival === undefined ? departure! : arriving);
      if (departure !== undefined) delays.set(event + 1, departure);
    }
  }
  return [...delays]
    .filter(([, delay]) => Math.abs(delay ?? 0) <= MOST_DELAY_SECONDS)
    .filter(([, delay], i, all) => delay !== (i === 0 ? null : all[i - 1][1]));
}

const bitsOf = (kinds: readonly number[]): number => kinds.reduce((all, bits) => all | bits);

/** A call's `Call` bits, with any change to who may get on and off. */
function rulesUnder({ stopTimeProperties: { pickupType, dropOffType } = {} }: StopTimeUpdate, usual: number): number {
  const [on, off] = [
    PICKUPS[pickupType ?? -1] ?? usual & bitsOf(PICKUPS),
    DROP_OFFS[dropOffType ?? -1] ?? usual & bitsOf(DROP_OFFS),
  ];
  return (usual & ~bitsOf([...PICKUPS, ...DROP_OFFS])) | on | off;
}

/** Feeds from before `assigned_stop_id` name the new platform as the stop itself. */
function stopUnder({ stops }: City, { stopId, stopTimeProperties }: StopTimeUpdate, usual: number): number {
  const rows = rowsWith(stops.id, stopTimeProperties?.assignedStopId || stopId);
  if (rows.includes(usual)) return usual;
  return rows.find((stop) => metresBetween(stops.point.at(stop), stops.point.at(usual)) <= MOST_MOVED_METRES) ?? usual;
}

export const unlessEmpty = <Value>(values: Value[]): Value[] | undefined => (values.length > 0 ? values : undefined);

/** How a run's calls differ from these stops and rules. */
export function callsIn(
  city: City,
  stops: ArrayLike<number>,
  rules: ArrayLike<number>,
  updates: Placed,
): Pick<LiveRun, 'skipped' | 'moved' | 'rules'> {
  const own = updates.filter(([call]) => call !== UPSTREAM);
  const changed = (
    usual: ArrayLike<number>,
    under: (update: StopTimeUpdate, value: number) => number,
  ): LiveRun['moved'] =>
    unlessEmpty(
      own
        .map(([call, update]): [number, number] => [call, under(update, usual[call])])
        .filter(([call, value]) => value !== usual[call]),
    );
  const isSkipped = ([call, update]: Placed[0]): boolean =>
    update.scheduleRelationship === StopRelationship.skipped ||
    (rules[call] !== 0 && rulesUnder(update, rules[call]) === 0);
  return {
    skipped: unlessEmpty(own.filter(isSkipped).map(([call]) => call)),
    moved: changed(stops, (update, usual) => stopUnder(city, update, usual)),
    rules: changed(rules, rulesUnder),
  };
}
