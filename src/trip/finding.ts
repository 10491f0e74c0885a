/* Where on a journey someone is who has been out of view, or off it. Legs overlap, so how they move must bear it out. */
import { metresBetween, pointAlong } from '../city/geometry.ts';
import { isRide, isSteered, type Leg } from '../routing/advice/journey.ts';
import { lengthOf, matchOn, PASS_METRES, plannedTime } from './course.ts';
import { isBrisk, isFast, isRolling, isWalking, type Motion, slowSeconds, STANDING_SECONDS } from './motion.ts';
import { after, AT_METRES, beyond, isOn, RIDE_CORRIDOR_METRES, type View } from './tracking.ts';
import type { Spot } from './trip.ts';

interface Candidate extends Spot {
  gapMetres: number;
  isInVehicle: boolean;
}

export interface Finding {
  spot: Spot;
  isSure: boolean;
}

const WALKING_SECONDS = 15;
const WALKING_SPEED = 1.6;
/** It takes this long to tell that someone is not in a moving vehicle. */
const SETTLED_SECONDS = 15;
/** A walker this near a walk is on it, though by another street. */
const NEARBY_METRES = 400;
const FOLLOWING_SECONDS = 10;
const BACK_METRES = 200;
/** Someone who stands at their stop for this long is waiting there, and is not at the lights beside it. */
const WAITING_SECONDS = 35;
/** The plan would have had a second ride that came any sooner. */
const MOST_EARLY_SECONDS = 900;
const PARTING_SECONDS = 25;
const OVERSHOOT_METRES = 4000;

function candidatesOn(leg: Leg, i: number, { legs, seen, motion }: View): Candidate[] {
  const { fix, heading } = motion;
  const isSameRide = i === seen.leg && isRide(leg) && seen.phase === 'moving';
  const [from, to] = isSameRide ? [seen.metres - 200, seen.metres + 400 + 35 * (fix.at - seen.at)] : [];
  const match = matchOn(leg, fix.point, heading, from, to);
  const near = (spot: Spot, gapMetres: number): Candidate[] =>
    gapMetres <= AT_METRES + fix.accuracyMetres ? [{ ...spot, gapMetres, isInVehicle: false }] : [];
  const [toStart, toEnd] = [leg.path[0], leg.path.at(-1)!].map((point) => metresBetween(point, fix.point));
  const isAtStart = (i === 0 || leg.mode !== 'walk') && toStart <= AT_METRES + fix.accuracyMetres;
  const isAtEnd =
    (i === legs.length - 1 || (leg.mode === 'walk' && legs[i + 1].mode !== 'walk')) &&
    toEnd <= AT_METRES + fix.accuracyMetres;
  // The bus that they were seen on may be on a diversion.
  const isDiverted = isSameRide && isFast(motion) && match.metres < lengthOf(leg) - BACK_METRES;
  const isAlong =
    isOn(match, motion, isDiverted ? RIDE_CORRIDOR_METRES : undefined) &&
    !match.isAgainst &&
    (isRolling(motion) || !(isAtStart || isAtEnd));
  const { metres, gapMetres } = match;
  return [
    ...(isAtStart ? near({ leg: i, phase: 'waiting', metres: 0 }, toStart / 4) : []),
    ...(isAtEnd ? near(after(legs, i), toEnd / 4) : []),
    ...(isAlong ? [{ leg: i, phase: 'moving', metres, gapMetres, isInVehicle: leg.mode !== 'walk' } as const] : []),
  ];
}

/** The last leg that they can be on. A driver is still driving, unless out of view for long enough to have parked. */
function furthestLeg({ legs, seen, motion }: View, blindSeconds: number): number {
  const drive = legs.findIndex((leg, i) => i >= seen.leg && isSteered(leg));
  if (drive < 0 || isWalking(motion, 30)) return legs.length - 1;
  const leg = legs[drive];
  const toGo = plannedTime(leg, lengthOf(leg)) - plannedTime(leg, drive === seen.leg ? seen.metres : 0);
  return blindSeconds >= toGo / 2 + 45 ? legs.length - 1 : drive;
}

