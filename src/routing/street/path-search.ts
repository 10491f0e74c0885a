/* Shortest paths that do not depend on the clock or on turns: walks, cycle rides, and the way a bus goes. */
import FlatQueue from 'flatqueue';
import { metresBetween, pointAlong } from '../../city/geometry.ts';
import type { Spot } from '../../city/snap.ts';
import { arcEnd, arcsLeaving, arcStart, sectionOf, sectionPath, type Streets } from '../../city/streets.ts';
import { metresOnArc, type Stretch, stretchesOver } from './stretch.ts';

/** How one kind of traveller uses the streets. */
export interface Way {
  /** The cost of a metre of an arc: 1 or more, and Infinity where it may not be used. */
  effort(streets: Streets, arc: number): number;
  /** The `Barrier` bits that stop this traveller. */
  barriers: number;
}

/** The cheapest ways from one spot to everywhere within a limit; or, given a goal, to that alone. */
export class PathTree {
  /** The cost to each junction whose cost is final, cheapest first if there is no goal. */
  readonly settled = new Map<number, number>();
  /** The arc by which a junction was reached, as its complement (~arc) if it is part of the first section. */
  private readonly cameBy = new Map<number, number>();

  constructor(
    private readonly streets: Streets,
    private readonly way: Way,
    private readonly from: Spot,
    limit: number,
    goal?: Spot,
  ) {
    const { junctions, sections } = streets;
    const { starts, values: arcs } = arcsLeaving(streets);
    const goalPoint = goal && pointAlong(sectionPath(streets, goal.section), goal.alongMetres);
    const costs = new Map<number, number>();
    const queue = new FlatQueue<number>();

    const reach = (arc: number, cost: number, cameBy: number): void => {
      const junction = arcEnd(sections, arc);
      if (cost >= (costs.get(junction) ?? Infinity) || junctions.barrier[junction] & way.barriers) return;
      // Just short of the straight line, so that rounding cannot make it an overestimate.
      const atLeast = cost + (goalPoint ? 0.999 * metresBetween(junctions.point.at(junction), goalPoint) : 0);
      if (atLeast > limit) return;
      costs.set(junction, cost);
      this.cameBy.set(junction, cameBy);
      queue.push(junction, atLeast);
    };

    for (const arc of [2 * from.section, 2 * from.section + 1]) {
      reach(arc, this.costOf(arc, sections.metres[from.section] - metresOnArc(streets, from, arc)), ~arc);
    }
    if (goal) limit = Math.min(limit, this.costTo(goal));
    while (queue.length > 0 && queue.peekValue()! <= limit) {
      const junction = queue.pop()!;
      if (this.settled.has(junction)) continue;
      const cost = costs.get(junction)!;
      this.settled.set(junction, cost);
      for (let i = starts[junction]; i < starts[junction + 1]; i++) {
        const section = sectionOf(arcs[i]);
        if (section === goal?.section) limit = Math.min(limit, this.costTo(goal));
        reach(arcs[i], cost + this.costOf(arcs[i], sections.metres[section]), arcs[i]);
      }
    }
  }

  private costOf(arc: number, metres: number): number {
    return metres === 0 ? 0 : metres * this.way.effort(this.streets, arc);
  }

  /** The cheapest last step to a spot: in from either end of its section, or straight from the start. */
  private approach(to: Spot): { cost: number; arc: number; direct: boolean } {
    let best = { cost: Infinity, arc: 0, direct: false };
    for (let arc = 2 * to.section; arc <= 2 * to.section + 1; arc++) {
      const metres = metresOnArc(this.streets, to, arc);
      const before = this.settled.get(arcStart(this.streets.sections, arc));
      const viaJunction = before === undefined ? Infinity : before + this.costOf(arc, metres);
      if (viaJunction < best.cost) best = { cost: viaJunction, arc, direct: false };
      if (to.section !== this.from.section) continue;
      const ahead = metres - metresOnArc(this.streets, this.from, arc);
      if (ahead >= 0 && this.costOf(arc, ahead) <= best.cost)
        best = { cost: this.costOf(arc, ahead), arc, direct: true };
    }
    return best;
  }

  /** Exact up to the limit; beyond it, too high or Infinity. */
  costTo(to: Spot): number {
    return this.approach(to).cost;
  }

  stretchesTo(to: Spot): Stretch[] {
    const { streets } = this;
    const last = this.approach(to);
    const arcs = [last.arc];
    for (let done = last.direct; !done;) {
      const arc = this.cameBy.get(arcStart(streets.sections, arcs[0]))!;
      done = arc < 0;
      arcs.unshift(done ? ~arc : arc);
    }
    return stretchesOver(streets, arcs, metresOnArc(streets, this.from, arcs[0]), metresOnArc(streets, to, last.arc));
  }
}

export function findPath(streets: Streets, way: Way, from: Spot, to: Spot, limit: number): Stretch[] | undefined {
  const tree = new PathTree(streets, way, from, limit, to);
  const cost = tree.costTo(to);
  return cost <= limit && cost < Infinity ? tree.stretchesTo(to) : undefined;
}
