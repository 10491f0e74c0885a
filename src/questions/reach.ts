/* From what is in the address to the places within reach. */
import type { Feature, FeatureCollection } from 'geojson';
import type { Instant } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import { collection } from '../city/features.ts';
import { type Bounds, boundsOf } from '../city/geometry.ts';
import { findPlace } from '../places/place.ts';
import type { Preferences } from '../routing/advice/query.ts';
import { type Area, type Areas, areasFrom } from '../routing/reach/areas.ts';
import type { Budget } from '../routing/reach/budget.ts';
import { geometryOf } from './reach-json.ts';
import { isOutOfDate } from './validity.ts';

export interface ReachRequest {
  from: string;
  at: Instant;
  budget: Budget;
  preferences: Preferences;
  oldTimetables?: boolean;
}

export interface ReachAnswer extends Record<'car' | 'transit', Omit<Area, 'patches'>> {
  landmarks: Areas['landmarks'];
  features: FeatureCollection;
  bounds: Bounds;
  isOutOfDate: boolean;
}

export function reachFor(city: City, { from: place, preferences, ...asked }: ReachRequest): ReachAnswer {
  const from = findPlace(city, place);
  const { landmarks, ...areas } = areasFrom(city, { ...preferences, ...asked, from });
  const features = Object.entries(areas).map(([by, area]): Feature => ({
    type: 'Feature',
    properties: { by },
    geometry: geometryOf(area),
  }));
  const figuresOf = ({ squareKm, furthestMetres }: Area): ReachAnswer['car'] => ({ squareKm, furthestMetres });
  return {
    car: figuresOf(areas.car),
    transit: figuresOf(areas.transit),
    landmarks,
    features: collection(features),
    bounds: boundsOf([from.point, ...[...areas.car.patches, ...areas.transit.patches].flatMap(([ring]) => ring)]),
    isOutOfDate: isOutOfDate(city, asked.at),
  };
}
