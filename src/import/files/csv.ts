/* The one reader of tables, which takes them as spreadsheets and people save them. */
import Papa from 'papaparse';
import { figure } from '../../language/formats.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS } from '../limits.ts';
import { Report } from '../report.ts';
import { Cells } from './cells.ts';
import { columnName, HEADER_WITHIN_LINES, type Heading, headingOf } from './heading.ts';
import { kindOfHead, wrongKind } from './kind.ts';
import { BadRow, Row } from './row.ts';
import { checkWhole, type Readable } from './source.ts';
import { textOf, withNewlines } from './text.ts';

/** A space before an opening quotation mark would hide it from the parser. */
export function tightened(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`("[^"]*"?)|(^|[\\n${delimiter}]) +(?=")`, 'g'), '$1$2');
}

export interface TableOptions {
  required: readonly string[];
  /** Given for Wayleaf's own tables, where any other column is reported. */
  optional?: readonly string[];
  /** How many rows must be good for the file to be accepted. Bad ones are skipped and reported. */
  needs?: 'all' | 'some';
  /** For a table in which a later row overrides an earlier one, so that saying a row again means something. */
  ordered?: boolean;
  /** Columns whose numbers may have been typed with a comma in them. */
  amounts?: readonly string[];
  /** Is told now and then, and at the end, how many rows have been handed over. */
  onProgress?(rows: number): void;
}

/** Takes the rows that follow a table's header. */
class RowReader {
  rows = 0;
  goodRows = 0;
  firstFault: string | undefined = undefined;
  /** A row with a cell too many, if only an empty one, may have a split number. Unless other rows have spare commas too. */
  split: InputError | undefined = undefined;
  hasSpareCommas = false;
  private badRows = 0;
  private line: number;
  private readonly cells = new Cells();
  private readonly row: Row;
  private readonly seen: Set<string> | undefined;

  constructor(
    private readonly file: string,
    readonly heading: Heading,
    private readonly options: TableOptions,
    private readonly report: Report,
    private readonly onRow: (row: Row) => void,
  ) {
    this.line = heading.lines;
    this.row = new Row(file, heading, this.cells);
    this.seen = options.optional && !options.ordered ? new Set() : undefined;
  }

  /** Takes the whole rows of a text, and gives back what is left over. */
  read(text: string, isLast: boolean): string {
    const rest = text.includes('"') ? this.takeQuoted(withNewlines(text)) : this.takePlain(text);
    if (isLast && rest.trim() !== '') throw this.misquoted(this.line + 1, 'never ends');
    if (rest.length > LIMITS.rowCharacters)
      throw this.misquoted(this.line + 1, `is longer than ${figure(LIMITS.rowCharacters)} characters`);
    return rest;
  }

  private misquoted(line: number, sign: string): InputError {
    return new InputError(
      `${this.file}, line ${line}: the row ${sign}`,
      'look for a quotation mark that is not closed',
    );
  }

  private takePlain(text: string): string {
    const cells = this.cells.over(text);
    const delimiter = this.heading.delimiter.charCodeAt(0);
    let start = 0;
    for (let next; (next = cells.split(start, delimiter)) >= 0; start = next) this.take(++this.line);
    const rest = text.slice(start);
    return rest.includes('\r') ? this.takePlain(withNewlines(rest)) : rest;
  }

  private takeQuoted(loose: string): string {
    const { delimiter } = this.heading;
    const text = tightened(loose, delimiter);
    const parser = new Papa.Parser({ delimiter, newline: '\n' });
    const { data, meta, errors } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    const faulty = new Set(errors.map((error) => error.row));
    data.forEach((parsed, i) => {
      const start = ++this.line;
      for (const cell of parsed) if (cell.includes('\n')) this.line += cell.split('\n').length - 1;
      if (faulty.has(i) && this.line > start) throw this.misquoted(start, 'never ends');
      this.cells.load(parsed);
      this.take(start);
    });
    return text.slice(meta.cursor);
  }

  /** Deals with the row that is in the cells. */
  private take(line: number): void {
    const { cells, seen } = this;
    if (cells.firstFilled(0) < 0 || (seen && (this.isHeading() || this.isRepeat(seen)))) return;
    this.row.startingAt(line);
    if (this.options.amounts && cells.count > this.heading.width) this.lookForSplit(this.options.amounts);
    try {
      const stray = cells.firstFilled(this.heading.width);
      if (stray >= 0)
        throw new BadRow('there are more cells than columns (put quotation marks round a comma)', cells.at(stray));
      this.rows++;
      this.onRow(this.row);
      this.goodRows++;
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      if (!this.isHeading()) this.skip(line, error);
    }
  }

