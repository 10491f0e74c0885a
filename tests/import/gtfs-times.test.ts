import { describe, expect, test } from 'vitest';
import { boundsOf, metresOutside, widen } from '../../src/city/geometry.ts';
import { writePack } from '../../src/city/pack.ts';
import { RIDE_MODES } from '../../src/city/timetable.ts';
import { file, zipped } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { built, journey, timetable } from './journeys.ts';

// Too far apart to walk, but for B and b.
const STOPS = {
  A: pointAt(0, 0),
  B: pointAt(3000, 0),
  b: pointAt(3000, 100),
  C: pointAt(12_000, 0),
  D: pointAt(15_000, 0),
};
const ONE_TRIP = '1: A 08:00 B 08:10 C 08:30';
const frequencies = (rows) => ({ 'frequencies.txt': `trip_id,start_time,end_time,headway_secs,exact_times\n${rows}` });
const transfers = (rows) => ({
  'transfers.txt': `from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_trip_id\n${rows}`,
});
const CALENDAR = 'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date';

describe('calendars and times', () => {
  test('a service runs on its weekdays, less the dates removed and plus those added', async () => {
    const { ride } = await timetable(
      feed(STOPS, ONE_TRIP, {
        'calendar.txt': `${CALENDAR}\ndaily,1,1,1,1,1,0,0,20250101,20251231`,
        'calendar_dates.txt': 'service_id,date,exception_type\ndaily,20250312,2\ndaily,20250315,1',
      }),
    );
    const runsOn = (date) => ride('A', 'B', `2025-03-${date}T07:00`) === 'A 08:00 ~ 1 ~ B 08:10';
    expect([11, 12, 13, 15, 16, 22].filter(runsOn)).toEqual([11, 13, 15]);
  });

  test('calendar_dates.txt is enough by itself', async () => {
    const files = {
      'calendar.txt': undefined,
      'calendar_dates.txt': 'service_id,date,exception_type\ndaily,20250312,1',
    };
    expect((await timetable(feed(STOPS, ONE_TRIP, files))).ride('A', 'C', '07:00')).toBe('A 08:00 ~ 1 ~ C 08:30');
  });

  test.each(['A 23:50 B 24:10 C 25:05', 'A 23:50 B 00:10 C 01:05'])(
    'the trip %s runs into the next day',
    async (calls) => {
      expect((await timetable(feed(STOPS, `1: ${calls}`))).ride('B', 'C', '00:05')).toBe('B 00:10 ~ 1 ~ C 01:05');
    },
  );

  test('a bus is left at its arrival time and boarded at its departure time, whatever the order of the rows', async () => {
    const files = feed(STOPS, '1: A 08:00 B 08:10/08:15 C 08:30');
    const [header, ...rows] = files['stop_times.txt'].split('\n');
    const { ride } = await timetable({ ...files, 'stop_times.txt': [header, ...rows.toReversed()].join('\n') });
    expect([ride('A', 'B', '08:00'), ride('B', 'C', '08:12')]).toEqual([
      'A 08:00 ~ 1 ~ B 08:10',
      'B 08:15 ~ 1 ~ C 08:30',
    ]);
  });

  test('blank times are shared out by distance, and called estimates', async () => {
    const { ride, city } = await timetable(feed(STOPS, '1: A 08:00 B - C - D 08:50'));
    expect(ride('B', 'C', '08:00')).toBe('B 08:10 ~ 1 ~ C 08:40');
    expect(city.header.estimated).toContain('stop-times');
  });

  test('trips from frequencies.txt call at later stops, after their period has ended too', async () => {
    const { ride, city } = await timetable(
      feed(STOPS, '1: A 00:00 B 00:10 C 00:30', frequencies('t1,07:00:00,08:00:00,1200,1\nt1,09:00:00,09:30:00,900,0')),
    );
    expect(['00:00', '07:45', '07:51', '09:20'].map((at) => ride('B', 'C', at).slice(2, 7))).toEqual([
      '07:10',
      '07:50',
      '09:10',
      '09:25',
    ]);
    const at = (time) => journey(city, 'stop:B', 'stop:C', { at: time });
    expect(at('07:00').nextDepartures.map(({ board }) => board - at('07:00').depart)).toEqual([1200, 2400, 7200]);
    expect([at('07:00').legs[0].times, at('09:00').legs[0].times]).toEqual(['scheduled', 'approximate']);
  });

  test('a seven-second headway all day is one row of the pack', async () => {
    const { ride, city } = await timetable(feed(STOPS, ONE_TRIP, frequencies('t1,00:00:00,24:00:00,7,1')));
    expect([city.trips.count, ride('B', 'C', '12:00')]).toEqual([1, 'B 12:00:02 ~ 1 ~ C 12:20:02']);
  });

  test('a trip whose only frequency is unusable does not run at its template times', async () => {
    const { ride, problems } = await timetable(
      feed(STOPS, `${ONE_TRIP}\n2: A 09:00 B 09:10`, frequencies('t1,07:00:00,09:00:00,0,1')),
    );
    expect([ride('A', 'B', '07:00'), problems]).toEqual([
      'A 09:00 ~ 2 ~ B 09:10',
      [expect.stringContaining('headway_secs is zero')],
    ]);
  });

  test('nobody is set down or picked up where it is forbidden, and blank or on request is allowed', async () => {
    const files = feed(STOPS, '1: A 08:00 B 08:10 C 08:30 D 08:40\n2: A 09:00 B 09:10 C 09:30 D 09:40');
    const { ride } = await timetable(
      withColumn(withColumn(files, 'stop_times.txt', 'drop_off_type', ['', 1, 3]), 'stop_times.txt', 'pickup_type', [
        '',
        2,
        1,
      ]),
    );
    expect(['AB', 'CD', 'AC', 'BD'].map(([from, to]) => ride(from, to, '07:00'))).toEqual([
      'A 09:00 ~ 2 ~ B 09:10',
      'C 09:30 ~ 2 ~ D 09:40',
      'A 08:00 ~ 1 ~ C 08:30',
      'B 08:10 ~ 1 ~ D 08:40',
    ]);
  });
});

