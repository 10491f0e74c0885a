import type { Bounds, Point } from '../../city/geometry.ts';
import type { Metres } from '../../quantities.ts';

/** Points in rows and columns. `origin` is the first point itself, not the corner of a cell round it. */
export interface Lattice {
  origin: Point;
  /** Degrees from one column, and from one row, to the next. Rows usually run south, so the second is negative. */
  step: readonly [lon: number, lat: number];
  columns: number;
  rows: number;
}

export interface Grid extends Lattice {
  /** Row by row, with NaN for a void. */
  metres: Float32Array;
}

/** What a file of heights holds. */
export interface Sheet {
  name: string;
  covers: Bounds;
  /** The part that was asked for, if it has any of that. */
  grid?: Grid;
  credit?: string;
}

export type Window = [left: number, top: number, right: number, bottom: number];

/** Files mark a void with all sorts of numbers, and do not always say which. */
export const heightOrVoid = (metres: number): Metres => (metres > -9000 && metres < 9000 ? metres : NaN);

export const pointOf = ({ origin, step }: Lattice, column: number, row: number): Point => [
  origin[0] + column * step[0],
  origin[1] + row * step[1],
];

/** Each point stands for the half step all round it. */
export function coverOf(lattice: Lattice): Bounds {
  const [a, b] = [pointOf(lattice, -0.5, -0.5), pointOf(lattice, lattice.columns - 0.5, lattice.rows - 0.5)];
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])];
}

/** The columns and rows that it takes to know every height in a box. The right and bottom are one past the last. */
export function windowOn({ origin, step, columns, rows }: Lattice, box: Bounds): Window | undefined {
  const [[left, right], [top, bottom]] = [columns, rows].map((count, axis) => {
    const ends = [box[axis], box[axis + 2]].map((degrees) => (degrees - origin[axis]) / step[axis]);
    return [Math.max(0, Math.floor(Math.min(...ends))), Math.min(count, Math.ceil(Math.max(...ends)) + 1)];
  });
  return left < right && top < bottom ? [left, top, right, bottom] : undefined;
}

export function voidGrid(lattice: Lattice, [left, top, right, bottom]: Window): Grid {
  const [columns, rows] = [right - left, bottom - top];
  const metres = new Float32Array(columns * rows).fill(NaN);
  return { origin: pointOf(lattice, left, top), step: lattice.step, columns, rows, metres };
}

/** Bilinear, and beyond the edge as at the edge. It is NaN where voids have most of the say. */
export function heightAt({ origin, step, columns, rows, metres }: Grid, point: Point): Metres {
  const x = Math.min(columns - 1, Math.max(0, (point[0] - origin[0]) / step[0]));
  const y = Math.min(rows - 1, Math.max(0, (point[1] - origin[1]) / step[1]));
  let sum = 0;
  let weights = 0;
  for (let row = Math.floor(y); row <= Math.ceil(y); row++) {
    for (let column = Math.floor(x); column <= Math.ceil(x); column++) {
      const height = metres[row * columns + column];
      if (Number.isNaN(height)) continue;
      const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
      sum += weight * height;
      weights += weight;
    }
  }
  return weights >= 0.5 ? sum / weights : NaN;
}
