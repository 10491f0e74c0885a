/* The times that lie ahead on a trip, given how it is going. */
import { type Instant, MINUTE } from '../calendar/clock.ts';
import { derived } from '../city/city.ts';
import { isRide, isStandIn, type Journey, type Leg, type RideLeg } from '../routing/advice/journey.ts';
import { TIGHT_SECONDS } from '../routing/advice/searching/waits.ts';
import { isCreeping, slowSeconds, STANDING_SECONDS } from './motion.ts';
import { progressOf } from './progress.ts';
import type { Trip } from './trip.ts';

const shifted = <Own extends Leg>(leg: Own, seconds: number): Own =>
  seconds === 0 ? leg : { ...leg, depart: leg.depart + seconds, arrive: leg.arrive + seconds };

/** What was said of a change holds only while the wait is still of that kind. */
function withWait(leg: RideLeg, waitSeconds: number): RideLeg {
  const { connection } = leg;
  if (!connection || connection.waitSeconds === waitSeconds) return leg;
  const holds = waitSeconds >= 0 && (connection.kind === 'tight') === waitSeconds < TIGHT_SECONDS;
  return { ...leg, connection: holds ? { ...connection, waitSeconds } : undefined };
}

/** A walk or a drive begins when the leg before it ends, but a ride keeps its own times. */
export function withLegs(journey: Journey, given: readonly Leg[]): Journey {
  const legs: Leg[] = [];
  for (const [i, leg] of given.entries()) {
    const hasMoved = i > 0 && (given[i - 1] !== legs[i - 1] || given[i - 1] !== journey.legs[i - 1]);
    if (!hasMoved) legs.push(leg);
    else if (isRide(leg)) legs.push(withWait(leg, leg.depart - legs[i - 1].arrive));
    else legs.push(shifted(leg, legs[i - 1].arrive - leg.depart));
  }
  return { ...journey, legs, depart: legs[0].depart, arrive: legs.at(-1)!.arrive };
}

/** The journey with the times that are now to be expected. Under a minute is no news. */
export const expected = derived((trip: Trip): Journey => {
  const { journey } = trip;
  const { leg: index, lateSeconds, phase } = progressOf(trip);
  if (phase === 'arrived' || Math.abs(lateSeconds) < MINUTE) return journey;
  const leg = journey.legs[index];
  const arrive = leg.arrive + lateSeconds;
  const moved: Leg = isRide(leg)
    ? {
        ...leg,
        arrive,
        scheduledArrive: leg.scheduledArrive ?? leg.arrive,
        calls: leg.calls.map((call) => ({ ...call, arrive: call.arrive + lateSeconds })),
      }
    : { ...leg, arrive };
  return withLegs(journey, journey.legs.with(index, moved));
});

/** Only an arrival that can still be made: in trouble it is that of the way on, and off the route there is none. */
export function arrivalOf(trip: Trip): Instant | undefined {
  const { leg, phase, source, isOffRoute } = progressOf(trip);
  const hasUnknownWait = trip.journey.legs.slice(leg + Number(phase === 'moving')).some(isStandIn);
  if (phase === 'arrived' || source === 'looking' || hasUnknownWait) return undefined;
  // Someone who has stood by a line for a while, or creeps along it, may not be on it.
  if (source === 'glimpse' && slowSeconds(trip.motion!) > 30) return undefined;
  const isAboard = source === 'position' && phase === 'moving' && isRide(trip.journey.legs[leg]);
  const isHeldUp = isAboard && slowSeconds(trip.motion!) > STANDING_SECONDS && trip.trouble?.kind !== 'change';
  if (isHeldUp || (isAboard && isCreeping(trip.motion!))) return undefined;
  if (trip.trouble && !(isOffRoute && trip.trouble.kind === 'change')) return trip.trouble.wayOn?.arrive;
  return isOffRoute ? undefined : expected(trip).arrive;
}

/** How late the ride that someone is on is against the timetable. Undefined if they are on none, or it has none. */
export function delayOf(trip: Trip): number | undefined {
  const { leg, lateSeconds, phase } = progressOf(trip);
  const ride = trip.journey.legs[leg];
  return isRide(ride) && phase === 'moving' && ride.headwaySeconds === undefined
    ? ride.arrive + lateSeconds - (ride.scheduledArrive ?? ride.arrive)
    : undefined;
}

/** Those that live times could still matter to. The clock may have run past one that the traveller has not. */
export const ridesAhead = ({ journey, seen }: Trip): RideLeg[] => journey.legs.slice(seen?.leg ?? 0).filter(isRide);

export const rideKey = ({ line, from, scheduledDepart, depart }: RideLeg): string =>
  `${line.name} ${from.stopId} ${scheduledDepart ?? depart}`;

/** With fresh times for some of its rides. News of a ride that is no longer part of it is ignored. */
export function withLiveTimes(trip: Trip, rides: readonly RideLeg[]): Trip {
  const { journey, now } = trip;
  const freshFor = (leg: RideLeg): RideLeg =>
    rides.find((ride) => rideKey(ride) === rideKey(leg) && ride.to.stopId === leg.to.stopId) ?? leg;
  let legs = journey.legs.map((leg) => (isRide(leg) ? freshFor(leg) : leg));
  const first = legs.findIndex(isRide);
  const { leg: current, phase } = progressOf(trip);
  // Someone who has yet to set off leaves as much later or sooner as their ride does.
  if (current === 0 && phase === 'waiting' && now < journey.depart)
    legs = legs.map((leg, i) => (i < first ? shifted(leg, legs[first].depart - journey.legs[first].depart) : leg));
  return { ...trip, journey: withLegs(journey, legs), asked: trip.asked && { ...trip.asked, about: '' } };
}
