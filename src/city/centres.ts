/* Where a city's traffic makes for, and where it is hard to park. */
import { MINUTE } from '../calendar/clock.ts';
import type { Metres, Seconds } from '../quantities.ts';
import { type City, derivedAsWritten } from './city.ts';
import { metresBetween, type Point } from './geometry.ts';
import { rowsOf } from './table.ts';

/** Finding a space and leaving the car in a suburb, or at a Park & Ride. */
export const EASY_PARKING_SECONDS = 3 * MINUTE;

/** These are assumptions: how long parking takes within `metres`. It eases off to the suburbs' at twice that. */
const CENTRES = { city: { metres: 800, seconds: 7 * MINUTE }, town: { metres: 300, seconds: 5 * MINUTE } };
/** A map with no city named on it has one if it has this many junctions. */
const CITY_JUNCTIONS = 3000;
/** About 700 m. */
const SQUARE_DEGREES = 0.008;

interface Centre {
  point: Point;
  metres: Metres;
  seconds: Seconds;
}

/** The middle of the three squares by three that have most junctions. */
function densestOf({ junctions }: Pick<City, 'junctions'>): Point {
  const counts = new Map<number, number>();
  const keyOf = ([lon, lat]: Point): number =>
    1e5 * Math.floor(lon / SQUARE_DEGREES) + Math.floor(lat / SQUARE_DEGREES);
  const points = rowsOf({ count: CITY_JUNCTIONS }).map((i) =>
    junctions.point.at(Math.floor((i * junctions.count) / CITY_JUNCTIONS)),
  );
  for (const point of points) counts.set(keyOf(point), (counts.get(keyOf(point)) ?? 0) + 1);
  const nearby = (point: Point): number =>
    [-1e5, 0, 1e5]
      .flatMap((x) => [x - 1, x, x + 1])
      .reduce((sum, step) => sum + (counts.get(keyOf(point) + step) ?? 0), 0);
  const scores = points.map(nearby);
  return points[scores.indexOf(Math.max(...scores))];
}

/** The main one first. */
export const centresOf = derivedAsWritten((city: Pick<City, 'places' | 'junctions' | 'header'>): Centre[] => {
  const { places, junctions, header } = city;
  const ofKind = (kind: keyof typeof CENTRES): Centre[] =>
    rowsOf(places)
      .filter((row) => places.kind.at(row) === kind)
      .toSorted((a, b) => Number(places.name.at(b) === header.name) - Number(places.name.at(a) === header.name))
      .map((row) => ({ point: places.point.at(row), ...CENTRES[kind] }));
  const cities = ofKind('city');
  const unnamed =
    cities.length === 0 && junctions.count >= CITY_JUNCTIONS ? [{ point: densestOf(city), ...CENTRES.city }] : [];
  return [...cities, ...unnamed, ...ofKind('town')];
});

export function parkingSecondsAt(city: City, point: Point): number {
  return centresOf(city).reduce((most, centre) => {
    const share = Math.min(1, 2 - metresBetween(centre.point, point) / centre.metres);
    return Math.max(
      most,
      30 * Math.round((EASY_PARKING_SECONDS + share * (centre.seconds - EASY_PARKING_SECONDS)) / 30),
    );
  }, EASY_PARKING_SECONDS);
}
