import { expect, test } from 'vitest';
import { orUnreadable } from '../../src/import/files/encodings.ts';
import { wholeText } from '../../src/import/files/text.ts';
import { file, folder, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { osmXml, pointAt } from '../support/osm.ts';
import { built, timetable } from './journeys.ts';

const files = feed({ A: pointAt(0, 0), B: pointAt(3000, 0) }, '1: A 08:00 B 08:10');
const withName = (bytes) => {
  const [before, after] = files['stops.txt'].split('A,A,');
  return {
    ...files,
    'stops.txt': Buffer.concat([Buffer.from(`${before}A,`), Buffer.from(bytes, 'hex'), Buffer.from(`,${after}`)]),
  };
};

test.each([
  ['windows-1250', 'a3f3649f', 'Łódź'],
  ['windows-1252', '4c9263e980', 'L’cé€'],
  ['cp1251', 'cae8bfe2', 'Київ'],
  ['shift_jis', '938c8b9e', '東京'],
])('a name in %s stops the build, and is read rightly once the encoding is given', async (encoding, bytes, name) => {
  await expect(timetable(withName(bytes))).rejects.toThrow(/^feed\/stops.txt is not UTF-8 text at .*--encoding/);
  for (const { city, problems } of [
    await timetable(withName(bytes), { encoding }),
    await built({ timetables: [file('feed.zip', zipped({ 'inner.zip': zipped(withName(bytes)) }))], encoding }),
  ])
    expect([city.stops.name.at(0), problems]).toEqual([name, []]);
});

test('a byte-order mark or a declaration overrules the encoding that is given', async () => {
  for (const encoding of ['utf8', 'utf16le']) {
    const stops = Buffer.from(`\uFEFF${files['stops.txt'].replace('A,A', 'A,Łódź')}`, encoding);
    const { city } = await timetable({ ...files, 'stops.txt': stops }, { encoding: 'windows-1251' });
    expect(city.stops.name.at(0)).toBe('Łódź');
  }
  const xml = osmXml({ A: pointAt(0, 0), B: pointAt(900, 0) }, { ways: { AB: 'highway=primary name=Café Row' } });
  const { city } = await built({ osm: file('map.osm', xml), encoding: 'windows-1251' });
  expect(city.sections.name.at(0)).toBe('Café Row');
  await expect(orUnreadable(built({ osm: file('map.osm', Buffer.from(xml, 'latin1')) }))).rejects.toThrow(
    /^map.osm is not UTF-8 text at "Caf\uFFFD Row", though it says that it is/,
  );
});

test('an encoding that does not exist, or does not fit, is refused', async () => {
  await expect(timetable(files, { encoding: 'klingon' })).rejects.toThrow('"klingon" is not an encoding');
  await expect(timetable(withName('e9'), { encoding: 'shift_jis' })).rejects.toThrow('is not SHIFT_JIS text');
});

test('UTF-16 with no byte-order mark is read only when it is named', async () => {
  const saved = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, 'utf16le')]);
  await expect(timetable(Object.fromEntries(saved))).rejects.toThrow(/stops.txt .*--encoding/);
  expect((await timetable(Object.fromEntries(saved), { encoding: 'utf-16le' })).city.stops.count).toBe(2);
});

test('fares and optional timetables are not left out for want of an encoding', async () => {
  const fares = Buffer.from('fare_id,price,currency_type\nJournée,2,EUR', 'latin1');
  await expect(timetable({ ...files, 'fare_attributes.txt': fares })).rejects.toThrow('--encoding');
  const timetables = [folder('good', files), { ...folder('old', withName('e9')), isOptional: true }];
  await expect(built({ timetables })).rejects.toThrow(/^old\/stops.txt .*--encoding/);
});

test('a preview shows the words of the part that failed, in the encodings that can read them', async () => {
  const stops = `${files['stops.txt']}${'\n'.repeat(200_000)}C,\xa3\xf3d\x9f Fabryczna,53,-1.1`;
  const { file: name, previews } = await orUnreadable(
    timetable({ ...files, 'stops.txt': Buffer.from(stops, 'latin1') }),
  );
  const words = Object.fromEntries(previews.map((each) => [each.encoding, each.words]));
  expect([name, words['windows-1250'], words['windows-1252'], words['iso-8859-2']]).toEqual([
    'feed/stops.txt',
    ['Łódź Fabryczna'],
    ['£ódŸ Fabryczna'],
    undefined,
  ]);
});

test.each([
  ['utf8', 'utf-8'],
  ['latin1', 'windows-1252'],
  ['utf16le', 'utf-16le'],
])('%s text is the same wherever its bytes are cut', async (saved, encoding) => {
  const start = 'x'.repeat(70_000);
  const bytes = Buffer.from(`${start}é\r\nCafé`, saved);
  for (const cut of [1, ...Array.from({ length: 16 }, (_, i) => bytes.length - i)]) {
    const chunks = () => ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
    expect(await wholeText({ name: '', chunks, encoding })).toBe(`${start}é\nCafé\n`);
  }
});

test('a file that ends inside a character is refused', async () => {
  const chunks = () => ReadableStream.from([Buffer.from('Café').subarray(0, -1)]);
  await expect(wholeText({ name: 'cut.csv', chunks })).rejects.toThrow(/^cut.csv is not UTF-8 text/);
});
