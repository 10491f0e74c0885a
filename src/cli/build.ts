import { resolve } from 'node:path';
import type { Bounds } from '../city/geometry.ts';
import { InputError } from '../city/input-error.ts';
import { writePack } from '../city/pack.ts';
import { buildCity } from '../import/build-city.ts';
import type { Source } from '../import/files/source.ts';
import { Report } from '../import/report.ts';
import { fileSource, folderSource, isFolder, writeWhole } from './disk.ts';
import { say } from './terminal.ts';

export interface BuildOptions {
  osm?: string;
  timetable?: string[];
  town?: string;
  parkAndRide?: string;
  queues?: string;
  emissions?: string;
  bounds?: string;
  name?: string;
  out: string;
}

function parseBounds(text: string): Bounds {
  const [west, south, east, north, extra] = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const isBox = -180 <= west && west < east && east <= 180 && -90 <= south && south < north && north <= 90;
  if (isBox && extra === undefined) return [west, south, east, north];
  throw new InputError(
    `--bounds ${text} is not a box; give west,south,east,north in degrees, like -1.3,52.85,-1.05,53.05.`,
  );
}

export async function build(options: BuildOptions): Promise<void> {
  const { osm, timetable = [], parkAndRide, queues, emissions, out } = options;
  if ([osm, ...timetable, parkAndRide, queues, emissions].some((path) => path && resolve(path) === resolve(out))) {
    throw new InputError(`${out} is one of the inputs, and would be overwritten; give --out another name.`);
  }
  const optional = (path?: string): Promise<Source> | undefined => (path === undefined ? undefined : fileSource(path));
  const timetables = timetable.map(async (path) => ((await isFolder(path)) ? folderSource(path) : fileSource(path)));
  const inputs = {
    timetables: await Promise.all(timetables),
    osm: await optional(osm),
    town: options.town === undefined ? undefined : await folderSource(options.town),
    parkAndRide: await optional(parkAndRide),
    queues: await optional(queues),
    emissions: await optional(emissions),
    bounds: options.bounds === undefined ? undefined : parseBounds(options.bounds),
    name: options.name?.trim() || undefined,
  };

  const report = new Report((stage) => say(`${stage}…`));
  const city = await buildCity(inputs, report);
  const pack = writePack(city);
  await writeWhole(out, pack);
  const { name } = city.header;
  const guess =
    inputs.name || inputs.town ? [] : [`The name "${name}" is taken from the data; choose another with --name.`];
  say(['', ...report.lines, ...guess, `Wrote ${name} to ${out} (${(pack.length / 1e6).toFixed(1)} MB).`].join('\n'));
}
