/*
 * Time-dependent A* (Hart, Nilsson and Raphael, 1968) over the turn graph, in either direction of time, once for each target.
 *
 * A label is a way of getting to the far end of an arc: the end of its queue when searching forward, its
 * start when searching backward. Labels leave the queue cheapest first. Normally the first at each state is
 * the only one kept. With `tradeOffs` a state keeps a Pareto set: a dearer label too, if it is earlier than all before it.
 *
 * The cheapest drive by a deadline is a constrained shortest path, whose Pareto sets can grow huge. Past a budget of labels
 * it is relaxed (Handler and Zang, 1980): each second is given the lowest price at which the cheapest drive is in time.
 * A long drive in a region is relaxed at once, and keeps within a `Beam`.
 */
import FlatQueue from 'flatqueue';
import { DAY } from '../../calendar/clock.ts';
import { type City, derived, NONE } from '../../city/city.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import type { Spot } from '../../city/snap.ts';
import { Barrier, sectionOf } from '../../city/streets.ts';
import type { Traffic } from '../../environment/traffic.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { FORWARD, inOrder, type SearchTime } from '../direction.ts';
import { Beam } from './beam.ts';
import { BY_SECONDS, costOn } from './drive-costs.ts';
import { DrivePotential, roadWeights } from './drive-potential.ts';
import type { Drive, DriveQuery } from './drive-query.ts';
import { isRegion, LONG_DRIVE_METRES } from './region.ts';
import { type RoadClosures, roadClosuresFor } from './road-closures.ts';
import {
  ARC,
  backwardGraphOf,
  BEST,
  FIELDS,
  FIRST_TURN,
  forwardGraphOf,
  isLocal,
  RANK,
  type SearchGraph,
  stateAfter,
  statesOn,
} from './search-graph.ts';
import { stretchesOver } from './stretch.ts';
import { metresBeyond, type Terminal, terminalsAt } from './terminals.ts';
import { type Tolls, tollsFor } from './tolls.ts';

/** For a first guess at how long a drive lasts. A wrong guess costs a second search, not a wrong answer. */
export const CROW_METRES_PER_SECOND = 9;
const GETTING_GOING_SECONDS = 600;
/** The room that a larger search took is given back. */
const KEPT_LABELS = 1e6;
const MOST_LABELS = 200_000;
const NO_BOUND = -Infinity;
/** A band of the beam is what this much driving at 36 km/h costs. */
const BAND_SECONDS = 40;
/** As multiples of what a second's driving at 36 km/h costs. The last is in effect the quickest drive. */
const PRICES_OF_TIME = [0.03, 0.1, 0.25, 0.5, 1, 2, 4, 16, 1e6];

/** What all searches of a city share. */
const memoryOf = derived((city: City) => ({
  costToGo: new DrivePotential(city),
  queue: new FlatQueue<number>(),
  // A node is a state, or ~i for finishes[i]. A parent is a label, or ~i for starts[i].
  labels: { node: [] as number[], parent: [] as number[], time: [] as number[], cost: [] as number[] },
}));

const timePotentialOf = derived((city: City) => new DrivePotential(city));

class DriveSearch {
  private readonly memory: ReturnType<typeof memoryOf>;
  private readonly graph: SearchGraph;
  private readonly forward: boolean;
  private readonly starts: Terminal[];
  private readonly timeToGo?: DrivePotential;
  private readonly tolls?: Tolls;
  private costLimit = Infinity;
  private finishes: Terminal[] = [];
  private closures?: RoadClosures;
  private labelCount = 0;
  /** With trade-offs, a drive is of no use unless it is done by now. */
  private latest = Infinity;
  private keepsParetoSets = false;
  /** The Lagrange multiplier, in cost for each second since `priced`. */
  private priceOfTime = 0;
  private priced = 0;

  constructor(
    private readonly city: City,
    private readonly traffic: Traffic,
    private readonly query: DriveQuery,
    private readonly isLong: boolean,
  ) {
    this.memory = memoryOf(city);
    this.timeToGo = query.tradeOffs && timePotentialOf(city);
    this.tolls = query.tollCosts && tollsFor(city, Barrier.car);
    this.forward = query.direction === FORWARD;
    this.graph = (this.forward ? forwardGraphOf : backwardGraphOf)(city);
    this.starts = query.sources.flatMap(({ spot }, index) => terminalsAt(city, spot, index, this.forward));
  }

