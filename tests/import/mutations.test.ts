/* Damaged files end in a city that can be used, or in one clear sentence. MUTATIONS sets how many of each to try. */
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import crc32 from 'crc-32';
import { expect, test } from 'vitest';
import { InputError } from '../../src/input-error.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { parseRecipe } from '../../src/cli/recipe.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { inputsFrom } from '../../src/import/sort-files.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { bytesOf, file, folder, zipped } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { geoTiff } from '../support/heights.ts';
import { osmXml, pbfBytes, pointsOf } from '../support/osm.ts';
import { seeded } from '../support/random.ts';
import { journey, naptan, profile, range, tag, transXChange } from '../support/transxchange.ts';

const TRIES = Number(process.env.MUTATIONS ?? 40);
const ODD_VALUES = [
  '',
  '0',
  '-1',
  '1e999',
  '4294967295',
  '999:00:00',
  '99991231',
  '9999-12-31',
  'NaN',
  '__proto__',
  '"',
  '<',
  '\0',
  '\n',
];

function mutated(content, random) {
  const bytes = Buffer.from(bytesOf(content));
  const at = random.int(0, bytes.length - 1);
  const end = at + random.int(1, 40);
  const swapWord = () => {
    const words = [...bytes.toString('latin1').matchAll(/(?<![\w</])[\w.:-]+/g)];
    const { index, 0: word } = random.pick(words);
    const other = random.chance(0.5) ? random.pick(ODD_VALUES) : random.pick(words)[0];
    return Buffer.concat([bytes.subarray(0, index), Buffer.from(other), bytes.subarray(index + word.length)]);
  };
  return random.pick([
    () => bytes.fill(bytes[at] ^ (1 << random.int(0, 7)), at, at + 1),
    () => bytes.fill(random.pick([0, 0x7f, 0xff]), at, Math.min(bytes.length, at + random.int(1, 5))),
    () => bytes.subarray(0, at),
    () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]),
    () => Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]),
    ...(typeof content === 'string' ? Array.from({ length: 6 }, () => swapWord) : []),
  ])();
}

function oneMutated(files, random) {
  const name = random.pick(Object.keys(files));
  return { ...files, [name]: mutated(files[name], random) };
}

/** Opens a pack, and asks for every form of journey across it. */
function use(pack) {
  const city = openPack(pack);
  const { point } = city.junctions.count > 0 ? city.junctions : city.stops;
  const [from, to] = [0, point.length - 1].map((row) => ({ name: '', point: point.at(row), stops: [] }));
  advise(city, { from, to, at: Date.parse('2025-03-12T07:30Z') / 1000, bike: true });
}

/** What the importer accepts, the pack reader must accept too. */
async function build(inputs) {
  const pack = writePack(await buildCity(inputs));
  expect(() => openPack(pack)).not.toThrow();
  use(pack);
}

const POINTS = pointsOf('A--B--C\n   D  E', 300);
const MAP = {
  ways: { AB: 'highway=primary maxspeed=30', BC: 'highway=primary oneway=yes', BDEC: 'highway=residential', BCEDB: '' },
  nodes: { A: 'place=town name=Leafby', B: 'highway=traffic_signals', D: 'park_ride=yes' },
  relations: [
    ['from:AB via:B to:BDEC', 'type=restriction restriction=no_right_turn'],
    ['outer:BCEDB', 'type=multipolygon natural=water'],
  ],
};
const FEED = withColumn(
  feed(POINTS, '1: A 08:00 B - E 08:20\n2: B 08:00 D 08:05/08:06 B 08:10', {
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt2,07:00:00,09:00:00,600',
    'calendar_dates.txt': 'service_id,date,exception_type\ndaily,20250421,2',
    'transfers.txt': 'from_stop_id,to_stop_id,transfer_type,min_transfer_time\nB,D,2,120',
    'shapes.txt': `shape_id,shape_pt_lon,shape_pt_lat,shape_pt_sequence\ns,${POINTS.A},1\ns,${POINTS.C},2\ns,${POINTS.E},3`,
  }),
  'trips.txt',
  'shape_id',
  ['s'],
);
const TRANSXCHANGE = transXChange({
  service: profile(
    'MondayToFriday',
    tag('SpecialDaysOperation/DaysOfNonOperation', range('2025-04-01')),
    tag('BankHolidayOperation/DaysOfOperation', '<Christmas/>'),
  ),
  journeys: [
    journey('08:00', tag('Frequency', tag('EndTime', '09:00:00'), tag('Interval/ScheduledFrequency', 'PT10M'))),
    journey('10:00', tag('VehicleJourneyRef', 'at-08:00')),
  ],
});
const STORED = 'tests/formats/town-1';
const TOWN = Object.fromEntries(readdirSync(STORED).map((name) => [name, readFileSync(`${STORED}/${name}`, 'utf8')]));
const PACK = writePack(await buildCity({ town: folder('town', TOWN), timetables: [folder('feed', FEED)] }));
const RECIPE = readFileSync('data/recipes/nottingham.json', 'utf8');
const HILLS = geoTiff((east) => east / 10, { metres: 150 });
const DATED = { mtime: '2025-01-01' };

