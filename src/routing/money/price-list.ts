/* What a city's price list asks for rides, parking and fuel. */
import { DAY, HOUR, type Instant, MINUTE, wallClock, weekdayOf } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { localCurrency } from '../../city/currency.ts';
import { documentOf, type FUELS, type Price } from '../../city/documents.ts';
import { contains, metresBetween, type Point } from '../../city/geometry.ts';
import { type Message, msg, t } from '../../language/message.ts';
import { bitsOf, type FareRide, type Ticket } from './tickets.ts';

/** A litre or a kWh in the United Kingdom, for a city that gives none. */
const BRITISH_FUEL: (Omit<Price, 'asOf'> & { asOf: Message })[] = [
  { kind: 'petrol', amount: 1.738, currency: 'GBP', name: '', asOf: msg('September 2026') },
  { kind: 'diesel', amount: 1.989, currency: 'GBP', name: '', asOf: msg('September 2026') },
  { kind: 'electricity', amount: 0.2632, currency: 'GBP', name: '', asOf: msg('late 2026') },
];

const TITLES = {
  single: msg('ticket|Single'),
  cap: msg('Single at the fare cap'),
  day: msg('Day ticket'),
  week: msg('Week ticket'),
  group: msg('Group ticket'),
};

/** Those of some kinds that hold at a moment. */
export function pricesAt(city: City, at: Instant, ...kinds: Price['kind'][]): Price[] {
  const prices = documentOf(city, 'prices')?.filter(({ kind }) => kinds.includes(kind)) ?? [];
  if (prices.length === 0) return prices;
  const { day, seconds } = wallClock(city.header.timeZone, at);
  const hour = 24 * weekdayOf(day) + Math.floor(seconds / HOUR);
  return prices.filter(
    ({ firstDay = day, lastDay = day, hours }) => day >= firstDay && day <= lastDay && (!hours || hours.includes(hour)),
  );
}

export interface Party {
  people: number;
  /** How many days a week these rides are made, which is what a week ticket is shared between. */
  daysAWeek?: number;
  isSinglesOnly?: boolean;
}

/** For one traveller. A row for fewer lines overrides one of its kind for more, but a cap is only ever a limit. */
export function listedTickets(
  city: City,
  rides: readonly FareRide[],
  { people, daysAWeek = 1, isSinglesOnly = false }: Party,
): Ticket[] {
  const taken = rides.map(({ line, depart }) => {
    const prices = pricesAt(city, depart, 'single', 'cap', 'day', 'week', 'group').filter(({ rows }) =>
      rows!.includes(line),
    );
    const fewest = Math.min(...prices.filter(({ kind }) => kind === 'single').map(({ rows }) => rows!.length));
    return prices.filter(({ kind, rows }) => kind !== 'single' || rows!.length === fewest);
  });
  return rides.flatMap(({ depart }, first) =>
    taken[first].flatMap((price): Ticket | [] => {
      const kind = price.kind as keyof typeof TITLES;
      const isSingle = kind === 'single' || kind === 'cap';
      if (!isSingle && isSinglesOnly) return [];
      const seconds = isSingle ? (price.minutes ?? 0) * MINUTE : kind === 'week' ? 7 * DAY : DAY;
      const covered = [...rides.keys()].filter(
        (i) => i === first || (i > first && rides[i].depart - depart < seconds && taken[i].includes(price)),
      );
      const share =
        kind === 'group' ? Math.ceil(people / (price.people || people)) / people : kind === 'week' ? 1 / daysAWeek : 1;
      const ticket = price.name || t(TITLES[kind]);
      return {
        name: kind === 'group' && people > 1 ? t('{ticket}, shared by {people}', { ticket, people }) : ticket,
        amount: share * price.amount,
        currency: price.currency,
        asOf: price.asOf,
        covers: bitsOf(covered),
      };
    }),
  );
}

/** The cheapest that allows the stay. */
const forStay = (prices: readonly Price[], hours: number): Price | undefined =>
  prices.filter(({ stay = Infinity }) => stay >= hours).toSorted((a, b) => a.amount - b.amount)[0];

function squareMetresOf({ area }: Price): number {
  if (!area) return Infinity;
  if (!('box' in area)) return Math.PI * area.metres ** 2;
  const [west, south, east, north] = area.box;
  return metresBetween([west, south], [east, south]) * metresBetween([west, south], [west, north]);
}

/** By the smallest area that the point is in. */
export function parkingPrice(city: City, point: Point, at: Instant, hours: number): Price | undefined {
  const here = pricesAt(city, at, 'parking').filter(
    ({ area }) =>
      !area || ('box' in area ? contains(area.box, point) : metresBetween(area.point, point) <= area.metres),
  );
  const least = Math.min(...here.map(squareMetresOf));
  return forStay(
    here.filter((price) => squareMetresOf(price) === least),
    hours,
  );
}

export function sitePrice(city: City, site: number, at: Instant, hours: number): Price | undefined {
  const own = pricesAt(city, at, 'site').filter(({ rows }) => rows!.includes(site));
  const fewest = Math.min(...own.map(({ rows }) => rows!.length));
  return forStay(
    own.filter(({ rows }) => rows!.length === fewest),
    hours,
  );
}

export function fuelPrice(city: City, fuel: (typeof FUELS)[number], at: Instant): Price | undefined {
  const usual = BRITISH_FUEL.find(
    ({ kind, currency }) => kind === fuel && currency === localCurrency(city.header.timeZone),
  );
  return pricesAt(city, at, fuel).at(-1) ?? (usual && { ...usual, asOf: t(usual.asOf) });
}
