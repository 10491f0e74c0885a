import type { RowOf } from '../../city/city.ts';
import { readTable, type TableOptions } from '../files/csv.ts';
import type { Readable } from '../files/source.ts';
import type { Report } from '../report.ts';

export async function readSites(
  file: Readable,
  needs: TableOptions['needs'],
  report: Report,
): Promise<RowOf<'sites'>[]> {
  const sites = new Map<string, RowOf<'sites'>>();
  await readTable(file, { required: ['name', 'lat', 'lon'], optional: ['capacity'], needs }, report, (row) => {
    const site = { name: row.name('name'), point: row.point(), capacity: row.count('capacity', 0) };
    sites.set(`${site.name} ${site.point}`, site);
  });
  return [...sites.values()];
}
