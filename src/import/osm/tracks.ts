/* Tracks are shut to cars, but for those that are the only way to a door. Each door gets one, so none is a short cut. */
import FlatQueue from 'flatqueue';
import { indexPaths } from '../../city/box-tree.ts';
import { NONE } from '../../city/city.ts';
import { sectionsMeeting } from '../../city/drafting/draft-arcs.ts';
import { around, metresBetween, type Point, project } from '../../city/geometry.ts';
import { ANY_CAR, Barrier, Flag, RoadClass, Trait } from '../../city/streets.ts';
import type { Metres } from '../../quantities.ts';
import { type OsmRoad, roadOf } from './access.ts';
import type { Gateway } from './barriers.ts';
import { type Elements, isHome, type Tags } from './elements.ts';
import type { Judges, OsmStreets } from './streets.ts';

/** A door is on a track that is this near, unless it is within a short walk of a road. */
const [ON_TRACK_METRES, SHORT_WALK_METRES] = [80, 150];
/** A metre of track counts for this much more with each step down in `Surface`. */
const ROUGHNESS = 0.5;
/** And a metre between it and the door for this many. */
const ON_FOOT = 10;

interface Way {
  section: number;
  gapMetres: Metres;
}

const isDriven = (tags: Tags): boolean =>
  isHome(tags) ||
  Boolean(tags['addr:housenumber'] ?? tags['addr:housename']) ||
  tags.landuse === 'farmyard' ||
  /^(farm|isolated_dwelling)$/.test(tags.place ?? '') ||
  /^(parking|restaurant|pub|cafe)$/.test(tags.amenity ?? '') ||
  /^(camp_site|caravan_site|guest_house|hotel|hostel|chalet)$/.test(tags.tourism ?? '');

/** A building of no known use may be a barn or a hut, so it is in doubt. */
function* doorsIn(elements: Elements): Generator<[node: number, isInDoubt: boolean]> {
  const { nodeTags, ways, plainBuildings, houses, homes } = elements;
  for (const [node, tags] of nodeTags) if (isDriven(tags) || tags.building === 'yes') yield [node, !isDriven(tags)];
  for (const { nodes, tags } of ways.values())
    if (isDriven(tags) || tags.building === 'yes') yield [nodes[0], !isDriven(tags)];
  const known = new Set([...homes, ...houses.map(({ row }) => row)]);
  for (let row = 0; row < plainBuildings.count; row++) yield [plainBuildings.at(row)[0], !known.has(row)];
}

/** What each section of track would be as a drive. */
function drivesOn(elements: Elements, { sections, sectionsOfWay }: OsmStreets, judges: Judges): Map<number, OsmRoad> {
  const drives = new Map<number, OsmRoad>();
  for (const [way, own] of sectionsOfWay) {
    const tags = elements.ways.get(way)?.tags;
    const road = tags?.highway === 'track' && roadOf({ ...tags, highway: 'service' }, judges(`way ${way}`));
    if (road && road.flags & ANY_CAR)
      for (const section of own) if (!(sections[section].flags & ANY_CAR)) drives.set(section, road);
  }
  return drives;
}

export function openTracks(
  elements: Elements,
  streets: OsmStreets,
  gateways: ReadonlyMap<number, Gateway>,
  judges: Judges,
): void {
  const { junctions, sections, closures, trackDoors } = streets;
  const drives = drivesOn(elements, streets, judges);
  if (drives.size === 0) return;
  const meeting = sectionsMeeting(streets);

  // The way to each section from the public roads with least track in it. Yards beyond a track are found too.
  const reached = new Map<number, { before: number; cost: number }>();
  const queue = new FlatQueue<number>();
  const reach = (section: number, before: number, spent: number): void => {
    const { flags, metres, surface = 0 } = sections[section];
    if (reached.has(section) || !(flags & ANY_CAR || drives.has(section))) return;
    const cost = spent + (drives.has(section) ? 1 + metres * (1 + ROUGHNESS * surface) : 0);
    reached.set(section, { before, cost });
    queue.push(section, cost);
  };
  sections.forEach(({ roadClass }, section) => roadClass <= RoadClass.street && reach(section, NONE, 0));
  for (let section = queue.pop(); section !== undefined; section = queue.pop()) {
    for (const end of [sections[section].from, sections[section].to]) {
      if (junctions[end].barrier & ~(gateways.get(end)?.privateTo ?? 0) & Barrier.car) continue;
      for (const next of meeting[end]) reach(next, section, reached.get(section)!.cost);
    }
  }

  const pathOf = (section: number): Point[] => {
    const { from, bends, to } = sections[section];
    return [junctions[from].point, ...bends, junctions[to].point];
  };
  const troubleOf = ({ section, gapMetres }: Way): number => reached.get(section)!.cost + ON_FOOT * gapMetres;
  const bestAmong = (some: number[]) => {
    const within = indexPaths(some.length, (i) => pathOf(some[i]));
    return (point: Point, metres: Metres): Way | undefined =>
      within(around(point, metres))
        .map((i) => ({ section: some[i], gapMetres: project(pathOf(some[i]), point).gapMetres }))
        .filter(({ gapMetres }) => gapMetres <= metres)
        .toSorted((a, b) => troubleOf(a) - troubleOf(b))[0];
  };
  const isBeyond = (section: number): boolean => reached.get(section)!.cost > 0;
  const isRoad = (section: number): boolean => !isBeyond(section) && sections[section].roadClass !== RoadClass.motorway;
  const [trackNear, roadNear] = [isBeyond, isRoad].map((wanted) => bestAmong([...reached.keys()].filter(wanted)));
  const endsAt = (point: Point, section: number): boolean =>
    [sections[section].from, sections[section].to].some(
      (end) => meeting[end].length === 1 && metresBetween(junctions[end].point, point) <= ON_TRACK_METRES,
    );

  const opened = new Set<number>();
  for (const [node, isInDoubt] of doorsIn(elements)) {
    const point = elements.pointOf(node);
    const track = point && trackNear(point, ON_TRACK_METRES);
    if (!track || (isInDoubt && !endsAt(point, track.section)) || roadNear(point, SHORT_WALK_METRES)) continue;
    trackDoors.push({ point });
    for (let at = track.section; isBeyond(at) && !opened.has(at); at = reached.get(at)!.before) opened.add(at);
  }
  for (const section of opened) {
    const road = drives.get(section);
    if (!road) continue;
    sections[section].flags |= (road.flags & ANY_CAR) | Flag.track;
    sections[section].traits! |= Trait.privateToCars;
    road.closures.forEach((all, direction) => {
      for (const hours of all.filter(({ who }) => who === Barrier.car))
        closures.push({ junction: NONE, arcs: [2 * section + direction], ...hours });
    });
  }
}
