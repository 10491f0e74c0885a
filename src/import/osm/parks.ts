/* A park's hours are seldom repeated on its gates, so they shut its paths. */
import { indexPaths } from '../../city/box-tree.ts';
import { NONE } from '../../city/city.ts';
import { around, encloses, type Path, type Point, pointAlong, project } from '../../city/geometry.ts';
import { Barrier, Flag, RoadClass } from '../../city/streets.ts';
import { openingHoursIn } from './conditions.ts';
import { type Elements, NO_TAGS, type Tags } from './elements.ts';
import { closuresOutside, type Hours } from './permissions.ts';
import { ringsOf } from './rings.ts';
import type { Judges, OsmStreets } from './streets.ts';

/** A path this near the outline may be on either side of the fence. */
const EDGE_METRES = 5;

interface Park {
  outline: Path;
  holes: Path[];
  closures: Hours[];
}

const isTimedPark = ({ leisure, landuse, amenity, opening_hours: hours }: Tags): boolean =>
  hours !== undefined &&
  (leisure === 'park' || leisure === 'garden' || landuse === 'cemetery' || amenity === 'grave_yard');

/** A right of way and a pavement are always open. */
const isExempt = (tags: Tags): boolean =>
  Boolean(tags.opening_hours ?? tags.designation) || tags.footway === 'sidewalk' || tags.footway === 'crossing';

function parksIn(elements: Elements, judges: Judges): Park[] {
  const closuresOf = (tags: Tags, what: string): Hours[] =>
    closuresOutside(openingHoursIn(tags, judges(what)), Barrier.bike | Barrier.foot);
  const parks: Park[] = [];
  for (const { id, nodes, tags } of elements.ways.values())
    if (isTimedPark(tags) && nodes[0] === nodes.at(-1))
      parks.push({ outline: elements.pathOf(nodes), holes: [], closures: closuresOf(tags, `way ${id}`) });
  for (const relation of elements.relations.filter(({ tags }) => isTimedPark(tags))) {
    const [holes, closures] = [ringsOf(elements, relation, true), closuresOf(relation.tags, `relation ${relation.id}`)];
    for (const outline of ringsOf(elements, relation, false)) parks.push({ outline, holes, closures });
  }
  return parks.filter(({ outline }) => outline.length > 3);
}

const isWellInside = ({ outline, holes }: Park, point: Point): boolean =>
  encloses(outline, point) &&
  !holes.some((hole) => encloses(hole, point)) &&
  project(outline, point).gapMetres > EDGE_METRES;

export function shutParks(elements: Elements, streets: OsmStreets, judges: Judges): void {
  const parks = parksIn(elements, judges);
  if (parks.length === 0) return;
  const parksAt = indexPaths(parks.length, (i) => [...parks[i].outline]);
  for (const [way, sections] of streets.sectionsOfWay) {
    if (isExempt(elements.ways.get(way)?.tags ?? NO_TAGS)) continue;
    for (const section of sections) {
      const { from, to, bends, metres, roadClass, flags } = streets.sections[section];
      if (roadClass < RoadClass.service || flags & (Flag.bridge | Flag.tunnel)) continue;
      const middle = pointAlong([streets.junctions[from].point, ...bends, streets.junctions[to].point], metres / 2);
      const enclosing = parksAt(around(middle, 0)).filter((i) => isWellInside(parks[i], middle));
      for (const hours of enclosing.flatMap((i) => parks[i].closures))
        for (const arc of [2 * section, 2 * section + 1])
          streets.closures.push({ junction: NONE, arcs: [arc], ...hours });
    }
  }
}
