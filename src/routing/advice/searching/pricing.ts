/* What a candidate costs, and what to search by for the cheapest. */
import { derived } from '../../../city/city.ts';
import { documentOf } from '../../../city/documents.ts';
import { sum } from '../../../city/lists.ts';
import { rowsOf } from '../../../city/table.ts';
import { GRID_GRAMS_PER_KWH, VEHICLES } from '../../../environment/vehicles.ts';
import type { LineIndex, PatternIndex } from '../../../quantities.ts';
import { type Cost, costOf, currencyOf, type Purchase, ticketsFor, tollPrice } from '../../money/cost.ts';
import { fuelPrice, pricesAt } from '../../money/price-list.ts';
import type { FareRide } from '../../money/tickets.ts';
import type { TransitCost } from '../../transit/transit-query.ts';
import { leavesVehicle } from '../form.ts';
import type { Priority } from '../query.ts';
import type { Candidate } from './candidate.ts';
import type { Context } from './context.ts';
import { GRAMS_PER_SECOND, SECONDS_PER_POUND, walkAndChangeCost } from './measures.ts';

/** Dearer than anything that is known. */
const UNKNOWN = 1e9;
/** How many tickets that allow changes get a search of their own. */
const MOST_SCHEMES = 4;
/** Between ways with one fare, a second of bother counts as this much money. */
const BOTHER_PRICE = 1e-6;
/** Free fuel counts as this much a unit, so that a fare has a worth in it. */
const NEXT_TO_NOTHING = 1e-3;

export function purchaseOf({ city, query, to }: Context, { form, legs, itinerary, site }: Candidate): Purchase {
  const rides: FareRide[] = [];
  itinerary?.rides.forEach(({ route, fromCall, toCall, depart, arrive }, i) => {
    const stops = [...route.stops.subarray(fromCall, toCall + 1)];
    const before = itinerary.changes[i - 1]?.kind === 'aboard' && rides.at(-1);
    if (before) Object.assign(before, { stops: [...before.stops, ...stops], arrive });
    else rides.push({ line: city.patterns.line[route.pattern], stops, depart, arrive });
  });
  const parks = site && leavesVehicle({ form }) ? { site: site.index } : { point: to.waypoint.point };
  const drives = legs
    .filter(({ mode }) => mode === 'car')
    .map(({ emissions, arrive }) => ({ grams: emissions.co2e * query.people, at: arrive, parks }));
  const cycled = legs.filter(({ mode }) => mode === 'cycle');
  const kWh = sum(cycled.map(({ emissions }) => emissions.co2e)) / GRID_GRAMS_PER_KWH;
  const tolls = city.tolls.count > 0 ? legs.flatMap((leg) => leg.tolls?.() ?? []) : undefined;
  return { rides, drives, tolls, charge: kWh > 0 ? { kWh, at: cycled[0].depart } : undefined };
}

const bills = derived((context: Context) =>
  derived((candidate: Candidate) => {
    const purchase = purchaseOf(context, candidate);
    return { purchase, cost: costOf(context.city, purchase, context.query) };
  }),
);

export const billFor = (context: Context, candidate: Candidate): { purchase: Purchase; cost: Cost } =>
  bills(context)(candidate);

/** An amount that can be compared with others. */
export function priceOf(context: Context, candidate: Candidate): number {
  const { amount, currency, complete } = billFor(context, candidate).cost;
  return complete && (amount === 0 || currency === (currencyOf(context.city) ?? currency)) ? amount! : UNKNOWN;
}

export const isPriced = (context: Context, candidate: Candidate): boolean => priceOf(context, candidate) < UNKNOWN;

/** Currencies whose unit is worth roughly a pound. */
const LIKE_POUNDS = ['GBP', 'EUR', 'USD', 'CHF', 'CAD', 'AUD'];
const POUNDS_A_LITRE = 1.74;

/** About what one of the city's currency is worth. Any other goes by the price of petrol, and with none counts for nothing. */
export function poundsPerUnit({ city, query }: Context): number {
  if (LIKE_POUNDS.includes(currencyOf(city) ?? 'GBP')) return 1;
  return POUNDS_A_LITRE / (fuelPrice(city, 'petrol', query.at)?.amount || Infinity);
}

