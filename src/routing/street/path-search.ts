/* Shortest paths that do not depend on the clock or on turns: walks, cycle rides, and the way a bus goes. */
import FlatQueue from 'flatqueue';
import { derived, NONE } from '../../city/city.ts';
import { metresBetween, pointAlong } from '../../city/geometry.ts';
import { hasHeights, heightOf } from '../../city/heights.ts';
import type { Spot } from '../../city/snap.ts';
import {
  arcEnd,
  arcsLeaving,
  arcStart,
  Barrier,
  opposite,
  sectionOf,
  sectionPath,
  type Streets,
} from '../../city/streets.ts';
import type { ArcIndex, JunctionIndex, Metres } from '../../quantities.ts';
import { BACKWARD, type Direction } from '../direction.ts';
import { trespassFrom } from './estates.ts';
import { metresOnArc, type Stretch, stretchesOver } from './stretch.ts';

/** How one kind of traveller uses the streets. */
export interface StreetProfile {
  /** The cost of a metre of an arc, which stands for time; Infinity where it may not be used. `shutTo` is `Barrier` bits. */
  effort(streets: Streets, arc: ArcIndex, shutTo?: number): number;
  /** No arc takes less than this, or 1 if it is not given; nor less than 1 and so much for each metre that it climbs. */
  leastEffort?: number;
  perMetreClimbed?: number;
  /** But a ferry may take as little as this. */
  leastAfloat?(streets: Streets): number;
  /** How many times as long they would take to avoid an arc. It decides the path, but is no part of its cost. */
  dislike?(streets: Streets, arc: ArcIndex): number;
  /** The `Barrier` bits that stop this traveller. */
  barriers: number;
  /** Any other junctions that do. */
  isShut?(junction: JunctionIndex): boolean;
  /** Who is kept off an arc for the time being. */
  shutTo?(arc: ArcIndex): number;
  /** Something other than the straight line to steer by, with dislikes counted in. Any that are under 1 need it. */
  guideTo?(streets: Streets, goal: Spot, direction?: Direction): Guide;
}

/** The same traveller, for a search that starts from where they finish. */
export const turnedAbout = derived((profile: StreetProfile): StreetProfile => {
  const { effort, dislike, guideTo, perMetreClimbed = 0 } = profile;
  return {
    ...profile,
    effort: (streets, arc, shutTo) => effort(streets, opposite(arc), shutTo),
    perMetreClimbed: -perMetreClimbed,
    dislike: dislike && ((streets, arc) => dislike(streets, opposite(arc))),
    guideTo: guideTo && ((streets, goal) => guideTo(streets, goal, BACKWARD)),
  };
});

/** Says what is still to go from a junction: never too much, and never more than a step plus what is left after it. */
export type Guide = (junction: JunctionIndex) => number;

export function straightLineTo(streets: Streets, goal: Spot, profile: Partial<StreetProfile> = {}): Guide {
  const { leastEffort = 1, perMetreClimbed = 0 } = hasHeights(streets) ? profile : {};
  const { from, to, metres } = streets.sections;
  const point = pointAlong(sectionPath(streets, goal.section), goal.alongMetres);
  const [first, last] = [from, to].map((end) => heightOf(streets, end[goal.section]));
  const height = first + (last - first) * (goal.alongMetres / metres[goal.section] || 0);
  // Just short of the bound, so that rounding cannot make it an overestimate.
  const share = 0.999 * Math.min(1, profile.leastAfloat?.(streets) ?? 1);
  return (junction) => {
    const apart = metresBetween(streets.junctions.point.at(junction), point);
    return share * Math.max(leastEffort * apart, apart + perMetreClimbed * (height - heightOf(streets, junction)));
  };
}

/** Each junction's position in the lists of the tree that was last used. Other entries are left over, and mean nothing. */
const memoryOf = derived(({ junctions }: Streets) => ({
  slots: new Int32Array(junctions.count),
  owner: undefined as PathTree | undefined,
  queue: new FlatQueue<number>(),
}));

/** The best ways from one spot to everywhere within a limit; or, given a goal, to that alone. */
export class PathTree {
  /** The junctions whose cost is final, cheapest first if there is no goal. */
  readonly settled: number[] = [];
  private readonly memory: ReturnType<typeof memoryOf>;
  private readonly trespasses: (arc: ArcIndex) => boolean;
  /** A guide that counts dislikes says nothing of cost, so the best way is found first, and then held to the limit. */
  private readonly searchLimit: number;
  // These six have an entry for each junction that has been reached.
  private readonly junctions: number[] = [];
  private readonly metres: number[] = [];
  private readonly costs: number[] = [];
  /** The cost with dislikes counted in. */
  private readonly ranks: number[] = [];
  private readonly isFinal: boolean[] = [];
  /** The arc by which a junction was reached, as its complement (~arc) if it is part of the first section. */
  private readonly cameBy: number[] = [];

