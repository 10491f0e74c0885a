import type { Metres, SectionIndex } from '../quantities.ts';
import { around, type Point, project, type Projection } from './geometry.ts';
import { sectionsIn } from './section-index.ts';
import { sectionPath, type Streets } from './streets.ts';

/** A position on the network. */
export interface Spot {
  section: SectionIndex;
  /** From the section's `from` junction. */
  alongMetres: Metres;
}

/** The spot nearest to some point, and how far from that point it is. */
export interface Snap extends Spot, Projection {}

/** A spot this close to a junction is put on it, so that every way out of the junction is open. */
const AT_JUNCTION_METRES = 0.5;

/** The nearest spot on each wanted section within reach, nearest first. */
export function snapsNear(
  streets: Streets,
  point: Point,
  reachMetres: Metres,
  wanted: (section: SectionIndex) => boolean,
): Snap[] {
  return sectionsIn(streets, around(point, reachMetres))
    .filter(wanted)
    .map((section) => {
      const nearest = project(sectionPath(streets, section), point);
      const metres = streets.sections.metres[section];
      if (nearest.alongMetres < AT_JUNCTION_METRES) nearest.alongMetres = 0;
      else if (nearest.alongMetres > metres - AT_JUNCTION_METRES) nearest.alongMetres = metres;
      return { section, ...nearest };
    })
    .filter(({ gapMetres }) => gapMetres <= reachMetres)
    .toSorted((a, b) => a.gapMetres - b.gapMetres || a.section - b.section);
}

/** The nearest spot on any wanted section; or the nearest of those that pass a test, which is tried on as few as may be. */
export function snap(
  streets: Streets,
  point: Point,
  reachMetres: Metres,
  wanted: (section: SectionIndex) => boolean,
  passes: (snap: Snap) => boolean = () => true,
): Snap | undefined {
  for (let metres = 20, tried = -1; ; tried = metres, metres *= 3) {
    const nearest = snapsNear(streets, point, Math.min(metres, reachMetres), wanted).find(
      (each) => each.gapMetres > tried && passes(each),
    );
    if (nearest || metres >= reachMetres) return nearest;
  }
}

/** The junction that a spot lies on, if it lies on one. */
export function junctionAt({ sections }: Streets, { section, alongMetres }: Spot): number | undefined {
  if (alongMetres === 0) return sections.from[section];
  return alongMetres === sections.metres[section] ? sections.to[section] : undefined;
}
