/*
 * When a closure holds. A pack has this as text, a clause to a line. The first clause whose hours include a moment says
 * whether the way is shut then, and if none does it is open:
 *
 *   open PH
 *   shut Mo-Fr 07:00-19:00 AND Apr-Oct
 */
import { getTimes } from 'suncalc';
import { type Day, DAY, HOUR, type Instant, instantOf, offsetSeconds, wallClock } from '../calendar/clock.ts';
import { type Almanac, parseOpeningHours, type Span } from '../calendar/opening-hours.ts';
import { derived, type Header } from './city.ts';
import { centreOf } from './geometry.ts';
import { LruCache } from './lru-cache.ts';
import { isBankHoliday } from './nation.ts';

export interface Clause {
  isShut: boolean;
  /** Each is in the syntax of `opening_hours`, and all must hold. */
  conditions: string[];
}

export const ALWAYS = '24/7';

export const hoursText = (clauses: readonly Clause[]): string =>
  clauses.map(({ isShut, conditions }) => `${isShut ? 'shut' : 'open'} ${conditions.join(' AND ')}`).join('\n');

export const clausesIn = (text: string): Clause[] =>
  text.split('\n').map((line) => ({ isShut: line.startsWith('shut '), conditions: line.slice(5).split(' AND ') }));

/** For something that is shut outside its `opening_hours`. */
export const shutOutside = (openingHours: string): string =>
  hoursText([
    { isShut: false, conditions: [openingHours] },
    { isShut: true, conditions: [ALWAYS] },
  ]);

export const openingHoursOf = (text: string): string => clausesIn(text)[0].conditions[0];

type Where = Pick<Header, 'timeZone' | 'bounds'>;

function almanacOf(where: Where): Almanac {
  const [lon, lat] = centreOf(where.bounds);
  return {
    isHoliday: (day) => isBankHoliday(where, day),
    secondsOf(event, day) {
      const noon = instantOf(where.timeZone, day, 12 * HOUR);
      const times = getTimes(new Date(1000 * noon), lat, lon);
      const time = times[event];
      // Far enough north, some days have no such moment.
      if (!time) return (event === 'dawn' || event === 'sunrise') !== Boolean(times.alwaysDown) ? 0 : DAY;
      return 60 * Math.round(time.getTime() / 60_000) + offsetSeconds(where.timeZone, noon) - day * DAY;
    },
  };
}

const recentDaylight = derived<Where, LruCache<number[]>>(() => new LruCache(2));

/** Between dusk and dawn. */
export function isDarkAt(where: Where, at: Instant): boolean {
  const { day, seconds } = wallClock(where.timeZone, at);
  const [dawn, dusk] = recentDaylight(where).get(String(day), () =>
    (['dawn', 'dusk'] as const).map((event) => almanacOf(where).secondsOf(event, day)),
  );
  return seconds < dawn || seconds >= dusk;
}

/** When a way is shut on some days: `| from to | from to | …`, in order and apart. */
export function shutPeriods(text: string, where: Where, firstDay: Day, lastDay: Day): Instant[] {
  const almanac = almanacOf(where);
  const spansOf = (condition: string): Span[] => {
    const hours = parseOpeningHours(condition);
    const spans: Span[] = [];
    for (let day = firstDay - 1; day <= lastDay; day++)
      for (const [from, to] of hours?.spansOn(day, almanac) ?? []) spans.push([day * DAY + from, day * DAY + to]);
    return spans;
  };
  const clauses = clausesIn(text).map(({ isShut, conditions }) => ({ isShut, spans: conditions.map(spansOf) }));
  const isShutAt = (wall: number): boolean =>
    clauses.find(({ spans }) => spans.every((each) => each.some(([from, to]) => from <= wall && wall < to)))?.isShut ??
    false;

  const [start, end] = [firstDay * DAY, (lastDay + 1) * DAY];
  const moments = clauses.flatMap(({ spans }) => spans.flat(2)).filter((wall) => wall > start && wall < end);
  const edges: number[] = [];
  for (const wall of [start, ...moments].toSorted((a, b) => a - b))
    if (isShutAt(wall) !== (edges.length % 2 === 1)) edges.push(wall);
  if (edges.length % 2 === 1) edges.push(end);
  return edges.map((wall) => instantOf(where.timeZone, 0, wall));
}