function repaired(pack) {
  if (pack.length < 24) return pack;
  pack.writeUInt32LE(pack.length, 12);
  pack.writeUInt32LE(crc32.buf(pack.subarray(20)) >>> 0, 16);
  return pack;
}

/** One number of one array, which leaves the rest of the pack in place. */
function withOddNumber(random) {
  const pack = Buffer.from(PACK);
  const words = [Math.ceil((24 + pack.readUInt32LE(20)) / 4), pack.length / 4 - 1];
  pack.writeInt32LE(random.pick([0, 1, 2, 7, 255, 100_000, 2 ** 31 - 1, -1, -(2 ** 31)]), 4 * random.int(...words));
  return pack;
}

const side = (input, text) => (random) =>
  build({ town: folder('town', TOWN), [input]: file('side.csv', mutated(text, random)) });

const READERS = {
  'compressed PBF': (random) => build({ osm: file('map', mutated(pbfBytes(POINTS, MAP), random)) }),
  'uncompressed PBF': (random) =>
    build({ osm: file('map', mutated(pbfBytes(POINTS, { ...MAP, dense: false }), random)) }),
  'OSM XML': (random) => build({ osm: file('map', mutated(osmXml(POINTS, MAP), random)) }),
  gzip: (random) => build({ osm: file('map', mutated(gzipSync(osmXml(POINTS, MAP)), random)) }),
  GTFS: (random) => build({ timetables: [folder('feed', oneMutated(FEED, random))] }),
  'dropped zip': async (random) => build(await inputsFrom([file('feed', mutated(zipped(FEED, DATED), random))])),
  TransXChange: (random) =>
    build({ timetables: [file('7.xml', mutated(TRANSXCHANGE, random))], stops: [file('stops', naptan())] }),
  NaPTAN: (random) =>
    build({ timetables: [file('7.xml', TRANSXCHANGE)], stops: [file('stops', mutated(naptan(), random))] }),
  town: (random) => build({ town: folder('town', oneMutated(TOWN, random)) }),
  'Park & Ride': side('parkAndRide', TOWN['park-and-ride.csv']),
  queues: side('queues', TOWN['queues.csv']),
  emissions: side('emissions', 'line,operator,co2e,nox\n7,,25,0.1'),
  GeoTIFF: (random) =>
    build({ osm: file('map', pbfBytes(POINTS, MAP)), heights: [file('hills', mutated(HILLS, random))] }),
  recipe: (random) => parseRecipe('recipe.json', String(mutated(RECIPE, random))),
  pack: (random) => use(mutated(PACK, random)),
  'pack with its checksum repaired': (random) => use(repaired(mutated(PACK, random))),
  'pack with one odd number': (random) => use(repaired(withOddNumber(random))),
};

test.each(Object.keys(READERS))('damaged %s', async (reader) => {
  const [crashes, refusals] = [[], []];
  for (let seed = 1; seed <= TRIES; seed++) {
    try {
      await READERS[reader](seeded(seed));
    } catch (error) {
      const isClear = error instanceof InputError && /^.+; .+[.?]$/s.test(error.message);
      (isClear ? refusals : crashes).push(`seed ${seed}: ${error.stack.slice(0, 400)}`);
    }
  }
  expect(crashes).toEqual([]);
  expect(refusals).not.toEqual([]);
});
