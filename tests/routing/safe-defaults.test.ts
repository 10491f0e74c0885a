/* What the command and the API do when nobody has asked for anything special. */
import { describe, expect, test } from 'vitest';
import { departuresAt } from '../../src/questions/departures.ts';
import { adviceText } from '../../src/cli/advice-text.ts';
import { folderSource } from '../../src/cli/disk.ts';
import { isoTime, parseTime } from '../../src/calendar/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { publicPlaceNear } from '../../src/places/public-place.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { advise } from '../../src/index.ts';
import { advise as adviseOn } from '../../src/routing/advice/advise.ts';
import { queryOf } from '../../src/questions/request.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { builtInCity } from '../support/real-cities.ts';
import { pointAt, time, town, ZONE } from '../support/town.ts';

const nottingham = await builtInCity();

describe('a timetable that ran out on 31 March', async () => {
  const city = await town('bus 1: Home 08:05  Centre 08:25', { dates: [20250101, 20250331] });
  const asked = (date, more) => advise(city, { from: 'Home', to: 'Centre', at: `${date}T08:00`, ...more });
  const rides = (...query) => asked(...query).journeys.flatMap(({ legs }) => legs.flatMap(({ times }) => times ?? []));

  test('is borrowed for eight weeks, and after that only for someone who asks', () => {
    expect([rides('2025-05-20'), rides('2025-05-27'), rides('2027-03-10', { oldTimetables: true })]).toEqual([
      ['borrowed'],
      [],
      ['borrowed'],
    ]);
  });

  test('says when it ran out, and how to update', () => {
    expect(asked('2027-03-10').notes.join(' ')).toMatch(
      /expired on 31 March 2025.*left out.*build it again.*--old-timetables/,
    );
  });

  test('has no departures either', () => {
    const listed = (borrowing) => departuresAt(city, 'Home', time('2027-03-10T08:00'), false, undefined, borrowing);
    expect([listed(), listed('at-any-age')].map(({ departures }) => departures.length > 0)).toEqual([false, true]);
  });
});

describe('a drawn tram that stands in for the real one', async () => {
  const buses = folder('feed', feed({ A: [-1.15, 52.95], B: [-1.1, 52.95] }, '1: A 08:00 B 08:30'));
  const standIn = { mode: 'tram', town: await folderSource('data/nottingham') };
  const city = await buildCity({ timetables: [buses], standIn });
  const request = { from: 'stop:Hucknall', to: 'stop:Old Market Square', at: '2025-03-12T08:00', form: 'transit' };

  test('says how often it runs, and gives no clock time', () => {
    const query = queryOf(city, request, 0);
    const [, ...lines] = adviceText(adviseOn(city, query), query, ZONE).split('\n');
    expect(lines.join('\n')).toMatch(/Tram about every \d+ min, allow \d+ min/);
    expect(lines.filter((line) => /\d:\d\d/.test(line))).toEqual([]);
  });

  test('has one row for each way in a list of departures', () => {
    const { departures } = departuresAt(city, 'Hucknall', time('08:00'));
    expect(departures.map(({ headwaySeconds }) => headwaySeconds > 0 && headwaySeconds <= 900)).toEqual([true]);
  });

  test('keeps its times in the drawing itself', () => {
    expect(advise(nottingham, request).journeys[0].legs.filter(({ headwaySeconds }) => headwaySeconds)).toEqual([]);
  });
});

test.each([
  ['09:00', '2025-03-12T10:57', '2025-03-13T09:00'],
  ['11:00', '2025-03-12T10:57', '2025-03-12T11:00'],
  ['10:57', '2025-03-12T10:57:40', '2025-03-12T10:57'],
  ['09:00', '2025-03-29T22:00', '2025-03-30T09:00'],
  ['23:30-05:00', '2025-03-12T01:00', '2025-03-12T04:30'],
])('%s, asked at %s, is %s', (text, now, meant) => {
  expect(isoTime(ZONE, parseTime(text, ZONE, time(now))).slice(0, 16)).toBe(meant);
});

test('to arrive by a time, a drive leaves early enough for a slow day', () => {
  const request = { from: 'Hucknall', to: 'Clifton', at: '2025-03-12T13:00', form: 'car', priority: 'time' };
  const [usual, arriving] = [false, true].map((arriveBy) => advise(nottingham, { ...request, arriveBy }));
  const [leg] = usual.journeys[0].legs.filter(({ mode }) => mode === 'car');
  const { depart, arrive } = arriving.journeys[0];
  expect((Date.parse(arrive) - Date.parse(depart)) / 1000).toBeGreaterThan(0.95 * leg.likelySeconds[1]);
  expect(arriving.notes.join(' ')).toContain('slow end');
});

describe('a price that is given', () => {
  const request = { from: 'Beeston', to: 'Old Market Square', at: '2025-03-12T13:00', form: 'car' };

  test('may be nothing', () => {
    expect(advise(nottingham, { ...request, fuelPrice: 0, parkingPrice: 0 }).journeys[0].cost).toMatchObject({
      amount: 0,
      complete: true,
    });
  });

  test('is questioned if it is in pence', () => {
    expect(() => advise(nottingham, { ...request, fuelPrice: 145.9 })).toThrow('did you mean 1.459?');
  });
});

test.each([
  ['a stop', 0.2, 'Mill'],
  ['a street corner, with no stop near', 3.01, 'Long Lane'],
  ['the nearest kilometre, far from any street', 9, '53.00,-1.07'],
])('a door is shared as %s', async (_, km, name) => {
  const city = await town(`
    at Mill 0 0  Farm 3 0  Bend 3.4 0  End 4 0
    road Mill Farm Bend End: road=Long_Lane
    bus 1: Mill 08:00  End 08:30`);
  const shared = publicPlaceNear(city, pointAt(km, 0));
  expect(shared.name).toBe(name);
  if (km < 5) expect(metresBetween(findPlace(city, shared.place).point, pointAt(km, 0))).toBeGreaterThan(100);
});
