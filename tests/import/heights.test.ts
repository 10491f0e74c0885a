import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { arcHeights, hasHeights, heightOf } from '../../src/city/heights.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { reliefOf } from '../../src/city/relief.ts';
import { rowsOf } from '../../src/city/table.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { Report } from '../../src/import/report.ts';
import { build } from '../../src/index.ts';
import { file, zipped } from '../support/files.ts';
import { geoTiff, hgt } from '../support/heights.ts';
import { osmFile, pbfBytes, pointsOf } from '../support/osm.ts';

const POINTS = pointsOf(`
  A--B--C--D--E--F
  |  |  |  |  |  |
  G  H  I  J  K  L`);
const ROAD = 'highway=residential';
const COMB = Object.fromEntries(['ABCDEF', 'AG', 'BH', 'CI', 'DJ', 'EK', 'FL'].map((way) => [way, ROAD]));
const slope = (east) => 100 + east / 10;
const SLOPE = [100, 130, 160, 190, 220, 250];
const TILE = hgt(slope);

async function built(files, ways = COMB, points = POINTS) {
  const report = new Report();
  const heights = Object.entries(files).map(([name, bytes]) => file(name, bytes));
  const city = openPack(writePack(await buildCity({ osm: osmFile(points, { ways }), heights }, report)));
  const junctionAt = (letter) =>
    rowsOf(city.junctions).find((row) => metresBetween(city.junctions.point.at(row), points[letter]) < 1);
  const at = (letters) => [...letters].map((letter) => heightOf(city, junctionAt(letter)));
  return { city, at, said: report.lines.join('\n') };
}

const on = (ground, ways, points) => built({ 'hill.tif': geoTiff(ground) }, ways, points);
const near = (heights, metres) => heights.map((height) => expect.toSatisfy((got) => Math.abs(got - height) <= metres));

/** Up and down, over every section. */
const ripple = (city) =>
  rowsOf(city.sections)
    .flatMap((row) => arcHeights(city, 2 * row).map((height, i, all) => Math.abs(height - (all[i - 1] ?? height))))
    .reduce((a, b) => a + b);

describe('a steady slope is kept to its ends', () => {
  const metadata = (items) =>
    `<GDALMetadata>${Object.entries(items).map(([name, value]) => `<Item name="${name}" sample="0">${value}</Item>`)}</GDALMetadata>`;
  const holed = (mark) => (east) => (east > 500 && east < 1000 ? mark : slope(east));

  test.each(
    Object.entries({
      'a GeoTIFF': { 'a.tif': geoTiff(slope) },
      'one whose pixels are points': { 'a.tif': geoTiff(slope, { keys: { 1025: 2 } }) },
      'one with a scale and an offset': {
        'a.tif': geoTiff((east) => east, { tags: { 42112: metadata({ SCALE: 0.1, OFFSET: 100 }) } }),
      },
      'one in feet': { 'a.tif': geoTiff((east) => slope(east) / 0.3048, { keys: { 4099: 9002 } }) },
      'one with voids that it names': { 'a.tif': geoTiff(holed(0), { tags: { 42113: '0' } }) },
      'one with voids that it does not': { 'a.tif': geoTiff(holed(-3.4e38)) },
      'one that is gzipped, by any name': { heights: gzipSync(geoTiff(slope)) },
      'two that meet': {
        'west.tif': geoTiff(slope, { box: [-600, -600, 600, 600] }),
        'east.tif': geoTiff(slope, { box: [630, -600, 2400, 600] }),
      },
      'a fine one with a void, over a coarse one': { 'N52W002.hgt': TILE, 'a.tif': geoTiff(holed(NaN)) },
      'an SRTM tile': { 'N52W002.hgt': TILE },
      'one that is gzipped': { 'tiles/n52w002.hgt.gz': gzipSync(TILE) },
      'one that is zipped': { 'srtm.zip': zipped({ 'N52W002.hgt': TILE, 'readme.txt': 'Hello' }) },
      'one with voids': { 'N52W002.hgt': hgt(holed(-32_768)) },
    }),
  )('from %s', async (_, files) => {
    const { city, at } = await built(files);
    expect(at('ABCDEF')).toEqual(near(SLOPE, 0.4));
    expect(at('GHIJKL')).toEqual(near(SLOPE, 0.4));
    expect(city.sections.heights.values).toHaveLength(0);
  });
});

test('the pack holds the lie of the land, to shade the map from', async () => {
  const { columns, metres } = reliefOf((await on(slope)).city);
  expect([metres[0], metres[columns - 1], metres.at(-1)]).toEqual(near([40, 340, 340], 2));
});

test('a city with no heights is flat, and says so', async () => {
  const { city, said } = await built({});
  expect([hasHeights(city), said]).toEqual([false, expect.stringMatching(/no heights, so the city is flat/)]);
});

test('streets beyond the edge take the nearest height, and the report says so', async () => {
  const { at, said } = await built({ 'a.tif': geoTiff(slope, { box: [-600, -600, 1050, 600] }) });
  expect(at('ABCDEF')).toEqual(near([100, 130, 160, 190, 205, 205], 0.5));
  expect(said).toMatch(/4 of 12 junctions lie in a void or beyond the edge/);
});

test('a tile of somewhere else is passed over when another is of here', async () => {
  const { at, said } = await built({ 'N10E010.hgt': TILE, 'a.tif': geoTiff(slope) });
  expect(at('F')).toEqual(near([250], 0.2));
  expect(said).toMatch(/N10E010.hgt is of somewhere else \(10,10,11,11\), so it is not used/);
});

