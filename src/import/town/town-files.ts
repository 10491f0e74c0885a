import { InputError } from '../../city/input-error.ts';
import type { Point } from '../../city/geometry.ts';
import { readTable } from '../files/csv.ts';
import { BadRow, checkedPoint, decimal, type Row } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import type { Report } from '../report.ts';

/** Reads one of a town's tables, if it has it. A town is written row by row, so a bad row stops the build. */
export type TownTables = (table: string, required: string[], onRow: (row: Row) => void) => Promise<void>;

const ESSENTIAL = ['town', 'junctions', 'sections'];

export function townTables(folder: Folder, report: Report): TownTables {
  return async (table, required, onRow) => {
    const file = findTable(folder, table);
    if (file) return readTable(file, { required, strict: true }, report, onRow);
    if (ESSENTIAL.includes(table)) {
      throw new InputError(
        `${folder.name} has no ${table}.csv; a town needs at least town.csv, junctions.csv and sections.csv.`,
      );
    }
  };
}

/** "52.95 -1.15; 52.96 -1.14" */
export function pointsIn(row: Row, column: string): Point[] {
  const pairs = row
    .text(column)
    .split(';')
    .filter((pair) => pair.trim());
  return pairs.map((pair) => {
    const numbers = pair.trim().split(/,?\s+/).map(decimal);
    if (numbers.length !== 2 || numbers.some(Number.isNaN))
      throw new BadRow(`${column} is not like "lat lon; lat lon"`, pair.trim());
    return checkedPoint(numbers[1], numbers[0]);
  });
}

/** Adds something under a name that must be new, unless the row says again just what it said before. */
export function addOnce<Value>(known: Map<string, Value>, name: string, value: Value, what: string): void {
  if (name === '') throw new BadRow(`the ${what} has no name`);
  if (!known.has(name)) known.set(name, value);
  else if (JSON.stringify(known.get(name)) !== JSON.stringify(value))
    throw new BadRow(`there is already a ${what} with this name`, name);
}
