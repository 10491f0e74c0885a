import { type City, derived, NONE } from '../../city/city.ts';
import { ListColumn, startsOf } from '../../city/columns.ts';
import { LruCache } from '../../city/lru-cache.ts';
import { rowsOf } from '../../city/table.ts';
import { NO_CHANGE } from '../../city/timetable.ts';
import type { Metres, Seconds, StopIndex } from '../../quantities.ts';
import { type Direction, FORWARD, inOrder, type SearchTime } from '../direction.ts';
import { type Closures, type Gate, turnedRound } from '../street/closures.ts';
import { type Port, portsOf } from './ports.ts';

/** What a traveller is willing to do on foot. */
export interface Walker {
  metresPerSecond: number;
  /** For any one walk. At zero, even the next stand is too far. */
  limitMetres: Metres;
  stepFree: boolean;
  /** The margin wanted at each change, on top of any walk. */
  changeSeconds: Seconds;
}

/** Getting from one ride to the next. */
export interface Change {
  /** In a timed change the second vehicle waits for the first. Someone who stays aboard makes no change at all. */
  kind: 'ordinary' | 'timed' | 'aboard';
  metres: Metres;
  /** As for any walk, if the way is not simply level. */
  effortMetres?: Metres;
  walkSeconds: Seconds;
  /** From getting off until being ready to get on. */
  seconds: Seconds;
  /** In the order that they are walked past. */
  gates: readonly Gate[];
}

const NO_GATES: readonly Gate[] = [];
export const STAYING_ABOARD: Change = { kind: 'aboard', metres: 0, walkSeconds: 0, seconds: 0, gates: NO_GATES };

export const walkSeconds = (walker: Walker, metres: Metres): Seconds => Math.ceil(metres / walker.metresPerSecond);

/** The search time at which a change that may begin at `time` is done. The margin comes after the walk. */
export function changedBy(
  change: Change,
  walker: Walker,
  direction: Direction,
  time: SearchTime,
  closures?: Closures,
): number {
  const { gates, seconds } = change;
  if (gates.length === 0 || !closures) return time + seconds;
  const margin = direction === FORWARD ? 0 : seconds - change.walkSeconds;
  const met = direction === FORWARD ? gates : turnedRound(gates, change.walkSeconds * walker.metresPerSecond);
  return closures.clearAt(met, walker.metresPerSecond, direction, time + margin) + seconds - margin;
}

const rowsAt = derived(({ stops, transfers, transferRules: rules }: City) => {
  const byStop = (column: Uint32Array): ListColumn =>
    ListColumn.grouping(stops.count, column.length, (row) => column[row]);
  return { transfers: [transfers.from, transfers.to].map(byStop), rules: [rules.from, rules.to].map(byStop) };
});

/** With the stop or port at the other end. */
type Onward = Change & { to: number };

function changeOf(
  walker: Walker,
  to: number,
  { metres, effortMetres }: Pick<Change, 'metres' | 'effortMetres'>,
  leastSeconds: Seconds,
  leastWalk = 0,
  gates = NO_GATES,
): Onward {
  const walk = Math.max(walkSeconds(walker, effortMetres ?? metres), leastWalk);
  const seconds = Math.max(walk + walker.changeSeconds, leastSeconds);
  return { kind: 'ordinary', metres, effortMetres, walkSeconds: walk, seconds, gates, to };
}

const mayWalk = ({ limitMetres }: Walker, metres: Metres): boolean => limitMetres > 0 && metres <= limitMetres;

/** The changes open to someone who gets off at a stop; or, backward, who gets on there. */
function changesAt(city: City, walker: Walker, direction: Direction, stop: StopIndex): Onward[] {
  const { stops, transfers } = city;
  const changes =
    stops.changeSeconds[stop] === NO_CHANGE ? [] : [changeOf(walker, stop, { metres: 0 }, stops.changeSeconds[stop])];
  if (walker.limitMetres === 0) return changes;
  const side = direction === FORWARD ? 0 : 1;
  for (const row of rowsAt(city).transfers[side].at(stop)) {
    const metres = (walker.stepFree ? transfers.stepFreeMetres : transfers.metres)[row];
    const percent = (walker.stepFree ? transfers.stepFreeEffort : transfers.effort)[row];
    const walk = { metres, effortMetres: percent === 0 ? undefined : (metres * percent) / 100 };
    if (!mayWalk(walker, walk.effortMetres ?? metres)) continue;
    const leastWalk = (walker.stepFree ? transfers.stepFreeWalkSeconds : transfers.walkSeconds)[row];
    const { starts, values } = transfers.gates;
    const gates: Gate[] = [];
    for (let i = starts[row]; i < starts[row + 1]; i += 2) gates.push({ closure: values[i], metres: values[i + 1] });
    const to = (side === 0 ? transfers.to : transfers.from)[row];
    changes.push(
      changeOf(walker, to, walk, transfers.leastSeconds[row], leastWalk, gates.length > 0 ? gates : NO_GATES),
    );
  }
  return changes;
}

