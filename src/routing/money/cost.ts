/* What a journey costs one traveller. */
import type { Instant } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import { localCurrency, NO_CURRENCY } from '../../city/currency.ts';
import { documentOf, type Money } from '../../city/documents.ts';
import { isFerry } from '../../city/ferries.ts';
import type { Point } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { nameKey } from '../../city/names.ts';
import { Barrier, sectionOf } from '../../city/streets.ts';
import { type VehicleId, VEHICLES } from '../../environment/vehicles.ts';
import { msg, t } from '../../language/message.ts';
import { classTickets } from './fare-classes.ts';
import { productTickets } from './fare-products.ts';
import { fuelPrice, listedTickets, parkingPrice, type Party, sitePrice } from './price-list.ts';
import { bitsOf, cheapestTickets, type FareRide, MOST_RIDES, type Ticket } from './tickets.ts';

/** What there is to pay for. */
export interface Purchase {
  rides: FareRide[];
  /** `grams` of CO2e are the whole vehicle's. It parks at a site, at a point, or where it is paid for already; for the payer's stay, unless it has its own. */
  drives: { grams: number; at: Instant; parks?: { site: number } | { point: Point }; stayHours?: number }[];
  /** Rows of `tolls`. */
  tolls?: number[];
  /** Of an electric bicycle. */
  charge?: { kWh: number; at: Instant };
}

export function joinPurchases(all: readonly Purchase[]): Purchase {
  const charges = all.flatMap(({ charge }) => charge ?? []);
  return {
    rides: all.flatMap(({ rides }) => rides),
    drives: all.flatMap(({ drives }) => drives),
    tolls: all.flatMap(({ tolls = [] }) => tolls),
    charge: charges[0] && { at: charges[0].at, kWh: sum(charges.map(({ kWh }) => kWh)) },
  };
}

export interface Payer extends Party {
  vehicle: VehicleId;
  stayHours: number;
  /** In the city's currency. Without them, the city's own are used. */
  fuelPrice?: number;
  parkingPrice?: number;
  freeParking: boolean;
  /** The operators whose lines are paid for already. */
  passes: readonly string[];
}

export interface CostPart {
  kind: 'fare' | 'fuel' | 'parking' | 'toll';
  name: string;
  /** Null if it is not known. */
  amount: number | null;
  currency: string | null;
  /** When the price was last seen to be true. */
  asOf?: string;
}

export interface Cost {
  /** Of the parts that are known and in its currency; null if those come to nothing and some other part does not. */
  amount: number | null;
  currency: string | null;
  complete: boolean;
  parts: CostPart[];
}

export const currencyOf = derived((city: City): string | undefined => {
  const fares = city.header.feeds.flatMap((_, feed) => documentOf(city, `fares/${feed}`) ?? []);
  const first = fares
    .map(({ classes, legRules }) => legRules.find(({ product }) => product)?.product ?? classes.at(0))
    .find(Boolean);
  return documentOf(city, 'prices')?.[0]?.currency ?? first?.currency ?? localCurrency(city.header.timeZone);
});

/** Every ticket that is good for some of the rides. */
export function ticketsFor(city: City, rides: readonly FareRide[], payer: Payer): Ticket[] {
  const { lines } = city;
  const feedOf = (i: number): number => lines.feed[rides[i].line];
  const fromFeeds = [...new Set([...rides.keys()].map(feedOf))].flatMap((feed) => {
    const [fares, own] = [documentOf(city, `fares/${feed}`), [...rides.keys()].filter((i) => feedOf(i) === feed)];
    if (!fares) return [];
    // Where a feed has both versions the second is to be believed, and the first fills its gaps.
    const products = productTickets(city, fares, rides, own);
    const priced = products.reduce((bits, { covers }) => bits | covers, 0);
    return [...products, ...classTickets(city, fares, rides, own).filter(({ covers }) => covers & ~priced)];
  });
  const passes = payer.passes.flatMap((operator): Ticket | [] => {
    const covers = bitsOf(
      [...rides.keys()].filter((i) => nameKey(lines.operator.at(rides[i].line)) === nameKey(operator)),
    );
    return covers
      ? {
          name: t('Your pass for {operator}', { operator }),
          amount: 0,
          currency: currencyOf(city) ?? NO_CURRENCY,
          covers,
        }
      : [];
  });
  const all = [...passes, ...fromFeeds, ...listedTickets(city, rides, payer)];
  // Amounts in two currencies cannot be compared, so a ride that can be paid for in the city's own is.
  const isLocal = ({ currency }: Ticket): boolean => currency === currencyOf(city);
  const local = all.reduce((bits, ticket) => bits | (isLocal(ticket) ? ticket.covers : 0), 0);
  return all.filter((ticket) => isLocal(ticket) || !(ticket.covers & local));
}

