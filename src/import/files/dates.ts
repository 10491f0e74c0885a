/* Dates as spreadsheets write them back. */
import { clockSeconds, DAY, type Day, dayOf, HOUR, MINUTE, MONTHS } from '../../calendar/clock.ts';

export type DateOrder = 'day-first' | 'month-first';

const MIDNIGHT = /[t ]+(0?0:00(:00(\.0+)?)?z?|12:00(:00)? ?am)$/;

const MOMENT =
  /^(.+?)(?:t|,? +(?:at )?)(\d\d?:\d\d(?::\d\d)?)(?:[.,]\d+)? ?([ap]m)? ?(z|utc|gmt)?(?:([+-])(\d\d):?([0-5]\d)?)?$/;

const SERIAL_OF_1970 = 25_569;

const only = (day?: Day): Partial<Record<DateOrder, Day>> => ({ 'day-first': day, 'month-first': day });

/** The date that each order makes of the text. They differ only for the likes of 01/02/2025. */
export function readingsOf(text: string): Partial<Record<DateOrder, Day>> {
  const plain = text.slice(0, 60).toLowerCase().replace(MIDNIGHT, '');
  // A cell that lost its format shows the spreadsheet's own count of days; these are the years 1982 to 2091.
  if (/^[3-6]\d{4}(?:[.,]0+)?$/.test(plain)) return only(Number.parseInt(plain) - SERIAL_OF_1970);
  const compact = /^(\d{4})(\d\d)(\d\d)(?:[.,]0+)?$/.exec(plain.replace(/^(\d\d)([,. ])(\d{3})\2(\d{3})$/, '$1$3$4'));
  const words = plain.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, '').replace(/(\d)(st|nd|rd|th)\b/, '$1');
  const parts = compact?.slice(1) ?? words.split(/[-/., ]+/);
  if (parts.length !== 3) return {};
  const named = parts.map((part) =>
    part.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(part)) + 1,
  );
  const [a, b, c] = parts.map((part, i) => named[i] || (/^\d+$/.test(part) ? Number(part) : NaN));
  if (/^\d{4}$/.test(parts[0])) return named[2] ? {} : only(dayOf(a, b, c));
  if (!/^(\d\d){1,2}$/.test(parts[2])) return {};
  const year = c < 100 ? 2000 + c : c;
  if (named[0]) return only(dayOf(year, a, b));
  return named[1] ? only(dayOf(year, b, a)) : { 'day-first': dayOf(year, b, a), 'month-first': dayOf(year, a, b) };
}

/** The order that a date such as 31/12/2025 gives away. */
export function orderShownBy(text: string): DateOrder | undefined {
  const { 'day-first': dayFirst, 'month-first': monthFirst } = readingsOf(text);
  if ((dayFirst === undefined) === (monthFirst === undefined)) return undefined;
  return dayFirst === undefined ? 'month-first' : 'day-first';
}

/** Parts a date from its time of day. A spreadsheet's own count of days has the time as its fraction. */
export function partsOfMoment(text: string): { date: string; seconds: number; offsetSeconds?: number } | undefined {
  const plain = text.slice(0, 60).normalize('NFKC').toLowerCase();
  const [, days, fraction] = /^(\d{5})[.,](\d+)$/.exec(plain) ?? [];
  if (days) return { date: days, seconds: Math.round(Number(`0.${fraction}`) * DAY) };
  const [, date, clock, half = '', utc, sign, hours, minutes = '0'] = MOMENT.exec(plain) ?? [];
  const seconds = date ? clockSeconds(clock + half) : undefined;
  if (seconds === undefined || seconds > DAY) return undefined;
  const offsetSeconds = sign
    ? Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE)
    : utc
      ? 0
      : undefined;
  return { date, seconds, offsetSeconds };
}
