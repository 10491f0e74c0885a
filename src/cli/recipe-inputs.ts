/* Gathers what a recipe names. */
import { dirname, resolve } from 'node:path';
import Papa from 'papaparse';
import type { Inputs } from '../import/build-city.ts';
import { readTable } from '../import/files/csv.ts';
import { checkedEncoding } from '../import/files/encodings.ts';
import { opened } from '../import/files/gzip.ts';
import { type Folder, readable, type Source } from '../import/files/source.ts';
import { readSheets } from '../import/heights/height-files.ts';
import { readNaptan } from '../import/naptan.ts';
import { readElements } from '../import/osm/read-osm.ts';
import { postcodeTablesIn } from '../import/postcodes.ts';
import { Report } from '../import/report.ts';
import { readSites } from '../import/tables/park-and-ride.ts';
import { checkTimetable, unlessBroken } from '../import/timetables.ts';
import { InputError } from '../input-error.ts';
import { type Cache, cached } from './cache.ts';
import { fileOrFolder, fileSource, folderSource } from './disk.ts';
import { NotFound } from './download.ts';
import { keyFor, type Recipe } from './recipe.ts';

type Check = (source: Source, unreported: Report) => Promise<unknown>;

const hasRows =
  (column: string): Check =>
  (source, unreported) =>
    readTable(readable(source), { required: [column], needs: 'some' }, unreported, () => {});

/** `given` is what the command line names. Its timetables and stops add to the recipe's, and the rest replace them. */
export async function recipeInputs(recipe: Recipe, given: Inputs, cache: Cache, report: Report): Promise<Inputs> {
  const bounds = given.bounds ?? recipe.bounds;
  const named = given.encoding ?? recipe.encoding;
  const encoding = named && checkedEncoding(named);
  const beside = (path: string): string => resolve(dirname(recipe.path), path);

  const firstOf = async <Local>(
    [location, ...others]: string[],
    check: Check,
    local: (path: string) => Promise<Local>,
  ): Promise<Source | Local> => {
    try {
      if (!/^[a-z]+:\/\//i.test(location)) return await local(beside(location));
      if (/^https?:\/\/[^@/]+(\/|$)/i.test(location) && URL.canParse(location)) {
        return await cached(
          { url: location, key: keyFor(recipe, location) },
          (source) => check({ ...source, encoding }, new Report()),
          cache,
          report,
        );
      }
      throw new InputError(`${recipe.path} has an address that cannot be used`, 'give a plain http or https one');
    } catch (error) {
      if (others.length === 0 || !(error instanceof InputError)) throw error;
      report.warn(`${error.fault}, so the recipe's next choice is used.`);
      return firstOf(others, check, local);
    }
  };
  const fileAt = (locations: string[] | undefined, check: Check): Promise<Source> | undefined =>
    locations && firstOf(locations, check, fileSource);

  /** Rows go through the same reader as a file, with the first on line 2. */
  const tableAt = async (
    key: 'parkAndRide' | 'emissions',
    columns: string[],
    check: Check,
  ): Promise<Source | undefined> => {
    const table = recipe[key];
    if (!table || 'file' in table) return fileAt(table && [table.file], check);
    if (table.rows.length === 0) return undefined;
    // The byte-order mark keeps the recipe's `encoding` from applying to it.
    return { name: `The recipe's "${key}"`, blob: new Blob(['\uFEFF', Papa.unparse(table.rows, { columns })]) };
  };

  const osm = [given.osm ?? []].flat();
  for (const locations of osm.length > 0 || given.town ? [] : (recipe.osm ?? []))
    osm.push(await firstOf(locations, (source, quiet) => readElements(source, bounds, quiet), fileSource));
  const timetables: (Source | Folder)[] = [];
  const hasOthers =
    osm.length > 0 || given.town !== undefined || recipe.timetables.length + (given.timetables?.length ?? 0) > 1;
  for (const locations of recipe.timetables) {
    const check: Check = (source, quiet) => checkTimetable(source, bounds, quiet);
    const found = await unlessBroken(hasOthers, report, () => firstOf(locations, check, fileOrFolder));
    if (found) timetables.push({ ...found, isOptional: hasOthers });
  }
  if (osm.length === 0 && !given.town && hasOthers && timetables.length + (given.timetables?.length ?? 0) === 0)
    throw new InputError(`${report.problems.join(' ')} That leaves nothing to build from`, 'try later');

  /** The build goes on without it. */
  const extraAt = async (locations: string[] | undefined, what: string, check: Check): Promise<Source | undefined> => {
    try {
      return locations && { ...(await firstOf(locations, check, fileSource)), isOptional: true };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (what === 'heights' && error instanceof NotFound) {
        report.tell(`${error.fault}, which is usual for a tile that is all sea.`);
        return undefined;
      }
      report.begin(`${error.fault}, so going on without it`);
      report.warn(`${error.fault}, so its ${what} are not used.`);
      return undefined;
    }
  };
  // The timetable may place its own stops, or come with a table that does.
  const stops = [...(given.stops ?? [])];
  for (const locations of recipe.stops) {
    const found = await extraAt(locations, 'stops', async (source, quiet) =>
      readNaptan((await opened(source)).file, quiet),
    );
    if (found) stops.push(found);
  }
  const heights = [...(given.heights ?? [])];
  for (const locations of heights.length > 0 ? [] : recipe.heights) {
    const found = await extraAt(locations, 'heights', (source) => readSheets(source, bounds ?? [0, 0, 0, 0]));
    if (found) heights.push(found);
  }

  return {
    ...given,
    name: given.name ?? recipe.name,
    encoding,
    bounds,
    osm,
    timetables: [...timetables, ...(given.timetables ?? [])],
    stops,
    heights,
    standIn: recipe.standIn && { town: await folderSource(beside(recipe.standIn.town)), mode: recipe.standIn.mode },
    parkAndRide:
      given.parkAndRide ??
      (await tableAt('parkAndRide', ['name', 'lat', 'lon', 'capacity', 'opening_hours'], (source, quiet) =>
        readSites(readable(source), 'some', quiet),
      )),
    emissions:
      given.emissions ?? (await tableAt('emissions', ['line', 'operator', 'co2e', 'nox', 'pm25'], hasRows('co2e'))),
    postcodes: given.postcodes ?? (await extraAt(recipe.postcodes, 'postcodes', postcodeTablesIn)),
    queues: given.queues ?? (await fileAt(recipe.queues, hasRows('metres'))),
    speeds: given.speeds ?? (await extraAt(recipe.speeds, 'speeds', hasRows('road'))),
    drives: given.drives ?? (await fileAt(recipe.drives, hasRows('seconds'))),
    prices: given.prices ?? (await extraAt(recipe.prices, 'prices', hasRows('price'))),
    credits: recipe.credits,
  };
}
