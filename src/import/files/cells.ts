const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;
const ZERO = 48;
const COLON = 58;
const DELETE = 127;
/** More digits than this may not fit a whole number. */
const MOST_DIGITS = 9;
/** For less than this, the encoder is not worth starting. */
const LONG_TEXT = 1000;

/**
 * The cells of one row, as places in a text. A feed has millions of cells, most of them blank or a plain number, and
 * those are read where they lie without ever being made into strings.
 * With Papa Parse or uDSV in its place an import takes a third longer or more, and uDSV joins a short row to the next.
 *
 *   text:   …\n12,08:00:00,,Clifton\n…      cell i is text[starts[i] … starts[i + 1] - 1)
 *   starts:    ↑  ↑        ↑↑        ↑
 */
export class Cells {
  count = 0;
  private text = '';
  /** The text's character codes, as an array is several times quicker to read than a string. */
  private codes = new Uint16Array(0);
  private bytes = new Uint8Array(0);
  private readonly starts: number[] = [];

  /** Moves on to the text that the next rows are in. */
  over(text: string): this {
    const { length } = (this.text = text);
    if (length > this.codes.length)
      [this.codes, this.bytes] = [new Uint16Array(2 * length), new Uint8Array(2 * length)];
    const { codes, bytes } = this;
    const utf8 = length > LONG_TEXT ? new TextEncoder().encodeInto(text, bytes) : undefined;
    if (utf8?.read === length && utf8.written === length) codes.set(bytes.subarray(0, length));
    else for (let at = 0; at < length; at++) codes[at] = text.charCodeAt(at);
    return this;
  }

  /**
   * Takes the line that begins at `start`, which must have no quotation marks, and says where the next begins. That is -1
   * unless it ends in "\n" or "\r\n".
   */
  split(start: number, delimiter: number): number {
    const { starts, codes } = this;
    const { length } = this.text;
    let count = 0;
    starts[0] = start;
    for (let at = start; at < length; at++) {
      const code = codes[at];
      if (code === delimiter) starts[++count] = at + 1;
      else if (code <= RETURN && (code === RETURN || code === NEWLINE)) {
        starts[(this.count = count + 1)] = at + 1;
        return code === NEWLINE ? at + 1 : at + 1 < length && codes[at + 1] === NEWLINE ? at + 2 : -1;
      }
    }
    return -1;
  }

  load(cells: readonly string[]): this {
    this.over(cells.join(','));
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
    const first = this.isEmpty(cell) ? SPACE : this.codes[this.starts[cell]];
    return first > SPACE && first < DELETE;
  }

  private digits(start: number, length: number): number {
    let value = 0;
    for (let at = start; at < start + length; at++) {
      const digit = this.codes[at] - ZERO;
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
    if (this.codes[start + 2] !== COLON || this.codes[start + 5] !== COLON) return -1;
    const hours = this.digits(start, 2);
    const minutes = this.digits(start + 3, 2);
    const seconds = this.digits(start + 6, 2);
    return (hours | minutes | seconds) < 0 || minutes > 59 || seconds > 59 ? -1 : 3600 * hours + 60 * minutes + seconds;
  }
}