  /** Exact among the drives that fall within a period of search time. */
  drivesTo(target: number, period: [SearchTime, SearchTime]): Drive[] {
    const { city, traffic, memory } = this;
    const { direction, sources, targets, cost, closures, costLimit, dueBy, tradeOffs } = this.query;
    this.closures = roadClosuresFor(city, closures, [...sources.map(({ spot }) => spot), targets[target]]);
    this.finishes = terminalsAt(city, targets[target], target, !this.forward);
    this.latest = tradeOffs?.deadline ?? Infinity;
    this.costLimit = dueBy ? dueBy[target] - sources[0].time + sources[0].cost : (costLimit ?? Infinity);
    memory.costToGo.setTarget(roadWeights(city, traffic, cost, direction, period), direction, this.finishes);
    if (tradeOffs) {
      const weights = roadWeights(city, traffic, BY_SECONDS, direction, [period[0], tradeOffs.deadline]);
      this.timeToGo!.setTarget(weights, direction, this.finishes);
    }
    this.priced = period[0];
    return (this.isLong && tradeOffs?.cheapestOnly ? undefined : this.search(0)) ?? this.relaxed();
  }

  /** Halves its way to the lowest price of time that gives a drive in time. */
  private relaxed(): Drive[] {
    const found: Drive[] = [];
    for (let [low, high] = [0, PRICES_OF_TIME.length]; low < high;) {
      const middle = (low + high) >> 1;
      const drives = this.search(PRICES_OF_TIME[middle] * this.query.cost.of(10, 1, 0))!;
      found.push(...drives);
      if (drives.length > 0) high = middle;
      else low = middle + 1;
    }
    return found.toSorted((a, b) => a.cost - b.cost).slice(0, 1);
  }

  /** Undefined if it ran out of labels, which it cannot with a price on time. */
  private search(priceOfTime: number, isNarrow = this.isLong): Drive[] | undefined {
    this.priceOfTime = priceOfTime;
    this.keepsParetoSets = this.query.tradeOffs !== undefined && priceOfTime === 0;
    const bandCost = BAND_SECONDS * (this.query.cost.of(10, 1, 0) + priceOfTime);
    const beam = isNarrow && !this.keepsParetoSets ? new Beam(bandCost) : undefined;
    let drives: Drive[] | undefined;
    try {
      this.setOff();
      drives = this.run(beam);
    } finally {
      this.forget();
    }
    // With no limit to explain it, the beam has led into roads that are shut.
    const isLost = drives?.length === 0 && beam?.isFull && Math.min(this.costLimit, this.latest) === Infinity;
    return isLost ? this.search(priceOfTime, false) : drives;
  }

  private ahead(terminal: Terminal): Metres {
    return metresBeyond(this.city, terminal, this.forward);
  }

  private tollOn(last: ArcIndex, arc: ArcIndex): number {
    return sum(this.tolls!.met(last, arc, this.forward).map((row) => this.query.tollCosts![row]));
  }

  // A drive queues at the end of every arc but its last, which a backward search meets first.
  // An arc that is only touched would add a queue for no distance, so it serves only for a drive that goes nowhere.
  private setOff(): void {
    const { forward, graph } = this;
    this.starts.forEach((start, i) => {
      const { arc } = start;
      const { time, cost: before } = this.query.sources[start.index];
      const cost = this.tolls ? before + this.tollOn(NONE, arc) : before;
      const states = forward ? [graph.startOf[arc]] : statesOn(this.city, graph, arc);
      if (!start.touches)
        for (const state of states) this.extend(~i, time, cost, state, arc, this.ahead(start), forward);
      this.finishes.forEach((finish, f) => {
        const metres = this.ahead(start) - this.ahead(finish);
        if (finish.arc === arc && metres >= 0) this.extend(~i, time, cost, ~f, arc, metres, false);
      });
    });
  }