const partOf = (
  kind: CostPart['kind'],
  name: string,
  price: (Money & { asOf?: string }) | undefined,
  times = 1,
): CostPart => ({
  kind,
  name,
  amount: price ? times * price.amount : null,
  currency: price?.currency ?? null,
  asOf: price?.asOf || undefined,
});

function fareParts(city: City, rides: readonly FareRide[], payer: Payer): CostPart[] {
  const chosen = cheapestTickets(ticketsFor(city, rides.slice(0, MOST_RIDES), payer));
  const unpriced = rides.filter((_, i) => i >= MOST_RIDES || !chosen.some(({ covers }) => covers & (1 << i)));
  return [
    ...chosen.map((ticket) => partOf('fare', ticket.name, ticket)),
    ...unpriced.map(({ line }) => partOf('fare', t('Fare on {line}', { line: city.lines.name.at(line) }), undefined)),
  ];
}

const ownPrice = (city: City, amount: number): Money => ({ amount, currency: currencyOf(city) ?? NO_CURRENCY });

const FUEL_WORDS = { petrol: msg('Petrol'), diesel: msg('Diesel'), electricity: msg('Electricity') };

function driveParts(city: City, drive: Purchase['drives'][number], payer: Payer): CostPart[] {
  const { grams, at, parks, stayHours = payer.stayHours } = drive;
  const { fuel, unitsPerGram } = VEHICLES[payer.vehicle];
  const price = payer.fuelPrice === undefined ? fuelPrice(city, fuel, at) : ownPrice(city, payer.fuelPrice);
  const parts = [partOf('fuel', t(FUEL_WORDS[fuel]), price, (grams * unitsPerGram) / payer.people)];
  if (!parks) return parts;
  const own = payer.freeParking ? 0 : payer.parkingPrice;
  const isOwn = 'point' in parks && own !== undefined;
  const listed =
    'site' in parks ? sitePrice(city, parks.site, at, stayHours) : parkingPrice(city, parks.point, at, stayHours);
  const parking = isOwn ? ownPrice(city, own) : listed;
  const name = (!isOwn && listed?.name) || t('Parking');
  const stay = parking?.amount === 0 ? name : t('{parking} for {hours, number} h', { parking: name, hours: stayHours });
  return [...parts, partOf('parking', stay, parking, 1 / payer.people)];
}

/** Undefined if it is not known. */
export function tollPrice(city: City, row: number): Money | undefined {
  const { amount, currency } = city.tolls;
  if (amount[row] < 0) return undefined;
  return currency.at(row) ? { amount: amount[row], currency: currency.at(row) } : ownPrice(city, amount[row]);
}

function tollPart(city: City, row: number, { people }: Payer): CostPart {
  const { name, who, arcs } = city.tolls;
  const [price, share] = [tollPrice(city, row), who[row] & Barrier.car ? 1 / people : 1];
  return arcs.at(row).some((arc) => isFerry(city, sectionOf(arc)))
    ? partOf('fare', t(name.at(row) ? 'Fare on {line}' : 'Fare on the ferry', { line: name.at(row) }), price, share)
    : partOf('toll', t(name.at(row) ? 'Toll for {road}' : 'Toll', { road: name.at(row) }), price, share);
}

const toPence = (amount: number): number => Math.round(100 * amount) / 100;

/** `shares` is how many of the party's travellers are paid for. */
export function costOf(city: City, { rides, drives, tolls = [], charge }: Purchase, payer: Payer, shares = 1): Cost {
  // A penny's worth at no known price does not make the cost unknown.
  const electricity = charge && fuelPrice(city, 'electricity', charge.at);
  const parts = [
    ...(electricity ? [partOf('fuel', t('Electricity'), electricity, charge.kWh)] : []),
    ...drives.flatMap((drive) => driveParts(city, drive, payer)),
    ...tolls.map((row) => tollPart(city, row, payer)),
    ...(rides.length > 0 ? fareParts(city, rides, payer) : []),
  ].map((part) => ({ ...part, amount: part.amount && toPence(shares * part.amount) }));
  const paid = parts.filter(({ amount }) => amount).map(({ currency }) => currency);
  const own = currencyOf(city) ?? null;
  const currency = paid.includes(own) ? own : (paid.at(0) ?? own);
  const counted = parts.filter((part) => part.amount === 0 || (part.amount !== null && part.currency === currency));
  const amount = toPence(sum(counted.map((part) => part.amount!)));
  const complete = counted.length === parts.length;
  return { amount: complete || amount > 0 ? amount : null, currency, complete, parts };
}
