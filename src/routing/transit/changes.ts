import { type City, derived } from '../../city/city.ts';
import { ListColumn, startsOf } from '../../city/columns.ts';
import { rowsOf } from '../../city/table.ts';
import { NO_CHANGE } from '../../city/timetable.ts';
import { type Direction, FORWARD } from '../direction.ts';
import { Recent } from '../recent.ts';

/** What a traveller is willing to do on foot. */
export interface Walker {
  metresPerSecond: number;
  /** For any one walk. At zero, even the next stand is too far. */
  limitMetres: number;
  stepFree: boolean;
  /** The margin wanted at each change, on top of any walk. */
  changeSeconds: number;
}

/** Getting from one ride to the next. */
export interface Change {
  /** The stop at the other end. */
  stop: number;
  metres: number;
  seconds: number;
}

export const walkSeconds = (walker: Walker, metres: number): number => Math.ceil(metres / walker.metresPerSecond);

const transfersAt = derived(({ stops, transfers }: City) => ({
  leaving: ListColumn.grouping(stops.count, transfers.count, (row) => transfers.from[row]),
  arriving: ListColumn.grouping(stops.count, transfers.count, (row) => transfers.to[row]),
}));

/** The changes open to someone who gets off at a stop; or, backward, who gets on there. */
function changesAt(city: City, walker: Walker, direction: Direction, stop: number): Change[] {
  const { stops, transfers } = city;
  const changes: Change[] = [];
  if (stops.changeSeconds[stop] !== NO_CHANGE) {
    changes.push({ stop, metres: 0, seconds: Math.max(walker.changeSeconds, stops.changeSeconds[stop]) });
  }
  if (walker.limitMetres === 0) return changes;
  const forward = direction === FORWARD;
  for (const row of transfersAt(city)[forward ? 'leaving' : 'arriving'].at(stop)) {
    const metres = (walker.stepFree ? transfers.stepFreeMetres : transfers.metres)[row];
    if (metres > walker.limitMetres) continue;
    const seconds = Math.max(walkSeconds(walker, metres) + walker.changeSeconds, transfers.leastSeconds[row]);
    changes.push({ stop: (forward ? transfers.to : transfers.from)[row], metres, seconds });
  }
  return changes;
}

/** Every stop's changes, end to end: a stop's are `starts[stop] … starts[stop + 1]` in each of the other arrays. */
export interface ChangeTable {
  starts: Uint32Array;
  stops: Int32Array;
  metres: Float32Array;
  seconds: Int32Array;
}

/** One traveller's, in both directions. */
const recentTables = derived<City, Recent<ChangeTable>>(() => new Recent(2));

export function changeTable(city: City, walker: Walker, direction: Direction): ChangeTable {
  const { metresPerSecond, limitMetres, stepFree, changeSeconds } = walker;
  return recentTables(city).get(`${direction} ${metresPerSecond} ${limitMetres} ${stepFree} ${changeSeconds}`, () => {
    const byStop = rowsOf(city.stops).map((stop) => changesAt(city, walker, direction, stop));
    const changes = byStop.flat();
    return {
      starts: startsOf(byStop.map(({ length }) => length)),
      stops: new Int32Array(changes.map(({ stop }) => stop)),
      metres: new Float32Array(changes.map(({ metres }) => metres)),
      seconds: new Int32Array(changes.map(({ seconds }) => seconds)),
    };
  });
}
