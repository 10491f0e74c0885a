import { gzipSync } from 'node:zlib';
import { type Catalogue, CATALOGUE_FILE } from '../city/catalogue.ts';
import type { City } from '../city/city.ts';
import { slugOf } from '../city/names.ts';
import { packId } from '../city/pack.ts';
import { loadPack } from './disk.ts';

interface SiteCity {
  city: City;
  bytes: Uint8Array;
  slug: string;
  packId: string;
}

/** The built-in one, if no packs are given. */
export async function loadCities(paths: readonly string[] = []): Promise<SiteCity[]> {
  const cities: SiteCity[] = [];
  for (const path of paths.length > 0 ? new Set(paths) : [undefined]) {
    const { city, bytes } = await loadPack(path);
    const stem = slugOf(city.header.name);
    let slug = stem;
    for (let copy = 2; cities.some((other) => other.slug === slug); copy++) slug = `${stem}-${copy}`;
    cities.push({ city, bytes, slug, packId: packId(bytes) });
  }
  return cities;
}

/**
 * What a site holds beside the app, by path, with the catalogue last. Packs are gzipped here
 * because static hosts do not compress a type of file that they have never heard of.
 */
export function cityFiles(cities: readonly SiteCity[]): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const catalogue: Catalogue = { version: 1, cities: [] };
  for (const { city, bytes, slug, packId: id } of cities) {
    const file = `cities/${slug}-${id}.city.gz`;
    files.set(file, gzipSync(bytes));
    catalogue.cities.push({ slug, name: city.header.name, packId: id, file, bytes: bytes.length });
  }
  return files.set(CATALOGUE_FILE, new TextEncoder().encode(JSON.stringify(catalogue, null, 2)));
}
