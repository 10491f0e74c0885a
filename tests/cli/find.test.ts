/* The catalogues here are made up, and nothing that they name is fetched. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTown } from '../../src/cli/find/towns.ts';
import { findRecipe } from '../../src/cli/find/write-recipe.ts';
import { parseRecipe } from '../../src/cli/recipe.ts';
import { commandIn } from '../support/command.ts';
import { scratch } from '../support/files.ts';

const extract = (id, [west, south, east, north]) => ({
  properties: { id, name: id, urls: { pbf: `https://maps.example/${id}.osm.pbf` } },
  geometry: { type: 'MultiPolygon', coordinates: [[[[west, south], [east, south], [east, north], [west, north], [west, south]]]] }, // prettier-ignore
});
const EXTRACTS = [
  extract('world', [-170, -80, 170, 80]),
  extract('west', [0.5, 43, 1.5, 44]),
  extract('east', [1.45, 43, 2.5, 44]),
  extract('old-town', [1.4, 43.58, 1.46, 43.62]),
  extract('nottinghamshire', [-1.25, 52.7, -0.6, 53.5]),
  extract('derbyshire', [-2, 52.7, -1.24, 53.5]),
  extract('cape', [18.3, -34.5, 19, -33]),
];

const COLUMNS =
  'id,data_type,provider,name,location.country_code,location.municipality,status,urls.direct_download,urls.latest,urls.license,urls.authentication_type,urls.authentication_info,urls.api_key_parameter_name';
const SIDES = ['minimum_longitude', 'minimum_latitude', 'maximum_longitude', 'maximum_latitude'];
const TOULOUSE = [1.2, 43.45, 1.7, 43.75];
function row(
  id,
  provider,
  box,
  {
    type = 'gtfs',
    name = '',
    country = 'FR',
    base = '',
    status = 'active',
    url = `https://feeds.example/${id}.zip`,
    key = ',,',
  } = {},
) {
  return [
    id,
    type,
    provider,
    name,
    country,
    base,
    status,
    url,
    `https://mirror.example/${id}.zip`,
    `https://licence.example/${id}`,
    key,
    box,
  ].join();
}
const FEEDS = [
  `${COLUMNS},${SIDES.map((side) => `location.bounding_box.${side}`)}`,
  row('city', 'Violet Buses', TOULOUSE, { status: 'future' }),
  row('copy', 'Violet Buses', TOULOUSE, { status: 'inactive' }),
  row('old', 'Violet Trams', TOULOUSE, { status: 'deprecated' }),
  row('live', 'Violet Buses', TOULOUSE, { type: 'gtfs_rt' }),
  row('stretched', 'Garonne Ferries', [0, 0, 1.7, 43.8], { base: 'Toulouse' }),
  row('wrong', 'Baltic Buses', [0, 0, 14, 54], { country: 'DE', base: 'Rostock' }),
  row('coach', 'Flixbus', [-9, 38, 20, 55], { base: 'Toulouse' }),
  row('edge', 'Tarn Buses', [1.62, 43.72, 2.3, 44.1]),
  row('national', 'France aggregate', [-5, 42, 9, 51]),
  row('keyed', 'Airport Tram', [1.35, 43.6, 1.45, 43.65], { key: '2,https://keys.example,ApiKey' }),
  row('leaky', 'Campus Bus', [1.44, 43.55, 1.48, 43.6], { url: 'https://feeds.example/get?apiKey=hush&set=1' }),
  row('all', 'UK aggregate', [-8, 49, 2, 61], {
    country: 'GB',
    url: 'https://data.bus-data.dft.gov.uk/timetable/download/gtfs-file/all/',
  }),
  row('operator', 'Leaf Buses', [-1.3, 52.85, -1, 53.05], { country: 'GB' }),
].join('\n');

const root = scratch({ 'index.json': JSON.stringify({ features: EXTRACTS }), 'feeds.csv': FEEDS });
const find = (place, more) =>
  findRecipe(place, { streetsIndex: join(root, 'index.json'), feedsIndex: join(root, 'feeds.csv'), ...more });
const stems = (urls) => [urls].flat(2).map((url) => /([^/]+?)(\.[a-z.]+|\/)?$/.exec(url)[1]);

describe('a town', async () => {
  const { recipe, lines } = await find('Toulouse');

  test('gets the smallest extracts that cover it, and none that those cover', () => {
    expect(stems(recipe.osm)).toEqual(['west', 'east']);
  });

  test('gets the feeds that serve it, each with its mirror and its licence', () => {
    expect(recipe.timetables.map(([, mirror]) => stems(mirror)[0])).toEqual(['city', 'stretched', 'keyed', 'leaky']);
    expect(recipe.timetables[0][0]).toBe('https://feeds.example/city.zip');
    expect(recipe.credits[0]).toBe('Violet Buses: licence at https://licence.example/city');
  });

  test.each([
    ['copy', 'another copy'],
    ['old', 'deprecated'],
    ['wrong', 'from elsewhere'],
    ['coach', 'long-distance'],
    ['edge', 'the edge'],
    ['national', 'a whole country'],
  ])('is told that %s is left out, and why', (id, why) => {
    expect(lines.find((line) => line.includes(`(${id})`))).toContain(why);
  });

  test('is told how to get a key, and no key is written down', () => {
    expect(lines).toContainEqual(
      expect.stringMatching(/Airport Tram.*from https:..keys.example: put that in WAYLEAF_KEY_KEYED/),
    );
    expect(recipe.keys).toMatchObject([
      { header: 'ApiKey' },
      { for: 'https://feeds.example/get?set=1', parameter: 'apiKey' },
    ]);
    expect(JSON.stringify([recipe, lines])).not.toContain('hush');
    expect(parseRecipe('r.json', JSON.stringify(recipe)).osm).toHaveLength(2);
  });
});

test("a town with no feed of its own gets its country's", async () => {
  const { recipe } = await find('43.2,2.3', { radius: 5 });
  expect([stems(recipe.osm), stems(recipe.timetables)]).toEqual([['east'], ['national', 'national']]);
});

test('a British town gets its regional buses and its stand letters', async () => {
  const { recipe } = await find('52.95,-1.15');
  expect([recipe.name, stems(recipe.osm), stems(recipe.timetables)]).toEqual([
    'Nottingham',
    ['nottinghamshire', 'derbyshire'],
    ['east_midlands'],
  ]);
  expect(recipe.heights.map((url) => url.split('/skadi/')[1])).toEqual([
    'N52/N52W002.hgt.gz',
    'N52/N52W001.hgt.gz',
    'N53/N53W002.hgt.gz',
    'N53/N53W001.hgt.gz',
  ]);
  expect(recipe.credits.at(-1)).toMatch(/^Heights: Mapzen/);
  expect(recipe.stops[0][0]).toContain('atcoAreaCodes=100,109,330,339,940&');
});

test('a name is its much the largest town, or lists its choices, each of which can be given back', () => {
  const named = (text) => findTown(text, () => []);
  expect(['Leeds', 'leeds, AL', 'Newport, Wales', 'New York'].map((text) => named(text).region)).toEqual([
    'ENG',
    'AL',
    'WLS',
    'NY',
  ]);
  expect(() => named('Newport')).toThrow(/ambiguous: it could be Newport, Wales, United Kingdom \(51.588,-2.998\) or /);
  expect(named('Newport, Wales, United Kingdom').country).toBe('GB');
  expect(() => named('Atlantis Major')).toThrow('No town called "Atlantis Major"');
});

test('the command takes a position south of the equator, leaves the sea out, and refuses the wrong index', async () => {
  const recipe = (indexes) => commandIn(root)(`recipe -33.92,18.42 ${indexes} --out cape.json`);
  expect((await recipe('--streets-index index.json --feeds-index feeds.csv')).stderr).toMatch(
    /^Cape Town.*No timetable is listed/s,
  );
  expect(stems(JSON.parse(readFileSync(join(root, 'cape.json'), 'utf8')).osm)).toEqual(['cape']);
  expect(await recipe('--streets-index feeds.csv --feeds-index feeds.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^feeds.csv is not an index of extracts/),
  });
});
