/* Somewhere near a point that says nothing of whose door it is. */
import type { City } from '../city/city.ts';
import { metresBetween, type Point } from '../city/geometry.ts';
import { isDistrict } from '../city/landscape.ts';
import { rowsOf } from '../city/table.ts';
import { nearest, pointText } from './nearby.ts';

const REACH_METRES = { place: 60, stop: 500, street: 1000 };
/** A nearer junction may be the end of a drive, or of a close with three houses. */
const LEAST_STREET_METRES = 100;
const PUBLIC_KINDS = ['landmark', 'station', 'shop', 'hospital', 'university'];

/** The landmark that it is at; or else the nearest stop, or a street corner, or the kilometre that it is in. `place` is a PLACE. */
export function publicPlaceNear(
  { places, stops, sections, junctions }: City,
  point: Point,
): { name: string; place: string } {
  const isPublic = (row: number): boolean =>
    places.name.at(row) !== '' && (PUBLIC_KINDS.includes(places.kind.at(row)) || isDistrict(places.kind.at(row)));
  const landmark = nearest(rowsOf(places).filter(isPublic), (row) => places.point.at(row), point, REACH_METRES.place);
  if (landmark !== undefined) return { name: places.name.at(landmark), place: pointText(places.point.at(landmark)) };

  const stop = nearest(rowsOf(stops), (row) => stops.point.at(row), point, REACH_METRES.stop);
  if (stop !== undefined) return { name: stops.name.at(stop), place: pointText(stops.point.at(stop)) };

  const cornerOf = (section: number): Point => junctions.point.at(sections.from[section]);
  const streets = rowsOf(sections).filter(
    (section) => metresBetween(cornerOf(section), point) >= LEAST_STREET_METRES && sections.name.at(section) !== '',
  );
  const street = nearest(streets, cornerOf, point, REACH_METRES.street);
  if (street !== undefined) return { name: sections.name.at(street), place: pointText(cornerOf(street)) };

  const place = `${point[1].toFixed(2)},${point[0].toFixed(2)}`;
  return { name: place, place };
}
