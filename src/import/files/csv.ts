/* The one reader of tables, which takes them as spreadsheets and people save them. */
import Papa from 'papaparse';
import { InputError } from '../../city/input-error.ts';
import type { Report } from '../report.ts';
import { BadRow, Row } from './row.ts';
import type { Readable } from './source.ts';
import { textOf } from './text.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header may come after a title and some blank lines. */
const HEADER_WITHIN_LINES = 10;
const LONGEST_ROW = 4_000_000;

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
]);

function columnName(cell: string): string {
  const name = cell
    .toLowerCase()
    .replace(/^[\s"\uFEFF]+|[\s"]+$/g, '')
    .replace(/[\s-]+/g, '_');
  return SYNONYMS.get(name) ?? name;
}

interface Heading {
  delimiter: string;
  columns: Map<string, number>;
  width: number;
  /** How many lines it ends after. */
  lines: number;
}

function findHeading(file: string, lines: string[], required: readonly string[]): Heading {
  let closest = required;
  for (const [i, line] of lines.entries()) {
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
  const [list, plural] = [closest.join(', '), closest.length > 1];
  throw new InputError(
    `${file} has no ${list} column${plural ? 's' : ''}; its first row must name ${required.join(', ')}.`,
  );
}

/** A space before an opening quotation mark would hide it from the parser. */
function tightened(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`("[^"]*"?)|(?<=^|[\\n${delimiter}]) +(?=")`, 'g'), '$1');
}

export interface TableOptions {
  required: readonly string[];
  /** Given for Wayleaf's own tables, where any other column is reported and a cell beyond the last is a fault. */
  optional?: readonly string[];
  /** How many rows must be good for the file to be accepted. Bad ones are skipped and reported. */
  needs?: 'all' | 'some';
}

/** Calls `onRow` for each row that is not blank. It may throw `BadRow`. The `Row` is reused, so must not be kept. */
export async function readTable(
  file: Readable,
  { required, optional, needs }: TableOptions,
  report: Report,
  onRow: (row: Row) => void,
): Promise<void> {
  let heading: Heading | undefined;
  let row: Row;
  let pending = '';
  let line = 0;
  let goodRows = 0;
  let firstFault: string | undefined;

  const take = (cells: string[], mayHoldBreaks: boolean): void => {
    const start = ++line;
    if (mayHoldBreaks) for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    if (cells.every((cell) => cell.trim() === '')) return;
    try {
      const stray = optional && cells.slice(heading!.width).find((cell) => cell.trim() !== '');
      if (stray) throw new BadRow('there are more cells than columns (put quotation marks round a comma)', stray);
      onRow(row.load(cells));
      goodRows++;
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      const value = error.value === undefined ? '' : `: ${JSON.stringify(error.value.slice(0, 60))}`;
      firstFault ??= `line ${start}: ${error.message}${value}`;
      if (needs === 'all') throw new InputError(`${file.name}, ${firstFault}; correct that row.`);
      report.skip(file.name, error.message, `line ${start}${value}`);
    }
  };

  const drain = (atEnd: boolean): void => {
    if (!heading) {
      const lines = pending.split('\n', HEADER_WITHIN_LINES + 1);
      if (atEnd ? pending.trim() === '' : lines.length <= HEADER_WITHIN_LINES && pending.length <= LONGEST_ROW) return;
      heading = findHeading(file.name, lines.slice(0, HEADER_WITHIN_LINES), required);
      row = new Row(heading.columns);
      line = heading.lines;
      pending = pending.slice(lines.slice(0, line).join('\n').length + 1);
    }
    pending = tightened(pending, heading.delimiter);
    const parser = new Papa.Parser({ delimiter: heading.delimiter, newline: '\n' });
    const { data, meta } = parser.parse(pending, 0, true) as Papa.ParseResult<string[]>;
    const quoted = pending.includes('"');
    for (const cells of data) take(cells, quoted);
    pending = pending.slice(meta.cursor);
    if (atEnd ? pending.trim() !== '' : pending.length > LONGEST_ROW) {
      throw new InputError(
        `${file.name}, line ${line + 1}: the row never ends; look for a quotation mark that is not closed.`,
      );
    }
  };

  for await (const text of textOf(file, report)) {
    pending += text;
    drain(false);
  }
  drain(true);

  if (needs === 'some' && goodRows === 0) {
    const cause = firstFault
      ? `has no usable rows (${firstFault}); correct them`
      : `has no rows; give a table with ${required.join(', ')}`;
    throw new InputError(`${file.name} ${cause}.`);
  }
  if (!heading) return report.warn(`${file.name} is empty.`);
  if (!optional) return;
  const known = [...required, ...optional];
  const unknown = [...heading.columns.keys()].filter((name) => name !== '' && !known.includes(name));
  if (unknown.length > 0)
    report.warn(`${file.name}: ignored ${unknown.join(', ')}; its columns are ${known.join(', ')}.`);
}
