import { expect, test } from 'vitest';
import { doubtAboutFuelPrice } from '../../src/routing/money/fuel-price.ts';

test.each([
  ['petrol', 1.459, 'GBP'],
  ['diesel', 2.4, 'EUR'],
  ['petrol', 0.85, 'USD'],
  ['petrol', 175, 'JPY'],
  ['diesel', 620, 'HUF'],
  ['electricity', 0.07, 'GBP'],
  ['electricity', 0.89, 'GBP'],
  ['electricity', 0, 'GBP'],
  ['petrol', 145.9, 'XXX'],
])('%s at %d %s is believed', (fuel, amount, currency) => {
  expect(doubtAboutFuelPrice(fuel, amount, currency)).toBeUndefined();
});

test.each([
  ['petrol', 145.9, 'GBP', 'too-high', 1.459],
  ['diesel', 1659, 'EUR', 'too-high', 1.659],
  ['electricity', 26.32, 'GBP', 'too-high', 0.2632],
  ['electricity', 7, 'GBP', 'too-high', 0.07],
  ['petrol', 3.5, 'USD', 'too-high', 0.9247],
  ['petrol', 6.6, 'GBP', 'too-high', 1.452],
  ['petrol', 1.65, 'KRW', 'too-low', 1650],
  ['petrol', 90_000, 'GBP', 'too-high', undefined],
])('%s at %d %s is %s, and may mean %s', (fuel, amount, currency, why, meant) => {
  expect(doubtAboutFuelPrice(fuel, amount, currency)).toEqual({ why, meant });
});
