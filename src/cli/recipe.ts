/* A recipe: a small JSON file that says where a city's data is. */
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as v from 'valibot';
import { RIDE_MODES } from '../city/timetable.ts';
import { kindOf, wrongKind } from '../import/files/kind.ts';
import { readable } from '../import/files/source.ts';
import { wholeText } from '../import/files/text.ts';
import { pastLimit } from '../import/limits.ts';
import { InputError } from '../input-error.ts';
import { shownAddress } from './cache.ts';
import { built, fileSource, isFolder } from './disk.ts';
import type { Key } from './request.ts';

const RECIPE_VERSION = 1;
const LARGEST_RECIPE_BYTES = 1e6;

const text = v.pipe(v.string('text'), v.trim(), v.nonEmpty('some text'));
const between = (least: number, most: number): v.GenericSchema<number> => {
  const what = `a number from ${least} to ${most}`;
  return v.pipe(v.number(what), v.minValue(least, what), v.maxValue(most, what));
};
const [lon, lat, grams] = [between(-180, 180), between(-90, 90), v.optional(between(0, 999))];
const AN_OBJECT = 'an object in { }';
const A_LIST = 'a list in [ ]';

/** An address or a path, or a list of them of which the first that works is used. */
const location = v.lazy((input) =>
  Array.isArray(input)
    ? v.pipe(v.array(text), v.nonEmpty('at least one address'))
    : v.pipe(
        text,
        v.transform((one) => [one]),
      ),
);

/** A table's file, or its rows. */
const table = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, { file: string } | { rows: object[] }> =>
  v.lazy((input) =>
    Array.isArray(input)
      ? v.pipe(
          v.array(v.strictObject(entries, AN_OBJECT)),
          v.transform((rows) => ({ rows })),
        )
      : v.pipe(
          text,
          v.transform((file) => ({ file })),
        ),
  );

const BOX = '[west, south, east, north]';

const token = v.optional(v.pipe(text, v.regex(/^[\w.:-]+$/, 'a name of letters, digits and dashes')));

/** Only variables that are meant for it can be named, so a stranger's recipe cannot send off any other secret. */
const KEY = v.pipe(
  v.strictObject(
    {
      for: text,
      variable: v.pipe(text, v.regex(/^WAYLEAF_KEY_\w+$/, 'a name that starts with WAYLEAF_KEY_')),
      parameter: token,
      header: token,
      help: v.optional(text),
    },
    AN_OBJECT,
  ),
  v.check(({ parameter, header }) => !parameter !== !header, 'either "parameter" or "header"'),
);

const SCHEMA = v.strictObject(
  {
    format: v.literal(RECIPE_VERSION, String(RECIPE_VERSION)),
    name: text,
    bounds: v.optional(
      v.pipe(
        v.strictTuple([lon, lat, lon, lat], BOX),
        v.check(([west, south, east, north]) => west < east && south < north, BOX),
      ),
    ),
    // A plain list is one extract's choices. Several extracts are a list of lists.
    osm: v.optional(
      v.lazy((input) =>
        Array.isArray(input) && input.some(Array.isArray)
          ? v.array(location)
          : v.pipe(
              location,
              v.transform((choices) => [choices]),
            ),
      ),
    ),
    timetables: v.optional(v.array(location, A_LIST), []),
    stops: v.optional(v.array(location, A_LIST), []),
    heights: v.optional(v.array(location, A_LIST), []),
    standIn: v.optional(
      v.strictObject({ town: text, mode: v.picklist(RIDE_MODES, `one of ${RIDE_MODES.join(', ')}`) }, AN_OBJECT),
    ),
    parkAndRide: v.optional(
      table({ name: text, lat, lon, capacity: v.optional(between(0, 100_000)), opening_hours: v.optional(text) }),
    ),
    emissions: v.optional(
      table({ line: v.optional(text), operator: v.optional(text), co2e: grams, nox: grams, pm25: grams }),
    ),
    postcodes: v.optional(location),
    queues: v.optional(location),
    speeds: v.optional(location),
    drives: v.optional(location),
    prices: v.optional(location),
    live: v.optional(
      v.lazy((input) => (Array.isArray(input) ? v.array(text) : location)),
      [],
    ),
    encoding: v.optional(text),
    keys: v.optional(v.array(KEY, A_LIST), []),
    notes: v.optional(v.array(text, A_LIST), []),
    credits: v.optional(v.array(text, A_LIST), []),
  },
  AN_OBJECT,
);

