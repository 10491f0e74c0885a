import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writePack } from '../../src/city/pack.ts';
import { bytesOf, file, folder } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { built, journey } from './journeys.ts';

const STORED = 'tests/formats/town-1';
const TOWN = Object.fromEntries(readdirSync(STORED).map((name) => [name, readFileSync(`${STORED}/${name}`, 'utf8')]));
const town = (files = {}, inputs = {}) => built({ town: folder('town', { ...TOWN, ...files }), ...inputs });
const changed = (name, from, to) => ({ [name]: TOWN[name].replace(from, to) });
const queueSeconds = (city, at) =>
  journey(city, 'Westgate', 'Café Row', { at, form: 'car', priority: 'distance' }).legs.find(
    ({ mode }) => mode === 'car',
  ).queueSeconds;

describe('a town', () => {
  test('three tables are enough', async () => {
    const needed = Object.fromEntries(['town.csv', 'junctions.csv', 'sections.csv'].map((name) => [name, TOWN[name]]));
    const { city, problems } = await built({ town: folder('town', needed) });
    expect([journey(city, 'Westgate', 'Market Cross', { form: 'car' }).form, problems]).toEqual(['car', []]);
  });

  test('a line keeps to its days, its directions and the stops that it serves each way', async () => {
    const { city } = await town();
    const calls = (from, to, at) => journey(city, `stop:${from}`, `stop:${to}`, { at, maxWalkMinutes: 0 }).legs[0];
    const [out, back] = [calls('Westgate', 'Café Row', '07:00'), calls('Café Row', 'Westgate', '07:00')];
    expect([out.calls.length, back.calls.length, back.depart - out.depart]).toEqual([1, 0, 10.5 * 3600]);
    expect(calls('Mill', 'Market', '2025-03-15T07:00').depart).toBe(Date.parse('2025-03-15T09:00Z') / 1000);
  });

  test.each([
    [changed('sections.csv', 'Westgate,', 'Westgait,'), /sections.csv, line 2: there is no such junction: "Westgait"/],
    [changed('sections.csv', 'Road,Mill Corner', 'Road,Westgate'), /same junction/],
    [changed('sections.csv', '40 mph', 'quick'), /limit is not a speed/],
    [changed('sections.csv', '53.0100 -1.2300', '53.0100'), /bends is not like/],
    [changed('junctions.csv', 'Mill Corner', 'Westgate'), /line 3: an earlier row has the same junction name/],
    [changed('stops.csv', '52.9998,-1.2300', '52,9998,-1,2300'), /more cells than columns/],
    [changed('calls.csv', 'tram,Mill', 'tram,Mil'), /no such stop or junction/],
    [changed('headways.csv', '19:00', '01:00'), /write 24:30/],
    [changed('queues.csv', 'High Street', 'Low Street'), /no such road leads into the junction/],
    [changed('town.csv', 'Europe/London', 'England'), /time zone/],
    [{ 'junctions.csv': undefined }, /has no junctions.csv/],
  ])('a fault stops the build and is named (%#)', async (files, message) => {
    await expect(town(files)).rejects.toThrow(message);
  });

  test('an empty table is reported', async () => {
    expect((await town({ 'places.csv': '' })).problems).toEqual(['town/places.csv is empty.']);
  });

  test('a misspelt column is reported', async () => {
    const { problems } = await town(changed('sections.csv', 'oneway', 'onway'));
    expect(problems).toEqual([expect.stringMatching(/sections.csv: ignored onway; its columns are .*oneway/)]);
  });
});

