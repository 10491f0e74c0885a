/* A tile holds only its palette's colours and, along edges, blends of them. 255 colours stand for all of those. */
import { derived } from '../../city/city.ts';
import type { Palette } from './palettes.ts';

type Rgb = readonly number[];

/** One index is kept back, to mean that a cell has not been looked up. */
const MOST_COLOURS = 255;
const BLENDS = [1, 2, 3, 4, 5, 6, 7].map((eighths) => eighths / 8);

const gapBetween = (a: Rgb, b: Rgb): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
const rgbOf = (pixel: number): Rgb => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
/** The top six bits of red and of blue, and seven of green. */
const cellOf = (pixel: number): number => ((pixel >> 2) & 0x3f) | ((pixel >> 3) & 0x1fc0) | ((pixel >> 5) & 0x7e000);

/** Adds blends of the flat colours, each time the one that is furthest from any so far (Gonzalez, 1985). */
function withBlends(flat: readonly Rgb[]): Rgb[] {
  const blends = flat.flatMap((a, i) =>
    flat
      .slice(0, i)
      .flatMap((b) => BLENDS.map((share) => a.map((level, c) => Math.round(level + share * (b[c] - level))))),
  );
  const colours = [...flat];
  const gaps = new Float64Array(blends.length).fill(Infinity);
  for (let counted = 0; blends.length > 0 && colours.length < MOST_COLOURS; counted++) {
    let furthest = 0;
    for (let i = 0; i < blends.length; i++) {
      gaps[i] = Math.min(gaps[i], gapBetween(blends[i], colours[counted]));
      if (gaps[i] > gaps[furthest]) furthest = i;
    }
    if (counted === colours.length - 1) colours.push(blends[furthest]);
  }
  return colours;
}

export class ColourTable {
  readonly colours: readonly Rgb[];
  /** By cell: one more than the index of its nearest colour. */
  private readonly nearest = new Uint8Array(2 ** 19);

  /** These, as #rrggbb, are kept exactly. */
  constructor(flat: readonly string[]) {
    const pixels = [...new Set(flat)].map((hex) => parseInt(hex.slice(5) + hex.slice(3, 5) + hex.slice(1, 3), 16));
    this.colours = withBlends(pixels.map(rgbOf));
    pixels.forEach((pixel, index) => (this.nearest[cellOf(pixel)] = index + 1));
  }

  /** Of a little-endian RGBA pixel. */
  indexOf(pixel: number): number {
    return (this.nearest[cellOf(pixel)] ||= this.lookUp(pixel) + 1) - 1;
  }

  private lookUp(pixel: number): number {
    const { colours } = this;
    const middle = rgbOf((pixel & 0xfcfefc) | 0x020102);
    let [best, least] = [0, Infinity];
    for (let index = 0; index < colours.length; index++) {
      const gap = gapBetween(colours[index], middle);
      if (gap < least) [best, least] = [index, gap];
    }
    return best;
  }
}

export const atlasColoursOf = ({ land, buildings, landscape, shore, roads }: Palette): string[] =>
  [land, ...buildings, ...Object.values(landscape), shore, ...roads.flat()].filter(Boolean);

export const colourTableOf = derived((palette: Palette) => new ColourTable(atlasColoursOf(palette)));
