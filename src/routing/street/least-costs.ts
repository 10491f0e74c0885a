/* The least that each arc can cost a driver in some period. */
import { type City, derived, NONE } from '../../city/city.ts';
import type { ArcIndex, Metres } from '../../city/quantities.ts';
import { arcAllows, arcLimitKmh, Flag, sectionOf } from '../../city/streets.ts';
import type { Profiles } from '../../environment/traffic-profiles.ts';
import type { Envelope, Range } from '../../environment/traffic.ts';
import { APPROACH_METRES } from '../../environment/vehicles.ts';
import type { DriveCost } from './drive-costs.ts';

/** A cost that traffic may lower is tried at paces and queues this far apart, and trusted to within the margin between. */
const PACE_STEP = 1.02;
const QUEUE_STEP = 1.4;
const LEAST_QUEUE_STEP_SECONDS = 0.2;
const MARGIN = 0.995;

/** Arcs of one kind differ only in length. `kindOf` is NONE where cars may not go; `examples` has an arc of each kind. */
function kindsUnder({ sections }: City, { firstValue }: Profiles): { kindOf: Int32Array; examples: number[] } {
  const kindOf = new Int32Array(2 * sections.count).fill(NONE);
  const examples: number[] = [];
  const kinds = new Map<number, number>();
  for (let arc = 0; arc < kindOf.length; arc++) {
    if (!arcAllows(sections, arc, Flag.car)) continue;
    const key = 256 * firstValue[arc] + arcLimitKmh(sections, arc);
    let kind = kinds.get(key);
    if (kind === undefined) kinds.set(key, (kind = examples.push(arc) - 1));
    kindOf[arc] = kind;
  }
  return { kindOf, examples };
}

const kindsOf = derived((city: City) => derived((profiles: Profiles) => kindsUnder(city, profiles)));

function samples([least, most]: Range, step: (value: number) => number): number[] {
  const values = [];
  for (let value = least; value < most; value = step(value)) values.push(value);
  return [...values, most];
}

export class LeastCosts {
  private readonly kindOf: Int32Array;
  private readonly metres: Float32Array;
  /** By kind: the seconds per metre and the seconds of queue at which the cost may be least. */
  private readonly tries: { paces: number[]; queues: number[] }[];
  /** By kind: up to `APPROACH_METRES`, every cost is so much a metre and so much for the queue. */
  private readonly perMetre: Float64Array;
  private readonly perQueue: Float64Array;
  private readonly margin: number;

  constructor(
    city: City,
    traffic: Envelope,
    private readonly cost: DriveCost,
  ) {
    const { kindOf, examples } = kindsOf(city)(traffic.profiles);
    const curved = cost.inTraffic === 'varies';
    this.kindOf = kindOf;
    this.metres = city.sections.metres;
    this.margin = curved ? MARGIN : 1 - 1e-9;
    this.tries = examples.map((arc) => {
      const { pace, queue } = traffic.rangesOn(arc);
      if (!curved) return { paces: [pace[0]], queues: [queue[0]] };
      return {
        paces: samples(pace, (value) => value * PACE_STEP),
        queues: samples(queue, (value) => Math.max(value * QUEUE_STEP, value + LEAST_QUEUE_STEP_SECONDS)),
      };
    });
    this.perMetre = new Float64Array(examples.length).fill(Infinity);
    this.perQueue = new Float64Array(examples.length).fill(Infinity);
    this.tries.forEach(({ paces, queues }, kind) => {
      for (const pace of paces) {
        for (const queue of queues) {
          const first = cost.of(1, pace, queue);
          const each = (cost.of(APPROACH_METRES, APPROACH_METRES * pace, queue) - first) / (APPROACH_METRES - 1);
          this.perMetre[kind] = Math.min(this.perMetre[kind], this.margin * each);
          this.perQueue[kind] = Math.min(this.perQueue[kind], this.margin * Math.max(0, first - each));
        }
      }
    });
  }

  /** For a whole arc and its queue; Infinity where cars may not go. */
  ofArc(arc: ArcIndex): number {
    return this.kindOf[arc] === NONE ? Infinity : this.ofPart(arc, this.metres[sectionOf(arc)], true);
  }

  ofPart(arc: ArcIndex, metres: Metres, queues: boolean): number {
    const kind = this.kindOf[arc];
    if (!queues || metres === 0) return this.perMetre[kind] * metres;
    if (metres <= APPROACH_METRES) return this.perMetre[kind] * metres + this.perQueue[kind];
    let least = Infinity;
    for (const pace of this.tries[kind].paces) {
      for (const queue of this.tries[kind].queues) least = Math.min(least, this.cost.of(metres, metres * pace, queue));
    }
    return this.margin * least;
  }
}
