/* What is written and marked over the raster, as GeoJSON. It is worked out in a worker, where the city is. */
import type { Feature, FeatureCollection } from 'geojson';
import { type City, derived } from '../city/city.ts';
import { collection, lineFeature, pointFeature } from '../city/features.ts';
import { type Bounds, boundsOf, centreOf, metresBetween, type Point } from '../city/geometry.ts';
import { isDistrict, LINE_KINDS, PLACE_KINDS } from '../city/landscape.ts';
import { sectionsIn } from '../city/section-index.ts';
import { standCode } from '../city/stands.ts';
import { arcEnd, arcPath, arcsLeaving, RoadClass, sectionOf, Trait } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { RIDE_MODES } from '../city/timetable.ts';
import { housesIn } from '../places/addresses.ts';
import { siteName } from '../places/gazetteer.ts';
import { namedVenuesIn } from '../places/nearby.ts';
import { HOUSES_FROM_ZOOM, VENUES_FROM_ZOOM } from './label-layers.ts';

const SAME_NAME_METRES = 150;

/** The first line of rails, or else of buses, that calls at each stop that has any. */
const lineAtStop = derived(({ patterns, lines }: City) => {
  const found = new Map<number, number>();
  for (const pattern of rowsOf(patterns)) {
    const line = patterns.line[pattern];
    for (const stop of patterns.stops.at(pattern))
      if (!found.has(stop) || RIDE_MODES[lines.mode[line]] !== 'bus') found.set(stop, line);
  }
  return found;
});

/** Places, stops, car parks and waters: few enough to hand over once. */
export function cityLabels(city: City): FeatureCollection {
  const { places, stops, sites, lines, landscape } = city;
  const waters = rowsOf(landscape).filter(
    (row) =>
      ['river', 'canal', 'water'].includes(landscape.kind.at(row)) && landscape.name.at(row) && !landscape.hole[row],
  );
  // The platforms of a stop, and a landmark that it is named after, are labelled once between them.
  const labelled = new Map<string, Point[]>();
  const nameOnce = (name: string, point: Point): string => {
    const others = labelled.get(name) ?? [];
    if (others.some((other) => metresBetween(other, point) < SAME_NAME_METRES)) return '';
    labelled.set(name, [...others, point]);
    return name;
  };
  return collection([
    ...rowsOf(places).map((row) => {
      const kind = places.kind.at(row);
      return pointFeature(places.point.at(row), {
        kind,
        // A district's name goes as the map closes in, so it cannot stand for a stop's.
        name: isDistrict(kind) ? places.name.at(row) : nameOnce(places.name.at(row), places.point.at(row)),
        rank: (PLACE_KINDS as readonly string[]).indexOf(kind),
      });
    }),
    ...[...lineAtStop(city)].map(([stop, line]) =>
      pointFeature(stops.point.at(stop), {
        kind: 'stop',
        name: nameOnce(stops.name.at(stop), stops.point.at(stop)),
        stopId: stops.id.at(stop),
        stand: standCode(city, stop),
        rails: RIDE_MODES[lines.mode[line]] !== 'bus',
      }),
    ),
    ...rowsOf(sites).map((site) => pointFeature(sites.point.at(site), { kind: 'site', name: siteName(city, site) })),
    ...waters.map((row) => {
      const [path, name] = [landscape.path.at(row), landscape.name.at(row)];
      const isLine = (LINE_KINDS as readonly string[]).includes(landscape.kind.at(row));
      return isLine
        ? lineFeature(path, { kind: 'waterway', name })
        : pointFeature(centreOf(boundsOf(path)), { kind: 'lake', name });
    }),
  ]);
}

/** The least important class of road that is named at a zoom. */
function leastNamed(zoom: number, isDrawn: boolean): number {
  if (zoom >= 15.5) return RoadClass.path;
  if (zoom >= (isDrawn ? 13 : 14.5)) return RoadClass.pedestrian;
  return zoom >= 13 ? RoadClass.tertiary : RoadClass.primary;
}

/** Shops and house numbers, from close up. */
function doorLabels(city: City, box: Bounds, zoom: number): Feature[] {
  const { name, point } = city.venues;
  const venues = zoom >= VENUES_FROM_ZOOM ? namedVenuesIn(city, box) : [];
  const houses = zoom >= HOUSES_FROM_ZOOM ? housesIn(city, box).filter(({ isEstimated }) => !isEstimated) : [];
  return [
    ...venues.map((row) => pointFeature(point.at(row), { kind: 'venue', name: name.at(row) })),
    ...houses.map((house) => pointFeature(house.point, { kind: 'house', name: house.number })),
  ];
}

/** The roads in view, each joined end to end so that its name has room. */
export function roadLabels(city: City, box: Bounds, zoom: number): FeatureCollection {
  const { sections } = city;
  const least = leastNamed(zoom, city.header.estimated.includes('streets'));
  const labelOf = (section: number): string =>
    zoom < 13 ? sections.ref.at(section) : sections.name.at(section) || sections.ref.at(section);
  const left = new Set(
    sectionsIn(city, box).filter(
      (section) =>
        sections.roadClass[section] <= least && labelOf(section) && !(sections.traits[section] & Trait.acrossSquare),
    ),
  );

  const onward = (arc: number): Point[] => {
    const path: Point[] = [];
    for (let at: number | undefined = arc; at !== undefined;) {
      left.delete(sectionOf(at));
      path.push(...arcPath(city, at).slice(1));
      const exits: Int32Array = arcsLeaving(city).at(arcEnd(sections, at));
      at = exits.find((next) => left.has(sectionOf(next)) && labelOf(sectionOf(next)) === labelOf(sectionOf(arc)));
    }
    return path;
  };

  const features: Feature[] = [];
  for (const section of left) {
    const bends = sections.bends.at(section).length;
    const path = [...onward(2 * section + 1).toReversed(), ...onward(2 * section).slice(bends)];
    features.push(
      lineFeature(path, {
        name: labelOf(section),
        rank: sections.roadClass[section],
        kind: zoom < 13 ? 'number' : 'road',
      }),
    );
  }
  return collection([...features, ...doorLabels(city, box, zoom)]);
}
