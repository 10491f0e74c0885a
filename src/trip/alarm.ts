/* When to say that the next stop is the one. A guess may sound too, as a guess, and never uses up the real alarm. */
import { metresBetween } from '../city/geometry.ts';
import { isRide, type RideLeg } from '../routing/advice/journey.ts';
import { callMetres, lastHopStart, lengthOf, matchOn, stopsToGo } from './course.ts';
import { ECHO_SECONDS, isBrisk, isFast, isRolling, type Motion } from './motion.ts';
import { fixOf, progressOf } from './progress.ts';
import { type Change, once, type Trip } from './trip.ts';

/** Further past a stop than a wild position could put a vehicle that stands at it. */
const CLEAR_METRES = 120;
/** A guess waits until this much of the last hop should be over, as a vehicle is more often held up than early. */
const GUESS_SHARE = 0.25;
/** After this much, they may well be off already. */
const LATE_GUESS_SHARE = 0.7;

/** A last hop that is shorter than this is over before anyone could reach the door. */
const SHORT_HOP_METRES = 180;
/** It is too late to tell someone who is this near, and they may be leaving the stop and not coming to it. */
const TOO_LATE_METRES = 20;

/** Someone who got off a stop early walks the same way, so it takes the speed of a vehicle, and two positions that agree. */
function hasLeftLastStop(leg: RideLeg, metres: number, motion: Motion): boolean {
  const { fix, trail, heading } = motion;
  const [start, length] = [lastHopStart(leg), lengthOf(leg)];
  const hasJumped = fix.at - (motion.echoAt ?? -Infinity) < ECHO_SECONDS && length - metres > SHORT_HOP_METRES;
  if (hasJumped || metres > length - TOO_LATE_METRES) return false;
  if (motion.hasLeapt) return metres > start + Math.min(CLEAR_METRES, (length - start) / 3);
  const before = trail.at(-2);
  // Someone may run after a bus, but not once they have been seen on it. A very short ride never gets faster than they do.
  const isCarried = leg.calls.length > 0 ? isRolling : length < SHORT_HOP_METRES ? isBrisk : isFast;
  if (!before || !isCarried(motion)) return false;
  const [earlier, latest] = [before, fix].map(({ point }) => matchOn(leg, point, heading, metres - 300, metres + 50));
  // A vehicle that has just stood still is leaving the stop. Any other may yet be pulling in, with a position that is ahead of it.
  const hasStood = trail.some(({ at, speed }) => fix.at - at < 30 && speed !== undefined && speed < 1);
  const doubt = Math.min((hasStood ? 0 : fix.accuracyMetres) + latest.gapMetres, (length - start) / 2);
  const isNearer = metresBetween(fix.point, leg.to.point) < metresBetween(before.point, leg.to.point);
  const isComing =
    latest.metres > earlier.metres && !latest.isAgainst && (isNearer || latest.gapMetres <= fix.accuracyMetres);
  return isComing && stopsToGo(leg, Math.min(earlier.metres, metres - doubt)) === 1;
}

/** A short last hop is over before a pace has been kept up. So for someone who was aboard, one burst along it will do. */
function hasPulledAway(leg: RideLeg, { fix, trail, echoAt = -Infinity }: Motion): boolean {
  const earlier = trail.findLast(({ at }) => fix.at - at >= 4);
  if (!earlier || fix.speed !== undefined || fix.at - echoAt < ECHO_SECONDS) return false;
  const [from, to] = [earlier, fix].map(({ point }) => matchOn(leg, point, undefined, lastHopStart(leg) - 50).metres);
  return to - from >= Math.max(25, 4 * (fix.at - earlier.at)) && to > lastHopStart(leg) + 25;
}

/** In the open, positions come back sooner than this. Until then, someone may have got off early unseen. */
const TUNNEL_SECONDS = 150;

/** The clock is gone by for someone who was seen aboard, who went underground, or who is never seen at all. */
function mayGuess({ seen, glimpse, motion, wokeAt, now }: Trip, index: number, leg: RideLeg): boolean {
  if (!seen) return !motion;
  const isStillOn = now - seen.at >= TUNNEL_SECONDS || seen.metres > lastHopStart(leg);
  const wasAboard = seen.leg === index && seen.phase === 'moving' && isStillOn;
  const wentUnder = (leg.mode === 'metro' || leg.mode === 'rail') && wokeAt === undefined;
  return !glimpse && (wasAboard || wentUnder || (seen.by === 'word' && !motion));
}

export function soundAlarm(trip: Trip): Change {
  const { leg: index, phase, metres, source, isOffRoute } = progressOf(trip);
  const leg = trip.journey.legs[index];
  if (!isRide(leg) || phase === 'arrived' || phase === 'beyond') return [trip];
  const [key, guessKey] = [`off ${leg.to.stopId}`, `guess ${leg.to.stopId}`];
  const stops = stopsToGo(leg, metres);
  // An alarm that turns out to have been early must sound again.
  const wasEarly = source === 'position' && !isOffRoute && (phase === 'waiting' || stops > 2);
  if (wasEarly && (trip.said.includes(key) || trip.said.includes(guessKey)))
    return [{ ...trip, said: trip.said.filter((each) => each !== key && each !== guessKey) }];
  if (phase !== 'moving' || trip.trouble?.leg === index || isOffRoute) return [trip];

  const isShort = leg.calls.length > 0 && lengthOf(leg) - lastHopStart(leg) < SHORT_HOP_METRES;
  const isNear =
    stops === 2 && lengthOf(leg) - metres < 2 * SHORT_HOP_METRES && metres > callMetres(leg, leg.calls.length - 1) + 60;
  if (isShort && isNear && source === 'position' && isFast(trip.motion!))
    return once(trip, key, { type: 'alarm', cue: { code: 'get-off-soon', stop: leg.to.name } });
  if (stops > 1) return [trip];

  const cue = { code: 'get-off', stop: leg.to.name, isGuess: source === 'clock' } as const;
  const wasAboard = trip.seen?.leg === index && trip.seen.phase === 'moving' && fixOf(trip) !== undefined;
  if (isShort && wasAboard && hasPulledAway(leg, trip.motion!)) return once(trip, key, { type: 'alarm', cue });
  if (source === 'position')
    return hasLeftLastStop(leg, metres, trip.motion!) ? once(trip, key, { type: 'alarm', cue }) : [trip];
  const share = (metres - lastHopStart(leg)) / (lengthOf(leg) - lastHopStart(leg));
  const isDue = share >= GUESS_SHARE && (share <= LATE_GUESS_SHARE || !trip.motion);
  const isGuessed = source === 'clock' && isDue && !trip.said.includes(key) && trip.strayedAt === undefined;
  return isGuessed && mayGuess(trip, index, leg) ? once(trip, guessKey, { type: 'alarm', cue }) : [trip];
}
