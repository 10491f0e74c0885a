import { inflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { encodePng } from '../../src/map/tiles/png.ts';
import { seeded } from '../support/random.ts';

test('a PNG decodes to its own pixels, with runs of every length, and with none', () => {
  const random = seeded(1);
  for (const [width, height, longest] of [
    [1, 1, 1],
    [768, 40, 300],
    [512, 64, 12],
    [97, 33, 1],
  ]) {
    const pixels = [];
    while (pixels.length < width * height) {
      // Bytes from 144 up have the longest codes.
      const colour = [0, 1, 2].map(() => random.int(longest > 1 ? 0 : 144, 255));
      pixels.push(...Array.from({ length: random.int(1, longest) }, () => colour));
    }
    pixels.length = width * height;
    const png = Buffer.from(
      encodePng({ width, height, data: Uint8ClampedArray.from(pixels.flatMap((rgb) => [...rgb, 255])) }),
    );
    const image = decode(png, { checkCrc: true });
    expect([image.width, image.height, image.channels]).toEqual([width, height, 3]);
    expect(Buffer.from(image.data).equals(Buffer.from(pixels.flat()))).toBe(true);
    // zlib checks the stream's own sum.
    expect(inflateSync(png.subarray(41, -16))).toHaveLength(height * (1 + 3 * width));
  }
});
