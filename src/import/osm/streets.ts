/* Ways cut into sections at the nodes that matter. */
import { NONE } from '../../city/city.ts';
import { type Bounds, contains } from '../../city/geometry.ts';
import { groupedBy } from '../../city/lists.ts';
import { Control, Flag, Trait } from '../../city/streets.ts';
import type { Sign } from '../../city/drafting/controls.ts';
import type { StreetsDraft } from '../../city/drafting/streets-draft.ts';
import { sectionRow } from '../../city/drafting/sections.ts';
import { simplified } from '../simplify.ts';
import { highwayOf, type OsmRoad, roadOf } from './access.ts';
import { type Gateway, gatewayOf } from './barriers.ts';
import type { Judge } from './conditions.ts';
import { type Elements, NO_TAGS, type Tags } from './elements.ts';
import { ferriesOf } from './ferries.ts';
import { applyGateways } from './private-roads.ts';
import { nodeRingsOf } from './rings.ts';
import { type Corner, linesAcross } from './squares.ts';
import { isBooth, tollsOf } from './tolls.ts';
import { openTracks } from './tracks.ts';

const TOLERANCE_METRES = 1;

export interface OsmStreets extends Required<StreetsDraft> {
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
function runsOf(elements: Elements, nodes: Float64Array, bounds?: Bounds): Corner[][] {
  const points = Array.from(nodes, (node) => elements.pointOf(node));
  const inside = (i: number): boolean => points[i] !== undefined && (!bounds || contains(bounds, points[i]));
  const runs: Corner[][] = [[]];
  points.forEach((point, i) => {
    if (!point || !(inside(i - 1) || inside(i) || inside(i + 1))) runs.push([]);
    else if (nodes[i] !== nodes[i - 1]) runs.at(-1)!.push({ node: nodes[i], point });
  });
  return runs.filter((run) => run.length > 1);
}

interface Run {
  /** NONE for a line across a square. */
  way: number;
  road: OsmRoad;
  run: Corner[];
}

/** Says who is to judge the conditions of a node, a way or a relation. */
export type Judges = (what: string) => Judge;

/** If it is closed. */
const isArea = ({ area, railway, public_transport: use, man_made: structure }: Tags): boolean =>
  area === undefined ? railway === 'platform' || use === 'platform' || structure === 'pier' : area === 'yes';

/** `uses` counts the runs that pass each node. */
function runsAcrossSquares(
  elements: Elements,
  runs: readonly Run[],
  uses: Map<number, number>,
  judges: Judges,
  bounds?: Bounds,
): Run[] {
  const cornersOf = (nodes: number[]): Corner[] => nodes.map((node) => ({ node, point: elements.pointOf(node)! }));
  const drawn = runs
    .filter(
      ({ way, run }) => isArea(elements.ways.get(way)!.tags) && run.length > 3 && run[0].node === run.at(-1)!.node,
    )
    .map(({ road, run }) => ({ road, outers: [run], holes: [], hasEdge: true }));
  const multipolygons = elements.relations.flatMap((relation) => {
    const road = relation.tags.type === 'multipolygon' && roadOf(relation.tags, judges(`relation ${relation.id}`));
    if (!road) return [];
    const [outers, holes] = [false, true].map((inner) => nodeRingsOf(elements, relation, inner).map(cornersOf));
    return !bounds || outers.flat().some(({ point }) => contains(bounds, point))
      ? { road, outers, holes, hasEdge: false }
      : [];
  });

  const squares = [...drawn, ...multipolygons].filter(({ road }) => road.flags & Flag.foot);
  const meetings = new Map<number, number>();
  for (const { outers, holes, hasEdge } of squares) {
    // A closed way has been counted twice at its first node.
    if (hasEdge) meetings.set(outers[0][0].node, (meetings.get(outers[0][0].node) ?? 0) - 1);
    else
      for (const node of new Set([...outers, ...holes].flat().map((each) => each.node)))
        meetings.set(node, (meetings.get(node) ?? 0) + 1);
  }
  const isEntry = (node: number): boolean => (uses.get(node) ?? 0) + (meetings.get(node) ?? 0) > 1;
  return squares.flatMap(({ road, outers, holes, hasEdge }) => {
    const across = { ...road, traits: road.traits | Trait.acrossSquare };
    return linesAcross(outers, holes, isEntry, hasEdge).map((run) => ({ way: NONE, road: across, run }));
  });
}

/** Ferries, less the parts that lead nowhere on the map. `ashore` has the nodes of the streets. */
function betweenLandings(ferries: readonly Run[], ashore: ReadonlyMap<number, number>): readonly Run[] {
  const afloat = groupedBy(
    ferries.flatMap(({ run }) => run),
    ({ node }) => node,
  );
  const joins = ({ node }: Corner): boolean => ashore.has(node) || afloat.get(node)!.length > 1;
  const trimmed = ferries
    .map(({ run, ...rest }) => ({ ...rest, run: run.slice(run.findIndex(joins), run.findLastIndex(joins) + 1) }))
    .filter(({ run }) => run.length > 1);
  return trimmed.length === ferries.length ? trimmed : betweenLandings(trimmed, ashore);
}

export function streetsOf(elements: Elements, judges: Judges, bounds?: Bounds): OsmStreets {
  const [roads, ferries]: Run[][] = [[], []];
  const uses = new Map<number, number>();
  const add = (run: Run): void => {
    roads.push(run);
    for (const { node } of run.run) uses.set(node, (uses.get(node) ?? 0) + 1);
  };
  for (const { id, nodes, tags } of elements.ways.values()) {
    const runs = highwayOf(tags) ? runsOf(elements, nodes, bounds) : [];
    const road = runs.length > 0 && roadOf(tags, judges(`way ${id}`));
    if (!road) continue;
    for (const run of runs) {
      if (road.traits & Trait.ferry) ferries.push({ way: id, road, run });
      else add({ way: id, road, run });
    }
  }
  betweenLandings(ferries, uses).forEach(add);
  runsAcrossSquares(elements, roads, uses, judges, bounds).forEach(add);

  const gatewayAt = new Map<number, Gateway | undefined>();
  for (const [node, tags] of elements.nodeTags)
    if (uses.has(node)) gatewayAt.set(node, gatewayOf(tags, judges(`node ${node}`)));
  const gateways = new Map<number, Gateway>();
  const streets: OsmStreets = {
    junctions: [],
    sections: [],
    bannedTurns: [],
    closures: [],
    ferries: [],
    tolls: [],
    trackDoors: [],
    signs: new Map(),
    junctionOfNode: new Map(),
    sectionsOfWay: new Map(),
  };
  const junctionFor = ({ node, point }: Corner): number => {
    if (!streets.junctionOfNode.has(node)) {
      const tags = elements.nodeTags.get(node) ?? NO_TAGS;
      const isNamedJunction =
        tags.junction || tags.highway === 'motorway_junction' || tags.highway === 'mini_roundabout';
      const gateway = gatewayAt.get(node);
      const junction =
        streets.junctions.push({ point, name: (isNamedJunction && tags.name) || '', barrier: gateway?.barrier ?? 0 }) -
        1;
      streets.junctionOfNode.set(node, junction);
      if (gateway) gateways.set(junction, gateway);
      for (const hours of gateway?.closures ?? []) streets.closures.push({ junction, arcs: [], ...hours });
      const sign = signOf(tags);
      if (sign) streets.signs.set(junction, sign);
    }
    return streets.junctionOfNode.get(node)!;
  };
  const matters = (node: number): boolean => {
    const tags = elements.nodeTags.get(node);
    return (
      uses.get(node)! > 1 ||
      (tags !== undefined && (gatewayAt.get(node) !== undefined || signOf(tags) !== undefined || isBooth(tags)))
    );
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
      road.closures.forEach((all, direction) => {
        for (const hours of all)
          streets.closures.push({ junction: NONE, arcs: [2 * streets.sections.length + direction], ...hours });
      });
      streets.sections.push(sectionRow(junctionFor(run[start]), junctionFor(run[end]), path, road));
      start = end;
    }
  }
  openTracks(elements, streets, gateways, judges);
  applyGateways(streets, gateways);
  return { ...streets, ferries: ferriesOf(elements, streets), tolls: tollsOf(elements, streets) };
}
