/*
 * The timetable search that advice uses: RAPTOR (Delling, Pajor and Werneck) with a cost beside time.
 *
 * Round k finds the journeys of k rides. It scans, once, each lane that calls at a stop where the round
 * before left someone ready to board. Each stop keeps the labels that nothing beats on both time and cost;
 * when nothing costs anything that is one label, and this is plain RAPTOR.
 *
 * Backward, it reads the same lanes from the last call to the first, getting "on" where people get off.
 */
import { Call } from '../../city/timetable.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import { type Change, changesAt, type Walker, walkSeconds } from './changes.ts';
import { type Itinerary, rideOn } from './rides.ts';
import { type Lane, nextRun, type Schedule } from './schedule.ts';

export interface TransitCost {
  perRiddenMetre(pattern: number): number;
  perWalkedMetre: number;
  perChange: number;
}

export const TIME_ALONE: TransitCost = { perRiddenMetre: () => 0, perWalkedMetre: 0, perChange: 0 };

/** A stop, and the walk between it and the place that it serves. */
export interface Access {
  stop: number;
  metres: number;
}

interface Standing {
  /** In search time. */
  time: number;
  cost: number;
}

export interface TransitSource extends Standing {
  access: readonly Access[];
}

export interface TransitQuery {
  direction: Direction;
  walker: Walker;
  cost: TransitCost;
  sources: readonly TransitSource[];
  targets: readonly (readonly Access[])[];
  /** In search time. */
  deadline: number;
}

/** A way from a source to a target with at least one ride in it. */
export interface Passage extends Standing {
  source: number;
  target: number;
  itinerary: Itinerary;
  /** Before the first ride and after the last. */
  walkMetres: [number, number];
}

/** At a stop and able to get on. */
interface Ready extends Standing {
  stop: number;
  source: number;
  firstWalkMetres: number;
  after?: { alighted: Alighted; change: Change };
}

/** On a run. `time` is its place in the lane, and `cost` is as if it had been ridden from the lane's first call. */
interface Aboard extends Standing {
  ready: Ready;
  call: number;
}

/** Just off a run. It is kept apart from `Ready` because only it may be followed by a walk. */
interface Alighted extends Standing {
  stop: number;
  lane: Lane;
  aboard: Aboard;
  call: number;
}

function beaten(bag: readonly Standing[] | undefined, time: number, cost: number): boolean {
  if (bag) for (const other of bag) if (other.time <= time && other.cost <= cost) return true;
  return false;
}

/** The bag with a label that is not beaten in it, and without what that label beats. */
function including<Label extends Standing>(bag: readonly Label[] | undefined, label: Label): Label[] {
  const kept = bag ? bag.filter((other) => other.time < label.time || other.cost < label.cost) : [];
  kept.push(label);
  return kept;
}

