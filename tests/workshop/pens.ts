/* Draws marked-up pictures with soft edges, as a paint program would. */
import { blankRaster } from '../../src/import/trace/raster.ts';
import { seeded } from '../support/random.ts';

export const [BLUE, RED] = [[0, 0, 255], [255, 0, 0]]; // prettier-ignore

export function paper(width, height, colour = [255, 255, 255]) {
  const raster = blankRaster(width, height);
  new Uint32Array(raster.data.buffer).fill(new Uint32Array(Uint8Array.of(...colour, 255).buffer)[0]);
  return raster;
}

export function gapToStep([x, y], [ax, ay], [bx, by]) {
  const share = Math.max(
    0,
    Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
  );
  return Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
}

export const gapToPath = (pixel, path) => Math.min(...path.slice(1).map((to, i) => gapToStep(pixel, path[i], to)));

export function line({ width, height, data }, path, thickness, colour) {
  for (const [i, to] of path.slice(1).entries()) {
    const [[left, right], [top, bottom]] = [width, height].map((limit, axis) => [
      Math.max(0, Math.floor(Math.min(path[i][axis], to[axis]) - thickness / 2 - 1)),
      Math.min(limit, Math.max(path[i][axis], to[axis]) + thickness / 2 + 1),
    ]);
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const ink = Math.min(1, thickness / 2 + 0.5 - gapToStep([x + 0.5, y + 0.5], path[i], to));
        if (ink <= 0) continue;
        for (let part = 0, at = 4 * (y * width + x); part < 3; part++, at++)
          data[at] += (colour[part] - data[at]) * ink;
      }
    }
  }
}

export const dot = (raster, at, radius, colour) => line(raster, [at, at], 2 * radius, colour);

/** Junctions on a shaken grid, and curved roads between some neighbours, diagonal ones included. No two roads cross. */
export function randomNetwork(seed, columns, rows, cell) {
  const random = seeded(seed);
  const shaken = (index) => (index + 0.5 + 0.3 * (random.next() - 0.5)) * cell;
  const spots = Array.from({ length: columns * rows }, (_, i) => [
    shaken(i % columns),
    shaken(Math.floor(i / columns)),
  ]);
  const roads = spots.flatMap((from, i) => {
    const [hasRight, hasBelow] = [i % columns < columns - 1, i + columns < spots.length];
    const ends = [
      hasRight && (i === 0 || random.chance(0.75)) && i + 1,
      hasBelow && random.chance(0.75) && i + columns,
      hasRight && hasBelow && random.chance(0.25) && i + columns + 1,
    ];
    return ends.filter(Boolean).map((end) => {
      const [to, bow] = [spots[end], 0.08 * (random.next() - 0.5)];
      const path = Array.from({ length: 13 }, (_, step) => {
        const [along, aside] = [step / 12, bow * Math.sin((Math.PI * step) / 12)];
        const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        return [from[0] + dx * along - dy * aside, from[1] + dy * along + dx * aside];
      });
      return { from, to, path };
    });
  });
  const junctions = [...new Set(roads.flatMap(({ from, to }) => [from, to]))];
  return { width: columns * cell, height: rows * cell, junctions, roads };
}

export function drawNetwork(
  { width, height, junctions, roads },
  { thickness = 6, radius = 8, road = BLUE, junction = RED, ground } = {},
) {
  const raster = paper(width, height, ground);
  for (const { path } of roads) line(raster, path, thickness, road);
  for (const at of junctions) dot(raster, at, radius, junction);
  return raster;
}
