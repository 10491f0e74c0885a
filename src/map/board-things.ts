/* The things on a game's board, as shapes for the ID mask and as features for the map. */
import type { FeatureCollection } from 'geojson';
import { collection, lineFeature, pointFeature } from '../city/features.ts';
import type { Path, Point } from '../city/geometry.ts';
import type { Shape } from './mask-raster.ts';

export interface BoardPlan {
  junctions: { name: string; point: Point; hasStop: boolean; site: string }[];
  sections: { name: string; path: Path }[];
  /** The raster shows many more streets than the board has, so the board must be drawn over it. */
  isSelection: boolean;
}

/** A stop and a car park are numbered as their junction is. */
export interface Thing {
  kind: 'junction' | 'section' | 'stop' | 'site';
  index: number;
}

/** Their signs stand beside the junction, this many pixels away, once there is room. */
export const SIGN_OFFSETS = { stop: [15, -15], site: [-16, -15] } satisfies Record<string, [number, number]>;
export const STOP_SIGNS_FROM_ZOOM = 12;

export function thingsOn({ junctions, sections }: BoardPlan): Thing[] {
  return [
    ...junctions.flatMap(({ hasStop, site }, index): Thing[] => [
      { kind: 'junction', index },
      ...(hasStop ? [{ kind: 'stop' as const, index }] : []),
      ...(site ? [{ kind: 'site' as const, index }] : []),
    ]),
    ...sections.map((_, index): Thing => ({ kind: 'section', index })),
  ];
}

/** A thing that can be played now is easier to hit than one that cannot. */
export function shapeOf(
  plan: BoardPlan,
  { kind, index }: Thing,
  pixelOf: (point: Point) => [number, number],
  isLive: boolean,
): Shape {
  const [reach, pull] = isLive ? [30, 7] : [18, 0];
  if (kind === 'section') return { points: plan.sections[index].path.map(pixelOf), reach, pull };
  const [x, y] = pixelOf(plan.junctions[index].point);
  const [right, down] = kind === 'junction' ? [0, 0] : SIGN_OFFSETS[kind];
  return { points: [[x + right, y + down]], reach, pull: pull + 9 };
}

export function boardFeatures({ junctions, sections, isSelection }: BoardPlan): FeatureCollection {
  return collection([
    ...(isSelection ? sections.map(({ path }) => lineFeature(path, {})) : []),
    ...junctions.map(({ point, hasStop, site }) => pointFeature(point, { hasStop, hasSite: site !== '' })),
  ]);
}
