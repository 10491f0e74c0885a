/* Files of heights, made from a function of the metres east and south of a sketch's top left. */
import { zlibSync } from 'fflate';
import { pointAt } from './osm.ts';

const [WEST, NORTH] = pointAt(0, 0);
const DEGREES_PER_METRE = [pointAt(1, 1)[0] - WEST, NORTH - pointAt(1, 1)[1]];
const TYPES = new Map([
  [Uint16Array, 3],
  [Uint32Array, 4],
  [Float64Array, 12],
  [Buffer, 2],
]);

/** One strip. `tags` are typed arrays or text, by their numbers. */
function tiffBytes(tags, strip) {
  const all = Object.entries({ ...tags, 273: Uint32Array.of(0), 279: Uint32Array.of(strip.length) })
    .filter(([, values]) => values !== undefined)
    .map(([tag, values]) => [Number(tag), typeof values === 'string' ? Buffer.from(`${values}\0`) : values]);
  const head = Buffer.alloc(640);
  all.find(([tag]) => tag === 273)[1][0] = head.length;
  head.write('II*\0\x08');
  head.writeUInt16LE(all.length, 8);
  let free = 256;
  all.forEach(([tag, values], i) => {
    const [at, bytes] = [10 + 12 * i, new Uint8Array(values.buffer, values.byteOffset, values.byteLength)];
    head.writeUInt16LE(tag, at);
    head.writeUInt16LE(TYPES.get(values.constructor), at + 2);
    head.writeUInt32LE(values.length, at + 4);
    head.set(bytes, bytes.length <= 4 ? at + 8 : free);
    if (bytes.length <= 4) return;
    head.writeUInt32LE(free, at + 8);
    free += 8 * Math.ceil(bytes.length / 8);
  });
  return Buffer.concat([head, strip]);
}

/** `box` is the left, top, right and bottom points, in metres. `keys` are GeoTIFF's own, by their numbers. */
export function geoTiff(heightAt, { box = [-600, -600, 2400, 1200], metres = 30, keys = {}, tags = {} } = {}) {
  const [left, top, right, bottom] = box;
  const [columns, rows] = [right - left, bottom - top].map((side) => Math.round(side / metres) + 1);
  const heights = Float32Array.from({ length: columns * rows }, (_, i) =>
    heightAt(left + (i % columns) * metres, top + Math.floor(i / columns) * metres),
  );
  const geoKeys = Object.entries({ 1024: 2, 1025: 1, 2048: 4326, ...keys });
  const inset = keys[1025] === 2 ? 0 : metres / 2;
  const shorts = { 256: columns, 257: rows, 258: 32, 259: 8, 262: 1, 277: 1, 278: rows, 339: 3 };
  return tiffBytes(
    {
      ...Object.fromEntries(Object.entries(shorts).map(([tag, value]) => [tag, Uint16Array.of(value)])),
      33550: Float64Array.of(...DEGREES_PER_METRE.map((degrees) => degrees * metres), 0),
      33922: Float64Array.of(0, 0, 0, ...pointAt(left - inset, top - inset), 0),
      34735: Uint16Array.of(1, 1, 0, geoKeys.length, ...geoKeys.flatMap(([key, value]) => [key, 0, 1, value])),
      ...tags,
    },
    zlibSync(new Uint8Array(heights.buffer)),
  );
}

/** Sketches lie in N52W002, along its northern edge. */
export function hgt(heightAt, south = 52) {
  const bytes = Buffer.alloc(2 * 1201 ** 2);
  for (let i = 0; i < 1201 ** 2; i++) {
    const [lon, lat] = [-2 + (i % 1201) / 1200, south + 1 - Math.floor(i / 1201) / 1200];
    const metres = heightAt((lon - WEST) / DEGREES_PER_METRE[0], (NORTH - lat) / DEGREES_PER_METRE[1]);
    bytes.writeInt16BE(Math.max(-32_768, Math.min(8000, Math.round(metres))), 2 * i);
  }
  return bytes;
}
