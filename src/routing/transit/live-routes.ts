/* A timetable's routes, with live times put into them. A late run that others overtake gets another route. */
import { localDay } from '../../calendar/clock.ts';
import { type City, derived, NONE } from '../../city/city.ts';
import { groupedBy } from '../../city/lists.ts';
import type { LiveRun, LiveTimes } from '../../city/live.ts';
import { Call } from '../../city/timetable.ts';
import { type Course, coursesOf, courseThrough } from './courses.ts';
import { emptyRoute, type FifoRoute, isWanted, type Needs, type RouteRun, routesLike } from './fifo-routes.ts';
import { type Heard, withKnockOn } from './knock-on.ts';
import { delayed, runOf, withTimes } from './runs.ts';
import type { Schedule } from './schedule.ts';
import { suspensionsOn, withoutClosedStops, withoutService } from './suspensions.ts';

/** Some values for each call, with others in the place of a few. */
function amended(values: Int32Array, changes: readonly [call: number, value: number][] | undefined): Int32Array {
  const byCall = new Map(changes);
  return changes ? values.map((value, call) => byCall.get(call) ?? value) : values;
}

/** An empty route for a run, at the platforms and under the rules that it is said to have. */
function routeFor(city: City, course: Course, news: LiveRun, needs: Needs): FifoRoute {
  const usual = news.stops ? course.stops.map(() => Call.board | Call.alight) : city.patterns.calls.at(course.pattern);
  const calls = amended(usual, news.rules).map((rules, call) =>
    news.skipped?.includes(call) ? rules & Call.through : rules,
  );
  const trip = news.status === 'extra' ? NONE : news.trip;
  return emptyRoute(city, { ...course, stops: amended(course.stops, news.moved) }, calls, trip, needs);
}

/** A run as it is said to go. Its route is `like` itself, unless it calls differently. */
function asHeard(city: City, like: RouteRun, news: LiveRun | undefined, needs: Needs): RouteRun {
  if (!news) return like;
  const isUsual = !news.moved && !news.rules && !news.skipped?.length;
  const route = isUsual ? like.route : routeFor(city, like.route, news, needs);
  return { route, run: delayed(like.run, route.stops.length, news) };
}

function extraRun(city: City, news: LiveRun, needs: Needs): RouteRun {
  const { trip, start, stops, times } = news;
  const pattern = city.trips.pattern[trip];
  const course = stops ? courseThrough(city, pattern, stops) : coursesOf(city)[pattern];
  const copy = runOf(city, trip, localDay(city.header.timeZone, start), start, false);
  const own = times?.map((seconds) => start + seconds);
  return { route: routeFor(city, course, news, needs), run: own ? withTimes(copy, own) : copy };
}

function heardOf({ city, routes }: Schedule, live: LiveTimes): Heard {
  const byTrip = groupedBy(
    live.runs.filter(({ status }) => status !== 'extra'),
    ({ trip }) => trip,
  );
  const patterns = new Set([...byTrip.keys()].map((trip) => city.trips.pattern[trip]));
  const heard: Heard = new Map();
  for (const route of routes) {
    const parts = suspensionsOn(city, live, route);
    if (parts.length === 0 && !patterns.has(route.pattern)) continue;
    for (const run of route.runs) {
      const own = byTrip.get(run.trip)?.find(({ start }) => start === run.start);
      const news = withoutService(city, parts, { route, run }, own, live.at);
      if (news) heard.set(run, { route, news });
    }
  }
  return heard;
}

/** The routes that nothing has been heard of are shared with the timetable's schedule. */
export function liveRoutes(
  timetabled: Schedule,
  live: LiveTimes,
  needs: Needs,
): { routes: FifoRoute[]; withdrawn: RouteRun[] } {
  const { city } = timetabled;
  const heard = withKnockOn(timetabled, heardOf(timetabled, live), live.at);
  const touched = new Set([...heard.values()].map(({ route }) => route));
  const suspensionsOf = derived((route: FifoRoute) => suspensionsOn(city, live, route));
  const isBarred = (news?: LiveRun): boolean => Boolean(needs.stepFree && news?.hasSteps);
  const running = (planned: RouteRun, news?: LiveRun): RouteRun => {
    const open = asHeard(city, planned, news, needs);
    const closed = withoutClosedStops(city, suspensionsOf(open.route), open);
    return closed === news ? open : asHeard(city, planned, closed, needs);
  };

  const withdrawn: RouteRun[] = [];
  const routes = timetabled.routes.flatMap((route) => {
    if (!touched.has(route) && suspensionsOf(route).length === 0) return route;
    const all = route.runs.flatMap((run) => {
      const said = heard.get(run)?.news;
      const own = said?.status || isBarred(said) ? undefined : running({ route, run }, said);
      const news = own?.run.live?.news ?? said;
      if (news && (news.status === 'cancelled' || news.skipped?.length))
        withdrawn.push({ route, run: { ...run, live: { news, planned: run } } });
      return own ?? [];
    });
    const alike = groupedBy(all, ({ route: own }) => (own === route ? '' : `${own.ports} ${own.calls}`));
    return [...alike.values()].flatMap((some) =>
      routesLike(
        some[0].route,
        some.map(({ run }) => run),
      ),
    );
  });
  const extras = live.runs
    .filter((news) => news.status === 'extra' && isWanted(city, news.trip, needs) && !isBarred(news))
    .map((news) => running(extraRun(city, news, needs), news));
  return { routes: [...routes, ...extras.map(({ route, run }) => ({ ...route, runs: [run] }))], withdrawn };
}
