import { NONE } from '../../city/city.ts';

/**
 * The ways of being ready to board that a timetable search has found. A label is a position in these lists, which are
 * reused from one search to the next.
 *
 * Each stop has a Pareto set, as a chain of labels, earliest (and so dearest) first:
 *
 *   first[stop] → next[label] → next[label] → NONE
 */
export class StopLabels {
  readonly time: number[] = [];
  readonly cost: number[] = [];
  /** The ride that came before; or for a label at the start of a journey, ~source. */
  readonly after: number[] = [];
  /** The change that was made, NONE for staying aboard; or at the start of a journey, the position in the source's access. */
  readonly by: number[] = [];
  /** The time of each stop's first label. */
  readonly earliest: Float64Array;
  /** The stops that have a label. */
  readonly reached: number[] = [];
  readonly first: Int32Array;
  readonly next: number[] = [];
  /** By stop: `| time cost |` of its cheapest label, which turns most offers down without a walk along the chain. */
  private readonly cheapest: Float64Array;
  private count = 0;

  constructor(stops: number) {
    this.earliest = new Float64Array(stops).fill(Infinity);
    this.cheapest = new Float64Array(2 * stops).fill(Infinity);
    this.first = new Int32Array(stops).fill(NONE);
  }

  clear(): void {
    this.count = 0;
    for (const stop of this.reached) {
      this.earliest[stop] = this.cheapest[2 * stop] = Infinity;
      this.first[stop] = NONE;
    }
    this.reached.length = 0;
  }

  /** False if the stop has a label that is no later and no dearer. */
  offer(stop: number, time: number, cost: number, after: number, by: number): boolean {
    const { cheapest } = this;
    return (time < cheapest[2 * stop] || cost < cheapest[2 * stop + 1]) && this.insert(stop, time, cost, after, by);
  }

  private insert(stop: number, time: number, cost: number, after: number, by: number): boolean {
    let previous = NONE;
    let later = this.first[stop];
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
      this.cheapest[2 * stop] = time;
      this.cheapest[2 * stop + 1] = cost;
    }
    if (previous === NONE) {
      if (this.first[stop] === NONE) this.reached.push(stop);
      this.first[stop] = label;
      this.earliest[stop] = time;
    } else this.next[previous] = label;
    return true;
  }

  /** The cheapest label that is ready by a time, given that one is. Time never goes back, so those before it are dropped. */
  cheapestBy(stop: number, time: number): number {
    let label = this.first[stop];
    while (this.next[label] !== NONE && this.time[this.next[label]] <= time) label = this.next[label];
    this.first[stop] = label;
    return label;
  }
}
