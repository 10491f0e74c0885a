/* From one sighting to the next, for someone who has been in view all the while. Nobody changes vehicle without stopping. */
import { metresBetween } from '../city/geometry.ts';
import { isRide, type Leg, type RideLeg } from '../routing/advice/journey.ts';
import { lastHopStart, lengthOf, type Match, matchOn } from './course.ts';
import { isBrisk, isFast, isRolling, isWalking, type Motion, slowSeconds } from './motion.ts';
import type { Sighting, Spot } from './trip.ts';

export interface View {
  legs: Leg[];
  seen: Sighting;
  motion: Motion;
  glimpse?: Sighting;
  /** The positions before this one were off the journey; and they have been told so. */
  hasStrayed: boolean;
  isLongAstray: boolean;
  hasMissed: boolean;
  deniesRide?: boolean;
}

/** This near a place is at it, and this near a path is on it, before any allowance for the position's own error. */
export const AT_METRES = 20;
export const ON_PATH_METRES = 35;
/** A timetable's line on the map is only roughly where the vehicle goes. */
export const RIDE_CORRIDOR_METRES = 200;
const CAR_PARK_METRES = 250;
/** A vehicle has gone no further than this by the time that it is seen to have left. */
const PULLING_AWAY_METRES = 400;
/** Nobody gets out of one vehicle and is away in another in less. */
const CHANGE_SECONDS = 60;

/** The start of the leg after this one, or the destination. */
export function after(legs: Leg[], leg: number): Spot {
  if (leg === legs.length - 1) return { leg, phase: 'arrived', metres: lengthOf(legs[leg]) };
  return { leg: leg + 1, phase: legs[leg + 1].mode === 'walk' ? 'moving' : 'waiting', metres: 0 };
}

export const beyond = (legs: Leg[], leg: number): Spot => ({ leg, phase: 'beyond', metres: lengthOf(legs[leg]) });

const gapToEnd = ({ path }: Leg, { fix }: Motion): number => metresBetween(path.at(-1)!, fix.point);

/** How near a place counts as at it. A vague position is given little benefit of the doubt, as what follows is hard to undo. */
const reachOf = ({ fix }: Motion): number => AT_METRES + Math.min(fix.accuracyMetres, 20) / 2;

export const isOn = (match: Match, { fix }: Motion, metres = ON_PATH_METRES): boolean =>
  match.gapMetres <= metres + fix.accuracyMetres;

/** Near where they last were, so that a path that comes round again is not taken for its other pass. */
function matchAhead(leg: Leg, { seen, motion }: View): Match {
  const { fix, heading } = motion;
  const reach = 80 + (leg.mode === 'walk' ? 4 : 35) * (fix.at - seen.at);
  const near = matchOn(leg, fix.point, heading, seen.metres - 80, seen.metres + reach);
  if (isOn(near, motion) && !near.isAgainst) return near;
  // A driver may take a short cut, but a bus goes all the way round its loop.
  const anywhere = matchOn(
    leg,
    fix.point,
    heading,
    0,
    isRide(leg) ? seen.metres + reach + PULLING_AWAY_METRES : Infinity,
  );
  const isBorneOut = leg.mode === 'walk' || heading !== undefined;
  return isBorneOut && isOn(anywhere, motion, AT_METRES) && !anywhere.isAgainst ? anywhere : near;
}

/** People only get off at stops. A jam that is crept through at a walker's pace begins anywhere. */
function hasWalkedFromStop(leg: RideLeg, motion: Motion): boolean {
  const { trail, slowSince } = motion;
  const slowed = trail.find(({ at }) => at >= slowSince)!;
  const isAtStop = slowed === trail[0] || leg.calls.some(({ point }) => metresBetween(point, slowed.point) <= 60);
  return isAtStop && isWalking(motion, 45);
}

function aboard(leg: RideLeg, view: View): Spot | undefined {
  const { legs, seen, motion, hasStrayed } = view;
  const [match, gap, length] = [matchAhead(leg, view), gapToEnd(leg, motion), lengthOf(leg)];
  const isEnding = match.metres > Math.max(lastHopStart(leg), length - 150);
  if (isEnding && !isRolling(motion)) {
    const hasStopped = gap <= reachOf(motion);
    if (hasStopped || isWalking(motion, isOn(match, motion, 0) ? 30 : 15)) return after(legs, seen.leg);
  }
  const wasEnding = seen.metres > length - 60 && !view.isLongAstray;
  if (wasEnding && gap > 100 + motion.fix.accuracyMetres && (isRolling(motion) || motion.hasLeapt))
    return beyond(legs, seen.leg);
  const isAfoot = isOn(match, motion) ? hasWalkedFromStop(leg, motion) : isWalking(motion, 30);
  const hasGotOff = isAfoot || (hasStrayed && !isFast(motion) && !motion.hasLeapt);
  if (hasGotOff || !isOn(match, motion, RIDE_CORRIDOR_METRES)) return undefined;
  return { leg: seen.leg, phase: 'moving', metres: match.metres };
}

