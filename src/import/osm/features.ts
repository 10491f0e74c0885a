/* Everything on the map that is not a street: landscape, tracks, places and car parks. */
import type { RowOf, Rows } from '../../city/city.ts';
import {
  type Bounds,
  boundsOf,
  centreOf,
  contains,
  encloses,
  metresBetween,
  overlap,
  type Path,
  pathMetres,
} from '../../city/geometry.ts';
import { type AreaKind, isDistrict, type LineKind, type PlaceKind } from '../../city/landscape.ts';
import { STREET } from '../../places/kinds.ts';
import type { MapDraft } from '../draft.ts';
import { simplified } from '../simplify.ts';
import type { Elements, Tags } from './elements.ts';
import { entranceFinder } from './entrances.ts';
import { nodeRingsOf, ringsOf } from './rings.ts';
import { addSite, isTaggedSite } from './sites.ts';
import type { Judges } from './streets.ts';
import { isVenue, nameIn, otherNamesIn, typeOf } from './venues.ts';

const TOLERANCE_METRES = 3;
const SMALLEST_AREA_PERIMETER = 80;
/** A place is often mapped as both a point and an outline. */
const SAME_PLACE_METRES = 500;

const NOT_PUBLIC = ['no', 'private', 'customers', 'permit', 'members', 'employees', 'students'];

/** The first rule with a matching tag wins. */
type Rules<Kind> = [kind: Kind, key: string, values: string][];

const AREAS: Rules<AreaKind> = [
  ['water', 'natural', 'water bay'],
  ['water', 'waterway', 'riverbank dock'],
  ['water', 'landuse', 'reservoir basin'],
  ['wood', 'natural', 'wood scrub'],
  ['wood', 'landuse', 'forest'],
  ['park', 'leisure', 'park garden golf_course pitch recreation_ground nature_reserve common'],
  ['park', 'landuse', 'recreation_ground grass cemetery village_green allotments'],
  ['campus', 'amenity', 'school college university hospital'],
  ['industry', 'landuse', 'industrial commercial retail railway'],
  ['built-up', 'landuse', 'residential'],
];

const LINES: Rules<LineKind> = [
  ['river', 'waterway', 'river tidal_channel'],
  ['canal', 'waterway', 'canal'],
  ['stream', 'waterway', 'stream'],
  ['coast', 'natural', 'coastline'],
  ['railway', 'railway', 'rail narrow_gauge subway monorail funicular preserved'],
  ['tramway', 'railway', 'tram light_rail'],
];

const PLACES: Rules<PlaceKind> = [
  ['city', 'place', 'city'],
  ['town', 'place', 'town'],
  ['suburb', 'place', 'suburb borough'],
  ['village', 'place', 'village'],
  ['neighbourhood', 'place', 'neighbourhood quarter hamlet'],
  ['landmark', 'place', 'square'],
  ['station', 'railway', 'station halt'],
  ['station', 'amenity', 'bus_station ferry_terminal'],
  ['station', 'aeroway', 'aerodrome'],
  ['hospital', 'amenity', 'hospital'],
  ['university', 'amenity', 'university college'],
  ['school', 'amenity', 'school'],
  ['landmark', 'amenity', 'townhall theatre cinema library marketplace arts_centre'],
  ['landmark', 'tourism', 'attraction museum gallery zoo theme_park'],
  ['landmark', 'historic', 'castle'],
  ['sport', 'leisure', 'stadium sports_centre ice_rink'],
  ['park', 'leisure', 'park nature_reserve'],
  ['shop', 'shop', 'mall supermarket department_store'],
];

function kindOf<Kind>(rules: Rules<Kind>, tags: Tags): Kind | undefined {
  return rules.find(([, key, values]) => tags[key] !== undefined && values.split(' ').includes(tags[key]))?.[0];
}

type Features = Pick<MapDraft, 'landscape' | 'tracks' | 'places' | 'sites'> & Pick<Rows, 'venues' | 'cycleParking'>;

