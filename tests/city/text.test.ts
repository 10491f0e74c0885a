import { expect, test } from 'vitest';
import { dayOf, longDate } from '../../src/calendar/clock.ts';
import { figure } from '../../src/language/formats.ts';
import { moneyText } from '../../src/words/wording.ts';

test.each([
  [1234567.8912, undefined, '1,234,567.891'],
  [1.005, 2, '1.01'],
  [999.95, 1, '1,000'],
  [-2.5, 0, '-3'],
  [-0, 1, '0'],
])('the figure %d, to at most %s decimals, is %s', (value, decimals, text) => {
  expect(figure(value, decimals)).toBe(text);
});

test.each([
  [2.5, 'GBP', '£2.50'],
  [-2.5, 'GBP', '-£2.50'],
  [-0, 'GBP', '£0.00'],
  [99.99, 'EUR', '€99.99'],
  [100.4, 'EUR', '€100'],
  [1234.5, 'USD', '$1,235'],
  [80, 'JPY', '¥80'],
])('%d %s is %s: a sum has its bare symbol, and is whole from 100', (amount, currency, text) => {
  expect(moneyText(amount, currency)).toBe(text);
});

test('a sum in no currency has no symbol', () => {
  expect([moneyText(2.5, null), moneyText(1234.5, 'XXX')]).toEqual(['2.50', '1,235']);
});

test('a date has its day first and its month in full', () => {
  expect(longDate(dayOf(2025, 9, 1))).toBe('1 September 2025');
});
