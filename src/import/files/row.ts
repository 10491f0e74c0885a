import { clockSeconds, type Day, WEEKDAYS } from '../../calendar/clock.ts';
import type { Point } from '../../city/geometry.ts';
import { oneLine } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';
import type { Cells } from './cells.ts';
import { type DateOrder, partsOfMoment, readingsOf } from './dates.ts';
import type { Heading } from './heading.ts';

/**
 * Why a row, or a record of XML, cannot be used. The message is the same for all such rows, and `value` is this one's.
 */
export class BadRow extends Error {
  constructor(
    message: string,
    readonly value?: string,
  ) {
    super(message);
  }

  get shownValue(): string {
    return this.value === undefined ? '' : `: ${JSON.stringify(this.value.slice(0, 60))}`;
  }
}

const DECIMAL = /^[+\-−]?(\d+(?:[.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const THOUSANDS = /^\d{1,3}([,.\s']\d{3})+$/;
const SPLIT = /^[^\d.,]{0,4}\d{1,3},\d{1,3}(\.\d\d|\s?[€£$]|\s[A-Z]{3})?$/;
const LONGEST_VALUE = 200;
const YES = new Set(['yes', 'y', 'true']);
const NO = new Set(['', 'no', 'n', 'false']);

/** NaN unless it is a plain number, with a decimal point or comma. */
export function decimal(text: string): number {
  return DECIMAL.test(text) ? Number(text.replace(',', '.').replace('−', '-')) : NaN;
}

/** For a number with no use for three decimal places, in which "1,066" and "1.066" can only mean a thousand and sixty-six. */
export const grouped = (text: string): number =>
  THOUSANDS.test(text) ? Number(text.replace(/\D/g, '')) : decimal(text);

/** #rrggbb, or undefined if blank or anything else: a bad colour is no reason to lose a line. */
export function hexColour(text: string): string | undefined {
  const [, digits] = /^#?([\da-f]{6})$/i.exec(text) ?? [];
  return digits && `#${digits.toLowerCase()}`;
}

/** Where software puts a thing that has no position: 0,0 and the origin of the British National Grid. */
function isPlaceholder([lon, lat]: Point): boolean {
  return (
    (Math.abs(lon) < 0.01 && Math.abs(lat) < 0.01) || (Math.abs(lon + 7.557) < 0.01 && Math.abs(lat - 49.767) < 0.01)
  );
}

export function checkedPoint(lon: number, lat: number): Point {
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) throw new BadRow('the position is not on Earth', `${lat},${lon}`);
  if (isPlaceholder([lon, lat])) throw new BadRow('the position is a placeholder in the sea', `${lat},${lon}`);
  return [lon, lat];
}

/** One row of a table. A reader that is given a fallback uses it for a blank or missing cell, never for a wrong one. */
export class Row {
  /** A reader asks for the same columns in the same order on every row, so what it asked for last time is tried first. */
  private readonly askedColumns: string[] = [];
  private readonly askedCells: number[] = [];
  private asked = 0;
  /** Where it starts in its file. */
  line = 0;

  constructor(
    private readonly file: string,
    private readonly heading: Heading,
    private readonly cells: Cells,
  ) {}

  /** Moves on to the row that is now in the cells. */
  startingAt(line: number): this {
    this.line = line;
    this.asked = 0;
    return this;
  }

  private cellOf(column: string): number {
    const turn = this.asked++;
    if (this.askedColumns[turn] !== column) {
      this.askedColumns[turn] = column;
      this.askedCells[turn] = this.heading.columns.get(column) ?? -1;
    }
    return this.askedCells[turn];
  }

  has(column: string): boolean {
    return this.cellOf(column) >= 0;
  }

  text(column: string): string {
    return this.cells.at(this.cellOf(column)).trim();
  }

  /** Text for people to read, on one line. */
  name(column: string): string {
    const text = this.text(column);
    return text && oneLine(text);
  }

  required(column: string): string {
    const text = this.text(column);
    if (text === '') throw new BadRow(`${column} is blank`);
    return text;
  }

  /** A cell that may not mean what it seems to is a fault of the whole file, as leaving its row out could mislead too. */
  doubt(column: string, why: string, remedy: string): InputError {
    const shown = JSON.stringify(this.text(column).slice(0, 60));
    return new InputError(`${this.file}, line ${this.line}: ${column} ${shown} ${why}`, remedy);
  }

  /** If a cell and the next could be one number that its comma has split: that number, and the next cell's column. */
  splitAt(column: string): { whole: string; next?: string } | undefined {
    const cell = this.cellOf(column);
    const whole = `${this.cells.at(cell).trim()},${this.cells.at(cell + 1).trimEnd()}`;
    if (this.heading.delimiter !== ',' || !SPLIT.test(whole)) return undefined;
    return { whole, next: [...this.heading.columns].find(([, at]) => at === cell + 1)?.[0] };
  }

  splitDoubt(column: string): InputError {
    const { whole } = this.splitAt(column)!;
    return this.doubt(
      column,
      `may be the start of ${whole}, split by its comma`,
      'write a decimal point, and no thousands separator or spare comma',
    );
  }

  private parsed<Value>(
    column: string,
    what: string,
    fallback: Value | undefined,
    parse: (text: string) => Value | undefined,
  ): Value {
    const text = fallback === undefined ? this.required(column) : this.text(column);
    const value =
      text === '' ? fallback : text.length > LONGEST_VALUE ? undefined : (parse(text) ?? parse(text.normalize('NFKC')));
    if (value === undefined) throw new BadRow(`${column} is not ${what}`, text);
    return value;
  }

  private number(column: string): number {
    return this.parsed(column, 'a number', undefined, (text) =>
      Number.isFinite(decimal(text)) ? decimal(text) : undefined,
    );
  }

  /** Zero or more. */
  amount(column: string, fallback?: number): number {
    return this.parsed(column, 'a number of zero or more', fallback, (text) =>
      decimal(text) >= 0 && decimal(text) < 1e9 ? decimal(text) : undefined,
    );
  }

  /** An amount that may be either side of a thousand, so that "1,200" and "1.200" are refused. */
  largeAmount(column: string, fallback?: number): number {
    if (/^[1-9][.,]\d{3}$/.test(this.text(column))) {
      throw new BadRow(`${column} could be read two ways (write a plain whole number)`, this.text(column));
    }
    return this.amount(column, fallback);
  }

  count(column: string, fallback?: number): number {
    const cell = this.cellOf(column);
    const plain = fallback !== undefined && this.cells.isEmpty(cell) ? fallback : this.cells.plainCount(cell);
    if (plain >= 0) return plain;
    return this.parsed(column, 'a whole number', fallback, (text) => {
      const value = grouped(text);
      return Number.isInteger(value) && value >= 0 && value < 2 ** 32 ? value : undefined;
    });
  }

  yes(column: string): boolean {
    const text = this.text(column).toLowerCase();
    if (YES.has(text) || decimal(text) === 1) return true;
    if (NO.has(text) || decimal(text) === 0) return false;
    throw new BadRow(`${column} is not yes or no`, text);
  }

  choice<Choice extends string>(column: string, choices: readonly Choice[], fallback?: Choice): Choice {
    const find = (text: string): Choice | undefined =>
      choices.find((choice) => choice === text.toLowerCase().replace(/[\s_]/g, '-'));
    return this.parsed(column, `one of ${choices.join(', ')}`, fallback, find);
  }

  point(latColumn = 'lat', lonColumn = 'lon'): Point {
    return checkedPoint(this.number(lonColumn), this.number(latColumn));
  }

  clock(column: string, fallback?: number): number {
    const plain = this.cells.plainClock(this.cellOf(column));
    return plain >= 0 ? plain : this.parsed(column, 'a time like 07:10', fallback, clockSeconds);
  }

  private dayIn(column: string, text: string, order?: DateOrder): Day | undefined {
    const readings = readingsOf(text);
    if (order) return readings[order];
    const { 'day-first': dayFirst, 'month-first': monthFirst = dayFirst } = readings;
    if (dayFirst === undefined || dayFirst === monthFirst) return monthFirst;
    throw this.doubt(column, 'could have its day or its month first', 'write dates year first, like 2025-03-12');
  }

  /** `order` settles the likes of 01/02/2025. */
  date(column: string, order?: DateOrder): Day {
    return this.parsed(column, 'a date like 20250312', undefined, (text) => this.dayIn(column, text, order));
  }

  /** A date and a time of day, with its offset from UTC if it gives one. */
  moment(column: string, order?: DateOrder): { day: Day; seconds: number; offsetSeconds?: number } {
    return this.parsed(column, 'a date and time like 2025-03-12T08:00', undefined, (text) => {
      const parts = partsOfMoment(text);
      const day = parts && this.dayIn(column, parts.date, order);
      return day === undefined ? undefined : { ...parts!, day };
    });
  }

  /** "Mon-Fri", "Sat; Sun" and the like, as a bit for each day from Monday. Blank is every day. */
  weekdays(column: string): number {
    const dayNamed = (name: string): number =>
      name.length < 2 ? -1 : WEEKDAYS.findIndex((weekday) => weekday.toLowerCase().startsWith(name));
    return this.parsed(column, 'days like Mon-Fri', 0b1111111, (text) => {
      let bits = 0;
      for (const range of text
        .toLowerCase()
        .replace(/\s*[-–]\s*/g, '-')
        .split(/[\s;,]+/)) {
        const [first, last = first, extra] = range.split('-').map(dayNamed);
        if (first < 0 || last < 0 || extra !== undefined) return undefined;
        for (let day = first; day <= (last < first ? last + 7 : last); day++) bits |= 1 << (day % 7);
      }
      return bits;
    });
  }

  colour(column: string): string | undefined {
    return hexColour(this.text(column));
  }
}

/** The thing that a cell refers to. */
export function lookUp<Value>(known: ReadonlyMap<string, Value>, key: string, what: string): Value {
  const value = known.get(key);
  if (value === undefined) throw new BadRow(`there is no such ${what}`, key);
  return value;
}

/** The key that a cell means, which may be in another case if only one key then fits. */
export function keyMeant(known: ReadonlyMap<string, unknown>, written: string, what: string): string {
  if (known.has(written)) return written;
  const [key, rival] = [...known.keys()].filter((each) => each.toLowerCase() === written.toLowerCase());
  if (key === undefined || rival !== undefined) throw new BadRow(`there is no such ${what}`, written);
  return key;
}

/** Adds something under a key that must be new, unless the row says again just what it said before. */
export function addOnce<Value>(known: Map<string, Value>, key: string, value: Value, what: string): void {
  if (key === '') throw new BadRow(`the ${what} is blank`);
  if (!known.has(key)) known.set(key, value);
  else if (JSON.stringify(known.get(key)) !== JSON.stringify(value))
    throw new BadRow(`an earlier row has the same ${what}`, key);
}
