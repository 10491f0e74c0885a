/* The trips of the few days around a journey, arranged for scanning. */
import { DAY, type Day, serviceDayStart } from '../../calendar/clock.ts';
import { type City, derived, NONE } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import { groupedBy } from '../../city/lists.ts';
import type { LiveTimes } from '../../city/live.ts';
import { LruCache } from '../../city/lru-cache.ts';
import { rowsOf } from '../../city/table.ts';
import { runsOn, tripsOfPattern } from '../../city/timetable.ts';
import type { Kind } from '../../quantities.ts';
import { coursesOf } from './courses.ts';
import { emptyRoute, type FifoRoute, isWanted, type Needs, type RouteRun, routesLike } from './fifo-routes.ts';
import { type Link, type Linked, linkRuns, relinkRuns } from './links.ts';
import { liveRoutes } from './live-routes.ts';
import { portsOf } from './ports.ts';
import { type Run, runOf } from './runs.ts';
import { borrowedDays, type Borrowing } from './service-days.ts';

/** Each call of each route is a visit, and they are counted through. */
export type VisitIndex = Kind<'visit'>;

export interface Schedule {
  city: City;
  routes: FifoRoute[];
  /** Runs that are cancelled or skip stops, as the timetable has them. They are in no route, and are only there to be told of. */
  withdrawn: RouteRun[];
  links: Link[];
  visitsAt: ListColumn;
  visitRoute: number[];
  visitCall: number[];
}

export interface ScheduleOptions extends Needs {
  borrowing?: Borrowing;
  live?: LiveTimes;
}

/** How many days after its own the longest trip is still running. */
const overrunDays = derived(({ trips, timings }: City) =>
  rowsOf(trips).reduce((days, trip) => {
    const lastStart = trips.startSeconds[trip] + (trips.runs[trip] - 1) * trips.headwaySeconds[trip];
    return Math.max(
      days,
      Math.floor((lastStart + timings.arrivals.values[timings.arrivals.starts[trips.timing[trip] + 1] - 1]) / DAY),
    );
  }, 0),
);

/** A day's search either way: from whatever is still running yesterday until the end of tomorrow. */
function daysAround(city: City, travelDay: Day, timeZone: string): Day[] {
  const slack = timeZone === city.header.timeZone ? 0 : 1;
  return rowsOf({ count: overrunDays(city) + 3 + 2 * slack }).map((i) => travelDay + 1 + slack - i);
}

function timetabledRoutes(city: City, travelDay: Day, options: ScheduleOptions): FifoRoute[] {
  const { header, lines, patterns, services, trips } = city;
  const { borrowing = 'by-operator' } = options;
  const running = new Map<Day, boolean[]>();
  const servicesOn = (day: Day): boolean[] =>
    running.get(day) ??
    running
      .set(
        day,
        rowsOf(services).map((service) => runsOn(city, service, day)),
      )
      .get(day)!;
  const standIns = new Map<Day, Map<number, Day>>();
  const daysByFeed = header.feeds.map(({ timeZone }) =>
    daysAround(city, travelDay, timeZone).map((day) => {
      if (!standIns.has(day)) standIns.set(day, borrowedDays(city, day, travelDay, borrowing));
      return { day, start: serviceDayStart(timeZone, day), scheduled: servicesOn(day), standIn: standIns.get(day)! };
    }),
  );
  const { ruledTrips } = portsOf(city);

  return coursesOf(city).flatMap((course) => {
    const line = patterns.line[course.pattern];
    const days = daysByFeed[lines.feed[line]].map(({ day, start, scheduled, standIn }) => ({
      day,
      start,
      scheduled,
      ordinary: standIn.has(line) ? servicesOn(standIn.get(line)!) : undefined,
    }));
    // A trip that has ports of its own needs routes of its own.
    const byTrip = new Map<number, Run[]>([[NONE, []]]);
    for (const trip of tripsOfPattern(city).at(course.pattern)) {
      if (!isWanted(city, trip, options)) continue;
      const runs = ruledTrips.has(trip) ? byTrip.set(trip, []).get(trip)! : byTrip.get(NONE)!;
      const service = trips.service[trip];
      for (const { day, start: dayStart, scheduled, ordinary } of days) {
        if (!scheduled[service] && (!ordinary?.[service] || services.removed.at(service).includes(day))) continue;
        for (let i = 0; i < trips.runs[trip]; i++) {
          const start = dayStart + trips.startSeconds[trip] + i * trips.headwaySeconds[trip];
          runs.push(runOf(city, trip, day, start, !scheduled[service]));
        }
      }
    }
    return [...byTrip].flatMap(([trip, runs]) =>
      routesLike(emptyRoute(city, course, patterns.calls.at(course.pattern), trip, options), runs),
    );
  });
}

export const routesByPattern = derived(({ routes }: Schedule) => groupedBy(routes, ({ pattern }) => pattern));

function scheduleOf(city: City, { routes, links }: Linked, withdrawn: RouteRun[]): Schedule {
  const [visitRoute, visitCall]: number[][] = [[], []];
  routes.forEach((route, i) => {
    for (let call = 0; call < route.stops.length; call++) {
      visitRoute.push(i);
      visitCall.push(call);
    }
  });
  const stopOf = (visit: VisitIndex): number => routes[visitRoute[visit]].stops[visitCall[visit]];
  const visitsAt = ListColumn.grouping(city.stops.count, visitRoute.length, stopOf);
  return { city, routes, withdrawn, links, visitsAt, visitRoute, visitCall };
}

const KEPT_SCHEDULES = 4;
const recentSchedules = derived<City | LiveTimes, LruCache<Schedule>>(() => new LruCache(KEPT_SCHEDULES));

export function scheduleFor(city: City, travelDay: Day, options: ScheduleOptions = {}): Schedule {
  const { stepFree = false, withBike = false, borrowing = 'by-operator', without = [], live } = options;
  const key = `${travelDay} ${stepFree} ${withBike} ${borrowing} ${without}`;
  const timetabled = recentSchedules(city).get(key, () =>
    scheduleOf(city, linkRuns(city, timetabledRoutes(city, travelDay, options)), []),
  );
  if (!live?.runs.length && !live?.suspensions?.length) return timetabled;
  return recentSchedules(live).get(key, () => {
    const { routes, withdrawn } = liveRoutes(timetabled, live, options);
    return scheduleOf(city, relinkRuns(city, routes, timetabled.links), withdrawn);
  });
}
