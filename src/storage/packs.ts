import type { IDBPObjectStore } from 'idb';
import type { CatalogueEntry } from '../city/catalogue.ts';
import type { Schema } from './connect.ts';
import { atomically, withDatabase } from './database.ts';
import { clearTiles } from './tiles.ts';
import { dropWorkingCopy } from './working-copy-cache.ts';

/** No site's slug has a colon in it, so a city that the user adds never takes the place of a site's. */
const OWN = 'own:';
export const ownSlug = (name: string): string => OWN + name.trim().toLowerCase().replace(/\s+/g, '-');
export const isOwn = ({ slug }: CatalogueEntry): boolean => slug.startsWith(OWN);

/** Whether a slug, a site's or the user's own, is what another device might call a city. */
export const isSameCity = ({ slug, name }: CatalogueEntry, other: string): boolean =>
  [slug, OWN + slug, ownSlug(name), ownSlug(name).slice(OWN.length)].includes(other);

export async function storedCities(): Promise<CatalogueEntry[]> {
  return withDatabase((db) => db.getAll('cities'));
}

export async function storedPack(packId: string): Promise<ArrayBuffer | undefined> {
  return withDatabase((db) => db.get('packs', packId));
}

type Cities = IDBPObjectStore<Schema, ('cities' | 'packs')[], 'cities', 'readwrite'>;

/** Two cities may share a pack, so one goes only when the last of them has. */
function changeCities(change: (cities: Cities) => Promise<unknown>): Promise<void> {
  return atomically(['cities', 'packs'], async (transaction) => {
    const [cities, packs] = [transaction.objectStore('cities'), transaction.objectStore('packs')];
    await change(cities);
    const wanted = new Set((await cities.getAll()).map(({ packId }) => packId));
    for (const packId of await packs.getAllKeys()) if (!wanted.has(packId)) await packs.delete(packId);
  });
}

export async function removeStoredCity(slug: string): Promise<void> {
  await changeCities((cities) => cities.delete(slug));
  await dropWorkingCopy();
}

/** Replaces the city's pack in one transaction, so that after any failure the old one is still there, whole. */
export async function storePack(entry: CatalogueEntry, pack: ArrayBuffer): Promise<void> {
  const swap = (): Promise<void> =>
    changeCities(async (cities) => {
      await cities.transaction.objectStore('packs').put(pack, entry.packId);
      await cities.put(entry);
    });
  try {
    await swap();
  } catch (error) {
    if ((error as Error).name !== 'QuotaExceededError') throw error;
    await Promise.all([clearTiles().catch(() => {}), dropWorkingCopy()]);
    await swap();
  }
}
