/* What a TripUpdate says of a run. */
import { type Instant, localDay, MINUTE } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { rowsWith } from '../../city/ids.ts';
import { type LiveRun, MOST_DELAY_SECONDS } from '../../city/live.ts';
import { rowsOf } from '../../city/table.ts';
import { oneLine } from '../../city/text.ts';
import { Call, tripsOfPattern } from '../../city/timetable.ts';
import { type Run, runOf, withTimes } from '../../routing/transit/runs.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { entryOf, isReal, linesCalled, runFor, tripsWith } from './descriptors.ts';
import {
  INACCESSIBLE,
  Relationship,
  StopRelationship,
  type StopTimeUpdate,
  type TripDescriptor,
  type TripUpdate,
} from './messages.ts';
import { instantIn } from './snapshot.ts';
import { callsIn, delaysIn, type Placed, placed } from './stop-updates.ts';

/** Longer than a snapshot lasts, as a train's progress may be measured only at stations. */
export const STALE_UPDATE_SECONDS = 10 * MINUTE;
const MOST_SIGN_CHARACTERS = 100;

/** For a trip with stops of its own, these are its timetable; or if it has none, its predictions. */
const timesIn = ({ arrival, departure }: StopTimeUpdate): (Instant | undefined)[] =>
  [arrival, departure].map((event) => instantIn(event?.scheduledTime) ?? instantIn(event?.time));

const vehicleIn = ({ tripProperties, vehicle }: TripUpdate): Pick<LiveRun, 'headsign' | 'hasSteps'> => ({
  headsign: oneLine(tripProperties?.tripHeadsign ?? '').slice(0, MOST_SIGN_CHARACTERS) || undefined,
  hasSteps: vehicle?.wheelchairAccessible === INACCESSIBLE || undefined,
});

/** A stale update still says where its run calls, but not when. */
const isStale = ({ timestamp }: TripUpdate, at: Instant): boolean =>
  at - (instantIn(timestamp) ?? at) > STALE_UPDATE_SECONDS;

function newsOf(city: City, run: Run, update: TripUpdate, at: Instant, shift = 0): Omit<LiveRun, 'trip' | 'start'> {
  const [updates, pattern] = [placed(city, run.trip, update.stopTimeUpdate), city.trips.pattern[run.trip]];
  return {
    delays: isStale(update, at) ? [] : delaysIn(run, updates, update.delay, shift),
    ...callsIn(city, city.patterns.stops.at(pattern), city.patterns.calls.at(pattern), updates),
    ...vehicleIn(update),
  };
}

/** A duplicate may have a timetable of its own, which its delays then count from. */
function asRescheduled(update: TripUpdate): TripUpdate {
  const timed = (event: StopTimeUpdate['arrival']): typeof event => {
    const scheduled = instantIn(event?.scheduledTime);
    return scheduled ? { time: event!.time || scheduled + (event!.delay ?? 0) } : event;
  };
  return {
    ...update,
    stopTimeUpdate: update.stopTimeUpdate?.map((stop) => ({
      ...stop,
      arrival: timed(stop.arrival),
      departure: timed(stop.departure),
    })),
  };
}

/** A copy of a timetabled trip, at another time. */
function copyOf(
  city: City,
  update: TripUpdate,
  start: Parameters<typeof entryOf>[2],
  near: Instant,
  at: Instant,
): LiveRun[] {
  const [trip] = tripsWith(city, update.trip?.tripId);
  const entry = trip === undefined ? undefined : entryOf(city, trip, start, near);
  if (entry === undefined) return [];
  const run = runOf(city, trip, localDay(city.header.timeZone, entry), entry, false);
  const id = update.tripProperties?.tripId || update.trip?.tripId;
  return [{ trip, start: entry, status: 'extra', id, ...newsOf(city, run, asRescheduled(update), at) }];
}

