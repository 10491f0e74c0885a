/* The least that each arc can cost a driver in some period. */
import type { City } from '../../city/city.ts';
import { arcAllows, Flag, sectionOf } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { HOURS_PER_WEEK } from '../../environment/traffic-volume.ts';
import type { Envelope, Range } from '../../environment/traffic.ts';
import { APPROACH_METRES } from '../../environment/vehicles.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import type { DriveCost } from './drive-costs.ts';

/** A cost that traffic may lower is tried at paces and queues this far apart, and trusted to within the margin between. */
const PACE_STEP = 1.02;
const QUEUE_STEP = 1.4;
const LEAST_QUEUE_STEP_SECONDS = 0.2;
const MARGIN = 0.995;

function samples([least, most]: Range, step: (value: number) => number): number[] {
  const values = [];
  for (let value = least; value < most; value = step(value)) values.push(value);
  return [...values, most];
}

export class LeastCosts {
  private readonly kindOf: Int32Array;
  private readonly sections: City['sections'];
  /** By kind: the seconds per metre and the seconds of queue at which the cost may be least. */
  private readonly tries: { paces: number[]; queues: number[] }[];
  /** By kind: up to `APPROACH_METRES`, every cost is so much a metre and so much for the queue. */
  private readonly perMetre: Float64Array;
  private readonly perQueue: Float64Array;
  private readonly margin: number;
  private readonly costs: DriveCost['of'][];

  constructor(city: City, traffic: Envelope, cost: DriveCost) {
    const { kindOf, firstValue, all } = traffic.profiles;
    const kinds = rowsOf({ count: firstValue.length });
    const curved = cost.inTraffic === 'varies';
    this.kindOf = kindOf;
    this.sections = city.sections;
    this.margin = curved ? MARGIN : 1 - 1e-9;
    this.costs = kinds.map((kind) => (all[firstValue[kind] / HOURS_PER_WEEK].isFerry && cost.afloat) || cost.of);
    this.tries = kinds.map((kind) => {
      const { pace, queue } = traffic.rangesOn(kind);
      if (!curved) return { paces: [pace[0]], queues: [queue[0]] };
      return {
        paces: samples(pace, (value) => value * PACE_STEP),
        queues: samples(queue, (value) => Math.max(value * QUEUE_STEP, value + LEAST_QUEUE_STEP_SECONDS)),
      };
    });
    this.perMetre = new Float64Array(kinds.length).fill(Infinity);
    this.perQueue = new Float64Array(kinds.length).fill(Infinity);
    this.tries.forEach(({ paces, queues }, kind) => {
      for (const pace of paces) {
        for (const queue of queues) {
          const first = this.costs[kind](1, pace, queue);
          const each =
            (this.costs[kind](APPROACH_METRES, APPROACH_METRES * pace, queue) - first) / (APPROACH_METRES - 1);
          this.perMetre[kind] = Math.min(this.perMetre[kind], this.margin * each);
          this.perQueue[kind] = Math.min(this.perQueue[kind], this.margin * Math.max(0, first - each));
        }
      }
    });
  }

  /** For a whole arc and its queue; Infinity where cars may not go. */
  ofArc(arc: ArcIndex): number {
    if (!arcAllows(this.sections, arc, Flag.car)) return Infinity;
    return this.ofPart(arc, this.sections.metres[sectionOf(arc)], true);
  }

  ofPart(arc: ArcIndex, metres: Metres, queues: boolean): number {
    const kind = this.kindOf[arc];
    if (!queues || metres === 0) return this.perMetre[kind] * metres;
    return metres <= APPROACH_METRES ? this.perMetre[kind] * metres + this.perQueue[kind] : this.ofLong(kind, metres);
  }

  private ofLong(kind: number, metres: Metres): number {
    let least = Infinity;
    for (const pace of this.tries[kind].paces) {
      for (const queue of this.tries[kind].queues)
        least = Math.min(least, this.costs[kind](metres, metres * pace, queue));
    }
    return this.margin * least;
  }
}
