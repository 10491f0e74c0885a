/* The stops that stand in a hospital's or a university's grounds, whose corridors and footbridges are seldom on the map. */
import { type City, derived } from '../../city/city.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { nameKey } from '../../city/names.ts';
import type { StopIndex } from '../../city/quantities.ts';
import { rowsOf } from '../../city/table.ts';

const GROUNDS_METRES = 250;
/** A point this near the middle of the place, or one of its doors, is that place. */
const SAME_PLACE_METRES = 30;

const groundsOf = derived(({ places }: City) =>
  rowsOf(places)
    .filter((row) => ['hospital', 'university'].includes(places.kind.at(row)) && places.name.at(row) !== '')
    .map((row) => ({ key: nameKey(places.name.at(row)), points: [places.point.at(row), ...places.entrance.at(row)] })),
);

/** Those that are near such a place and named after it. */
export function ownStopsAt(city: City, point: Point): StopIndex[] {
  const { stops } = city;
  const grounds = groundsOf(city).find(({ points }) =>
    points.some((each) => metresBetween(each, point) <= SAME_PLACE_METRES),
  );
  if (!grounds) return [];
  return rowsOf(stops).filter(
    (stop) =>
      metresBetween(stops.point.at(stop), point) <= GROUNDS_METRES &&
      ` ${nameKey(stops.name.at(stop))} `.includes(` ${grounds.key} `),
  );
}
