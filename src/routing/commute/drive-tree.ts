/* The quickest drives between one spot and everywhere: the drive search with no target, in either direction of time. */
import FlatQueue from 'flatqueue';
import { NONE } from '../../city/city.ts';
import type { Spot } from '../../city/snap.ts';
import { sectionOf } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import type { Context } from '../advice/searching/context.ts';
import { FORWARD, inOrder, type SearchTime } from '../direction.ts';
import { roadClosuresFor } from '../street/road-closures.ts';
import {
  ARC,
  backwardGraphOf,
  FIELDS,
  FIRST_TURN,
  forwardGraphOf,
  stateAfter,
  statesOn,
} from '../street/search-graph.ts';
import { type Stretch, stretchesOver } from '../street/stretch.ts';
import { metresBeyond, type Terminal, terminalsAt } from '../street/terminals.ts';

export type DriveTree = (spot: Spot) => { time: SearchTime; stretches: Stretch[] } | undefined;

export function driveTree(
  { city, traffic, direction, closures: hours }: Context,
  root: Spot,
  start: SearchTime,
): DriveTree {
  const forward = direction === FORWARD;
  const graph = (forward ? forwardGraphOf : backwardGraphOf)(city);
  const { states, turns, startOf, histories } = graph;
  const closures = roadClosuresFor(city, hours, [root]);
  const arcOf = (state: number): ArcIndex => states[FIELDS * state + ARC];
  const lengthOf = (arc: ArcIndex): Metres => city.sections.metres[sectionOf(arc)];
  const ahead = (terminal: Terminal): Metres => metresBeyond(city, terminal, forward);

  // By state, at the far end of its arc: a parent is a state, or ~i for starts[i]. And by arc, on turning onto it.
  const [times, parents] = [
    new Float64Array(states.length / FIELDS).fill(Infinity),
    new Int32Array(states.length / FIELDS),
  ];
  const [turnTimes, turnedFrom] = [new Float64Array(startOf.length).fill(Infinity), new Int32Array(startOf.length)];
  const queue = new FlatQueue<number>();

  const driven = (arc: ArcIndex, before: SearchTime, metres: Metres, queues: boolean, setsOff: boolean): SearchTime => {
    const waits = setsOff && metres > 0 && closures?.guarded[arc];
    const ready = waits && forward ? closures.openAt([], arc, direction, before) : before;
    if (ready === Infinity) return ready;
    const share = metres === 0 ? 0 : metres / lengthOf(arc);
    const entered = forward ? ready : traffic.entryTime(arc, -ready, share, queues);
    const time =
      ready + share * traffic.runningSeconds(arc, entered) + (queues ? traffic.queueSeconds(arc, entered) : 0);
    return waits && !forward ? closures.openAt([], arc, direction, time) : time;
  };
  const reach = (state: number, time: SearchTime, parent: number): void => {
    if (time >= times[state]) return;
    [times[state], parents[state]] = [time, parent];
    queue.push(state, time);
  };

  const starts = terminalsAt(city, root, 0, forward);
  starts.forEach((terminal, i) => {
    const { arc, touches } = terminal;
    for (const state of touches ? [] : forward ? [startOf[arc]] : statesOn(city, graph, arc))
      reach(state, driven(arc, start, ahead(terminal), forward, forward), ~i);
  });
  while (queue.length > 0) {
    const [time, from] = [queue.peekValue()!, queue.pop()!];
    if (time > times[from]) continue;
    for (let i = states[FIELDS * from + FIRST_TURN]; i < states[FIELDS * (from + 1) + FIRST_TURN]; i++) {
      const state = stateAfter(turns[i]);
      const arc = arcOf(state);
      const [before, onto] = forward ? [from, arc] : [state, arcOf(from)];
      const turned = closures?.guarded[onto]
        ? closures.openAt(histories[before] ?? [arcOf(before)], onto, direction, time)
        : time;
      if (turned < turnTimes[arc] && (forward || state === startOf[arc]))
        [turnTimes[arc], turnedFrom[arc]] = [turned, from];
      if (turned < times[state]) reach(state, driven(arc, turned, lengthOf(arc), true, false), from);
    }
  }

  return (spot) => {
    let best: { time: SearchTime; parent: number; finish?: Terminal } = { time: Infinity, parent: NONE };
    for (const finish of terminalsAt(city, spot, 0, !forward)) {
      const { arc } = finish;
      const offer = (time: SearchTime, parent: number): unknown =>
        time < best.time && (best = { time, parent, finish });
      starts.forEach((terminal, i) => {
        const metres = ahead(terminal) - ahead(finish);
        if (terminal.arc === arc && metres >= 0) offer(driven(arc, start, metres, false, true), ~i);
      });
      if (!finish.touches && turnTimes[arc] < best.time)
        offer(driven(arc, turnTimes[arc], lengthOf(arc) - ahead(finish), !forward, !forward), turnedFrom[arc]);
    }
    let { parent } = best;
    if (!best.finish) return undefined;
    const arcs = [best.finish.arc];
    for (; parent >= 0; parent = parents[parent]) arcs.push(arcOf(parent));
    const [first, last] = inOrder(direction, [starts[~parent], best.finish]);
    return {
      time: best.time,
      stretches: stretchesOver(city, forward ? arcs.toReversed() : arcs, first.metres, last.metres),
    };
  };
}
