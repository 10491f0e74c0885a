/* The one reader of tables, which takes them as spreadsheets and people save them. */
import Papa from 'papaparse';
import { InputError } from '../../city/input-error.ts';
import { LIMITS } from '../limits.ts';
import type { Report } from '../report.ts';
import { Cells } from './cells.ts';
import { kindOfHead, wrongKind } from './kind.ts';
import { BadRow, Row } from './row.ts';
import type { Readable } from './source.ts';
import { headChecked, openingOf, textOf, withNewlines } from './text.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header may come after a title and some blank lines. */
const HEADER_WITHIN_LINES = 10;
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

function columnName(cell: string): string {
  const name = cell
    .trim()
    .slice(0, 100)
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

export async function hasColumns(file: Readable, columns: readonly string[]): Promise<boolean> {
  return 'columns' in findHeading((await openingOf(file)).split('\n'), columns);
}

function headingOf(file: string, lines: string[], required: readonly string[]): Heading {
  const found = findHeading(lines, required);
  if ('columns' in found) return found;
  const [list, plural] = [found.missing.join(', '), found.missing.length > 1];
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
  /** Given for Wayleaf's own tables, where any other column is reported. */
  optional?: readonly string[];
  /** How many rows must be good for the file to be accepted. Bad ones are skipped and reported. */
  needs?: 'all' | 'some';
  /** For a table in which a later row overrides an earlier one, so that saying a row again means something. */
  ordered?: boolean;
}

/** Calls `onRow` for each row that is not blank. It may throw `BadRow`. The `Row` is reused, so must not be kept. */
export async function readTable(
  file: Readable,
  { required, optional, needs, ordered }: TableOptions,
  report: Report,
  onRow: (row: Row) => void,
): Promise<void> {
  let heading: Heading | undefined;
  let row: Row;
  const cells = new Cells();
  let pending = '';
  let line = 0;
  let [goodRows, badRows] = [0, 0];
  let firstFault: string | undefined;

  const seen = optional && !ordered ? new Set<string>() : undefined;

  const unclosed = (at: number): InputError =>
    new InputError(`${file.name}, line ${at}: the row never ends; look for a quotation mark that is not closed.`);
  const tooLong = (at: number): InputError =>
    new InputError(
      `${file.name}, line ${at}: the row is longer than ${LIMITS.rowCharacters.toLocaleString('en-GB')} characters; look for a quotation mark that is not closed.`,
    );

  /** Files that were joined end to end have their header again. */
  const isHeading = (): boolean =>
    required.length > 0 && required.every((name) => columnName(cells.at(heading!.columns.get(name)!)) === name);

  /** Deals with the row in `cells`, which starts on a line. */
  const take = (start: number): void => {
    if (cells.firstFilled(0) < 0) return;
    if (
      seen &&
      (isHeading() ||
        seen.size ===
          seen.add(
            cells
              .all()
              .map((cell) => cell.trim())
              .join('\0'),
          ).size)
    )
      return;
    try {
      const stray = cells.firstFilled(heading!.width);
      if (stray >= 0)
        throw new BadRow('there are more cells than columns (put quotation marks round a comma)', cells.at(stray));
      onRow(row.startingAt(start));
      goodRows++;
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      if (isHeading()) return;
      const fault = `line ${start}: ${error.message}${error.shownValue}`;
      firstFault ??= fault;
      if (needs === 'all') throw new InputError(`${file.name}, ${fault}; correct that row.`);
      report.skip(file.name, error.message, `line ${start}${error.shownValue}`);
      if (++badRows > LIMITS.badRows && goodRows === 0) {
        throw new InputError(
          `${file.name} has no usable row among its first ${badRows - 1} (${firstFault}); correct them.`,
        );
      }
    }
  };

  // Each of these two takes the whole rows of a text, and gives back what is left over.
  const takePlain = (text: string, delimiter: number): string => {
    let start = 0;
    cells.over(text);
    for (let next; (next = cells.split(start, delimiter)) >= 0; start = next) take(++line);
    const rest = text.slice(start);
    return rest.includes('\r') ? takePlain(withNewlines(rest), delimiter) : rest;
  };

  const takeQuoted = (text: string, delimiter: string): string => {
    const parser = new Papa.Parser({ delimiter, newline: '\n' });
    const { data, meta, errors } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    const misquoted = new Set(errors.map((error) => error.row));
    data.forEach((parsed, i) => {
      const start = ++line;
      for (const cell of parsed) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      if (misquoted.has(i) && line > start) throw unclosed(start);
      cells.load(parsed);
      take(start);
    });
    return text.slice(meta.cursor);
  };

  const drain = (atEnd: boolean): void => {
    if (!heading) {
      pending = withNewlines(pending);
      const lines = pending.split('\n', HEADER_WITHIN_LINES + 1);
      const isEarly = lines.length <= HEADER_WITHIN_LINES && pending.length <= LIMITS.rowCharacters;
      if (atEnd ? pending.trim() === '' : isEarly) return;
      heading = headingOf(file.name, lines, required);
      row = new Row(file.name, heading.columns, cells);
      line = heading.lines;
      pending = pending.slice(lines.slice(0, line).join('\n').length + 1);
    }
    const { delimiter } = heading;
    pending = pending.includes('"')
      ? takeQuoted(tightened(withNewlines(pending), delimiter), delimiter)
      : takePlain(pending, delimiter.charCodeAt(0));
    if (atEnd && pending.trim() !== '') throw unclosed(line + 1);
    if (pending.length > LIMITS.rowCharacters) throw tooLong(line + 1);
  };

  const table = headChecked(file, (head) => {
    const kind = kindOfHead(head);
    if (kind === 'text' || kind === 'empty') return;
    const wanted = required.length > 0 ? `has no ${required.join(', ')} columns, as it ` : '';
    throw wrongKind(`${file.name} ${wanted}`.trim(), kind, 'a table saved as CSV');
  });
  for await (const text of textOf(table, report)) {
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
