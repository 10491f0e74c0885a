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
}

export const CATALOGUE_FILE = 'cities.json';
