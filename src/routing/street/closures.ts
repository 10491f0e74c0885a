/*
 * The streets that have hours, in the days around one moment. Someone who gets to a way while it is shut may wait for it
 * to open, which in the advice becomes setting off later. So leaving later never arrives earlier, and the searches stay exact.
 */
import { type Instant, localDay } from '../../calendar/clock.ts';
import { type City, derived, NONE } from '../../city/city.ts';
import { shutPeriods } from '../../city/closure-hours.ts';
import { append } from '../../city/lists.ts';
import { LruCache } from '../../city/lru-cache.ts';
import { arcEnd, arcStart, type Streets } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { Metres } from '../../quantities.ts';
import { type Direction, FORWARD, type SearchTime } from '../direction.ts';

/** Nobody waits for a way to open further off than this. */
const REACH_DAYS = 2;
/** Someone who has waited for a gate is not shut out by the last digits of their time. */
const ROUNDING_SECONDS = 1e-3;

/** A closure that lies on a walk or a cycle ride, and how far along. */
export interface Gate {
  closure: number;
  metres: Metres;
}

/** The closures of each junction and of each single arc. `isNear` marks the junctions that are at or beside any. */
export const closuresOf = derived(({ closures, junctions, sections }: Streets) => {
  const [atJunction, onArc] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const isNear = new Uint8Array(closures.count > 0 ? junctions.count : 0);
  for (const row of rowsOf(closures)) {
    const [junction, arcs] = [closures.junction[row], closures.arcs.at(row)];
    if (junction !== NONE) append(atJunction, junction, row);
    else if (arcs.length === 1) onArc.set(arcs[0], [...(onArc.get(arcs[0]) ?? []), row]);
    const near = junction === NONE ? [arcStart(sections, arcs[0]), arcEnd(sections, arcs[0])] : [junction];
    for (const each of near) isNear[each] |= closures.who[row];
  }
  return { atJunction, onArc, isNear };
});

const recentPeriods = derived<City, LruCache<Map<string, Instant[]>>>(() => new LruCache(3));

export class Closures {
  /** Nothing has been put off until a way opens, so every search so far would have gone the same without them. */
  isIdle = true;
  private readonly day: number;
  private readonly periods: Map<string, Instant[]>;

  constructor(
    private readonly city: City,
    near: Instant,
  ) {
    this.day = localDay(city.header.timeZone, near);
    this.periods = recentPeriods(city).get(String(this.day), () => new Map());
  }

  private periodsOf(closure: number): Instant[] {
    const { city, day, periods } = this;
    const hours = city.closures.hours.at(closure);
    if (!periods.has(hours)) {
      const edges = shutPeriods(hours, city.header, day - REACH_DAYS - 1, day + REACH_DAYS + 1);
      const beyond = (at: Instant): Instant => {
        const days = localDay(city.header.timeZone, at) - day;
        return Math.abs(days) > REACH_DAYS ? days * Infinity : at;
      };
      periods.set(hours, edges.map(beyond));
    }
    return periods.get(hours)!;
  }

  /** The time that a closure is in force for, if it is at some moment. Either end may be infinitely far off. */
  periodAt(closure: number, at: Instant): [from: Instant, to: Instant] | undefined {
    const edges = this.periodsOf(closure);
    for (let i = 0; i < edges.length && edges[i] - 1 + ROUNDING_SECONDS < at; i += 2)
      if (at < edges[i + 1] - ROUNDING_SECONDS) return [edges[i], edges[i + 1]];
    return undefined;
  }

  /** The first search time from this one on at which all of some closures are lifted. */
  openAt(closures: readonly number[], direction: Direction, time: SearchTime): number {
    for (let i = 0; i < closures.length && time < Infinity; i++) {
      const period = this.periodAt(closures[i], direction * time);
      if (!period) continue;
      this.isIdle = false;
      time = direction === FORWARD ? period[1] : 1 - period[0];
      i = -1;
    }
    return time;
  }

  /** The first whole search time from this one on at which to set off so as to find each gate open. */
  clearAt(gates: readonly Gate[], metresPerSecond: number, direction: Direction, time: SearchTime): number {
    for (let i = 0; i < gates.length && time < Infinity; i++) {
      const there = time + gates[i].metres / metresPerSecond;
      const wait = this.openAt([gates[i].closure], direction, there) - there;
      if (wait === 0) continue;
      time += Math.ceil(wait);
      i = -1;
    }
    return time;
  }
}

/** The same gates, as they come from the other end of the walk. */
export const turnedRound = (gates: readonly Gate[], metres: Metres): Gate[] =>
  gates.map((gate) => ({ closure: gate.closure, metres: Math.max(0, metres - gate.metres) }));
