import { DAY, type Instant } from '../../calendar/clock.ts';
import { derived } from '../../city/city.ts';
import { append } from '../../city/lists.ts';
import { Call } from '../../city/timetable.ts';
import type { CallIndex } from '../../quantities.ts';
import { FORWARD } from '../direction.ts';
import { type FifoRoute, nextRun, type RouteRun } from './fifo-routes.ts';
import { plannedStop } from './rides.ts';
import { departureOf, type Run } from './runs.ts';
import type { Schedule } from './schedule.ts';
import { withoutTwins } from './twins.ts';

export interface Departure extends RouteRun {
  call: CallIndex;
  at: Instant;
}

const picksUp = ({ calls }: FifoRoute, call: CallIndex): boolean =>
  (calls[call] & (Call.board | Call.through)) === Call.board && call < calls.length - 1;

/** The visits that have been moved to another platform, by the one that the timetable gives. */
const movedVisits = derived((schedule: Schedule) => {
  const { city, routes, visitRoute, visitCall } = schedule;
  const moved = new Map<number, number[]>();
  visitRoute.forEach((index, visit) => {
    const [route, call] = [routes[index], visitCall[visit]];
    const planned = plannedStop(city, { route, run: route.runs[0] }, call);
    if (planned !== route.stops[call]) append(moved, planned, visit);
  });
  return moved;
});

/** The next runs that can be boarded at any of some stops within a day, or have been moved from them, soonest first. */
export function departuresFrom(schedule: Schedule, stops: readonly number[], from: Instant, most: number): Departure[] {
  const { city, routes, visitsAt, visitRoute, visitCall } = schedule;
  const visits = stops.flatMap((stop) => [...visitsAt.at(stop), ...(movedVisits(schedule).get(stop) ?? [])]);
  const departures = [...new Set(visits)]
    .flatMap((visit) => {
      const [route, call] = [routes[visitRoute[visit]], visitCall[visit]];
      const first = nextRun(route, call, FORWARD, FORWARD * from);
      const runs = picksUp(route, call) ? route.runs.slice(first, first + most) : [];
      return runs.map((run) => ({ route, run, call, at: departureOf(run, call) }));
    })
    .filter(({ at }) => at <= from + DAY)
    .toSorted((a, b) => a.at - b.at)
    .slice(0, most * city.header.feeds.length);
  return withoutTwins(city, departures).slice(0, most);
}

/** Why a run will not be at a call, if it will not. */
export function lossAt({ live }: Run, call: CallIndex): 'cancelled' | 'skipped' | undefined {
  if (live?.news.status === 'cancelled') return 'cancelled';
  return live?.news.skipped?.includes(call) ? 'skipped' : undefined;
}

/** The timetable's departures from some stops, between two times, by runs that are cancelled or skip a stop somewhere. */
export function withdrawnFrom(
  schedule: Schedule,
  stops: readonly number[],
  from: Instant,
  until: Instant,
): Departure[] {
  const found: Departure[] = [];
  for (const { route, run } of schedule.withdrawn) {
    if (run.start > until) continue;
    for (let call = 0; call < route.stops.length; call++) {
      const at = departureOf(run, call);
      if (at >= from && at <= until && stops.includes(route.stops[call]) && picksUp(route, call))
        found.push({ route, run, call, at });
    }
  }
  return withoutTwins(
    schedule.city,
    found.toSorted((a, b) => a.at - b.at),
  );
}
