/* From GTFS-Realtime snapshots to one city's live times. */
import type { City } from '../../city/city.ts';
import { localDay } from '../../city/clock.ts';
import { type LiveRun, type LiveTimes, whyNoLive } from '../../city/live.ts';
import { scheduleFor } from '../../routing/transit/schedule.ts';
import { alertOf } from './alerts.ts';
import type { Snapshot } from './snapshot.ts';
import { asExtra, runsUpdatedBy } from './trip-updates.ts';
import { type Tracks, withVehicles } from './vehicles.ts';

/** A file for phones stays small whatever a feed holds. */
const MOST_ALERTS = 500;

export const hasTimes = ({ updates, vehicles }: Snapshot): boolean => updates.length + vehicles.length > 0;

/** They are as of the oldest snapshot that has times in it. Of two updates for one run, the later holds. */
export function liveTimesOf(city: City, snapshots: readonly Snapshot[], tracks: Tracks = new Map()): LiveTimes {
  const timed = snapshots.filter(hasTimes);
  const at =
    timed.length > 0 ? Math.min(...timed.map((each) => each.at)) : Math.max(...snapshots.map((each) => each.at));
  if (whyNoLive(city)) return { at, runs: [], alerts: [] };
  const schedule = scheduleFor(city, localDay(city.header.timeZone, at));

  const runs = new Map<string, { news: LiveRun; startTime?: string }>();
  // A feed that is moving from added trips to duplicated or new ones lists each both ways, under one id.
  const keyOf = ({ trip, start, status, id }: LiveRun): string =>
    status === 'extra' && id && id !== city.trips.id.at(trip) ? id : `${trip} ${start} ${status === 'extra'}`;
  for (const snapshot of timed.toSorted((a, b) => a.at - b.at)) {
    for (const update of snapshot.updates) {
      const startTime = update.trip?.startTime;
      for (const found of runsUpdatedBy(schedule, update, snapshot.at)) {
        const rival = runs.get(keyOf(found));
        const isAnother = rival && rival.startTime !== startTime && city.trips.approximate[found.trip] && !found.status;
        for (const news of isAnother ? asExtra(city, update, snapshot.at) : [found])
          runs.set(keyOf(news), { news, startTime });
      }
    }
  }
  const known = [...runs.values()].map(({ news }) => news);
  return {
    at,
    runs: withVehicles(schedule, known, timed, tracks),
    alerts: snapshots
      .flatMap(({ alerts }) => alerts.flatMap((alert) => alertOf(schedule, alert, at)))
      .slice(0, MOST_ALERTS),
  };
}
