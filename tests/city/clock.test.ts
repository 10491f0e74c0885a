import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dayOf,
  isoTime,
  isTimeZone,
  localDay,
  parseTime,
  serviceDayStart,
  weekdayOf,
} from '../../src/calendar/clock.ts';
import { InputError } from '../../src/input-error.ts';

const LONDON = 'Europe/London';
const NOW = Date.parse('2025-06-30T23:30Z') / 1000;

test.each([
  ['2025-03-12T08:00', LONDON, '2025-03-12T08:00:00+00:00'],
  ['2025-07-01 8:05:09', LONDON, '2025-07-01T08:05:09+01:00'],
  ['08:00', LONDON, '2025-07-01T08:00:00+01:00'],
  ['2025-07-01T08:00Z', LONDON, '2025-07-01T09:00:00+01:00'],
  ['2025-03-30T01:30', LONDON, '2025-03-30T02:30:00+01:00'],
  ['2025-10-26T01:30', LONDON, '2025-10-26T01:30:00+01:00'],
  ['2016-06-15T08:00', 'Australia/Darwin', '2016-06-15T08:00:00+09:30'],
  ['2025-01-15T08:00', 'America/St_Johns', '2025-01-15T08:00:00-03:30'],
])('%s in %s is %s', (text, zone, iso) => {
  expect(isoTime(zone, parseTime(text, zone, NOW))).toBe(iso);
});

test.each(['', 'noon', '2025-02-30T08:00', '2025-03-12T24:00', '2025-03-12T08:60', '2025-03-12', '08:00+99:00'])(
  '"%s" is refused as a time',
  (text) => expect(() => parseTime(text, LONDON, NOW)).toThrow(InputError),
);

test('any instant survives being written and read again, in any zone', () => {
  const zones = fc.constantFrom(LONDON, 'America/Sao_Paulo', 'Asia/Kathmandu', 'Pacific/Auckland');
  const survives = (zone, at) => {
    expect(parseTime(isoTime(zone, at), zone, NOW)).toBe(at);
  };
  fc.assert(fc.property(zones, fc.integer({ min: 1e9, max: 2.1e9 }), survives), { seed: 1 });
});

test('a service day starts at noon minus twelve hours', () => {
  const start = (month, date) => isoTime(LONDON, serviceDayStart(LONDON, dayOf(2025, month, date)));
  expect(start(3, 12)).toBe('2025-03-12T00:00:00+00:00');
  expect(start(3, 30)).toBe('2025-03-29T23:00:00+00:00');
  expect(start(10, 26)).toBe('2025-10-26T01:00:00+01:00');
});

test('the day is the local one, and weeks start on Monday even before 1970', () => {
  expect(localDay(LONDON, NOW)).toBe(dayOf(2025, 7, 1));
  expect([dayOf(2025, 3, 10), dayOf(1969, 12, 21)].map(weekdayOf)).toEqual([0, 6]);
});

test('a made-up time zone is told from a real one', () => {
  expect([LONDON, 'Europe/Nottingham'].map(isTimeZone)).toEqual([true, false]);
});
