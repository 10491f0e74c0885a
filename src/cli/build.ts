import { resolve } from 'node:path';
import { localDay, longDate, nowInstant } from '../calendar/clock.ts';
import { parseBounds } from '../city/bounds.ts';
import type { City } from '../city/city.ts';
import { writePack } from '../city/pack.ts';
import { buildCity, type Inputs } from '../import/build-city.ts';
import { checkedEncoding } from '../import/files/encodings.ts';
import type { Source } from '../import/files/source.ts';
import { Report } from '../import/report.ts';
import { InputError } from '../input-error.ts';
import { timetableNotes } from '../routing/advice/notes/notes.ts';
import { cacheOf, type CacheOptions } from './cache.ts';
import { fileOrFolder, fileSource, folderSource, writeWhole } from './disk.ts';
import { megabytes } from './download.ts';
import { recipeInputs } from './recipe-inputs.ts';
import { loadRecipe } from './recipe.ts';
import { say } from './terminal.ts';

export interface BuildOptions extends CacheOptions {
  recipe?: string;
  osm?: string[];
  timetable?: string[];
  stops?: string[];
  heights?: string[];
  postcodes?: string;
  town?: string;
  parkAndRide?: string;
  queues?: string;
  emissions?: string;
  speeds?: string;
  drives?: string;
  prices?: string;
  bounds?: string;
  name?: string;
  encoding?: string;
  out: string;
}

async function givenInputs(options: BuildOptions): Promise<Inputs> {
  const {
    recipe,
    osm = [],
    timetable = [],
    stops = [],
    heights = [],
    parkAndRide,
    queues,
    emissions,
    speeds,
    drives,
    prices,
    out,
  } = options;
  const paths = [
    recipe,
    ...osm,
    ...timetable,
    ...stops,
    ...heights,
    options.postcodes,
    parkAndRide,
    queues,
    emissions,
    speeds,
    drives,
    prices,
  ];
  if (paths.some((path) => path && resolve(path) === resolve(out))) {
    throw new InputError(`${out} is one of the inputs, and would be overwritten`, 'give --out another name');
  }
  const optional = (path?: string): Promise<Source> | undefined => (path === undefined ? undefined : fileSource(path));
  return {
    timetables: await Promise.all(timetable.map(fileOrFolder)),
    stops: await Promise.all(stops.map(fileSource)),
    heights: await Promise.all(heights.map(fileSource)),
    osm: await Promise.all(osm.map(fileSource)),
    postcodes: options.postcodes === undefined ? undefined : await fileOrFolder(options.postcodes),
    town: options.town === undefined ? undefined : await folderSource(options.town),
    parkAndRide: await optional(parkAndRide),
    queues: await optional(queues),
    emissions: await optional(emissions),
    speeds: await optional(speeds),
    drives: await optional(drives),
    prices: await optional(prices),
    bounds: options.bounds === undefined ? undefined : parseBounds(options.bounds, '--bounds'),
    name: options.name?.trim() || undefined,
    encoding: options.encoding === undefined ? undefined : checkedEncoding(options.encoding),
  };
}

/** These depend on today's date, so are no part of the build itself. */
function outOfDate(city: City): string[] {
  const { timeZone } = city.header;
  const today = localDay(timeZone, nowInstant());
  return timetableNotes(city, today, () => true).flatMap((note) => {
    if (note.code !== 'lapsed') return [];
    const when = today > note.lastDay ? `ran out on ${longDate(note.lastDay)}` : `starts on ${longDate(note.firstDay)}`;
    return `The ${note.name} timetable ${when}, so advice for today borrows an ordinary day from it.`;
  });
}

export async function build(options: BuildOptions): Promise<void> {
  const { recipe, out } = options;
  const report = new Report((stage) => say(`${stage}…`));
  const given = await givenInputs(options);
  const inputs =
    recipe === undefined ? given : await recipeInputs(await loadRecipe(recipe), given, cacheOf(options), report);
  const city = await buildCity(inputs, report);
  const pack = writePack(city);
  await writeWhole(out, pack);
  const { name } = city.header;
  const guess =
    inputs.name || inputs.town ? [] : [`The name "${name}" is taken from the data; choose another with --name.`];
  const wrote = `Wrote ${name} to ${out} (${megabytes(pack.length)}).`;
  say(['', ...report.lines, ...outOfDate(city), ...guess, wrote].join('\n'));
}
