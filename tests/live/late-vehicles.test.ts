import { describe, expect, test } from 'vitest';
import { openPack, writePack } from '../../src/city/pack.ts';
import { journey } from '../import/journeys.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { CANCELED, late, liveAt, position, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';
import { cityOf, STOPS } from './cities.ts';

const THROUGH = feed(
  STOPS,
  `1: A 08:00  B 08:10
   2: B 08:12  C 08:25
   3: C 08:30  D 08:40
   2: B 09:12  C 09:25`,
);
const linked = (files, type, ...pairs) => ({
  ...files,
  'transfers.txt': ['from_trip_id,to_trip_id,transfer_type', ...pairs.map((pair) => `${pair},${type}`)].join('\n'),
});
const inBlocks = (files, ...blocks) => withColumn(files, 'trips.txt', 'block_id', blocks);
const lateBy = (minutes, trip = 't1', stop = 'A') => update(trip, [late(stop, 60 * minutes)]);

describe.each([
  ['an in-seat transfer', linked(THROUGH, 4, 't1,t2', 't2,t3')],
  ['a block', inBlocks(THROUGH, 'b', 'b', 'b')],
])('a bus that carries on by %s', async (_, files) => {
  const { ride, ask } = await cityOf(files);

  test.each([
    [1, 'A 08:01 ~ 1 ~ C 08:25'],
    [5, 'A 08:05 ~ 1 ~ C 08:28'],
    [50, 'A 08:50 ~ 1 ~ C 09:13'],
  ])('keeps its riders when it is %i min late', (minutes, expected) => {
    expect(ride([lateBy(minutes)], 'A', 'C')).toBe(expected);
  });

  test('keeps them when arriving by a time', () => {
    expect(ride([lateBy(5)], 'A', 'C', '08:29', { arriveBy: true })).toBe('A 08:05 ~ 1 ~ C 08:28');
  });

  test('is late for those who board its next trips, less each layover', () => {
    expect(ask([lateBy(15)], 'B', 'C', '08:05').journeys[0].legs[0]).toMatchObject({
      times: 'estimated',
      depart: '2025-03-12T08:25:00+00:00',
      arrive: '2025-03-12T08:38:00+00:00',
    });
    expect(ride([lateBy(15)], 'C', 'D')).toBe('C 08:38 ~ 3 ~ D 08:48');
  });

  test('passes on a delay that is known from its position', () => {
    const seen = position({ tripId: 't1' }, pointAt(1.5, 0), { bearing: 90 });
    expect(ride([seen], 'B', 'C', '08:11')).toBe('B 08:16 ~ 2 ~ C 08:29');
  });

  test("gives way to the next trip's own prediction, which may be of another bus", () => {
    expect(ride([lateBy(15), lateBy(0, 't2', 'B')], 'B', 'C')).toBe('B 08:12 ~ 2 ~ C 08:25');
    expect(ride([lateBy(15), lateBy(20, 't2', 'B')], 'A', 'C')).toBe('A 08:15 ~ 1 ~ C 08:45');
  });

  test('keeps its riders when the two predictions overlap a little', () => {
    expect(ride([lateBy(5), lateBy(2, 't2', 'B')], 'A', 'C')).toBe('A 08:05 ~ 1 ~ C 08:27');
  });

  test('does not carry on as a cancelled trip', () => {
    expect(ride([lateBy(5), update({ tripId: 't2', scheduleRelationship: CANCELED })], 'A', 'C')).toBe(
      'A 08:05 ~ 1 ~ B 08:15, B 09:12 ~ 2 ~ C 09:25',
    );
  });

  test('does not leave early for having come early', () => {
    expect(ride([lateBy(-3)], 'B', 'C')).toBe('B 08:12 ~ 2 ~ C 08:25');
  });
});

describe('a bus that turns back', () => {
  const files = feed(STOPS, '1: A 08:00  B 08:10\n1: B 08:30  A 08:40');

  test.each([
    ['a block', inBlocks(files, 'b', 'b'), 'B 08:35 ~ 1 ~ A 08:45'],
    ['trips that riders must get off between', linked(files, 5, 't1,t2'), 'B 08:35 ~ 1 ~ A 08:45'],
    ['two blocks', inBlocks(files, 'b', 'c'), 'B 08:30 ~ 1 ~ A 08:40'],
    ['nothing', files, 'B 08:30 ~ 1 ~ A 08:40'],
  ])('by %s', async (_, own, expected) => {
    expect((await cityOf(own)).ride([lateBy(25)], 'B', 'A')).toBe(expected);
  });

  test('is known to a pack that has been stored', async () => {
    const city = openPack(writePack((await cityOf(inBlocks(files, 'b', 'b'))).city));
    const live = liveAt(city, time('08:00'), [lateBy(25)]);
    expect(journey(city, 'stop:B', 'stop:A', { live }).legs[0].depart).toBe(time('08:35'));
  });
});

test("trips of a block that overlap are not one bus's", async () => {
  const { ride } = await cityOf(inBlocks(feed(STOPS, '1: A 08:00  B 08:10\n2: C 08:05  D 08:15'), 'b', 'b'));
  expect(ride([lateBy(15)], 'C', 'D')).toBe('C 08:05 ~ 2 ~ D 08:15');
});
