/*
 * A transfer rule for particular lines or trips makes changing depend on more than the stop. So the search runs between
 * ports: each stop is the port of that number, and a line or a trip that a rule names there calls at a port of its own.
 */
import { type City, derived, NONE } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import { rowsOf } from '../../city/table.ts';
import type { Kind, LineIndex, StopIndex, TripIndex } from '../../quantities.ts';

export type PortIndex = Kind<'port'>;

export interface Port {
  stop: StopIndex;
  /** NONE for all that no rule names. */
  line: LineIndex;
  trip: TripIndex;
}

export interface Ports {
  all: Port[];
  atStop: ListColumn;
  /** The trips that have ports of their own. */
  ruledTrips: ReadonlySet<number>;
  portOf(stop: StopIndex, line: LineIndex, trip: TripIndex): number;
}

export const portsOf = derived(({ stops, patterns, trips, transferRules: rules }: City): Ports => {
  const all = rowsOf(stops).map((stop) => ({ stop, line: NONE, trip: NONE }));
  const numbers = new Map<string, number>();
  const add = (stop: StopIndex, named: number, trip: TripIndex): void => {
    const line = trip === NONE ? named : patterns.line[trips.pattern[trip]];
    if (line !== NONE && !numbers.has(`${stop} ${line} ${trip}`))
      numbers.set(`${stop} ${line} ${trip}`, all.push({ stop, line, trip }) - 1);
  };
  for (const row of rowsOf(rules)) {
    add(rules.from[row], rules.fromLine[row], rules.fromTrip[row]);
    add(rules.to[row], rules.toLine[row], rules.toTrip[row]);
  }
  const atStop = ListColumn.grouping(stops.count, all.length, (port) => all[port].stop);
  return {
    all,
    atStop,
    ruledTrips: new Set(all.map(({ trip }) => trip).filter((trip) => trip !== NONE)),
    portOf: (stop, line, trip) =>
      atStop.starts[stop + 1] - atStop.starts[stop] === 1
        ? stop
        : (numbers.get(`${stop} ${line} ${trip}`) ?? numbers.get(`${stop} ${line} ${NONE}`) ?? stop),
  };
});
