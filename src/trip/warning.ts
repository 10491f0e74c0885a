import { isRide, type RideLeg } from '../routing/advice/journey.ts';
import { rideUnder } from './asking.ts';
import { isRolling } from './motion.ts';
import { delayOf, rideKey } from './outlook.ts';
import { fixOf } from './progress.ts';
import { type Change, once, type Trip } from './trip.ts';
import type { Trouble } from './trouble.ts';

/** What there is to say of the trouble. */
export interface Warning {
  code: 'trouble';
  kind: Trouble['kind'];
  ride: RideLeg;
  /** Of the ride that is the cause. */
  delaySeconds?: number;
  /** For someone aboard: where to get off, whether that is later than was planned, and what follows. */
  remedy?: { stop: string; staysOn: boolean; onto?: RideLeg | 'walk' };
  /** They are in a moving vehicle. */
  isCarried: boolean;
  /** The next ride to catch on the way on. */
  next?: RideLeg;
}

export function warningOf(trip: Trip): Warning {
  const { kind, leg, wayOn } = trip.trouble!;
  const [ride, current] = [trip.journey.legs[leg] as RideLeg, rideUnder(trip)];
  const rides = wayOn?.legs.filter(isRide) ?? [];
  const own = current || startsAboard(trip) ? rides.shift() : undefined;
  const remedy = own && {
    stop: own.to.name,
    staysOn: current !== undefined && ![...current.calls, current.to].some(({ stopId }) => stopId === own.to.stopId),
    onto: rides.at(0) ?? (wayOn!.legs.length > 1 ? ('walk' as const) : undefined),
  };
  const isCarried = fixOf(trip) !== undefined && isRolling(trip.motion!);
  const delaySeconds = current && kind === 'change' ? delayOf(trip) : undefined;
  return { code: 'trouble', kind, ride, delaySeconds, remedy, isCarried, next: rides.at(0) };
}

export function startsAboard(trip: Trip): boolean {
  const { kind, wayOn } = trip.trouble!;
  const first = wayOn?.legs[0];
  const isCarried = (kind === 'overshot' || kind === 'astray') && first && isRide(first) && first.depart <= trip.now;
  return Boolean(wayOn && (rideUnder(trip) || isCarried));
}

export function warn(trip: Trip): Change {
  const cue = warningOf(trip);
  const isGrave = !['missed', 'late', 'astray'].includes(cue.kind);
  return once(trip, `${cue.kind} ${rideKey(cue.ride)}`, { type: isGrave ? 'alarm' : 'speak', cue });
}
