import { describe, expect, test } from 'vitest';
import { departuresAt } from '../../src/questions/departures.ts';
import { searchEntries } from '../../src/places/name-search.ts';
import { findPlace } from '../../src/places/place.ts';
import { standName } from '../../src/import/stand-names.ts';
import { advise } from '../../src/index.ts';
import { cityLabels } from '../../src/map/labels.ts';
import { file } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { time } from '../support/town.ts';
import { journey, timetable } from './journeys.ts';

const STOPS = {
  A: pointAt(0, 0),
  a: pointAt(60, 0),
  B: pointAt(3000, 0),
  b: pointAt(3000, 40),
  C: pointAt(9000, 0),
  D: pointAt(15_000, 0),
};
const ask = (city, from, to, more = {}) =>
  advise(city, { from: `stop:${from}`, to: `stop:${to}`, at: '2025-03-12T07:55', form: 'transit', ...more });
const rules = (rows) => ({
  'transfers.txt': `from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id,to_route_id,from_trip_id,to_trip_id\n${rows}`,
});

describe('stands', () => {
  const market = feed(STOPS, '1: A 08:00 B 08:10\n2: a 08:05 C 08:30');
  market['stops.txt'] = market['stops.txt'].replace(/^([Aa]),\w,/gm, '$1,Market Place,');

  test.each([
    ['M4', 'bus', 'Stop M4'], ['2', 'rail', 'Platform 2'], ['bay 12', 'bus', 'Bay 12'], ['opp', 'bus', 'opposite'],
    ['o/s 14', 'bus', 'outside 14'], ['NE-bound', 'bus', 'north-eastbound'], ['->S', 'bus', 'southbound'], ['at', 'bus', ''],
  ])('%j, for a %s, is called %j', (written, mode, name) => {
    expect(standName(written, mode)).toBe(name);
  }); // prettier-ignore

  test('are named in steps, boards, search and on the map', async () => {
    const { city } = await timetable(withColumn(market, 'stops.txt', 'platform_code', ['M4', 'M9']));
    expect(ask(city, 'A', 'B').journeys[0].legs[0].from).toMatchObject({
      name: 'Market Place (Stop M4)',
      stand: 'Stop M4',
    });
    const lines = (all) =>
      departuresAt(city, 'A', time('07:00'), all).departures.map(({ line, stand }) => `${line.name} ${stand}`.trim());
    expect([lines(false), lines(true)]).toEqual([['1'], ['1 Stop M4', '2 Stop M9']]);
    expect(searchEntries(city, 'market m9', 1)[0].name).toBe('Market Place (Stop M9)');
    expect(
      ['Market Place', 'Market Place M9', 'Market Place (Stop M9)'].map((name) => findPlace(city, name).stops),
    ).toEqual([[0, 1], [1], [1]]);
    expect(cityLabels(city).features.map(({ properties }) => properties.stand)).toEqual(
      expect.arrayContaining(['M4', 'M9']),
    );
  });

  test('come from NaPTAN for a GTFS feed, unless it has its own or its names say so', async () => {
    const stops = [
      file(
        'Stops.csv',
        'ATCOCode,CommonName,Indicator,Longitude,Latitude\nB,x,Stand C,-1,53\nC,x,Bay 7,-1,53\nD,x,Bay 31,-1,53',
      ),
    ];
    const files = withColumn(feed(STOPS, '1: B 08:00 C 08:10 D 08:20'), 'stops.txt', 'platform_code', [
      '',
      '',
      '',
      '',
      'E',
    ]);
    const { city } = await timetable(
      { ...files, 'stops.txt': files['stops.txt'].replace('D,D,', 'D,Bus Station (Bay 31),') },
      { stops },
    );
    const [{ from, calls, to }] = ask(city, 'B', 'D').journeys[0].legs;
    expect([from, ...calls, to].map(({ name }) => name)).toEqual(['B (Stand C)', 'C (Stop E)', 'Bus Station (Bay 31)']);
  });
});

test("a ride has the sign that the bus shows where it is boarded, and the feed's own ids", async () => {
  const files = withColumn(feed(STOPS, '1: A 08:00 B 08:10 C 08:30 D 08:40'), 'trips.txt', 'trip_headsign', ['Town']);
  const { city } = await timetable(withColumn(files, 'stop_times.txt', 'stop_headsign', ['', 'Heath', '']));
  expect([...'ABC'].map((from) => ask(city, from, 'D').journeys[0].legs[0].headsign)).toEqual([
    'Town',
    'Heath',
    'Town',
  ]);
  expect(departuresAt(city, 'B', time('07:00')).departures[0].headsign).toBe('Heath');
  expect(ask(city, 'A', 'D').journeys[0].legs[0]).toMatchObject({ tripId: 't1', routeId: '1' });
});

