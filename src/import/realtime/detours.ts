/* Trip modifications: the stops that a detour leaves out, and the time that it adds. */
import type { City } from '../../city/city.ts';
import { type LiveRun, MOST_DELAY_SECONDS } from '../../city/live.ts';
import type { RouteRun } from '../../routing/transit/fifo-routes.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { entryOf, runKey, runsOfTrip, startOf, tripsWith } from './descriptors.ts';
import type { TripModifications, TripUpdate } from './messages.ts';
import { placed, unlessEmpty, UPSTREAM } from './stop-updates.ts';

function runsOn(schedule: Schedule, detour: TripModifications): RouteRun[] {
  const { city } = schedule;
  const { selectedTrips = [], serviceDates = [], startTimes } = detour;
  const isOn = ({ run }: RouteRun, startDate: string): boolean =>
    run.day === startOf({ startDate }).day &&
    (startTimes?.some((startTime) => entryOf(city, run.trip, { startDate, startTime }, run.start) === run.start) ??
      true);
  return selectedTrips
    .flatMap(({ tripIds = [] }) => tripIds.flatMap((id) => tripsWith(city, id)))
    .flatMap((trip) => runsOfTrip(schedule, trip))
    .filter((own) => serviceDates.some((date) => isOn(own, date)));
}

function changesTo(
  city: City,
  { route, run }: RouteRun,
  { modifications = [] }: TripModifications,
): { skipped: number[]; delays: LiveRun['delays'] } {
  const [skipped, delays]: [number[], [number, number][]] = [[], []];
  for (const { startStopSelector: first, endStopSelector: last, replacementStops = [], delay } of modifications) {
    const [from, to] = [first, last].map((selector) => selector && placed(city, run.trip, [selector]).at(0)?.[0]);
    if (from === undefined && to === undefined) continue;
    // With no last stop it only adds some. Either end may be off the map.
    const [begin, rejoin] = [from ?? UPSTREAM, last ? (to ?? Infinity) + 1 : Math.max(0, from!)];
    route.stops.forEach((stop, call) => {
      const isKept = replacementStops.some(({ stopId }) => stopId === city.stops.id.at(stop));
      if (call >= begin && call < rejoin && !isKept) skipped.push(call);
    });
    const total = (delays.at(-1)?.[1] ?? 0) + (delay ?? 0);
    if (delay && rejoin < route.stops.length && Math.abs(total) <= MOST_DELAY_SECONDS) delays.push([2 * rejoin, total]);
  }
  return { skipped, delays };
}

/** A detour's own delay holds only for a run whose times are not otherwise known. */
export function withDetours(
  schedule: Schedule,
  known: readonly LiveRun[],
  detours: readonly TripModifications[],
): LiveRun[] {
  const runs = new Map(known.filter(({ status }) => status !== 'extra').map((news) => [runKey(news), news]));
  for (const detour of detours) {
    for (const own of runsOn(schedule, detour)) {
      const { skipped, delays } = changesTo(schedule.city, own, detour);
      const news = runs.get(runKey(own.run)) ?? { trip: own.run.trip, start: own.run.start, delays: [] };
      runs.set(runKey(news), {
        ...news,
        delays: news.delays.length > 0 ? news.delays : delays,
        skipped: unlessEmpty([...new Set([...(news.skipped ?? []), ...skipped])]),
      });
    }
  }
  return [...runs.values(), ...known.filter(({ status }) => status === 'extra')];
}

/** An update for a detoured trip, as one for the trip itself. The detour numbers its stops afresh, so only their ids tell. */
export function asUndiverted(update: TripUpdate): TripUpdate {
  const { modifiedTrip, ...trip } = update.trip ?? {};
  if (!modifiedTrip || trip.tripId) return update;
  return {
    ...update,
    trip: { ...trip, ...modifiedTrip, tripId: modifiedTrip.affectedTripId },
    stopTimeUpdate: update.stopTimeUpdate?.flatMap((stop) => (stop.stopId ? { ...stop, stopSequence: undefined } : [])),
  };
}
