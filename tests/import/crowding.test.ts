import { expect, test } from 'vitest';
import { writePack } from '../../src/city/pack.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { timetable } from './journeys.ts';

/** Stops in rows of 40, each with a bus to one far away. */
function crowd(count, metresApart, prefix = 's') {
  const ids = Array.from({ length: count }, (_, i) => prefix + i);
  const points = ids.map((id, i) => [id, pointAt((i % 40) * metresApart, Math.floor(i / 40) * metresApart)]);
  const trips = ids.map((id) => `1: ${id} 08:00 Far 08:30`).join('\n');
  return feed({ ...Object.fromEntries(points), Far: pointAt(20_000, 0) }, trips);
}

test.each([
  ['on one spot', crowd(5000, 0), 'feed has more than 250 stops within 50 m of s0; '],
  ['in one quarter', crowd(1000, 10), 'feed has more than 500 stops within 500 m of s0; '],
  ['between two feeds', [crowd(200, 0), crowd(200, 0, 't')], 'more than 250 stops within 50 m'],
  [
    'in one station',
    withColumn(crowd(300, 100), 'stops.txt', 'parent_station', Array(300).fill('hub')),
    'feed has more than 250 stops in the station hub; ',
  ],
])('too many stops %s are refused', async (_, feeds, message) => {
  await expect(timetable(feeds)).rejects.toThrow(message);
});

test('as many as the limit make a small pack, even if two feeds have them', async () => {
  const { city, ride } = await timetable([crowd(250, 0), crowd(250, 0)]);
  expect(ride('s7', 'Far', '07:55', { priority: 'time' })).toContain('Far 08:30');
  expect(writePack(city).length).toBeLessThan(2e6);
});
