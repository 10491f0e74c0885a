/* What a TripUpdate says of a run. */
import type { City } from '../../city/city.ts';
import { type Instant, localDay } from '../../city/clock.ts';
import { rowsWith } from '../../city/ids.ts';
import { type LiveRun, MOST_DELAY_SECONDS } from '../../city/live.ts';
import { rowsOf } from '../../city/table.ts';
import { stopSequencesOf, tripsOfPattern } from '../../city/timetable.ts';
import { type Run, runOf, timeOfEvent } from '../../routing/transit/runs.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { entryOf, isReal, linesWith, runFor, tripsWith } from './descriptors.ts';
import { Relationship, StopRelationship, type StopTimeUpdate, type TripUpdate } from './messages.ts';
import { instantIn } from './snapshot.ts';

/** In place of a call, for a stop before the trip comes onto the map. */
const UPSTREAM = -1;

const timesIn = ({ arrival, departure }: StopTimeUpdate): (Instant | undefined)[] =>
  [arrival, departure].map((event) => instantIn(event?.time));

/** The call that each update is for, in order. Where a stop's id and its number disagree, the id is believed. */
function placed(city: City, trip: number, updates: readonly StopTimeUpdate[]): [call: number, StopTimeUpdate][] {
  const stops = Array.from(city.patterns.stops.at(city.trips.pattern[trip]));
  const numbers = stopSequencesOf(city, trip);
  const isNumbered = updates.every((update) => update.stopSequence !== undefined);
  const ordered = isNumbered ? updates.toSorted((a, b) => a.stopSequence! - b.stopSequence!) : updates;
  const found: [number, StopTimeUpdate][] = [];
  let [next, unplaced]: [number, StopTimeUpdate[]] = [0, []];
  for (const update of ordered) {
    const number = update.stopSequence;
    const id = update.stopTimeProperties?.assignedStopId ? '' : update.stopId;
    const named = (has: (stop: number) => boolean): number =>
      stops.findIndex((stop, call) => call >= next && has(stop));
    const numbered = numbers.indexOf(number ?? NaN, next);
    const [call] = [
      !id || (numbered >= 0 && city.stops.id.at(stops[numbered]) === id) ? numbered : -1,
      id ? named((stop) => city.stops.id.at(stop) === id) : -1,
      // Another platform of the same station.
      id ? named((stop) => isSameStation(city, stop, id)) : -1,
    ].filter((each) => each >= 0);
    if (call === undefined) {
      if (number !== undefined && number < numbers[0]) found.push([UPSTREAM, update]);
      else if (next === 0 && number === undefined) unplaced.push(update);
      continue;
    }
    found.push(...unplaced.map((each): [number, StopTimeUpdate] => [UPSTREAM, each]), [call, update]);
    [next, unplaced] = [call + 1, []];
  }
  return found;
}

function isSameStation({ stops }: City, stop: number, id: string): boolean {
  const station = stops.stationId.at(stop);
  return (
    station !== '' && (station === id || rowsWith(stops.id, id).some((other) => stops.stationId.at(other) === station))
  );
}