test.each([
  [
    'pickup_type',
    [2],
    { boarding: 'book' },
    'Bus 1 at 08:00 must be booked to pick up at A: phone Leaf Buses on 0115 496 0000.',
  ],
  ['drop_off_type', ['', '', 2], { alighting: 'book' }, 'must be booked to set down at C'],
  ['drop_off_type', ['', '', 3], { alighting: 'ask' }, 'stops at C only on request'],
])('%s %j is passed on, and only to those whom it concerns', async (column, cells, marks, note) => {
  const files = withColumn(feed(STOPS, '1: A 08:00 B 08:10 C 08:30 D 08:40'), 'agency.txt', 'agency_phone', [
    '0115 496 0000',
  ]);
  const { city } = await timetable(withColumn(files, 'stop_times.txt', column, cells));
  expect(ask(city, 'A', 'C')).toMatchObject({
    journeys: [{ legs: [marks] }],
    notes: expect.arrayContaining([expect.stringContaining(note)]),
  });
  expect(ask(city, 'B', 'D').notes.join()).not.toMatch(/book|request/);
});

describe('staying aboard', () => {
  const CHAIN = '1: A 08:00 B 08:10\n2: B 08:10 C 08:25\n3: C 08:25 D 08:40\n2: B 09:10 C 09:25\n3: C 09:30 D 09:45';
  const inBlock = (trips, blocks, more) => withColumn(feed(STOPS, trips, more), 'trips.txt', 'block_id', blocks);

  test.each([
    ['a block', inBlock(CHAIN, ['k', 'k', 'k'])],
    ['linked trips', feed(STOPS, CHAIN, rules(',,4,,,,t1,t2\n,,4,,,,t2,t3'))],
    ['a link and then a block', inBlock(CHAIN, ['', 'k', 'k'], rules(',,4,,,,t1,t2'))],
  ])('through %s is one ride, in either direction of time, and is said', async (_, files) => {
    const { city } = await timetable(files);
    for (const advice of [ask(city, 'A', 'D'), ask(city, 'A', 'D', { at: '2025-03-12T08:45', arriveBy: true })]) {
      expect(advice.journeys[0].legs).toMatchObject([
        { line: '1', arrive: '2025-03-12T08:40:00+00:00', continuesAs: [{ line: '2' }, { line: '3' }] },
      ]);
      expect(advice.journeys[0].metres).toBeCloseTo(15_000, -2);
      expect(advice.notes).toContain('Stay aboard at B: the bus carries on as Bus 2 towards C.');
    }
  });

  test.each([
    ['the blocks differ', inBlock(CHAIN, ['k', 'm', 'm'])],
    ['the feed says to get off', inBlock(CHAIN, ['k', 'k', 'k'], rules(',,5,,,,t1,t2'))],
  ])('is not offered when %s', async (_, files) => {
    expect((await timetable(files)).ride('A', 'C', '07:55')).toBe('A 08:00 ~ 1 ~ B 08:10, B 09:10 ~ 2 ~ C 09:25');
  });

  test("a block carries on past midnight, into the next day's trips", async () => {
    const { ride } = await timetable(inBlock('1: A 23:50 B 24:05\n1: B 00:05 C 00:20', ['k', 'k']));
    expect(ride('A', 'C', '23:00')).toBe('A 23:50 ~ 1 ~ C 2025-03-13T00:20');
  });
});

describe('rules for changing', () => {
  const TRIPS = '1: A 08:00 B 08:10\n2: B 08:10 C 08:20\n2: B 08:14 C 08:25\n3: B 08:16 C 08:35\n2: B 08:30 C 08:45';

  test.each([
    ['', '08:25'],
    ['B,B,1', '08:20'],
    ['B,B,1,,,,t1,t2', '08:20'],
    ['B,B,1,,3,2', '08:25'],
    ['B,B,3,,1,2', '08:35'],
    ['B,B,3,,,,,t3', '08:35'],
    ['B,B,2,600,1', '08:45'],
    ['B,B,0,,,3\nB,B,3', '08:35'],
    ['B,B,0,,,,t1,t3\nB,B,3,,1,2', '08:25'],
  ])('with %j the arrival is %s, and arriving by it agrees', async (rows, arrival) => {
    const { ride, problems } = await timetable(feed(STOPS, TRIPS, rules(rows)));
    expect([ride('A', 'C', '07:55').slice(-5), problems]).toEqual([arrival, []]);
    expect(ride('A', 'C', arrival, { arriveBy: true })).toBe(ride('A', 'C', '07:55'));
  });

  test('a timed change between two stands is made, and said to wait', async () => {
    const { city } = await timetable(feed(STOPS, '1: A 08:00 B 08:10\n2: b 08:10 C 08:20', rules('B,b,1')));
    const { journeys, notes } = ask(city, 'A', 'C');
    expect([journeys[0].arrive, notes[0]]).toEqual([
      '2025-03-12T08:20:00+00:00',
      'Bus 2 at 08:10 is timetabled to wait for your connection at b.',
    ]);
  });
});

