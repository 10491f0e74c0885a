import { WEEKDAYS } from '../../calendar/clock.ts';
import type { RowOf } from '../../city/city.ts';
import { InputError } from '../../input-error.ts';
import { skimTable } from '../files/csv.ts';
import { type DateOrder, orderShownBy } from '../files/dates.ts';
import { Habit } from '../files/habit.ts';
import { addOnce, BadRow } from '../files/row.ts';
import { findTable } from '../files/source.ts';
import type { FeedFiles } from './feed-files.ts';

const COLUMNS = WEEKDAYS.map((weekday) => weekday.toLowerCase());
const REQUIRED = {
  calendar: ['service_id', ...COLUMNS, 'start_date', 'end_date'],
  calendar_dates: ['service_id', 'date', 'exception_type'],
};

/** One date such as 31/12/2025 shows how all of a feed's are written. */
export async function dateOrderOf({ folder }: FeedFiles): Promise<DateOrder | undefined> {
  const habit = new Habit(orderShownBy);
  for (const [table, required] of Object.entries(REQUIRED)) {
    const [file, dated] = [findTable(folder, table), required.filter((column) => column.endsWith('date'))];
    if (file) await skimTable(file, required, (row) => dated.forEach((each) => habit.see(row.text(each))));
  }
  return habit.way;
}

export async function readServices(files: FeedFiles, order?: DateOrder): Promise<Map<string, RowOf<'services'>>> {
  const services = new Map<string, RowOf<'services'> & { added: number[]; removed: number[] }>();
  const hasCalendar = await files.readIfPresent('calendar', REQUIRED.calendar, (row) => {
    const weekdays = COLUMNS.reduce((bits, column, i) => bits | (Number(row.yes(column)) << i), 0);
    const [firstDay, lastDay] = [row.date('start_date', order), row.date('end_date', order)];
    if (lastDay < firstDay) throw new BadRow('end_date is before start_date', row.text('end_date'));
    addOnce(
      services,
      row.required('service_id'),
      { weekdays, firstDay, lastDay, added: [], removed: [] },
      'service_id',
    );
  });
  const hasDates = await files.readIfPresent('calendar_dates', REQUIRED.calendar_dates, (row) => {
    const [id, day, type] = [row.required('service_id'), row.date('date', order), row.count('exception_type')];
    if (type !== 1 && type !== 2) throw new BadRow('exception_type is not 1 or 2', String(type));
    if (!services.has(id)) services.set(id, { weekdays: 0, firstDay: 0, lastDay: 0, added: [], removed: [] });
    services.get(id)![type === 1 ? 'added' : 'removed'].push(day);
  });
  if (!hasCalendar && !hasDates) {
    throw new InputError(
      `${files.folder.name} has neither calendar.txt nor calendar_dates.txt`,
      'add one to say which days it runs',
    );
  }
  const tidied = (days: number[]): number[] => [...new Set(days)].toSorted((a, b) => a - b);
  for (const service of services.values())
    Object.assign(service, { added: tidied(service.added), removed: tidied(service.removed) });
  return services;
}
