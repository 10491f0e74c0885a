/* What a feed sells to an adult with no concession, and the ways to pay for it. */
import type { Medium, Money, Product } from '../../city/documents.ts';
import type { Row } from '../files/row.ts';
import { currencyIn, moneyIn } from '../tables/money.ts';
import type { FeedFiles } from './feed-files.ts';

/** Many feeds say who a fare is for only in its name. */
export const CONCESSION =
  /child|youth|young.?(adult|person|people)|senior|student|concession|reduced|disab|junior|infant|medicare|veteran|pensioner|low.income|enfant|r[ée]duit|erm[äa](ß|ss)igt/i;
const ORDINARY = /adult|regular|general|full|standard|normal|erwachsen|plein/i;

/** By `fare_media_type`, for those with no name. Cash buys the first two. */
const MEDIA = ['cash', 'paper ticket', 'travel card', 'contactless card', 'app'];

/** The standard has a decimal point, but a spreadsheet may not have kept to it. */
export function fareIn(row: Row, amount: string, currency: string): Money {
  const mark = row.text(amount).includes('.') ? '.' : undefined;
  return moneyIn(row, amount, { stated: currencyIn(row, currency), mark });
}

export async function readMedia(files: FeedFiles): Promise<Medium[]> {
  const media: Medium[] = [];
  await files.readIfPresent('fare_media', ['fare_media_id'], (row) => {
    const [id, type] = [row.required('fare_media_id'), row.count('fare_media_type', MEDIA.length)];
    media.push({ id, name: row.name('fare_media_name') || MEDIA[type] || id, isCash: type < 2 });
  });
  return media;
}

/** Whether a product's row is open to an adult. Names are gone by only where the feed marks no default category. */
async function adultTest(files: FeedFiles): Promise<(category: string, names: string) => boolean> {
  const categories = new Map<string, { name: string; isDefault: boolean }>();
  await files.readIfPresent('rider_categories', ['rider_category_id'], (row) => {
    const id = row.required('rider_category_id');
    categories.set(id, { name: row.text('rider_category_name') || id, isDefault: row.yes('is_default_fare_category') });
  });
  const defaults = [...categories].filter(([, { isDefault }]) => isDefault);
  if (defaults.length === 0) {
    return (category, names) => {
      const { name } = categories.get(category) ?? {};
      return name ? ORDINARY.test(name) && !CONCESSION.test(name) : !CONCESSION.test(`${category} ${names}`);
    };
  }
  // Each product has a default, so that of a child's pass is the child.
  const adults = new Map(defaults.filter(([, { name }]) => defaults.length === 1 || !CONCESSION.test(name)));
  return (category) => category === '' || adults.has(category);
}

/** By id. Undefined for one that no adult can buy. */
export async function readProducts(
  files: FeedFiles,
  media: readonly Medium[],
): Promise<Map<string, Product | undefined>> {
  const isForAdults = await adultTest(files);
  const offers = new Map<string, Map<string, Product>>();
  await files.readIfPresent('fare_products', ['fare_product_id', 'amount', 'currency'], (row) => {
    const [id, written] = [row.required('fare_product_id'), row.text('fare_media_id')];
    const name = row.name('fare_product_name') || row.name('fare_product_id');
    const product = { name, ...fareIn(row, 'amount', 'currency') };
    const byMedium = offers.get(id) ?? offers.set(id, new Map()).get(id)!;
    if (!isForAdults(row.text('rider_category_id'), `${id} ${name} ${written}`)) return;
    const medium = media.some((each) => each.id === written) ? written : '';
    if (product.amount < (byMedium.get(medium)?.amount ?? Infinity)) byMedium.set(medium, product);
  });
  return new Map(
    [...offers].map(([id, byMedium]) => {
      const [cheapest] = [...byMedium.values()].toSorted((a, b) => a.amount - b.amount);
      const amounts = [...byMedium].map(([medium, { amount }]): [string, number] => [medium, amount]);
      return [id, amounts.some(([medium]) => medium) ? { ...cheapest, byMedium: amounts } : cheapest];
    }),
  );
}
