/* What cannot be walked over on the way from a door to its street: water, railways and motorways. */
import type { SectionIndex } from '../quantities.ts';
import { treeOf } from './box-tree.ts';
import { derived, derivedAsWritten, type Header, type Tables } from './city.ts';
import {
  between,
  boundsOf,
  crosses,
  encloses,
  metresBetween,
  type Path,
  pathMetres,
  type Point,
  project,
  widen,
} from './geometry.ts';
import { sectionsIn } from './section-index.ts';
import { ANY_CAR, Flag, RoadClass, sectionPath, type Streets } from './streets.ts';
import { rowsOf } from './table.ts';

export type Terrain = Streets & Pick<Tables, 'landscape'> & { readonly header: Pick<Header, 'estimated'> };

export type ObstacleKind = 'water' | 'railway' | 'motorway';

interface Obstacle {
  kind: ObstacleKind;
  path: Path;
  isArea: boolean;
}

/** A pond with less shore than this is walked round without a thought. */
const POND_METRES = 400;
/** A point this near a track or a carriageway is on it, as a station's is, and may leave by either side. */
const UPON_METRES = 8;
/** Shores are drawn to within a few metres, so a towpath may seem to be just over one. */
const SLACK_METRES = 4;

const KINDS = new Map<string, ObstacleKind>([
  ['water', 'water'],
  ['river', 'water'],
  ['canal', 'water'],
  ['coast', 'water'],
  ['railway', 'railway'],
]);

/** A drawn town leaves out the side streets that cross its railways. */
const isDrawn = ({ header }: Terrain): boolean => header.estimated.includes('streets');

const kindAt = ({ landscape }: Terrain, row: number): ObstacleKind | undefined =>
  landscape.ownTrack[row] ? 'railway' : KINDS.get(landscape.kind.at(row));

/** The rows of the landscape that are in the way, and a tree of their boxes. */
export const obstacleIndexOf = derivedAsWritten((terrain: Terrain) => {
  const { path, bridge } = terrain.landscape;
  const rows = rowsOf(terrain.landscape).filter((row) => {
    const kind = kindAt(terrain, row);
    return kind && !bridge[row] && (kind === 'water' || !isDrawn(terrain));
  });
  return { rows, tree: treeOf(rows.length, (i) => boundsOf(path.at(rows[i]))) };
});

const decodedPaths = derived((_terrain: Terrain): Path[] => []);

function obstacleAt(terrain: Terrain, row: number): Obstacle | [] {
  const { landscape } = terrain;
  const path = (decodedPaths(terrain)[row] ??= landscape.path.at(row));
  const isArea = landscape.kind.at(row) === 'water';
  const isPond = isArea && !landscape.hole[row] && pathMetres(path) < POND_METRES;
  return isPond ? [] : { kind: kindAt(terrain, row)!, path, isArea };
}

function obstaclesNear(terrain: Terrain, line: Path): Obstacle[] {
  const { flags, roadClass } = terrain.sections;
  const box = widen(boundsOf(line), UPON_METRES);
  const { rows, tree } = obstacleIndexOf(terrain);
  const isMotorway = (section: SectionIndex): boolean =>
    roadClass[section] <= RoadClass.trunk &&
    (flags[section] & ANY_CAR) !== 0 &&
    (flags[section] & (Flag.foot | Flag.bridge | Flag.tunnel)) === 0;
  const motorways = isDrawn(terrain) ? [] : sectionsIn(terrain, box).filter(isMotorway);
  return [
    ...(tree?.search(...box) ?? []).flatMap((i) => obstacleAt(terrain, rows[i])),
    ...motorways.map((section): Obstacle => ({ kind: 'motorway', path: sectionPath(terrain, section), isArea: false })),
  ];
}

/** Whether the straight line from a door to somewhere else is barred, by anything but the kind that it may cross. */
export function isCutOff(terrain: Terrain, door: Point, to: Point, mayCross?: ObstacleKind): boolean {
  if (terrain.sections.count === 0) return false;
  const metres = metresBetween(door, to);
  if (metres <= SLACK_METRES) return false;
  const line = [door, between(door, to, 1 - SLACK_METRES / metres)] as const;
  const near = obstaclesNear(terrain, line);
  const crossed = near.filter(({ kind, path }) => kind !== mayCross && crosses(path, ...line));
  if (crossed.length === 0) return false;

  // An island's shore is a second ring round the point.
  const isAfloat = near.filter(({ path, isArea }) => isArea && encloses(path, door)).length % 2 === 1;
  const isUpon = (wanted: ObstacleKind): boolean =>
    (wanted === 'water' && isAfloat) ||
    near.some(({ kind, path, isArea }) => kind === wanted && !isArea && project(path, door).gapMetres <= UPON_METRES);
  return crossed.some(({ kind }) => !isUpon(kind));
}
