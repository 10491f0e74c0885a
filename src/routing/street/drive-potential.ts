/*
 * What the rest of a drive must cost at the least, which is what steers the drive search. It is the cheapest way on
 * with no banned turns, in the kindest traffic of the period that the drive falls in. That is so near the truth that a
 * search hardly leaves the best road.
 */
import FlatQueue from 'flatqueue';
import { type City, derived } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { arcEnd, arcsLeaving, arcStart, Barrier, Flag, opposite, sectionOf } from '../../city/streets.ts';
import type { Traffic } from '../../environment/traffic.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import { LruCache } from '../lru-cache.ts';
import type { DriveCost } from './drive-costs.ts';
import { customise } from './hierarchy.ts';
import { LeastCosts } from './least-costs.ts';
import { roadHierarchy } from './networks.ts';
import type { Terminal } from './terminals.ts';
import { CchPotential } from './cch-potential.ts';

/** Enough for a city of Nottingham's size to keep a whole day's weights for time and for one pollutant. */
const KEPT_BYTES = 40e6;
/** One advice may use this many. */
const FEWEST_KEPT = 8;
const MOST_KEPT = 40;
/** Of the way from one corner of the city to the other. */
const SHORT_SHARE = 1 / 8;

export interface RoadWeights {
  least: LeastCosts;
  /** The cost of one unit of weight: about a tenth of a metre's. */
  unit: number;
  weights: Int32Array;
}

const setsThatFit = (city: City): number => Math.floor(KEPT_BYTES / (2 * roadHierarchy(city).heads.byteLength));

const recentWeights = derived(
  (city: City) => new LruCache<RoadWeights>(Math.min(MOST_KEPT, Math.max(FEWEST_KEPT, setsThatFit(city)))),
);

/**
 * Weights cover the whole city. Where few sets can be kept, a short drive is done sooner with rough ones, which serve for
 * hours on end, than by weighing every road for its own time of day.
 */
export function wantsRoughWeights(city: City, crowMetres: number): boolean {
  const [west, south, east, north] = city.header.bounds;
  return setsThatFit(city) < FEWEST_KEPT && crowMetres < SHORT_SHARE * metresBetween([west, south], [east, north]);
}

/** Weights that hold for any drive between two search times. */
export function roadWeights(
  city: City,
  traffic: Traffic,
  cost: DriveCost,
  direction: Direction,
  [start, end]: readonly [number, number],
  isRough: boolean,
): RoadWeights {
  const [from, to] = inOrder(direction, [direction * start, direction * end]);
  const envelope = traffic.envelope(from, to, isRough);
  return recentWeights(city).get(cost.inTraffic === 'same' ? cost.name : `${cost.name} ${envelope.name}`, () => {
    const least = new LeastCosts(city, envelope, cost);
    const unit = cost.of(100, 10, 0) / 1000;
    return { least, unit, weights: customise(roadHierarchy(city), (arc) => least.ofArc(arc) / unit) };
  });
}

export class DrivePotential {
  private readonly potential: CchPotential;
  private unit = 1;
  private forward = true;

  constructor(private readonly city: City) {
    this.potential = new CchPotential(roadHierarchy(city));
  }

  setTarget({ least, unit, weights }: RoadWeights, direction: Direction, finishes: readonly Terminal[]): void {
    const { junctions, sections } = this.city;
    const forward = direction === FORWARD;
    this.unit = unit;
    this.forward = forward;

    // The hierarchy has only through roads, so any destination-only roads around the finish are searched here.
    const goal = new Map<number, number>();
    const queue = new FlatQueue<number>();
    const isLocal = (arc: number): boolean => (sections.flags[sectionOf(arc)] & Flag.destinationOnly) !== 0;
    const endsLocally = finishes.some(({ arc }) => isLocal(arc));
    const reach = (arc: number, weight: number): void => {
      const junction = forward ? arcStart(sections, arc) : arcEnd(sections, arc);
      if (weight >= (goal.get(junction) ?? Infinity)) return;
      goal.set(junction, weight);
      if (endsLocally && !(junctions.barrier[junction] & Barrier.car)) queue.push(junction, weight);
    };
    for (const { arc, metres, touches } of finishes) {
      const driven = forward ? metres : sections.metres[sectionOf(arc)] - metres;
      if (!touches) reach(arc, Math.floor(least.ofPart(arc, driven, !forward) / unit));
    }
    const { starts, values: arcs } = arcsLeaving(this.city);
    while (queue.length > 0) {
      const weight = queue.peekValue()!;
      const junction = queue.pop()!;
      if (weight > goal.get(junction)!) continue;
      for (let i = starts[junction]; i < starts[junction + 1]; i++) {
        const arc = forward ? opposite(arcs[i]) : arcs[i];
        if (isLocal(arc)) reach(arc, weight + Math.floor(least.ofArc(arc) / unit));
      }
    }
    this.potential.setTarget(weights, direction, goal);
  }

  /** From the far end of an arc, for a car that has reached the through roads. */
  after(arc: number): number {
    const { junctions, sections } = this.city;
    const onward = this.forward ? arc : opposite(arc);
    const junction = arcEnd(sections, onward);
    // At a barrier there is nothing for it but to go back.
    return (
      this.unit * this.potential.from(junctions.barrier[junction] & Barrier.car ? arcStart(sections, onward) : junction)
    );
  }
}
