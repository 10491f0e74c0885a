/* The way that a walk or a cycle ride goes, as its leg shows it. */
import type { City } from '../../../city/city.ts';
import { emissionsOf, type Emissions, NO_EMISSIONS } from '../../../environment/emissions.ts';
import { eBikeGrams } from '../../../environment/vehicles.ts';
import type { ArcIndex, Metres } from '../../../quantities.ts';
import { isWheeled } from '../../street/cycling.ts';
import { stepsAlong, stepsToDoors } from '../../street/directions.ts';
import type { Door } from '../../street/doors.ts';
import { doorToDoorPath, type Walk } from '../../street/walking.ts';
import { watersAlong } from '../../street/waters.ts';
import { busyAlong, hillsAlong } from '../../street/way-profile.ts';
import type { ActiveLeg, Travel, Waypoint } from '../journey.ts';
import type { Context } from '../searching/context.ts';

export interface WalkEnd {
  waypoint: Waypoint;
  door: Door;
}

/** There is no `way` for a walk inside a station, which the timetable knows of and the streets do not. */
export function activeLeg(
  city: City,
  figures: Travel & Pick<ActiveLeg, 'mode'>,
  [from, to]: readonly WalkEnd[],
  way: Walk | undefined,
): ActiveLeg {
  const stretches = way?.stretches ?? [];
  const gapMetres: Metres = stretches.length > 0 ? from.door.street!.gapMetres : 0;
  const wheels = (arc: ArcIndex): boolean => isWheeled(city, arc, way!.shutTo?.(arc));
  const isCycled = figures.mode === 'cycle';
  const steps = stepsAlong(city, stretches, false, isCycled ? wheels : undefined);
  return {
    ...figures,
    from: from.waypoint,
    to: to.waypoint,
    path: doorToDoorPath(city, from.door.point, stretches, to.door.point),
    steps: stepsToDoors(steps, from.door.point, gapMetres, figures.metres),
    waters: watersAlong(city, stretches),
    ...hillsAlong(city, stretches),
    busy: isCycled ? busyAlong(city, stretches, gapMetres, wheels) : undefined,
  };
}

export function cyclingEmissions({ city, query }: Context, { metres, stretches }: Walk): Emissions {
  if (!query.eBike) return NO_EMISSIONS;
  const grams = eBikeGrams(metres, hillsAlong(city, stretches).climbMetres);
  return emissionsOf((pollutant) => (pollutant === 'co2e' ? grams : 0));
}
