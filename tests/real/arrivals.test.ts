import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isoTime, parseTime } from '../../src/calendar/clock.ts';
import { findPlace } from '../../src/places/place.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { CITIES, haveCities, realFile } from '../support/real-cities.ts';

test.skipIf(!haveCities).each([
  ['nottingham/arrivals.jsonl', 'nottingham/tram-and-bus-34.gtfs.zip'],
  ['newport/arrivals.jsonl', 'newport/buses.gtfs.zip'],
  ['mannheim/arrivals.jsonl', 'mannheim/rnv.gtfs.zip'],
  ['feeds/gtfs-sample.arrivals.jsonl', 'feeds/gtfs-sample.zip'],
])('every line of %s is met exactly', async (file, feed) => {
  const city = await buildCity({ timetables: [await realFile(feed)] });
  const { timeZone } = city.header;
  const expected = readFileSync(join(CITIES, file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const found = expected.map((line) => {
    const ends = { from: findPlace(city, line.from), to: findPlace(city, line.to) };
    const rules = { priority: 'time', forms: ['transit'], maxWalkMinutes: 0, changeSeconds: 0, scheduledOnly: true };
    const [journey] = advise(city, { ...ends, at: parseTime(line.at, timeZone, 0), ...rules }).journeys;
    return { ...line, arrive: journey && isoTime(timeZone, journey.arrive) };
  });
  expect(found).toEqual(expected);
});
