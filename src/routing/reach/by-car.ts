/* Everywhere that a car can get to within a limit: Dijkstra's algorithm on the turn graph, with no goal to steer for. */
import FlatQueue from 'flatqueue';
import { HOUR, type Instant } from '../../calendar/clock.ts';
import { type City, NONE } from '../../city/city.ts';
import type { Spot } from '../../city/snap.ts';
import { sectionOf } from '../../city/streets.ts';
import type { Traffic } from '../../environment/traffic.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { FORWARD } from '../direction.ts';
import type { Closures } from '../street/closures.ts';
import { costOn, type DriveCost } from '../street/drive-costs.ts';
import { roadClosuresFor } from '../street/road-closures.ts';
import { terminalsAt } from '../street/terminals.ts';
import { type StateIndex, turnGraphOf } from '../street/turn-graph.ts';

/** Waiting for a road to open emits nothing, but what lies behind it is not within reach. */
const LONGEST_WAIT_SECONDS = HOUR;

/** Gives the least cost of a drive to any spot. That is exact up to the limit; beyond it, too high or Infinity. */
export function drivesFrom(
  city: City,
  traffic: Traffic,
  streetHours: Closures,
  from: Spot,
  at: Instant,
  measure: DriveCost,
  limit: number,
): (to: Spot) => number {
  const { metres: lengths } = city.sections;
  const { arcOf, startOf, next, histories } = turnGraphOf(city);
  const closures = roadClosuresFor(city, streetHours, [from]);
  /** When a car gets onto an arc, and what it has spent by then. */
  const entering = (state: StateIndex, arc: ArcIndex, time: Instant, cost: number): [Instant, number] => {
    const open = closures?.guarded[arc]
      ? closures.openAt(state === NONE ? [] : (histories[state] ?? [arcOf[state]]), arc, FORWARD, FORWARD * time)
      : time;
    return open - time > LONGEST_WAIT_SECONDS ? [time, Infinity] : [open, cost + measure.ofWaiting * (open - time)];
  };
  // By state, at the end of its queue; and by arc, for the cheapest drive onto its start.
  const leftCost = new Float64Array(arcOf.length).fill(Infinity);
  const leftTime = new Float64Array(arcOf.length);
  const enteredCost = new Float64Array(startOf.length).fill(Infinity);
  const enteredTime = new Float64Array(startOf.length);
  const queue = new FlatQueue<number>();

  const running = (arc: ArcIndex, metres: Metres, entered: Instant): number =>
    metres === 0 ? 0 : (metres / lengths[sectionOf(arc)]) * traffic.runningSeconds(arc, entered);
  const drive = (state: StateIndex, metres: Metres, entered: Instant, spent: number): void => {
    const moving = running(arcOf[state], metres, entered);
    const queueing = traffic.queueSeconds(arcOf[state], entered);
    const cost = spent + costOn(city, measure, arcOf[state], metres, moving, queueing);
    if (cost > limit || cost >= leftCost[state]) return;
    leftCost[state] = cost;
    leftTime[state] = entered + moving + queueing;
    queue.push(state, cost);
  };

  const starts = terminalsAt(city, from, 0, true);
  for (const { arc, metres, touches } of starts)
    if (!touches) drive(startOf[arc], lengths[sectionOf(arc)] - metres, ...entering(NONE, arc, at, 0));
  while (queue.length > 0) {
    const cost = queue.peekValue()!;
    const state = queue.pop()!;
    if (cost > leftCost[state]) continue;
    for (let i = next.starts[state]; i < next.starts[state + 1]; i++) {
      const arc = arcOf[next.values[i]];
      const [entered, spent] = entering(state, arc, leftTime[state], cost);
      if (spent < enteredCost[arc]) {
        enteredCost[arc] = spent;
        enteredTime[arc] = entered;
      }
      drive(next.values[i], lengths[sectionOf(arc)], entered, spent);
    }
  }

  const pullingUp = (arc: ArcIndex, metres: Metres, entered: Instant): number =>
    costOn(city, measure, arc, metres, running(arc, metres, entered), 0);
  return (to) => {
    let least = Infinity;
    for (const { arc, metres, touches } of terminalsAt(city, to, 0, false)) {
      if (!touches && enteredCost[arc] < least)
        least = Math.min(least, enteredCost[arc] + pullingUp(arc, metres, enteredTime[arc]));
      const start = starts.find((each) => each.arc === arc && each.metres <= metres);
      if (start) least = Math.min(least, pullingUp(arc, metres - start.metres, at));
    }
    return least;
  };
}