  constructor(
    private readonly streets: Streets,
    private readonly profile: StreetProfile,
    private readonly from: Spot,
    private readonly limit: number,
    goal?: Spot,
  ) {
    const { sections } = streets;
    const { starts, values: arcs } = arcsLeaving(streets);
    const guide = goal && (profile.guideTo?.(streets, goal) ?? straightLineTo(streets, goal, profile));
    this.searchLimit = goal && profile.guideTo ? Infinity : limit;
    const { queue } = (this.memory = memoryOf(streets));
    queue.clear();
    this.trespasses =
      profile.barriers & (Barrier.foot | Barrier.bike) ? trespassFrom(streets, from.section) : () => false;

    let enough = Infinity;
    for (const arc of [2 * from.section, 2 * from.section + 1]) {
      const metres = sections.metres[from.section] - metresOnArc(streets, from, arc);
      const cost = this.costOf(arc, metres);
      this.reach(arcEnd(sections, arc), metres, cost, this.rankOf(arc, cost), ~arc, enough, guide);
    }
    if (goal) enough = this.approach(goal).rank;
    while (queue.length > 0 && queue.peekValue()! <= enough) {
      const slot = queue.pop()!;
      if (this.isFinal[slot]) continue;
      const junction = this.junctions[slot];
      this.isFinal[slot] = true;
      this.settled.push(junction);
      for (let i = starts[junction]; i < starts[junction + 1]; i++) {
        const arc = arcs[i];
        if (goal && sectionOf(arc) === goal.section) enough = this.approach(goal).rank;
        if (arc === opposite(this.cameBy[slot]) || this.trespasses(arc)) continue;
        const cost = this.costOf(arc, sections.metres[sectionOf(arc)]);
        this.reach(
          arcEnd(sections, arc),
          this.metres[slot] + sections.metres[sectionOf(arc)],
          this.costs[slot] + cost,
          this.ranks[slot] + this.rankOf(arc, cost),
          arc,
          enough,
          guide,
        );
      }
    }
  }

  private slotOf(junction: JunctionIndex): number {
    const { memory, junctions } = this;
    if (memory.owner !== this) {
      memory.owner = this;
      for (let slot = 0; slot < junctions.length; slot++) memory.slots[junctions[slot]] = slot;
    }
    const slot = memory.slots[junction];
    return slot < junctions.length && junctions[slot] === junction ? slot : NONE;
  }

  private reach(
    junction: JunctionIndex,
    metres: Metres,
    cost: number,
    rank: number,
    cameBy: number,
    enough: number,
    guide?: Guide,
  ): void {
    const { searchLimit: limit, profile } = this;
    if (cost === Infinity || cost > limit || this.streets.junctions.barrier[junction] & profile.barriers) return;
    let slot = this.slotOf(junction);
    if ((slot !== NONE && rank >= this.ranks[slot]) || profile.isShut?.(junction)) return;
    const toGo = guide ? guide(junction) : 0;
    if (cost + toGo > limit || rank + toGo > enough || toGo === Infinity) return;
    if (slot === NONE) {
      slot = this.memory.slots[junction] = this.junctions.push(junction) - 1;
      this.isFinal.push(false);
    }
    this.metres[slot] = metres;
    this.costs[slot] = cost;
    this.ranks[slot] = rank;
    this.cameBy[slot] = cameBy;
    this.memory.queue.push(slot, rank + toGo);
  }

  private costOf(arc: ArcIndex, metres: Metres): number {
    return metres === 0 ? 0 : metres * this.profile.effort(this.streets, arc);
  }

  private rankOf(arc: ArcIndex, cost: number): number {
    return this.profile.dislike && cost > 0 && cost < Infinity ? cost * this.profile.dislike(this.streets, arc) : cost;
  }

  /** The best last step to a spot: in from either end of its section, or straight from the start. */
  private approach(to: Spot): { metres: Metres; cost: number; rank: number; arc: ArcIndex; direct: boolean } {
    const { streets, from, searchLimit: limit } = this;
    let best = { metres: Infinity, cost: Infinity, rank: Infinity, arc: 0, direct: false };
    for (let arc = 2 * to.section; arc <= 2 * to.section + 1; arc++) {
      const metres = metresOnArc(streets, to, arc);
      const slot = this.slotOf(arcStart(streets.sections, arc));
      if (slot !== NONE && this.isFinal[slot]) {
        const last = this.costOf(arc, metres);
        const [cost, rank] = [this.costs[slot] + last, this.ranks[slot] + this.rankOf(arc, last)];
        if (cost <= limit && rank < best.rank)
          best = { metres: this.metres[slot] + metres, cost, rank, arc, direct: false };
      }
      const ahead = to.section === from.section ? metres - metresOnArc(streets, from, arc) : -1;
      const cost = ahead < 0 ? Infinity : this.costOf(arc, ahead);
      if (cost < Infinity && cost <= limit && this.rankOf(arc, cost) <= best.rank)
        best = { metres: ahead, cost, rank: this.rankOf(arc, cost), arc, direct: true };
    }
    return best;
  }

  /** Infinity beyond the limit. */
  costTo(to: Spot): number {
    const { cost } = this.approach(to);
    return cost <= this.limit ? cost : Infinity;
  }

  metresTo(to: Spot): Metres {
    return this.approach(to).metres;
  }

  stretchesTo(to: Spot): Stretch[] {
    const { streets } = this;
    const last = this.approach(to);
    const arcs = [last.arc];
    for (let done = last.direct; !done;) {
      const arc = this.cameBy[this.slotOf(arcStart(streets.sections, arcs.at(-1)!))];
      done = arc < 0;
      arcs.push(done ? ~arc : arc);
    }
    arcs.reverse();
    return stretchesOver(streets, arcs, metresOnArc(streets, this.from, arcs[0]), metresOnArc(streets, to, last.arc));
  }
}
