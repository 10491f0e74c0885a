/* The specification has a trip's start on the timetable's clock, but some feeds, Britain's among them, write it in UTC. */
import { type Instant, MINUTE } from '../../calendar/clock.ts';
import { sum } from '../../city/lists.ts';
import type { RouteRun } from '../../routing/transit/fifo-routes.ts';
import { matchesOf } from '../../routing/transit/map-matching.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { linesCalled, linesWith, runStarting, secondsAway } from './descriptors.ts';
import { Relationship, type TripDescriptor, type TripUpdate, type VehiclePosition } from './messages.ts';
import { instantIn, type Snapshot } from './snapshot.ts';
import { delaysIn, placed } from './stop-updates.ts';

/** The specification's reading stands unless the other fits better by this much. */
const BENEFIT_SECONDS = 15 * MINUTE;

/** How many seconds a run is from being what an entity says of it. */
type Misfit = (run: RouteRun) => number;

/** 1 for UTC, -1 for the timetable's clock, and 0 if it cannot tell. */
function voteOf(schedule: Schedule, trip: TripDescriptor, lines: number[], near: Instant, misfit: Misfit): number {
  if (!trip.startTime) return 0;
  const runs = [false, true].map((isUtc) => runStarting(schedule, { ...trip, isUtc }, near, lines));
  if (runs[0]?.run === runs[1]?.run) return 0;
  const [local, utc] = runs.map((run) => (run ? misfit(run) : Infinity));
  return utc + BENEFIT_SECONDS < local ? 1 : local < utc ? -1 : 0;
}

/** A run should be about where its times put it, or else be running now. A cancelled one may be of any time. */
function updateMisfit({ city }: Schedule, update: TripUpdate, at: Instant): Misfit {
  return (own) => {
    if (update.trip!.scheduleRelationship === Relationship.cancelled) return 0;
    const updates = placed(city, own.run.trip, update.stopTimeUpdate);
    const events = updates.flatMap(([, { arrival, departure }]) => arrival ?? departure ?? []);
    const said = events[0]?.delay ?? update.delay ?? 0;
    if (!events[0]?.time) return secondsAway(own, at - said);
    return Math.abs((delaysIn(own.run, updates, undefined)[0]?.[1] ?? Infinity) - said);
  };
}

function vehicleMisfit(schedule: Schedule, { position = {} }: VehiclePosition, at: Instant): Misfit {
  const { longitude = 0, latitude = 0 } = position;
  return ({ run }) => {
    const own = matchesOf(schedule, [{ point: [longitude, latitude], at }]).filter((match) => match.run === run);
    return Math.min(...own.map(({ delaySeconds }) => Math.abs(delaySeconds)));
  };
}

/** With every start marked as UTC, if more of the snapshot fits that reading than the other. */
export function withClock(schedule: Schedule, snapshot: Snapshot): Snapshot {
  const { city } = schedule;
  const { at, updates, vehicles, alerts } = snapshot;
  const isTimetabled = ({ scheduleRelationship: relationship }: TripDescriptor): boolean =>
    relationship !== Relationship.added && relationship !== Relationship.new;
  const vote = (trip: TripDescriptor | undefined, misfit: Misfit, linesOf = linesWith): number =>
    trip && isTimetabled(trip) ? voteOf(schedule, trip, linesOf(city, trip.routeId), at, misfit) : 0;
  const votes = [
    ...updates.map((update) => vote(update.trip, updateMisfit(schedule, update, at))),
    ...vehicles.map((vehicle) =>
      vote(vehicle.trip, vehicleMisfit(schedule, vehicle, instantIn(vehicle.timestamp) ?? at), linesCalled),
    ),
    ...alerts.flatMap(({ informedEntity = [] }) => informedEntity.map(({ trip }) => vote(trip, () => 0))),
  ];
  if (sum(votes) <= 0) return snapshot;
  const marked = <Own extends { trip?: TripDescriptor }>(own: Own): Own => ({
    ...own,
    trip: own.trip && { ...own.trip, isUtc: true },
  });
  return {
    ...snapshot,
    updates: updates.map(marked),
    vehicles: vehicles.map(marked),
    alerts: alerts.map((alert) => ({ ...alert, informedEntity: alert.informedEntity?.map(marked) })),
  };
}
