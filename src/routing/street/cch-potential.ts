import { NONE } from '../../city/city.ts';
import type { JunctionIndex } from '../../quantities.ts';
import { type Direction, FORWARD } from '../direction.ts';
import { type Hierarchy, NO_WAY } from './hierarchy.ts';

/**
 * The least weight from any junction to a goal, worked out only for the junctions that are asked about (CH-Potentials:
 * Strasser and Zeitz, 2021). One of these serves target after target, so that no search allocates a city's worth of memory.
 */
export class CchPotential {
  /** By rank: the least weight to the goal; or until that is known, the complement (~) of the least going only down. */
  private readonly least: Int32Array;
  private readonly touched: number[] = [];
  private readonly climbed: number[] = [];
  private weights: Int32Array = new Int32Array();
  /** Which of an edge's two weights is for going up it. A backward search goes against the traffic. */
  private up = 0;

  constructor(private readonly hierarchy: Hierarchy) {
    this.least = new Int32Array(hierarchy.rankOf.length).fill(~NO_WAY);
  }

  /** `goal` gives the junctions from which the goal is reached, and the weight that is left from each. */
  setTarget(weights: Int32Array, direction: Direction, goal: ReadonlyMap<number, number>): void {
    const { least, touched } = this;
    const { rankOf, parents, starts, heads } = this.hierarchy;
    for (const rank of touched) least[rank] = ~NO_WAY;
    touched.length = 0;
    this.weights = weights;
    this.up = direction === FORWARD ? 0 : 1;

    // The ranks above the goal hold plain weights until they have been passed down.
    for (const [junction, weight] of goal) {
      for (let rank = rankOf[junction]; rank !== NONE && least[rank] < 0; rank = parents[rank]) {
        least[rank] = NO_WAY;
        touched.push(rank);
      }
      least[rankOf[junction]] = Math.min(NO_WAY, weight);
    }
    const down = 1 - this.up;
    for (const rank of new Int32Array(touched).toSorted()) {
      const own = least[rank];
      least[rank] = ~own;
      for (let edge = starts[rank], end = starts[rank + 1]; edge < end; edge++) {
        const weight = own + weights[2 * edge + down];
        if (weight < least[heads[edge]]) least[heads[edge]] = weight;
      }
    }
  }

  /** Infinity if there is no way. */
  from(junction: JunctionIndex): number {
    return this.fromRank(this.hierarchy.rankOf[junction]);
  }

  fromRank(rank: number): number {
    if (this.least[rank] < 0) this.computePotential(rank);
    return this.least[rank] < NO_WAY ? this.least[rank] : Infinity;
  }

  /** Every edge up from a rank leads to one of its ancestors, so those are done first, from the top. */
  private computePotential(wanted: number): void {
    const { least, climbed, weights, up } = this;
    const { parents, starts, heads } = this.hierarchy;
    let height = 0;
    for (let rank = wanted; rank !== NONE && least[rank] < 0; rank = parents[rank]) climbed[height++] = rank;
    while (height > 0) {
      const rank = climbed[--height];
      let best = ~least[rank];
      for (let edge = starts[rank], end = starts[rank + 1]; edge < end; edge++) {
        const weight = weights[2 * edge + up] + least[heads[edge]];
        if (weight < best) best = weight;
      }
      least[rank] = best;
      this.touched.push(rank);
    }
  }
}
