import { ListColumn } from '../../city/columns.ts';

const PAGE_BITS = 14;
const PAGE_ROWS = 1 << PAGE_BITS;

/** Millions of rows of whole numbers, outside the heap. A row's first number is its group. */
export class IntRows {
  count = 0;
  private readonly pages: Int32Array[] = [];

  constructor(private readonly width: number) {}

  push(values: ArrayLike<number>): void {
    if (this.count % PAGE_ROWS === 0) this.pages.push(new Int32Array(PAGE_ROWS * this.width));
    const page = this.pageOf(this.count);
    const first = this.placeOf(this.count++);
    for (let column = 0; column < this.width; column++) page[first + column] = values[column];
  }

  pageOf(row: number): Int32Array {
    return this.pages[row >> PAGE_BITS];
  }

  /** Where a row begins in its page. */
  placeOf(row: number): number {
    return (row & (PAGE_ROWS - 1)) * this.width;
  }

  get(row: number, column: number): number {
    return this.pageOf(row)[this.placeOf(row) + column];
  }

  /** The rows of each group, in the order they were added. */
  grouped(groups: number): ListColumn {
    return ListColumn.grouping(groups, this.count, (row) => this.get(row, 0));
  }
}
