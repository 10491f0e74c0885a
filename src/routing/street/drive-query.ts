import type { Spot } from '../../city/snap.ts';
import type { Direction, SearchTime } from '../direction.ts';
import type { Closures } from './closures.ts';
import type { DriveCost } from './drive-costs.ts';
import type { Stretch } from './stretch.ts';

export interface DriveSource {
  spot: Spot;
  time: SearchTime;
  /** When the cost is time, a source's must go up with its `time`, second for second. */
  cost: number;
}

export interface DriveQuery {
  direction: Direction;
  sources: readonly DriveSource[];
  targets: readonly Spot[];
  cost: DriveCost;
  /** By row of `tolls`, what it adds to the cost. */
  tollCosts?: readonly number[];
  /** Without these, every road is open. */
  closures?: Closures;
  costLimit?: number;
  /** For a quickest drive: by target, the time after which it is of no use. One that plainly cannot be met costs next to nothing. */
  dueBy?: readonly SearchTime[];
  /** Saying when drives stop being of use speeds up a search for least pollution. Later ones may not be the cleanest. */
  deadline?: SearchTime;
  /** The Pareto set of drives by a deadline, on cost and time. `cheapestOnly` is exact while it makes at most `mostLabels`. */
  tradeOffs?: { deadline: SearchTime; cheapestOnly?: boolean; mostLabels?: number };
}

export interface Drive {
  /** Positions in the query's lists. */
  source: number;
  target: number;
  time: SearchTime;
  cost: number;
  /** In the order that they are driven. */
  stretches: Stretch[];
}
