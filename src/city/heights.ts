/* The ground under the streets. A city has heights everywhere or nowhere, and with none it is flat. */
import type { ArcIndex, JunctionIndex, Metres } from '../quantities.ts';
import { isBackward, sectionOf, type Streets } from './streets.ts';

/** A pack holds decimetres above this, which is below any dry land, so that 0 can stand for no height. */
const FLOOR_METRES = -500;

export const storedHeight = (metres: Metres): number =>
  Math.min(0xffff, Math.max(1, Math.round(10 * (metres - FLOOR_METRES))));

export const metresOf = (stored: number): Metres => (stored === 0 ? 0 : stored / 10 + FLOOR_METRES);

export const hasHeights = ({ junctions }: Streets): boolean => junctions.height[0] > 0;

export const heightOf = ({ junctions }: Streets, junction: JunctionIndex): Metres =>
  metresOf(junctions.height[junction]);

/** Evenly spaced along an arc, from its start to its end. */
export function arcHeights(streets: Streets, arc: ArcIndex): Metres[] {
  const { from, to, heights } = streets.sections;
  const section = sectionOf(arc);
  const all = [heightOf(streets, from[section])];
  for (let i = heights.starts[section]; i < heights.starts[section + 1]; i++) all.push(metresOf(heights.values[i]));
  all.push(heightOf(streets, to[section]));
  return isBackward(arc) ? all.toReversed() : all;
}
