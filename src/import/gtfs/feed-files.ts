import { counted } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';
import { readTable, skimTable } from '../files/csv.ts';
import type { Row } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import type { Report } from '../report.ts';

const ROWS_PER_MESSAGE = 2e6;

/** The tables of one feed. */
export class FeedFiles {
  readonly rowCounts = new Map<string, number>();

  constructor(
    readonly folder: Folder,
    readonly report: Report,
  ) {}

  /** Says whether the table was there. */
  async readIfPresent(table: string, required: string[], onRow: (row: Row) => void): Promise<boolean> {
    const file = findTable(this.folder, table);
    if (!file) return false;
    let told = 0;
    const onProgress = (rows: number): void => {
      this.rowCounts.set(table, rows);
      if (rows >= told + ROWS_PER_MESSAGE)
        this.report.begin(`Reading ${file.name}: ${counted((told += ROWS_PER_MESSAGE), 'row')}`);
    };
    onProgress(0);
    await readTable(file, { required, onProgress }, this.report, onRow);
    return true;
  }

  async read(table: string, required: string[], onRow: (row: Row) => void): Promise<void> {
    if (await this.readIfPresent(table, required, onRow)) return;
    throw new InputError(`${this.folder.name} has no ${table}.txt, so is not a GTFS feed`, 'give a GTFS zip or folder');
  }

  /** For other columns of a table whose faults have been reported already. */
  readAgain(table: string, onRow: (row: Row) => void): Promise<unknown> {
    return skimTable(findTable(this.folder, table)!, [], onRow);
  }

  /** Like `Report.attempt`, for a row that can be judged only once other tables have been read. */
  attempt<Result>(table: string, line: number, job: () => Result): Result | undefined {
    return this.report.attempt(findTable(this.folder, table)!.name, line, job);
  }

  skip(table: string, reason: string, where: string): void {
    this.report.skip(findTable(this.folder, table)!.name, reason, where);
  }
}