/** The same between ports: the stop's own changes, but for those that a rule replaces. */
function changesAtPort(city: City, walker: Walker, direction: Direction, port: Port, usual: Onward[]): Onward[] {
  const rules = city.transferRules;
  if (rules.count === 0) return usual;
  const { all, atStop } = portsOf(city);
  const [here, there] = inOrder(direction, [
    { stop: rules.from, line: rules.fromLine, trip: rules.fromTrip },
    { stop: rules.to, line: rules.toLine, trip: rules.toTrip },
  ]);
  const fits = (side: typeof here, row: number, { stop, line, trip }: Port): boolean =>
    side.stop[row] === stop && [NONE, line].includes(side.line[row]) && [NONE, trip].includes(side.trip[row]);
  const own = rowsAt(city)
    .rules[direction === FORWARD ? 0 : 1].at(port.stop)
    .filter((row) => fits(here, row, port));

  const changesTo = (to: number): Onward[] => {
    const walks = usual.filter((change) => change.to === all[to].stop);
    const rule = own.findLast((row) => fits(there, row, all[to]));
    if (rule === undefined) return walks.map((change) => ({ ...change, to }));
    const [leastSeconds, metres] = [
      rules.leastSeconds[rule],
      (walker.stepFree ? rules.stepFreeMetres : rules.metres)[rule],
    ];
    if (leastSeconds === NO_CHANGE || (all[to].stop !== port.stop && !mayWalk(walker, metres))) return [];
    const isKnown = walks.some((walk) => walk.metres === metres);
    return (isKnown ? walks : [changeOf(walker, to, { metres }, 0)]).map((walk) => {
      const change = changeOf(walker, to, walk, leastSeconds, walk.walkSeconds, walk.gates);
      return rules.isTimed[rule] ? { ...change, kind: 'timed', seconds: leastSeconds, gates: NO_GATES } : change;
    });
  };
  const others = new Set([...usual.map(({ to }) => to), ...Array.from(own, (row) => there.stop[row])]);
  return [...others].flatMap((stop) => Array.from(atStop.at(stop)).flatMap(changesTo));
}

/** Every port's changes, end to end: a port's are `starts[port] … starts[port + 1]` in each of the other arrays. */
export interface ChangeTable {
  starts: Uint32Array;
  changes: Change[];
  // What the scan reads of each, apart for speed. `seconds` is NONE where gates make it depend on the time.
  ports: Int32Array;
  metres: Float32Array;
  seconds: Int32Array;
}

/** One traveller's, in both directions. */
const recentTables = derived<City, LruCache<ChangeTable>>(() => new LruCache(2));

export function changeTable(city: City, walker: Walker, direction: Direction): ChangeTable {
  const { metresPerSecond, limitMetres, stepFree, changeSeconds } = walker;
  return recentTables(city).get(`${direction} ${metresPerSecond} ${limitMetres} ${stepFree} ${changeSeconds}`, () => {
    const byStop = rowsOf(city.stops).map((stop) => changesAt(city, walker, direction, stop));
    const byPort = portsOf(city).all.map((port) => changesAtPort(city, walker, direction, port, byStop[port.stop]));
    const changes = byPort.flat();
    return {
      starts: startsOf(byPort.map(({ length }) => length)),
      changes,
      ports: new Int32Array(changes.map(({ to }) => to)),
      metres: new Float32Array(changes.map(({ metres }) => metres)),
      seconds: new Int32Array(changes.map(({ seconds, gates }) => (gates.length > 0 ? NONE : seconds))),
    };
  });
}
