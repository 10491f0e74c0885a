/* From GTFS-Realtime snapshots to one city's live times. */
import { type Instant, localDay } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { type LiveRun, type LiveTimes, whyNoLive } from '../../city/live.ts';
import { type Schedule, scheduleFor } from '../../routing/transit/schedule.ts';
import { alertsIn } from './alerts.ts';
import { withClock } from './clocks.ts';
import { asUndiverted, withDetours } from './detours.ts';
import { instantIn, type Snapshot } from './snapshot.ts';
import { unlessEmpty } from './stop-updates.ts';
import { asExtra, runsUpdatedBy, STALE_UPDATE_SECONDS } from './trip-updates.ts';
import { withTwinNews } from './twin-news.ts';
import { type Tracks, withVehicles } from './vehicles.ts';

/** A file for phones stays small whatever a feed holds. */
const MOST_ALERTS = 500;

export const hasTimes = ({ updates, vehicles }: Snapshot): boolean => updates.length + vehicles.length > 0;

/** Of two updates for one run, the later holds. */
function updatedRuns(schedule: Schedule, snapshots: readonly Snapshot[], now: Instant): LiveRun[] {
  const { city } = schedule;
  const runs = new Map<string, { news: LiveRun; startTime?: string }>();
  // A feed that is moving from added trips to duplicated or new ones lists each both ways, under one id.
  const keyOf = ({ trip, start, status, id }: LiveRun): string =>
    status === 'extra' && id && id !== city.trips.id.at(trip) ? id : `${trip} ${start} ${status === 'extra'}`;
  const all = snapshots.flatMap(({ updates, at }) =>
    updates.map((update) => ({ ...asUndiverted(update), timestamp: instantIn(update.timestamp) ?? at })),
  );
  for (const update of all.toSorted((a, b) => a.timestamp - b.timestamp)) {
    const startTime = update.trip?.startTime;
    for (const found of runsUpdatedBy(schedule, update, now)) {
      const rival = runs.get(keyOf(found));
      const isAnother = rival && rival.startTime !== startTime && city.trips.approximate[found.trip] && !found.status;
      for (const news of isAnother ? asExtra(city, update, now) : [found]) runs.set(keyOf(news), { news, startTime });
    }
  }
  return [...runs.values()].map(({ news }) => news);
}

/** They are as of the oldest snapshot that has times in it, and that another has not left far behind. */
export function liveTimesOf(city: City, given: readonly Snapshot[], tracks: Tracks = new Map()): LiveTimes {
  const now = Math.max(...(given.some(hasTimes) ? given.filter(hasTimes) : given).map((each) => each.at));
  const isCurrent = (snapshot: Snapshot): boolean => hasTimes(snapshot) && now - snapshot.at <= STALE_UPDATE_SECONDS;
  const at = Math.min(now, ...given.filter(isCurrent).map((each) => each.at));
  if (whyNoLive(city)) return { at, runs: [], alerts: [] };
  const schedule = scheduleFor(city, localDay(city.header.timeZone, at));
  const snapshots = given.map((snapshot) => withClock(schedule, snapshot));
  const runs = withVehicles(schedule, updatedRuns(schedule, snapshots, now), snapshots.filter(isCurrent), tracks);
  const detours = snapshots.flatMap((snapshot) => snapshot.detours);
  const found = snapshots.flatMap((snapshot) => alertsIn(schedule, snapshot, at));
  return {
    at,
    runs: withTwinNews(schedule, withDetours(schedule, runs, detours)),
    alerts: found.flatMap(({ alert }) => alert ?? []).slice(0, MOST_ALERTS),
    suspensions: unlessEmpty(found.flatMap(({ suspension }) => suspension ?? [])),
  };
}