describe('pathways', () => {
  async function station(pathways) {
    const files = feed(STOPS, '1: A 08:00 B 08:10\n2: b 08:13 C 08:25\n2: b 08:18 C 08:30\n2: b 08:28 C 08:40');
    const stops = withColumn(
      withColumn(files, 'stops.txt', 'parent_station', ['', '', 'S', 'S']),
      'stops.txt',
      'location_type',
      [],
    )['stops.txt'];
    const [lon, lat] = STOPS.B;
    return timetable({
      ...files,
      'stops.txt': `${stops}\nS,Junction,${lat},${lon},,1\nE,Way in,${lat},${lon},S,2\nhall,,,,S,3\nend,,,,b,4`,
      'pathways.txt': `from_stop_id,to_stop_id,pathway_mode,is_bidirectional,traversal_time\n${pathways}`,
    });
  }

  test.each([
    ['B,b,1,1,360', '08:30', '08:30'],
    ['B,hall,1,1,200\nhall,end,1,1,160', '08:30', '08:30'],
    ['B,b,2,1,60\nB,hall,5,1,300\nhall,b,5,1,300', '08:25', '08:40'],
    ['B,b,4,1,60', '08:25', undefined],
    ['b,B,1,0,30\nB,b,1,0,360', '08:30', '08:30'],
  ])('with %j the arrivals are %s, and step-free %s', async (pathways, ...arrivals) => {
    const { ride, problems } = await station(pathways);
    expect([false, true].map((stepFree) => ride('A', 'C', '07:55', { stepFree })?.slice(-5))).toEqual(arrivals);
    expect(problems).toEqual([]);
  });

  test('the way in from the street takes its time, and may have no way round its stairs', async () => {
    const { city } = await station('E,b,2,1,300');
    const [lon, lat] = pointAt(3000, -100);
    const arrival = (stepFree) =>
      advise(city, { from: `${lat},${lon}`, to: 'stop:C', at: '2025-03-12T08:09', form: 'transit', stepFree })
        .journeys[0]?.arrive;
    expect([arrival(false), arrival(true)]).toEqual(['2025-03-12T08:30:00+00:00', undefined]);
  });
});

describe('between three stops', () => {
  const stops = { A: pointAt(0, 0), B: pointAt(3000, 0), C: pointAt(6000, 0), F: pointAt(3700, 0) };

  test('a block is stayed aboard when its trips are frequency templates', async () => {
    const files = feed(stops, '1: A 08:00 B 08:10\n2: B 08:10 C 08:25', {
      'frequencies.txt':
        'trip_id,start_time,end_time,headway_secs,exact_times\nt1,08:00:00,10:00:00,1800,1\nt2,08:10:00,10:10:00,1800,1',
    });
    const { ride } = await timetable(withColumn(files, 'trips.txt', 'block_id', ['b', 'b']));
    expect(ride('A', 'C', '08:05')).toBe('A 08:30 ~ 1 ~ C 08:55');
  });

  test('no bus is counted on to wait for a long walk', async () => {
    const { ride } = await timetable(
      feed(stops, '1: A 08:00 B 08:10\n2: F 08:11 C 08:25\n2: F 08:41 C 08:55', {
        'transfers.txt': 'from_stop_id,to_stop_id,transfer_type\nB,F,1',
      }),
    );
    expect(ride('A', 'C', '07:55')).toBe('A 08:00 ~ 1 ~ B 08:10, F 08:41 ~ 2 ~ C 08:55');
  });

  test('a booking rule says how and when to book', async () => {
    const files = feed(stops, '1: A 08:00 B 08:10', {
      'booking_rules.txt': 'booking_rule_id,booking_type,prior_notice_duration_min,phone_number\nr,1,120,0115 496 0000',
    });
    const { city } = await timetable(withColumn(files, 'stop_times.txt', 'pickup_booking_rule_id', ['r']));
    expect(journey(city, 'stop:A', 'stop:B').legs[0].footnotes).toEqual([
      'Book 120 minutes ahead. Phone 0115 496 0000',
    ]);
  });
});
