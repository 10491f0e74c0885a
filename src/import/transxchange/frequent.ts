/* A journey that stands for many. */
import { HOUR } from '../../calendar/clock.ts';
import { type Repeat, runsBetween, singleRun } from '../draft.ts';
import type { Journey } from './journey.ts';

/**
 * Some files write out every run of a frequent service and give each the whole frequency. For each journey
 * that has one, this is when the next like it leaves, so that no run is counted twice.
 */
export function nextDepartures(journeys: readonly Journey[]): Map<Journey, number> {
  const latest = new Map<string, Journey>();
  const next = new Map<Journey, number>();
  for (const journey of journeys
    .filter(({ frequency }) => frequency)
    .toSorted((a, b) => a.departSeconds - b.departSeconds)) {
    const { serviceRef, lineRef, patternRef, profile, shiftDays, frequency } = journey;
    const key = JSON.stringify([serviceRef, lineRef, patternRef, profile, shiftDays, frequency]);
    if (latest.has(key)) next.set(latest.get(key)!, journey.departSeconds);
    latest.set(key, journey);
  }
  return next;
}

/** A frequency's end is its last departure. */
export function repeatsOf({ departSeconds, frequency }: Journey, nextSeconds = Infinity): Repeat[] {
  if (!frequency) return [singleRun(departSeconds)];
  const { endSeconds, headwaySeconds, secondsPastTheHour, isExact } = frequency;
  if (headwaySeconds) {
    const until = Math.min(endSeconds + 1, nextSeconds - headwaySeconds / 2);
    return [runsBetween(departSeconds, Math.max(departSeconds + 1, until), headwaySeconds, isExact)];
  }
  const until = Math.min(endSeconds + 1, nextSeconds);
  const hourly = [...new Set(secondsPastTheHour)]
    .map((past) => departSeconds + ((past - (departSeconds % HOUR) + HOUR) % HOUR || HOUR))
    .filter((start) => start < until)
    .map((start) => runsBetween(start, until, HOUR, true));
  return [singleRun(departSeconds), ...hourly];
}
