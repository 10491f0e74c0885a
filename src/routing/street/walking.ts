import { type City, NONE } from '../../city/city.ts';
import { joinPaths, metresBetween, type Point } from '../../city/geometry.ts';
import { snap, type Spot } from '../../city/snap.ts';
import { Barrier, Flag, sectionOf, type Streets } from '../../city/streets.ts';
import { findPath, PathTree, type Way } from './path-search.ts';
import { type Stretch, stretchesMetres, stretchesPath } from './stretch.ts';

/** Where there are no streets to follow, a walk is taken to be this much longer than the straight line. */
export const DETOUR = 1.3;
/** How far a tap may be from the nearest street. */
export const REACH_METRES = 1500;

export const ON_FOOT: Way = {
  effort: ({ sections }, arc) => (sections.flags[sectionOf(arc)] & Flag.foot ? 1 : Infinity),
  barriers: Barrier.foot,
};

export const STEP_FREE: Way = {
  effort: ({ sections }, arc) =>
    (sections.flags[sectionOf(arc)] & (Flag.foot | Flag.steps)) === Flag.foot ? 1 : Infinity,
  barriers: Barrier.foot | Barrier.wheelchair,
};

/** A point, and where a walker from it joins the streets, if there are any near. */
export interface Door {
  point: Point;
  street?: Spot & { gapMetres: number };
}

export interface Walk {
  metres: number;
  /** Empty for a walk that does not use the streets. */
  stretches: Stretch[];
}

export function doorAt(streets: Streets, point: Point): Door {
  const isEnd = (section: number): boolean => (streets.sections.flags[section] & Flag.footEnd) !== 0;
  return { point, street: snap(streets, point, REACH_METRES, isEnd) };
}

export function stopDoor({ stops }: Pick<City, 'stops'>, stop: number): Door {
  const section = stops.section[stop];
  const street = { section, alongMetres: stops.alongMetres[stop], gapMetres: stops.gapMetres[stop] };
  return { point: stops.point.at(stop), street: section === NONE ? undefined : street };
}

/** The length of a walk that ignores the streets, if either door has none or both are nearer each other than them. */
export function acrossCountry(from: Door, to: Door): number | undefined {
  const metres = DETOUR * metresBetween(from.point, to.point);
  return !from.street || !to.street || metres < from.street.gapMetres + to.street.gapMetres ? metres : undefined;
}

/** Measures walks from one door to many. They are Infinity beyond the limit. */
export function walksFrom(streets: Streets, way: Way, from: Door, limitMetres: number): (to: Door) => number {
  const tree = from.street && new PathTree(streets, way, from.street, limitMetres - from.street.gapMetres);
  return (to) => {
    const metres = acrossCountry(from, to) ?? from.street!.gapMetres + tree!.costTo(to.street!) + to.street!.gapMetres;
    return metres <= limitMetres ? metres : Infinity;
  };
}

export function walkBetween(streets: Streets, way: Way, from: Door, to: Door, limit: number): Walk | undefined {
  const direct = acrossCountry(from, to);
  if (direct !== undefined) return direct <= limit ? { metres: direct, stretches: [] } : undefined;
  const gaps = from.street!.gapMetres + to.street!.gapMetres;
  const stretches = findPath(streets, way, from.street!, to.street!, limit - gaps);
  return stretches && { metres: gaps + stretchesMetres(stretches), stretches };
}

/** Always at least two points. */
export function doorToDoorPath(streets: Streets, from: Point, stretches: readonly Stretch[], to: Point): Point[] {
  const path = joinPaths([[from], stretchesPath(streets, stretches), [to]]);
  return path.length > 1 ? path : [from, to];
}
