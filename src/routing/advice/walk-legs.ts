import type { Instant } from '../../city/clock.ts';
import { NO_EMISSIONS } from '../../environment/emissions.ts';
import type { Direction } from '../direction.ts';
import { stepsAlong } from '../street/directions.ts';
import { type Door, doorToDoorPath, walkBetween } from '../street/walking.ts';
import { walkSeconds } from '../transit/changes.ts';
import type { DraftLeg } from './candidate.ts';
import { type Context, spanFrom } from './context.ts';
import type { Waypoint } from './journey.ts';

export interface WalkEnd {
  waypoint: Waypoint;
  door: Door;
}

/** A walk of known length that starts at `at`, or backward finishes then. There is no leg for no walk. */
export function walkLegs(
  { city, onFoot, walker }: Context,
  [from, to]: readonly WalkEnd[],
  metres: number,
  direction: Direction,
  at: Instant,
): DraftLeg[] {
  if (metres === 0) return [];
  const figures = { ...spanFrom(direction, at, walkSeconds(walker, metres)), metres, emissions: NO_EMISSIONS };
  const draw: DraftLeg['draw'] = () => {
    // Nothing is found for a walk inside a station, which the timetable knows of and the streets do not.
    const stretches = walkBetween(city, onFoot, from.door, to.door, metres + 1)?.stretches ?? [];
    const path = doorToDoorPath(city, from.door.point, stretches, to.door.point);
    return {
      mode: 'walk',
      ...figures,
      from: from.waypoint,
      to: to.waypoint,
      path,
      steps: stepsAlong(city, stretches, false),
    };
  };
  return [{ mode: 'walk', ...figures, draw }];
}