  private run(beam?: Beam): Drive[] | undefined {
    const { forward, finishes, closures, tolls, keepsParetoSets, priceOfTime, priced } = this;
    const { labels, queue } = this.memory;
    const { states, turns, startOf } = this.graph;
    const { metres } = this.city.sections;
    const { direction, cost: measure, tradeOffs } = this.query;
    const drives: Drive[] = [];
    const mostLabels = keepsParetoSets && tradeOffs!.cheapestOnly ? (tradeOffs!.mostLabels ?? MOST_LABELS) : Infinity;
    const endsLocally = finishes.some(({ arc }) => isLocal(this.city, arc));
    while (queue.length > 0) {
      if (this.labelCount > mostLabels) return undefined;
      const key = queue.peekValue()!;
      const label = queue.pop()!;
      const node = labels.node[label];
      const time = labels.time[label];
      const cost = labels.cost[label];
      if (node < 0) {
        if (drives.length > 0 && time >= this.latest) continue;
        drives.push(this.driveOf(label));
        if (!tradeOffs || tradeOffs.cheapestOnly) break;
        this.latest = time;
        continue;
      }
      if (keepsParetoSets ? this.isBeaten(node, time, cost) : states[FIELDS * node + BEST] !== label) continue;
      states[FIELDS * node + BEST] = label;
      if (beam && !beam.admits(key - (cost + priceOfTime * (time - priced)))) continue;
      const first = states[FIELDS * node + FIRST_TURN];
      let end = states[FIELDS * (node + 1) + FIRST_TURN];
      if (!endsLocally) while (end > first && turns[end - 1] < 0) end--;
      // Where there is only one way on, the potential has nothing to decide: the key that led here is still a bound.
      const bound = end - first === 1 && !keepsParetoSets && !beam ? key : NO_BOUND;
      for (let i = first; i < end; i++) {
        const state = stateAfter(turns[i]);
        const arc = states[FIELDS * state + ARC];
        // The turn is from this state to that, or backward from that to this.
        const onto = forward ? arc : states[FIELDS * node + ARC];
        const turned = closures?.guarded[onto]
          ? closures.openAt(this.historyOf(forward ? node : state), onto, direction, time)
          : time;
        if (turned === Infinity) continue;
        let spent = turned > time ? cost + measure.ofWaiting * (turned - time) : cost;
        if (tolls?.isNear[sectionOf(arc)]) spent += this.tollOn(states[FIELDS * node + ARC], arc);
        if (!this.isBeaten(state, turned, spent))
          this.extend(label, turned, spent, state, arc, metres[sectionOf(arc)], true, bound);
        for (let f = 0; f < finishes.length; f++) {
          if (finishes[f].arc !== arc || finishes[f].touches || !(forward || state === startOf[arc])) continue;
          this.extend(label, turned, spent, ~f, arc, metres[sectionOf(arc)] - this.ahead(finishes[f]), !forward);
        }
      }
    }
    return drives;
  }

  /** A Pareto set's labels are settled cheapest first, so each must be earlier than the last. */
  private isBeaten(state: number, time: SearchTime, cost: number): boolean {
    const best = this.graph.states[FIELDS * state + BEST];
    if (best === NONE) return false;
    const { labels } = this.memory;
    return this.keepsParetoSets
      ? time >= labels.time[best]
      : cost + this.priceOfTime * (time - labels.time[best]) >= labels.cost[best];
  }

  private historyOf(state: number): number[] {
    return this.graph.histories[state] ?? [this.graph.states[FIELDS * state + ARC]];
  }