export type WrittenRecipe = v.InferInput<typeof SCHEMA>;
export type Recipe = v.InferOutput<typeof SCHEMA> & { path: string };

function faultIn(path: string, issue: v.BaseIssue<unknown>): InputError {
  const where = issue.path?.map(({ key }) => (typeof key === 'number' ? `entry ${key + 1}` : `"${key}"`)).join(', ');
  if (issue.type === 'strict_object' && issue.expected === 'never')
    return new InputError(`${path}: ${where} is not part of a recipe`, 'check its spelling');
  if (issue.type === 'strict_object' && issue.received === 'undefined')
    return new InputError(`${path}: ${where} is missing`, 'add it');
  return new InputError(`${path}: ${where ?? 'the whole'} is not right`, `give ${issue.message}`);
}

export function parseRecipe(path: string, json: string): Recipe {
  let data: { format?: unknown } | null;
  try {
    data = JSON.parse(json);
  } catch (error) {
    const [, position] = /position (\d+)/.exec((error as Error).message) ?? [];
    const where = position ? ` at line ${json.slice(0, Number(position)).split('\n').length}` : '';
    throw new InputError(`${path} is not JSON${where}`, 'check its commas, brackets and quotation marks');
  }
  if (typeof data?.format === 'number' && data.format > RECIPE_VERSION) {
    throw new InputError(
      `${path} is in recipe format ${data.format}, newer than this Wayleaf's ${RECIPE_VERSION}`,
      'update Wayleaf to open it',
    );
  }
  const result = v.safeParse(SCHEMA, data, { abortEarly: true });
  if (!result.success) throw faultIn(path, result.issues[0]);
  return { ...result.output, path };
}

export async function builtInRecipes(): Promise<string[]> {
  return (await readdir(built('data/recipes'))).map((file) => basename(file, '.json'));
}

/** A file of that name comes before a built-in recipe, but a folder does not. */
async function pathOf(nameOrFile: string): Promise<string> {
  if (existsSync(nameOrFile) && !(await isFolder(nameOrFile))) return nameOrFile;
  const names = await builtInRecipes();
  const name = nameOrFile.toLowerCase();
  if (names.includes(name)) return join(built('data/recipes'), `${name}.json`);
  throw new InputError(
    `${nameOrFile} is neither a file nor a built-in recipe`,
    `give a recipe's path, or ${names.join(', ')}`,
  );
}

export async function loadRecipe(nameOrFile: string): Promise<Recipe> {
  const source = await fileSource(await pathOf(nameOrFile));
  const kind = await kindOf(readable(source));
  if (kind !== 'text') throw wrongKind(source.name, kind, 'a recipe in JSON');
  if (source.blob.size > LARGEST_RECIPE_BYTES)
    throw pastLimit(source.name, LARGEST_RECIPE_BYTES, 'bytes', 'give a recipe in JSON');
  return parseRecipe(source.name, await wholeText(readable(source)));
}

export function keyFor({ keys }: Recipe, url: string, name = shownAddress(url)): Key | undefined {
  const { variable, parameter, header, help } = keys.find((key) => key.for === url) ?? {};
  if (!variable) return undefined;
  const value = process.env[variable]?.trim();
  if (value) return { value, parameter, header };
  throw new InputError(
    `${name} needs a key${help ? ` from ${help}` : ''}, and ${variable} is not set`,
    'set it to the key',
  );
}
