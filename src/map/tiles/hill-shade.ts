/* Hills, lit from the north-west. The shade is worked out at points that are fixed to the world, so tiles meet exactly. */
import { type City, derived } from '../../city/city.ts';
import { centreOf, eastScale, METRES_PER_DEGREE, overlap } from '../../city/geometry.ts';
import { type Relief, reliefOf } from '../../city/relief.ts';
import { once } from '../../once.ts';
import type { Pen } from './lines.ts';
import type { Palette } from './palettes.ts';
import { boundsOfView, pixelOf, pointAt, type View } from './view.ts';

/** The slope that is shaded three quarters as deeply as can be. It is steeper in a city of steep hills. */
const TELLING_SLOPE = 0.1;
/** A slope is a little darker than the flat whichever way it faces, or one that lay along the light would not show. */
const STEEPNESS_SHARE = 0.3;
/** The shade fades out over this share of the grid, at each edge. */
const FADE_SHARE = 0.06;
const WIDEST_STEP_PIXELS = 8;

interface Shades extends Omit<Relief, 'metres'> {
  /** From -1 in deepest shadow to 1 in fullest light. */
  light: Float32Array;
}

function fadeAt(index: number, count: number): number {
  const inside = Math.min(1, Math.max(0, Math.min(index, count - 1 - index) - 1) / (FADE_SHARE * count));
  return inside * inside * (3 - 2 * inside);
}

const shadesOf = derived((city: City): Shades | undefined => {
  const relief = reliefOf(city);
  if (!relief) return undefined;
  const { box, columns, rows, metres } = relief;
  const across = ((box[2] - box[0]) / (columns - 1)) * METRES_PER_DEGREE * eastScale(centreOf(box)[1]);
  const down = ((box[3] - box[1]) / (rows - 1)) * METRES_PER_DEGREE;
  const light = new Float32Array(metres.length);
  let squares = 0;
  for (let i = columns; i < metres.length - columns; i++) {
    if (i % columns === 0 || i % columns === columns - 1) continue;
    const east = (metres[i + 1] - metres[i - 1]) / (2 * across);
    const south = (metres[i + columns] - metres[i - columns]) / (2 * down);
    light[i] = (east + south) * Math.SQRT1_2 - STEEPNESS_SHARE * Math.sqrt(east * east + south * south);
    squares += light[i] ** 2;
  }
  const telling = Math.max(TELLING_SLOPE, 1.6 * Math.sqrt(squares / light.length));
  for (let i = 0; i < light.length; i++)
    light[i] = Math.tanh(light[i] / telling) * fadeAt(i % columns, columns) * fadeAt(Math.floor(i / columns), rows);
  return { box, columns, rows, light };
});

/** The four points of the grid round each position, and their weights in a cubic B-spline, which shows no cells. */
function splineOver(positions: number[], count: number): { points: Int32Array; weights: Float32Array } {
  const [points, weights] = [new Int32Array(4 * positions.length), new Float32Array(4 * positions.length)];
  positions.forEach((position, n) => {
    for (let k = 0; k < 4; k++) {
      const point = Math.floor(position) - 1 + k;
      const gap = Math.abs(position - point);
      points[4 * n + k] = Math.min(count - 1, Math.max(0, point));
      weights[4 * n + k] = gap < 1 ? 2 / 3 - gap * gap * (1 - gap / 2) : (2 - gap) ** 3 / 6;
    }
  });
  return { points, weights };
}

function shadedImage(
  { box, columns, rows, light }: Shades,
  lons: number[],
  lats: number[],
  hills: Palette['hills'],
): ImageData {
  const [west, south, east, north] = box;
  const across = splineOver(
    lons.map((lon) => ((lon - west) / (east - west)) * (columns - 1)),
    columns,
  );
  const down = splineOver(
    lats.map((lat) => ((north - lat) / (north - south)) * (rows - 1)),
    rows,
  );
  const image = new ImageData(lons.length, lats.length);
  const { data } = image;
  const line = new Float32Array(columns);
  for (let y = 0, at = 0; y < lats.length; y++) {
    line.fill(0);
    for (let k = 4 * y; k < 4 * y + 4; k++) {
      for (let column = across.points[0]; column <= across.points[4 * lons.length - 1]; column++)
        line[column] += down.weights[k] * light[down.points[k] * columns + column];
    }
    for (let x = 0; x < lons.length; x++, at += 4) {
      let shade = 0;
      for (let k = 4 * x; k < 4 * x + 4; k++) shade += across.weights[k] * line[across.points[k]];
      const tint = shade < 0 ? hills.shadow : hills.light;
      for (let channel = 0; channel < 3; channel++) data[at + channel] = tint[channel];
      data[at + 3] = 255 * tint[3] * Math.abs(shade);
    }
  }
  return image;
}

const scratch = once(() => new OffscreenCanvas(1, 1));

export function paintHills(pen: Pen, city: City, view: View, { hills }: Palette): void {
  const shades = shadesOf(city);
  if (!shades || !overlap(shades.box, boundsOfView(view, 0))) return;
  const [west, south, east] = shades.box;
  const cellPixels = (pixelOf(view, [east, south])[0] - pixelOf(view, [west, south])[0]) / (shades.columns - 1);
  const step = Math.min(WIDEST_STEP_PIXELS, 2 ** Math.max(1, Math.floor(Math.log2(cellPixels / 2))));
  // One more all round, for the canvas to blend towards.
  const [xs, ys] = [
    [view.left, view.width],
    [view.top, view.height],
  ].map(([start, length]) =>
    Array.from({ length: Math.ceil(length / step) + 3 }, (_, n) => (Math.floor(start / step) + n - 0.5) * step - start),
  );
  const [lons, lats] = [xs.map((x) => pointAt(view, x, 0)[0]), ys.map((y) => pointAt(view, 0, y)[1])];
  const canvas = Object.assign(scratch(), { width: xs.length, height: ys.length });
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(shadedImage(shades, lons, lats, hills), 0, 0);
  // Close to, a hillside fills the screen and would only look like a stain.
  pen.globalAlpha = Math.min(1, Math.max(0.5, 1 - (view.zoom - 14) / 6));
  pen.drawImage(canvas, xs[0] - step / 2, ys[0] - step / 2, xs.length * step, ys.length * step);
  pen.globalAlpha = 1;
}
