/* Where the traveller is supposed to be now. It is worked out afresh from what was last seen, so no guess outlives a position. */
import { derived } from '../city/city.ts';
import { metresBetween, type Point, pointAlong } from '../city/geometry.ts';
import { isLive, isRide, type Leg } from '../routing/advice/journey.ts';
import { lengthOf, plannedMetres, plannedTime } from './course.ts';
import { type Fix, STALE_SECONDS } from './motion.ts';
import type { Sighting, Spot, Trip } from './trip.ts';

export interface Progress extends Spot {
  /** Behind the plan. The clock carries on from there when positions stop. */
  lateSeconds: number;
  /** `glimpse` is a position that has yet to be borne out. While `looking`, this is where they were before the screen went off. */
  source: 'position' | 'glimpse' | 'clock' | 'looking';
  /** There is a good position, and it is not on the journey. */
  isOffRoute: boolean;
}

/** Buses run a little late; sooner than this, it may be about to come. */
export const MISSED_SECONDS = 90;
/** How long a phone is given to find itself when its screen comes back. */
const LOOKING_SECONDS = 20;
/** Someone who has never been nearer than this to a journey is only trying it out. */
const ELSEWHERE_METRES = 30_000;

export const fixOf = ({ motion, now }: Trip): Fix | undefined =>
  motion && now - motion.fix.at <= STALE_SECONDS ? motion.fix : undefined;

/** A ride keeps to its own times, however late or early the way to it was. */
function latenessOf(leg: Leg, { phase, metres }: Spot, at: number): number {
  if (phase === 'waiting') return isRide(leg) ? 0 : Math.max(0, at - leg.depart);
  return Math.round(at - plannedTime(leg, metres));
}

function byClock({ journey: { legs }, now, reportedMiss }: Trip, seen?: Sighting): Spot & { lateSeconds: number } {
  const start = seen?.leg ?? 0;
  let late = seen ? latenessOf(legs[start], seen, seen.at) : 0;
  if (seen?.phase === 'beyond' || seen?.phase === 'arrived') return { ...seen, lateSeconds: late };
  for (let i = start; i < legs.length; i++) {
    const leg = legs[i];
    if (isRide(leg)) {
      const isAboard = i === start && seen?.phase === 'moving';
      const readyAt = !seen ? -Infinity : i === start ? seen.at : legs[i - 1].arrive + late;
      // The clock cannot put someone on a ride that has gone, or that is not coming.
      const isOverdue = readyAt > leg.depart + (i === start && seen?.by === 'word' ? 0 : MISSED_SECONDS);
      const isLost = i === reportedMiss || leg.loss?.why === 'cancelled' || isOverdue;
      if (!isAboard && isLost) return { leg: i, phase: 'waiting', metres: 0, lateSeconds: 0 };
      if (!isAboard) late = Math.max(0, readyAt + (i === start ? MISSED_SECONDS : 0) - leg.depart);
      // The operator can see the vehicle when the phone cannot.
      else if (isLive(leg) && seen.by === 'position' && now - seen.at > 2 * MISSED_SECONDS) late = 0;
    }
    if (now - late >= leg.arrive) continue;
    const metres = Math.max(plannedMetres(leg, now - late), i === start ? (seen?.metres ?? 0) : 0);
    const hasBegun = now - late >= leg.depart || (i === start && seen?.phase === 'moving');
    const phase = hasBegun ? 'moving' : 'waiting';
    return { leg: i, phase, metres, lateSeconds: hasBegun || !isRide(leg) ? late : 0 };
  }
  return { leg: legs.length - 1, phase: 'arrived', metres: lengthOf(legs.at(-1)!), lateSeconds: late };
}

const START: Spot = { leg: 0, phase: 'waiting', metres: 0 };

export const progressOf = derived((trip: Trip): Progress => {
  const { journey, now, seen, glimpse, wokeAt } = trip;
  const fix = fixOf(trip);
  const isOffRoute = fix !== undefined && trip.strayedAt !== undefined && !glimpse;
  const from = ({ leg, phase, metres }: Spot, source: Progress['source'], lateSeconds: number): Progress => ({
    leg,
    phase,
    metres,
    lateSeconds,
    source,
    isOffRoute,
  });
  const held = (spot: Spot, source: Progress['source'], at: number): Progress =>
    from(spot, source, latenessOf(journey.legs[spot.leg], spot, at));

  if (seen?.phase === 'arrived') return held(seen, 'position', seen.at);
  if (!fix && wokeAt !== undefined && now - wokeAt < LOOKING_SECONDS && !trip.isLocationRefused)
    return held(seen ?? START, 'looking', seen?.at ?? now);
  if (fix && glimpse) return held(glimpse, 'glimpse', glimpse.at);
  if (fix && seen && !isOffRoute) return held(seen, 'position', seen.at);
  const isElsewhere = !seen && fix && metresBetween(fix.point, trip.origin.point) > ELSEWHERE_METRES;
  if (fix && !isElsewhere) {
    const spot = seen ?? START;
    // A bus on a diversion is still getting there, but someone on the wrong street is not.
    if (!isRide(journey.legs[spot.leg]) || spot.phase !== 'moving') return held(spot, 'position', now);
    const late = latenessOf(journey.legs[spot.leg], spot, seen!.at);
    return from({ ...spot, metres: plannedMetres(journey.legs[spot.leg], now - late) }, 'clock', late);
  }
  const supposed = byClock(trip, glimpse ?? seen);
  return from(supposed, 'clock', supposed.lateSeconds);
});

export function pointOf(trip: Trip): Point {
  const { leg, metres } = progressOf(trip);
  return pointAlong(trip.journey.legs[leg].path, metres);
}
