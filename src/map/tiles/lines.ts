/* Lines on a canvas. */
import type { Path } from '../../city/geometry.ts';
import { pixelOf, type View } from './view.ts';

export type Pen = Omit<OffscreenCanvasRenderingContext2D, 'canvas'>;

/** A canvas in main memory takes much longer over one path of many lines than over many paths of a few. */
const LINES_PER_PATH = 8;

/** In pixels. On so thin a line a round corner looks no different, and takes longer. */
const SQUARE_JOINS_UNDER = 5;

export function trace(outline: Path2D, view: View, path: Path): Path2D {
  let [lastX, lastY] = pixelOf(view, path[0]);
  outline.moveTo(lastX, lastY);
  for (let i = 1; i < path.length; i++) {
    const [x, y] = pixelOf(view, path[i]);
    if (i < path.length - 1 && Math.abs(x - lastX) + Math.abs(y - lastY) < 0.7) continue;
    outline.lineTo((lastX = x), (lastY = y));
  }
  return outline;
}

export function traceAll(view: View, paths: readonly Path[]): Path2D[] {
  const outlines: Path2D[] = [];
  paths.forEach((path, i) => trace((outlines[Math.floor(i / LINES_PER_PATH)] ??= new Path2D()), view, path));
  return outlines;
}

export function stroke(
  pen: Pen,
  outlines: Path2D | readonly Path2D[],
  colour: string,
  width: number,
  dashes: number[] = [],
  cap: CanvasLineCap = 'round',
): void {
  Object.assign(pen, {
    strokeStyle: colour,
    lineWidth: width,
    lineJoin: width < SQUARE_JOINS_UNDER ? 'bevel' : 'round',
    lineCap: dashes.length > 0 ? 'butt' : cap,
  });
  pen.setLineDash(dashes);
  for (const outline of [outlines].flat()) pen.stroke(outline);
}
