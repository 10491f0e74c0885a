/* The stops that stand in a hospital's or a university's grounds, whose corridors and footbridges are seldom on the map. */
import { asWritten, type City, derived } from '../../../city/city.ts';
import { metresBetween, type Point } from '../../../city/geometry.ts';
import { nameKey } from '../../../city/names.ts';
import { rowsOf } from '../../../city/table.ts';
import { aliasesOf, hasGrounds } from '../../../places/gazetteer.ts';
import type { StopIndex } from '../../../quantities.ts';

const GROUNDS_METRES = 250;
/** A point this near the middle of the place, or one of its doors, is that place. */
const SAME_PLACE_METRES = 30;

const groundsOf = derived(({ places }: City) =>
  rowsOf(places)
    .filter((row) => hasGrounds(places.kind.at(row)) && places.name.at(row) !== '')
    .map((row) => ({ row, points: [places.point.at(row), ...places.entrance.at(row)] })),
);

/** Those that are near such a place and named after it, by any of its names. */
export function ownStopsAt(city: City, point: Point): StopIndex[] {
  const { stops, places } = asWritten(city);
  const grounds = groundsOf(city).find(({ points }) =>
    points.some((each) => metresBetween(each, point) <= SAME_PLACE_METRES),
  );
  if (!grounds) return [];
  const keys = [places.name.at(grounds.row), ...aliasesOf(places, grounds.row, places.kind.at(grounds.row))].map(
    nameKey,
  );
  return rowsOf(stops).filter(
    (stop) =>
      metresBetween(stops.point.at(stop), point) <= GROUNDS_METRES &&
      keys.some((key) => ` ${nameKey(stops.name.at(stop))} `.includes(` ${key} `)),
  );
}