/** In metres of gap. People and vehicles are often late, seldom early, and hardly ever go back. */
function doubtOf({ leg, metres, gapMetres, phase }: Candidate, { legs, seen, glimpse, motion }: View): number {
  const isBehind =
    (leg === seen.leg && metres < seen.metres - BACK_METRES) || (glimpse?.phase === 'waiting' && leg < glimpse.leg);
  const late = motion.fix.at - plannedTime(legs[leg], metres);
  const isEarlyOk = phase === 'waiting' || leg === seen.leg;
  return (
    gapMetres +
    (late >= 0 ? Math.min(40, late / 30) : isEarlyOk ? 0 : Math.min(120, -late / 5)) +
    3 * leg +
    (isBehind ? 60 : 0)
  );
}

/** How long someone may stand on a line before they are taken not to be aboard. Less if they could have walked there. */
function patienceWith({ leg, metres }: Spot, { legs, seen, motion, hasMissed }: View, blindSeconds: number): number {
  const start = pointAlong(legs[seen.leg].path, seen.metres);
  if (metresBetween(start, motion.fix.point) > WALKING_SPEED * blindSeconds) return STANDING_SECONDS;
  if (hasMissed) return 0;
  const isOverdue = metres < 1000 && motion.fix.at - plannedTime(legs[leg], metres) > 240;
  return isOverdue ? SETTLED_SECONDS : STANDING_SECONDS / 2;
}

/** Going away from a ride's end: on beyond it, or back along its line, as a bus does from its terminus. */
function isLeaving(leg: Leg, motion: Motion): boolean {
  const { fix, trail } = motion;
  const earlier = trail.findLast(({ at }) => fix.at - at >= 6);
  if (!earlier) return false;
  const [before, now] = [earlier, fix].map(({ point }) => matchOn(leg, point));
  if (isOn(now, motion))
    return (
      matchOn(leg, fix.point, motion.heading).isAgainst &&
      isOn(before, motion) &&
      now.metres < before.metres - AT_METRES
    );
  const [was, is] = [earlier, fix].map(({ point }) => metresBetween(point, leg.to.point));
  return now.metres >= lengthOf(leg) - 300 && is > was && is > 150 && is < OVERSHOOT_METRES;
}

/** Off every leg: carried past a stop, or on foot near a later walk. */
function thereabouts(view: View, furthest: number): Spot | undefined {
  const { legs, seen, motion } = view;
  const { fix } = motion;
  const isToCome = (i: number): boolean => i >= seen.leg && i <= furthest;
  if (isFast(motion)) {
    if (view.isLongAstray) return undefined;
    const passed = legs.findLastIndex((leg, i) => isToCome(i) && isRide(leg) && fix.at >= leg.arrive - 120);
    if (passed < 0 || legs.some((leg, i) => isSteered(leg) && i >= seen.leg)) return undefined;
    const isPast = isLeaving(legs[passed], motion);
    return isPast ? beyond(legs, passed) : undefined;
  }
  if (!isWalking(motion, WALKING_SECONDS) && slowSeconds(motion) < STANDING_SECONDS) return undefined;
  // Someone who is still on their ride's line, well away from any walk, may be in a jam.
  const ride = view.glimpse && legs[view.glimpse.leg];
  const isHeldUp = ride && isRide(ride) && isOn(matchOn(ride, fix.point), motion, 0);
  const [nearest] = legs
    .flatMap((leg, i) => (isToCome(i) && leg.mode === 'walk' ? { leg: i, ...matchOn(leg, fix.point) } : []))
    .toSorted((a, b) => a.gapMetres - b.gapMetres);
  const isNear = nearest && nearest.leg > seen.leg && nearest.gapMetres <= (isHeldUp ? BACK_METRES : NEARBY_METRES);
  return isNear ? { leg: nearest.leg, phase: 'moving', metres: nearest.metres } : undefined;
}

/** A vehicle that is on a line may only be crossing it, or be on a later pass of a loop that touches this one. */
function hasFollowed(leg: Leg, metres: number, motion: Motion, corridor?: number): boolean {
  const earlier = motion.trail.findLast(({ at }) => motion.fix.at - at >= FOLLOWING_SECONDS);
  const match = earlier && matchOn(leg, earlier.point, undefined, metres - 600, metres);
  return motion.hasLeapt || (match !== undefined && isOn(match, motion, corridor) && match.metres < metres - AT_METRES);
}

