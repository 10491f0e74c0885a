/* Where a bicycle may be left for a ride: at mapped parking by any stop, or else at a stop that is not only for buses. */
import { indexPaths } from '../../../city/box-tree.ts';
import { type City, derived, NONE } from '../../../city/city.ts';
import { around, metresBetween, type Point } from '../../../city/geometry.ts';
import { groupedBy } from '../../../city/lists.ts';
import { nameKey } from '../../../city/names.ts';
import { rowsOf } from '../../../city/table.ts';
import { RIDE_MODES } from '../../../city/timetable.ts';
import { nearest } from '../../../places/nearby.ts';
import { findPlace, type Place } from '../../../places/place.ts';
import { checkLength } from '../../../places/spellings.ts';
import type { LineIndex, Metres, PatternIndex, StopIndex } from '../../../quantities.ts';
import type { StreetProfile } from '../../street/path-search.ts';
import { endAt } from '../searching/context.ts';
import type { Site } from './sites.ts';

/** The furthest that parking is from its stop, and the longest walk between a bicycle and a ride. */
const [RACK_METRES, WALK_METRES] = [150, 400];
/** Stops of one name that are further apart than this are different places. */
const SAME_PLACE_METRES = 300;
/** Nobody cycles beside a line for long, so each is tried at only its nearest few. */
const TRIES_PER_LINE = 2;

export interface CyclePlace extends Place {
  lines: LineIndex[];
}

const patternsAtStops = derived(({ patterns, stops }: City): PatternIndex[][] => {
  const atStops = rowsOf(stops).map((): PatternIndex[] => []);
  for (const pattern of rowsOf(patterns)) for (const stop of patterns.stops.at(pattern)) atStops[stop].push(pattern);
  return atStops;
});

function namesakes(city: City): StopIndex[][] {
  const { name, point } = city.stops;
  const served = rowsOf(city.stops).filter((stop) => patternsAtStops(city)[stop].length > 0);
  return [...groupedBy(served, (stop) => name.at(stop)).values()].flatMap((all) => {
    const groups: StopIndex[][] = [];
    for (const stop of all) {
      const near = groups.find(([first]) => metresBetween(point.at(first), point.at(stop)) <= SAME_PLACE_METRES);
      if (near) near.push(stop);
      else groups.push([stop]);
    }
    return groups;
  });
}

const placeOf = (city: City, stops: StopIndex[], point: Point): CyclePlace => ({
  name: city.stops.name.at(stops[0]),
  point,
  stops: stops.filter((stop) => metresBetween(city.stops.point.at(stop), point) === 0),
  lines: [
    ...new Set(stops.flatMap((stop) => patternsAtStops(city)[stop].map((pattern) => city.patterns.line[pattern]))),
  ],
});

export const parkingPlacesOf = derived((city: City): CyclePlace[] => {
  const { cycleParking, lines, patterns, stops } = city;
  const racksIn = indexPaths(cycleParking.count, (row) => [cycleParking.point.at(row)]);
  const isStation = (stop: StopIndex): boolean =>
    patternsAtStops(city)[stop].some((pattern) => RIDE_MODES[lines.mode[patterns.line[pattern]]] !== 'bus');
  return namesakes(city).flatMap((group) => {
    const racks = group.flatMap((stop) => {
      const near = racksIn(around(stops.point.at(stop), RACK_METRES)).map((row) => cycleParking.point.at(row));
      const rack = nearest(near, (point) => point, stops.point.at(stop), RACK_METRES);
      return rack ? { point: rack, metres: metresBetween(rack, stops.point.at(stop)) } : [];
    });
    const [rack, station] = [racks.toSorted((a, b) => a.metres - b.metres).at(0), group.find(isStation)];
    return rack || station !== undefined ? placeOf(city, group, rack?.point ?? stops.point.at(station!)) : [];
  });
});

/** A stop is often named after its street, and it is the stop that is meant. */
export function findBikePlace(city: City, text: string): Place {
  checkLength(text);
  const namesake = parkingPlacesOf(city).filter(({ name }) => `${nameKey(name)} `.startsWith(`${nameKey(text)} `));
  return namesake.length === 1 ? namesake[0] : findPlace(city, text);
}

/** Where a vehicle calls that will take a bicycle. */
export const carryingPlacesOf = derived((city: City): CyclePlace[] => {
  const { trips, stops } = city;
  const carrying = new Set(rowsOf(trips).flatMap((trip) => (trips.takesBikes[trip] ? trips.pattern[trip] : [])));
  return (carrying.size > 0 ? namesakes(city) : [])
    .map((group) => group.filter((stop) => patternsAtStops(city)[stop].some((pattern) => carrying.has(pattern))))
    .filter((group) => group.length > 0)
    .map((group) => placeOf(city, group, stops.point.at(group[0])));
});

/** Of the places that pass a test, those that are among the nearest on some line. */
export function nearestOnEachLine(
  places: readonly CyclePlace[],
  point: Point,
  mostMetres: Metres,
  passes: (place: CyclePlace) => boolean,
): CyclePlace[] {
  const tries = new Map<LineIndex, number>();
  return places
    .map((place) => ({ place, metres: metresBetween(place.point, point) }))
    .filter(({ metres }) => metres <= mostMetres)
    .toSorted((a, b) => a.metres - b.metres)
    .map(({ place }) => place)
    .filter((place) => {
      if (place.lines.every((line) => tries.get(line)! >= TRIES_PER_LINE) || !passes(place)) return false;
      for (const line of place.lines) tries.set(line, (tries.get(line) ?? 0) + 1);
      return true;
    });
}

const joined = derived((city: City) =>
  derived((onFoot: StreetProfile) =>
    derived((place: Place): Site => ({ ...endAt(city, onFoot, place, WALK_METRES), index: NONE })),
  ),
);

/** Its stops are the same for every journey, given the way of walking. */
export const cycleSiteAt = (city: City, onFoot: StreetProfile, place: Place): Site => joined(city)(onFoot)(place);
