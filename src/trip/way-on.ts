/* Taking up another way on, for a trip that is in trouble. */
import { MINUTE } from '../calendar/clock.ts';
import { joinPaths, splitPath } from '../city/geometry.ts';
import { isRide, isSteered, type Journey, type RideLeg } from '../routing/advice/journey.ts';
import { driveHomeOf, isDriving, rideUnder, stageOf } from './asking.ts';
import { carFor } from './car.ts';
import { callMetres, lengthOf, matchOn, plannedTime, stopsToGo } from './course.ts';
import { lessonOf } from './drive-timing.ts';
import { isFast, isRolling } from './motion.ts';
import { expected, withLegs } from './outlook.ts';
import { fixOf, progressOf } from './progress.ts';
import { sighted } from './seeing.ts';
import { isOn } from './tracking.ts';
import type { Change, Sighting, Trip } from './trip.ts';
import { startsAboard, warn } from './warning.ts';

/** `seen` is where the traveller is on the new journey, if that is known. */
function adopted(trip: Trip, journey: Journey, seen?: Sighting): Change {
  const next: Trip = {
    ...trip,
    journey,
    seen,
    glimpse: undefined,
    strayedAt: undefined,
    blindSeconds: 0,
    trouble: undefined,
    reportedMiss: undefined,
    track: undefined,
    car: journey.legs.some(isSteered) ? carFor(journey) : trip.car,
  };
  return [next, ...lessonOf(trip)];
}

/** A way on starts at a stop near the traveller, who may be short of it. So it is given back the stops before. */
function resumed(current: RideLeg, own: RideLeg, metres: number): RideLeg {
  const stops = [current.from, ...current.calls];
  const gapTo = (i: number): number =>
    stops[i].stopId === own.from.stopId ? Math.abs(callMetres(current, i) - metres) : Infinity;
  const joint = stops.reduce((best, _, i) => (gapTo(i) < gapTo(best) ? i : best), 0);
  if (joint === 0) return own;
  const late = own.depart - plannedTime(current, callMetres(current, joint));
  return {
    ...own,
    metres: own.metres + callMetres(current, joint),
    from: current.from,
    depart: current.depart + late,
    scheduledDepart: current.scheduledDepart ?? current.depart,
    calls: [...current.calls.slice(0, joint).map((call) => ({ ...call, arrive: call.arrive + late })), ...own.calls],
    path: joinPaths([splitPath(current.path, callMetres(current, joint))[0], own.path]),
  };
}

/** With the whole of the ride that the traveller is on. */
function wayOnAboard(trip: Trip, current: RideLeg): Journey {
  const { wayOn } = trip.trouble!;
  const own = resumed(current, wayOn!.legs[0] as RideLeg, progressOf(trip).metres);
  return { ...wayOn!, depart: own.depart, legs: wayOn!.legs.with(0, own) };
}

export function followWayOn(trip: Trip): Change {
  const wayOn = trip.trouble?.wayOn;
  if (!wayOn) return [trip];
  const [fix, current] = [fixOf(trip), rideUnder(trip)];
  const seen = { leg: 0, at: trip.now, by: 'word' } as const;
  if (!startsAboard(trip)) return adopted(trip, wayOn, { ...seen, phase: 'waiting', metres: 0 });
  if (current)
    return adopted(trip, wayOnAboard(trip, current), { ...seen, phase: 'moving', metres: progressOf(trip).metres });
  const metres = fix ? matchOn(wayOn.legs[0], fix.point, trip.motion!.heading).metres : 0;
  return adopted(trip, wayOn, { ...seen, phase: 'moving', metres });
}

export function withAdvice(before: Trip, id: number, found?: Journey): Change {
  if (!before.trouble || id !== before.asked?.id) return [before];
  const { journey } = before;
  const [home, { leg }] = [driveHomeOf(before), progressOf(before)];
  const joined = (legs: Journey['legs']): Journey => withLegs({ ...journey, legs: [] }, legs);
  const wayOn = found && home >= 0 ? joined([...found.legs, ...journey.legs.slice(home)]) : found;
  const trouble = { ...before.trouble, wayOn, isHopeless: !wayOn };
  const [trip, ...effects] = warn({ ...before, trouble });
  if (!wayOn || !isDriving(trip)) return [trip, ...effects];

  // A driver cannot tap, so is given the later ride, or else the drive all the way.
  if (wayOn.legs.some(isSteered) && home < 0) {
    const [driving, ...lessons] = adopted(trip, wayOn);
    const drive = wayOn.legs.findIndex(isSteered);
    const seen: Sighting = { leg: drive, phase: 'moving', metres: 0, at: trip.now, by: 'word' };
    return [sighted(driving, seen), ...effects, ...lessons];
  }
  const ride = journey.legs.findIndex((each, i) => i > leg && isRide(each));
  const { legs } = expected(trip);
  const later = withLegs(journey, [...journey.legs.slice(0, ride), ...wayOn.legs]);
  const isInTime = (wayOn.legs.find(isRide)?.depart ?? Infinity) >= legs[ride - 1].arrive;
  return [isInTime ? { ...trip, journey: later, trouble: undefined } : trip, ...effects];
}

/** The way on is taken up for someone who has no reason to tap, or whom the old plan would now mislead. */
export function takeWayOnUnasked(trip: Trip): Change {
  const { trouble, motion } = trip;
  const index = trouble?.wayOn?.legs.findIndex(isRide) ?? -1;
  if (!trouble || index < 0) return [trip];
  const [own, current] = [trouble.wayOn!.legs[index] as RideLeg, rideUnder(trip)];
  const progress = progressOf(trip);
  if (current && trouble.kind !== 'missed' && trouble.kind !== 'late') {
    // Someone who has been told what to do instead must not then be told to get off by the old plan.
    const isNext = (ride: RideLeg): boolean => stopsToGo(ride, progress.metres) === 1;
    const isUnderWay =
      progress.source === 'position'
        ? isRolling(motion!) || motion!.hasLeapt
        : progress.source === 'clock' && trip.wokeAt === undefined && !trip.glimpse;
    if (own.to.stopId === current.to.stopId || !isUnderWay || progress.isOffRoute) return [trip];
    if (trip.asked?.stage !== stageOf(trip)) return [trip];
    const ride = resumed(current, own, progress.metres);
    const isAhead = lengthOf(ride) - progress.metres > 60;
    return isAhead && (isNext(current) || isNext(ride)) ? followWayOn(trip) : [trip];
  }
  // Someone who rides off along the new line when it is due has boarded it, unless a late one of the old goes that way too.
  if (!fixOf(trip) || !isFast(motion!) || isDriving(trip) || trip.deniesRide || (startsAboard(trip) && !current))
    return [trip];
  const match = matchOn(own, motion!.fix.point, motion!.heading);
  const isDue = trip.now >= own.depart - MINUTE;
  const isLikelier = !current || (own.line.name === current.line.name && own.to.stopId === current.to.stopId);
  if (!isDue || !isLikelier || !isOn(match, motion!) || match.isAgainst) return [trip];
  return adopted(trip, trouble.wayOn!, {
    leg: index,
    phase: 'moving',
    metres: match.metres,
    at: trip.now,
    by: 'position',
  });
}
