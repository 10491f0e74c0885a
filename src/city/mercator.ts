import type { Point } from './geometry.ts';

/** A position on a picture or a screen, from its top left corner. */
export type Pixel = readonly [x: number, y: number];

export const EQUATOR_METRES = 40_075_017;

/** Web Mercator, on a world that is one unit square. */
export function toWorld([lon, lat]: Point): Pixel {
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)];
}

export function fromWorld([x, y]: Pixel): Point {
  return [(x - 0.5) * 360, (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI];
}

export const pixelsBetween = (a: Pixel, b: Pixel): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