test.each([
  ['N10E010.hgt', TILE, /is of somewhere else \(10,10,11,11\); give heights that cover -1.2,53,-1.17,53\.$/],
  ['hills.hgt', TILE, /does not say where it is; give it back its name/],
  ['N52W002.hgt', TILE.subarray(0, 2e6), /is cut short or damaged/],
  ['N52W002.hgt.gz', gzipSync(TILE).subarray(0, -50), /cut short or damaged/],
  ['N52W002.hgt', '<!doctype html><form>', /is a web page/],
  ['grid.tif', geoTiff(slope, { keys: { 1024: 1, 3072: 27_700 } }), /another projection \(EPSG:27700\).*gdalwarp/],
  ['scan.tif', geoTiff(slope, { tags: { 33922: undefined } }), /does not say where it is/],
  ['short.tif', geoTiff(slope).subarray(0, -20), /cut short, damaged/],
  ['stub.tif', geoTiff(slope).subarray(0, 30), /cut short, damaged/],
  ['spoilt.tif', geoTiff(slope).fill(7, 650, 680), /cut short, damaged/],
  ['strips.tif', geoTiff(slope, { tags: { 278: Uint16Array.of(2) } }), /cut short, damaged/],
  ['sea.tif', geoTiff(() => NaN), /has only voids under the streets/],
  [
    'huge.tif',
    geoTiff(slope, { tags: Object.fromEntries([256, 257, 278].map((tag) => [tag, Uint16Array.of(60_000)])) }),
    /more than 100,000,000 heights.*make it coarser/,
  ],
  ['empty.tif', '', /is empty/],
  ['notes.zip', zipped({ 'notes.txt': 'Hello' }), /holds no .tif or .hgt/],
])('%s is refused in a sentence (%#)', async (name, bytes, cause) => {
  const error = await built({ [name]: bytes }).catch((thrown) => thrown);
  expect([error.name, error.message.split(' ')[0]]).toEqual(['InputError', name]);
  expect(error.message).toMatch(cause);
});

test('the API tells heights from other files, and credits them', async () => {
  const files = {
    'map.pbf': pbfBytes(POINTS, { ways: COMB }),
    'N52W002.hgt.zip': zipped({ 'N52W002.hgt': TILE }),
    'N53W002.hgt': hgt(() => 0, 53),
    survey: geoTiff(slope, { tags: { 33432: 'The Leafby Survey' } }),
  };
  const { pack, report } = await build(Object.entries(files).map(([name, bytes]) => new File([bytes], name)));
  expect(report.join()).toMatch(/the streets lie from 100 m to 250 m/);
  expect(openPack(pack).header.credits.join()).toMatch(/Heights: NASA.*Heights: The Leafby Survey/);
});

describe('along the streets', () => {
  const noise = (east, south) => 2 * Math.sin(east / 17 + south) + 2 * Math.sin(east / 11 - south / 13);
  const valley = (east) => slope(east) - Math.max(0, 40 - Math.abs(east - 750) / 10);

  test('noise is not a climb', async () => {
    const { city } = await on((east, south) => 20 + noise(east, south), { ABCDEF: 'highway=footway' });
    expect(ripple(city)).toBeLessThan(4);
  });

  test('a path by a river does not ride up and down the bank', async () => {
    const points = pointsOf(`A${'-'.repeat(73)}B\nC${'-'.repeat(73)}D`, 20);
    const bank = (east) => 20 + 3 * Math.sin(east / 50);
    const dry = await on(bank, { AB: 'highway=footway' }, points);
    const wet = await on(bank, { AB: 'highway=footway', CD: 'waterway=river' }, points);
    expect(ripple(wet.city)).toBeLessThan(ripple(dry.city) / 5);
  });

  test('a hill between two junctions keeps its height', async () => {
    const { city } = await on((east) => 20 + 40 * Math.exp(-(((east - 750) / 300) ** 2)), { ABCDEF: ROAD });
    expect([Math.max(...arcHeights(city, 0))]).toEqual(near([60], 1.5));
    expect(arcHeights(city, 0).length).toBeLessThan(25);
  });

  test.each(['bridge=yes', 'tunnel=yes'])('several sections with %s run straight, past any steps', async (tag) => {
    const span = (name) => `${ROAD} ${tag} name=${name}`;
    const ways = { AB: ROAD, BC: span('One'), CD: span('Two'), DE: span('Three'), EF: ROAD, CI: 'highway=steps' };
    const { city, at } = await on(valley, ways);
    expect(at('ABCDEFI')).toEqual(near([...SLOPE, valley(600)], 1));
    expect(city.sections.heights.values).toHaveLength(0);
  });

  test('a tunnel that is cut off by the edge of the map stays level, and a bridge alone stands on its ends', async () => {
    expect((await on(slope, { AB: ROAD, BCD: `${ROAD} tunnel=yes` })).at('BD')).toEqual(near([130, 130], 0.2));
    expect((await on(slope, { BCD: `${ROAD} bridge=yes` })).at('BD')).toEqual(near([130, 190], 0.2));
  });

  test('land below the sea keeps its depth', async () => {
    expect((await on((east) => slope(east) - 300)).at('AF')).toEqual(near([-200, -50], 0.3));
  });
});
