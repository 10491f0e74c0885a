import type { City } from '../../city/city.ts';
import type { Instant } from '../../city/clock.ts';
import { sectionOf } from '../../city/streets.ts';
import { type Emissions, NO_EMISSIONS, type Pollutant } from '../../environment/emissions.ts';
import type { Traffic } from '../../environment/traffic.ts';
import { drivingGrams, type Vehicle, type VehicleId, VEHICLES } from '../../environment/vehicles.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import type { Stretch } from './stretch.ts';

/** What a drive should have least of. */
export interface DriveCost {
  /** Costs with the same name are the same. */
  name: string;
  /** What heavier traffic does to it. Emissions go either way, since slowing down from a high speed saves fuel. */
  inTraffic: 'same' | 'rises' | 'varies';
  of(metres: number, runningSeconds: number, queueSeconds: number): number;
}

export const BY_METRES: DriveCost = { name: 'metres', inTraffic: 'same', of: (metres) => metres };

export const BY_SECONDS: DriveCost = {
  name: 'seconds',
  inTraffic: 'rises',
  of: (_, running, queueing) => running + queueing,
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
  };
}

export interface TimedDrive {
  seconds: number;
  queueSeconds: number;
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
): TimedDrive {
  const { co2e, nox, pm25 } = vehicle.gramsPerKm;
  const emissions = { ...NO_EMISSIONS };
  let now = at;
  let queueSeconds = 0;
  for (const stretch of inOrder(direction, stretches)) {
    const { arc } = stretch;
    const metres = stretch.toMetres - stretch.fromMetres;
    const share = metres === 0 ? 0 : metres / sections.metres[sectionOf(arc)];
    const queues = stretch !== stretches[stretches.length - 1];
    const entered = direction === FORWARD ? now : traffic.entryTime(arc, now, share, queues);
    const running = share * traffic.runningSeconds(arc, entered);
    const queueing = queues ? traffic.queueSeconds(arc, entered) : 0;
    now += direction * (running + queueing);
    queueSeconds += queueing;
    emissions.co2e += drivingGrams(co2e, metres, running, queueing);
    emissions.nox += drivingGrams(nox, metres, running, queueing);
    emissions.pm25 += drivingGrams(pm25, metres, running, queueing);
  }
  return { seconds: Math.abs(now - at), queueSeconds, emissions };
}
