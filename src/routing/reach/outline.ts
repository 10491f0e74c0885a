/* Smooth outlines round the marked cells of a grid. Positions count in cells, with a cell's middle at whole numbers. */
import { encloses, type Point } from '../../city/geometry.ts';

/** A ring that runs anticlockwise, and then the clockwise rings of its holes. None repeats its first point. */
export type Patch = Point[][];

/** Holes of fewer cells than this say more about the grid than about the city. */
const LEAST_HOLE_CELLS = 6;
const ROUNDINGS = 3;
/** East, north, west and south: each is a left turn from the one before. */
const STEPS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Walks round each edge between marked cells and the rest, with the marked on the left, noting the middle of each side. */
function ringsOf(marked: Uint8Array, columns: number): Point[][] {
  const isMarked = (x: number, y: number): boolean => x >= 0 && x < columns && marked[y * columns + x] === 1;
  const walked = new Uint8Array(marked.length);
  const rings: Point[][] = [];
  for (let cell = 0; cell < marked.length; cell++) {
    // Every ring has a side that is walked eastward, along the south of a cell.
    if (!marked[cell] || walked[cell] || marked[cell - columns]) continue;
    const ring: Point[] = [];
    let [x, y, heading] = [cell % columns, Math.floor(cell / columns), 0];
    do {
      const [ahead, right] = [STEPS[heading], STEPS[(heading + 3) % 4]];
      if (heading === 0) walked[y * columns + x] = 1;
      ring.push([x + right[0] / 2, y + right[1] / 2]);
      if (isMarked(x + ahead[0] + right[0], y + ahead[1] + right[1])) {
        [x, y, heading] = [x + ahead[0] + right[0], y + ahead[1] + right[1], (heading + 3) % 4];
      } else if (isMarked(x + ahead[0], y + ahead[1])) [x, y] = [x + ahead[0], y + ahead[1]];
      else heading = (heading + 1) % 4;
    } while (heading !== 0 || y * columns + x !== cell);
    rings.push(ring);
  }
  return rings;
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
