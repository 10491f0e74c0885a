/* A price list: tickets, parking and fuel. */
import type { City } from '../../city/city.ts';
import { localCurrency } from '../../city/currency.ts';
import { FUELS, type Money, type Price, PRICE_KINDS, TICKET_KINDS } from '../../city/documents.ts';
import { nameKey } from '../../city/names.ts';
import { rowsOf } from '../../city/table.ts';
import { counted } from '../../city/text.ts';
import { siteName } from '../../places/gazetteer.ts';
import { doubtAboutFuelPrice, type FuelDoubt } from '../../routing/money/fuel-price.ts';
import { readTable, skimTable } from '../files/csv.ts';
import { type DateOrder, orderShownBy } from '../files/dates.ts';
import { Habit } from '../files/habit.ts';
import { markShownBy } from '../files/numbers.ts';
import { BadRow, type Row } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import type { Report } from '../report.ts';
import { nameIn } from '../town/town-files.ts';
import { BOX_COLUMNS, boxIn, hoursOfWeekIn } from './cells.ts';
import { currencyIn, moneyIn, partsOfMoney, type Pricing } from './money.ts';

export const PRICE_COLUMNS =
  'kind price currency name operator line site minutes people stay lat lon metres days hour from until as_of'
    .split(' ')
    .concat(BOX_COLUMNS);
const REQUIRED = PRICE_COLUMNS.slice(0, 2);

/** The columns in which each kind of price can have a small number. */
const NUMBERED: Record<string, readonly Price['kind'][] | undefined> = {
  line: TICKET_KINDS,
  site: ['site'],
  minutes: ['single', 'cap'],
  people: ['group'],
  stay: ['parking', 'site'],
  hour: PRICE_KINDS,
};

/** What the list as a whole shows of how its cells are to be read. */
interface Habits extends Pick<Pricing, 'usual' | 'mark'> {
  order?: DateOrder;
}

async function habitsOf(file: Readable, { header }: City): Promise<Habits> {
  const dates = new Habit(orderShownBy);
  const marks = new Habit((text) => markShownBy(partsOfMoney(text).figure));
  const currencies = new Habit((text) => (/^[a-z]{3}$/i.test(text) ? text.toUpperCase() : undefined));
  await skimTable(file, REQUIRED, (row) => {
    for (const column of ['from', 'until', 'as_of']) dates.see(row.text(column));
    marks.see(row.text('price'));
    currencies.see(row.text('currency'));
  });
  return { order: dates.way, mark: marks.way, usual: localCurrency(header.timeZone) ?? currencies.way };
}

function amountIn(row: Row, kind: Price['kind'], habits: Habits): Money {
  const split = row.splitAt('price');
  if (split && !NUMBERED[split.next ?? '']?.includes(kind)) throw row.splitDoubt('price');
  const fuel = FUELS.find((each) => each === kind);
  const doubtAbout = ({ amount, currency }: Money): FuelDoubt | undefined =>
    fuel && doubtAboutFuelPrice(fuel, amount, currency);
  const stated = row.text('currency') ? currencyIn(row, 'currency') : undefined;
  const money = moneyIn(row, 'price', { ...habits, stated, isLikely: fuel && ((each) => !doubtAbout(each)) });
  if (money.amount < 0) throw new BadRow('price is less than nothing', row.text('price'));
  const doubt = doubtAbout(money);
  if (!doubt) return money;
  const unit = `${money.currency} a ${fuel === 'electricity' ? 'kWh' : 'litre'}`;
  throw row.doubt(
    'price',
    `is too ${doubt.why === 'too-high' ? 'high' : 'low'} for ${fuel} in ${unit}`,
    doubt.meant ? `if ${doubt.meant} is meant, write that` : 'correct it, or its currency',
  );
}

/** Several may be given, with semicolons between. None is all. */
function linesIn(row: Row, { lines }: City): number[] {
  const [operators, names] = ['operator', 'line'].map((column) =>
    nameIn(row, column).split(';').map(nameKey).filter(Boolean),
  );
  const fits = (wanted: string[], ...own: string[]): boolean =>
    wanted.length === 0 || own.some((each) => wanted.includes(nameKey(each)));
  const found = rowsOf(lines).filter(
    (line) => fits(operators, lines.operator.at(line)) && fits(names, lines.id.at(line), lines.name.at(line)),
  );
  if (found.length === 0)
    throw new BadRow(
      `there is no such line or operator${row.splitAt('price') ? ', or a comma has split the price' : ''}`,
      `${row.text('operator')} ${row.text('line')}`.trim(),
    );
  return found;
}

function sitesIn(row: Row, city: City): number[] {
  const key = nameKey(nameIn(row, 'site'));
  const found = rowsOf(city.sites).filter(
    (site) => key === '' || [city.sites.name.at(site), siteName(city, site)].map(nameKey).includes(key),
  );
  if (found.length === 0) throw new BadRow('there is no such site', row.text('site'));
  return found;
}

function priceIn(row: Row, city: City, habits: Habits): Price {
  const kind = row.choice('kind', PRICE_KINDS);
  const given = <Value>(column: string, read: () => Value): Value | undefined =>
    row.text(column) ? read() : undefined;
  const [firstDay, lastDay] = ['from', 'until'].map((column) => given(column, () => row.date(column, habits.order)));
  if (firstDay !== undefined && lastDay !== undefined && lastDay < firstDay) throw new BadRow('until is before from');
  const box = boxIn(row);
  return {
    kind,
    ...amountIn(row, kind, habits),
    name: nameIn(row, 'name'),
    asOf: nameIn(row, 'as_of'),
    firstDay,
    lastDay,
    hours: row.text('days') || row.text('hour') ? hoursOfWeekIn(row) : undefined,
    rows: (TICKET_KINDS as readonly string[]).includes(kind)
      ? linesIn(row, city)
      : kind === 'site'
        ? sitesIn(row, city)
        : undefined,
    minutes: given('minutes', () => row.count('minutes')),
    people: given('people', () => row.count('people')),
    stay: given('stay', () => row.amount('stay')),
    area: box ? { box } : given('lat', () => ({ point: row.point(), metres: row.count('metres') })),
  };
}

/** An optional file need have no good row. */
export async function readPrices(file: Readable, isOptional: boolean, city: City, report: Report): Promise<Price[]> {
  const prices: Price[] = [];
  const habits = await habitsOf(file, city);
  const columns = { required: REQUIRED, optional: PRICE_COLUMNS.slice(2), amounts: ['price', 'stay', 'metres'] };
  await readTable(file, { ...columns, needs: isOptional ? undefined : 'some' }, report, (row) =>
    prices.push(priceIn(row, city, habits)),
  );
  report.tell(`${file.name}: ${counted(prices.length, 'price')}.`);
  return prices;
}