/** For each target, every passage that no other beats on both time and cost; of equals, the one with fewest rides. */
export function searchTransit(schedule: Schedule, query: TransitQuery): Passage[] {
  const { city, lanes, visitsAt, visitLane, visitCall } = schedule;
  const { direction, walker, cost: measure, sources, targets, deadline } = query;
  const forward = direction === FORWARD;
  const [getOn, getOff] = inOrder(direction, [Call.board, Call.alight]);
  const offTimes = (forward ? city.timings.arrivals : city.timings.departures).values;

  const stopBags = <Label>(): (Label[] | undefined)[] => Array.from({ length: city.stops.count });
  const ready = stopBags<Ready>();
  const alighted = stopBags<Alighted>();
  const finished = targets.map((): (Standing & { last: Alighted; metres: number })[] => []);
  const exits = stopBags<{ target: number; metres: number }>();
  targets.forEach((access, target) => {
    for (const { stop, metres } of access) (exits[stop] ??= []).push({ target, metres });
  });

  const hopeless = (time: number, cost: number): boolean =>
    time > deadline || finished.every((bag) => beaten(bag, time, cost));

  let newlyReady: Ready[] = [];
  const offerReady = (label: Ready): void => {
    if (beaten(ready[label.stop], label.time, label.cost) || hopeless(label.time, label.cost)) return;
    ready[label.stop] = including(ready[label.stop], label);
    newlyReady.push(label);
  };

  const scan = (lane: Lane, firstCall: number, waiting: (Ready[] | undefined)[], newlyAlighted: Alighted[]): void => {
    const rate = direction * measure.perRiddenMetre(lane.pattern);
    let onBoard: Aboard[] = [];
    for (let call = firstCall; call >= 0 && call < lane.stops.length; call += direction) {
      const stop = lane.stops[call];
      const costHere = rate * lane.metres[call];
      if (lane.calls[call] & getOff) {
        for (const aboard of onBoard) {
          const run = lane.runs[direction * aboard.time];
          const time = direction * (run.start + offTimes[run.firstTime + call]);
          const cost = aboard.cost + costHere;
          if (beaten(alighted[stop], time, cost) || hopeless(time, cost)) continue;
          const label = { time, cost, stop, lane, aboard, call };
          alighted[stop] = including(alighted[stop], label);
          newlyAlighted.push(label);
        }
      }
      if (!(lane.calls[call] & getOn)) continue;
      for (const label of waiting[stop] ?? []) {
        const run = nextRun(city, lane, call, direction, label.time);
        const cost = label.cost - costHere;
        if (run < 0 || run === lane.runs.length || beaten(onBoard, direction * run, cost)) continue;
        onBoard = including(onBoard, { time: direction * run, cost, ready: label, call });
      }
    }
  };

  const walkOn = (label: Alighted): void => {
    for (const { target, metres } of exits[label.stop] ?? []) {
      const time = label.time + walkSeconds(walker, metres);
      const cost = label.cost + metres * measure.perWalkedMetre;
      if (time > deadline || beaten(finished[target], time, cost)) continue;
      finished[target] = including(finished[target], { time, cost, last: label, metres });
    }
    const { source, firstWalkMetres } = label.aboard.ready;
    for (const change of changesAt(city, walker, direction, label.stop)) {
      const cost = label.cost + change.metres * measure.perWalkedMetre + measure.perChange;
      const time = label.time + change.seconds;
      offerReady({ time, cost, stop: change.stop, source, firstWalkMetres, after: { alighted: label, change } });
    }
  };

  sources.forEach(({ access, time: start, cost: spent }, source) => {
    for (const { stop, metres } of access) {
      const [time, cost] = [start + walkSeconds(walker, metres), spent + metres * measure.perWalkedMetre];
      offerReady({ time, cost, stop, source, firstWalkMetres: metres, after: undefined });
    }
  });

  while (newlyReady.length > 0) {
    const waiting = stopBags<Ready>();
    const firstCalls = new Map<number, number>();
    for (const label of newlyReady) {
      if (!ready[label.stop]!.includes(label) || (waiting[label.stop] ??= []).push(label) > 1) continue;
      for (const visit of visitsAt.at(label.stop)) {
        const known = firstCalls.get(visitLane[visit]);
        if (known === undefined || direction * visitCall[visit] < direction * known) {
          firstCalls.set(visitLane[visit], visitCall[visit]);
        }
      }
    }
    newlyReady = [];
    const newlyAlighted: Alighted[] = [];
    for (const [lane, call] of firstCalls) scan(lanes[lane], call, waiting, newlyAlighted);
    for (const label of newlyAlighted) if (alighted[label.stop]!.includes(label)) walkOn(label);
  }

  return finished.flatMap((bag, target) =>
    bag.map(({ time, cost, last, metres }): Passage => {
      const { source, firstWalkMetres } = last.aboard.ready;
      const [before, after] = inOrder(direction, [firstWalkMetres, metres]);
      return { time, cost, source, target, itinerary: retrace(schedule, direction, last), walkMetres: [before, after] };
    }),
  );
}

function retrace(schedule: Schedule, direction: Direction, last: Alighted): Itinerary {
  const { rides, changes }: Itinerary = { rides: [], changes: [] };
  for (let label: Alighted | undefined = last; label; label = label.aboard.ready.after?.alighted) {
    const { lane, aboard } = label;
    const [fromCall, toCall] = inOrder(direction, [aboard.call, label.call]);
    rides.unshift(rideOn(schedule, lane, lane.runs[direction * aboard.time], fromCall, toCall));
    if (aboard.ready.after) changes.unshift(aboard.ready.after.change);
  }
  return { rides: inOrder(direction, rides), changes: inOrder(direction, changes) };
}
