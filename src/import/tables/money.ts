/* An amount of money in a cell, where a spreadsheet may have given it separators and its currency's sign. */
import type { Money } from '../../city/documents.ts';
import { append } from '../../city/lists.ts';
import { once } from '../../once.ts';
import { type DecimalMark, numbersIn, numberWith } from '../files/numbers.ts';
import { BadRow, type Row } from '../files/row.ts';

const MONEY =
  /^([-−]?)\s*([^\d.,][^\d,]*?)??\s*([-−]?)([.,]?\d[\d.,\s'’]*?(?:[eE][+-]?\d+)?)(?:[.,][-–])?\s*([^\d.,][^\d]*)?$/;
const LONGEST = 40;
/** Whose sign it is, where nothing else says and several currencies have it. */
const BEST_KNOWN = new Map([['£', 'GBP']]);
/** The signs of hundredths, and the currencies that use each. */
const HUNDREDTHS = new Map([
  ['p', ['GBP']],
  ...['c', 'ct', '¢'].map((sign): [string, string[]] => [sign, ['EUR', 'USD', 'CAD', 'AUD', 'NZD']]),
]);

const signKey = (sign: string): string => sign.normalize('NFKC').toLowerCase().replace(/[\s.]/g, '');

/** By code or sign. */
const currenciesBySign = once(() => {
  const bySign = new Map([...HUNDREDTHS, ['円', ['JPY']], ['fr', ['CHF']]]);
  for (const currency of Intl.supportedValuesOf('currency')) {
    const signs = (['code', 'symbol', 'narrowSymbol'] as const).map((currencyDisplay) =>
      new Intl.NumberFormat('en-001', { style: 'currency', currency, currencyDisplay }).format(0).replace(/[\d.]/g, ''),
    );
    for (const sign of new Set(signs.map(signKey))) append(bySign, sign, currency);
  }
  return bySign;
});

const hasNoSmallChange = (currency: string): boolean =>
  new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits === 0;

/** The figure is blank if the text is not like money. */
export function partsOfMoney(text: string): { figure: string; sign: string; isNegative: boolean } {
  const plain = /^free$/i.test(text) ? '0' : text.normalize('NFKC');
  const [, minus, before = '', innerMinus, figure = '', after = ''] =
    (text.length < LONGEST && MONEY.exec(plain)) || [];
  return { figure, sign: signKey(before + after), isNegative: Boolean(minus || innerMinus) };
}

/** For a price with nobody to ask about it: undefined if it is in any doubt. The currency is blank if it may be the local one. */
export function moneyFrom(text: string): Money | undefined {
  const { figure, sign, isNegative } = partsOfMoney(text);
  const [amount, other] = numbersIn(figure);
  const owners = sign ? currenciesBySign().get(sign) : [];
  if (!owners || isNegative || other !== undefined || !(amount < 1e9)) return undefined;
  const currency = BEST_KNOWN.get(sign) ?? (owners.length === 1 ? owners[0] : '');
  return { amount: HUNDREDTHS.has(sign) ? amount / 100 : amount, currency };
}

export function currencyIn(row: Row, column: string): string {
  const text = row.required(column);
  if (/^[a-z]{3}$/i.test(text)) return text.toUpperCase();
  const [only, other] = currenciesBySign().get(signKey(text)) ?? [];
  const code = BEST_KNOWN.get(text) ?? (other || HUNDREDTHS.has(text) ? undefined : only);
  if (!code) throw new BadRow(`${column} is not a code like GBP`, text);
  return code;
}

export interface Pricing {
  /** The currency that the row gives, which a sign must agree with. */
  stated?: string;
  /** The currency of an amount that does not say. */
  usual?: string;
  /** That of the file's other amounts. */
  mark?: DecimalMark;
  /** For a price that is quoted to three decimal places: whether it can be this. */
  isLikely?(money: Money): boolean;
}

function currencyOf(row: Row, column: string, sign: string, { stated, usual }: Pricing): string {
  const expected = stated ?? usual;
  if (!sign && expected) return expected;
  if (!sign) throw new BadRow('currency is missing');
  const owners = currenciesBySign().get(sign);
  if (!owners) throw new BadRow(`${column} is not an amount like 3.30`, row.text(column));
  if (expected && owners.includes(expected)) return expected;
  if (stated) throw row.doubt(column, `has the sign of another currency than ${stated}`, 'correct one of them');
  const only = owners.length === 1 ? owners[0] : BEST_KNOWN.get(sign);
  if (!only) throw row.doubt(column, 'has a sign that several currencies use', 'give its code in a currency column');
  return only;
}

/** Settles the likes of 1,200, which are `small` or a thousand times that. */
function settled(figure: string, [small, large]: number[], currency: string, pricing: Pricing): number | undefined {
  const { mark, isLikely } = pricing;
  const marked = mark && numberWith(mark, figure);
  if (hasNoSmallChange(currency)) return Number.isInteger(marked) ? marked : large;
  return isLikely ? ([small, large].find((amount) => isLikely({ amount, currency })) ?? small) : marked;
}

/** It may be negative. */
export function moneyIn(row: Row, column: string, pricing: Pricing): Money {
  const { figure, sign, isNegative } = partsOfMoney(row.required(column));
  const readings = numbersIn(figure);
  if (!(readings[0] < 1e9)) throw new BadRow(`${column} is not an amount like 3.30`, row.text(column));
  const currency = currencyOf(row, column, sign, pricing);
  const amount = readings.length === 1 ? readings[0] : settled(figure, readings, currency, pricing);
  if (amount === undefined)
    throw row.doubt(column, 'could have a thousands separator or decimals', `write ${readings.join(' or ')}`);
  const whole = HUNDREDTHS.has(sign) ? Number(`${amount}e-2`) : amount;
  return { amount: isNegative ? -whole : whole, currency };
}
