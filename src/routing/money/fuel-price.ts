/* Whether a price of a litre, or a kWh, can be what someone meant. */
import type { FUELS } from '../../city/documents.ts';

/** Roughly how many of each a US dollar buys. Only the size matters, so those that lose value fast are left out. */
const PER_DOLLAR: Record<string, number | undefined> = {
  GBP: 0.8, CHF: 0.8, EUR: 0.9, USD: 1, SGD: 1.3, CAD: 1.4, AUD: 1.5, NZD: 1.7, BAM: 1.7, ILS: 3.5, PEN: 3.6, PLN: 3.8,
  RON: 4.5, BRL: 5.5, DKK: 6.5, CNY: 7, HKD: 8, NOK: 10, SEK: 10, MAD: 10, ZAR: 18, MXN: 19, CZK: 22, TWD: 31, THB: 33,
  UAH: 42, PHP: 58, INR: 88, RSD: 105, ISK: 130, KES: 130, JPY: 150, HUF: 350, CLP: 950, KRW: 1400, COP: 4000,
  IDR: 16_500, VND: 26_000,
}; // prettier-ignore

type Range = readonly [least: number, most: number];

/** In US dollars: what anyone might pay, and what most do. */
const LITRE = { possible: [0.05, 8], usual: [0.4, 3] } as const;
const KWH = { possible: [0.005, 2.5], usual: [0.03, 1.3] } as const;
/** An American gallon's price would pass for a litre's elsewhere. */
const US_LITRE = { ...LITRE, possible: [0.05, 2.5] } as const;

export interface FuelDoubt {
  why: 'too-high' | 'too-low';
  /** The price, if this one is in pence or cents, is of a gallon, or has lost its point or its thousands. */
  meant?: number;
}

/** Undefined for a price that may be true, as zero always may, and in a currency whose worth is not known. */
export function doubtAboutFuelPrice(
  fuel: (typeof FUELS)[number],
  amount: number,
  currency: string,
): FuelDoubt | undefined {
  const perDollar = PER_DOLLAR[currency];
  if (amount === 0 || !perDollar) return undefined;
  const [isLiquid, isAmerican] = [fuel !== 'electricity', currency === 'USD'];
  const { possible, usual } = !isLiquid ? KWH : isAmerican ? US_LITRE : LITRE;
  const isWithin = ([least, most]: Range, price: number): boolean =>
    price >= least * perDollar && price <= most * perDollar;
  if (isWithin(possible, amount)) return undefined;
  const gallon = isLiquid ? [isAmerican ? 3.785 : 4.546] : [];
  const meant = [100, 1000, ...gallon, 0.001]
    .map((divisor) => Number((amount / divisor).toPrecision(4)))
    .find((price) => isWithin(usual, price));
  return { why: amount > possible[1] * perDollar ? 'too-high' : 'too-low', meant };
}
