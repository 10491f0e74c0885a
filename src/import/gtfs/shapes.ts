import type { Path, Point } from '../../city/geometry.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { simplified } from '../simplify.ts';
import type { FeedFiles } from './feed-files.ts';
import { IntRows } from './int-rows.ts';

const UNITS_PER_DEGREE = 1e7;
const [ORDER, LON, LAT] = [1, 2, 3];

/** Shapes are most of a big feed, so only the wanted ones are kept. */
export async function readShapes(files: FeedFiles, wanted: ReadonlySet<string>): Promise<Map<string, Path>> {
  const numbers = new Map([...wanted].map((id, number) => [id, number]));
  const shapes = new Map<string, Path>();
  if (numbers.size === 0) return shapes;

  const points = new IntRows(4);
  await files.readIfPresent('shapes', ['shape_id', 'shape_pt_lat', 'shape_pt_lon', 'shape_pt_sequence'], (row) => {
    const shape = numbers.get(row.text('shape_id'));
    if (shape === undefined) return;
    const [lon, lat] = row
      .point('shape_pt_lat', 'shape_pt_lon')
      .map((degrees) => Math.round(degrees * UNITS_PER_DEGREE));
    points.push([shape, row.count('shape_pt_sequence'), lon, lat]);
    if (points.count > LIMITS.shapePoints) {
      throw pastLimit(files.folder.name, LIMITS.shapePoints, 'shape points', 'give tighter bounds');
    }
  });

  const rowsOf = points.grouped(numbers.size);
  const pointAt = (row: number): Point => [
    points.get(row, LON) / UNITS_PER_DEGREE,
    points.get(row, LAT) / UNITS_PER_DEGREE,
  ];
  for (const [id, shape] of numbers) {
    const rows = rowsOf.at(shape).toSorted((a, b) => (points.get(a, ORDER) >>> 0) - (points.get(b, ORDER) >>> 0));
    if (rows.length > 1) shapes.set(id, simplified(Array.from(rows, pointAt), 2));
  }
  return shapes;
}
