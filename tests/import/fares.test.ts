import { describe, expect, test } from 'vitest';
import { DEFAULT_PREFERENCES } from '../../src/routing/advice/query.ts';
import { budgetOf, roundTrip } from '../../src/routing/money/round-trip.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { journey, timetable } from './journeys.ts';

const STOPS = {
  A: pointAt(0, 0),
  B: pointAt(4000, 0),
  b: pointAt(4050, 0),
  C: pointAt(8000, 0),
  D: pointAt(12_000, 0),
};
const TRIPS = '1: A 08:00 B 08:10\n2: B 08:20 C 08:30\n3: C 08:40 D 08:50';

async function ride(files, to) {
  const { city, problems } = await timetable(files);
  expect(problems).toEqual([]);
  return { city, ...journey(city, 'stop:A', `stop:${to}`, { at: '07:55', priority: 'time' }) };
}
const fareOf = async (files, to) =>
  (await ride(files, to)).cost.parts.map(({ name, amount }) => `${name} ${amount}`).join(' + ');

describe('rides that a feed joins', () => {
  const metro = (joins, { trips = TRIPS, networks = 'metro,1\nmetro,2\nmetro,3', ...more } = {}) =>
    feed(STOPS, trips, {
      'route_networks.txt': `network_id,route_id\n${networks}`,
      'stop_areas.txt': 'area_id,stop_id\na,A\nb,B\nb,b\nc,C\nd,D',
      'fare_products.txt':
        'fare_product_id,amount,currency\nShort,2,GBP\nThrough,2.8,GBP\nLong,7,GBP\nBus,1,GBP\nChange,0.5,GBP',
      'fare_leg_rules.txt': `leg_group_id,network_id,from_area_id,to_area_id,fare_product_id
        m,metro,a,b,Short\nm,metro,b,c,Short\nm,metro,c,d,Short
        m,metro,a,c,Through\nm,metro,c,a,Through\nm,metro,a,d,Long\nb,bus,c,d,Bus`,
      'fare_leg_join_rules.txt': `from_network_id,to_network_id,from_stop_id,to_stop_id\n${joins}`,
      ...more,
    });
  const apart = { trips: TRIPS.replace('2: B', '2: b') };
  const inStation = (files) => withColumn(files, 'stops.txt', 'parent_station', ['', 'hub', 'hub']);

  test.each([
    ['at one stop', metro('metro,metro,,'), 'C', 'Through 2.8'],
    ['twice, though apart would be cheaper', metro('metro,metro,,'), 'D', 'Long 7'],
    ['within a station', inStation(metro('metro,metro,,', apart)), 'C', 'Through 2.8'],
    ['not between stations', metro('metro,metro,,', apart), 'C', 'Short 2 + Short 2'],
    ['between stops that are named', metro('metro,metro,B,b', apart), 'C', 'Through 2.8'],
    ['not the other way', metro('metro,metro,b,B', apart), 'C', 'Short 2 + Short 2'],
    ['only at the station that is named', inStation(metro('metro,metro,hub,hub', apart)), 'D', 'Through 2.8 + Short 2'],
    ['not on another network', metro('bus,bus,,'), 'C', 'Short 2 + Short 2'],
  ])('are one leg %s', async (_, files, to, expected) => {
    expect(await fareOf(files, to)).toBe(expected);
  });

  test('go on by a transfer rule', async () => {
    const files = metro('metro,metro,,', {
      networks: 'metro,1\nmetro,2\nbus,3',
      'fare_transfer_rules.txt': 'from_leg_group_id,to_leg_group_id,fare_transfer_type,fare_product_id\nm,b,0,Change',
    });
    expect(await fareOf(files, 'D')).toBe('Through, with Change 3.3');
  });

  test('are not joined to the way back', async () => {
    const { city, purchase } = await ride(metro('metro,metro,,'), 'C');
    expect(budgetOf(city, (hours) => roundTrip(purchase, hours), DEFAULT_PREFERENCES, 5).alone).toMatchObject({
      amount: 5.6,
      complete: true,
    });
  });
});

describe("an adult's fare", () => {
  const sold = (categories, products = 'p,Single,a,2,GBP\np,Single,y,1,GBP') =>
    feed(STOPS, TRIPS, {
      'rider_categories.txt': `rider_category_id,rider_category_name,is_default_fare_category\n${categories}`,
      'fare_products.txt': `fare_product_id,fare_product_name,rider_category_id,amount,currency\n${products}`,
      'fare_leg_rules.txt': 'fare_product_id\np',
    });

  test.each([
    'a,Adult,1\ny,Young Adult,',
    'a,Aikuinen,1.0\ny,Full-time carer,0',
    'a,Adult,TRUE',
    'a,Adult,1\ny,Youth,1',
    'a,Adult,\ny,Young Adult,',
    'a,Adult,0\ny,Full-time student,0',
  ])('is found among the categories %j', async (categories) => {
    expect(await fareOf(sold(categories), 'B')).toBe('Single 2');
  });

  test('may be one for any category, whatever its name', async () => {
    expect(await fareOf(sold('a,Adult,1', 'p,Reduced off-peak,,1.5,GBP'), 'B')).toBe('Reduced off-peak 1.5');
  });

  test.each([
    ['"1,200",JPY', 1200],
    ['1.200,CLP', 1200],
    ['210.000,JPY', 210],
    ['2.500,USD', 2.5],
    ['£2.50,GBP', 2.5],
  ])('of %s is %d in both versions', async (money, amount) => {
    const first = feed(STOPS, TRIPS, { 'fare_attributes.txt': `fare_id,price,currency_type\nSingle,${money}` });
    for (const files of [first, sold('a,Adult,1', `p,Single,a,${money}`)])
      expect(await fareOf(files, 'B')).toBe(`Single ${amount}`);
  });
});

describe('the way to pay', () => {
  const sold = (products, legs = 'g,Single') =>
    feed(STOPS, TRIPS, {
      'fare_media.txt': 'fare_media_id,fare_media_name,fare_media_type\ncash,,0\ncard,Leaf Card,2\nbank,,3',
      'fare_products.txt': `fare_product_id,fare_media_id,amount,currency\n${products.replace(/$/gm, ',GBP')}`,
      'fare_leg_rules.txt': `leg_group_id,fare_product_id\n${legs}`,
    });

  test.each([
    ['Single,cash,2.5\nSingle,card,2', 'Single, by Leaf Card 2'],
    ['Single,cash,2.5\nSingle,card,2\nSingle,bank,2', 'Single, by Leaf Card or contactless card 2'],
    ['Single,,2.5\nSingle,card,2', 'Single, by Leaf Card 2'],
    ['Single,cash,2\nSingle,card,2\nSingle,bank,3', 'Single 2'],
    ['Single,,2', 'Single 2'],
  ])('with %j is %s', async (products, expected) => {
    expect(await fareOf(sold(products), 'B')).toBe(expected);
  });

  test('is named when each has a product of its own', async () => {
    expect(await fareOf(sold('Single,cash,3\nTap,card,2', 'g,Single\ng,Tap'), 'B')).toBe('Tap, by Leaf Card 2');
  });

  test("is one for a whole ticket, so a card's free change does not follow a cash fare", async () => {
    const files = {
      ...sold('Single,cash,2\nSingle,card,2.2\nChange,card,0'),
      'fare_transfer_rules.txt': 'from_leg_group_id,to_leg_group_id,fare_transfer_type,fare_product_id\ng,g,0,Change',
    };
    expect(await fareOf(files, 'C')).toBe('Single, with Change, by Leaf Card 2.2');
  });
});
