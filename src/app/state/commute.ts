/* Which way someone with a daily journey is likely to be going. */
import { HOUR, type Instant, wallClock } from '../../calendar/clock.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';

/** Someone this near one end is there. */
const THERE_METRES = 1000;
/** With nothing else to go by, the way out is wanted between these times, and the way home at any other. */
const OUTWARD_HOURS = [3, 12];

interface Clues {
  home: Point;
  work: Point;
  here?: Point;
  /** The car is at a Park & Ride. */
  isParked: boolean;
  timeZone: string;
  now: Instant;
}

export function isHomeward({ home, work, here, isParked, timeZone, now }: Clues): boolean {
  const [fromHome, fromWork] = [home, work].map((end) => (here ? metresBetween(end, here) : Infinity));
  if (Math.min(fromHome, fromWork) <= THERE_METRES) return fromWork < fromHome;
  const hour = wallClock(timeZone, now).seconds / HOUR;
  return isParked || hour < OUTWARD_HOURS[0] || hour >= OUTWARD_HOURS[1];
}
