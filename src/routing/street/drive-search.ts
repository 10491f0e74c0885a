/*
 * Time-dependent A* over the turn graph, in either direction of time.
 *
 * A label is a way of getting to the far end of an arc: the end of its queue when searching forward, its
 * start when searching backward. Labels leave the queue cheapest first. Normally the first at each state is
 * the only one kept. With `tradeOffs`, a dearer one is kept too if it is earlier than all before it.
 */
import FlatQueue from 'flatqueue';
import { type City, NONE } from '../../city/city.ts';
import { metresBetween, pointAlong } from '../../city/geometry.ts';
import { junctionAt, type Spot } from '../../city/snap.ts';
import { arcEnd, arcsLeaving, arcStart, Barrier, opposite, sectionOf, sectionPath } from '../../city/streets.ts';
import type { Traffic } from '../../environment/traffic.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import { metresOnArc, type Stretch, stretchesOver } from './stretch.ts';
import { turnGraphOf } from './turn-graph.ts';

/** What a drive should have least of. */
export interface DriveCost {
  of(metres: number, runningSeconds: number, queueSeconds: number): number;
  /** No metre of any road costs less. */
  leastPerMetre: number;
}

export interface DriveSource {
  spot: Spot;
  /** In search time, like every time here. */
  time: number;
  cost: number;
}

export interface DriveQuery {
  direction: Direction;
  sources: readonly DriveSource[];
  targets: readonly Spot[];
  cost: DriveCost;
  costLimit?: number;
  /** With a deadline, find every drive by then that no other beats on both cost and time. */
  tradeOffs?: { deadline: number; cheapestOnly?: boolean };
}

export interface Drive {
  /** Positions in the query's lists. */
  source: number;
  target: number;
  time: number;
  cost: number;
  /** In the order that they are driven. */
  stretches: Stretch[];
}

/** A source or a target, on one of the arcs that pass it. */
interface Terminal {
  index: number;
  arc: number;
  metres: number;
  /** True if the spot is a junction, and this arc leads into it for a car setting off or out of it for one pulling up. */
  touches: boolean;
}

/** `setsOff` says whether the car sets off from the spot or pulls up at it. */
function terminalsAt(city: City, spot: Spot, index: number, setsOff: boolean): Terminal[] {
  const junction = junctionAt(city, spot);
  if (junction === undefined || city.junctions.barrier[junction] & Barrier.car) {
    return [2 * spot.section, 2 * spot.section + 1].map((arc) => ({
      index,
      arc,
      metres: metresOnArc(city, spot, arc),
      touches: false,
    }));
  }
  return Array.from(arcsLeaving(city).at(junction)).flatMap((arc) => [
    { index, arc, metres: 0, touches: !setsOff },
    { index, arc: opposite(arc), metres: city.sections.metres[sectionOf(arc)], touches: setsOff },
  ]);
}

