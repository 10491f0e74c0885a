/* Finds a table's header: its line, its delimiter and its columns, under whichever of their names. */
import Papa from 'papaparse';
import { InputError } from '../../input-error.ts';
import type { Readable } from './source.ts';
import { openingOf } from './text.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header may come after a title and some blank lines. */
export const HEADER_WITHIN_LINES = 10;
const LONGEST_HEADER = 10_000;

const SYNONYMS = new Map([
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['lng', 'lon'],
  ['long', 'lon'],
  ['color', 'colour'],
  ['meters', 'metres'],
  ['one_way', 'oneway'],
  ['pm2.5', 'pm25'],
  ['hours', 'hour'],
  ['day', 'days'],
  ['atco_code', 'atcocode'],
  ['common_name', 'commonname'],
]);

export function columnName(cell: string): string {
  const name = cell
    .trim()
    .slice(0, 100)
    .toLowerCase()
    .replace(/^[\s"\uFEFF]+|[\s"]+$/g, '')
    .replace(/[\s-]+/g, '_');
  return SYNONYMS.get(name) ?? name;
}

export interface Heading {
  delimiter: string;
  columns: Map<string, number>;
  width: number;
  /** How many lines it ends after. */
  lines: number;
}

/** The first line that names all the required columns, or else the columns that the closest line lacks. */
function findHeading(lines: string[], required: readonly string[]): Heading | { missing: readonly string[] } {
  let closest = required;
  for (const [i, line] of lines.slice(0, HEADER_WITHIN_LINES).entries()) {
    if (line.length > LONGEST_HEADER) continue;
    const splits = DELIMITERS.map((delimiter) => ({ delimiter, names: line.split(delimiter).map(columnName) }));
    for (const { delimiter, names } of splits.toSorted((a, b) => b.names.length - a.names.length)) {
      const missing = required.filter((name) => !names.includes(name));
      if (missing.length < closest.length) closest = missing;
      if (missing.length > 0 || line.trim() === '') continue;
      const cells = Papa.parse<string[]>(line, { delimiter }).data[0].map(columnName);
      return {
        delimiter,
        columns: new Map(cells.map((name) => [name, cells.indexOf(name)])),
        width: cells.length,
        lines: i + 1,
      };
    }
  }
  return { missing: closest };
}

export const namesColumns = (lines: string[], columns: readonly string[]): boolean =>
  'columns' in findHeading(lines, columns);

export async function hasColumns(file: Readable, columns: readonly string[]): Promise<boolean> {
  return namesColumns((await openingOf(file)).split('\n'), columns);
}

export function headingOf(file: string, lines: string[], required: readonly string[]): Heading {
  const found = findHeading(lines, required);
  if ('columns' in found) return found;
  const [list, plural] = [found.missing.join(', '), found.missing.length > 1];
  throw new InputError(
    `${file} has no ${list} column${plural ? 's' : ''}`,
    `its first row must name ${required.join(', ')}`,
  );
}
