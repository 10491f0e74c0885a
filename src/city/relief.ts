/* The lie of the land as a coarse grid, which is only for shading the map. */
import type { RowOf, Tables } from './city.ts';
import type { Bounds } from './geometry.ts';

const UNITS_PER_METRE = 2;

export interface Relief {
  /** Of its outermost points. */
  box: Bounds;
  columns: number;
  rows: number;
  /** Row by row, from the north-west. */
  metres: Float32Array;
}

/** What the points to the west and north foretell. Only the difference from it is stored, which compresses well. */
function foretold(units: Int32Array, i: number, columns: number): number {
  if (i < columns) return i > 0 ? units[i - 1] : 0;
  return units[i - columns] + (i % columns > 0 ? units[i - 1] - units[i - columns - 1] : 0);
}

export function reliefRow({ box: [west, south, east, north], columns, metres }: Relief): RowOf<'relief'> {
  const units = Int32Array.from(metres, (height) => Math.round(height * UNITS_PER_METRE));
  const surprises = Array.from(units, (unit, i) => unit - foretold(units, i, columns));
  const corners = [[west, south] as const, [east, north] as const];
  return { box: corners, columns, surprises };
}

export function reliefOf({ relief }: Pick<Tables, 'relief'>): Relief | undefined {
  if (relief.count === 0) return undefined;
  const [[southWest, northEast], columns, units] = [
    relief.box.at(0),
    relief.columns[0],
    relief.surprises.at(0).slice(),
  ];
  for (let i = 0; i < units.length; i++) units[i] += foretold(units, i, columns);
  const metres = new Float32Array(units).map((unit) => unit / UNITS_PER_METRE);
  return { box: [...southWest, ...northEast], columns, rows: units.length / columns, metres };
}
