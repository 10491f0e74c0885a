/* What is at a point, and what is nearest to one. */
import { treeOf } from '../city/box-tree.ts';
import { asWritten, type City, derived, derivedAsWritten } from '../city/city.ts';
import { around, type Bounds, boundsOf, encloses, metresBetween, type Point } from '../city/geometry.ts';
import { isDistrict } from '../city/landscape.ts';
import { snap } from '../city/snap.ts';
import { stopName } from '../city/stands.ts';
import { rowsOf } from '../city/table.ts';
import { RIDE_MODES } from '../city/timetable.ts';
import { t } from '../language/message.ts';
import type { LineIndex } from '../quantities.ts';
import { addressText, housesIn } from './addresses.ts';
import { type Entry, isOnMap, thingAt } from './gazetteer.ts';
import { STREET, typesMeant } from './kinds.ts';
import { searchKey } from './spellings.ts';
import { spokenName } from './spoken-name.ts';

/** How near a point must be to be named after each. */
const REACH_METRES = { place: 60, venue: 25, house: 18, street: 250, district: 2500 };
/** A point in a park is named after a street only if it is this near one. */
const KERB_METRES = 25;

/** A point as a PLACE: "52.95340,-1.15000". */
export function pointText([lon, lat]: Point): string {
  return `${lat.toFixed(5)},${lon.toFixed(5)}`;
}

export function nearest<Thing>(
  things: readonly Thing[],
  pointOf: (thing: Thing) => Point,
  to: Point,
  reach = Infinity,
): Thing | undefined {
  let found: Thing | undefined;
  for (const thing of things) {
    const metres = metresBetween(pointOf(thing), to);
    if (metres <= reach) [found, reach] = [thing, metres];
  }
  return found;
}

const districtsOf = derived(({ places }: City) => rowsOf(places).filter((row) => isDistrict(places.kind.at(row))));
export const venueTreeOf = derivedAsWritten(({ venues }: City) =>
  treeOf(venues.count, (row) => boundsOf([venues.point.at(row)])),
);
const groundsOf = derived(({ landscape }: City) =>
  rowsOf(landscape).filter(
    (row) =>
      landscape.name.at(row) && !landscape.hole[row] && ['park', 'campus', 'wood'].includes(landscape.kind.at(row)),
  ),
);

export const namedVenuesIn = (city: City, box: Bounds): number[] =>
  (venueTreeOf(city)?.search(...box) ?? []).filter(
    (row) => city.venues.name.at(row) && city.venues.type.at(row) !== STREET,
  );

/** The nearest district's name, or "". */
export function districtAt(city: City, point: Point): string {
  const district = nearest(districtsOf(city), (row) => city.places.point.at(row), point, REACH_METRES.district);
  return district === undefined ? '' : city.places.name.at(district);
}

/** The place, shop or house that a point is at. A shop is mapped on top of its own address, so is given a start. */
function thingNameAt(city: City, point: Point): string | undefined {
  const { places, venues } = city;
  const shops = namedVenuesIn(city, around(point, REACH_METRES.venue));
  const place = nearest(rowsOf(places), (row) => places.point.at(row), point, REACH_METRES.place);
  const things = [
    ...(place === undefined
      ? []
      : [
          {
            name: spokenName(city, thingAt(asWritten(city).places, place)),
            share: metresBetween(places.point.at(place), point) / REACH_METRES.place,
          },
        ]),
    ...shops.map((row) => ({
      name: venues.name.at(row),
      share: metresBetween(venues.point.at(row), point) / REACH_METRES.venue,
    })),
    ...housesIn(city, around(point, REACH_METRES.house))
      .filter(({ isEstimated }) => !isEstimated)
      .map((house) => ({
        name: addressText(city, house.number, house.street),
        share: 0.2 + (0.8 * metresBetween(house.point, point)) / REACH_METRES.house,
      })),
  ];
  return things.filter(({ share }) => share <= 1).toSorted((a, b) => a.share - b.share)[0]?.name;
}

/** What a local would call this point. */
export function nameAt(city: City, point: Point): string {
  const { sections, stops, landscape } = city;
  const thing = thingNameAt(city, point);
  if (thing) return thing;
  const street = snap(city, point, REACH_METRES.street, (section) => sections.name.at(section) !== '');
  const grounds =
    street && street.gapMetres <= KERB_METRES
      ? undefined
      : groundsOf(city).find((row) => encloses(landscape.path.at(row), point));
  if (grounds !== undefined) return landscape.name.at(grounds);
  const district = districtAt(city, point);
  if (street) return [sections.name.at(street.section), district].filter(Boolean).join(', ');
  const stop = nearest(rowsOf(stops), (row) => stops.point.at(row), point, REACH_METRES.street);
  if (stop !== undefined) return t('Near {place}', { place: stops.name.at(stop) });
  return district ? t('Near {place}', { place: district }) : pointText(point);
}

/** Things of the kind that some words name, nearest first. */
export function nearestOfKind(city: City, text: string, near: Point, most: number): Entry[] {
  const { places, venues } = city;
  const types = new Set(typesMeant(text).filter((type) => type !== '' && type !== STREET && !isDistrict(type)));
  return [
    ...rowsOf(places)
      .filter((row) => types.has(places.type.at(row) || places.kind.at(row)))
      .map((row) => thingAt(places, row)),
    ...rowsOf(venues)
      .filter((row) => types.has(venues.type.at(row)))
      .map((row) => thingAt(venues, row)),
  ]
    .filter(({ point }) => isOnMap(city, point))
    .toSorted((a, b) => metresBetween(a.point, near) - metresBetween(b.point, near))
    .slice(0, most);
}

export interface LineEntry extends Entry {
  line: LineIndex;
}

const lineKey = (text: string): string =>
  searchKey(text)
    .replace(/^((the|line|linie|ligne|linha|linea|route|service|number|no|bus|tram|metro|train|ferry) )+/, '')
    .replaceAll(' ', '');

/** The nearest stop of each line that some text names, such as "34" or "tram 2"; the nearest line first. */
export function nearestOfLines(city: City, text: string, near: Point): LineEntry[] {
  const { lines, patterns, stops } = city;
  const key = lineKey(text);
  const mode = RIDE_MODES.findIndex((each) => searchKey(text).startsWith(`${each} `));
  const found = rowsOf(lines)
    .filter(
      (line) =>
        key !== '' &&
        [lines.name.at(line), lines.name.at(line).replace(/^\p{L}+ /u, '')].some((name) => lineKey(name) === key) &&
        (mode < 0 || lines.mode[line] === mode),
    )
    .flatMap((line): LineEntry | [] => {
      const boarded = rowsOf(patterns).flatMap((pattern) =>
        patterns.line[pattern] === line ? [...patterns.stops.at(pattern)].slice(0, -1) : [],
      );
      const stop = nearest(boarded, (row) => stops.point.at(row), near);
      return stop === undefined || !isOnMap(city, stops.point.at(stop))
        ? []
        : { name: stopName(city, stop), kind: 'line', point: stops.point.at(stop), stops: [stop], line };
    })
    .toSorted((a, b) => metresBetween(a.point, near) - metresBetween(b.point, near));
  // Some feeds have a line for each direction or each variant.
  const titles = found.map(({ line }) => `${lines.operator.at(line)} ${lines.mode[line]}`);
  return found.filter((_, i) => titles.indexOf(titles[i]) === i);
}