describe('side tables', () => {
  test("Park & Ride sites replace the map's own, and a bad row is reported", async () => {
    const parkAndRide = file('sites.csv', 'Name,Latitude,Longitude,Capacity\nMeadow,52.9996,-1.2305,"1,066"\nLost,,');
    const { city, problems } = await town({}, { parkAndRide });
    expect([city.sites.count, city.sites.capacity[0]]).toEqual([1, 1066]);
    expect(journey(city, 'Westgate', 'Market Cross', { form: 'car-transit' }).site.name).toBe('Meadow Park & Ride');
    expect(problems).toEqual([expect.stringMatching(/Skipped 1 in sites.csv.*line 3/)]);
  });

  test.each([
    'junction,days,hour,metres\nmill corner,Wed,12-15,900',
    'lat,lon,from,days,hour,metres\n53.0001,-1.23,West Road,Wednesday,12:00-15:00,900',
  ])('the queues %j slow drives at their hours and no others', async (text) => {
    const [usual, measured] = [await town(), await town({}, { queues: file('queues.csv', text) })];
    const extra = (at) => queueSeconds(measured.city, at) - queueSeconds(usual.city, at);
    expect(extra('13:30')).toBeGreaterThan(120);
    expect([extra('20:00'), extra('2025-03-13T13:30')]).toEqual([0, 0]);
  });

  test("a line's emission factor beats its operator's, and a blank is not zero", async () => {
    const emissions = file('emissions.csv', 'line,operator,co2e,nox\n7,,10,\n,leafby buses,50,\n,Leafby Trams,0,0');
    const { city } = await town({}, { emissions });
    const bus = journey(city, 'stop:Westgate', 'stop:Café Row', { at: '07:00', maxWalkMinutes: 0 });
    expect(bus.emissions.co2e).toBeCloseTo(bus.metres / 100, 1);
    expect(bus.emissions.nox).toBeGreaterThan(0);
    expect(journey(city, 'stop:Mill', 'stop:Market').emissions.co2e).toBe(0);
  });

  test.each([
    ['parkAndRide', '', /side.csv has no rows/],
    ['queues', '', /side.csv has no rows/],
    ['emissions', 'line,co2e\n', /side.csv has no rows/],
    ['emissions', 'line,co2e\n99,10', /no usable rows \(line 2: there is no such line or operator: "99"\)/],
    ['queues', 'junction,metres\nWestgate,1.200', /read two ways/],
    ['emissions', 'line,co2e\n7,"1,050"', /read two ways/],
    ['parkAndRide', 'name,lat,lon\nMill,52,9996,-1,2305', /more cells than columns/],
  ])('%s of %j is refused', async (input, text, message) => {
    await expect(town({}, { [input]: file('side.csv', text) })).rejects.toThrow(message);
  });
});

describe('tables as people save them', () => {
  const cellsOf = (line) => [...line.matchAll(/(?:^|,)("[^"]*"|[^,]*)/g)].map(([, cell]) => cell.replaceAll('"', ''));
  const rewritten = (text, write) =>
    text
      .trim()
      .split('\n')
      .map((line, i) => write(cellsOf(line.trim()), i))
      .join('\n');
  const quoted = (cell) => `"${cell}"`;

  const WAYS_TO_SAVE = {
    'a byte-order mark': (text) => `\uFEFF${text}`,
    'Windows line endings': (text) => text.replaceAll('\n', '\r\n'),
    'old Mac line endings': (text) => text.replaceAll('\n', '\r'),
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'Windows-1252': (text) => Buffer.from(text.trim().replaceAll('’', '\x92'), 'latin1'),
    'semicolons and decimal commas': (text) =>
      rewritten(text, (cells) => cells.map((cell) => quoted(cell.replace(/^(-?\d+)\.(\d+)$/, '$1,$2'))).join(';')),
    tabs: (text) => rewritten(text, (cells) => cells.join('\t')),
    'spaces after commas': (text) => rewritten(text, (cells) => cells.map(quoted).join(', ')),
    'typeset minus signs': (text) => text.replaceAll('-1.', '−1.'),
    'whole numbers with a point': (text) => text.replace(/(?<=,)([012])(?=,|$)/gm, '$1.0'),
    'a title and empty rows': (text) => `Leafby, 2025\n\n${text}\n,,\n\n`,
    'capital headings and a trailing comma': (text) =>
      rewritten(text, (cells, i) => `${cells.map((cell) => quoted(i ? cell : cell.toUpperCase()))},`),
  };

  test.each(Object.keys(WAYS_TO_SAVE))('a town and a feed saved with %s give the same bytes', async (way) => {
    const trips = feed({ A: pointAt(0, 0), Bé: pointAt(1500, 0) }, 'X1: A 08:00 Bé 08:10');
    const gtfs = withColumn(trips, 'trips.txt', 'wheelchair_accessible', [2]);
    const pack = async (save, encoding) => {
      const saved = (name, files) =>
        folder(name, Object.fromEntries(Object.entries(files).map(([path, text]) => [path, bytesOf(save(text))])));
      return writePack((await built({ town: saved('town', TOWN), timetables: [saved('feed', gtfs)], encoding })).city);
    };
    expect(await pack(WAYS_TO_SAVE[way], way === 'Windows-1252' ? way : undefined)).toEqual(await pack((text) => text));
  });
});
