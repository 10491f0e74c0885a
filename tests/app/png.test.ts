import { inflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { atlasColoursOf, colourTableOf } from '../../src/map/tiles/colour-table.ts';
import { DISPLAYS, PALETTES } from '../../src/map/tiles/palettes.ts';
import { encodePng } from '../../src/map/tiles/png.ts';
import { seeded } from '../support/random.ts';

const rgbOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

function pngOf(pixels, width, table) {
  const data = Uint8ClampedArray.from(pixels.flatMap((rgb) => [...rgb, 255]));
  const rowsAt = (y, count) => data.slice(4 * width * y, 4 * width * (y + count));
  return Buffer.from(encodePng({ width, height: pixels.length / width }, rowsAt, table));
}

function coloursIn(png) {
  const { data, palette } = decode(png, { checkCrc: true });
  return Array.from(data, (index) => palette[index]);
}

test('a PNG decodes to its own pixels, with runs of every length, and with none', () => {
  const random = seeded(1);
  const table = {
    colours: Array.from({ length: 255 }, (_, red) => [red, 9, 255 - red]),
    indexOf: (pixel) => pixel & 255,
  };
  for (const [width, height, longest] of [
    [1, 1, 1],
    [768, 70, 600],
    [512, 64, 12],
    [97, 33, 1],
  ]) {
    const pixels = [];
    while (pixels.length < width * height) {
      // Bytes from 144 up have the longest codes.
      const colour = table.colours[random.int(longest > 1 ? 0 : 144, 254)];
      pixels.push(...Array.from({ length: random.int(1, longest) }, () => colour));
    }
    pixels.length = width * height;
    const png = pngOf(pixels, width, table);
    expect(coloursIn(png).join()).toBe(pixels.join());
    // zlib checks the stream's own sum.
    expect(inflateSync(png.subarray(png.indexOf('IDAT') + 4, -16))).toHaveLength(height * (1 + width));
  }
});

test.each(DISPLAYS)('a %s tile keeps its flat colours exactly, and blends of them to within a sixteenth', (display) => {
  const [random, table] = [seeded(1), colourTableOf(PALETTES[display])];
  const flat = atlasColoursOf(PALETTES[display]).map(rgbOf);
  expect(coloursIn(pngOf(flat, 1, table))).toEqual(flat);

  const blends = Array.from({ length: 2000 }, () => {
    const [a, b, share] = [random.pick(flat), random.pick(flat), random.next()];
    return a.map((level, c) => Math.round(level + share * (b[c] - level)));
  });
  const errors = coloursIn(pngOf(blends, 100, table)).flatMap((rgb, i) =>
    rgb.map((level, c) => Math.abs(level - blends[i][c])),
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(16);
});
