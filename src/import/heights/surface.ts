/* One grid with no voids, made from any number that may have some. */
import { type Bounds, contains, eastScale, METRES_PER_DEGREE } from '../../city/geometry.ts';
import type { Metres } from '../../quantities.ts';
import { coverOf, type Grid, heightAt, type Lattice, pointOf, voidGrid, windowOn } from './grid.ts';

/** Streets are measured no more finely than this. */
const FINEST_METRES = 8;
const MOST_POINTS = 12e6;

/** From one column to the next, and from one row to the next. */
export const spacingOf = ({ origin, step }: Lattice): [Metres, Metres] => [
  Math.abs(step[0]) * METRES_PER_DEGREE * eastScale(origin[1]),
  Math.abs(step[1]) * METRES_PER_DEGREE,
];

/** The grid's own points or every so many of them, carried on over the whole box. */
function latticeOver(grid: Grid, [west, south, east, north]: Bounds): Lattice {
  const points = Math.abs(((east - west) * (north - south)) / (grid.step[0] * grid.step[1]));
  const every = Math.ceil(Math.max(Math.sqrt(points / MOST_POINTS), FINEST_METRES / spacingOf(grid)[1]));
  const [across, down] = grid.step.map((degrees) => every * Math.abs(degrees));
  const lon = grid.origin[0] + across * Math.floor((west - grid.origin[0]) / across);
  const lat = grid.origin[1] + down * Math.ceil((north - grid.origin[1]) / down);
  const [columns, rows] = [(east - lon) / across, (lat - south) / down].map((count) => Math.ceil(count) + 1);
  return { origin: [lon, lat], step: [across, -down], columns, rows };
}

/** Where grids overlap, the finest that has a height is believed. Voids are left. */
export function mosaicOf(grids: readonly Grid[], box: Bounds): Grid {
  const finestFirst = grids.toSorted((a, b) => Math.abs(a.step[1]) - Math.abs(b.step[1]));
  const lattice = latticeOver(finestFirst[0], box);
  const mosaic = voidGrid(lattice, [0, 0, lattice.columns, lattice.rows]);
  for (const grid of finestFirst) {
    const cover = coverOf(grid);
    const [left, top, right, bottom] = windowOn(lattice, cover) ?? [0, 0, 0, 0];
    for (let row = top; row < bottom; row++) {
      for (let column = left, i = row * lattice.columns + left; column < right; column++, i++) {
        const point = pointOf(lattice, column, row);
        if (Number.isNaN(mosaic.metres[i]) && contains(cover, point)) mosaic.metres[i] = heightAt(grid, point);
      }
    }
  }
  return mosaic;
}

/** Visits each row and then each column, as its first index, the stride to the next and how many it has. */
function eachLine(
  { columns, rows }: Grid,
  visit: (first: number, stride: number, count: number, axis: number) => void,
): void {
  for (let row = 0; row < rows; row++) visit(row * columns, 1, columns, 0);
  for (let column = 0; column < columns; column++) visit(column, columns, rows, 1);
}

/** A void with heights on both sides runs straight between them, the shorter way across counting for more. */
function bridgeVoids(grid: Grid): void {
  const { metres } = grid;
  const [sums, weights] = [new Float32Array(metres.length), new Float32Array(metres.length)];
  eachLine(grid, (first, stride, count) => {
    for (let n = 0, last = -1; n < count; n++) {
      const height = metres[first + n * stride];
      if (Number.isNaN(height)) continue;
      for (let gap = last < 0 ? n : last + 1; gap < n; gap++) {
        const [share, weight] = [(gap - last) / (n - last), (n - last) ** -2];
        sums[first + gap * stride] += weight * (share * height + (1 - share) * metres[first + last * stride]);
        weights[first + gap * stride] += weight;
      }
      last = n;
    }
  });
  for (let i = 0; i < metres.length; i++) if (weights[i] > 0) metres[i] = sums[i] / weights[i];
}

/** Each void takes the nearest height, by a breadth-first search from all that have one. */
function spreadToVoids({ metres, columns }: Grid): void {
  const queue = new Uint32Array(metres.length);
  let end = 0;
  for (let i = 0; i < metres.length; i++) if (!Number.isNaN(metres[i])) queue[end++] = i;
  const spread = (from: number, to: number): void => {
    if (!Number.isNaN(metres[to])) return;
    metres[to] = metres[from];
    queue[end++] = to;
  };
  for (let next = 0; next < end && end < metres.length; next++) {
    const i = queue[next];
    if (i % columns > 0) spread(i, i - 1);
    if (i % columns < columns - 1) spread(i, i + 1);
    if (i >= columns) spread(i, i - columns);
    if (i + columns < metres.length) spread(i, i + columns);
  }
}

export function withoutVoids(grid: Grid): Grid {
  const filled = { ...grid, metres: grid.metres.slice() };
  bridgeVoids(filled);
  spreadToVoids(filled);
  return filled;
}

/** A Gaussian blur. It narrows towards an edge or a void, so that a steady slope stays as it is. */
export function blurred(grid: Grid, sigmaMetres: Metres): Grid {
  const metres = grid.metres.slice();
  const kernels = spacingOf(grid).map((spacing) =>
    Float64Array.from({ length: Math.floor((2.5 * sigmaMetres) / spacing) + 1 }, (_, n) =>
      Math.exp(-0.5 * ((n * spacing) / sigmaMetres) ** 2),
    ),
  );
  const line = new Float32Array(Math.max(grid.columns, grid.rows));
  eachLine(grid, (first, stride, count, axis) => {
    const kernel = kernels[axis];
    for (let n = 0; n < count; n++) line[n] = metres[first + n * stride];
    for (let n = 0; n < count; n++) {
      let sum = line[n];
      let weights = 1;
      for (let k = 1; k < kernel.length && k <= n && n + k < count; k++) {
        const pair = line[n - k] + line[n + k];
        if (Number.isNaN(pair)) break;
        sum += kernel[k] * pair;
        weights += 2 * kernel[k];
      }
      metres[first + n * stride] = sum / weights;
    }
  });
  return { ...grid, metres };
}
