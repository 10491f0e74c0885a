/* Which pixels are marks. */
import type { Grid } from './grid.ts';
import type { Raster } from './raster.ts';

export type Rgb = readonly [red: number, green: number, blue: number];

export interface MarkColours {
  road: Rgb;
  junction: Rgb;
}

export const Mark = { none: 0, road: 1, junction: 2 } as const;
const USUAL_COLOURS: MarkColours = { road: [0, 0, 255], junction: [255, 0, 0] };

/** Colours are judged in cubes of 8 shades a side. */
const CUBES = 32 ** 3;
/** Below this a pen is black or grey, and has no hue to go by. */
const LEAST_CHROMA = 45;

export const hexOf = (colour: Rgb): string => `#${colour.map((part) => part.toString(16).padStart(2, '0')).join('')}`;

export function rgbOf(hex: string): Rgb {
  const part = (at: number): number => parseInt(hex.slice(at, at + 2), 16);
  return [part(1), part(3), part(5)];
}

const colourOfCube = (cube: number): Rgb => [
  ((cube >> 10) << 3) + 4,
  (((cube >> 5) & 31) << 3) + 4,
  ((cube & 31) << 3) + 4,
];
const apart = (a: Rgb, b: Rgb): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const chromaOf = ([red, green, blue]: Rgb): Rgb => {
  const grey = (red + green + blue) / 3;
  return [red - grey, green - grey, blue - grey];
};
const strengthOf = (colour: Rgb): number => Math.hypot(...chromaOf(colour));

function degreesOfHue(a: Rgb, b: Rgb): number {
  const dot = chromaOf(a).reduce((sum, part, i) => sum + part * chromaOf(b)[i], 0);
  return (Math.acos(Math.min(1, dot / (strengthOf(a) * strengthOf(b) || 1))) * 180) / Math.PI;
}

/** What is see-through lies on white paper. */
function cubeAt(data: Raster['data'], at: number): number {
  const alpha = data[at + 3];
  if (alpha === 255) return ((data[at] >> 3) << 10) | ((data[at + 1] >> 3) << 5) | (data[at + 2] >> 3);
  const [share, paper] = [alpha / 255, 255 - alpha];
  return (
    (((data[at] * share + paper) >> 3) << 10) |
    (((data[at + 1] * share + paper) >> 3) << 5) |
    ((data[at + 2] * share + paper) >> 3)
  );
}

/** Nobody's blue is pure blue. This finds the strong blue and red that the picture has most of. */
export function usualColoursIn({ data }: Raster): MarkColours {
  const counts = new Uint32Array(CUBES);
  // A million pixels are plenty to judge by.
  const step = 4 * Math.ceil(data.length / 4e6);
  for (let at = 0; at < data.length; at += step) counts[cubeAt(data, at)]++;
  const present = [...counts.keys()].filter((cube) => counts[cube] > 0);
  const commonest = (ideal: Rgb, withinDegrees: number): Rgb => {
    const like = present.filter((cube) => {
      const colour = colourOfCube(cube);
      return strengthOf(colour) > 85 && degreesOfHue(colour, ideal) < withinDegrees && apart(colour, ideal) < 175;
    });
    // Purity counts for much, so that a pen beats a lake.
    const weight = (cube: number): number => Math.log(counts[cube]) - apart(colourOfCube(cube), ideal) / 25;
    return like.length > 0 ? colourOfCube(like.reduce((a, b) => (weight(b) > weight(a) ? b : a))) : ideal;
  };
  return { road: commonest(USUAL_COLOURS.road, 45), junction: commonest(USUAL_COLOURS.junction, 22) };
}

/** A pixel is a pen's if it has the pen's hue and at least about half its ink. */
function isInk(colour: Rgb, pen: Rgb): boolean {
  if (apart(colour, pen) > Math.max(40, 0.52 * apart(pen, [255, 255, 255]))) return false;
  if (strengthOf(pen) < LEAST_CHROMA) return strengthOf(colour) < LEAST_CHROMA && apart(colour, pen) < 130;
  return strengthOf(colour) > 0.4 * strengthOf(pen) && degreesOfHue(colour, pen) < 24;
}

/** The `Mark` of every `step`th pixel each way, with `margin` blank cells all round. */
export function marksIn(
  { width, height, data }: Raster,
  { road, junction }: MarkColours,
  margin: number,
  step: number,
): Grid {
  const markOfCube = Uint8Array.from({ length: CUBES }, (_, cube) => {
    const colour = colourOfCube(cube);
    const isRoad = apart(colour, road) <= apart(colour, junction);
    return isInk(colour, isRoad ? road : junction) ? (isRoad ? Mark.road : Mark.junction) : Mark.none;
  });
  const [across, down] = [Math.floor(width / step), Math.floor(height / step)];
  const stride = across + 2 * margin;
  const cells = new Uint8Array(stride * (down + 2 * margin));
  for (let y = 0; y < down; y++) {
    const row = (y + margin) * stride + margin;
    for (let x = 0; x < across; x++) cells[row + x] = markOfCube[cubeAt(data, 4 * step * (y * width + x))];
  }
  return { cells, stride };
}

/** The colour under a finger: the strongest nearby, as a tap seldom lands on the middle of a thin line. */
export function colourNear({ width, height, data }: Raster, x: number, y: number, reach: number): Rgb {
  const near: Rgb[] = [];
  for (let row = Math.round(y - reach); row <= y + reach; row++) {
    for (let column = Math.round(x - reach); column <= x + reach; column++) {
      const at = Math.min(height - 1, Math.max(0, row)) * width + Math.min(width - 1, Math.max(0, column));
      near.push(colourOfCube(cubeAt(data, 4 * at)));
    }
  }
  const ink = (colour: Rgb): number => 2 * strengthOf(colour) + apart(colour, [255, 255, 255]);
  return near.toSorted((a, b) => ink(b) - ink(a))[Math.floor(near.length / 12)];
}
