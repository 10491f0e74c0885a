/*
 * A schedule as connections: one for each run between each call and the next, numbered in the order that they leave. Backward,
 * each goes from a call to the one before, so that a search gets "on" where people get off. They are sorted an hour
 * at a time, when a search first gets that far. Their values lie run by run, as a scan reads few runs but stays aboard them.
 *
 *   | leaves arrives on off run visit previous next | leaves arrives on off run visit previous next | …
 *
 * `leaves` and `arrives` are search time less the start of the hour. `on` and `off` are ports, or NONE where that is not
 * allowed. `run` counts through all routes, `visit` is the one at which the connection starts. `previous` is when
 * the route's run before left there, and `next` is this run's next connection in the hour, or NONE.
 *
 * Each link between two runs has a port too, numbered after the rest. A copy of the one run's last connection lets riders
 * off there, and a copy of the other's first picks them up, so the scan needs to know nothing more of staying aboard.
 */
import { HOUR, MINUTE } from '../../calendar/clock.ts';
import { derived, NONE } from '../../city/city.ts';
import { ListColumn, startsOf } from '../../city/columns.ts';
import { Call } from '../../city/timetable.ts';
import { BACKWARD, type Direction, FORWARD, inOrder } from '../direction.ts';
import { IntList } from '../int-list.ts';
import { nextRun } from './fifo-routes.ts';
import { portsOf } from './ports.ts';
import { arrivalOf, departureOf, type Run } from './runs.ts';
import type { Schedule, VisitIndex } from './schedule.ts';

// One by one, so that the bundler puts the numbers themselves into the scan.
export const LEAVES = 0;
export const ARRIVES = 1;
export const ON = 2;
export const OFF = 3;
export const RUN = 4;
export const VISIT = 5;
export const PREVIOUS = 6;
export const NEXT = 7;
const FIELDS = 8;

/** For a run that the one before cannot stand in for. */
const LONG_AGO = -(2 ** 30);
/** In `departures`, `previous` counts in minutes from so many before the hour. Anything earlier is 0. */
const REMEMBERED_MINUTES = 180;
export const CONNECTION_BITS = 23;

/** Rounded down, which can only make a run seem to be the first when it is not. */
export const minuteOf = (second: number): number => Math.max(0, (second / MINUTE + REMEMBERED_MINUTES) | 0);

export interface HourOfConnections {
  values: Int32Array;
  /** By connection: where its values start. */
  order: Int32Array;
  /** By second, two entries: the first of its connections that take no time, and the first of the rest. */
  firstAt: Uint32Array;
  /** By run: its first connection. */
  heads: Map<number, number>;
  /** By port, in ascending order: `previous << CONNECTION_BITS | connection`. */
  departures: ListColumn;
}

/** Where each route's runs and visits begin when all are counted through, and each visit's pattern and distance along it. */
export const numberingOf = derived(({ routes, visitRoute, visitCall }: Schedule) => ({
  firstRun: startsOf(routes.map(({ runs }) => runs.length)),
  firstVisit: startsOf(routes.map(({ stops }) => stops.length)),
  visitPattern: new Int32Array(visitRoute.map((route) => routes[route].pattern)),
  visitMetres: new Float64Array(visitRoute.map((route, visit) => routes[route].metres[visitCall[visit]])),
}));