/** A line that comes round again the same way is not known by its first few metres. The passes soon part, or else the likelier is taken. */
function hasOtherPass(leg: Leg, metres: number, motion: Motion): boolean {
  const { fix, heading, trail } = motion;
  const others = [
    matchOn(leg, fix.point, heading, metres + PASS_METRES),
    ...(metres > PASS_METRES ? [matchOn(leg, fix.point, heading, 0, metres - PASS_METRES)] : []),
  ].filter((other) => Math.abs(other.metres - metres) > PASS_METRES / 2);
  return fix.at - trail[0].at < PARTING_SECONDS && others.some((other) => isOn(other, motion) && !other.isAgainst);
}

export function foundAgain(view: View, blindSeconds: number): Finding | undefined {
  const { legs, seen, motion } = view;
  const furthest = furthestLeg(view, blindSeconds);
  const isAfoot = isWalking(motion, WALKING_SECONDS) || slowSeconds(motion) >= STANDING_SECONDS;
  const isRiding = (isFast(motion) || motion.hasLeapt || (blindSeconds > 0 && isBrisk(motion))) && !view.deniesRide;
  const wasIn = ({ leg }: Spot): boolean => leg === seen.leg && seen.phase === 'moving';
  const isPossible = (each: Candidate): boolean => {
    if (!each.isInVehicle) return !isFast(motion);
    if (!isRide(legs[each.leg])) return !isAfoot || each.leg <= seen.leg + 1;
    if (seen.phase === 'beyond' && blindSeconds === 0) return false;
    const isChangedOnto = each.leg > seen.leg && legs.slice(0, each.leg).some(isRide);
    if (isChangedOnto && motion.fix.at < plannedTime(legs[each.leg], each.metres) - MOST_EARLY_SECONDS) return false;
    // Nobody has boarded unseen who was never out of view.
    if (isRiding || blindSeconds === 0 || isWalking(motion, WALKING_SECONDS)) return isRiding;
    return slowSeconds(motion) < (wasIn(each) ? 2 * STANDING_SECONDS : patienceWith(each, view, blindSeconds));
  };
  const first = seen.leg + Number(seen.phase === 'beyond');
  const candidates = legs
    .flatMap((leg, i) => (i >= Math.min(first, legs.length - 1) && i <= furthest ? candidatesOn(leg, i, view) : []))
    .filter((each) => isPossible(each) && (each.leg >= first || each.phase === 'arrived'))
    .toSorted((a, b) => doubtOf(a, view) - doubtOf(b, view));
  if (candidates.length === 0) {
    const spot = blindSeconds > 0 || isRide(legs[seen.leg]) ? thereabouts(view, furthest) : undefined;
    return spot && { spot, isSure: true };
  }
  const [{ leg, phase, metres, isInVehicle }] = candidates;
  const isAlone = candidates.every((other) => other.isInVehicle === isInVehicle);
  const isSettled = slowSeconds(motion) >= SETTLED_SECONDS;
  const isUnchanged = leg === seen.leg && phase === seen.phase;
  // On a line, only speed shows a rider. On their own road, a driver or a cyclist is on that leg at any speed.
  const isUnderWay = isRide(legs[leg])
    ? isUnchanged && isRolling(motion) && !view.hasStrayed
    : leg <= seen.leg + 1 && !legs.slice(seen.leg, leg).some(isRide);
  const isUnproven =
    isInVehicle &&
    isRide(legs[leg]) &&
    blindSeconds > 0 &&
    (!hasFollowed(legs[leg], metres, motion, isUnchanged ? RIDE_CORRIDOR_METRES : undefined) ||
      hasOtherPass(legs[leg], metres, motion));
  if (isUnproven) return view.hasStrayed ? undefined : { spot: { leg, phase, metres }, isSure: false };
  const isAtStop = isRide(legs[leg]) && slowSeconds(motion) >= WAITING_SECONDS && blindSeconds >= STANDING_SECONDS;
  const isSure = isInVehicle
    ? isFast(motion) || (isAlone && (isRiding || isUnderWay))
    : isAfoot ||
      isAtStop ||
      (isSettled && (isUnchanged || (isAlone && blindSeconds > 0))) ||
      (isUnchanged && isAlone && motion.trail.length > 1);
  return isSure || blindSeconds > 0 ? { spot: { leg, phase, metres }, isSure } : undefined;
}
