import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { isFerry } from '../../city/ferries.ts';
import { sectionOf } from '../../city/streets.ts';
import { type Emissions, NO_EMISSIONS, type Pollutant } from '../../environment/emissions.ts';
import type { Traffic } from '../../environment/traffic.ts';
import { drivingGrams, type Vehicle, type VehicleId, VEHICLES } from '../../environment/vehicles.ts';
import type { ArcIndex, Metres, Seconds } from '../../quantities.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import type { RoadClosures } from './road-closures.ts';
import type { Stretch } from './stretch.ts';

/** What a drive should have least of. */
export interface DriveCost {
  /** Costs with the same name are the same. */
  name: string;
  /** What heavier traffic does to it. Emissions go either way, since slowing down from a high speed saves fuel. */
  inTraffic: 'same' | 'rises' | 'varies';
  of(metres: Metres, runningSeconds: Seconds, queueSeconds: Seconds): number;
  /** In place of that on a ferry, if it differs. */
  afloat?: DriveCost['of'];
  /** Of each second that a drive is put off until a road opens. */
  ofWaiting: number;
}

export const BY_METRES: DriveCost = { name: 'metres', inTraffic: 'same', of: (metres) => metres, ofWaiting: 0 };

export const BY_SECONDS: DriveCost = {
  name: 'seconds',
  inTraffic: 'rises',
  of: (_, running, queueing) => running + queueing,
  ofWaiting: 1,
};

/** Too little to show, but enough that a car which emits nothing takes the shortest way, not any way at all. */
const TIE_GRAMS_PER_METRE = 1e-14;

export function byGrams(vehicle: VehicleId, pollutant: Pollutant, people: number): DriveCost {
  const curve = VEHICLES[vehicle].gramsPerKm[pollutant];
  return {
    name: `${vehicle} ${pollutant} ${people}`,
    inTraffic: 'varies',
    of: (metres, running, queueing) =>
      drivingGrams(curve, metres, running, queueing) / people + TIE_GRAMS_PER_METRE * metres,
    afloat: (metres) => TIE_GRAMS_PER_METRE * metres,
    ofWaiting: 0,
  };
}

/** A cost, with each second counted as so much more of it. */
export const withTimeAt = (rate: number, { name, of, afloat = of, ofWaiting }: DriveCost): DriveCost => ({
  name: `${name} and ${rate} a second`,
  inTraffic: 'varies',
  of: (metres, running, queueing) => of(metres, running, queueing) + rate * (running + queueing),
  afloat: (metres, running) => afloat(metres, running, 0) + rate * running,
  ofWaiting: ofWaiting + rate,
});

/** For some metres of an arc. */
export const costOn = (
  city: City,
  cost: DriveCost,
  arc: ArcIndex,
  metres: Metres,
  running: Seconds,
  queueing: Seconds,
): number =>
  cost.afloat && isFerry(city, sectionOf(arc)) ? cost.afloat(metres, running, 0) : cost.of(metres, running, queueing);

export interface TimedDrive {
  seconds: Seconds;
  queueSeconds: Seconds;
  /** The closures that it has to wait for, and for how long in all. That is part of its seconds. */
  waitedFor: { closure: number; at: Instant }[];
  waitSeconds: Seconds;
  /** For the whole vehicle. */
  emissions: Emissions;
}

/** Drives a known way, leaving at `at`; or, backward, arriving then. */
export function timeDrive(
  { sections }: City,
  traffic: Traffic,
  vehicle: Vehicle,
  stretches: readonly Stretch[],
  direction: Direction,
  at: Instant,
  closures?: RoadClosures,
): TimedDrive {
  const { co2e, nox, pm25 } = vehicle.gramsPerKm;
  const emissions = { ...NO_EMISSIONS };
  let now = at;
  let [queueSeconds, waitSeconds] = [0, 0];
  const waitedFor: TimedDrive['waitedFor'] = [];
  const waitToEnter = (stretch: Stretch): void => {
    const before = stretches.slice(0, stretches.indexOf(stretch)).map(({ arc }) => arc);
    const open = direction * closures!.openAt(before, stretch.arc, direction, direction * now);
    if (open === now) return;
    waitedFor.push({ closure: closures!.inForce(before, stretch.arc, now)!, at: now });
    waitSeconds += Math.abs(open - now);
    // A road that never opens is reported, and the rest of the drive is timed as if it had.
    if (Number.isFinite(open)) now = open;
  };
  for (const stretch of inOrder(direction, stretches)) {
    const { arc } = stretch;
    const metres = stretch.toMetres - stretch.fromMetres;
    const isGuarded = closures?.guarded[arc] && (metres > 0 || stretch !== stretches[0]);
    if (isGuarded && direction === FORWARD) waitToEnter(stretch);
    const share = metres === 0 ? 0 : metres / sections.metres[sectionOf(arc)];
    const queues = stretch !== stretches[stretches.length - 1];
    const entered = direction === FORWARD ? now : traffic.entryTime(arc, now, share, queues);
    const running = share * traffic.runningSeconds(arc, entered);
    const queueing = queues ? traffic.queueSeconds(arc, entered) : 0;
    now += direction * (running + queueing);
    if (isGuarded && direction !== FORWARD) waitToEnter(stretch);
    queueSeconds += queueing;
    if (isFerry({ sections }, sectionOf(arc))) continue;
    emissions.co2e += drivingGrams(co2e, metres, running, queueing);
    emissions.nox += drivingGrams(nox, metres, running, queueing);
    emissions.pm25 += drivingGrams(pm25, metres, running, queueing);
  }
  return { seconds: Math.abs(now - at), queueSeconds, waitedFor, waitSeconds, emissions };
}
