import simplify from 'simplify-js';
import { eastScale, METRES_PER_DEGREE, type Path, type Point } from '../city/geometry.ts';

/** The path without the points that move it by less than the tolerance. */
export function simplified(path: Path, toleranceMetres: number): Point[] {
  if (path.length <= 2) return [...path];
  const scale = eastScale(path[0][1]);
  const flat = path.map((point) => ({ x: point[0] * scale, y: point[1], point }));
  return (simplify(flat, toleranceMetres / METRES_PER_DEGREE, true) as typeof flat).map(({ point }) => point);
}
