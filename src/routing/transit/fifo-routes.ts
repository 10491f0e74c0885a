import type { City } from '../../city/city.ts';
import { Call, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import type { CallIndex, TripIndex } from '../../quantities.ts';
import { type Direction, FORWARD, type SearchTime } from '../direction.ts';
import type { Course } from './courses.ts';
import { portsOf } from './ports.ts';
import { arrivalOf, departureOf, type Run } from './runs.ts';

/** What a traveller cannot or will not use. */
export interface Needs {
  stepFree?: boolean;
  withBike?: boolean;
  /** Modes. */
  without?: readonly string[];
}

/** Runs of one course that never overtake each other, so they are in order at every stop. */
export interface FifoRoute extends Course {
  ports: Int32Array;
  calls: Int32Array;
  runs: Run[];
}

export interface RouteRun {
  route: FifoRoute;
  run: Run;
}

/** The first run to leave a call at or after a search time; backward, the last to arrive by it. Out of range if none. */
export function nextRun({ runs }: FifoRoute, call: CallIndex, direction: Direction, time: SearchTime): number {
  const forward = direction === FORWARD;
  let low = 0;
  let high = runs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const before = forward ? departureOf(runs[middle], call) < time : arrivalOf(runs[middle], call) <= -time;
    if (before) low = middle + 1;
    else high = middle;
  }
  return forward ? low : low - 1;
}

function splitIntoRoutes(runs: Run[], calls: number): Run[][] {
  const follows = (run: Run, leader: Run): boolean => {
    if (run.firstTime === leader.firstTime && run.arrivals === leader.arrivals) return true;
    for (let call = 0; call < calls; call++) {
      if (arrivalOf(run, call) < arrivalOf(leader, call)) return false;
      if (departureOf(run, call) < departureOf(leader, call)) return false;
    }
    return true;
  };
  const routes: Run[][] = [];
  for (const run of runs.toSorted((a, b) => a.start - b.start)) {
    const route = routes.find((others) => follows(run, others.at(-1)!));
    if (route) route.push(run);
    else routes.push([run]);
  }
  return routes;
}

export function isWanted(
  { lines, patterns, trips }: City,
  trip: TripIndex,
  { stepFree, withBike, without }: Needs,
): boolean {
  if (withBike && !trips.takesBikes[trip]) return false;
  if (stepFree && trips.wheelchair[trip] === Wheelchair.no) return false;
  return !without?.includes(RIDE_MODES[lines.mode[patterns.line[trips.pattern[trip]]]]);
}

/** `trip` is NONE for any that no transfer rule names. */
export function emptyRoute(
  city: City,
  course: Course,
  calls: Int32Array,
  trip: TripIndex,
  { stepFree }: Needs,
): FifoRoute {
  const { pattern, stops, metres, pathBetween } = course;
  const isShut = (call: CallIndex): boolean =>
    stepFree === true && city.stops.wheelchair[stops[call]] === Wheelchair.no;
  return {
    pattern,
    stops,
    metres,
    pathBetween,
    ports: stops.map((stop) => portsOf(city).portOf(stop, city.patterns.line[pattern], trip)),
    calls: calls.map((rules, call) => (isShut(call) ? rules & Call.through : rules)),
    runs: [],
  };
}

export const routesLike = (route: FifoRoute, runs: Run[]): FifoRoute[] =>
  splitIntoRoutes(runs, route.stops.length).map((own) => ({ ...route, runs: own }));