function listConnections(schedule: Schedule, direction: Direction, start: number): Int32Array {
  const { city, routes } = schedule;
  const { firstRun, firstVisit } = numberingOf(schedule);
  const [getOn, getOff] = inOrder(direction, [Call.board, Call.alight]);
  const fields = new IntList(FIELDS * schedule.visitRoute.length);
  const add = (
    leaves: number,
    arrives: number,
    on: number,
    off: number,
    run: number,
    visit: VisitIndex,
    previous: number,
  ): void => {
    fields.push(leaves);
    fields.push(arrives);
    fields.push(on);
    fields.push(off);
    fields.push(run);
    fields.push(visit);
    fields.push(previous);
    fields.push(NONE);
  };
  const leavingOf = direction === FORWARD ? departureOf : arrivalOf;
  const firstLink = portsOf(city).all.length;
  routes.forEach((route, i) => {
    const { stops, ports, calls, runs } = route;
    const [first, last] = direction === FORWARD ? [0, stops.length - 1] : [stops.length - 1, 0];
    if (first === last) return;
    let run = nextRun(route, last - direction, direction, start);
    for (; run >= 0 && run < runs.length; run += direction) {
      const { arrivals, departures, firstTime, linksIn, linksOut } = runs[run];
      const onTimes = direction === FORWARD ? departures : arrivals;
      const offTimes = direction === FORWARD ? arrivals : departures;
      const joining = direction === FORWARD ? linksIn : linksOut;
      const leaving = direction === FORWARD ? linksOut : linksIn;
      // A run that riders can stay aboard goes where the one before may not.
      const before = leaving ? undefined : (runs[run - direction] as Run | undefined);
      const offset = direction * runs[run].start - start;
      if (offset + direction * onTimes[firstTime + first] >= HOUR) break;
      for (let call = first; call !== last; call += direction) {
        const leaves = offset + direction * onTimes[firstTime + call];
        if (leaves < 0 || leaves >= HOUR) continue;
        const next = call + direction;
        const arrives = offset + direction * offTimes[firstTime + next];
        const number = firstRun[i] + run;
        const visit = firstVisit[i] + call;
        if (joining && call === first)
          for (const link of joining) add(leaves, arrives, firstLink + link, NONE, number, visit, LONG_AGO);
        add(
          leaves,
          arrives,
          calls[call] & getOn ? ports[call] : NONE,
          calls[next] & getOff ? ports[next] : NONE,
          number,
          visit,
          before ? direction * leavingOf(before, call) - start : LONG_AGO,
        );
        if (leaving && next === last)
          for (const link of leaving) add(leaves, arrives, NONE, firstLink + link, number, visit, LONG_AGO);
      }
    }
  });
  return fields.all.slice();
}

/** The sort is stable, so each run's connections stay in order. */
function indexed(values: Int32Array, ports: number): HourOfConnections {
  const count = values.length / FIELDS;
  const { starts: firstAt, values: order } = ListColumn.grouping(2 * HOUR, count, (i) => {
    const leaves = values[i * FIELDS + LEAVES];
    return 2 * leaves + (values[i * FIELDS + ARRIVES] > leaves ? 1 : 0);
  });
  const heads = new Map<number, number>();
  for (let connection = 0; connection < count; connection++) {
    const i = (order[connection] *= FIELDS);
    if (i > 0 && values[i - FIELDS + RUN] === values[i + RUN]) values[i - FIELDS + NEXT] = connection;
    else heads.set(values[i + RUN], connection);
  }

  const previousOf = (connection: number): number => minuteOf(values[order[connection] + PREVIOUS]);
  const byPrevious = ListColumn.grouping(minuteOf(HOUR), count, previousOf).values;
  const departures = ListColumn.grouping(ports, count, (nth) => values[order[byPrevious[nth]] + ON]);
  departures.values.forEach(
    (nth, at, entries) => (entries[at] = (previousOf(byPrevious[nth]) << CONNECTION_BITS) | byPrevious[nth]),
  );
  return { values, order, firstAt, heads, departures };
}

/** The last is for those who start aboard. No connection picks up there. */
export const portCountOf = ({ city, links }: Schedule): number => portsOf(city).all.length + links.length + 1;

const hoursOf = derived<Schedule, Record<Direction, Map<number, HourOfConnections>>>(() => ({
  [FORWARD]: new Map(),
  [BACKWARD]: new Map(),
}));

/** The connections that leave in the hour from a search time. */
export function connectionsFrom(schedule: Schedule, direction: Direction, start: number): HourOfConnections {
  const hours = hoursOf(schedule)[direction];
  if (!hours.has(start)) hours.set(start, indexed(listConnections(schedule, direction, start), portCountOf(schedule)));
  return hours.get(start)!;
}