describe('loops and staying aboard', () => {
  const LOOP =
    '1: A 08:00 B 08:10 C 08:20 A 08:30\n1: A 08:30 B 08:40 C 08:50 A 09:00\n1: A 09:30 B 09:40 C 09:50 A 10:00';

  test('a stop that is visited twice can be boarded or left at either visit', async () => {
    const { ride } = await timetable(feed(STOPS, '1: A 08:00 B 08:10 C 08:20 B 08:30 D 08:50'));
    expect([ride('A', 'B', '08:00'), ride('C', 'B', '08:00'), ride('B', 'D', '08:15')]).toEqual([
      'A 08:00 ~ 1 ~ B 08:10',
      'C 08:20 ~ 1 ~ B 08:30',
      'B 08:30 ~ 1 ~ D 08:50',
    ]);
  });

  test('a loop is ridden past its terminus with no change, by trips or by frequencies', async () => {
    for (const files of [
      feed(STOPS, LOOP),
      feed(STOPS, LOOP.split('\n')[0], frequencies('t1,08:00:00,12:00:00,1800,1')),
    ]) {
      expect((await timetable(files)).ride('C', 'B', '08:15')).toBe('C 08:20 ~ 1 ~ B 08:40');
    }
  });

  test('riders get off a loop where the feed says that they must', async () => {
    const { ride } = await timetable(feed(STOPS, LOOP, transfers(',,5,,t1,t2')));
    expect(ride('C', 'B', '08:15')).toMatch(/~ A \S+, A 09:30 ~ 1 ~ B 09:40$/);
  });

  test('linked trips are one ride on the days when both run, whichever services they belong to', async () => {
    const { ride } = await timetable(
      feed(STOPS, '1: A 08:00 B 08:10\n1: B 08:10 C 08:30\n1: B 08:10 D 08:45', {
        ...transfers(',,4,,t1,t2\n,,4,,t1,t3'),
        'calendar.txt': `${CALENDAR}\ndaily,1,1,1,1,1,1,1,20250101,20251231\nwed,0,0,1,0,0,0,0,20250101,20251231`,
        'trips.txt': 'route_id,service_id,trip_id\n1,daily,t1\n1,wed,t2\n1,daily,t3',
      }),
    );
    expect([ride('A', 'C', '07:00'), ride('A', 'D', '07:00')]).toEqual([
      'A 08:00 ~ 1 ~ C 08:30',
      'A 08:00 ~ 1 ~ D 08:45',
    ]);
    expect(ride('A', 'C', '2025-03-13T07:00')).toBeUndefined();
  });
});

