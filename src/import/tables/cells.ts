/* Cells that several side tables have. */
import { HOUR } from '../../calendar/clock.ts';
import type { Bounds } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { BadRow, type Row } from '../files/row.ts';

/** "8", "08:00" or "7-10", which is the hours that begin at 7, 8 and 9. Blank is all day. */
function hoursIn(row: Row): number[] {
  const text = row.text('hour') || '0-24';
  const [, first, last] = /^(\d\d?)(?:[.,:]0+)?(?:\s*[-–]\s*(\d\d?)(?::00)?)?$/.exec(text) ?? [];
  const start = first ? Number(first) : Math.floor(row.clock('hour') / HOUR);
  const end = last ? Number(last) : start + 1;
  if (end > 24 || end <= start) throw new BadRow('hour is not from 0 to 23, or a range like 7-10', text);
  return rowsOf({ count: end - start }).map((i) => start + i);
}

/** By `days` and `hour`, counted from Monday 00:00. */
export function hoursOfWeekIn(row: Row): number[] {
  const [weekdays, hours] = [row.weekdays('days'), hoursIn(row)];
  return rowsOf({ count: 7 }).flatMap((day) => (weekdays & (1 << day) ? hours.map((hour) => 24 * day + hour) : []));
}

export const BOX_COLUMNS = ['west', 'south', 'east', 'north'];

/** Undefined if all four sides are blank. */
export function boxIn(row: Row): Bounds | undefined {
  if (BOX_COLUMNS.every((column) => !row.text(column))) return undefined;
  const [[west, south], [east, north]] = [row.point('south', 'west'), row.point('north', 'east')];
  if (west >= east || south >= north) throw new BadRow('west, south, east and north are not a box');
  return [west, south, east, north];
}
