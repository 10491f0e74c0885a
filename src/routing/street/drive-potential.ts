/*
 * What the rest of a drive must cost at the least, which is the potential that steers the drive search. It is the cheapest way on
 * with no banned turns, in the kindest traffic of the period that the drive falls in. That is so near the truth that a
 * search hardly leaves the best road.
 *
 * A fastest drive's period is guessed, and the search is run again if the drive outlasts it. For least pollution the
 * period runs to the deadline. Destination-only roads are searched directly at each end.
 */
import FlatQueue from 'flatqueue';
import { type City, derived, derivedAsWritten } from '../../city/city.ts';
import { LruCache } from '../../city/lru-cache.ts';
import type { Spot } from '../../city/snap.ts';
import { arcEnd, arcsLeaving, arcStart, Barrier, opposite } from '../../city/streets.ts';
import { Traffic } from '../../environment/traffic.ts';
import { once } from '../../once.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import { CchPotential } from './cch-potential.ts';
import { BY_METRES, type DriveCost } from './drive-costs.ts';
import { customise } from './hierarchy.ts';
import { LeastCosts } from './least-costs.ts';
import { roadHierarchy } from './networks.ts';
import { isRegion, weightSetsKept } from './region.ts';
import { isLocal, rankBeyond } from './search-graph.ts';
import { metresBeyond, type Terminal, terminalsAt } from './terminals.ts';

export interface RoadWeights {
  least: LeastCosts;
  /** The cost of one unit of weight: about a tenth of a metre's. */
  unit: number;
  weights: Int32Array;
}

const recentWeights = derived((city: City) => new LruCache<RoadWeights>(weightSetsKept(city)));

const unitOf = (cost: DriveCost): number => cost.of(100, 10, 0) / 1000;

const customised = (city: City, least: LeastCosts, unit: number): Int32Array =>
  customise(roadHierarchy(city), (arc) => least.ofArc(arc) / unit);

/** These hold in any traffic. */
export const metresWeightsOf = derivedAsWritten((city: City) =>
  customised(city, new LeastCosts(city, new Traffic(city, 0).envelope(0, 0), BY_METRES), unitOf(BY_METRES)),
);

/** Weights that hold for any drive between two search times. */
export function roadWeights(
  city: City,
  traffic: Traffic,
  cost: DriveCost,
  direction: Direction,
  [start, end]: readonly [number, number],
): RoadWeights {
  const [from, to] = inOrder(direction, [direction * start, direction * end]);
  const envelope = once(() => traffic.envelope(from, to, isRegion(city)));
  return recentWeights(city).get(cost.inTraffic === 'same' ? cost.name : `${cost.name} ${envelope().name}`, () => {
    const [least, unit] = [new LeastCosts(city, envelope(), cost), unitOf(cost)];
    return { least, unit, weights: cost === BY_METRES ? metresWeightsOf(city) : customised(city, least, unit) };
  });
}

export class DrivePotential {
  private readonly potential: CchPotential;
  private unit = 1;

  constructor(private readonly city: City) {
    this.potential = new CchPotential(roadHierarchy(city));
  }

  setTarget({ least, unit, weights }: RoadWeights, direction: Direction, finishes: readonly Terminal[]): void {
    const { junctions, sections } = this.city;
    const forward = direction === FORWARD;
    this.unit = unit;

    // The hierarchy has only through roads, so any destination-only roads around the finish are searched here.
    const goal = new Map<number, number>();
    const queue = new FlatQueue<number>();
    const endsLocally = finishes.some(({ arc }) => isLocal(this.city, arc));
    const reach = (arc: ArcIndex, weight: number): void => {
      const junction = forward ? arcStart(sections, arc) : arcEnd(sections, arc);
      if (weight >= (goal.get(junction) ?? Infinity)) return;
      goal.set(junction, weight);
      if (endsLocally && !(junctions.barrier[junction] & Barrier.car)) queue.push(junction, weight);
    };
    for (const finish of finishes) {
      const { arc, touches } = finish;
      const driven = metresBeyond(this.city, finish, !forward);
      if (!touches) reach(arc, Math.floor(least.ofPart(arc, driven, !forward) / unit));
    }
    const { starts, values: arcs } = arcsLeaving(this.city);
    while (queue.length > 0) {
      const weight = queue.peekValue()!;
      const junction = queue.pop()!;
      if (weight > goal.get(junction)!) continue;
      for (let i = starts[junction]; i < starts[junction + 1]; i++) {
        const arc = forward ? opposite(arcs[i]) : arcs[i];
        if (isLocal(this.city, arc)) reach(arc, weight + Math.floor(least.ofArc(arc) / unit));
      }
    }
    this.potential.setTarget(weights, direction, goal);
  }

  /** From the junction of some rank, for a car that has reached the through roads. */
  from(rank: number): number {
    return this.unit * this.potential.fromRank(rank);
  }
}

const metresPotentialOf = derived((city: City) => new DrivePotential(city));

/**
 * For each of many spots, the least metres that a drive between it and one other can be. It is the shortest drive but for
 * banned turns and closures, and Infinity for a spot that is off the through roads or on the hub's own.
 * The drives set off from `hub`, or backward, end there.
 */
export function leastMetres(
  city: City,
  traffic: Traffic,
  direction: Direction,
  hub: Spot,
  spots: readonly Spot[],
): number[] {
  const [potential, inward] = [metresPotentialOf(city), -direction as Direction];
  const weights = roadWeights(city, traffic, BY_METRES, direction, [0, 0]);
  const finishes = terminalsAt(city, hub, 0, direction === FORWARD);
  potential.setTarget(weights, inward, finishes);
  const isUnbounded = ({ arc }: Terminal): boolean =>
    isLocal(city, arc) || finishes.some((finish) => finish.arc === arc);
  const metresVia = (terminal: Terminal): Metres =>
    potential.from(rankBeyond(city, inward === FORWARD ? terminal.arc : opposite(terminal.arc))) +
    metresBeyond(city, terminal, inward === FORWARD);
  return spots.map((spot) => {
    const terminals = terminalsAt(city, spot, 0, inward === FORWARD);
    return terminals.some(isUnbounded) ? Infinity : Math.min(...terminals.map(metresVia));
  });
}
