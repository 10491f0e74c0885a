/* A timetable's routes, with live times put into them. A late run that others overtake gets another route. */
import { type City, NONE } from '../../city/city.ts';
import { localDay } from '../../city/clock.ts';
import { groupedBy } from '../../city/lists.ts';
import type { LiveRun, LiveTimes } from '../../city/live.ts';
import { Call } from '../../city/timetable.ts';
import { coursesOf, courseThrough } from './courses.ts';
import { emptyRoute, isWanted, type FifoRoute, type RouteRun, routesLike, type Needs } from './fifo-routes.ts';
import { delayed, type Run, runOf, withTimes } from './runs.ts';

/** A route for one run, which calls nowhere that it is said to skip. */
function routeFor(like: FifoRoute, planned: Run, news: LiveRun): FifoRoute {
  const calls = like.calls.map((rules, call) => (news.skipped?.includes(call) ? rules & Call.through : rules));
  return { ...like, calls, runs: [delayed(planned, like.stops.length, news)] };
}

function extraRoute(city: City, news: LiveRun, options: Needs): FifoRoute {
  const { trip, start, stops, times } = news;
  const pattern = city.trips.pattern[trip];
  const course = stops ? courseThrough(city, pattern, stops) : coursesOf(city)[pattern];
  const calls = stops ? course.stops.map(() => Call.board | Call.alight) : city.patterns.calls.at(pattern);
  const copy = runOf(city, trip, localDay(city.header.timeZone, start), start, false);
  const planned = times
    ? withTimes(
        copy,
        times.map((seconds) => start + seconds),
      )
    : copy;
  return routeFor(emptyRoute(city, course, calls, NONE, options), planned, news);
}

/** The routes that nothing has been heard of are shared with the timetable's schedule. */
export function liveRoutes(
  city: City,
  timetabled: readonly FifoRoute[],
  live: LiveTimes,
  options: Needs,
): { routes: FifoRoute[]; withdrawn: RouteRun[] } {
  const isExtra = ({ status }: LiveRun): boolean => status === 'extra';
  const byTrip = groupedBy(
    live.runs.filter((news) => !isExtra(news)),
    ({ trip }) => trip,
  );
  const patterns = new Set([...byTrip.keys()].map((trip) => city.trips.pattern[trip]));
  const withdrawn: RouteRun[] = [];
  const routes = timetabled.flatMap((route) => {
    if (!patterns.has(route.pattern)) return route;
    const [runs, apart]: [Run[], FifoRoute[]] = [[], []];
    for (const run of route.runs) {
      const news = byTrip.get(run.trip)?.find(({ start }) => start === run.start);
      if (news?.status === 'cancelled' || news?.skipped?.length)
        withdrawn.push({ route, run: { ...run, live: { news, planned: run } } });
      if (!news) runs.push(run);
      else if (news.status) continue;
      else if (news.skipped?.length) apart.push(routeFor(route, run, news));
      else runs.push(delayed(run, route.stops.length, news));
    }
    return [...routesLike(route, runs), ...apart];
  });
  const extras = live.runs.filter((news) => isExtra(news) && isWanted(city, news.trip, options));
  return { routes: [...routes, ...extras.map((news) => extraRoute(city, news, options))], withdrawn };
}
