/* Waiting on the way, and the night. */
import { type Day, HOUR, type Instant, instantOf, localDay, MINUTE } from '../../../calendar/clock.ts';
import type { Seconds } from '../../../quantities.ts';
import type { Travel } from '../journey.ts';

/** Nobody would choose to wait this long at a stop. */
export const LONG_WAIT_SECONDS = HOUR;
/** A change with less than this to spare is tight. */
export const TIGHT_SECONDS = 4 * MINUTE;
/** By the wall clock. One day's travel ends and the next begins here, so a bus at 00:30 is the evening's. */
const DEAD_OF_NIGHT = 3 * HOUR;

export const travelDayOf = (timeZone: string, at: Instant): Day => localDay(timeZone, at - DEAD_OF_NIGHT);

/** By when a day's last services have finished. */
export const endOfNight = (timeZone: string, day: Day): Instant => instantOf(timeZone, day + 1, DEAD_OF_NIGHT + HOUR);

export interface Wait {
  seconds: Seconds;
  /** It is long, and in the small hours. */
  isOvernight: boolean;
}

/** Legs, or rides. */
type Parts = readonly Pick<Travel, 'depart' | 'arrive'>[];

/** Before each part but the first: for a ride, or for a gate to open. */
export function waitsOf(timeZone: string, parts: Parts): Wait[] {
  return parts.slice(1).map(({ depart: until }, i) => {
    const from = parts[i].arrive;
    const isOvernight =
      until - from >= LONG_WAIT_SECONDS && travelDayOf(timeZone, from - HOUR) < travelDayOf(timeZone, until + HOUR);
    return { seconds: until - from, isOvernight };
  });
}

export const strands = (timeZone: string, parts: Parts): boolean =>
  waitsOf(timeZone, parts).some(({ isOvernight }) => isOvernight);

export const longestWait = (timeZone: string, parts: Parts): number =>
  Math.max(0, ...waitsOf(timeZone, parts).map(({ seconds }) => seconds));
