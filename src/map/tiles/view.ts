import type { Bounds, Point } from '../../city/geometry.ts';
import { EQUATOR_METRES, fromWorld, toWorld } from '../../city/mercator.ts';

/** A tile's side in CSS pixels. */
export const TILE_SIZE = 256;

/** A rectangle of the Web Mercator world, which is `TILE_SIZE × 2^zoom` pixels across. */
export interface View {
  zoom: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

const worldSize = (zoom: number): number => TILE_SIZE * 2 ** zoom;

export function pixelOf(
  { zoom, left, top }: Pick<View, 'zoom' | 'left' | 'top'>,
  point: Point,
): [x: number, y: number] {
  const size = worldSize(zoom);
  const [x, y] = toWorld(point);
  return [x * size - left, y * size - top];
}

export function pointAt({ zoom, left, top }: View, x: number, y: number): Point {
  const size = worldSize(zoom);
  return fromWorld([(left + x) / size, (top + y) / size]);
}

export function boundsOfView(view: View, margin: number): Bounds {
  return [...pointAt(view, -margin, view.height + margin), ...pointAt(view, view.width + margin, -margin)];
}

export function metresPerPixel(view: View): number {
  return (EQUATOR_METRES * Math.cos((pointAt(view, 0, 0)[1] * Math.PI) / 180)) / worldSize(view.zoom);
}

export function tileView(zoom: number, x: number, y: number): View {
  return { zoom, left: x * TILE_SIZE, top: y * TILE_SIZE, width: TILE_SIZE, height: TILE_SIZE };
}

/** The square tile, at whatever zoom it takes, that holds the whole of some bounds. */
export function overviewOf([west, south, east, north]: Bounds): View {
  const world = { zoom: 0, left: 0, top: 0 };
  const [[left, top], [right, bottom]] = [pixelOf(world, [west, north]), pixelOf(world, [east, south])];
  const scale = TILE_SIZE / Math.max(right - left, bottom - top);
  const corner = (from: number, to: number): number => ((from + to) * scale - TILE_SIZE) / 2;
  return {
    zoom: Math.log2(scale),
    left: corner(left, right),
    top: corner(top, bottom),
    width: TILE_SIZE,
    height: TILE_SIZE,
  };
}