export function featuresOf(elements: Elements, bounds: Bounds, judges: Judges): Features {
  const { landscape, tracks, places, sites, venues, cycleParking }: Features = {
    landscape: [],
    tracks: [],
    places: [],
    sites: [],
    venues: [],
    cycleParking: [],
  };
  const entranceOf = entranceFinder(elements);
  const namesKept = new Set<string>();
  const placesNamed = new Map<string, RowOf<'places'>[]>();

  const addPointsOfInterest = (tags: Tags, outline: () => ArrayLike<number> & Iterable<number>): void => {
    const isSquare = tags.highway === 'pedestrian' && (tags.area === 'yes' || tags.type === 'multipolygon');
    const kind = tags.name ? (kindOf(PLACES, tags) ?? (isSquare ? 'landmark' : undefined)) : undefined;
    const isSite = isTaggedSite(tags);
    const otherNames = (): string => otherNamesIn(tags).join('\n');
    const isAlias = !kind && tags.highway !== undefined && tags.name !== undefined && otherNames() !== '';
    const isListed = !kind && isVenue(tags);
    const isRack = tags.amenity === 'bicycle_parking' && !NOT_PUBLIC.includes(tags.access ?? '');
    const point =
      kind || isSite || isListed || isAlias || isRack ? centreOf(boundsOf(elements.pathOf(outline()))) : undefined;
    if (!point || !contains(bounds, point)) return;
    if (isRack) cycleParking.push({ point });
    const { name = '' } = tags;
    const doors = (): ReturnType<typeof entranceOf> => entranceOf(Array.from(outline()), tags);
    if (isListed) venues.push({ name: nameIn(tags), type: typeOf(tags), otherNames: otherNames(), point, ...doors() });
    else if (isAlias && !namesKept.has(`${name}\n${otherNames()}`)) {
      namesKept.add(`${name}\n${otherNames()}`);
      venues.push({ name, type: STREET, otherNames: otherNames(), point });
    }
    const namesakes = placesNamed.get(name) ?? [];
    if (kind) {
      const twin = namesakes.find(
        (other) => other.kind === kind && metresBetween(other.point, point) < SAME_PLACE_METRES,
      );
      const place: RowOf<'places'> = twin ?? { name, kind, point, type: typeOf(tags) };
      place.otherNames = [...new Set([...(place.otherNames?.split('\n') ?? []), ...otherNamesIn(tags)])]
        .filter(Boolean)
        .join('\n');
      if (!twin) placesNamed.set(name, [...namesakes, places[places.push(place) - 1]]);
      if (!isDistrict(kind) && !isSquare && !place.entrance?.length) Object.assign(place, doors());
    }
    if (isSite) addSite(sites, tags, point, judges(`Park & Ride ${name || point.toReversed()}`));
  };

  const addArea = (kind: AreaKind, name: string, outline: Path, holes: Path[]): void => {
    if (pathMetres(outline) < SMALLEST_AREA_PERIMETER || !overlap(bounds, boundsOf(outline))) return;
    for (const ring of [outline, ...holes]) {
      const path = simplified(ring, TOLERANCE_METRES);
      if (path.length > 3) landscape.push({ kind, name, path, hole: Number(ring !== outline) });
      else if (ring === outline) return;
    }
  };

  for (const [id, tags] of elements.nodeTags) addPointsOfInterest(tags, () => [id]);

  for (const { nodes, tags } of elements.ways.values()) {
    addPointsOfInterest(tags, () => nodes);
    const area = nodes[0] === nodes.at(-1) ? kindOf(AREAS, tags) : undefined;
    if (area) addArea(area, tags.name ?? '', elements.pathOf(nodes), []);
    const line = kindOf(LINES, tags);
    const path = line ? elements.pathOf(nodes) : [];
    if (!line || path.length < 2 || !overlap(bounds, boundsOf(path))) continue;
    if (line === 'railway' || line === 'tramway') tracks.push({ path, forTrams: line === 'tramway' });
    const isHidden = (tags.tunnel ?? 'no') !== 'no' || (tags.railway && tags.service);
    const bridge = Number((tags.bridge ?? 'no') !== 'no');
    if (!isHidden)
      landscape.push({
        kind: line,
        name: tags.name ?? '',
        path: simplified(path, TOLERANCE_METRES),
        hole: 0,
        bridge,
        ownTrack: Number(tags.railway === 'light_rail'),
      });
  }

  for (const relation of elements.relations) {
    const { tags } = relation;
    if (tags.type !== 'multipolygon') continue;
    addPointsOfInterest(tags, () => nodeRingsOf(elements, relation, false).flat());
    const area = kindOf(AREAS, tags);
    if (!area) continue;
    const holes = ringsOf(elements, relation, true);
    for (const outline of ringsOf(elements, relation, false)) {
      addArea(
        area,
        tags.name ?? '',
        outline,
        holes.filter((hole) => encloses(outline, hole[0])),
      );
    }
  }
  return { landscape, tracks, places, sites, venues, cycleParking };
}