/** A delay holds down the line until the next update. A time comes before a delay, and `shift` is added to delays alone. */
function newsOf(city: City, run: Run, update: TripUpdate, shift = 0): Pick<LiveRun, 'delays' | 'skipped'> {
  const delays = new Map<number, number | null>();
  const skipped: number[] = [];
  const whole = update.delay;
  if (whole !== undefined || shift !== 0) delays.set(0, shift + (whole ?? 0));
  for (const [call, stop] of placed(city, run.trip, update.stopTimeUpdate ?? [])) {
    const event = Math.max(0, 2 * call);
    if (stop.scheduleRelationship === StopRelationship.skipped) skipped.push(call);
    else if (stop.scheduleRelationship === StopRelationship.noData) delays.set(event, null);
    else {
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
  const changes = [...delays]
    .filter(([, delay]) => Math.abs(delay ?? 0) <= MOST_DELAY_SECONDS)
    .filter(([, delay], i, all) => delay !== (i === 0 ? null : all[i - 1][1]));
  const own = skipped.filter((call) => call !== UPSTREAM);
  return { delays: changes, skipped: own.length > 0 ? own : undefined };
}

/** A copy of a timetabled trip, at another time. */
function copyOf(city: City, update: TripUpdate, start: Parameters<typeof entryOf>[2], near: Instant): LiveRun[] {
  const [trip] = tripsWith(city, update.trip?.tripId);
  const entry = trip === undefined ? undefined : entryOf(city, trip, start, near);
  if (entry === undefined) return [];
  const run = runOf(city, trip, localDay(city.header.timeZone, entry), entry, false);
  const id = update.tripProperties?.tripId || update.trip?.tripId;
  return [{ trip, start: entry, status: 'extra', id, ...newsOf(city, run, update) }];
}

/** A trip that is only its stops and their times. If it names no line, it is taken for the one that shares most of them. */
function novelOf(city: City, { trip: descriptor = {}, stopTimeUpdate }: TripUpdate, lines: number[]): LiveRun[] {
  const { patterns, stops } = city;
  const calls = (stopTimeUpdate ?? []).flatMap((update) => {
    const [rows, [arrive, depart]] = [rowsWith(stops.id, update.stopId), timesIn(update)];
    const isServed =
      update.scheduleRelationship !== StopRelationship.skipped && rows.length > 0 && (arrive ?? depart) !== undefined;
    return isServed ? { rows, times: [arrive ?? depart!, depart ?? arrive!] } : [];
  });
  if (calls.length < 2) return [];
  const shared = (pattern: number): number => {
    const own = patterns.stops.at(pattern);
    let [count, next] = [0, 0];
    for (const { rows } of calls) {
      const call = own.findIndex((stop, i) => i >= next && rows.includes(stop));
      if (call >= 0) [count, next] = [count + 1, call + 1];
    }
    // Of patterns that share as many, the one that ends at the same place.
    return count + (calls.at(-1)!.rows.includes(own.at(-1)!) ? 0.5 : 0);
  };
  const [best] = rowsOf(patterns)
    .filter((pattern) =>
      lines.length > 0 ? lines.includes(patterns.line[pattern]) : isReal(city, patterns.line[pattern]),
    )
    .map((pattern) => ({ pattern, count: shared(pattern) }))
    .toSorted((a, b) => b.count - a.count);
  const start = calls[0].times[1];
  const times = calls.flatMap((call) => call.times.map((time) => time - start));
  if (!best || (lines.length === 0 && best.count < 2) || times.some((time) => Math.abs(time) > MOST_DELAY_SECONDS))
    return [];
  const own = patterns.stops.at(best.pattern);
  const served = calls.map(({ rows }) => rows.find((stop) => own.includes(stop)) ?? rows[0]);
  const [trip] = tripsOfPattern(city).at(best.pattern);
  return [{ trip, start, status: 'extra', id: descriptor.tripId ?? '', stops: served, times, delays: [[0, 0]] }];
}

/** Empty if it is of no trip that the city has. `at` is the snapshot's time. */
export function runsUpdatedBy(schedule: Schedule, update: TripUpdate, at: Instant): LiveRun[] {
  const { city } = schedule;
  const descriptor = update.trip ?? {};
  const relationship: number = descriptor.scheduleRelationship ?? 0;
  const predicted = (update.stopTimeUpdate ?? []).flatMap(timesIn).find(Boolean);
  const near = predicted ?? at;
  if (relationship === Relationship.duplicated) return copyOf(city, update, update.tripProperties ?? {}, near);
  if (relationship === Relationship.added || relationship === Relationship.new) {
    const lines = linesWith(city, descriptor.routeId);
    // Before there were duplicates, one was an added trip with the id of its model.
    const copy = relationship === Relationship.added ? copyOf(city, update, descriptor, near) : [];
    return copy.length > 0 ? copy : novelOf(city, update, lines);
  }

  const isOff = ({ run }: { run: Run }): boolean =>
    predicted !== undefined && Math.abs(predicted - run.start) > 0.75 * MOST_DELAY_SECONDS;
  let found = runFor(schedule, descriptor, near);
  // Its times are believed before a date that is a day out.
  if (found && isOff(found)) found = runFor(schedule, { tripId: descriptor.tripId, routeId: descriptor.routeId }, near);
  if (!found) {
    const isHeadway = tripsWith(city, descriptor.tripId).some((trip) => city.trips.approximate[trip]);
    const isRunning = relationship !== Relationship.cancelled && relationship !== Relationship.deleted;
    return isHeadway && isRunning ? copyOf(city, update, descriptor, near) : [];
  }
  const { run, route } = found;
  const own = { trip: run.trip, start: run.start };
  if (relationship === Relationship.cancelled) return [{ ...own, status: 'cancelled', delays: [] }];
  if (relationship === Relationship.deleted) return [{ ...own, status: 'deleted', delays: [] }];
  if (relationship === Relationship.replacement)
    return [{ ...own, status: 'deleted', delays: [] }, ...novelOf(city, update, [city.patterns.line[route.pattern]])];
  const entry = city.trips.approximate[run.trip] ? entryOf(city, run.trip, descriptor, near) : undefined;
  const shift =
    entry !== undefined && Math.abs(entry - run.start) <= city.trips.headwaySeconds[run.trip] ? entry - run.start : 0;
  return [{ ...own, ...newsOf(city, run, update, shift) }];
}

/** For a second vehicle whose start is nearest to a run that keeps only to a headway, when another has that run. */
export const asExtra = (city: City, update: TripUpdate, at: Instant): LiveRun[] =>
  copyOf(city, update, update.trip ?? {}, at);
