import { type City, derived } from '../../city/city.ts';
import type { Instant } from '../../city/clock.ts';
import { sectionOf } from '../../city/streets.ts';
import type { Curve } from '../../environment/curves.ts';
import { type Emissions, emissionsOf } from '../../environment/emissions.ts';
import type { Traffic } from '../../environment/traffic.ts';
import { drivingGrams, leastGramsPerMetre, type Vehicle } from '../../environment/vehicles.ts';
import { type Direction, FORWARD, inOrder } from '../direction.ts';
import type { DriveCost } from './drive-search.ts';
import type { Stretch } from './stretch.ts';

export const BY_METRES: DriveCost = { of: (metres) => metres, leastPerMetre: 1 };

export const bySeconds = derived(({ sections }: City): DriveCost => ({
  of: (_, running, queueing) => running + queueing,
  leastPerMetre: 3.6 / sections.limitKmh.reduce((top, kmh) => Math.max(top, kmh), 1),
}));

export function byGrams(curve: Curve, people: number): DriveCost {
  return {
    of: (metres, running, queueing) => drivingGrams(curve, metres, running, queueing) / people,
    leastPerMetre: leastGramsPerMetre(curve) / people,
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
  let now = at;
  const parts = inOrder(direction, stretches).map((stretch) => {
    const { arc } = stretch;
    const metres = stretch.toMetres - stretch.fromMetres;
    const share = metres === 0 ? 0 : metres / sections.metres[sectionOf(arc)];
    const queues = stretch !== stretches.at(-1);
    const entered = direction === FORWARD ? now : traffic.entryTime(arc, now, share, queues);
    const running = share * traffic.runningSeconds(arc, entered);
    const queueing = queues ? traffic.queueSeconds(arc, entered) : 0;
    now += direction * (running + queueing);
    return { metres, running, queueing };
  });
  const total = (value: (part: (typeof parts)[number]) => number): number =>
    parts.reduce((sum, part) => sum + value(part), 0);
  return {
    seconds: Math.abs(now - at),
    queueSeconds: total(({ queueing }) => queueing),
    emissions: emissionsOf((pollutant) =>
      total(({ metres, running, queueing }) => drivingGrams(vehicle.gramsPerKm[pollutant], metres, running, queueing)),
    ),
  };
}
