/* How long each road of a drive really took. */
import type { Instant } from '../calendar/clock.ts';
import { pathMetres } from '../city/geometry.ts';
import { sum } from '../city/lists.ts';
import type { CarLeg } from '../routing/advice/journey.ts';
import type { Change, Effect, Trip } from './trip.ts';

/** Where along a drive the car was seen, and when. */
export type Track = [metres: number, at: Instant][];

/** `hour` is of the week, and `expected` is the seconds that the city's model gave. */
export interface Timing {
  road: string;
  hour: number;
  expected: number;
  observed: number;
}

const MARK_METRES = 100;
/** A longer time between two marks was an errand, or the phone asleep. */
const LONGEST_GAP_SECONDS = 300;
const SHORTEST_DRIVE_SECONDS = 120;

/** The first mark is some way from the start, so that waiting to set off is not timed. */
export const withMark = (track: Track, metres: number, at: Instant): Track =>
  metres >= (track.at(-1)?.[0] ?? 0) + MARK_METRES ? [...track, [metres, at]] : track;

/** None, if too little of the drive was seen. */
export function timingsOf({ roads = [], path }: Pick<CarLeg, 'roads' | 'path'>, track: Track): Timing[] {
  const scale = pathMetres(path) / sum(roads.map(({ metres }) => metres));
  const timings = roads.map(({ name, hour }): Timing => ({ road: name, hour, expected: 0, observed: 0 }));
  track.slice(1).forEach(([to, at], i) => {
    const [from, before] = track[i];
    if (at - before > LONGEST_GAP_SECONDS) return;
    let end = 0;
    const shares = roads.map(({ metres, seconds }) => {
      const length = scale * metres;
      end += length;
      return length && (seconds * Math.max(0, Math.min(to, end) - Math.max(from, end - length))) / length;
    });
    const expected = sum(shares);
    shares.forEach((share, road) => {
      timings[road].expected += share;
      timings[road].observed += share && ((at - before) * share) / expected;
    });
  });
  const seen = timings.filter(({ expected }) => expected > 0);
  return sum(seen.map(({ expected }) => expected)) < SHORTEST_DRIVE_SECONDS ? [] : seen;
}

/** What a drive that is over, or is about to be replaced, has taught. */
export function lessonOf({ journey, track }: Trip): Effect[] {
  const leg = journey.legs.find((each) => each.mode === 'car');
  const timings = leg && track ? timingsOf(leg, track) : [];
  return timings.length > 0 ? [{ type: 'drive-timed', at: track![0][1], timings }] : [];
}

export function timeDrive(trip: Trip): Change {
  const { journey, seen, track } = trip;
  if (seen?.by !== 'position') return [trip];
  if (journey.legs[seen.leg].mode === 'car' && seen.phase === 'moving')
    return [{ ...trip, track: withMark(track ?? [], seen.metres, seen.at) }];
  return track ? [{ ...trip, track: undefined }, ...lessonOf(trip)] : [trip];
}
