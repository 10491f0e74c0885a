import type { Bounds } from '../../city/geometry.ts';

const TILES = 'https://s3.amazonaws.com/elevation-tiles-prod/skadi';

export const HEIGHTS_CREDIT =
  'Heights: Mapzen, U.S. Geological Survey, U.S. National Oceanic and Atmospheric Administration, and the national surveys listed at https://github.com/tilezen/joerd/blob/master/docs/attribution.md';

const wholeDegrees = (from: number, to: number): number[] =>
  Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, i) => Math.floor(from) + i);

const named = (degrees: number, [plus, minus]: string, digits: number): string =>
  (degrees < 0 ? minus : plus) + String(Math.abs(degrees)).padStart(digits, '0');

/** The addresses of the degree squares that cover a box. Each is named by its south-west corner. */
export function heightTilesOver([west, south, east, north]: Bounds): string[] {
  return wholeDegrees(south, north).flatMap((lat) => {
    const row = named(lat, 'NS', 2);
    return wholeDegrees(west, east).map((lon) => `${TILES}/${row}/${row}${named(lon, 'EW', 3)}.hgt.gz`);
  });
}
