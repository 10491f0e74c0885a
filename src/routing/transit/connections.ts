/*
 * A schedule as connections: one for each run between each call and the next, in the order that they leave. Backward,
 * each goes from a call to the one before, so that a search gets "on" where people get off. They are sorted an hour
 * at a time, when a search first gets that far.
 *
 *   | leaves arrives on off run visit | leaves arrives on off run visit | …
 *
 * `leaves` and `arrives` are search time less the start of the hour. `on` and `off` are ports, or NONE where that is not
 * allowed. `run` counts through all routes, and `visit` is the one at which the connection starts.
 *
 * Each link between two runs has a port too, numbered after the rest. A copy of the one run's last connection lets riders
 * off there, and a copy of the other's first picks them up, so the scan needs to know nothing more of staying aboard.
 */
import { derived, NONE } from '../../city/city.ts';
import { HOUR } from '../../city/clock.ts';
import { ListColumn, startsOf } from '../../city/columns.ts';
import { Call } from '../../city/timetable.ts';
import { BACKWARD, type Direction, FORWARD, inOrder } from '../direction.ts';
import { IntList } from '../int-list.ts';
import { portsOf } from './ports.ts';
import { nextRun } from './fifo-routes.ts';
import type { Schedule } from './schedule.ts';

// One by one, so that the bundler puts the numbers themselves into the scan.
export const LEAVES = 0;
export const ARRIVES = 1;
export const ON = 2;
export const OFF = 3;
export const RUN = 4;
export const VISIT = 5;
export const FIELDS = 6;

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
  const add = (leaves: number, arrives: number, on: number, off: number, run: number, visit: number): void => {
    fields.push(leaves);
    fields.push(arrives);
    fields.push(on);
    fields.push(off);
    fields.push(run);
    fields.push(visit);
  };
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
          for (const link of joining) add(leaves, arrives, firstLink + link, NONE, number, visit);
        add(
          leaves,
          arrives,
          calls[call] & getOn ? ports[call] : NONE,
          calls[next] & getOff ? ports[next] : NONE,
          number,
          visit,
        );
        if (leaving && next === last)
          for (const link of leaving) add(leaves, arrives, NONE, firstLink + link, number, visit);
      }
    }
  });
  return fields.all;
}

/** The sort is stable, so each run's connections stay in order. */
function sorted(fields: Int32Array): ListColumn {
  const order = ListColumn.grouping(2 * HOUR, fields.length / FIELDS, (i) => {
    const leaves = fields[i * FIELDS + LEAVES];
    return 2 * leaves + (fields[i * FIELDS + ARRIVES] > leaves ? 1 : 0);
  });
  const values = new Int32Array(fields.length);
  for (let i = 0; i < order.values.length; i++) {
    for (let field = 0; field < FIELDS; field++) values[i * FIELDS + field] = fields[order.values[i] * FIELDS + field];
  }
  return new ListColumn(
    order.starts.map((start) => start * FIELDS),
    values,
  );
}

const hoursOf = derived<Schedule, Record<Direction, Map<number, ListColumn>>>(() => ({
  [FORWARD]: new Map(),
  [BACKWARD]: new Map(),
}));

/** The connections that leave in the hour from a search time. Each second has two rows: those that take no time, and the rest. */
export function connectionsFrom(schedule: Schedule, direction: Direction, start: number): ListColumn {
  const hours = hoursOf(schedule)[direction];
  if (!hours.has(start)) hours.set(start, sorted(listConnections(schedule, direction, start)));
  return hours.get(start)!;
}
