/* The four stages of preparing a map, as pictures: roads, junctions, a colour for each, and the links. */
import { type Pixel, pixelsBetween } from '../../city/mercator.ts';
import type { Rgb } from './colours.ts';
import { neighbours } from './grid.ts';
import { blankRaster, type Raster } from './raster.ts';
import type { Trace } from './trace.ts';

export const STAGES = ['roads', 'junctions', 'colours', 'links'] as const;
export type Stage = (typeof STAGES)[number];

const [BLUE, RED, PALE, INK]: Rgb[] = [[20, 60, 220], [220, 30, 30], [218, 222, 228], [30, 36, 40]]; // prettier-ignore

/** Junctions are numbered first, then sections. A multiplier with no factor of 192 never repeats, and no shade is near white. */
export function idColour(id: number): Rgb {
  const mixed = ((id + 1) * 4_374_433) % 192 ** 3;
  return [mixed % 192, Math.floor(mixed / 192) % 192, Math.floor(mixed / 192 ** 2)].map((part) => part + 24) as [
    number,
    number,
    number,
  ];
}

function* pixelsAlong(path: readonly Pixel[]): Generator<Pixel> {
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1], path[i]];
    const steps = Math.ceil(pixelsBetween(from, to));
    for (let step = 0; step < steps; step++)
      yield [from[0] + ((to[0] - from[0]) * step) / steps, from[1] + ((to[1] - from[1]) * step) / steps];
  }
}

/** A colour as the four bytes of a pixel. */
const packed = (colour: Rgb): number => new Uint32Array(Uint8Array.of(...colour, 255).buffer)[0];

export function stagePicture(traced: Trace, stage: Stage): Raster {
  const { width, height, junctions, sections, strokePixels, roadPixels, junctionPixels } = traced;
  const raster = blankRaster(width, height);
  const paper = packed([255, 255, 255]);
  const pixels = new Uint32Array(raster.data.buffer).fill(paper);
  const fill = (numbers: Int32Array, colour: Rgb): void => {
    const value = packed(colour);
    for (const at of numbers) pixels[at] = value;
  };
  const disc = ([x, y]: Pixel, radius: number, value: number): void => {
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(height, y + radius); row++) {
      const half = Math.sqrt(Math.max(0, radius ** 2 - (row + 0.5 - y) ** 2));
      pixels.fill(
        value,
        row * width + Math.max(0, Math.round(x - half)),
        row * width + Math.min(width, Math.round(x + half)),
      );
    }
  };

  const isMarks = stage === 'roads' || stage === 'junctions';
  fill(roadPixels, isMarks ? BLUE : PALE);
  fill(junctionPixels, stage === 'roads' ? BLUE : isMarks ? RED : PALE);
  if (stage === 'links') {
    const ink = packed(INK);
    for (const { path } of sections)
      for (const pixel of pixelsAlong(path)) disc(pixel, Math.max(1, strokePixels / 5), ink);
    for (const { at, radius } of junctions) {
      disc(at, Math.max(0.8 * radius, strokePixels), ink);
      disc(at, Math.max(0.5 * radius, 0.6 * strokePixels), radius > 0 ? packed(RED) : paper);
    }
  }
  if (stage === 'colours') {
    // Each section's colour spreads from its centre line to the edges of the stroke.
    const spreading: number[] = [];
    sections.forEach(({ path }, i) => {
      const value = packed(idColour(junctions.length + i));
      for (const [x, y] of pixelsAlong(path)) {
        spreading.push(Math.floor(y) * width + Math.floor(x));
        pixels[spreading.at(-1)!] = value;
      }
    });
    const [steps, unclaimed] = [neighbours(width), packed(PALE)];
    for (const at of spreading) {
      for (const step of steps) {
        if (pixels[at + step] !== unclaimed) continue;
        pixels[at + step] = pixels[at];
        spreading.push(at + step);
      }
    }
    junctions.forEach(({ at, radius }, i) => disc(at, Math.max(radius + 1, strokePixels), packed(idColour(i))));
  }
  return raster;
}
