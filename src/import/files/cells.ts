import { mixed } from '../distinct.ts';

const [SPACE, ZERO, COLON, DELETE] = [32, 48, 58, 127];
/** More digits than this may not fit a whole number. */
const MOST_DIGITS = 9;

/**
 * The cells of one row, as places in a text. A feed has millions of cells, most of them blank or a plain number, and
 * those are read where they lie without ever being made into strings.
 *
 *   text:   …\n12,08:00:00,,Clifton\n…      cell i is text[starts[i] … starts[i + 1] - 1)
 *   starts:    ↑  ↑        ↑↑        ↑
 */
export class Cells {
  count = 0;
  private text = '';
  private readonly starts: number[] = [];

  /** Takes the line from `start` up to `end`, which must have no quotation marks. */
  split(text: string, start: number, end: number, delimiter: number): this {
    const { starts } = this;
    let count = 0;
    starts[0] = start;
    for (let at = start; at < end; at++) if (text.charCodeAt(at) === delimiter) starts[++count] = at + 1;
    starts[++count] = end + 1;
    this.text = text;
    this.count = count;
    return this;
  }

  load(cells: readonly string[]): this {
    this.text = cells.join(',');
    this.count = cells.length;
    this.starts[0] = 0;
    cells.forEach(({ length }, i) => (this.starts[i + 1] = this.starts[i] + length + 1));
    return this;
  }

  /** A cell that the row does not have is empty. */
  private lengthOf(cell: number): number {
    return cell >= 0 && cell < this.count ? this.starts[cell + 1] - 1 - this.starts[cell] : 0;
  }

  isEmpty(cell: number): boolean {
    return this.lengthOf(cell) === 0;
  }

  at(cell: number): string {
    return this.isEmpty(cell) ? '' : this.text.slice(this.starts[cell], this.starts[cell + 1] - 1);
  }

  hashOf(cell: number): number {
    let hash = 0;
    for (let i = this.lengthOf(cell) - 1; i >= 0; i--) hash = mixed(hash, this.text.charCodeAt(this.starts[cell] + i));
    return hash;
  }

  is(cell: number, text: string): boolean {
    if (this.lengthOf(cell) !== text.length) return false;
    // The platform compares long strings quicker, but is slow to start.
    if (text.length > MOST_DIGITS) return this.at(cell) === text;
    for (let i = 0; i < text.length; i++)
      if (this.text.charCodeAt(this.starts[cell] + i) !== text.charCodeAt(i)) return false;
    return true;
  }

  all(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.at(cell));
  }

  /** The first cell from this one on that has more than spaces in it; -1 if there is none. */
  firstFilled(from: number): number {
    for (let cell = from; cell < this.count; cell++)
      if (this.isPrinted(cell) || this.at(cell).trim() !== '') return cell;
    return -1;
  }

  /** True if a cell begins with something that is plainly no kind of space. */
  private isPrinted(cell: number): boolean {
    const first = this.isEmpty(cell) ? SPACE : this.text.charCodeAt(this.starts[cell]);
    return first > SPACE && first < DELETE;
  }

  private digits(start: number, length: number): number {
    let value = 0;
    for (let at = start; at < start + length; at++) {
      const digit = this.text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    return value;
  }

  /** The number in a cell that is nothing but a few digits; otherwise -1. */
  plainCount(cell: number): number {
    const length = this.lengthOf(cell);
    return length > 0 && length <= MOST_DIGITS ? this.digits(this.starts[cell], length) : -1;
  }

  /** The seconds in a cell that is just like 08:00:00; otherwise -1. */
  plainClock(cell: number): number {
    if (this.lengthOf(cell) !== 8) return -1;
    const start = this.starts[cell];
    if (this.text.charCodeAt(start + 2) !== COLON || this.text.charCodeAt(start + 5) !== COLON) return -1;
    const hours = this.digits(start, 2);
    const minutes = this.digits(start + 3, 2);
    const seconds = this.digits(start + 6, 2);
    return (hours | minutes | seconds) < 0 || minutes > 59 || seconds > 59 ? -1 : 3600 * hours + 60 * minutes + seconds;
  }
}
