import timeZoneAt from '@photostructure/tz-lookup';
import { existsSync } from 'node:fs';
import { readdir, readFile, rename, rm, rmdir } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { parseBounds } from '../city/bounds.ts';
import { type Bounds, centreOf } from '../city/geometry.ts';
import { counted } from '../city/text.ts';
import { hexColour } from '../import/files/row.ts';
import { type TownFiles, writeTown } from '../import/town/write-town.ts';
import { hexOf, type Rgb, rgbOf, usualColoursIn } from '../import/trace/colours.ts';
import { findingsOf } from '../import/trace/findings.ts';
import { decodeRaster, encodePng, type Size } from '../import/trace/raster.ts';
import { boundsByDistance, boundsByPoints, checkCleanShape, checkedExtent, drawingOf } from '../import/trace/scale.ts';
import { stagePicture, STAGES } from '../import/trace/stages.ts';
import { trace as tracePicture } from '../import/trace/trace.ts';
import { InputError } from '../input-error.ts';
import { onPath, writeWhole } from './disk.ts';
import { uninterrupted } from './signals.ts';
import { print, say } from './terminal.ts';

export interface TraceOptions {
  bounds?: string;
  point?: string[];
  distance?: string;
  centre: string;
  roads?: string;
  junctions?: string;
  map?: string;
  name?: string;
  stages?: boolean;
  json?: boolean;
  out: string;
}

function numbersIn(flag: string, text: string, shape: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length === shape.split(',').length && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${flag} ${text} cannot be read`, `give ${shape} as numbers`);
}

function boundsFor(size: Size, { bounds, point = [], distance, centre }: TraceOptions): Bounds {
  if ([bounds, point[0], distance].filter((way) => way !== undefined).length !== 1 || ![0, 2].includes(point.length))
    throw new InputError('The picture needs one scale', 'give --bounds, or --point twice, or --distance');
  if (bounds !== undefined) return checkedExtent(parseBounds(bounds, '--bounds'));
  if (distance !== undefined) {
    const [x1, y1, x2, y2, metres] = numbersIn('--distance', distance, 'X1,Y1,X2,Y2,METRES');
    const [lat, lon] = numbersIn('--centre', centre, 'LAT,LON');
    return boundsByDistance(size, [[x1, y1], [x2, y2]], metres, [lon, lat]); // prettier-ignore
  }
  const known = point.map((text) => numbersIn('--point', text, 'X,Y,LAT,LON'));
  return boundsByPoints(
    size,
    known.map(([x, y]) => [x, y]),
    known.map(([, , lat, lon]) => [lon, lat]),
  );
}

function colourOption(flag: string, text: string | undefined): Rgb | undefined {
  if (text === undefined) return undefined;
  const hex = hexColour(text);
  if (hex) return rgbOf(hex);
  throw new InputError(`${flag} ${text} is not a colour`, 'give six hex digits, like 0000ff');
}

/** The folder appears whole or not at all. */
async function writeFolder(out: string, files: TownFiles): Promise<void> {
  const partial = `${resolve(out)}.${process.pid}.partial`;
  try {
    for (const [path, bytes] of Object.entries(files)) await writeWhole(join(partial, path), bytes);
    await onPath(out, async () => {
      if (existsSync(out)) await rmdir(out);
      await rename(partial, out);
    });
  } finally {
    await rm(partial, { recursive: true, force: true }).catch(() => {});
  }
}

const bytesAt = async (path: string): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await onPath(path, () => readFile(path)));

export async function trace(path: string, options: TraceOptions): Promise<void> {
  const { out, map } = options;
  const [road, junction] = [colourOption('--roads', options.roads), colourOption('--junctions', options.junctions)];
  // A town that is there may have been edited since it was traced.
  if (existsSync(out) && (await onPath(out, () => readdir(out))).length > 0)
    throw new InputError(`${out} is not empty`, 'give --out a new folder');
  const raster = decodeRaster(await bytesAt(path), path);
  const bounds = boundsFor(raster, options);
  const clean = map === undefined ? undefined : await bytesAt(map);
  if (clean) checkCleanShape(decodeRaster(clean, map!), raster, map!);

  const usual = usualColoursIn(raster);
  const colours = { road: road ?? usual.road, junction: junction ?? usual.junction };
  const traced = tracePicture(raster, colours, path);
  const [lon, lat] = centreOf(bounds);
  const drawing = drawingOf(traced, bounds, options.name?.trim() || parse(path).name, timeZoneAt(lat, lon));
  const files = writeTown({ drawing, picture: clean && { bytes: clean, bounds, isMap: true } });
  for (const [i, stage] of (options.stages ? STAGES : []).entries())
    files[`stages/${i + 1}-${stage}.png`] = encodePng(stagePicture(traced, stage));
  await uninterrupted(() => writeFolder(out, files));

  const [junctions, sections, notes] = [traced.junctions.length, traced.sections.length, findingsOf(traced)];
  say([...notes, `Wrote ${counted(junctions, 'junction')} and ${counted(sections, 'section')} to ${out}.`].join('\n'));
  const pens = { roads: hexOf(colours.road), junctions: hexOf(colours.junction) };
  if (options.json) print(JSON.stringify({ junctions, sections, bounds, colours: pens, notes }));
}
