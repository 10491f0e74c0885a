import { joinPaths, type Point, slicePath } from '../../city/geometry.ts';
import type { ArcIndex, Metres } from '../../city/quantities.ts';
import type { Spot } from '../../city/snap.ts';
import { arcPath, isBackward, sectionOf, type Streets } from '../../city/streets.ts';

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

export function stretchesMetres(stretches: readonly Stretch[]): Metres {
  return stretches.reduce((sum, { fromMetres, toMetres }) => sum + toMetres - fromMetres, 0);
}

export function stretchesPath(streets: Streets, stretches: readonly Stretch[]): Point[] {
  return joinPaths(
    stretches.map(({ arc, fromMetres, toMetres }) => {
      const isWhole = fromMetres === 0 && toMetres === streets.sections.metres[sectionOf(arc)];
      return isWhole ? arcPath(streets, arc) : slicePath(arcPath(streets, arc), fromMetres, toMetres);
    }),
  );
}
