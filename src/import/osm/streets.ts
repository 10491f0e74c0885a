/* Ways cut into sections at the nodes that matter. */
import { type Bounds, contains, type Point } from '../../city/geometry.ts';
import { Control } from '../../city/streets.ts';
import type { Sign } from '../controls.ts';
import type { StreetsDraft } from '../draft.ts';
import { type Road, sectionRow } from '../sections.ts';
import { simplified } from '../simplify.ts';
import { barrierOf, roadOf } from './access.ts';
import { type Elements, NO_TAGS, type Tags } from './elements.ts';

const TOLERANCE_METRES = 1;

export interface OsmStreets extends StreetsDraft {
  signs: Map<number, Sign>;
  junctionOfNode: Map<number, number>;
  sectionsOfWay: Map<number, number[]>;
}

function signOf(tags: Tags): Sign | undefined {
  const isCrossing =
    tags.crossing === 'traffic_signals' ||
    tags['crossing:signals'] === 'yes' ||
    /crossing/.test(tags.traffic_signals ?? '');
  const facing = tags['traffic_signals:direction'] ?? tags.direction;
  const only = facing === 'forward' || facing === 'backward' ? facing : undefined;
  if (tags.highway === 'traffic_signals') {
    return { control: isCrossing && tags.traffic_signals !== 'signal' ? Control.crossing : Control.signals, only };
  }
  if (tags.highway === 'crossing' && isCrossing) return { control: Control.crossing };
  return tags.highway === 'mini_roundabout' ? { control: Control.roundabout } : undefined;
}

/** A way's unbroken runs of nodes that are in the extract and on the map, with one node beyond each edge. */
function runsOf(elements: Elements, nodes: Float64Array, bounds?: Bounds): { node: number; point: Point }[][] {
  const points = Array.from(nodes, (node) => elements.pointOf(node));
  const inside = (i: number): boolean => points[i] !== undefined && (!bounds || contains(bounds, points[i]));
  const runs: { node: number; point: Point }[][] = [[]];
  points.forEach((point, i) => {
    if (!point || !(inside(i - 1) || inside(i) || inside(i + 1))) runs.push([]);
    else if (nodes[i] !== nodes[i - 1]) runs.at(-1)!.push({ node: nodes[i], point });
  });
  return runs.filter((run) => run.length > 1);
}

export function streetsOf(elements: Elements, bounds?: Bounds): OsmStreets {
  const roads: { way: number; road: Road; run: { node: number; point: Point }[] }[] = [];
  const uses = new Map<number, number>();
  for (const { id, nodes, tags } of elements.ways.values()) {
    const road = roadOf(tags);
    for (const run of road ? runsOf(elements, nodes, bounds) : []) {
      roads.push({ way: id, road: road!, run });
      for (const { node } of run) uses.set(node, (uses.get(node) ?? 0) + 1);
    }
  }

  const streets: OsmStreets = {
    junctions: [],
    sections: [],
    bannedTurns: [],
    signs: new Map(),
    junctionOfNode: new Map(),
    sectionsOfWay: new Map(),
  };
  const junctionFor = ({ node, point }: { node: number; point: Point }): number => {
    if (!streets.junctionOfNode.has(node)) {
      const tags = elements.nodeTags.get(node) ?? NO_TAGS;
      const isNamedJunction =
        tags.junction || tags.highway === 'motorway_junction' || tags.highway === 'mini_roundabout';
      const junction =
        streets.junctions.push({ point, name: (isNamedJunction && tags.name) || '', barrier: barrierOf(tags) }) - 1;
      streets.junctionOfNode.set(node, junction);
      const sign = signOf(tags);
      if (sign) streets.signs.set(junction, sign);
    }
    return streets.junctionOfNode.get(node)!;
  };
  const matters = (node: number): boolean => {
    const tags = elements.nodeTags.get(node);
    return uses.get(node)! > 1 || (tags !== undefined && (barrierOf(tags) !== 0 || signOf(tags) !== undefined));
  };

  for (const { way, road, run } of roads) {
    if (!streets.sectionsOfWay.has(way)) streets.sectionsOfWay.set(way, []);
    for (let start = 0, end = 1; end < run.length; end++) {
      if (end < run.length - 1 && !matters(run[end].node)) continue;
      const path = simplified(
        run.slice(start, end + 1).map(({ point }) => point),
        TOLERANCE_METRES,
      );
      streets.sectionsOfWay.get(way)!.push(streets.sections.length);
      streets.sections.push(sectionRow(junctionFor(run[start]), junctionFor(run[end]), path, road));
      start = end;
    }
  }
  return streets;
}
