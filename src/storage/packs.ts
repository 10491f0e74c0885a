import type { CatalogueEntry } from '../city/catalogue.ts';
import { atomically, database } from './database.ts';
import { clearTiles } from './tiles.ts';

export async function storedCities(): Promise<CatalogueEntry[]> {
  return (await database()).getAll('cities');
}

export async function storedPack(packId: string): Promise<ArrayBuffer | undefined> {
  return (await database()).get('packs', packId);
}

/** Replaces the city's pack in one transaction, so that after any failure the old one is still there, whole. */
export async function storePack(entry: CatalogueEntry, pack: ArrayBuffer): Promise<void> {
  const swap = (): Promise<void> =>
    atomically(['cities', 'packs'], async (transaction) => {
      const [cities, packs] = [transaction.objectStore('cities'), transaction.objectStore('packs')];
      await packs.put(pack, entry.packId);
      await cities.put(entry);
      const wanted = new Set((await cities.getAll()).map(({ packId }) => packId));
      for (const packId of await packs.getAllKeys()) if (!wanted.has(packId)) await packs.delete(packId);
    });
  try {
    await swap();
  } catch (error) {
    if ((error as Error).name !== 'QuotaExceededError') throw error;
    await clearTiles().catch(() => {});
    await swap();
  }
}
