import type { Point } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { readTable } from '../files/csv.ts';
import { BadRow, checkedPoint, decimal, type Row } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import type { Report } from '../report.ts';

const COLUMNS = {
  town: { required: ['key', 'value'], optional: [] },
  junctions: { required: ['name', 'lat', 'lon'], optional: ['control', 'height'] },
  sections: {
    required: ['from', 'to'],
    optional: ['road', 'ref', 'class', 'limit', 'oneway', 'access', 'bridge', 'bends'],
  },
  places: { required: ['name', 'lat', 'lon'], optional: ['kind', 'aliases'] },
  landscape: { required: ['kind', 'points'], optional: ['name'] },
  stops: { required: ['name', 'lat', 'lon'], optional: [] },
  lines: { required: ['id'], optional: ['name', 'mode', 'colour', 'operator', 'description', 'co2e', 'nox', 'pm25'] },
  calls: { required: ['line', 'stop', 'minutes'], optional: ['direction'] },
  headways: { required: ['line', 'from'], optional: ['days', 'until', 'every', 'direction'] },
};

/** Reads one of a town's tables, if it has it. A town is written row by row, so a bad row stops the build. */
export type TownTables = (table: keyof typeof COLUMNS, onRow: (row: Row) => void) => Promise<void>;

const ESSENTIAL = ['town', 'junctions', 'sections'];

export function townTables(folder: Folder, report: Report): TownTables {
  return async (table, onRow) => {
    const file = findTable(folder, table);
    if (file) return readTable(file, { ...COLUMNS[table], needs: 'all' }, report, onRow);
    if (ESSENTIAL.includes(table)) {
      throw new InputError(
        `${folder.name} has no ${table}.csv`,
        'a town needs at least town.csv, junctions.csv and sections.csv',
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

/** A spreadsheet would run these as formulas. An apostrophe in front stops it, and is no part of the text. */
const FORMULA = /^'*[=+\-@]/;

export const guarded = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
export const unguarded = (text: string): string => (FORMULA.test(text) ? text.replace(/^'/, '') : text);
export const nameIn = (row: Row, column: string): string => unguarded(row.name(column));
