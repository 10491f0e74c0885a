import { expect, test } from 'vitest';
import { departuresAt } from '../../src/questions/departures.ts';
import { retimed } from '../../src/routing/advice/legs/under-way.ts';
import { journey } from '../import/journeys.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { alert, liveAt, NO_DATA, NO_SERVICE, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';
import { cityOf, STOPS } from './cities.ts';

const { A, C, E } = STOPS;
const PLATFORMS = { L: pointAt(3, 0), L1: pointAt(3, 0), L2: pointAt(3, 0.01), L9: pointAt(3, 0.3) };
const files = [
  ['location_type', [1]],
  ['parent_station', ['', 'L', 'L', 'L']],
  ['platform_code', ['', 1, 2, 9]],
  ['wheelchair_boarding', ['', 1, 1, 2]],
].reduce(
  (tables, [column, cells]) => withColumn(tables, 'stops.txt', column, cells),
  feed(
    { ...PLATFORMS, A, C, E },
    `1: A 08:00  L1 08:10  C 08:20
     1: A 09:00  L1 09:10  C 09:20
     2: L2 08:13  E 08:23
     2: L2 08:43  E 08:53`,
  ),
);
const { city, ride } = await cityOf(files);
const assigned = (assignedStopId, more = { stopSequence: 2 }) => ({ ...more, stopTimeProperties: { assignedStopId } });
const TO_NINE = [update('t1', [assigned('L9')])];

test.each([
  ['by its number', assigned('L2')],
  ['with the old id', assigned('L2', { stopId: 'L1' })],
  ['with the new id', assigned('L2', { stopId: 'L2', stopSequence: 2 })],
  ['with no prediction', assigned('L2', { stopSequence: 2, scheduleRelationship: NO_DATA })],
  ['as the stop itself', { stopId: 'L2', departure: { delay: 0 } }],
])('a platform is changed %s', (_, stop) => {
  expect(ride([update('t1', [stop])], 'L', 'C')).toBe('L2 08:10 ~ 1 ~ C 08:20');
  expect(ride([update('t1', [stop])], 'A', 'L')).toBe('A 08:00 ~ 1 ~ L2 08:10');
});

test('a train may be given a platform that the timetable never uses, and the next keeps its own', () => {
  expect(ride(TO_NINE, 'L', 'C')).toBe('L9 08:10 ~ 1 ~ C 08:20');
  expect(ride(TO_NINE, 'L', 'C', '08:15')).toBe('L1 09:10 ~ 1 ~ C 09:20');
});

test('such a platform is still called one', async () => {
  const rail = await cityOf({ ...files, 'routes.txt': files['routes.txt'].replaceAll(',3', ',2') });
  expect(rail.ask(TO_NINE, 'L', 'C').journeys[0].legs.find(({ line }) => line).from.stand).toBe('Platform 9');
});

test.each(['unknown', 'E'])('a platform that is not near (%s) changes nothing', (id) => {
  expect(ride([update('t1', [assigned(id)])], 'L', 'C')).toBe('L1 08:10 ~ 1 ~ C 08:20');
});

test('a change takes the walk from the new platform', () => {
  expect(ride([], 'A', 'E')).toBe('A 08:00 ~ 1 ~ L1 08:10, L2 08:13 ~ 2 ~ E 08:23');
  expect(ride(TO_NINE, 'A', 'E')).toBe('A 08:00 ~ 1 ~ L9 08:10, L2 08:43 ~ 2 ~ E 08:53');
});

test('a step-free rider is not sent to a platform with steps', () => {
  expect(ride(TO_NINE, 'L', 'C', '07:55', { stepFree: true })).toBe('L1 09:10 ~ 1 ~ C 09:20');
});

test('a train that is moved from a closed platform can be caught, but not in a closed station', () => {
  const closed = (stopId) => alert('Closed', [{ stopId }], { effect: NO_SERVICE });
  expect(ride([...TO_NINE, closed('L1')], 'L', 'C')).toBe('L9 08:10 ~ 1 ~ C 08:20');
  expect(ride([...TO_NINE, closed('L')], 'L', 'C')).toBeUndefined();
});

test("the old platform's board, and a journey under way, give the new one", () => {
  const live = liveAt(city, time('08:00'), TO_NINE);
  const [first] = departuresAt(city, 'L1', time('08:00'), false, live).departures;
  expect(first).toMatchObject({ at: time('08:10'), stopId: 'L9', stand: expect.stringContaining('9') });
  const leg = journey(city, 'stop:L', 'stop:C').legs.find(({ line }) => line);
  const moved = retimed(city, leg, live);
  expect([leg, moved, retimed(city, moved, undefined)].map(({ from }) => from.stopId)).toEqual(['L1', 'L9', 'L1']);
});
