import crc32 from 'crc-32';
import { expect, test } from 'vitest';
import { InputError } from '../../src/input-error.ts';
import { openPack, PACK_VERSION, packId, writePack } from '../../src/city/pack.ts';
import { ask, town } from '../support/town.ts';

const TOWN = `
  at Home 0 0  Mühle 3 0  Centre 9 1
  road Home Mühle Centre: road=Große_Straße
  site Mühle
  queue Mühle: hour=8 metres=200
  tram 1:  Mühle 08:15  Centre 08:25`;
const city = await town(TOWN);
const pack = writePack(city);

/** The same arrays under edited contents, with a good checksum. */
function withContents(edit) {
  const aligned = (bytes) => Math.ceil(bytes / 8) * 8;
  const end = 24 + Buffer.from(pack).readUInt32LE(20);
  const contents = JSON.parse(new TextDecoder().decode(pack.subarray(24, end)));
  edit(contents);
  const json = Buffer.from(JSON.stringify(contents));
  const bytes = Buffer.concat([
    pack.subarray(0, 24),
    json,
    Buffer.alloc(aligned(json.length) - json.length),
    pack.subarray(aligned(end)),
  ]);
  bytes.writeUInt32LE(bytes.length, 12);
  bytes.writeUInt32LE(json.length, 20);
  bytes.writeInt32LE(crc32.buf(bytes.subarray(20)), 16);
  return bytes;
}

test('a city comes back from its pack with the same bytes and the same advice', () => {
  const opened = openPack(pack);
  expect(writePack(opened)).toEqual(pack);
  const advice = ask(opened, 'Home', 'Centre', '08:00');
  expect(advice.journeys.map(({ form }) => form)).toContain('car-transit');
  expect(advice).toEqual(ask(city, 'Home', 'Centre', '08:00'));
});

test('the same inputs give the same bytes, and other inputs another id', async () => {
  expect(writePack(await town(TOWN))).toEqual(pack);
  expect(packId(writePack(await town(TOWN.replace('08:25', '08:26'))))).not.toBe(packId(pack));
});

test('arrays are used in place, unless the bytes are not aligned', () => {
  expect(openPack(pack).sections.metres.buffer).toBe(pack.buffer);
  expect(writePack(openPack(new Uint8Array([0, ...pack]).subarray(1)))).toEqual(pack);
});

test('arrays that this version does not know are skipped', () => {
  const later = withContents(({ arrays }) =>
    Object.assign(arrays, { 'fares.pence': ['f64', 0, 1], 'stops.shelter': ['u8', 0, 2] }),
  );
  expect(writePack(openPack(later))).toEqual(pack);
});

test.each([
  ['nothing in it', new Uint8Array(), 'x.city is damaged (it is empty); download or build it again.'],
  ['a web page in it', new TextEncoder().encode('<!doctype html>'), 'x.city is not a Wayleaf city pack'],
  ['a newer format', pack.with(8, PACK_VERSION + 1), 'update Wayleaf to open it'],
  ['a missing array', withContents(({ arrays }) => delete arrays['sections.metres']), 'sections.metres is missing'],
  [
    'an array that overruns',
    withContents(({ arrays }) => (arrays['sections.to'][2] = 1e6)),
    'sections.to is cut short',
  ],
  ['uneven columns', withContents(({ arrays }) => arrays['sections.to'][2]--), 'sections has uneven columns'],
])('a file with %s is refused in plain words', (_, bytes, message) => {
  expect(() => openPack(bytes, 'x.city')).toThrow(message);
});

test('a pack that is cut short anywhere, or has any byte changed, is refused', () => {
  for (let at = 1; at < pack.length; at += at < 32 ? 1 : 13) {
    expect(() => openPack(pack.subarray(0, at))).toThrow('cut short');
    expect(() => openPack(pack.with(at, pack[at] ^ 1))).toThrow(InputError);
  }
});
