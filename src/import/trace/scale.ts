/* Puts a picture, with north at the top, on the Earth. */
import { storedPoint } from '../../city/columns.ts';
import { type Bounds, eastScale, type Point } from '../../city/geometry.ts';
import { EQUATOR_METRES, fromWorld, type Pixel, pixelsBetween, toWorld } from '../../city/mercator.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { blankDrawing, type Drawing, plainSection } from '../../town/drawing.ts';
import type { Size } from './raster.ts';
import type { Trace } from './trace.ts';

const [LEAST_METRES, MOST_METRES] = [100, 200_000];
const MOST_TILT_DEGREES = 12;

/** The same bounds, if a town could have them. */
export function checkedExtent(bounds: Bounds): Bounds {
  const [west, south, east, north] = bounds;
  const metres = ((east - west) / 360) * EQUATOR_METRES * eastScale((south + north) / 2);
  if (!(metres >= LEAST_METRES && metres <= MOST_METRES)) {
    throw new InputError(
      t('That makes the picture {metres, number} m across; check the figures, as a town is from 100 m to 200 km.', {
        metres: Math.round(metres),
      }),
    );
  }
  if (west < -180 || east > 180 || south < -85 || north > 85)
    throw new InputError(t('That puts the picture over the edge of the world map; choose a position further from it.'));
  return bounds;
}

function boundsAbout({ width, height }: Size, [x, y]: Pixel, [worldX, worldY]: Pixel, scale: number): Bounds {
  const corner = (left: number, top: number): Point =>
    storedPoint(fromWorld([worldX + (left - x) * scale, worldY + (top - y) * scale]));
  return checkedExtent([...corner(0, height), ...corner(width, 0)]);
}

function checkApart(a: Pixel, b: Pixel): void {
  if (pixelsBetween(a, b) < 10)
    throw new InputError(t('The two points are too close on the picture; choose two that are far apart.'));
}

/** A distance says nothing of where the town is, so the picture's middle goes at `centre`. */
export function boundsByDistance(size: Size, [a, b]: readonly Pixel[], metres: number, centre: Point): Bounds {
  checkApart(a, b);
  const scale = metres / pixelsBetween(a, b) / (EQUATOR_METRES * eastScale(centre[1]));
  return boundsAbout(size, [size.width / 2, size.height / 2], toWorld(centre), scale);
}

export function boundsByPoints(size: Size, pixels: readonly Pixel[], points: readonly Point[]): Bounds {
  checkApart(pixels[0], pixels[1]);
  const world = points.map(toWorld);
  const middle = ([a, b]: readonly Pixel[]): Pixel => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const angle = ([a, b]: readonly Pixel[]): number => Math.atan2(b[1] - a[1], b[0] - a[0]);
  const scale = pixelsBetween(world[0], world[1]) / pixelsBetween(pixels[0], pixels[1]);
  const tilt = Math.round((Math.acos(Math.cos(angle(world) - angle(pixels))) * 180) / Math.PI);
  if (scale > 0 && tilt > MOST_TILT_DEGREES) {
    throw new InputError(
      t('Those positions turn the picture by {tilt}°; give latitude first, and use a picture with north at the top.', {
        tilt,
      }),
    );
  }
  return boundsAbout(size, middle(pixels), middle(world), scale);
}

export function pointOnPicture({ width, height }: Size, [west, south, east, north]: Bounds, [x, y]: Pixel): Point {
  const [[left, top], [right, bottom]] = [toWorld([west, north]), toWorld([east, south])];
  return storedPoint(fromWorld([left + ((right - left) * x) / width, top + ((bottom - top) * y) / height]));
}

export function pixelOnPicture({ width, height }: Size, [west, south, east, north]: Bounds, point: Point): Pixel {
  const [[left, top], [right, bottom], [x, y]] = [toWorld([west, north]), toWorld([east, south]), toWorld(point)];
  return [(width * (x - left)) / (right - left), (height * (y - top)) / (bottom - top)];
}

const tracedName = (junction: number): string => `Junction ${junction + 1}`;

export function drawingOf(traced: Trace, bounds: Bounds, name: string, timeZone: string): Drawing {
  const pointAt = (pixel: Pixel): Point => pointOnPicture(traced, bounds, pixel);
  return {
    ...blankDrawing(name, timeZone),
    junctions: traced.junctions.map(({ at }, i) => ({ name: tracedName(i), point: pointAt(at), control: '' })),
    sections: traced.sections.map(({ from, to, path }) => ({
      ...plainSection(tracedName(from), tracedName(to), path.slice(1, -1).map(pointAt)),
      // People mark the roads that lead somewhere.
      roadClass: 'tertiary',
    })),
  };
}

/** A clean picture may be finer or coarser than the marked one, but must show the same piece of map. */
export function checkCleanShape(clean: Size, marked: Size, name: string): void {
  if (Math.abs(Math.log((clean.width / clean.height) * (marked.height / marked.width))) < 0.02) return;
  throw new InputError(
    t('{file} is not the same shape as the marked picture; give the same map without the marks.', { file: name }),
  );
}
