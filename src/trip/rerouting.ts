/* A new way to the end of a leg, for a driver, a cyclist or a walker who has left theirs. */
import { type ActiveLeg, type CarLeg, isRide } from '../routing/advice/journey.ts';
import { lessonOf } from './drive-timing.ts';
import { isRolling } from './motion.ts';
import { withLegs } from './outlook.ts';
import { progressOf } from './progress.ts';
import { sighted } from './seeing.ts';
import type { Change, Trip } from './trip.ts';

/** One stray position is only jitter. */
const SURE_SECONDS = { walk: 12, cycle: 6, car: 3 };
/** In a car park or a field every new way is left at once. */
const REST_SECONDS = 20;
const SHARP_METRES = 60;

export function watchForWrongTurn(trip: Trip): Change {
  const { now, motion, strayedAt, reroutedAt = -Infinity, trouble } = trip;
  const { leg: index, phase, isOffRoute, source } = progressOf(trip);
  const leg = trip.journey.legs[index];
  if (!isOffRoute || source !== 'position' || isRide(leg) || phase === 'arrived') return [trip];
  const { fix, heading } = motion!;
  const isSure = fix.at - strayedAt! >= SURE_SECONDS[leg.mode] && fix.accuracyMetres <= SHARP_METRES;
  const isCarried = isRolling(motion!) || motion!.hasLeapt;
  // After a time out of view, someone who is standing about may have left the car long ago.
  const isOwnWay = leg.mode === 'walk' ? !isCarried && !trouble : isCarried || trip.blindSeconds === 0;
  const isUnderWay = phase === 'moving' || now >= leg.depart || isCarried;
  if (!isSure || !isOwnWay || !isUnderWay || now < reroutedAt + REST_SECONDS) return [trip];
  return [
    { ...trip, reroutedAt: now },
    { type: 'ask-route', id: now, question: { leg, point: fix.point, heading, at: now } },
  ];
}

export function withRoute(trip: Trip, id: number, found?: ActiveLeg | CarLeg): Change {
  const { journey } = trip;
  const { leg, isOffRoute } = progressOf(trip);
  const old = journey.legs[leg];
  if (!found || id !== trip.reroutedAt || !isOffRoute || old.mode !== found.mode || old.to.name !== found.to.name)
    return [trip];
  const rerouted = { ...trip, journey: withLegs(journey, journey.legs.with(leg, found)), track: undefined };
  return [
    sighted(rerouted, { leg, phase: 'moving', metres: 0, at: id, by: 'position', gotOutAt: trip.seen?.gotOutAt }),
    { type: 'speak', cue: { code: 'rerouted' }, isPressing: true },
    ...lessonOf(trip),
  ];
}
