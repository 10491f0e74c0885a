import { describe, expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { costText } from '../../src/words/wording.ts';
import { DEFAULT_PREFERENCES } from '../../src/routing/advice/query.ts';
import { budgetOf, roundTrip } from '../../src/routing/money/round-trip.ts';
import { cheapestTickets } from '../../src/routing/money/tickets.ts';
import { journey, timetable } from '../import/journeys.ts';
import { file } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';

const STOPS = { A: pointAt(0, 0), B: pointAt(4000, 0), C: pointAt(8000, 0), D: pointAt(12_000, 0) };
const TRIPS = `1: A 08:00  B 08:10  C 08:20
  2: C 08:30  D 08:40
  1: A 12:00  B 12:10  C 12:20
  2: C 13:50  D 14:00`;
const zoned = (files, trips = TRIPS) =>
  withColumn(feed(STOPS, trips, files), 'stops.txt', 'zone_id', ['a', 'b', 'c', 'd']);

/** Like "£3.00: Single + Single". */
async function fareOf(files, from, to, { prices, ...options } = {}) {
  const { city } = await timetable(files, { prices: prices && file('prices.csv', prices) });
  const { cost } = journey(city, `stop:${from}`, `stop:${to}`, { at: '07:55', ...options });
  return `${costText(cost)}: ${cost.parts.map(({ name }) => name).join(' + ')}`;
}

test('the chooser agrees with trying every set of tickets', () => {
  const random = seeded(15);
  const total = (tickets) => tickets.reduce((sum, { amount }) => sum + amount, 0);
  const covered = (tickets) => tickets.reduce((bits, { covers }) => bits | covers, 0);
  for (let turn = 0; turn < 400; turn++) {
    const tickets = Array.from({ length: random.int(1, 9) }, () => ({
      amount: random.int(0, 9),
      covers: random.int(1, 31) & random.int(1, 31) || 1,
    }));
    const sets = Array.from({ length: 2 ** tickets.length }, (_, set) =>
      tickets.filter((_ticket, i) => set & (1 << i)),
    );
    const chosen = cheapestTickets(tickets);
    expect(covered(chosen)).toBe(covered(tickets));
    expect(total(chosen)).toBe(Math.min(...sets.filter((set) => covered(set) === covered(tickets)).map(total)));
  }
});

describe('the first version of GTFS fares', () => {
  const fares = (attributes, rules) =>
    zoned({
      'fare_attributes.txt': `fare_id,price,currency_type,payment_method,transfers,transfer_duration\n${attributes}`,
      'fare_rules.txt': rules && `fare_id,route_id,origin_id,destination_id,contains_id\n${rules}`,
    });

  test.each([
    ['no changes', 'flat,2,GBP,0,0,', '07:55', '£4.00: flat + flat'],
    ['a change in time', 'flat,2,GBP,0,1,3600', '07:55', '£2.00: flat'],
    ['a change too late', 'flat,2,GBP,0,1,3600', '11:55', '£4.00: flat + flat'],
    ['any number of changes', 'flat,2,GBP,0,,', '11:55', '£2.00: flat'],
    ['a through ticket that is cheaper', 'flat,2,GBP,0,0,\nthrough,3.5,GBP,0,,', '07:55', '£3.50: through'],
  ])('%s', async (_, attributes, at, expected) => {
    expect(await fareOf(fares(attributes), 'A', 'D', { at })).toBe(expected);
  });

  test('zones at the ends, and zones on the way', async () => {
    const files = fares(
      'near,1,GBP,0,0,\nacross,2,GBP,0,0,\nskips,0.5,GBP,0,0,',
      'near,,a,b,\nacross,,,,a\nacross,,,,b\nacross,,,,c\nskips,,,,a\nskips,,,,c',
    );
    expect(await fareOf(files, 'A', 'B')).toBe('£1.00: near');
    expect(await fareOf(files, 'A', 'C')).toBe('£2.00: across');
    expect(await fareOf(files, 'B', 'C')).toBe('price unknown: Fare on 1');
  });

  test('a ride with no fare is unknown, and two currencies are not added', async () => {
    expect(await fareOf(fares('first,2,GBP,0,0,', 'first,1,,,'), 'A', 'D')).toBe('at least £2.00: first + Fare on 2');
    const mixed = fares('first,2,GBP,0,0,\nsecond,3,EUR,0,0,', 'first,1,,,\nsecond,2,,,');
    expect(await fareOf(mixed, 'A', 'D')).toBe('at least £2.00: first + second');
  });
});

describe('the second version of GTFS fares', () => {
  const fares = (legs, more = {}) =>
    zoned({
      'fare_products.txt': `fare_product_id,fare_product_name,amount,currency
        peak,Peak,3,GBP
        ride,Ride,2,GBP
        change,Change,0.25,GBP`,
      'fare_leg_rules.txt': `leg_group_id,from_area_id,from_timeframe_group_id,fare_product_id,rule_priority\n${legs}`,
      ...more,
    });

  test.each([
    [0, '07:55', '£2.25'],
    [1, '07:55', '£4.00'],
    [2, '07:55', '£0.25'],
    [0, '11:55', '£4.00'],
  ])('a transfer of type %d at %s', async (type, at, expected) => {
    const rules = `from_leg_group_id,to_leg_group_id,transfer_count,duration_limit,duration_limit_type,fare_transfer_type,fare_product_id
      bus,bus,-1,3600,1,${type},change`;
    expect(await fareOf(fares('bus,,,ride,', { 'fare_transfer_rules.txt': rules }), 'A', 'D', { at })).toContain(
      `${expected}:`,
    );
  });

  test('time frames and areas, by priority', async () => {
    const files = fares('bus,,,ride,0\nbus,town,rush,peak,1', {
      'timeframes.txt': 'timeframe_group_id,start_time,end_time,service_id\nrush,07:00:00,09:30:00,daily',
      'areas.txt': 'area_id\ntown',
      'stop_areas.txt': 'area_id,stop_id\ntown,A',
    });
    expect(await fareOf(files, 'A', 'C')).toBe('£3.00: Peak');
    expect(await fareOf(files, 'B', 'C')).toBe('£2.00: Ride');
    expect(await fareOf(files, 'A', 'C', { at: '11:55' })).toBe('£2.00: Ride');
  });
});

describe('a price list', () => {
  const HEADING = 'kind,price,line,people,from,until\n';
  test.each([
    ['singles', 'single,2.40,,,,', {}, '£4.80: Single + Single'],
    ['a line with its own fare', 'single,2.40,,,,\nsingle,3,2,,,', {}, '£5.40: Single + Single'],
    ['a day ticket', 'single,2.40,,,,\nday,£4.50,,,,', {}, '£4.50: Day ticket'],
    ['a group', 'single,2.40,,,,\ngroup,9,,4,,', { people: 3 }, '£3.00: Group ticket, shared by 3'],
    ['a cap', 'single,2.40,,,,\ncap,2,1,,2025-01-01,2025-12-31', {}, '£4.40: Single at the fare cap + Single'],
    ['a cap that has ended', 'single,2.40,,,,\ncap,2,1,,,2025-03-11', {}, '£4.80: Single + Single'],
    ['a pass', 'single,2.40,,,,', { passes: ['leaf buses'] }, 'free: Your pass for leaf buses'],
  ])('%s', async (_, rows, options, expected) => {
    expect(await fareOf(feed(STOPS, TRIPS), 'A', 'D', { prices: HEADING + rows, ...options })).toBe(expected);
  });

  test('bad rows are reported with their line', async () => {
    const prices = file('prices.csv', `${HEADING}single,2,,,,\nsingle,dear,,,,\nsingle,2,99,,,`);
    const said = JSON.stringify((await timetable(feed(STOPS, TRIPS), { prices })).problems);
    expect(said).toMatch(/line 3.*not an amount|not an amount.*line 3/);
    expect(said).toMatch(/no such line/);
  });

  test('the cheapest is searched for within the allowance, and an unknown price never wins', async () => {
    const trips = 'X: A 08:00  D 08:15\nU: A 08:00  D 08:17\nS: A 08:00  D 08:25\nV: A 08:00  D 09:30';
    const prices = file('prices.csv', `${HEADING}single,5,X,,,\nsingle,2,S,,,\nsingle,1,V,,,`);
    const { city } = await timetable(feed(STOPS, trips), { prices });
    const [first] = advise(city, { from: 'stop:A', to: 'stop:D', at: '2025-03-12T07:59', priority: 'cost' }).journeys;
    expect(first.cost).toMatchObject({ amount: 2, currency: 'GBP', complete: true });
    expect(first.recommended).toBe(true);
  });
});

describe('in the built-in city', async () => {
  const city = await builtInCity();
  const commute = (form, options) =>
    journey(city, 'Toton Lane', 'Old Market Square', { form, at: '2026-12-21T08:00', ...options });
  const amounts = (options) => commute('car', options).cost.parts.map(({ amount }) => amount);

  test('a drive costs its fuel and its stay, shared among the people in the car', () => {
    const [fuel, parking] = amounts();
    expect(fuel).toBeGreaterThan(1);
    expect(fuel).toBeLessThan(2.5);
    expect(parking).toBe(5.5);
    expect(amounts({ stayHours: 7 })).toEqual([fuel, 16]);
    expect(amounts({ people: 2 })).toEqual([expect.closeTo(fuel / 2, 1), 2.75]);
    expect(amounts({ freeParking: true })).toEqual([fuel, 0]);
    expect(amounts({ fuelPrice: 2 * 1.738, parkingPrice: 1 })).toEqual([expect.closeTo(2 * fuel, 1), 1]);
    expect(commute('car', { stayHours: 30 }).cost).toMatchObject({ amount: fuel, complete: false });
  });

  test('there and back: a day ticket against two singles, a family, and a week ticket for a commuter', () => {
    const { purchase, cost } = commute('transit');
    const { alone, bySingles, family, workingDay } = budgetOf(
      city,
      (hours) => roundTrip(purchase, hours),
      DEFAULT_PREFERENCES,
      5,
    );
    expect([cost, alone, bySingles, family, workingDay].map(({ amount }) => amount)).toEqual([
      3.3, 5.4, 6.6, 21.6, 4.7,
    ]);
  });
});
