/* TransXChange's dates, times and durations. Each reader gives undefined for an element that is absent or blank. */
import { clockSeconds, type Day, DAY, dayOf, HOUR, MINUTE } from '../../calendar/clock.ts';
import { BadRow } from '../files/row.ts';
import type { XmlElement } from '../files/xml.ts';

type Reader = (element: XmlElement | undefined, path: string) => number | undefined;

function reader(what: string, parse: (text: string) => number | undefined): Reader {
  return (element, path) => {
    const text = element?.text(path);
    if (!text) return undefined;
    const value = parse(text);
    if (value === undefined) throw new BadRow(`${path} is not ${what}`, text);
    return value;
  };
}

export function isoDay(text: string): Day | undefined {
  const [matched, year, month, date] = /^(\d{4})-(\d\d)-(\d\d)(?!\d)/.exec(text) ?? [];
  return matched ? dayOf(Number(year), Number(month), Number(date)) : undefined;
}

export const dateIn = reader('a date like 2025-03-12', isoDay);

export const timeIn = reader('a time like 07:10:00', clockSeconds);

const DURATION =
  /^P(?:0+Y)?(?:0+M)?(?:0?(\d)D)?(?:T(?:(\d{1,2})H)?(?:(\d{1,4}(?:\.\d+)?)M)?(?:(\d{1,5}(?:\.\d+)?)S)?)?$/;

export const secondsIn = reader('a duration like PT5M', (text) => {
  // Exporters that work with fractions write zero with a sign, wherever they please.
  const unsigned = text.toUpperCase().replace(/-(?=0+(\.0+)?[A-Z])|^-(?=[^1-9]*$)|\+/g, '');
  const found = DURATION.exec(unsigned);
  if (!found) return undefined;
  return Math.round([DAY, HOUR, MINUTE, 1].reduce((sum, unit, i) => sum + unit * Number(found[i + 1] ?? 0), 0));
});

export const dayShiftIn = reader('a number of days', (text) => (/^[+-]?\d$/.test(text) ? Number(text) : undefined));

export function needed<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new BadRow(`${what} is missing`);
  return value;
}

export const isTrue = (element: XmlElement, path: string): boolean => ['true', '1'].includes(element.text(path));