/** The drives to each target that can be reached, cheapest first. */
export function searchDrives(city: City, traffic: Traffic, query: DriveQuery): Drive[] {
  const { direction, sources, targets, cost: measure, costLimit = Infinity, tradeOffs } = query;
  const { junctions, sections } = city;
  const { arcOf, startOf, statesOf, next, previous } = turnGraphOf(city);
  const forward = direction === FORWARD;
  const onward = forward ? next : previous;
  const deadline = tradeOffs?.deadline ?? Infinity;

  const usable = ({ arc }: Terminal): boolean => startOf[arc] !== NONE;
  const starts = sources.flatMap(({ spot }, index) => terminalsAt(city, spot, index, forward)).filter(usable);
  const finishes = targets.flatMap((spot, index) => terminalsAt(city, spot, index, !forward)).filter(usable);
  const hasFinish = new Uint8Array(startOf.length);
  for (const { arc } of finishes) hasFinish[arc] = 1;

  const goal = targets.length === 1 && pointAlong(sectionPath(city, targets[0].section), targets[0].alongMetres);
  const costToGo = (arc: number): number => {
    if (!goal) return 0;
    const junction = forward ? arcEnd(sections, arc) : arcStart(sections, arc);
    return 0.999 * measure.leastPerMetre * metresBetween(junctions.point.at(junction), goal);
  };

  // A node is a state, or ~i for finishes[i]. A parent is a label, or ~i for starts[i].
  const labels = { node: [] as number[], parent: [] as number[], time: [] as number[], cost: [] as number[] };
  const queue = new FlatQueue<number>();
  const cheapest = new Float64Array(arcOf.length).fill(Infinity);
  const earliest = new Float64Array(arcOf.length).fill(Infinity);

  /** Drives some metres of an arc on from a parent, and queues the label that results if it may matter. */
  const extend = (parent: number, node: number, arc: number, metres: number, queues: boolean): void => {
    const before = parent < 0 ? sources[starts[~parent].index].time : labels.time[parent];
    const share = metres === 0 ? 0 : metres / sections.metres[sectionOf(arc)];
    const entered = forward ? before : traffic.entryTime(arc, -before, share, queues);
    const running = share * traffic.runningSeconds(arc, entered);
    const queueing = queues ? traffic.queueSeconds(arc, entered) : 0;
    const time = before + running + queueing;
    const spent = parent < 0 ? sources[starts[~parent].index].cost : labels.cost[parent];
    const cost = spent + measure.of(metres, running, queueing);
    if (time > deadline) return;
    if (node >= 0) {
      if (tradeOffs ? time >= earliest[node] : cost >= cheapest[node]) return;
      cheapest[node] = cost;
    }
    const atLeast = node >= 0 ? cost + costToGo(arc) : cost;
    if (atLeast > costLimit) return;
    queue.push(labels.node.push(node) - 1, atLeast);
    labels.parent.push(parent);
    labels.time.push(time);
    labels.cost.push(cost);
  };

  // A drive queues at the end of every arc but its last, which a backward search meets first.
  // An arc that is only touched would add a queue for no distance, so it serves only for a drive that goes nowhere.
  const ahead = ({ arc, metres }: Terminal): number => (forward ? sections.metres[sectionOf(arc)] - metres : metres);
  starts.forEach((start, i) => {
    const { arc } = start;
    const states = forward ? [startOf[arc]] : statesOf.at(arc);
    if (!start.touches) for (const state of states) extend(~i, state, arc, ahead(start), forward);
    finishes.forEach((finish, f) => {
      if (finish.arc === arc && ahead(finish) <= ahead(start)) extend(~i, ~f, arc, ahead(start) - ahead(finish), false);
    });
  });

  const driveOf = (label: number): Drive => {
    const finish = finishes[~labels.node[label]];
    const arcs = [finish.arc];
    let parent = labels.parent[label];
    for (; parent >= 0; parent = labels.parent[parent]) arcs.push(arcOf[labels.node[parent]]);
    const [first, last] = inOrder(direction, [starts[~parent], finish]);
    return {
      source: starts[~parent].index,
      target: finish.index,
      time: labels.time[label],
      cost: labels.cost[label],
      stretches: stretchesOver(city, inOrder(direction, arcs.toReversed()), first.metres, last.metres),
    };
  };

  const drives: Drive[] = [];
  const earliestAtTarget = targets.map(() => Infinity);
  const wantsMore = (): boolean => (tradeOffs && !tradeOffs.cheapestOnly) || earliestAtTarget.includes(Infinity);
  while (queue.length > 0) {
    const label = queue.pop()!;
    const node = labels.node[label];
    const time = labels.time[label];
    if (node < 0) {
      const { index } = finishes[~node];
      if (tradeOffs ? time >= earliestAtTarget[index] : earliestAtTarget[index] < Infinity) continue;
      earliestAtTarget[index] = time;
      drives.push(driveOf(label));
      if (wantsMore()) continue;
      break;
    }
    if (tradeOffs ? time >= earliest[node] : labels.cost[label] > cheapest[node]) continue;
    earliest[node] = time;
    for (let i = onward.starts[node]; i < onward.starts[node + 1]; i++) {
      const state = onward.values[i];
      const arc = arcOf[state];
      const metres = sections.metres[sectionOf(arc)];
      if (tradeOffs || earliest[state] === Infinity) extend(label, state, arc, metres, true);
      if (!hasFinish[arc] || !(forward || state === startOf[arc])) continue;
      finishes.forEach((finish, f) => {
        if (finish.arc === arc && !finish.touches) extend(label, ~f, arc, metres - ahead(finish), !forward);
      });
    }
  }
  return drives;
}
