/* A trip as it is stored, by this release or an earlier one. */
import * as v from 'valibot';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import type { Journey } from '../routing/advice/journey.ts';
import { plannedTime } from './course.ts';
import { tripOf } from './step.ts';
import { type Spot, type Trip, TRIP_VERSION } from './trip.ts';

interface Version1 extends Pick<Trip, 'from' | 'to' | 'track' | 'keepAwake' | 'reportedMiss'> {
  journey: Journey;
  progress: Spot & { lateSeconds: number; source: 'position' | 'clock' };
  alertedLeg: number;
  hasDealtWithCar: boolean;
}

/** Version 1 did not keep what it saw apart from what it supposed, so only what came from a position is kept. */
function fromVersion1({ journey, from, to, progress, alertedLeg, hasDealtWithCar, ...rest }: Version1): Trip {
  const { leg, phase, metres, lateSeconds, source } = progress;
  const at = Math.round(plannedTime(journey.legs[leg], metres)) + lateSeconds;
  const trip = tripOf(journey, from, to, at);
  const isSeen = source === 'position';
  return {
    ...trip,
    track: rest.track,
    keepAwake: rest.keepAwake,
    reportedMiss: rest.reportedMiss,
    seen: isSeen ? { leg, phase, metres, at, by: 'position' } : undefined,
    said: alertedLeg === leg ? [`${isSeen ? 'off' : 'guess'} ${journey.legs[leg].to.stopId}`] : [],
    car:
      trip.car && hasDealtWithCar
        ? { ...trip.car, stage: trip.car.stage === 'to-leave' ? 'left' : 'collected' }
        : trip.car,
    dueAt: journey.arrive + Math.max(0, lateSeconds),
  };
}

/** Only Wayleaf ever writes a trip, so its outline is enough to know one by. */
const journey = v.object({
  arrive: v.number(),
  legs: v.pipe(v.array(v.object({ path: v.array(v.unknown()) })), v.nonEmpty()),
});
const spot = v.object({ leg: v.number() });
const Outline = v.variant('version', [
  v.object({ version: v.literal(1), journey, progress: spot }),
  v.object({
    version: v.literal(TRIP_VERSION),
    journey,
    seen: v.optional(spot),
    said: v.array(v.string()),
    dueAt: v.number(),
  }),
]);

/** Undefined if there is none, or it is damaged. */
export function readTrip(stored: unknown): Trip | undefined {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(TRIP_VERSION)) }), stored))
    throw new InputError(t('A trip was started in a newer Wayleaf; update Wayleaf to follow it.'));
  if (!v.is(Outline, stored)) return undefined;
  const leg = stored.version === 1 ? stored.progress.leg : (stored.seen?.leg ?? 0);
  if (!stored.journey.legs[leg]) return undefined;
  return stored.version === 1 ? fromVersion1(stored as unknown as Version1) : (stored as unknown as Trip);
}

/** The trail of positions is never written down, and would be too old to go by when it was read. */
export const storable = (trip: Trip): Trip => ({ ...trip, motion: undefined, glimpse: undefined, asked: undefined });
