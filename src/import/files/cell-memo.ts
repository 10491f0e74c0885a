import type { Cells } from './cells.ts';

/** When this many characters have been remembered, all are forgotten. */
const KEPT_CODES = 1 << 18;

interface Entry<Value> {
  /** Where its character codes are. */
  start: number;
  length: number;
  value: Value;
  /** What came next in the column last time; at first, itself. */
  follower?: Entry<Value>;
}

/**
 * What the cells of a column have been found to mean. A feed says the same things in the same order millions of times, and
 * checking a guess against a cell where it lies is much quicker than making a string of the cell and looking that up.
 */
export class CellMemo<Value> {
  private readonly codes = new Uint16Array(KEPT_CODES);
  private used = 0;
  private readonly byHash = new Map<number, Entry<Value>>();
  private last?: Entry<Value>;

  /** `read` is given the cell without the spaces round it. */
  constructor(private readonly read: (text: string) => Value) {}

  valueAt(cells: Cells, cell: number): Value {
    const guess = this.last?.follower;
    if (guess && cells.is(cell, this.codes, guess.start, guess.length)) return (this.last = guess).value;

    const hash = cells.hashOf(cell);
    const known = this.byHash.get(hash);
    const isKnown = known && cells.is(cell, this.codes, known.start, known.length);
    const entry = isKnown ? known : this.learn(cells.at(cell), hash);
    if (this.last) this.last.follower = entry;
    return (this.last = entry).value;
  }

  private learn(text: string, hash: number): Entry<Value> {
    const value = this.read(text.trim());
    const { length } = text;
    if (length > KEPT_CODES) return { start: 0, length: -1, value, follower: undefined };
    if (this.used + length > KEPT_CODES) {
      this.byHash.clear();
      [this.used, this.last] = [0, undefined];
    }
    const entry: Entry<Value> = { start: this.used, length, value, follower: undefined };
    for (let i = 0; i < length; i++) this.codes[this.used++] = text.charCodeAt(i);
    this.byHash.set(hash, (entry.follower = entry));
    return entry;
  }
}
