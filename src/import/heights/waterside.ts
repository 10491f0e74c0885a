import type { RowOf } from '../../city/city.ts';
import { between, eastScale, METRES_PER_DEGREE, metresBetween, type Point } from '../../city/geometry.ts';

const WATERS = new Set(['river', 'canal', 'water', 'coast']);
const CELL_METRES = 30;

/** Whether a point is within a cell or two of a river, a canal or a shore. */
export function watersideOf(landscape: readonly RowOf<'landscape'>[], lat: number): (point: Point) => boolean {
  const down = METRES_PER_DEGREE / CELL_METRES;
  const across = down * eastScale(lat);
  const cellOf = (point: Point): number => Math.round(point[0] * across) * 2 ** 20 + Math.round(point[1] * down);
  const wet = new Set<number>();
  for (const { path } of landscape.filter(({ kind }) => WATERS.has(kind))) {
    for (let i = 1; i < path.length; i++) {
      const steps = Math.ceil(metresBetween(path[i - 1], path[i]) / CELL_METRES);
      for (let n = 0; n < steps; n++) wet.add(cellOf(between(path[i - 1], path[i], n / steps)));
    }
  }
  const around = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => x * 2 ** 20 + y));
  return (point) => {
    const cell = cellOf(point);
    return around.some((offset) => wet.has(cell + offset));
  };
}
