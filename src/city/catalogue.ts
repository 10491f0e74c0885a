import * as v from 'valibot';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';

/** `cities.json` at the root of a site: the packs that it offers, the first being the one to open. */
export interface Catalogue {
  version: 1;
  cities: CatalogueEntry[];
}

export interface CatalogueEntry {
  /** Stays the same when the city is rebuilt. */
  slug: string;
  name: string;
  /** Changes whenever the pack does. */
  packId: string;
  /** The gzipped pack, relative to the site's root. */
  file: string;
  /** Once unzipped. */
  bytes: number;
  /** For one of the user's own: the workshop's town that it was built from. */
  townId?: string;
}

export const CATALOGUE_FILE = 'cities.json';

const VERSION = 1;

const Written = v.object({
  version: v.literal(VERSION),
  cities: v.pipe(
    v.array(v.object({ slug: v.string(), name: v.string(), packId: v.string(), file: v.string(), bytes: v.number() })),
    v.nonEmpty(),
  ),
});

/** The site is there, and has moved on. */
export class NewerCatalogue extends InputError {}

/** `source` names it in errors. */
export function parseCatalogue(json: string, source: string): CatalogueEntry[] {
  let data: { version?: unknown } | null = null;
  try {
    data = JSON.parse(json);
    return v.parse(Written, data).cities;
  } catch {
    if (typeof data?.version === 'number' && data.version > VERSION)
      throw new NewerCatalogue(t('{source} is from a newer Wayleaf; update Wayleaf to see its cities.', { source }));
    throw new InputError(`${source} is not a list of cities`, `check the site's address`);
  }
}

/** The city of the first of these slugs that any has. */
export const cityNamed = (
  cities: readonly CatalogueEntry[],
  ...slugs: (string | undefined)[]
): CatalogueEntry | undefined => slugs.map((slug) => cities.find((city) => city.slug === slug)).find(Boolean);
