/* Smooth outlines round the marked cells of a grid. Positions count in cells, with a cell's middle at whole numbers. */
import { contours } from 'd3-contour';
import { encloses, type Point } from '../../city/geometry.ts';

/** A ring that runs anticlockwise, and then the clockwise rings of its holes. None repeats its first point. */
export type Patch = Point[][];

/** Holes of fewer cells than this say more about the grid than about the city. */
const LEAST_HOLE_CELLS = 6;
const ROUNDINGS = 3;

/**
 * The edges between marked cells and the rest, with the marked on the left. d3 parts cells that meet only at a corner, which
 * would turn a slanting road into specks, so it is asked for the unmarked cells, with a frame of them round the grid.
 */
function ringsOf(marked: Uint8Array, columns: number): Point[][] {
  const [width, height] = [columns + 2, marked.length / columns + 2];
  const unmarked = Array.from({ length: width * height }, () => 1);
  marked.forEach((mark, cell) => (unmarked[(Math.floor(cell / columns) + 1) * width + (cell % columns) + 1] -= mark));
  const { coordinates } = contours().size([width, height]).contour(unmarked, 0.5);
  return coordinates
    .flat()
    .filter(([[x, y]]) => x > 0 && y > 0 && x < width && y < height)
    .map((ring) => ring.slice(1).map(([x, y]): Point => [x - 1.5, y - 1.5]));
}

/** Negative for a ring that runs clockwise. */
function areaOf(ring: readonly Point[]): number {
  return ring.reduce((sum, [x, y], i) => sum + (ring.at(i - 1)![0] * y - x * ring.at(i - 1)![1]) / 2, 0);
}

/** Draws each point a little towards its neighbours, which turns the grid's stairs into curves. */
function rounded(ring: Point[]): Point[] {
  for (let i = 0; i < ROUNDINGS; i++) {
    ring = ring.map(([x, y], at, all): Point => {
      const [before, after] = [all.at(at - 1)!, all[(at + 1) % all.length]];
      return [(before[0] + 2 * x + after[0]) / 4, (before[1] + 2 * y + after[1]) / 4];
    });
  }
  return ring;
}

export function outline(marked: Uint8Array, columns: number): Patch[] {
  const rings = ringsOf(marked, columns).map((ring) => ({ ring, area: areaOf(ring) }));
  const patches = rings
    .filter(({ area }) => area > 0)
    .toSorted((a, b) => a.area - b.area)
    .map(({ ring }) => [ring]);
  for (const { ring, area } of rings) {
    if (area <= -LEAST_HOLE_CELLS) patches.find(([outer]) => encloses(outer, ring[0]))!.push(ring);
  }
  return patches.map((patch) => patch.map(rounded));
}