  private lookForSplit(amounts: readonly string[]): void {
    const column = amounts.find((each) => this.row.splitAt(each));
    if (column) this.split ??= this.row.splitDoubt(column);
    else this.hasSpareCommas = true;
  }

  /** Files that were joined end to end have their header again. */
  private isHeading(): boolean {
    const { required } = this.options;
    const isNamed = (name: string): boolean => columnName(this.cells.at(this.heading.columns.get(name)!)) === name;
    return required.length > 0 && required.every(isNamed);
  }

  private isRepeat(seen: Set<string>): boolean {
    const cells = this.cells.all().map((cell) => cell.trim());
    return seen.size === seen.add(cells.join('\0')).size;
  }

  private skip(line: number, { message, shownValue }: BadRow): void {
    const { file } = this;
    const fault = `line ${line}: ${message}${shownValue}`;
    this.firstFault ??= fault;
    if (this.options.needs === 'all') throw new InputError(`${file}, ${fault}`, 'correct that row');
    this.report.skip(file, message, `line ${line}${shownValue}`);
    if (++this.badRows > LIMITS.badRows && this.goodRows === 0) {
      throw new InputError(
        `${file} has no usable row among its first ${LIMITS.badRows} (${this.firstFault})`,
        'correct them',
      );
    }
  }
}

/** Calls `onRow` for each row that is not blank. It may throw `BadRow`. The `Row` is reused, so must not be kept. */
export async function readTable(
  file: Readable,
  options: TableOptions,
  report: Report,
  onRow: (row: Row) => void,
): Promise<void> {
  const { required, optional, needs } = options;
  let reader: RowReader | undefined;
  let pending = '';
  const drain = (isLast: boolean): void => {
    if (!reader) {
      pending = withNewlines(pending);
      const lines = pending.split('\n', HEADER_WITHIN_LINES + 1);
      const isEarly = lines.length <= HEADER_WITHIN_LINES && pending.length <= LIMITS.rowCharacters;
      if (isLast ? pending.trim() === '' : isEarly) return;
      reader = new RowReader(file.name, headingOf(file.name, lines, required), options, report, onRow);
      pending = pending.slice(lines.slice(0, reader.heading.lines).join('\n').length + 1);
    }
    pending = reader.read(pending, isLast);
    options.onProgress?.(reader.rows);
  };

  const checkKind = (head: Uint8Array): void => {
    const kind = kindOfHead(file, head);
    if (kind === 'text' || kind === 'empty') return;
    const wanted = required.length > 0 ? `has no ${required.join(', ')} columns, as it ` : '';
    throw wrongKind(
      `${file.name} ${wanted}`.trim(),
      kind,
      `a table saved as CSV${kind === 'binary' ? ', in UTF-8 or with --encoding' : ''}`,
    );
  };
  try {
    for await (const text of textOf(file, checkKind)) {
      pending += text;
      drain(false);
    }
    drain(true);
  } catch (error) {
    if (error instanceof InputError) await checkWhole(file);
    throw error;
  }

  if (reader?.split && !reader.hasSpareCommas) throw reader.split;
  if (needs === 'some' && !reader?.goodRows) {
    throw reader?.firstFault
      ? new InputError(`${file.name} has no usable rows (${reader.firstFault})`, 'correct them')
      : new InputError(`${file.name} has no rows`, `give a table with ${required.join(', ')}`);
  }
  if (!reader) return report.warn(`${file.name} is empty.`);
  if (!optional) return;
  const known = [...required, ...optional];
  const unknown = [...reader.heading.columns.keys()].filter((name) => name !== '' && !known.includes(name));
  if (unknown.length > 0)
    report.warn(`${file.name}: ignored ${unknown.join(', ')}; its columns are ${known.join(', ')}.`);
}

/** A first look through a table, to learn its habits. Its faults are left for the reading that follows. */
export const skimTable = (file: Readable, required: readonly string[], onRow: (row: Row) => void): Promise<void> =>
  readTable(file, { required }, new Report(), onRow);
