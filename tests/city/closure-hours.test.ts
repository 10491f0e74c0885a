import { expect, test } from 'vitest';
import { dayOf, isoTime } from '../../src/calendar/clock.ts';
import { shutPeriods } from '../../src/city/closure-hours.ts';
import { isBankHoliday } from '../../src/city/nation.ts';
import { parseOpeningHours } from '../../src/calendar/opening-hours.ts';

const at = (lon, lat, timeZone = 'Europe/London') => ({ timeZone, bounds: [lon, lat, lon, lat] });
const NOTTINGHAM = at(-1.15, 52.95);
const day = (date) => dayOf(...date.split('-').map(Number));

test.each([
  ['Mo-Fr 07:00-10:00,16:00-19:00', '2025-03-12', '07:00 10:00 16:00 19:00'],
  ['Mo-Fr 07:00-10:00', '2025-03-15', ''],
  ['Fr-Mo 7:30 - 9:00', '2025-03-16', '07:30 09:00'],
  ['Monday-Friday 07.00-09.00', '2025-03-12', '07:00 09:00'],
  ['Tu 22:00-06:00', '2025-03-12', '00:00 06:00'],
  ['Mo-Fr 16:00-11:00;Sa 00:00-11:00', '2025-03-15', '00:00 11:00'],
  ['Mo-Sa 08:00-18:00; We 10:00-12:00', '2025-03-12', '10:00 12:00'],
  ['Mo-Sa 08:00-12:00, We 14:00-16:00', '2025-03-12', '08:00 12:00 14:00 16:00'],
  ['Mo-Fr 07:00-09:00; Mo-Fr 16:00-18:00', '2025-03-12', '07:00 09:00 16:00 18:00'],
  ['08:00-18:00; We 12:00-13:00 off', '2025-03-12', '08:00 12:00 13:00 18:00'],
  ['Mo-Fr 08:00-09:00; PH off', '2025-04-21', ''],
  ['Sa,Su,PH 07:00-20:00', '2025-04-21', '07:00 20:00'],
  ['Mo-Fr 08:15-09:00; SH off', '2025-08-13', '08:15 09:00'],
  ['Sa[1,-1] 09:00-14:00', '2025-03-29', '09:00 14:00'],
  ['Sa[1,-1] 09:00-14:00', '2025-03-22', ''],
  ['Nov-Mar 10:00-16:00', '2025-03-31', '10:00 16:00'],
  ['Oct 15-Mar 11', '2025-03-12', ''],
  ['Dec 24-26', '2025-12-25', '00:00 00:00'],
  ['2025 Mar 01-2025 Apr 30', '2025-03-12', '00:00 00:00'],
  ['2020 Mar 02-2020 May 10', '2025-03-12', ''],
  ['Mo-Su 08:00-09:00 AND Apr-Oct', '2025-03-12', ''],
  ['Jan sunrise-17:00; Feb 28-Mar 31 (sunrise+01:00)-sunset', '2025-03-12', '07:26 18:04'],
  ['00:30-03:00', '2025-03-30', '00:30 03:00'],
])('"%s" on %s holds between %j', (hours, date, edges) => {
  const periods = shutPeriods(`shut ${hours}`, NOTTINGHAM, day(date), day(date));
  expect(periods.map((edge) => isoTime('Europe/London', edge).slice(11, 16)).join(' ')).toBe(edges);
});

test.each(['', 'wet', 'Mo-Fr 07:00', 'when the lights flash', 'week 1-20', '__proto__'])('%j is not hours', (text) => {
  expect(parseOpeningHours(text)).toBeUndefined();
});

test.each([
  ['2025-04-21', true, false, true],
  ['2025-08-25', true, false, true],
  ['2025-08-04', false, true, false],
  ['2025-03-17', false, false, true],
  ['2026-12-28', true, true, true],
  ['2025-12-24', false, false, false],
])('%s is a bank holiday in Newcastle: %s, Edinburgh: %s, Belfast: %s', (date, ...expected) => {
  const places = [at(-1.6, 54.97), at(-3.19, 55.95), at(-5.93, 54.6), at(8.7, 49.4, 'Europe/Berlin')];
  expect(places.map((place) => isBankHoliday(place, day(date)))).toEqual([...expected, false]);
});
