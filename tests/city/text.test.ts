import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY, longDate } from '../../src/city/clock.ts';
import { figure } from '../../src/city/text.ts';
import { moneyText } from '../../src/routing/advice/wording.ts';

const SEEDED = { seed: 1, numRuns: 2000 };
/** Thousandths often end in a 5, which is where ways of rounding differ. */
const amounts = fc.oneof(
  fc.integer({ min: -2e5, max: 2e5 }).map((thousandths) => thousandths / 1000),
  fc.double({ min: 1e-9, max: 1e10, noNaN: true }),
  fc.nat(),
);

test('a figure is written as Intl writes it', () => {
  const formats = [0, 1, 2, 3].map((digits) => new Intl.NumberFormat('en-GB', { maximumFractionDigits: digits }));
  fc.assert(
    fc.property(amounts, fc.nat(3), (value, digits) => figure(value, digits) === formats[digits].format(value)),
    {
      ...SEEDED,
      examples: [
        [1.005, 2],
        [999.95, 1],
        [0, 1],
      ],
    },
  );
});

test.each(['GBP', 'EUR', 'USD', 'JPY'])('a sum in %s is written as Intl writes it, and whole from 100', (currency) => {
  const style = { style: 'currency', currency, currencyDisplay: 'narrowSymbol' };
  const [exact, whole] = [{}, { minimumFractionDigits: 0, maximumFractionDigits: 0 }].map(
    (digits) => new Intl.NumberFormat('en-GB', { ...style, ...digits }),
  );
  fc.assert(
    fc.property(amounts, (amount) => moneyText(amount, currency) === (amount < 100 ? exact : whole).format(amount)),
    SEEDED,
  );
});

test('a sum in no currency has no symbol', () => {
  expect([moneyText(2.5, null), moneyText(1234.5, 'XXX')]).toEqual(['2.50', '1,235']);
});

test('a date is written as Intl writes it', () => {
  const format = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', dateStyle: 'long' });
  fc.assert(
    fc.property(fc.nat(60_000), (day) => longDate(day) === format.format(day * DAY * 1000)),
    SEEDED,
  );
});