function onWheels(leg: Leg, view: View): Spot | undefined {
  const { legs, seen, motion } = view;
  const [match, gap] = [matchAhead(leg, view), gapToEnd(leg, motion)];
  const isAtEnd = gap <= ON_PATH_METRES && match.metres > lengthOf(leg) - 100;
  // A car stands at lights too, so anywhere but at the very end its driver must be seen to walk.
  const hasParked =
    (isAtEnd && (leg.mode === 'cycle' || seen.leg === legs.length - 1 || slowSeconds(motion) >= 15)) ||
    (gap <= CAR_PARK_METRES && (isWalking(motion, 24) || slowSeconds(motion) >= 180));
  if (hasParked) return after(legs, seen.leg);
  const isWrongWay = match.isAgainst && match.metres < seen.metres;
  return isOn(match, motion) && !isWrongWay ? { leg: seen.leg, phase: 'moving', metres: match.metres } : undefined;
}

/** Someone who was on foot is now in a vehicle: the next one, or the one that they only seemed to have left. */
function carriedOff({ legs, seen, motion, hasMissed }: View): Spot | undefined {
  const { fix, heading } = motion;
  const next = legs.findIndex(({ mode }, i) => i >= seen.leg && mode !== 'walk' && seen.phase !== 'arrived');
  const last = legs.findLastIndex(({ mode }, i) => mode !== 'walk' && (i < seen.leg || seen.phase === 'arrived'));
  const mayBeSame = last >= 0 && gapToEnd(legs[last], motion) <= PULLING_AWAY_METRES;
  const isTooSoon = mayBeSame && seen.gotOutAt !== undefined && fix.at - seen.gotOutAt < CHANGE_SECONDS;
  const back =
    last >= 0 ? matchOn(legs[last], fix.point, heading, lengthOf(legs[last]) - 2 * PULLING_AWAY_METRES) : undefined;
  const isShort =
    back && !back.isAgainst && isOn(back, motion, AT_METRES) && back.metres < lengthOf(legs[last]) - AT_METRES;
  if (next >= 0) {
    const leg = legs[next];
    const match = matchOn(leg, fix.point, heading);
    const fits = isOn(match, motion) && !match.isAgainst;
    const isDue =
      isRide(leg) && isRide(legs[last] ?? leg) && !(hasMissed && isTooSoon) && fix.at >= leg.depart - CHANGE_SECONDS;
    const isStillAboard = isShort && isRide(legs[last]);
    const wasAtOwn = !isRide(leg) && seen.leg === next;
    if (fits && (isDue || !(isTooSoon || (isStillAboard && seen.gotOutAt === undefined && !wasAtOwn))))
      return { leg: next, phase: 'moving', metres: match.metres };
    if (!isRide(leg) && !isTooSoon && !isShort) return { leg: next, phase: 'moving', metres: 0 };
    // A stop may stand back from the road, so a vehicle that has just left it is given time to join its line.
    if (isRide(leg) && !isStillAboard && metresBetween(leg.from.point, fix.point) <= 150) return seen;
  }
  if (isShort || (mayBeSame && !isRide(legs[last]))) return { leg: last, phase: 'moving', metres: back!.metres };
  if (!mayBeSame) return undefined;
  return gapToEnd(legs[last], motion) <= 100 ? seen : beyond(legs, last);
}

function onFoot(leg: Leg, view: View): Spot | undefined {
  const { legs, seen, motion } = view;
  if (seen.phase === 'arrived' && (leg.mode !== 'walk' || gapToEnd(leg, motion) <= 2 * reachOf(motion))) return seen;
  // Someone who strolls from their stop is still waiting for the same ride.
  if (isRide(leg)) return view.hasStrayed && metresBetween(leg.from.point, motion.fix.point) > 150 ? undefined : seen;
  const match = matchAhead(leg, view);
  const isAtEnd =
    gapToEnd(leg, motion) <= reachOf(motion) && (match.metres > lengthOf(leg) - 50 || !isOn(match, motion, 0));
  if (isAtEnd && leg.mode === 'walk') return after(legs, seen.leg);
  const isYetToLeave = seen.phase === 'waiting' && match.metres < (leg.mode === 'car' ? 100 : ON_PATH_METRES);
  if (isYetToLeave && isOn(match, motion, leg.mode === 'car' ? CAR_PARK_METRES : ON_PATH_METRES)) return seen;
  if (isOn(match, motion)) return { leg: seen.leg, phase: 'moving', metres: match.metres };
  return seen.phase === 'arrived' ? seen : undefined;
}

function isGoingFrom({ from }: RideLeg, { fix, trail }: Motion): boolean {
  const [was, is] = [trail.findLast(({ at }) => fix.at - at >= 6) ?? fix, fix].map(({ point }) =>
    metresBetween(from.point, point),
  );
  return is > 60 || (is > 2 * AT_METRES && is > was + AT_METRES);
}

/** Undefined if they are not where the last sighting could have led. */
export function carriedOn(view: View): Spot | undefined {
  const { legs, seen, motion } = view;
  const leg = legs[seen.leg];
  if (seen.phase === 'beyond') return undefined;
  if (seen.phase === 'moving' && leg.mode !== 'walk') return isRide(leg) ? aboard(leg, view) : onWheels(leg, view);
  // People run to a stop, and seldom from one.
  const isLeavingStop = isRide(leg) && isBrisk(motion) && isGoingFrom(leg, motion);
  const isCarried = (isFast(motion) || motion.hasLeapt || isLeavingStop) && !view.deniesRide;
  return isCarried ? carriedOff(view) : onFoot(leg, view);
}