describe('stations and changes', () => {
  const CHANGES = `1: A 08:00 B 08:10
    2: B 08:12 C 08:30
    2: B 08:25 C 08:45
    3: b 08:14 D 08:40
    3: b 08:30 D 08:55`;
  const inStation = (files) => {
    const table = withColumn(
      withColumn(files, 'stops.txt', 'parent_station', ['', 'S', 'S']),
      'stops.txt',
      'location_type',
      [],
    )['stops.txt'];
    return { ...files, 'stops.txt': `${table.replace('b,b,', 'b,,')}\nS,Central,53,-1.155,,1\nway-in,,,,S,3` };
  };

  test.each([
    ['', '08:30', '08:40'],
    ['B,B,2,600', '08:45', '08:40'],
    ['B,b,2,600', '08:30', '08:55'],
    ['b,B,2,600', '08:30', '08:40'],
    ['B,b,3,', '08:30', undefined],
    ['B,B,3,', undefined, '08:40'],
    ['S,S,2,600', '08:45', '08:55'],
    ['B,b,2,60\nS,S,2,600', '08:45', '08:40'],
  ])('with the transfer rules %j the arrivals are %s and %s', async (rows, ...arrivals) => {
    const { ride, problems } = await timetable(inStation(feed(STOPS, CHANGES, transfers(rows))));
    expect(['C', 'D'].map((to) => ride('A', to, '07:55')?.slice(-5))).toEqual(arrivals);
    expect(problems).toEqual([]);
  });

  test("a station's id means all its platforms, and a platform with no name takes the station's", async () => {
    const { ride, city } = await timetable(inStation(feed(STOPS, CHANGES)));
    expect([ride('S', 'C', '08:12'), ride('S', 'D', '08:14')]).toEqual([
      'B 08:12 ~ 2 ~ C 08:30',
      'b 08:14 ~ 3 ~ D 08:40',
    ]);
    expect(city.stops.name.at(2)).toBe('Central');
  });

  test('a step-free journey avoids trips and stations that are not accessible', async () => {
    const trips = withColumn(feed(STOPS, CHANGES), 'trips.txt', 'wheelchair_accessible', [1, 2, 0]);
    const { ride } = await timetable(trips);
    expect([false, true].map((stepFree) => ride('B', 'C', '08:00', { stepFree }).slice(-5))).toEqual([
      '08:30',
      '08:45',
    ]);
    const station = await timetable(
      withColumn(inStation(trips), 'stops.txt', 'wheelchair_boarding', ['', '', 1, '', '', 2]),
    );
    expect(Array.from(station.city.stops.wheelchair)).toEqual([0, 2, 1, 0, 0]);
    expect(station.ride('B', 'C', '08:00', { stepFree: true })).toBeUndefined();
  });

  test('two feeds join at a shared stop, and keep their own trips though their ids clash', async () => {
    const second = feed({ B: STOPS.B, A: STOPS.D }, '1: B 08:20 A 08:50', {
      'agency.txt': 'agency_name,agency_timezone\nTwig Trams,Europe/London',
    });
    const { city } = await timetable([feed({ A: STOPS.A, B: STOPS.B }, '1: A 08:00 B 08:10'), second]);
    const { legs } = journey(city, STOPS.A, STOPS.D, { at: '07:50' });
    expect(legs.flatMap(({ line }) => line?.operator ?? [])).toEqual(['Leaf Buses', 'Twig Trams']);
    expect(city.stops.count).toBe(3);
  });
});

describe('lines', () => {
  test.each([
    [0, 'tram'], [1, 'metro'], [2, 'rail'], [4, 'ferry'], [7, 'tram'], [11, 'bus'], [12, 'metro'], [109, 'rail'],
    [200, 'bus'], [401, 'metro'], [715, 'bus'], [800, 'bus'], [900, 'tram'], [1000, 'ferry'], [1400, 'tram'],
  ])('route_type %i is a %s', async (type, mode) => {
    const { city } = await timetable(feed(STOPS, ONE_TRIP, { 'routes.txt': `route_id,route_type\n1,${type}` }));
    expect(RIDE_MODES[city.lines.mode[0]]).toBe(mode);
  }); // prettier-ignore

  test('a ride has its colour, and its long name if it has no short one', async () => {
    const { city } = await timetable(
      feed(STOPS, ONE_TRIP, {
        'routes.txt': 'route_id,route_long_name,route_type,route_color\n1,"Hill, Top",3,00A3E0',
      }),
    );
    expect(journey(city, 'stop:A', 'stop:B').legs[0].line).toMatchObject({ name: 'Hill, Top', colour: '#00a3e0' });
  });

  test("stop headsigns that agree replace the trip's own", async () => {
    const files = withColumn(feed(STOPS, ONE_TRIP), 'trips.txt', 'trip_headsign', ['Depot']);
    const headsign = async (cells) =>
      (await timetable(withColumn(files, 'stop_times.txt', 'stop_headsign', cells))).city.trips.headsign.at(0);
    expect([await headsign(['Town', 'Town']), await headsign(['Town'])]).toEqual(['Town', 'Depot']);
  });

  test('bounds cut a trip to the map, and leave its times and its real destination', async () => {
    const bounds = widen(boundsOf([STOPS.B, STOPS.C]), 50);
    const { ride, city } = await timetable(
      feed(STOPS, `${ONE_TRIP} D 08:40`, frequencies('t1,09:00:00,10:00:00,1800,1')),
      { bounds },
    );
    expect([ride('B', 'C', '09:15'), city.stops.count, city.trips.headsign.at(0)]).toEqual([
      'B 09:40 ~ 1 ~ C 10:00',
      2,
      'D',
    ]);
  });
});

