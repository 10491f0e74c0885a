import { ListColumn } from '../../city/columns.ts';

const PAGE_BITS = 14;
const PAGE_ROWS = 1 << PAGE_BITS;

/** Millions of rows of whole numbers, outside the heap. A row's first number is its group. */
export class IntRows {
  count = 0;
  private readonly pages: Int32Array[] = [];

  constructor(private readonly width: number) {}

  push(values: readonly number[]): void {
    if (this.count % PAGE_ROWS === 0) this.pages.push(new Int32Array(PAGE_ROWS * this.width));
    this.pages.at(-1)!.set(values, (this.count++ % PAGE_ROWS) * this.width);
  }

  get(row: number, column: number): number {
    return this.pages[row >> PAGE_BITS][(row % PAGE_ROWS) * this.width + column];
  }

  /** The rows of each group, in the order they were added. */
  grouped(groups: number): ListColumn {
    return ListColumn.grouping(groups, this.count, (row) => this.get(row, 0));
  }
}
