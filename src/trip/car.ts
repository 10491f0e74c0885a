/* The car at a Park & Ride, or the bicycle at a stop. It is left or collected on a position or a tap, and never by the clock. */
import { metresBetween } from '../city/geometry.ts';
import { leavesVehicle, type Vehicle, vehicleOf } from '../routing/advice/form.ts';
import { isRide, isSteered, type Journey, type Waypoint } from '../routing/advice/journey.ts';
import { isFast, isRolling, isWalking, slowSeconds, STANDING_SECONDS } from './motion.ts';
import { fixOf, progressOf } from './progress.ts';
import type { Change, Trip } from './trip.ts';

export interface Car {
  vehicle: Vehicle;
  site: Waypoint;
  /** `reached` is for one that is to be collected, when its driver has been seen beside it. */
  stage: 'to-leave' | 'left' | 'to-collect' | 'reached' | 'collected';
}

const SITE_METRES = 300;

export function carFor({ form, site }: Journey): Car | undefined {
  return (
    site && {
      vehicle: vehicleOf({ form })!,
      site: { name: site.name, point: site.point },
      stage: leavesVehicle({ form }) ? 'to-leave' : 'to-collect',
    }
  );
}

const driveOf = ({ journey }: Trip): number => journey.legs.findIndex(isSteered);
const atStage = (trip: Trip, stage: Car['stage']): Trip => ({ ...trip, car: { ...trip.car!, stage } });

export interface CarQuestion {
  code: 'left' | 'collected';
  vehicle: Vehicle;
  site: string;
}

/** What to ask, once the trip seems to be past the site and the car was not seen there. */
export function carQuestionOf(trip: Trip): CarQuestion | undefined {
  const [{ car }, { leg, phase }, drive] = [trip, progressOf(trip), driveOf(trip)];
  if (car?.stage === 'to-leave' && leg > drive) return { code: 'left', vehicle: car.vehicle, site: car.site.name };
  const isUncollected = car?.stage === 'to-collect' || car?.stage === 'reached';
  return isUncollected && (leg > drive || phase === 'arrived')
    ? { code: 'collected', vehicle: car.vehicle, site: car.site.name }
    : undefined;
}

export function confirmCar(trip: Trip): Change {
  const { car, origin, from, to } = trip;
  if (!car || car.stage === 'left' || car.stage === 'collected') return [trip];
  if (car.stage !== 'to-leave') return [atStage(trip, 'collected'), { type: 'car-collected', vehicle: car.vehicle }];
  return [atStage(trip, 'left'), { type: 'car-left', vehicle: car.vehicle, site: car.site, origin, from, to }];
}

/** To say that one is on the tram is to say that one has parked. */
export function carAfterWord(trip: Trip): Change {
  const [{ car, seen }, drive] = [trip, driveOf(trip)];
  const isPast = seen!.leg > drive || (car?.stage !== 'to-leave' && seen!.leg === drive && seen!.phase !== 'waiting');
  return isPast ? confirmCar(trip) : [trip];
}

export function watchCar(trip: Trip): Change {
  const [{ car, seen, motion, journey }, drive, fix] = [trip, driveOf(trip), fixOf(trip)];
  if (!car || !seen) return [trip];
  const isDriving = seen.leg === drive && seen.phase === 'moving';
  // The car park was full, or they changed their mind.
  if (car.stage === 'left' && isDriving)
    return [atStage(trip, 'to-leave'), { type: 'car-collected', vehicle: car.vehicle }];
  if (!fix || !motion || seen.by !== 'position' || trip.glimpse) return [trip];

  const isAtSite = metresBetween(fix.point, car.site.point) <= SITE_METRES;
  const isAfoot = isAtSite && (isWalking(motion, 20) || slowSeconds(motion) >= STANDING_SECONDS);
  if (car.stage === 'to-leave') {
    const hasRidden =
      seen.gotOutAt !== undefined && journey.legs.slice(0, seen.leg).some(isRide) && isWalking(motion, 20);
    return seen.leg > drive && (isAfoot || hasRidden) ? confirmCar(trip) : [trip];
  }
  if (car.stage === 'to-collect') {
    const ride = journey.legs.findLast(isRide);
    const isOffPlatform = !isRolling(motion) && (!ride || metresBetween(fix.point, ride.to.point) > 60);
    const isBeside = isAfoot || (seen.leg === drive && seen.phase === 'waiting' && isOffPlatform);
    return [isBeside ? atStage(trip, 'reached') : trip];
  }
  return car.stage === 'reached' && isDriving && isFast(motion) && !isAtSite ? confirmCar(trip) : [trip];
}