/** The least that a ride on each line costs; Infinity where that is not known. */
const lowestFares = derived(({ city, query }: Context): Map<LineIndex, number> => {
  const { patterns } = city;
  const fares = new Map<LineIndex, number>();
  for (const pattern of rowsOf(patterns)) {
    if (fares.has(patterns.line[pattern])) continue;
    const [line, calls] = [patterns.line[pattern], [...patterns.stops.at(pattern)]];
    const amounts = [calls.slice(0, 2), calls].flatMap((stops) =>
      ticketsFor(city, [{ line, stops, depart: query.at, arrive: query.at }], query).map(({ amount }) => amount),
    );
    fares.set(line, Math.min(...amounts));
  }
  return fares;
});

/** Each line's lowest fare, in pounds. One that is not known counts as the dearest that is. */
export function poundsToBoard(context: Context): (pattern: PatternIndex) => number {
  const [fares, rate] = [lowestFares(context), poundsPerUnit(context)];
  const dearest = Math.max(0, ...[...fares.values()].filter(Number.isFinite));
  return (pattern) => rate * Math.min(fares.get(context.city.patterns.line[pattern])!, dearest);
}

/** The grams of CO2e in the fuel that one of the city's currency buys. */
function gramsPerUnit({ city, query }: Context): number {
  const { fuel, unitsPerGram } = VEHICLES[query.vehicle];
  const unitPrice = query.fuelPrice ?? fuelPrice(city, fuel, query.at)?.amount ?? 1;
  return 1 / (unitsPerGram * Math.max(unitPrice, NEXT_TO_NOTHING));
}

/** A toll that is not known counts as this many pounds; to someone who wants the cheapest, as the fuel for a long day's drive. */
const UNKNOWN_TOLL = { pounds: 2, grams: 1e5 };

/** What each toll adds to a drive's cost, under the priorities that count money. */
export function tollCosts(context: Context, priority: Priority): number[] | undefined {
  const { city, query } = context;
  if (city.tolls.count === 0 || (priority !== 'cost' && priority !== 'balanced')) return undefined;
  const perPound = GRAMS_PER_SECOND * SECONDS_PER_POUND;
  const [perUnit, unknown] =
    priority === 'cost'
      ? [gramsPerUnit(context), Math.max(UNKNOWN_TOLL.grams, gramsPerUnit(context) * UNKNOWN_TOLL.pounds)]
      : [perPound * poundsPerUnit(context), perPound * UNKNOWN_TOLL.pounds];
  return rowsOf(city.tolls).map((row) => {
    const price = tollPrice(city, row);
    const isKnown = price && price.currency === (currencyOf(city) ?? price.currency);
    return (isKnown ? perUnit * price.amount : unknown) / query.people;
  });
}

/**
 * A fare is not a sum of its rides, so no one search finds the least. These are: each ride at its own fare, and then for each
 * ticket that allows changes, its lines for nothing. They are in the grams that the same money buys of the car's fuel, so
 * that Park & Ride can add them to a drive.
 */
export function fareCosts(context: Context): TransitCost[] {
  const { city, query } = context;
  const { patterns, lines, header } = city;
  const grams = gramsPerUnit(context);

  const hasFares = header.feeds.map((_, feed) => documentOf(city, `fares/${feed}`) !== undefined);
  const fares = lowestFares(context);
  const dearest = Math.max(1, ...[...fares.values()].filter(Number.isFinite));
  const fareOn = (line: LineIndex): number =>
    Math.min(fares.get(line)!, (hasFares[lines.feed[line]] ? 1 : 10) * dearest);

  const listed = pricesAt(city, query.at, 'day', 'group', 'single').filter(
    ({ kind, minutes }) => kind !== 'single' || minutes,
  );
  const byFeed = [...hasFares.keys()]
    .filter((feed) => hasFares[feed])
    .map((feed) => rowsOf(lines).filter((line) => lines.feed[line] === feed));
  const schemes = new Map([...listed.map(({ rows }) => rows!), ...byFeed].map((own) => [String(own), new Set(own)]));
  const bother = walkAndChangeCost(context);
  return [new Set<number>(), ...[...schemes.values()].slice(0, MOST_SCHEMES)].map((free) => ({
    perRiddenMetre: () => grams * BOTHER_PRICE,
    perWalkedMetre: grams * BOTHER_PRICE * bother.perWalkedMetre,
    perChange: grams * BOTHER_PRICE * bother.perChange,
    perBoarding: (pattern) => (free.has(patterns.line[pattern]) ? 0 : grams * fareOn(patterns.line[pattern])),
  }));
}
