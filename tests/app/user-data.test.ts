/* People keep what they export. Never remake a user-data fixture: a new version gets a new one beside it. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { kindNamed, savedLabel } from '../../src/app/state/saved.ts';
import * as data from '../../src/app/state/user-data.ts';
import { forCities, merged, parseUserFile } from '../../src/app/state/user-file.ts';
import second from './user-data-2.json';

const { NEW_USER, readUserData, withSaved } = data;
const text = readFileSync('tests/app/user-data-1.json', 'utf8');
const exported = JSON.parse(text);
const first = (changes) => readUserData({ ...exported, ...changes }, 'It');
const place = (name) => ({ name, place: name, point: [0, 0] });
const BRITAIN = { city: 'leafby', currency: 'GBP' };
const GERMANY = { city: 'laubstadt', currency: 'EUR' };

test.each([
  ['as it was written', Buffer.from(text)],
  ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['in big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('an export in version 1 opens %s', (_, bytes) => {
  expect(parseUserFile(bytes, 'mine.json')).toMatchObject({
    ...exported,
    version: 2,
    preferences: { ...exported.preferences, maxWalkMinutes: undefined },
    parked: [exported.parked],
  });
});

test('an export in version 2 opens', () => expect(readUserData(second, 'It')).toMatchObject(second));

test("version 1's defaults give way to today's, and its choices stay", () => {
  const settings = (priority, display, maxWalkMinutes) => {
    const user = first({ priority, display, preferences: { maxWalkMinutes } });
    return [user.priority, user.display, user.preferences.maxWalkMinutes];
  };
  expect(settings('time', 'colour', 20)).toEqual(['balanced', 'auto', undefined]);
  expect(settings('pollution', 'lcd', 10)).toEqual(['pollution', 'lcd', 10]);
});

test.each([
  ['', 'is not Wayleaf data'],
  ['null', 'is not Wayleaf data'],
  [text.slice(0, 200), 'cut short'],
  [Buffer.from(text, 'latin1'), 'not UTF-8'],
  [JSON.stringify({ ...exported, version: 3 }), 'is from a newer Wayleaf; update Wayleaf'],
  [JSON.stringify({ ...exported, saved: [{ ...exported.saved[0], point: 'here' }] }), 'damaged at "saved.0.point"'],
  [JSON.stringify({ ...exported, preferences: { bike: 'false' } }), 'damaged at "preferences.bike"'],
  [JSON.stringify({ ...exported, preferences: { people: 0 } }), 'damaged at "preferences"'],
])('a file that cannot be used is refused by name (%#)', (content, cause) => {
  expect(() => parseUserFile(Buffer.from(content), 'mine.json')).toThrow(new RegExp(`^mine.json .*${cause}`));
});

test('a field that a later Wayleaf has added is kept, and one that is missing gets its default', () => {
  const read = first({ sound: undefined, later: 1, preferences: { later: 2 } });
  expect(read).toMatchObject({ sound: true, later: 1, preferences: { later: 2, people: 1 } });
});

test.each([1e18, -5])('a car that was parked at the impossible time %d is kept, with no time', (since) => {
  expect(first({ parked: { ...exported.parked, since } }).parked).toEqual([
    { ...exported.parked, vehicle: 'car', since: 0 },
  ]);
});

describe('an import', () => {
  const { since } = exported.parked;

  test('brings its settings, places and stars, and keeps what only the device has', () => {
    const starring = (user, stopId) => data.withStar(user, { city: 'leafby', stopId, allStands: false }, true);
    const own = ['home', 'school'].reduce(
      (user, kind) => withSaved(user, { city: 'leafby', kind, ...place(`My ${kind}`) }),
      starring({ ...NEW_USER, city: 'nottingham' }, 'A'),
    );
    const user = merged(own, starring(first(), 'B'), since);
    expect([user.units, user.starred.map(({ stopId }) => stopId)]).toEqual(['miles', ['A', 'B']]);
    expect(user.saved.map(({ name }) => name)).toEqual(['My school', 'Old Mill', 'Café Leafby']);
  });

  test.each([
    ['brings a car that was parked this morning', NEW_USER, 3600, ['Mill Park & Ride']],
    ['leaves out one of last week', NEW_USER, 7 * 86_400, []],
    [
      'leaves out one that has been collected',
      data.withCollected(NEW_USER, { city: 'leafby', vehicle: 'car' }, since + 60),
      3600,
      [],
    ],
    [
      'keeps a later one',
      data.withParked(NEW_USER, { ...exported.parked, vehicle: 'car', site: 'Own', since: since + 60 }),
      3600,
      ['Own'],
    ],
  ])('%s', (_, own, later, sites) => {
    expect(merged(own, first(), since + later).parked.map(({ site }) => site)).toEqual(sites);
  });

  test("finds its city under this device's name for it", () => {
    const user = forCities(first(), [{ slug: 'own:leafby', name: 'Leafby' }]);
    expect(new Set([user, ...user.saved, ...user.recent, ...user.parked].map(({ city }) => city))).toEqual(
      new Set(['own:leafby']),
    );
  });
});

test('each city has its own parked car', () => {
  const both = data.withParked(first(), { ...exported.parked, vehicle: 'car', city: 'laubstadt' });
  expect(
    [both, data.withCollected(both, { city: 'laubstadt', vehicle: 'car' }, 1)].map(({ parked }) =>
      parked.map(({ city }) => city),
    ),
  ).toEqual([['leafby', 'laubstadt'], ['leafby']]);
});

test('nothing of a city that is removed is left to export', () => {
  const user = withSaved(readUserData(second, 'It'), { city: 'laubstadt', kind: 'home', ...place('Mühle') });
  const left = JSON.stringify(data.withoutCity(user, 'leafby'));
  expect([/leafby|Mill/.test(left), left.includes('Mühle')]).toEqual([false, true]);
});

describe('a price', () => {
  const used = (user, where, vehicle) =>
    data.preferencesOf({ ...user, preferences: { ...user.preferences, vehicle } }, where).fuelPrice;
  const petrolAt = (amount) => data.withPrice(NEW_USER, 'petrol', BRITAIN, amount);

  test('is for one fuel, in one currency', () => {
    const user = petrolAt(1.45);
    expect([used(user, BRITAIN, 'petrol'), used(user, BRITAIN, 'electric'), used(user, GERMANY, 'petrol')]).toEqual([
      1.45,
      undefined,
      undefined,
    ]);
  });

  test('may be nothing, but is not used if it cannot be meant', () => {
    expect([0, 145.9].map((amount) => used(petrolAt(amount), BRITAIN, 'petrol'))).toEqual([0, undefined]);
  });

  test('from version 1 is for the fuel and the city that it was set with, and its 0 was no price', () => {
    const user = first({ preferences: { vehicle: 'electric', fuelPrice: 0.3, parkingPrice: 0 } });
    expect([used(user, BRITAIN, 'electric'), used(user, BRITAIN, 'petrol'), used(user, GERMANY, 'electric')]).toEqual([
      0.3,
      undefined,
      undefined,
    ]);
    expect(data.preferencesOf(user, BRITAIN).parkingPrice).toBeUndefined();
  });
});

test('recent journeys are the last eight, each once', () => {
  const journeys = [...'ABCDEFGHIC'].map((name) => ({ city: 'leafby', from: place('Home'), to: place(name) }));
  const { recent } = journeys.reduce(data.withRecent, NEW_USER);
  expect(recent.map(({ to }) => to.name).join('')).toBe('CIHGFEDB');
});

test('a place’s name means one in use that differs only by capitals and spaces, and any other is kept', () => {
  const names = [' home ', 'gran’s  HOUSE', 'constructor', 'Gym'].map((typed) => kindNamed(typed, ['Gran’s house']));
  expect(names).toEqual(['home', 'Gran’s house', 'constructor', 'Gym']);
  expect(names.map(savedLabel)).toEqual(['Home', 'Gran’s house', 'constructor', 'Gym']);
});
