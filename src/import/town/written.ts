/* A town's prices and speeds. They refer to its lines and roads by name, so are kept as written until it is built. */
import type { Written } from '../../city/documents.ts';
import { skimTable } from '../files/csv.ts';
import { findTable, type Folder } from '../files/source.ts';
import { PRICE_COLUMNS } from '../tables/prices.ts';
import { SPEED_COLUMNS } from '../tables/speeds.ts';
import { unguarded } from './town-files.ts';

export async function readWritten(town: Folder, table: 'prices' | 'speeds'): Promise<Written | undefined> {
  const file = findTable(town, table);
  if (!file) return undefined;
  const rows: Written = [];
  const columns = table === 'prices' ? PRICE_COLUMNS : SPEED_COLUMNS;
  await skimTable(file, [table === 'prices' ? 'price' : 'road'], (row) =>
    rows.push(
      Object.fromEntries(
        columns.filter((column) => row.text(column)).map((column) => [column, unguarded(row.text(column))]),
      ),
    ),
  );
  return rows;
}
