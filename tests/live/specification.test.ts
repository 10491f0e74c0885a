import { readFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { departuresAt } from '../../src/questions/departures.ts';
import { fittedTo, parseLiveFile, writeLiveFile } from '../../src/city/live.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { readSnapshot } from '../../src/import/realtime/snapshot.ts';
import { advise } from '../../src/index.ts';
import { timetable } from '../import/journeys.ts';
import { bytesOf, zipped } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import * as realtime from '../support/realtime.ts';
import { clock, pointAt, time } from '../support/town.ts';
import { cityOf, FILES, STOPS } from './cities.ts';

const { alert, late, liveAt, position, snapshot, update } = realtime;
const { city, ride, ask } = await cityOf(FILES);
const firstLeg = (...query) => ask(...query).journeys[0].legs[0];

describe('the search uses live times', () => {
  test('a late bus that can now be caught is found, with its scheduled times, as of the snapshot', () => {
    expect(firstLeg([update('t1', [late('A', 360)])], 'A', 'D', '08:03')).toMatchObject({
      times: 'live',
      tripId: 't1',
      depart: '2025-03-12T08:06:00+00:00',
      arrive: '2025-03-12T08:36:00+00:00',
      scheduledDepart: '2025-03-12T08:00:00+00:00',
      scheduledArrive: '2025-03-12T08:30:00+00:00',
    });
  });

  test('a broken change is dropped', () => {
    expect(ride([], 'A', 'E')).toBe('A 08:00 ~ 1 ~ C 08:20, C 08:24 ~ 2 ~ E 08:34');
    expect(ride([update('t1', [late('B', 300)])], 'A', 'E')).toBe('A 08:20 ~ 1 ~ C 08:40, C 08:54 ~ 2 ~ E 09:04');
  });

  test('a late bus is overtaken', () => {
    expect(ride([update('t1', [late('B', 1800)])], 'A', 'D')).toBe('A 08:20 ~ 1 ~ D 08:50');
  });

  test('a trip that nothing is said of is not taken to be on time', () => {
    expect(firstLeg([update('t2', [late('A', 0)])], 'A', 'D').times).toBe('scheduled');
    expect(firstLeg([update('t1', [late('A', 0)])], 'A', 'D').times).toBe('live');
  });
});

describe('stop time updates', () => {
  test.each([
    [
      'a delay holds down the line, and not up it',
      [{ stopSequence: 2, arrival: { delay: 120 } }],
      'A 08:00 ~ 1 ~ D 08:32',
    ],
    ['the next update takes over', [late('A', 300), late('C', 60)], 'A 08:05 ~ 1 ~ D 08:31'],
    [
      'a time comes before a delay',
      [{ stopId: 'A', departure: { delay: 0, time: time('08:04') } }],
      'A 08:04 ~ 1 ~ D 08:34',
    ],
    ['a time in milliseconds', [{ stopId: 'A', departure: { time: 1000 * time('08:04') } }], 'A 08:04 ~ 1 ~ D 08:34'],
    [
      'no data ends a delay',
      [late('A', 120), { stopId: 'C', scheduleRelationship: realtime.NO_DATA }],
      'A 08:02 ~ 1 ~ D 08:30',
    ],
    [
      'a delay passes over a skipped stop',
      [late('A', 120), { stopId: 'B', scheduleRelationship: realtime.SKIPPED }],
      'A 08:02 ~ 1 ~ D 08:32',
    ],
    [
      'nobody gets off at a skipped stop',
      [{ stopId: 'D', scheduleRelationship: realtime.SKIPPED }],
      'A 08:20 ~ 1 ~ D 08:50',
    ],
    [
      'nobody gets on at a skipped stop',
      [{ stopSequence: 1, scheduleRelationship: realtime.SKIPPED }],
      'A 08:20 ~ 1 ~ D 08:50',
    ],
    ['no pickup', [{ stopId: 'A', stopTimeProperties: { pickupType: 1 } }], 'A 08:20 ~ 1 ~ D 08:50'],
    ['no drop-off', [{ stopId: 'D', stopTimeProperties: { dropOffType: 1 } }], 'A 08:20 ~ 1 ~ D 08:50'],
    ['no pickup at the far end', [{ stopId: 'D', stopTimeProperties: { pickupType: 1 } }], 'A 08:00 ~ 1 ~ D 08:30'],
    ['an early bus', [late('A', -120)], 'A 07:58 ~ 1 ~ D 08:28'],
    ['times never go back', [late('C', 900), late('D', 0)], 'A 08:00 ~ 1 ~ D 08:35'],
    [
      'updates out of order',
      [
        { stopSequence: 3, arrival: { delay: 60 } },
        { stopSequence: 1, departure: { delay: 300 } },
      ],
      'A 08:05 ~ 1 ~ D 08:31',
    ],
    [
      'an id that its number disagrees with',
      [{ stopId: 'D', stopSequence: 1, arrival: { delay: 60 } }],
      'A 08:00 ~ 1 ~ D 08:31',
    ],
    ['a stop that the trip does not have', [late('E', 600)], 'A 08:00 ~ 1 ~ D 08:30'],
  ])('%s', (_, stops, expected) => {
    expect(ride([update('t1', stops)], 'A', 'D')).toBe(expected);
  });

  test("a trip's own delay holds until the first stop's", () => {
    expect(ride([update('t1', [late('D', 60)], { delay: 240 })], 'A', 'D')).toBe('A 08:04 ~ 1 ~ D 08:31');
  });

  test('stop numbers need not go up in ones, tell the passes of a loop apart, and outlast a pack', async () => {
    const files = feed(STOPS, '1: A 08:00  B 08:10  C 08:20  B 08:30  D 08:40');
    const numbered = files['stop_times.txt'].replace(/,(\d)$/gm, ',$10');
    const loop = openPack(writePack((await timetable({ ...files, 'stop_times.txt': numbered })).city));
    const { runs } = liveAt(loop, time('08:00'), [
      update('t1', [{ stopId: 'B', stopSequence: 40, arrival: { delay: 60 } }]),
    ]);
    expect(runs[0].delays).toEqual([[6, 60]]);
  });

  test('a delay from before the trip comes onto the map holds on it', async () => {
    const cut = await cityOf(FILES, { bounds: [STOPS.B[0] - 0.01, 52.9, 0, 53.1] });
    expect(cut.ride([update('t1', [{ stopSequence: 1, departure: { delay: 180 } }])], 'B', 'D')).toBe(
      'B 08:13 ~ 1 ~ D 08:33',
    );
    const byStart = { routeId: '1', startDate: '20250312', startTime: '08:00:00' };
    expect(cut.ride([update(byStart, [late('C', 60)])], 'B', 'D')).toBe('B 08:10 ~ 1 ~ D 08:31');
  });
});

describe('trips', () => {
  const calls = (...pairs) => pairs.map(([stopId, at]) => ({ stopId, arrival: { time: time(at) } }));

  test('a cancelled trip is told of, and a deleted one is not', () => {
    const [cancelled, deleted] = [realtime.CANCELED, realtime.DELETED].map((scheduleRelationship) =>
      ask([update({ tripId: 't1', scheduleRelationship })], 'A', 'D'),
    );
    expect([cancelled, deleted].map(({ journeys }) => journeys[0].legs[0].tripId)).toEqual(['t2', 't2']);
    expect(cancelled.notes).toContain('Bus 1 at 08:00 from A is cancelled.');
    expect(deleted.notes.join()).not.toContain('cancelled');
    expect(ask([update('t1', [{ stopId: 'D', scheduleRelationship: realtime.SKIPPED }])], 'A', 'D').notes).toContain(
      'Bus 1 at 08:00 from A is not stopping at D.',
    );
  });

  test.each([realtime.ADDED, realtime.NEW])('an extra trip (%i) may go where no other does', (scheduleRelationship) => {
    const extra = update({ tripId: 'x', routeId: '2', scheduleRelationship }, calls(['A', '07:58'], ['E', '08:12']));
    expect(firstLeg([extra], 'A', 'E')).toMatchObject({
      line: '2',
      tripId: 'x',
      headsign: 'E',
      times: 'live',
      metres: 7209,
    });
  });

  test('an extra trip that names no line is of the one whose stops it shares', () => {
    const extra = update({ tripId: 'x', scheduleRelationship: realtime.ADDED }, calls(['A', '07:58'], ['D', '08:15']));
    expect(ride([extra], 'A', 'D')).toBe('A 07:58 ~ 1 ~ D 08:15');
  });

  test('a duplicate runs as well as its model, once however it is listed', () => {
    const tripProperties = { tripId: 'copy', startDate: '20250312', startTime: '08:10:00' };
    const entities = [
      update(
        { tripId: 'copy', routeId: '1', scheduleRelationship: realtime.ADDED },
        calls(['A', '08:11'], ['D', '08:41']),
      ),
      update({ tripId: 't1', scheduleRelationship: realtime.DUPLICATED }, [late('A', 60)], { tripProperties }),
    ];
    expect(ride(entities, 'A', 'D')).toBe('A 08:00 ~ 1 ~ D 08:30');
    expect(firstLeg(entities, 'A', 'D', '08:05')).toMatchObject({
      tripId: 'copy',
      depart: '2025-03-12T08:11:00+00:00',
    });
    expect(liveAt(city, time('08:00'), entities).runs).toHaveLength(1);
  });

  test('a replacement takes the place of its trip', () => {
    const other = update(
      { tripId: 't1', scheduleRelationship: realtime.REPLACEMENT },
      calls(['A', '08:01'], ['E', '08:21']),
    );
    expect(ride([other], 'A', 'E')).toBe('A 08:01 ~ 1 ~ E 08:21');
    expect(ride([other], 'A', 'B')).toBe('A 08:20 ~ 1 ~ B 08:30');
  });

  describe.each([
    ['new', { tripId: 'x', routeId: '1', scheduleRelationship: realtime.NEW }],
    ['replacement', { tripId: 't1', scheduleRelationship: realtime.REPLACEMENT }],
  ])('a %s trip with a timetable of its own', (_, trip) => {
    const due = (stopId, at, more) => ({ stopId, departure: { scheduledTime: time(at), ...more } });

    test.each([
      ['no prediction', due('A', '08:01'), ['08:01', '08:21']],
      ['no data', { ...due('A', '08:01'), scheduleRelationship: realtime.NO_DATA }, ['08:01', '08:21']],
      ['a delay', due('A', '08:01', { delay: 120 }), ['08:03', '08:23']],
      ['a time', due('A', '08:01', { time: time('08:04') }), ['08:04', '08:24']],
    ])('and %s', (__, first, [depart, arrive]) => {
      expect(firstLeg([update(trip, [first, due('E', '08:21')])], 'A', 'E')).toMatchObject({
        depart: `2025-03-12T${depart}:00+00:00`,
        arrive: `2025-03-12T${arrive}:00+00:00`,
        scheduledDepart: '2025-03-12T08:01:00+00:00',
        scheduledArrive: '2025-03-12T08:21:00+00:00',
      });
    });
  });

  test("a duplicate's delay counts from its own timetable", () => {
    const tripProperties = { tripId: 'copy', startDate: '20250312', startTime: '08:10:00' };
    const stops = [{ stopId: 'D', arrival: { scheduledTime: time('08:43'), delay: 60 } }];
    const copy = update({ tripId: 't1', scheduleRelationship: realtime.DUPLICATED }, stops, { tripProperties });
    expect(ride([copy], 'A', 'D', '08:05')).toBe('A 08:10 ~ 1 ~ D 08:44');
  });

  test('a trip may be given another sign', () => {
    const signed = update('t1', [], { tripProperties: { tripHeadsign: 'Depot' } });
    expect(firstLeg([signed], 'A', 'D').headsign).toBe('Depot');
  });

  test.each([
    ['an update', update('t1', [], { vehicle: { wheelchairAccessible: 3 } })],
    ['a position', position({ tripId: 't1' }, STOPS.A, { vehicle: { wheelchairAccessible: 3 } })],
  ])('a bus that %s says takes no wheelchair is left out for those who need one', (_, entity) => {
    expect(ride([entity], 'A', 'D')).toBe('A 08:00 ~ 1 ~ D 08:30');
    expect(ride([entity], 'A', 'D', '07:55', { stepFree: true })).toBe('A 08:20 ~ 1 ~ D 08:50');
  });

  test.each([
    ['its service day', { startDate: '20250312' }],
    ['its service day and a time past 24:00', { startDate: '20250312', startTime: '24:30:00' }],
    ['the calendar', { startDate: '20250313', startTime: '00:30:00' }],
    ['nothing', {}],
  ])('a trip past midnight that is dated by %s', (_, start) => {
    const entities = [update({ tripId: 't5', ...start }, [late('A', 300)])];
    expect(ride(entities, 'A', 'D', '2025-03-13T00:32')).toBe('A 00:35 ~ 1 ~ D 01:05');
  });

  test("tomorrow's cancellation leaves today's trip alone", () => {
    const entities = [update({ tripId: 't1', startDate: '20250313', scheduleRelationship: realtime.CANCELED })];
    expect(ride(entities, 'A', 'D')).toBe('A 08:00 ~ 1 ~ D 08:30');
  });

  test('with no id, a trip is known by its line, direction and start, if only one fits', async () => {
    const files = feed(STOPS, '1: A 08:00  B 08:10\n1: B 08:00  A 08:10');
    const both = await cityOf(withColumn(files, 'trips.txt', 'direction_id', [0, 1]));
    const start = { routeId: '1', startDate: '20250312', startTime: '08:00:00' };
    expect(both.ride([update({ ...start, directionId: 0 }, [late('A', 60)])], 'A', 'B')).toBe('A 08:01 ~ 1 ~ B 08:11');
    expect(both.ride([update(start, [late('A', 60)])], 'A', 'B')).toBe('A 08:00 ~ 1 ~ B 08:10');
  });

  test('a frequent trip is one run, by its start', async () => {
    const every = (exact) =>
      cityOf(
        feed(STOPS, '1: A 06:00  B 06:10', {
          'frequencies.txt': `trip_id,start_time,end_time,headway_secs,exact_times\nt1,07:00:00,09:00:00,1200,${exact}`,
        }),
      );
    const starting = (startTime, stops) => update({ tripId: 't1', startDate: '20250312', startTime }, stops);
    const [exact, loose] = await Promise.all([1, 0].map(every));
    expect(exact.ride([starting('08:00:00', [late('A', 120)])], 'A', 'B')).toBe('A 08:02 ~ 1 ~ B 08:12');
    expect(exact.ride([starting('08:00:00', [late('A', 120)])], 'A', 'B', '08:05')).toBe('A 08:20 ~ 1 ~ B 08:30');
    expect(exact.ride([update('t1', [late('A', 120)])], 'A', 'B')).toBe('A 08:00 ~ 1 ~ B 08:10');
    const two = [starting('08:03:00', calls(['B', '08:15'])), starting('08:08:00', calls(['B', '08:19']))];
    expect(loose.ride(two, 'A', 'B')).toBe('A 08:03 ~ 1 ~ B 08:15');
    expect(loose.ride(two, 'A', 'B', '08:05')).toBe('A 08:08 ~ 1 ~ B 08:19');
  });

  test("live times leave the timetable's own advice as it was, for those who stay aboard too", async () => {
    const files = withColumn(feed(STOPS, '1: A 08:00  B 08:10\n2: B 08:10  E 08:20'), 'trips.txt', 'block_id', [
      'b',
      'b',
    ]);
    const block = await cityOf(files);
    expect(block.ride([update('t1', [late('A', 60)]), update('t2', [late('B', 60)])], 'A', 'E')).toBe(
      'A 08:01 ~ 1 ~ E 08:21',
    );
    expect(block.ride([], 'A', 'E')).toBe('A 08:00 ~ 1 ~ E 08:20');
  });
});

describe('alerts', () => {
  const shown = (entity) => firstLeg([entity], 'A', 'C').alerts?.map(({ header }) => header) ?? [];

  test.each([
    [{ agencyId: 'leaf' }, true],
    [{ agencyId: 'other' }, false],
    [{ routeId: '1' }, true],
    [{ routeId: '2' }, false],
    [{ routeType: 3 }, true],
    [{ routeType: 0 }, false],
    [{ stopId: 'C' }, true],
    [{ stopId: 'B' }, false],
    [{ routeId: '2', stopId: 'C' }, false],
    [{ trip: { tripId: 't1' } }, true],
    [{ trip: { tripId: 't1', startDate: '20250313' } }, false],
    [{ trip: { tripId: 't2' } }, false],
    [{}, false],
  ])('one for %j is on the ride: %s', (selector, isShown) => {
    expect(shown(alert('Works', [selector]))).toEqual(isShown ? ['Works'] : []);
  });

  test.each([
    [[{ start: '08:10' }], true],
    [[{ start: '08:21' }], false],
    [[{ end: '08:00' }], false],
    [[{ end: '07:00' }, { start: '08:05', end: '08:06' }], true],
  ])('one during %j is on a ride from 08:00 to 08:20: %s', (periods, isShown) => {
    const activePeriod = periods.map(({ start, end }) => ({ start: start && time(start), end: end && time(end) }));
    expect(shown(alert('Works', [{ routeId: '1' }], { activePeriod }))).toEqual(isShown ? ['Works'] : []);
  });

  test('English is chosen, on one line', () => {
    const translation = [
      { text: 'Gwaith', language: 'cy' },
      { text: 'Road\n\u001bworks', language: 'en-GB' },
    ];
    expect(shown(alert('', [{ routeId: '1' }], { headerText: { translation } }))).toEqual(['Road works']);
  });
});

test('a board has late, cancelled and skipping runs in their places, and its alerts', () => {
  const live = liveAt(city, time('08:15'), [
    update('t1', [late('B', 600)]),
    update({ tripId: 't3', scheduleRelationship: realtime.CANCELED }),
    update('t2', [{ stopId: 'C', scheduleRelationship: realtime.SKIPPED }]),
    alert('Stop moved', [{ stopId: 'C' }]),
  ]);
  const { departures, alerts } = departuresAt(city, 'C', time('08:15'), false, live);
  expect(departures.slice(0, 4).map(({ at, times, loss }) => `${clock(at)} ${loss ?? times}`)).toEqual([
    '08:24 cancelled',
    '08:30 live',
    '08:40 skipped',
    '08:54 scheduled',
  ]);
  expect(alerts).toEqual([{ header: 'Stop moved', description: '' }]);
});

describe('positions', () => {
  const [halfway, EAST] = [pointAt(1.5, 0), { bearing: 90 }];
  const delaysOf = (at, entities, tracks) =>
    liveAt(city, time(at), entities, tracks).runs.map(({ delays }) => delays[0][1]);

  test('a vehicle with a trip id gives an estimate, and is shown', () => {
    expect(firstLeg([position({ tripId: 't1' }, halfway, EAST)], 'B', 'D', '08:09')).toMatchObject({
      times: 'estimated',
      depart: '2025-03-12T08:14:00+00:00',
      vehicle: { lat: 53, at: '2025-03-12T08:09:00+00:00' },
    });
  });

  test("the operator's prediction comes before an estimate", () => {
    expect(delaysOf('08:09', [position({ tripId: 't1' }, halfway), update('t1', [late('B', 30)])])).toEqual([30]);
  });

  test('one with only a line is matched by place and time', () => {
    expect(delaysOf('08:07', [position({ routeId: '1' }, halfway, EAST)])).toEqual([120]);
    expect(delaysOf('08:07', [position({ tripId: 'renamed', routeId: '1' }, halfway, EAST)])).toEqual([120]);
  });

  test('one that waits at its first stop is not early', () => {
    expect(delaysOf('07:55', [position({ tripId: 't1' }, STOPS.A)])).toEqual([0]);
  });

  test.each([
    ['is off its route', '08:07', [position({ tripId: 't1' }, pointAt(1.5, -1))]],
    ['is going the other way', '08:07', [position({ tripId: 't1' }, halfway, { bearing: 270 })]],
    ['is on its way to the start', '07:57', [position({ tripId: 't1' }, pointAt(0.5, 0))]],
    ['was last seen long ago', '08:17', [position({ tripId: 't1' }, halfway, { timestamp: time('08:07') })]],
    ['may be one run late or the next early', '08:22', [position({ routeId: '1' }, halfway, EAST)]],
    ['has a rival for its run', '08:07', [1.4, 1.5].map((east) => position({ routeId: '1' }, pointAt(east, 0), EAST))],
    ['names no line', '08:07', [position({}, halfway, EAST)]],
    ["is of another city's line", '08:07', [position({ routeId: '99' }, halfway, EAST)]],
  ])('nothing is said of one that %s', (_, at, entities) => {
    expect(delaysOf(at, entities)).toEqual([]);
  });

  test('one that names no line is matched once it has been followed along one', () => {
    const tracks = new Map();
    const seen = [
      ['08:02', 0.3],
      ['08:04', 0.9],
      ['08:06', 1.5],
    ];
    expect(seen.map(([at, east]) => delaysOf(at, [position({}, pointAt(east, 0), { id: 'bus' })], tracks))).toEqual([
      [],
      [],
      [60],
    ]);
    delaysOf('08:30', [position({}, [0, 0])], tracks);
    expect(tracks.size).toBe(0);
  });
});

describe('files', () => {
  const bytes = snapshot(time('08:00'), [update('t1', [late('A', 60)])]);

  test.each([
    ['gzipped', gzipSync(bytes)],
    ['zipped', zipped({ 'gtfsrt.bin': bytes })],
  ])('a snapshot may be %s', (_, packed) => {
    expect(readSnapshot(packed, 'feed', 0)).toEqual(readSnapshot(bytes, 'feed', 0));
  });

  test('a field that is unknown, or has another type than it should, is passed over', () => {
    const [extension, entityAsNumber] = [
      [0xc2, 0x3e, 2, 7, 7],
      [0x10, 5],
    ];
    const odd = Uint8Array.of(...extension, ...bytes, ...entityAsNumber);
    expect(readSnapshot(odd, 'feed', 0)).toEqual(readSnapshot(bytes, 'feed', 0));
  });

  test('a snapshot that is cut anywhere inside an entity is refused', () => {
    for (let length = snapshot(time('08:00'), []).length + 1; length < bytes.length; length++)
      expect(() => readSnapshot(bytes.subarray(0, length), 'feed', 0), `${length} bytes`).toThrow('cut short');
  });

  test.each([
    ['is empty', new Uint8Array()],
    ['is not GTFS-Realtime, or is cut short', bytes.subarray(0, -3)],
    ['is a web page', bytesOf('<!doctype html><p>Sign in')],
    ['is SIRI', gzipSync(bytesOf('<?xml version="1.0"?><Siri>'))],
    ['is JSON', bytesOf('{"header": {}}')],
    ['is a zip of several files', zipped(FILES)],
    ['is a differential feed', snapshot(1, [], { incrementality: 1 })],
    ['has more than 32,000,000 bytes', gzipSync(new Uint8Array(33e6), { level: 1 })],
  ])('one that %s is refused', (cause, content) => {
    expect(() => readSnapshot(content, 'feed.pb', 0)).toThrow(`feed.pb ${cause}`);
  });

  test('version 1 of the file for phones opens, and a newer or damaged one says so', () => {
    const json = readFileSync('tests/formats/live-1.json', 'utf8');
    expect(fittedTo(city, parseLiveFile(json))).toEqual(JSON.parse(json));
    expect(() => parseLiveFile(json.replace('"version": 1', '"version": 2'))).toThrow('newer Wayleaf');
    expect(() => parseLiveFile(json.slice(0, -9))).toThrow('damaged');
    const stray = { at: 1, alerts: [], runs: [{ trip: 99, start: 0, status: 'extra', delays: [] }] };
    expect(fittedTo(city, parseLiveFile(writeLiveFile('0', stray))).runs).toEqual([]);
  });

  test('a released pack gives its advice, and says that it needs rebuilding', () => {
    const drawn = openPack(new Uint8Array(readFileSync('tests/formats/format-1.pack')));
    const feeds = drawn.header.feeds.map((each) => ({ ...each, illustrative: false }));
    const released = { ...drawn, header: { ...drawn.header, feeds } };
    const [from, to] = [0, 1].map((stop) => `stop:${released.stops.id.at(stop)}`);
    const { journeys, notes } = advise(released, { from, to, live: bytes });
    expect(journeys).toEqual(advise(released, { from, to, at: '2025-03-12T08:00' }).journeys);
    expect(notes.join()).toContain('has no trip ids, so it needs rebuilding for live times');
  });
});
