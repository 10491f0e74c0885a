/* Numbers, lists and dates, as `Intl` writes them in the language that is being spoken. */
import { catalogue, language, locales, perLanguage } from './language.ts';

const numberFormats = perLanguage((options) => new Intl.NumberFormat(locales(), JSON.parse(options)));
const listFormats = perLanguage((type) => new Intl.ListFormat(locales(), { type: type as Intl.ListFormatType }));
const dateFormats = perLanguage((options) => new Intl.DateTimeFormat(locales(), JSON.parse(options)));
const collators = perLanguage(() => new Intl.Collator(locales(), { numeric: true }));
const standInWords = perLanguage(() =>
  Intl.DateTimeFormat.supportedLocalesOf(language()).length > 0 ? {} : catalogue().intlWords,
);

const joined = (parts: readonly { type: string; value: string }[]): string =>
  parts.map(({ type, value }) => (type !== 'element' && standInWords()[value]) || value).join('');

export const numberText = (value: number, options: Intl.NumberFormatOptions): string =>
  numberFormats(JSON.stringify(options)).format(value);

/** "1,234.5". Adding zero keeps the sign off a negative zero. */
export const figure = (value: number, mostDecimals = 3, leastDecimals = 0): string =>
  numberText(value + 0, { maximumFractionDigits: mostDecimals, minimumFractionDigits: leastDecimals });

/** "1.5 km", in one of the units that `Intl` knows. */
export const unitText = (value: number, unit: string, mostDecimals = 0, leastDecimals = 0): string =>
  numberText(value + 0, {
    style: 'unit',
    unit,
    maximumFractionDigits: mostDecimals,
    minimumFractionDigits: leastDecimals,
  });

/** Of a share from 0 to 1. */
export const percentText = (share: number): string => numberText(share + 0, { style: 'percent' });

/** "a, b and c", or with "or". Welsh's "and" is left to us: it is "ac" before a vowel. */
export const listText = (items: readonly string[], type: 'conjunction' | 'disjunction' = 'conjunction'): string =>
  joined(listFormats(type).formatToParts(items)).replace(/,? a\(c\) ([aeiouwyâêîôûŵŷ]?)/gi, (_, vowel) =>
    vowel ? ` ac ${vowel}` : ' a ',
  );

export const dateText = (milliseconds: number, options: Intl.DateTimeFormatOptions): string =>
  joined(dateFormats(JSON.stringify(options)).formatToParts(milliseconds));

/** For sorting names. */
export const byName = (a: string, b: string): number => collators().compare(a, b);
