/* "I'm on a bus": a trip that begins with no plan. A minute of movement shows the line, and the traveller says where to. */
import { type Instant, MINUTE } from '../calendar/clock.ts';
import { metresBetween } from '../city/geometry.ts';
import type { Journey } from '../routing/advice/journey.ts';
import type { Aboard } from '../routing/advice/legs/under-way.ts';
import { type Fix, VAGUE_METRES, withFix } from './motion.ts';
import { withWord } from './seeing.ts';
import { tripOf } from './step.ts';
import type { Trip } from './trip.ts';

export interface Boarding {
  track: Fix[];
  /** The rides that fit the track, the likeliest first. */
  guesses?: Aboard[];
  confirmed?: Aboard & { at: Instant };
}

export type BoardingEvent =
  | { type: 'fix'; fix: Fix }
  | { type: 'guesses'; guesses: Aboard[] }
  | { type: 'confirm'; guess?: Aboard }
  | { type: 'wake' };

const NEEDED_SECONDS = MINUTE;
const NEEDED_METRES = 150;
/** Any earlier, and they may not have been aboard. */
const KEPT_SECONDS = 2 * MINUTE;
const STEP_SECONDS = 5;
const MOST_FIXES = 200;
const CONFIRMED_SECONDS = 5 * MINUTE;

/** How much has been seen of the movement that it takes to know a line, from 0 to 1. */
export function shareSeen(track: readonly Fix[]): number {
  const [first, last] = [track.at(0), track.at(-1)];
  if (!first || !last) return 0;
  return Math.min(1, (last.at - first.at) / NEEDED_SECONDS, metresBetween(first.point, last.point) / NEEDED_METRES);
}

const isSameSign = (a: Aboard, b: Aboard): boolean =>
  a.leg.line.name === b.leg.line.name && a.leg.headsign === b.leg.headsign;

/** `recognise` is a track whose rides are wanted, as a `guesses` event. */
export function stepBoarding(
  before: Boarding,
  event: BoardingEvent,
  now: Instant,
): { boarding: Boarding; recognise?: Fix[] } {
  const { track, confirmed } = before;
  switch (event.type) {
    case 'fix': {
      const { fix } = event;
      if (fix.accuracyMetres > VAGUE_METRES || fix.at - (track.at(-1)?.at ?? -Infinity) < STEP_SECONDS)
        return { boarding: before };
      // While the bus stands in a queue, how it got there is still wanted.
      const recent = track.findLastIndex(
        ({ at, point }) => fix.at - at > KEPT_SECONDS && metresBetween(point, fix.point) >= NEEDED_METRES,
      );
      const boarding = { ...before, track: [...track.slice(Math.max(0, recent, track.length - MOST_FIXES)), fix] };
      return { boarding, recognise: shareSeen(boarding.track) === 1 ? boarding.track : undefined };
    }
    case 'guesses': {
      const same = confirmed && event.guesses.find((guess) => isSameSign(guess, confirmed));
      return { boarding: { track, guesses: event.guesses, confirmed: same ? { ...same, at: now } : confirmed } };
    }
    case 'confirm':
      return { boarding: { ...before, confirmed: event.guess && { ...event.guess, at: now } } };
    case 'wake': {
      const isCurrent = now - (confirmed?.at ?? track.at(-1)?.at ?? -Infinity) <= CONFIRMED_SECONDS;
      return { boarding: isCurrent ? before : { track: [] } };
    }
  }
}

/** `journey` begins with the ride that was confirmed. */
export function tripAboard(journey: Journey, to: string, now: Instant, fix?: Fix): Trip {
  const trip = tripOf(journey, `stop:${journey.legs[0].from.stopId}`, to, now);
  return withWord({ ...trip, motion: fix && withFix(undefined, fix) }, { leg: 0, phase: 'moving' });
}
