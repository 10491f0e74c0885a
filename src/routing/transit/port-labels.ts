import { NONE } from '../../city/city.ts';
import type { SearchTime } from '../direction.ts';
import type { PortIndex } from './ports.ts';

/**
 * The ways of being ready to board that a timetable search has found. A label is a position in these lists, which are
 * reused from one search to the next.
 *
 * Each port has a Pareto set, as a chain of labels, earliest (and so dearest) first:
 *
 *   first[port] → next[label] → next[label] → NONE
 */
export class PortLabels {
  readonly time: number[] = [];
  readonly cost: number[] = [];
  /** The ride that came before; or for a label at the start of a journey, ~source. */
  readonly after: number[] = [];
  /** The change that was made, NONE for staying aboard; or at the start of a journey, the position in the source's access. */
  readonly by: number[] = [];
  /** The time of each port's first label. */
  readonly earliest: Float64Array;
  /** The ports that have a label. */
  readonly reached: number[] = [];
  readonly first: Int32Array;
  readonly next: number[] = [];
  /** By port: `| time cost |` of its cheapest label, which turns most offers down without a walk along the chain. */
  private readonly cheapest: Float64Array;
  private count = 0;

  constructor(ports: number) {
    this.earliest = new Float64Array(ports).fill(Infinity);
    this.cheapest = new Float64Array(2 * ports).fill(Infinity);
    this.first = new Int32Array(ports).fill(NONE);
  }

  clear(): void {
    this.count = 0;
    for (const port of this.reached) {
      this.earliest[port] = this.cheapest[2 * port] = Infinity;
      this.first[port] = NONE;
    }
    this.reached.length = 0;
  }

  /** False if the port has a label that is no later and no dearer. */
  offer(port: PortIndex, time: SearchTime, cost: number, after: number, by: number): boolean {
    const { cheapest } = this;
    return (time < cheapest[2 * port] || cost < cheapest[2 * port + 1]) && this.insert(port, time, cost, after, by);
  }

  private insert(port: PortIndex, time: SearchTime, cost: number, after: number, by: number): boolean {
    let previous = NONE;
    let later = this.first[port];
    for (; later !== NONE && this.time[later] <= time; later = this.next[later]) {
      if (this.cost[later] <= cost) return false;
      if (this.time[later] === time) break;
      previous = later;
    }
    while (later !== NONE && this.cost[later] >= cost) later = this.next[later];

    const label = this.count++;
    this.time[label] = time;
    this.cost[label] = cost;
    this.after[label] = after;
    this.by[label] = by;
    this.next[label] = later;
    if (later === NONE) {
      this.cheapest[2 * port] = time;
      this.cheapest[2 * port + 1] = cost;
    }
    if (previous === NONE) {
      if (this.first[port] === NONE) this.reached.push(port);
      this.first[port] = label;
      this.earliest[port] = time;
    } else this.next[previous] = label;
    return true;
  }

  /** The cheapest label that is ready by a time, given that one is. Time never goes back, so those before it are dropped. */
  cheapestBy(port: PortIndex, time: SearchTime): number {
    let label = this.first[port];
    while (this.next[label] !== NONE && this.time[this.next[label]] <= time) label = this.next[label];
    this.first[port] = label;
    return label;
  }
}
