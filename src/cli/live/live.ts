import { mkdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CATALOGUE_FILE, type CatalogueEntry, parseCatalogue } from '../../city/catalogue.ts';
import { liveFileOf } from '../../city/live.ts';
import { InputError } from '../../input-error.ts';
import { loadCities } from '../city-files.ts';
import { onPath, removePartials, writeWhole } from '../disk.ts';
import { say } from '../terminal.ts';
import { feedsOf, type LiveCity, relay, type RelayOptions, whyNot } from './relay.ts';

export interface LiveOptions extends RelayOptions {
  city: string[];
  feed?: string[];
  out: string;
}

const catalogueIn = (folder: string): Promise<CatalogueEntry[]> =>
  readFile(join(folder, CATALOGUE_FILE), 'utf8')
    .then((json) => parseCatalogue(json, CATALOGUE_FILE))
    .catch(() => []);

/** Each goes by the name that the site has for it. They are read again when a pack or the site has been rebuilt. */
function watched(paths: readonly string[], out: string): () => Promise<LiveCity[]> {
  let loaded: { stamp: string; cities: LiveCity[] } | undefined;
  return async () => {
    const stats = await Promise.all(
      [...paths, join(out, CATALOGUE_FILE)].map((path) => stat(path).catch(() => undefined)),
    );
    const stamp = String(stats.map((each) => each?.mtimeMs));
    if (loaded?.stamp === stamp) return loaded.cities;
    const entries = await catalogueIn(out);
    const cities = (await loadCities(paths)).map(({ city, slug, packId }) => ({
      city,
      packId,
      slug: entries.find((entry) => entry.packId === packId)?.slug ?? slug,
    }));
    loaded = { stamp, cities };
    return cities;
  };
}

export async function live({ city: paths, feed = [], out, ...options }: LiveOptions): Promise<void> {
  const feeds = await feedsOf(feed, options);
  if (feeds.length === 0) throw new InputError('There is no feed to poll', 'give --feed, or a --recipe that names one');
  const cities = watched(paths, out);
  const problems = (await cities()).map(whyNot);
  if (problems.every(Boolean)) throw new InputError(problems.join(' '));
  for (const problem of problems) if (problem) say(problem);
  await onPath(out, () => mkdir(out, { recursive: true }));
  await removePartials(out, liveFileOf(''));
  say(`Keeping live times in ${out} (Ctrl+C stops it)`);
  await relay(feeds, cities, (file, json) => writeWhole(join(out, file), json));
}
