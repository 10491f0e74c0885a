/*
 * The ID mask as numbers. Each pixel takes the colour of the shape that a finger there would mean. It is
 * filled pixel by pixel, not drawn with a pen, so no edge is ever a blend of two colours.
 */

/** A point or a line, in CSS pixels. Its id is its place in the list. */
export interface Shape {
  points: readonly (readonly [x: number, y: number])[];
  /** How far away a tap may be. */
  reach: number;
  /** It wins against a shape that is up to this much nearer. */
  pull: number;
}

/** CSS pixels to a pixel of the mask. No finger is finer, whatever the screen's density. */
export const CELL = 2;
export const MOST_SHAPES = 2 ** 15 - 1;

// An odd multiplier and its inverse, modulo 2^15, which make neighbouring ids look unalike.
const SCATTER = 12_345;
const GATHER = 15_881;

/** Five bits in each channel, in the middle of their range, so that a colour that is off by three still reads true. */
export function colourOf(id: number): [red: number, green: number, blue: number] {
  const bits = ((id + 1) * SCATTER) & MOST_SHAPES;
  return [(bits >> 10) * 8 + 4, ((bits >> 5) & 31) * 8 + 4, (bits & 31) * 8 + 4];
}

/** -1 for the background. */
export function idOf(red: number, green: number, blue: number): number {
  return (((((red >> 3) << 10) | ((green >> 3) << 5) | (blue >> 3)) * GATHER) & MOST_SHAPES) - 1;
}

function gapToSegment(x: number, y: number, from: Shape['points'][number], to: Shape['points'][number]): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const share = Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((from[0] + share * dx - x) ** 2 + (from[1] + share * dy - y) ** 2);
}

export function gapTo({ points }: Shape, x: number, y: number): number {
  return points.reduce((least, to, i) => Math.min(least, gapToSegment(x, y, points[Math.max(0, i - 1)], to)), Infinity);
}

/** What the mask holds at a point, worked out without it. */
export function nearestShape(shapes: readonly Shape[], x: number, y: number): number {
  let [nearest, least] = [-1, Infinity];
  shapes.forEach((shape, id) => {
    const gap = gapTo(shape, x, y);
    if (gap <= shape.reach && gap - shape.pull < least) [nearest, least] = [id, gap - shape.pull];
  });
  return nearest;
}

/** RGBA for a mask of this many cells. */
export function rasterise(shapes: readonly Shape[], columns: number, rows: number): Uint8ClampedArray<ArrayBuffer> {
  const owner = new Int16Array(columns * rows).fill(-1);
  const least = new Float64Array(columns * rows).fill(Infinity);
  shapes.forEach(({ points, reach, pull }, id) => {
    for (let i = Math.min(1, points.length - 1); i < points.length; i++) {
      const [from, to] = [points[Math.max(0, i - 1)], points[i]];
      const first = (axis: number): number => Math.max(0, Math.floor((Math.min(from[axis], to[axis]) - reach) / CELL));
      const last = (axis: number, cells: number): number =>
        Math.min(cells - 1, (Math.max(from[axis], to[axis]) + reach) / CELL);
      const [left, right, bottom] = [first(0), last(0, columns), last(1, rows)];
      if (left > right) continue;
      for (let row = first(1); row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const gap = gapToSegment((column + 0.5) * CELL, (row + 0.5) * CELL, from, to);
          if (gap > reach || gap - pull >= least[row * columns + column]) continue;
          least[row * columns + column] = gap - pull;
          owner[row * columns + column] = id;
        }
      }
    }
  });

  const colours = [-1, ...shapes.keys()].map((id) => [...colourOf(id), 255]);
  const words = new Uint32Array(Uint8Array.from(colours.flat()).buffer);
  const pixels = new Uint32Array(owner.length);
  for (let i = 0; i < owner.length; i++) pixels[i] = words[owner[i] + 1];
  return new Uint8ClampedArray(pixels.buffer);
}
