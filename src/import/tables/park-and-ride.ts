import { parseOpeningHours } from '../../calendar/opening-hours.ts';
import type { RowOf } from '../../city/city.ts';
import { shutOutside } from '../../city/closure-hours.ts';
import { readTable, type TableOptions } from '../files/csv.ts';
import { BadRow, type Row } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import type { Report } from '../report.ts';

function hoursIn(row: Row): { hours?: string } {
  const text = row.name('opening_hours');
  if (text && !parseOpeningHours(text)) throw new BadRow('opening_hours is not like Mo-Fr 06:00-20:00', text);
  return text ? { hours: shutOutside(text) } : {};
}

export async function readSites(
  file: Readable,
  needs: TableOptions['needs'],
  report: Report,
): Promise<RowOf<'sites'>[]> {
  const sites = new Map<string, RowOf<'sites'>>();
  await readTable(
    file,
    { required: ['name', 'lat', 'lon'], optional: ['capacity', 'opening_hours'], needs },
    report,
    (row) => {
      const site = { name: row.name('name'), point: row.point(), capacity: row.count('capacity', 0), ...hoursIn(row) };
      sites.set(`${site.name} ${site.point}`, site);
    },
  );
  return [...sites.values()];
}
