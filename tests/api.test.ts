/* The questions that the package answers beside advice. */
import { expect, test } from 'vitest';
import { advise, departures, InputError, reach, search } from '../src/index.ts';
import { builtInCity } from './support/real-cities.ts';
import { CANCELED, late, snapshot, update } from './support/realtime.ts';
import { time, town } from './support/town.ts';

const city = await builtInCity();
const at = '2025-03-12T08:00';

test('what search finds is where advice goes', () => {
  const [found] = search(city, 'old mark');
  expect(found.name).toBe('Old Market Square');
  expect(advise(city, { from: 'Clifton', to: found.place, at }).to).toMatchObject({ lat: found.lat, lon: found.lon });
});

test('search gives the nearest of a kind, and nothing for no text', () => {
  const nearest = (near) => search(city, 'hospital', { near })[0].name;
  expect([nearest('Beeston') === nearest('Bulwell'), search(city, ' ')]).toEqual([false, []]);
});

test("a stop's departures are found by its name, with live times", async () => {
  const small = await town(
    'bus 1: Home 08:05  Mill 08:25\nbus 2: Home 08:10  Mill 08:30\nbus 3: Home 08:15  Mill 08:35',
  );
  const live = snapshot(time('08:00'), [
    update('0', [late('Home', 120)]),
    update({ tripId: '1', scheduleRelationship: CANCELED }),
  ]);
  expect(departures(small, { stop: 'Home', live }).departures.slice(0, 3)).toMatchObject([
    { line: '1', depart: '2025-03-12T08:07:00+00:00', scheduledDepart: '2025-03-12T08:05:00+00:00', times: 'live' },
    { line: '2', cancelled: true },
    { line: '3', headsign: 'Mill', times: 'scheduled', cancelled: false },
  ]);
  expect(departures(city, { stop: 'Old Market Square', at }).departures[0].depart).toMatch(/T08:0/);
});

test('a reach grows with its budget, and is GeoJSON', () => {
  const [near, far] = [15, 30].map((minutes) => reach(city, { from: 'Beeston', at, minutes }));
  expect(far.transit.squareKm).toBeGreaterThan(near.transit.squareKm);
  const [[ring]] = far.car.geometry.coordinates;
  expect([far.car.geometry.type, ring.at(-1)]).toEqual(['MultiPolygon', ring[0]]);
  expect(far.landmarks).toContainEqual(expect.objectContaining({ name: 'Beeston', byTransit: true }));
});

test.each([
  [() => search(city), 'There is no "text"'],
  [() => departures(city, {}), 'There is no "stop"'],
  [() => departures(city, { stop: '52.99,-1.25' }), 'is not a stop'],
  [() => reach(city, { from: 'Beeston' }), 'give either "minutes" or "grams"'],
  [() => reach(city, { from: 'Beeston', minutes: 999 }), 'at most 240 minutes'],
])('a bad question is refused in a sentence (%#)', (ask, message) => {
  expect(ask).toThrow(InputError);
  expect(ask).toThrow(message);
});
