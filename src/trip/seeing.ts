/* What a position, or the traveller's own word, adds to what has been seen. */
import { metresBetween } from '../city/geometry.ts';
import { isRide } from '../routing/advice/journey.ts';
import { lengthOf, matchOn } from './course.ts';
import { foundAgain } from './finding.ts';
import { type Fix, isEcho, isRolling, STALE_SECONDS, VAGUE_METRES, withFix } from './motion.ts';
import { fixOf, progressOf } from './progress.ts';
import { AT_METRES, carriedOn, type View } from './tracking.ts';
import type { Sighting, Spot, Stage, Trip } from './trip.ts';

/** Someone may only seem to have arrived, as when their bus stands at the stop and then carries them on. */
const SETTLING_SECONDS = 150;

export const isOver = ({ seen, now }: Trip): boolean =>
  seen?.phase === 'arrived' && (seen.by === 'word' || now - seen.at > SETTLING_SECONDS);

/** Someone who has never been seen may be anywhere. */
const unseen = ({ now }: Trip): Sighting => ({ leg: 0, phase: 'waiting', metres: 0, at: now, by: 'position' });

export function sighted(trip: Trip, seen: Sighting): Trip {
  return { ...trip, seen, glimpse: undefined, strayedAt: undefined, blindSeconds: 0 };
}

export function withPosition(before: Trip, fix: Fix): Trip {
  if (fix.accuracyMetres > VAGUE_METRES || isOver(before)) return before;
  if (before.motion && isEcho(before.motion, fix)) return { ...before, motion: { ...before.motion, echoAt: fix.at } };
  const { legs } = before.journey;
  const motion = withFix(before.motion, fix);
  const seen = before.seen ?? unseen(before);
  const silence = fix.at - (before.motion?.fix.at ?? before.seen?.at ?? Math.min(fix.at, before.journey.depart));
  const hasStayed = before.motion !== undefined && metresBetween(before.motion.fix.point, fix.point) <= AT_METRES;
  const isBroken =
    !before.seen || (motion.trail.length === 1 && !hasStayed && (seen.by === 'position' || silence > STALE_SECONDS));
  const blindSeconds = before.blindSeconds + (isBroken && motion.trail.length === 1 ? Math.max(1, silence) : 0);
  const deniesRide = before.deniesRide && isRolling(motion);
  const trip: Trip = { ...before, motion, blindSeconds, deniesRide, wokeAt: undefined, isLocationRefused: false };

  const view: View = {
    legs,
    seen,
    motion,
    glimpse: before.glimpse,
    hasStrayed: before.strayedAt !== undefined,
    isLongAstray: before.trouble?.kind === 'astray',
    hasMissed: before.trouble?.kind === 'missed',
    deniesRide,
  };
  const followed = blindSeconds === 0 ? carriedOn(view) : undefined;
  const found = followed ? { spot: followed, isSure: true } : foundAgain(view, blindSeconds);
  if (!found) return { ...trip, glimpse: undefined, strayedAt: before.strayedAt ?? fix.at };

  const isInVehicle = ({ leg, phase }: Spot): boolean => legs[leg].mode !== 'walk' && phase === 'moving';
  const { leg, phase, metres } = found.spot;
  const gotOutAt = !followed || isInVehicle(followed) ? undefined : isInVehicle(seen) ? fix.at : seen.gotOutAt;
  const at = phase === 'arrived' && seen.phase === 'arrived' ? seen.at : fix.at;
  const sighting: Sighting = { leg, phase, metres, at, by: 'position', gotOutAt };
  if (!found.isSure) return { ...trip, glimpse: sighting };
  const isPastMiss =
    trip.reportedMiss !== undefined && (leg > trip.reportedMiss || (leg === trip.reportedMiss && phase === 'moving'));
  return { ...sighted(trip, sighting), reportedMiss: isPastMiss ? undefined : trip.reportedMiss };
}

/** How far along a leg someone is put who is still on it when the clock says that it is over. */
const OVERRUN_SHARE = 0.7;

/** The traveller knows which leg they are on. How far along it is for their position to say, or else the clock. */
export function withWord(trip: Trip, { leg, phase }: Stage): Trip {
  const [own, fix, supposed] = [trip.journey.legs[leg], fixOf(trip), progressOf(trip)];
  const isOverrun = supposed.leg > leg || supposed.phase === 'arrived';
  const byClock = isOverrun ? OVERRUN_SHARE * lengthOf(own) : supposed.leg === leg ? supposed.metres : 0;
  const metres = phase === 'waiting' ? 0 : fix ? matchOn(own, fix.point, trip.motion!.heading).metres : byClock;
  const isAfoot = own.mode === 'walk' || phase !== 'moving';
  return {
    ...sighted(trip, { leg, phase, metres, at: trip.now, by: 'word' }),
    deniesRide: isAfoot && fix !== undefined && isRolling(trip.motion!),
    reportedMiss: undefined,
    trouble: undefined,
    wokeAt: undefined,
  };
}

/** How far someone who is waiting for a ride has wandered from its stop. */
export function metresFromStop(trip: Trip): number {
  const [{ leg, phase }, fix] = [progressOf(trip), fixOf(trip)];
  const ride = trip.journey.legs[leg];
  if (!fix || !isRide(ride) || phase !== 'waiting' || isRolling(trip.motion!)) return 0;
  const metres = metresBetween(ride.from.point, fix.point);
  return metres > 60 + fix.accuracyMetres ? metres : 0;
}
