import { InputError } from '../../city/input-error.ts';
import { readTable } from '../files/csv.ts';
import type { Row } from '../files/row.ts';
import { findTable, type Folder } from '../files/source.ts';
import type { Report } from '../report.ts';

/** The tables of one feed. */
export class FeedFiles {
  constructor(
    readonly folder: Folder,
    readonly report: Report,
  ) {}

  /** Says whether the table was there. */
  async readIfPresent(table: string, required: string[], onRow: (row: Row) => void): Promise<boolean> {
    const file = findTable(this.folder, table);
    if (file) await readTable(file, { required }, this.report, onRow);
    return file !== undefined;
  }

  async read(table: string, required: string[], onRow: (row: Row) => void): Promise<void> {
    if (await this.readIfPresent(table, required, onRow)) return;
    throw new InputError(`${this.folder.name} has no ${table}.txt, so is not a GTFS feed; give a GTFS zip or folder.`);
  }

  skip(table: string, reason: string, where: string): void {
    this.report.skip(findTable(this.folder, table)!.name, reason, where);
  }
}
