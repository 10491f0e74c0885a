/*
 * How the advisor's worker comes by its city: from the working copy that it left last time, or else from the pack.
 *
 * There is no working copy after an update or a change of city, on plain HTTP, or for a large pack. One that fails its
 * checksum is dropped before any of it is used.
 */
import { cityNamed } from '../../city/catalogue.ts';
import type { City } from '../../city/city.ts';
import { openPack, packId, reopenPack } from '../../city/pack.ts';
import { t } from '../../language/message.ts';
import { type CitySummary, summaryOf } from '../../questions/summary.ts';
import { INDEXES } from '../../routing/indexes.ts';
import { storedCities, storedPack } from '../../storage/packs.ts';
import { PROFILE, storedUserData } from '../../storage/user.ts';
import { dropWorkingCopy } from '../../storage/working-copy-cache.ts';
import { workingCopyOf, storedWorkingCopy, storeWorkingCopy, valueIn } from '../../storage/working-copy.ts';
import { nextTask } from '../waiting.ts';

interface Kept {
  pack: Uint8Array;
  indexes: unknown[];
}

export interface Resumed {
  packId: string;
  summary: CitySummary;
}

interface Opened {
  city: City;
  pack: Uint8Array;
}

/** By then the first advice and its map are on the screen. */
const SETTLED_MS = 3000;

/** A working copy is over twice the size of its pack, and a region's would take too much of a phone. */
const LARGEST_PACK_BYTES = 40e6;

/** Once built, the worker's address has a hash of its code in it. */
const WORKING_COPY = `${location.href}?copy`;

/** The stored city that a link names, or else the one last used. */
async function likelyCity(linked?: string): Promise<string | undefined> {
  const [cities, user] = await Promise.all([
    storedCities(),
    storedUserData(PROFILE) as Promise<{ city?: string } | undefined>,
  ]);
  return (cityNamed(cities, linked, user?.city) ?? cities.at(0))?.packId;
}

/** The indexes are built while the page is still drawing itself, one at a time so that questions get in. */
async function indexAndKeep({ city, pack }: Opened): Promise<void> {
  const kept: Kept = { pack, indexes: [] };
  for (const indexOf of INDEXES) kept.indexes.push(await nextTask().then(() => indexOf(city)));
  if (pack.length > LARGEST_PACK_BYTES || !isSecureContext || import.meta.env.DEV) return;
  setTimeout(async () => {
    const id = packId(pack);
    const isStored = (await storedCities().catch(() => [])).some((entry) => entry.packId === id);
    if (isStored)
      await storeWorkingCopy(WORKING_COPY, await workingCopyOf(kept), { packId: id, summary: summaryOf(city) });
  }, SETTLED_MS);
}

export function fromPack(bytes: ArrayBuffer): Opened {
  const pack = new Uint8Array(bytes);
  const opened = { city: openPack(pack, t('The stored city')), pack };
  void indexAndKeep(opened);
  return opened;
}

async function fromWorkingCopy(copy: ArrayBuffer): Promise<Opened> {
  const { pack, indexes } = (await valueIn(copy)) as Kept;
  const city = reopenPack(pack);
  INDEXES.forEach((indexOf, i) => indexOf.adopt(city, indexes[i]));
  return { city, pack };
}

async function fromStoredPack(id: string): Promise<Opened> {
  const pack = await storedPack(id);
  if (!pack) throw new Error('The city is no longer on this device; close Wayleaf and open it again.');
  return fromPack(pack);
}

export async function fromStorage(linked?: string): Promise<{ resumed: Resumed; opened: Promise<Opened> } | undefined> {
  const [id, copy] = await Promise.all([likelyCity(linked), storedWorkingCopy<Resumed>(WORKING_COPY)]);
  if (!id) return undefined;
  if (copy?.label.packId === id) {
    const instead = (): Promise<Opened> => dropWorkingCopy().then(() => fromStoredPack(id));
    return { resumed: copy.label, opened: copy.bytes.then(fromWorkingCopy).catch(instead) };
  }
  const opened = await fromStoredPack(id);
  return { resumed: { packId: id, summary: summaryOf(opened.city) }, opened: Promise.resolve(opened) };
}