  /** Drives some metres of an arc on from a parent, and queues the label that results if it may matter. */
  private extend(
    parent: number,
    before: SearchTime,
    spent: number,
    node: number,
    arc: ArcIndex,
    metres: Metres,
    queues: boolean,
    bound = NO_BOUND,
  ): void {
    const { traffic, forward, memory } = this;
    const { direction, cost: measure } = this.query;
    const rank = node < 0 || bound !== NO_BOUND ? NONE : this.graph.states[FIELDS * node + RANK];
    const costToGo = rank === NONE ? 0 : memory.costToGo.from(rank);
    if (costToGo === Infinity) return;

    const share = metres === 0 ? 0 : metres / this.city.sections.metres[sectionOf(arc)];
    // A car sets off at the start of a forward search and at the end of a backward one, and only when its road is open.
    const setsOff = (forward ? parent : node) < 0 && metres > 0 && this.closures?.guarded[arc];
    const ready = setsOff && forward ? this.closures!.openAt([], arc, direction, before) : before;
    if (ready === Infinity) return;
    const entered = forward ? ready : traffic.entryTime(arc, -ready, share, queues);
    const running = share * traffic.runningSeconds(arc, entered);
    const queueing = queues ? traffic.queueSeconds(arc, entered) : 0;
    const driven = ready + running + queueing;
    const time = setsOff && !forward ? this.closures!.openAt([], arc, direction, driven) : driven;
    const cost =
      spent +
      costOn(this.city, measure, arc, metres, running, queueing) +
      measure.ofWaiting * (ready - before + (time - driven));
    if (time === Infinity || cost + costToGo > this.costLimit) return;
    if (node >= 0 && this.isBeaten(node, time, cost)) return;
    const timeToGo = this.timeToGo && rank !== NONE ? this.timeToGo.from(rank) : 0;
    if (time + timeToGo > this.latest) return;

    const { labels } = memory;
    const label = this.labelCount++;
    labels.node[label] = node;
    labels.parent[label] = parent;
    labels.time[label] = time;
    labels.cost[label] = cost;
    if (node >= 0 && !this.keepsParetoSets) this.graph.states[FIELDS * node + BEST] = label;
    const ofTime = this.priceOfTime && this.priceOfTime * (time - this.priced + timeToGo);
    memory.queue.push(label, Math.max(bound, cost + costToGo + ofTime));
  }

  private driveOf(label: number): Drive {
    const { labels } = this.memory;
    const { direction } = this.query;
    const finish = this.finishes[~labels.node[label]];
    const arcs = [finish.arc];
    let parent = labels.parent[label];
    for (; parent >= 0; parent = labels.parent[parent])
      arcs.push(this.graph.states[FIELDS * labels.node[parent] + ARC]);
    const [first, last] = inOrder(direction, [this.starts[~parent], finish]);
    return {
      source: this.starts[~parent].index,
      target: finish.index,
      time: labels.time[label],
      cost: labels.cost[label],
      stretches: stretchesOver(this.city, this.forward ? arcs.toReversed() : arcs, first.metres, last.metres),
    };
  }

  private forget(): void {
    const { labels, queue } = this.memory;
    for (let label = 0; label < this.labelCount; label++)
      if (labels.node[label] >= 0) this.graph.states[FIELDS * labels.node[label] + BEST] = NONE;
    queue.clear();
    if (this.labelCount > KEPT_LABELS) {
      for (const list of Object.values(labels)) list.length = 0;
      queue.shrink();
    }
    this.labelCount = 0;
  }
}

/** The drives to each target that can be reached, cheapest first. */
export function searchDrives(city: City, traffic: Traffic, query: DriveQuery): Drive[] {
  const { sources, targets, cost, dueBy, tradeOffs } = query;
  const start = Math.min(...sources.map(({ time }) => time));
  if (sources.length === 0 || (tradeOffs && tradeOffs.deadline < start)) return [];

  const pointOf = ({ section }: Spot): Point => city.junctions.point.at(city.sections.from[section]);
  const crowMetres = (from: Spot, to: Spot): Metres => metresBetween(pointOf(from), pointOf(to));
  const isFar = (target: Spot): boolean => sources.some(({ spot }) => crowMetres(spot, target) > LONG_DRIVE_METRES);
  const search = new DriveSearch(city, traffic, query, isRegion(city) && targets.some(isFar));

  const guess = (target: Spot): SearchTime =>
    Math.min(...sources.map(({ spot, time }) => time + crowMetres(spot, target) / CROW_METRES_PER_SECOND));
  const deadline = dueBy ? Math.max(...dueBy) : (query.deadline ?? tradeOffs?.deadline);
  const isQuickest = cost === BY_SECONDS && !tradeOffs && !dueBy;
  const end = isQuickest
    ? GETTING_GOING_SECONDS + Math.max(...targets.map(guess))
    : Math.max(start, Math.min(deadline ?? Infinity, start + DAY));

  return targets
    .flatMap((_, target) => {
      const drives = search.drivesTo(target, [start, end]);
      // A drive that outlasts the period may have been steered wrong, but the quickest is no later than it.
      return isQuickest && drives[0]?.time > end ? search.drivesTo(target, [start, drives[0].time]) : drives;
    })
    .toSorted((a, b) => a.cost - b.cost);
}