/** A trip that is only its stops and their times. If it names no line, it is taken for the one that shares most of them. */
function novelOf(city: City, update: TripUpdate, lines: number[], at: Instant): LiveRun[] {
  const { patterns, stops } = city;
  const calls = (update.stopTimeUpdate ?? []).flatMap((stop) => {
    const rows = rowsWith(stops.id, stop.stopTimeProperties?.assignedStopId || stop.stopId);
    const [arrive, depart] = timesIn(stop);
    const isServed =
      stop.scheduleRelationship !== StopRelationship.skipped && rows.length > 0 && (arrive ?? depart) !== undefined;
    return isServed ? { stop, rows, times: [arrive ?? depart!, depart ?? arrive!] } : [];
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
  const run = withTimes(
    runOf(city, trip, 0, start, false),
    calls.flatMap((call) => call.times),
  );
  const updates: Placed = calls.map(({ stop }, call) => [call, stop]);
  return [
    {
      trip,
      start,
      status: 'extra',
      id: update.trip?.tripId ?? '',
      stops: served,
      times,
      delays: isStale(update, at) ? [] : delaysIn(run, updates, update.delay),
      ...callsIn(
        city,
        served,
        served.map(() => Call.board | Call.alight),
        updates,
      ),
      ...vehicleIn(update),
    },
  ];
}

/** Empty if it is of no trip that the city has. `at` is the present. */
export function runsUpdatedBy(schedule: Schedule, update: TripUpdate, at: Instant): LiveRun[] {
  const { city } = schedule;
  const descriptor: TripDescriptor = update.trip ?? {};
  const relationship: number = descriptor.scheduleRelationship ?? 0;
  const predicted = (update.stopTimeUpdate ?? []).flatMap(timesIn).find(Boolean);
  const near = predicted ?? at;
  if (relationship === Relationship.duplicated)
    return copyOf(city, update, { ...update.tripProperties, isUtc: descriptor.isUtc }, near, at);
  if (relationship === Relationship.added || relationship === Relationship.new) {
    const lines = linesCalled(city, descriptor.routeId);
    // Before there were duplicates, one was an added trip with the id of its model.
    const copy = relationship === Relationship.added ? copyOf(city, update, descriptor, near, at) : [];
    return copy.length > 0 ? copy : novelOf(city, update, lines, at);
  }

  const isOff = ({ run }: { run: Run }): boolean =>
    predicted !== undefined && Math.abs(predicted - run.start) > 0.75 * MOST_DELAY_SECONDS;
  let found = runFor(schedule, descriptor, near);
  // Its times are believed before a date that is a day out.
  if (found && isOff(found)) found = runFor(schedule, { tripId: descriptor.tripId, routeId: descriptor.routeId }, near);
  if (!found) {
    const isHeadway = tripsWith(city, descriptor.tripId).some((trip) => city.trips.approximate[trip]);
    const isRunning = relationship !== Relationship.cancelled && relationship !== Relationship.deleted;
    return isHeadway && isRunning ? copyOf(city, update, descriptor, near, at) : [];
  }
  const { run, route } = found;
  const own = { trip: run.trip, start: run.start };
  if (relationship === Relationship.cancelled) return [{ ...own, status: 'cancelled', delays: [] }];
  if (relationship === Relationship.deleted) return [{ ...own, status: 'deleted', delays: [] }];
  // One that gives only delays can mean nothing but the timetable's own stops.
  if (relationship === Relationship.replacement && predicted !== undefined)
    return [
      { ...own, status: 'deleted', delays: [] },
      ...novelOf(city, update, [city.patterns.line[route.pattern]], at),
    ];
  const entry = city.trips.approximate[run.trip] ? entryOf(city, run.trip, descriptor, near) : undefined;
  const shift =
    entry !== undefined && Math.abs(entry - run.start) <= city.trips.headwaySeconds[run.trip] ? entry - run.start : 0;
  return [{ ...own, ...newsOf(city, run, update, at, shift) }];
}

/** For a second vehicle whose start is nearest to a run that keeps only to a headway, when another has that run. */
export const asExtra = (city: City, update: TripUpdate, at: Instant): LiveRun[] =>
  copyOf(city, update, update.trip ?? {}, at, at);
