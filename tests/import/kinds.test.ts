import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { writePack } from '../../src/city/pack.ts';
import { inputsFrom } from '../../src/import/sort-files.ts';
import { bytesOf, file, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { geoTiff } from '../support/heights.ts';
import { osmXml, pbfBytes, pointsOf } from '../support/osm.ts';
import { naptan, transXChange } from '../support/transxchange.ts';
import { built } from './journeys.ts';

const POINTS = pointsOf('A--B--C   xy\n   D', 200);
const MAP = {
  ways: {
    AB: 'highway=primary name=Rue & Café',
    BC: 'highway=primary',
    BD: 'highway=residential',
    xy: 'highway=residential name=Lost Lane',
  },
  nodes: { A: 'place=town name=Leafby', B: 'highway=traffic_signals' },
  relations: [['from:AB via:B to:BD', 'type=restriction restriction=no_right_turn']],
};
const [PBF, XML] = [pbfBytes(POINTS, MAP), osmXml(POINTS, MAP)];
const FEED = feed({ A: POINTS.A, C: POINTS.C }, '1: A 08:10 C 08:20');
const filesOf = (files, path = '') => Object.entries(files).map(([name, content]) => file(path + name, content));
const mapOf = (content) => built({ osm: file('map', content) });

describe('OpenStreetMap XML', () => {
  const deleted =
    '<way id="-1" action="delete"><nd ref="8589934657"/><nd ref="8589934660"/><tag k="highway" v="primary"/></way>';
  test.each([
    ['plain', XML],
    ['gzipped', gzipSync(XML)],
    ['in UTF-16', Buffer.from(`\uFEFF${XML}`, 'utf16le')],
    ['with a way deleted in an editor', XML.replace('</osm>', `${deleted}</osm>`)],
  ])('%s, it gives the same bytes as PBF', async (_, content) => {
    const { city } = await mapOf(content);
    expect([city.bannedTurns.count, writePack(city)]).toEqual([1, writePack((await mapOf(PBF)).city)]);
  });

  test('a bad node is skipped with its line', async () => {
    const { problems } = await mapOf(XML.replace('<node', '<node id="1" lat="north" lon="0"/>\n<node'));
    expect(problems).toEqual(['Skipped 1 in map: the lat of a node is not a number (line 3: "north").']);
  });

  test.each([
    [XML.slice(0, -40), /^map is cut short/],
    [gzipSync(XML.slice(0, -40)), /^map is cut short/],
    [gzipSync(XML).subarray(0, -10), /^map is gzipped, but is cut short/],
    [XML.replace('</way>', '</node>'), /^map, line 9: the XML is broken/],
    [XML.replace('</osm>', '<remark>runtime error: Query timed out</remark></osm>'), /server gave up/],
    ['<!DOCTYPE html><title>Sign in</title>', /is a web page/],
    [transXChange(), /is a TransXChange timetable/],
  ])('a broken or wrong file is refused (%#)', async (content, cause) => {
    await expect(mapOf(content)).rejects.toThrow(cause);
  });
});

test('the report names what was read, its dates, stops off the map and streets that are cut off', async () => {
  const far = feed({ A: POINTS.A, Moor: [-1.1, 53.1] }, '1: A 08:10 Moor 08:20');
  const { lines } = await built({ osm: file('map', PBF), timetables: [file('feed.zip', zipped(far))] });
  expect(lines).toEqual(
    expect.arrayContaining([
      'feed.zip: 2 stops, 1 trip, 2 stop times.',
      'Leaf Buses: 1 line, 1 trip, from 1 January 2025 to 31 December 2025.',
      '2 stops, 1 of them off the map (Moor).',
      '0.2 km of road is cut off from the rest, so no drive starts or ends on it (Lost Lane).',
    ]),
  );
});

describe('a heap of files', () => {
  const namesIn = (inputs) =>
    Object.fromEntries(
      Object.entries(inputs).map(([role, input]) => [
        role,
        [input]
          .flat()
          .map(({ name }) => name)
          .join(),
      ]),
    );

  test('is sorted by content, whatever the names, and builds', async () => {
    const inputs = await inputsFrom([
      ...filesOf({
        'a.zip': gzipSync(XML),
        b: zipped(FEED),
        'c.txt': transXChange(),
        'd.csv': naptan(),
        'e.csv': 'Sites\nName;Latitude;Longitude\nMill;53;-1,2',
        'f.csv': 'lat,lon,metres\n53,-1.2,40',
        'g.csv': 'line,co2e\n1,20',
        'h.csv': 'kind,price\nsingle,2',
        '.DS_Store': 'junk',
      }),
      file(
        'i.txt',
        geoTiff(() => 10),
      ),
      ...filesOf({ ...FEED, 'read me.txt': 'Thank you' }, 'drop/gtfs/'),
    ]);
    expect(namesIn(inputs)).toEqual({
      osm: 'a.zip',
      heights: 'i.txt',
      timetables: 'b,c.txt,drop/gtfs',
      stops: 'd.csv',
      parkAndRide: 'e.csv',
      queues: 'f.csv',
      emissions: 'g.csv',
      prices: 'h.csv',
    });
    const { city } = await built(inputs);
    // The two copies of one feed run once.
    expect([city.header.name, city.header.feeds.length, city.sites.count]).toEqual(['Leafby', 2, 1]);
  });

  test("keeps a town's picture with its tables", async () => {
    const { town } = await inputsFrom(
      filesOf({ 'town.csv': 'key,value', 'picture.png': Uint8Array.of(0x89, 0x50, 0x4e, 0x47) }),
    );
    expect([...town.files.keys()]).toEqual(['picture.png', 'town.csv']);
  });

  test("may be a town's tables, loose or zipped", async () => {
    const stored = 'tests/formats/town-1';
    const town = Object.fromEntries(readdirSync(stored).map((name) => [name, readFileSync(`${stored}/${name}`)]));
    const [loose, packed] = await Promise.all(
      [filesOf(town), [file('town.zip', zipped(town))]].map(async (heap) => (await built(await inputsFrom(heap))).city),
    );
    expect([loose.sites.count > 0, writePack(loose)]).toEqual([true, writePack(packed)]);
  });

  test.each([
    [
      { 'photo.png': bytesOf('\x89PNG\r\n\x1a\n\0\0\0\rIHDR') },
      /^photo.png is a kind of file that Wayleaf does not read; give /,
    ],
    [{ 'list.csv': 'eggs,milk' }, /^list.csv is not a table that Wayleaf knows/],
    [{ 'sites.xlsx': zipped({ 'xl/workbook.xml': '' }) }, /^sites.xlsx is a spreadsheet's own file; save it as CSV/],
    [{ 'photos.zip': zipped({ 'a.txt': 'Holiday' }) }, /^photos.zip has no stop_times.txt and no TransXChange/],
    [{ nothing: '' }, /^nothing is empty/],
    [{ a: 'line,co2e\n1,20', b: 'line,co2e\n1,30' }, /^a and b are both tables of emission factors/],
  ])('is refused for a file that fits nowhere (%#)', async (files, cause) => {
    await expect(inputsFrom(filesOf(files))).rejects.toThrow(cause);
  });
});
