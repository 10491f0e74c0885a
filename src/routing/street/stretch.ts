import { joinPaths, type Point, slicePath } from '../../city/geometry.ts';
import type { Spot } from '../../city/snap.ts';
import { arcEnd, arcPath, isBackward, opposite, sectionOf, type Streets } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';

/** The part of an arc that is travelled, in metres from the arc's start. */
export interface Stretch {
  arc: ArcIndex;
  fromMetres: Metres;
  toMetres: Metres;
}

/** Where a spot lies on one of its section's two arcs. */
export function metresOnArc({ sections }: Streets, spot: Spot, arc: ArcIndex): Metres {
  return isBackward(arc) ? sections.metres[spot.section] - spot.alongMetres : spot.alongMetres;
}

/** Arcs end to end, joined part of the way along the first and left part of the way along the last. */
export function stretchesOver(
  streets: Streets,
  arcs: readonly number[],
  fromMetres: Metres,
  toMetres: Metres,
): Stretch[] {
  return arcs.map((arc, i) => ({
    arc,
    fromMetres: i === 0 ? fromMetres : 0,
    toMetres: i === arcs.length - 1 ? toMetres : streets.sections.metres[sectionOf(arc)],
  }));
}

/** The same way from its other end. */
export const stretchesBack = ({ sections }: Streets, stretches: readonly Stretch[]): Stretch[] =>
  stretches.toReversed().map(({ arc, fromMetres, toMetres }) => {
    const metres = sections.metres[sectionOf(arc)];
    return { arc: opposite(arc), fromMetres: metres - toMetres, toMetres: metres - fromMetres };
  });

export function stretchesMetres(stretches: readonly Stretch[]): Metres {
  return stretches.reduce((sum, { fromMetres, toMetres }) => sum + toMetres - fromMetres, 0);
}

/** Adds the points of a whole arc, but for its first. */
function extendAlong({ junctions, sections }: Streets, arc: ArcIndex, path: Point[]): void {
  const first = path.length;
  sections.bends.at(sectionOf(arc), path);
  for (let low = first, high = path.length - 1; isBackward(arc) && low < high; low++, high--)
    [path[low], path[high]] = [path[high], path[low]];
  path.push(junctions.point.at(arcEnd(sections, arc)));
}

export function stretchesPath(streets: Streets, stretches: readonly Stretch[]): Point[] {
  const path: Point[] = [];
  for (const { arc, fromMetres, toMetres } of stretches) {
    const isWhole = fromMetres === 0 && toMetres === streets.sections.metres[sectionOf(arc)];
    if (isWhole && path.length > 0) extendAlong(streets, arc, path);
    else path.push(...(isWhole ? arcPath(streets, arc) : slicePath(arcPath(streets, arc), fromMetres, toMetres)));
  }
  return joinPaths([path]);
}