describe('faults in a feed', () => {
  test.each([
    ['0,0', [0, 0]],
    ['the origin of the British grid', [-7.55716, 49.76681]],
  ])('a stop at %s is reported and passed by, and does not stretch the map', async (_, point) => {
    const { city, ride, problems } = await timetable(feed({ ...STOPS, B: point }, ONE_TRIP));
    expect(metresOutside(city.header.bounds, pointAt(0, 1000))).toBeGreaterThan(500);
    expect(journey(city, 'stop:A', 'stop:C').metres).toBeCloseTo(12_000, -2);
    expect([ride('A', 'C', '08:00'), problems[0]]).toEqual([
      'A 08:00 ~ 1 ~ C 08:30',
      expect.stringContaining('placeholder'),
    ]);
  });

  test.each([
    ['2: A 09:00 B 08:50', /goes back in time \(line 5: trip t2\)/],
    ['2: A 09:00', /fewer than two timed stops/],
    ['2: A 09:00 B 09:10 C -', /calls that have no time/],
    ['2: A 09:00 Z 09:10 C 09:30', /no such stop_id.*line 6: "Z"/],
    ['2: A 09:00 B 09:61 C 09:30', /arrival_time is not a time/],
  ])('the trip "%s" is reported, and the rest still run', async (trip, problem) => {
    const { ride, problems } = await timetable(feed(STOPS, `${ONE_TRIP}\n${trip}`));
    expect([ride('A', 'B', '07:00'), problems]).toEqual(['A 08:00 ~ 1 ~ B 08:10', [expect.stringMatching(problem)]]);
  });

  test('an id that is used again for something else is reported, and the first stands', async () => {
    const files = feed(STOPS, ONE_TRIP);
    const { city, problems } = await timetable({ ...files, 'stops.txt': `${files['stops.txt']}\nA,Elsewhere,52,-1` });
    expect([city.stops.name.at(0), problems]).toEqual(['A', [expect.stringContaining('same stop_id')]]);
  });

  test.each([
    [{ 'stop_times.txt': undefined }, /no stop_times.txt/],
    [{ 'calendar.txt': undefined }, /neither calendar.txt nor calendar_dates.txt/],
    [{ 'agency.txt': 'agency_timezone\nLondon' }, /time zone "London"/],
    [{ 'stops.txt': 'stop_id,stop_lat\nA,53' }, /stops.txt has no stop_lon column/],
    [{ 'stops.txt': 'stop_id,stop_name,stop_lat,stop_lon\nA,"Open,53,-1' }, /line 2.*quotation mark/],
    [{ 'routes.txt': 'route_id,route_type\n1,1100' }, /no usable trips.*route_type/],
    [
      { 'calendar.txt': `${CALENDAR}\ndaily,1,1,1,1,1,1,1,01/02/2025,01/03/2025` },
      /start_date .* could have its day or its month first/,
    ],
    [{ 'calendar.txt': `${CALENDAR}\ndaily,0,0,0,0,0,0,0,20250101,20251231` }, /no day on which a trip runs/],
  ])('a feed with %j is refused with the cause', async (files, message) => {
    await expect(timetable(feed(STOPS, ONE_TRIP, files))).rejects.toThrow(message);
  });
});

test('a folder, a zip and a zip of a folder give the same bytes', async () => {
  const files = feed(STOPS, ONE_TRIP);
  const nested = Object.fromEntries(Object.entries(files).map(([name, text]) => [`gtfs/${name}`, text]));
  const expected = writePack((await timetable(files)).city);
  for (const contents of [files, { ...nested, '__MACOSX/gtfs/._stops.txt': 'junk' }]) {
    expect(writePack((await built({ timetables: [file('feed.zip', zipped(contents))] })).city)).toEqual(expected);
  }
});

test('a zip whose contents do not match their checksum is refused', async () => {
  const bytes = Buffer.from(zipped(feed(STOPS, ONE_TRIP), { level: 0 }));
  bytes.write('08:11', bytes.indexOf('08:10'));
  await expect(built({ timetables: [file('feed.zip', bytes)] })).rejects.toThrow(/stop_times.txt cannot be unzipped/);
});
