/* When a trip that is in trouble asks for another way on, and what it asks. */
import { MINUTE } from '../calendar/clock.ts';
import { metresBetween } from '../city/geometry.ts';
import { collectsVehicle, FORM_FACTS, FORMS, takesBikeAboard, vehicleOf } from '../routing/advice/form.ts';
import { isRide, isSteered, type RideLeg } from '../routing/advice/journey.ts';
import type { Question } from './answers.ts';
import { stopsToGo } from './course.ts';
import { isRolling, slowSeconds } from './motion.ts';
import { delayOf, expected } from './outlook.ts';
import { fixOf, progressOf } from './progress.ts';
import type { Change, Trip } from './trip.ts';
import { type Trouble, troubleOf } from './trouble.ts';

/** Nobody can be told to get off at a stop that is nearer than this. */
const NOTICE_METRES = 200;

/** The ride that the way on starts with. */
export function rideUnder(trip: Trip): RideLeg | undefined {
  const { leg, phase } = progressOf(trip);
  const [current, { kind, leg: lost }] = [trip.journey.legs[leg], trip.trouble!];
  const isBelied = kind === 'astray' || (kind === 'cancelled' && lost === leg);
  return isRide(current) && phase === 'moving' && !isBelied ? current : undefined;
}

/** Or cycling. */
export function isDriving(trip: Trip): boolean {
  const { leg, phase } = progressOf(trip);
  return isSteered(trip.journey.legs[leg]) && phase === 'moving';
}

/** The index of the drive home, for someone who is going back for their car or bicycle. They get to it, and then drive as they would have. */
export const driveHomeOf = ({ journey }: Trip): number =>
  collectsVehicle(journey) ? journey.legs.findIndex(isSteered) : -1;

function questionOf(trip: Trip, { kind, leg: lost }: Trouble): Question {
  const { now, motion } = trip;
  const [{ legs }, progress, fix, ride] = [expected(trip), progressOf(trip), fixOf(trip), rideUnder(trip)];
  const to = legs[driveHomeOf(trip)]?.from ?? trip.to;
  if (ride) {
    const stopsPassed = ride.calls.length + 1 - stopsToGo(ride, progress.metres + NOTICE_METRES);
    return { to, at: now, aboard: { leg: ride, stopsPassed, delaySeconds: delayOf(trip) ?? progress.lateSeconds } };
  }
  const next = legs.findIndex((each, i) => i >= progress.leg && isRide(each));
  const stop = `stop:${legs[next].from.stopId}`;
  const at = Math.max(Math.ceil(now / MINUTE) * MINUTE, kind === 'missed' ? legs[lost].depart + 1 : 0);
  const atStop: Question = { to, from: stop, at: Math.max(at, next > progress.leg ? legs[next - 1].arrive : 0) };
  const hasVehicle =
    legs.some((leg, i) => isSteered(leg) && i >= progress.leg && i < next) || takesBikeAboard(trip.journey);
  const forms = hasVehicle
    ? FORMS.filter((form) => vehicleOf({ form }) === vehicleOf(trip.journey) && !collectsVehicle({ form }))
    : undefined;
  if (isDriving(trip) && fix && takesBikeAboard(trip.journey)) return { to, from: fix.point, at, forms };
  if (isDriving(trip)) {
    const allTheWay = forms!.filter((form) => !FORM_FACTS[form].rides);
    return { ...atStop, forms: ['transit'], orElse: fix && { to, from: fix.point, at, forms: allTheWay } };
  }
  if (!fix) return progress.leg === 0 && progress.phase === 'waiting' ? { to, from: trip.from, at, forms } : atStop;
  const isAtStop = metresBetween(legs[next].from.point, fix.point) < 40 && progress.phase === 'waiting';
  const fromHere: Question = { to, from: isAtStop && progress.leg === next ? stop : fix.point, at, forms };
  const isCarried = (kind === 'overshot' || kind === 'astray') && isRolling(motion!);
  const { line } = legs[lost] as RideLeg;
  return isCarried
    ? { to, at: now, carried: { line: line.name, isSure: kind === 'overshot', track: motion!.trail }, orElse: fromHere }
    : fromHere;
}

/** A way on is only good for the stage of the trip that it was found for. */
export function stageOf(trip: Trip): string {
  const { leg, phase } = progressOf(trip);
  return trip.journey.legs[leg].mode === 'walk' ? `${leg}` : `${leg} ${phase}`;
}

/** Aboard, it may change with each stop and each minute of delay. On foot, it stands until they have moved or it has gone. */
function circumstancesOf(trip: Trip): string {
  const { leg, phase, metres, lateSeconds } = progressOf(trip);
  const [current, minute] = [trip.journey.legs[leg], Math.round(lateSeconds / MINUTE)];
  return isRide(current) && phase === 'moving' ? `${stopsToGo(current, metres + NOTICE_METRES)} ${minute}` : 'on foot';
}

function isOutdated(trip: Trip): boolean {
  const [{ asked, trouble, now }, fix] = [trip, fixOf(trip)];
  if (asked?.about !== circumstancesOf(trip)) return true;
  if (rideUnder(trip)) return false;
  const hasMoved = fix && (!asked.point || metresBetween(asked.point, fix.point) > 60 + fix.accuracyMetres);
  const goesAt = trouble!.wayOn ? trouble!.wayOn.depart : asked.at + 4 * MINUTE;
  return now - asked.at >= (trouble!.kind === 'overshot' ? 20 : 40) && (hasMoved || now > goesAt + MINUTE);
}

export function watchForTrouble(before: Trip): Change {
  const { leg, phase, source } = progressOf(before);
  // Nothing is raised or cleared on a guess that is about to be bettered.
  const isInDoubt =
    source === 'glimpse' && phase === 'moving' && isRide(before.journey.legs[leg]) && !isRolling(before.motion!);
  if (source === 'looking' || (isInDoubt && slowSeconds(before.motion!) < 15)) return [before];
  const [found, known] = [troubleOf(before), before.trouble];
  if (!found) return [known ? { ...before, trouble: undefined } : before];
  const isSame = known?.kind === found.kind && known.leg === found.leg && before.asked?.stage === stageOf(before);
  if (isSame && !isOutdated(before)) return [before];
  const trip = isSame ? before : { ...before, trouble: found };
  const asked = {
    id: (trip.asked?.id ?? 0) + 1,
    stage: stageOf(trip),
    about: circumstancesOf(trip),
    at: trip.now,
    point: fixOf(trip)?.point,
  };
  return [
    { ...trip, asked },
    { type: 'ask-advice', id: asked.id, question: questionOf(trip, found) },
  ];
}
