/*
 * Delays, from where vehicles are. Nothing is said of a vehicle whose run is in doubt.
 *
 * A position is placed on each path near it that goes its way. Each run that passes there is weighed by how likely its
 * delay would be, and the best must be nine times as likely as all the rest, none included. Two vehicles that claim one
 * run cancel out.
 */
import { MINUTE } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import { storedPoint } from '../../city/columns.ts';
import { boundsOf, contains, metresBetween, widen } from '../../city/geometry.ts';
import { groupedBy } from '../../city/lists.ts';
import { isFresh, type LiveRun } from '../../city/live.ts';
import { rowsOf } from '../../city/table.ts';
import { lineOf, stopSequencesOf } from '../../city/timetable.ts';
import type { RouteRun } from '../../routing/transit/fifo-routes.ts';
import { type Match, matchesOf, type Sighting, sureOf } from '../../routing/transit/map-matching.ts';
import { delaysFrom } from '../../routing/transit/runs.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { twinsOf, withoutTwins } from '../../routing/transit/twins.ts';
import { goesIn, isReal, linesCalled, runFor, runKey, runOfNews } from './descriptors.ts';
import { INACCESSIBLE, Relationship, type VehiclePosition } from './messages.ts';
import { instantIn, type Snapshot } from './snapshot.ts';

/** The likelihood that a vehicle is on none of the runs that it might be, when its trip, its line or nothing is known. */
const DOUBT = { trip: 1e-4, line: 1e-3, nothing: 1e-2 };
/** A vehicle that names no line is matched once it has been followed this far. */
const TELLING_METRES = 1000;
const TRACK_SECONDS = 10 * MINUTE;
const TRACK_STEP_METRES = 100;
const MOST_TRACKS = 20_000;

/** Where each vehicle has lately been, by its id. It is for whoever reads one feed again and again. */
export type Tracks = Map<string, Sighting[]>;

interface Seen {
  vehicle: VehiclePosition;
  track: Sighting[];
}

/** Its lines may run well beyond its streets. */
const extentOf = derived(({ stops }: City) => widen(boundsOf(rowsOf(stops).map((stop) => stops.point.at(stop))), 5000));

function seenIn(city: City, { vehicles, at: now }: Snapshot, tracks: Tracks): Seen[] {
  const bounds = extentOf(city);
  for (const [id, track] of tracks) if (Math.abs(now - track.at(-1)!.at) > TRACK_SECONDS) tracks.delete(id);
  return vehicles.flatMap((vehicle) => {
    const { longitude = NaN, latitude = NaN, bearing } = vehicle.position ?? {};
    if (!contains(bounds, [longitude, latitude])) return [];
    const at = instantIn(vehicle.timestamp) ?? now;
    if (!isFresh(at, now)) return [];
    const point = storedPoint([longitude, latitude]);
    const id = vehicle.vehicle?.id;
    // Those with no compass say that they point north.
    const sighting = { point, at, bearing: bearing && bearing > 0 && bearing < 359 ? bearing : undefined };
    const before = (id ? (tracks.get(id) ?? []) : []).filter((each) => each.at < at && at - each.at <= TRACK_SECONDS);
    const track = [...before.filter((each) => metresBetween(each.point, point) >= TRACK_STEP_METRES), sighting];
    if (id && (tracks.has(id) || tracks.size < MOST_TRACKS)) tracks.set(id, track);
    return { vehicle, track };
  });
}

/** A vehicle's own count of stops settles which pass of a loop it is on. */
function agreeing(city: City, vehicle: VehiclePosition, matches: Match[]): Match[] {
  const number = vehicle.currentStopSequence;
  const near = matches.filter(({ run, call }) => {
    const said = stopSequencesOf(city, run.trip).indexOf(number ?? NaN);
    return said >= 0 && Math.abs(said - call) <= 2;
  });
  return near.length > 0 ? near : matches;
}

const positionOf = ({ point, at }: Sighting): LiveRun['vehicle'] => ({ point: [...point], at });

