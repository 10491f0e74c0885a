import { expect, test } from 'vitest';
import { boundsOf, contains, widen } from '../../src/city/geometry.ts';
import { writePack } from '../../src/city/pack.ts';
import { findPlace } from '../../src/places/place.ts';
import { rowsOf } from '../../src/city/table.ts';
import { file, folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { osmFile, pbfBytes, pointsOf } from '../support/osm.ts';
import { built, journey, streets } from './journeys.ts';

const POINTS = pointsOf(`
  A----B----C----D----E
    p   F-------G
        |  J-K  |   q
        |  L    |   r
        H-------I`);
const HIGH_STREET = { ABCDE: 'highway=primary name=High Street ref=A60;A61' };
const mapOf = ({ ways, ...rest }, inputs) => streets(POINTS, { ways: { ...HIGH_STREET, ...ways }, ...rest }, inputs);
const landscapeOf = ({ landscape }) =>
  rowsOf(landscape).map(
    (row) => `${landscape.hole[row] ? 'hole in ' : ''}${landscape.kind.at(row)} of ${landscape.path.at(row).length}`,
  );

test('streets, places and outlines can be asked for by name', async () => {
  const { city } = await mapOf({
    nodes: { p: 'place=suburb name=Süd End', J: 'amenity=hospital name=The General' },
    ways: { FGIHF: 'amenity=hospital name=The General' },
  });
  expect(rowsOf(city.places).map((row) => `${city.places.kind.at(row)} ${city.places.name.at(row)}`)).toEqual([
    'suburb Süd End',
    'hospital The General',
  ]);
  expect(findPlace(city, 'high st').point[1]).toBe(53);
  const drive = journey(city, 'Sud End', POINTS.E, { form: 'car' }).legs.find(({ mode }) => mode === 'car');
  expect(JSON.stringify(drive.steps)).toContain('High Street (A60)');
});

test('a multipolygon is joined from ways in any order and direction, and keeps its island', async () => {
  const { city } = await mapOf({
    ways: { FG: '', HIG: '', FH: '', JKLJ: '' },
    relations: [['outer:FG inner:JKLJ outer:FH outer:HIG', 'type=multipolygon natural=water']],
  });
  expect(landscapeOf(city)).toEqual(['water of 5', 'hole in water of 4']);
});

test('parks, rivers and railways are drawn, but not buildings, culverts or sidings', async () => {
  const { city } = await mapOf({
    ways: {
      FGIHF: 'leisure=park',
      JKLJ: 'building=yes',
      pq: 'waterway=river',
      pr: 'waterway=stream tunnel=culvert',
      HI: 'railway=rail',
      FG: 'railway=rail service=siding',
    },
  });
  expect(landscapeOf(city)).toEqual(['park of 5', 'river of 2', 'railway of 2']);
});

test('a Park & Ride mapped twice is one site, and private or ordinary car parks are none', async () => {
  const { city } = await mapOf({
    nodes: {
      q: 'amenity=parking park_ride=yes capacity=250',
      r: 'amenity=parking park_ride=tram name=Eastfield',
      p: 'amenity=parking park_ride=no',
    },
    ways: { FGIHF: 'amenity=parking park_ride=yes access=private' },
  });
  expect([city.sites.count, city.sites.name.at(0), city.sites.capacity[0]]).toEqual([1, 'Eastfield', 250]);
});

test('a car park that touches no street is linked by proximity, and one out of reach is reported', async () => {
  const points = pointsOf(`
    A---------B-----------------------------C
              p
    .
    .
    .
    .
                          q`);
  const { city, problems } = await streets(
    points,
    { ways: { ABC: 'highway=primary' }, nodes: { p: 'park_ride=yes name=Near', q: 'park_ride=yes name=Far' } },
    { timetables: [folder('feed', feed({ B: points.B, C: points.C }, '1: B 08:15 C 08:20'))] },
  );
  const { site, legs } = journey(city, points.A, points.C, { form: 'car-transit' });
  expect([site.name, ...legs.map(({ mode }) => mode)]).toEqual(['Near Park & Ride', 'car', 'walk', 'bus']);
  expect(problems).toEqual(['Far Park & Ride cannot be used: it has no road within 400 m.']);
});

test('bounds keep what is inside them, with roads running on to the next node', async () => {
  const bounds = widen(boundsOf([POINTS.A, POINTS.B]), 150);
  const { city } = await mapOf(
    { nodes: { p: 'place=village name=In', q: 'place=town name=Out' }, ways: { qr: 'waterway=river' } },
    { bounds },
  );
  expect([city.header.name, city.header.bounds, city.places.count, city.landscape.count]).toEqual(['In', bounds, 1, 0]);
  expect(city.sections.metres[0]).toBeCloseTo(1000, -1);
  await expect(mapOf({}, { bounds: [10, 10, 11, 11] })).rejects.toThrow(/no streets within the bounds/);
});

test('a way is not joined across a node that was cut out of the extract', async () => {
  const { city } = await streets(POINTS, { ways: { ABzDE: 'highway=primary' } });
  expect(Array.from(city.sections.metres, Math.round)).toEqual([500, 500]);
});

test('a map with no town is named after the address that covers most of it, and has its own time zone', async () => {
  const nodes = {
    p: 'addr:city=Wide',
    H: 'is_in:city=Wide',
    E: 'addr:city=Wide',
    q: 'addr:city=Keen',
    r: 'addr:city=Keen',
    J: 'place=village name=Tiny',
  };
  const { header } = (await mapOf({ nodes })).city;
  expect([header.name, header.timeZone, contains(header.bounds, POINTS.E)]).toEqual(['Wide', 'Europe/London', true]);
  expect((await mapOf({ nodes: { ...nodes, K: 'place=town name=Leafby' } })).city.header.name).toBe('Leafby');
  expect((await mapOf({ nodes }, { name: 'Mine' })).city.header.name).toBe('Mine');
});

test('plain uncompressed nodes give the same bytes as dense compressed ones, whatever the file is called', async () => {
  const elements = { ways: HIGH_STREET, nodes: { C: 'highway=traffic_signals', p: 'place=town name=Leafby' } };
  const plain = await built({ osm: file('other.pbf', pbfBytes(POINTS, { ...elements, dense: false })) });
  expect(writePack(plain.city)).toEqual(writePack((await built({ osm: osmFile(POINTS, elements) })).city));
});

test('a PBF file with a wrong checksum, or one that holds history, is refused', async () => {
  const bytes = pbfBytes(POINTS, { ways: HIGH_STREET });
  bytes[bytes.length - 1] ^= 1;
  await expect(built({ osm: file('map.pbf', bytes) })).rejects.toThrow(/^map.pbf cannot be read/);
  await expect(mapOf({ features: ['HistoricalInformation'] })).rejects.toThrow(/needs HistoricalInformation/);
});
