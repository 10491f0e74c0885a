/* What is left of each run when a stop, a line or a trip has no service for a while. */
import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { LiveRun, LiveTimes, Scope, Suspension } from '../../city/live.ts';
import { lineOf } from '../../city/timetable.ts';
import type { FifoRoute, RouteRun } from './fifo-routes.ts';
import { arrivalOf, asPlanned, delayed, departureOf, type Run } from './runs.ts';

/** Whether a run is one of those that a scope names, at whichever stop. */
export function isInScope(city: City, { lines, trips, start, days, direction }: Scope, run: Run): boolean {
  return (
    (!lines || lines.includes(lineOf(city, run.trip))) &&
    (!trips || (trips.includes(run.trip) && run.live?.news.status !== 'extra')) &&
    (start === undefined || start === asPlanned(run).start) &&
    (!days || days.includes(run.day)) &&
    (direction === undefined || city.trips.direction[run.trip] === direction + 1)
  );
}

type Part = Pick<Suspension, 'periods'> & { scope: Scope };

/** Those that may touch a route's runs, a scope at a time. */
export function suspensionsOn(city: City, { suspensions = [] }: LiveTimes, route: FifoRoute): Part[] {
  const mayTouch = ({ lines, trips, stops }: Scope): boolean =>
    (!lines || lines.includes(city.patterns.line[route.pattern])) &&
    (!trips || trips.some((trip) => city.trips.pattern[trip] === route.pattern)) &&
    (!stops || stops.some((stop) => route.stops.includes(stop)));
  return suspensions.flatMap(({ periods, scopes }) => scopes.filter(mayTouch).map((scope) => ({ periods, scope })));
}

/** The periods are those of a suspension, so none means always. */
const isDuring = (periods: Part['periods'], at: Instant): boolean =>
  periods.length === 0 || periods.some(([from, until]) => from <= at && at < until);

const blank = ({ trip, start }: Run): LiveRun => ({ trip, start, delays: [] });

const skipping = (news: LiveRun, calls: number[]): LiveRun => ({
  ...news,
  skipped: [...new Set([...(news.skipped ?? []), ...calls])],
});

/**
 * A run that would start while its line or trip is suspended is cancelled, and one that is under way serves no more stops.
 * But one whose vehicle is seen on the road during the suspension is plainly an exception.
 */
export function withoutService(
  city: City,
  parts: readonly Part[],
  { route, run: planned }: RouteRun,
  news: LiveRun | undefined,
  at: Instant,
): LiveRun | undefined {
  const isSeen = news?.isEstimate || news?.vehicle;
  const own = parts.filter(
    ({ scope, periods }) => !scope.stops && isInScope(city, scope, planned) && !(isSeen && isDuring(periods, at)),
  );
  if (own.length === 0 || news?.status) return news;
  const run = news ? delayed(planned, route.stops.length, news) : planned;
  const calls = [...route.stops.keys()];
  const first = calls.findIndex((call) => own.some(({ periods }) => isDuring(periods, departureOf(run, call))));
  if (first < 0) return news;
  return first === 0 && !isSeen
    ? { ...blank(planned), status: 'cancelled' }
    : skipping(news ?? blank(planned), calls.slice(first));
}

/** A run, at its live times and platforms, passes the stops that are closed when it gets there. */
export function withoutClosedStops(city: City, parts: readonly Part[], { route, run }: RouteRun): LiveRun | undefined {
  const closed = parts.flatMap(({ scope, periods }) => {
    const { stops } = scope;
    if (!stops || !isInScope(city, scope, run)) return [];
    return [...route.stops.keys()].filter(
      (call) =>
        stops.includes(route.stops[call]) &&
        [arrivalOf, departureOf].some((timeAt) => isDuring(periods, timeAt(run, call))),
    );
  });
  return closed.length > 0 ? skipping(run.live?.news ?? blank(run), closed) : run.live?.news;
}
