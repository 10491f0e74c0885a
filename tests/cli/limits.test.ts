import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { commandIn, faultsIn } from '../support/command.ts';
import { scratch, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { block, message } from '../support/osm.ts';
import { journey, naptan, STOPS, tag, transXChange } from '../support/transxchange.ts';

const FEED = feed(STOPS, '1: A 08:00 B 08:10\n2: A 09:00 B 09:10');
const feedWith = (files) => zipped({ ...FEED, ...files }, { level: 0 });

/** A zip whose directory says that each of its files is this big. */
function claiming(bytes, files) {
  const zip = Buffer.from(feedWith(files));
  for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 4))
    zip.writeUInt32LE(bytes, at + 24);
  return zip;
}

/** A long table in which the download has turned one letter into a quotation mark. */
function damaged() {
  const zip = Buffer.from(feedWith({ 'stops.txt': `${FEED['stops.txt']}\nZebra${'\n'.repeat(3e6)}` }));
  zip.write('"', zip.indexOf('Zebra'));
  return zip;
}

/** Its first deflated file begins with a kind of block that does not exist. */
function undeflatable() {
  const zip = Buffer.from(zipped(FEED));
  zip[30 + zip.readUInt16LE(26) + zip.readUInt16LE(28)] = 0xff;
  return zip;
}

const everySecond = tag('Frequency', tag('EndTime', '23:59:00'), tag('Interval/ScheduledFrequency', 'PT1S'));
const endlessIds = Uint8Array.of(0x12, 6, 0x0a, 0xff, 0xff, 0xff, 0xff, 0x07);

const CASES = {
  'huge.zip': ['timetable', claiming(4e9), /unzips to more than 20 GB/],
  'dense.zip': ['timetable', claiming(1e9), /more than 250 times its size/],
  'lying.zip': ['timetable', claiming(10), /cannot be unzipped/],
  'damaged.zip': ['timetable', damaged(), /stops.txt cannot be unzipped .*download it again/],
  'undeflatable.zip': ['timetable', undeflatable(), /cannot be unzipped .*download it again/],
  'nested.zip': [
    'timetable',
    [1, 2, 3, 4].reduce((inner) => zipped({ 'in.zip': inner }), feedWith({})),
    /more than 3 zips within zips/,
  ],
  'row.zip': [
    'timetable',
    feedWith({ 'stops.txt': `${FEED['stops.txt']}\n${'x '.repeat(2e6)}` }),
    /line 6: the row is longer than 1,000,000/,
  ],
  'rubbish.zip': [
    'timetable',
    feedWith({ 'stops.txt': `stop_id,stop_lat,stop_lon\n${'x\n'.repeat(2e5)}` }),
    /no usable row among its first/,
  ],
  'calls.zip': [
    'timetable',
    feedWith({ 'stop_times.txt': `trip_id,stop_id,stop_sequence\n${'t1,A,1\n'.repeat(6000)}` }),
    /more than 5,000 calls in one trip/,
  ],
  'headways.zip': [
    'timetable',
    feedWith({ 'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt1,0:00,999:00,1\nt2,0:00,999:00,1' }),
    /more than 5,000,000 trips/,
  ],
  'frequent.xml': [
    'timetable',
    transXChange({
      journeys: Array.from({ length: 70 }, (_, i) =>
        journey('00:00', everySecond.replace('59:00', `${10 + (i % 50)}:${10 + (i >> 1)}`)),
      ),
    }),
    /more than 5,000,000 trips/,
  ],
  'deep.xml': ['timetable', `<TransXChange>${'<a>'.repeat(1e5)}`, /more than 64 levels of XML/],
  'wide.xml': [
    'timetable',
    `<TransXChange><Service>${'<a/>'.repeat(6e5)}`,
    /more than 500,000 elements in the Service/,
  ],
  'entities.xml': [
    'timetable',
    '<!DOCTYPE t [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><TransXChange>&b;</TransXChange>',
    /undefined entity/,
  ],
  'text.osm': ['osm', `<osm>${'x'.repeat(2e6)}</osm>`, /more than 1,000,000 characters/],
  'dense.osm.gz': [
    'osm',
    Buffer.concat([gzipSync('<osm>'), ...Array(1000).fill(gzipSync(Buffer.alloc(1e6, ' ')))]),
    /more than 250 times its size/,
  ],
  'endless.osm.pbf': [
    'osm',
    Buffer.concat([
      block('OSMHeader', Uint8Array.of(0x22, 10, ...Buffer.from('DenseNodes'))),
      block(
        'OSMData',
        message((pbf) => pbf.writeBytesField(2, endlessIds)),
      ),
    ]),
    /a block is damaged/,
  ],
};

const root = scratch({
  'stops.csv': naptan(),
  ...Object.fromEntries(Object.entries(CASES).map(([name, [, content]]) => [name, content])),
});

test.concurrent.each(Object.keys(CASES))('%s is refused by name in a 256 MB heap', async (name) => {
  const [flag, , cause] = CASES[name];
  const { status, stderr } = await commandIn(root, ['--max-old-space-size=256'])(
    `build --${flag} ${name} --stops stops.csv --out ${name}.city`,
  );
  expect([status, faultsIn(stderr), existsSync(join(root, `${name}.city`))]).toEqual([
    1,
    [expect.stringMatching(cause)],
    false,
  ]);
  expect(faultsIn(stderr)[0]).toMatch(new RegExp(`^${name}.*; .+\\.$`));
});
