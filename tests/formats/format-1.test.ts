/* People keep packs and towns. Never remake these fixtures: a new format gets new ones beside them. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isoTime } from '../../src/calendar/clock.ts';
import { openPack, PACK_VERSION, writePack } from '../../src/city/pack.ts';
import { folderSource } from '../../src/cli/disk.ts';
import { TOWN_VERSION } from '../../src/town/drawing.ts';
import { built, journey } from '../import/journeys.ts';
import { folder } from '../support/files.ts';

const storedPack = () => readFileSync('tests/formats/format-1.pack');
const storedTown = await built({ town: await folderSource('tests/formats/town-1') });

describe.each([
  ['pack', openPack(storedPack())],
  ['town', storedTown.city],
])('a %s in format 1', (_, city) => {
  test('keeps its name, credit, places and landscape', () => {
    expect(city.header).toMatchObject({ name: 'Leafby', timeZone: 'Europe/London', credits: ['Drawn for Wayleaf'] });
    expect([city.places.name.at(1), city.landscape.name.at(1), city.sites.capacity[0]]).toEqual([
      'Old Mill',
      'The Green',
      1200,
    ]);
    expect(Array.from(city.queues.metresByHour.at(1).subarray(6, 11))).toEqual([-1, 400, 400, 400, -1]);
  });

  test('gives the tram at its time, on its rails, with its own emissions', () => {
    const [leg] = journey(city, 'stop:Mill', 'stop:Market', { at: '2040-07-04T08:01' }).legs;
    expect([leg.depart, leg.arrive].map((at) => isoTime('Europe/London', at))).toEqual([
      '2040-07-04T08:10:00+01:00',
      '2040-07-04T08:17:30+01:00',
    ]);
    expect(leg).toMatchObject({
      line: { name: 'T', mode: 'tram', colour: '#007a4d' },
      path: [
        [-1.23, 52.9998],
        [-1.2, 52.998],
        [-1.17, 52.9998],
      ],
    });
    expect(leg.emissions.co2e).toBeCloseTo(4.035 * 20, 0);
  });

  test('gives drives that obey its one-way street', () => {
    expect(journey(city, 'Market Cross', 'stop:Café Row', { form: 'car' }).metres).toBeCloseTo(1112, -1);
    expect(journey(city, 'stop:Café Row', 'Market Cross', { form: 'car' }).metres).toBeCloseTo(4014 + 1112 + 4024, -1);
  });

  test('gives its Park & Ride', () => {
    const { site, legs } = journey(city, 'Westgate', 'Market Cross', { form: 'car-transit' });
    expect([site.name, ...legs.map(({ mode }) => mode)]).toEqual(['Mill Park & Ride', 'car', 'walk', 'tram', 'walk']);
  });
});

test('a town in format 1 builds with no problems', () => {
  expect(storedTown.problems).toEqual([]);
});

test('a pack in a newer format says to update Wayleaf', () => {
  const pack = storedPack();
  pack.writeUInt32LE(PACK_VERSION + 1, 8);
  expect(() => openPack(pack, 'new.city')).toThrow(/^new.city is in pack format \d+, newer .*; update Wayleaf/);
});

test('a town in a newer format says to update Wayleaf, whatever else has changed in it', async () => {
  const town = folder('new', { 'town.csv': `key,value\nformat,${TOWN_VERSION + 1}\ntimezone,automatic` });
  await expect(built({ town })).rejects.toThrow(/^new is in town format \d+, newer .*; update Wayleaf/);
});

test('a pack in format 1 has blanks in the columns and tables that were added later, and can be written again', () => {
  const city = openPack(storedPack());
  expect([city.trips.id.at(0), city.stops.stand.at(1), city.sections.traits[2], city.places.entrance.at(0)]).toEqual([
    '',
    '',
    0,
    [],
  ]);
  expect([city.transfers.gates.length, city.closures.count]).toEqual([city.transfers.count, 0]);
  expect(journey(openPack(writePack(city)), 'stop:Mill', 'stop:Market')).toEqual(
    journey(city, 'stop:Mill', 'stop:Market'),
  );
});

test("a town's tables may name a line, a stop or a junction in another case", async () => {
  const read = (name) => readFileSync(`tests/formats/town-1/${name}`, 'utf8');
  const shouted = (name) =>
    ['calls.csv', 'headways.csv'].includes(name)
      ? read(name).toUpperCase()
      : read(name).replace(/^Westgate,(?=[A-Z])/m, 'WESTGATE,');
  const files = Object.fromEntries(readdirSync('tests/formats/town-1').map((name) => [name, shouted(name)]));
  expect(writePack((await built({ town: folder('town', files) })).city)).toEqual(writePack(storedTown.city));
});