function estimateOf({ route, run, call, delaySeconds }: Match, track: readonly Sighting[]): LiveRun {
  const delays = delaysFrom(run, route.stops.length, call, delaySeconds);
  return { trip: run.trip, start: run.start, delays, isEstimate: true, vehicle: positionOf(track.at(-1)!) };
}

/** The runs that are `known` from trip updates, with their vehicles; and estimates for others. */
export function withVehicles(
  schedule: Schedule,
  known: readonly LiveRun[],
  snapshots: readonly Snapshot[],
  tracks: Tracks,
): LiveRun[] {
  const { city } = schedule;
  const extras = known.filter(({ status }) => status === 'extra').map((news) => ({ ...news }));
  const runs = new Map(known.filter(({ status }) => status !== 'extra').map((news) => [runKey(news), news]));
  const taken = new Set<string>();
  const take = (own: RouteRun): void => {
    for (const { run } of [own, ...twinsOf(schedule, own)]) taken.add(runKey(run));
  };
  for (const news of runs.values()) if (news.status || news.delays.length > 0) take(runOfNews(schedule, news));
  const nameless: Seen[] = [];
  for (const seen of snapshots.flatMap((snapshot) => seenIn(city, snapshot, tracks))) {
    const descriptor = seen.vehicle.trip ?? {};
    const last = seen.track.at(-1)!;
    const relationship: number = descriptor.scheduleRelationship ?? 0;
    if (([Relationship.added, Relationship.duplicated, Relationship.new] as number[]).includes(relationship)) {
      const own = extras.filter(({ id }) => id === descriptor.tripId);
      if (own.length === 1) own[0].vehicle = positionOf(last);
      continue;
    }
    const found = runFor(schedule, descriptor, last.at, linesCalled(city, descriptor.routeId));
    const own = found ? matchesOf(schedule, [last]).filter((match) => match.run === found.run) : [];
    // A start that does not fit where the vehicle is may be a slip, so then only its line is believed.
    if (!found || (own.length === 0 && !descriptor.tripId)) {
      nameless.push(seen);
      continue;
    }
    const { trip, start } = found.run;
    const news = runs.get(runKey(found.run));
    take(found);
    if (news?.status || (news?.vehicle?.at ?? 0) > last.at) continue;
    const match = sureOf(agreeing(city, seen.vehicle, own), DOUBT.trip);
    const isPredicted = news?.delays.length && !news.isEstimate;
    const more = isPredicted ? { vehicle: positionOf(last) } : match && estimateOf(match, seen.track);
    const hasSteps = seen.vehicle.vehicle?.wheelchairAccessible === INACCESSIBLE || news?.hasSteps;
    if (more || hasSteps) runs.set(runKey(found.run), { trip, start, delays: [], ...news, ...more, hasSteps });
  }

  const claims = nameless.flatMap(({ vehicle: { trip: descriptor }, track }) => {
    const lines = linesCalled(city, descriptor?.routeId);
    // It is of a line that the city does not have, or has yet to show its way.
    if (
      lines.length === 0 &&
      (descriptor?.routeId || metresBetween(track[0].point, track.at(-1)!.point) < TELLING_METRES)
    )
      return [];
    const mayBe = ({ run }: Match): boolean =>
      (lines.length > 0 ? lines.includes(lineOf(city, run.trip)) : isReal(city, lineOf(city, run.trip))) &&
      goesIn(city, run.trip, descriptor) &&
      !taken.has(runKey(run));
    // Its line being known, two sightings are enough to show which way it is going.
    const matches = withoutTwins(city, matchesOf(schedule, lines.length > 0 ? track.slice(-2) : track).filter(mayBe));
    if (matches.length === 0) return [];
    return {
      ...estimateOf(matches[0], track),
      isSure: sureOf(matches, lines.length > 0 ? DOUBT.line : DOUBT.nothing) !== undefined,
    };
  });
  // One that is itself in doubt still casts doubt on another.
  const unchallenged = [...groupedBy(claims, runKey).values()].flatMap(([{ isSure, ...news }, ...rivals]) =>
    isSure && rivals.length === 0 ? news : [],
  );
  for (const news of unchallenged) runs.set(runKey(news), { ...runs.get(runKey(news)), ...news });
  return [...runs.values(), ...extras];
}
