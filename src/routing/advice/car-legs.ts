import { type Instant, MINUTE } from '../../city/clock.ts';
import { nameAt } from '../../city/place.ts';
import { emissionsOf } from '../../environment/emissions.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { BACKWARD, type Direction, FORWARD, inOrder } from '../direction.ts';
import { stepsAlong } from '../street/directions.ts';
import { timeDrive } from '../street/drive-costs.ts';
import { type Stretch, stretchesMetres } from '../street/stretch.ts';
import { doorToDoorPath } from '../street/walking.ts';
import { walkSeconds } from '../transit/changes.ts';
import type { DraftLeg } from './candidate.ts';
import { type Context, type End, spanFrom } from './context.ts';
import { type WalkEnd, walkLegs } from './walk-legs.ts';

/** Finding a space and leaving the car, wherever a drive ends. */
export const PARKING_SECONDS = 3 * MINUTE;

/** Drives are timed to fractions of a second, and rounded against the traveller. */
export const wholeSeconds = (seconds: number): number => Math.ceil(seconds - 1e-4);

/** The time between a door and the moving car. */
export function kerbSeconds({ walker }: Context, end: End, parks: boolean): number {
  return walkSeconds(walker, end.kerb()!.walkMetres) + (parks ? PARKING_SECONDS : 0);
}

function kerbEnd({ city }: Context, end: End): WalkEnd {
  const { point, name, walkMetres, followsStreets, section, alongMetres } = end.kerb()!;
  if (walkMetres === 0) return end;
  const called = name ?? (city.sections.name.at(section) || nameAt(city, point));
  const waypoint = { name: called === end.waypoint.name ? `the road by ${called}` : called, point };
  return { waypoint, door: { point, street: followsStreets ? { section, alongMetres, gapMetres: 0 } : undefined } };
}

/** From door to door by car, leaving at `at` or, backward, arriving then. */
export function carLegs(
  context: Context,
  [from, to]: readonly End[],
  stretches: readonly Stretch[],
  direction: Direction,
  at: Instant,
): DraftLeg[] {
  const { city, traffic, query } = context;
  const [first] = inOrder(direction, [from, to]);
  const moving = at + direction * kerbSeconds(context, first, first === to);
  const drive = timeDrive(city, traffic, VEHICLES[query.vehicle], stretches, direction, moving);
  const { depart, arrive: stopped } = spanFrom(direction, moving, wholeSeconds(drive.seconds));
  const figures = {
    mode: 'car' as const,
    depart,
    arrive: stopped + PARKING_SECONDS,
    metres: stretchesMetres(stretches),
    emissions: emissionsOf((pollutant) => drive.emissions[pollutant] / query.people),
  };
  const [start, finish] = [kerbEnd(context, from), kerbEnd(context, to)];
  const draw: DraftLeg['draw'] = () => ({
    ...figures,
    from: start.waypoint,
    to: finish.waypoint,
    path: doorToDoorPath(city, start.door.point, stretches, finish.door.point),
    steps: stepsAlong(city, stretches, true),
    queueSeconds: Math.round(drive.queueSeconds),
    parkingSeconds: PARKING_SECONDS,
  });
  return [
    ...walkLegs(context, [from, start], from.kerb()!.walkMetres, BACKWARD, depart),
    { ...figures, draw },
    ...walkLegs(context, [finish, to], to.kerb()!.walkMetres, FORWARD, figures.arrive),
  ];
}
