/* How the advisor's worker comes by its city: from the snapshot that it left last time, or else from the pack. */
import { cityNamed } from '../../city/catalogue.ts';
import type { City } from '../../city/city.ts';
import { openPack, packId, reopenPack } from '../../city/pack.ts';
import { INDEXES } from '../../routing/indexes.ts';
import { storedCities, storedPack } from '../../storage/packs.ts';
import { dropSnapshot } from '../../storage/snapshot-cache.ts';
import { snapshotOf, storedSnapshot, storeSnapshot, valueIn } from '../../storage/snapshot.ts';
import { PROFILE, storedUserData } from '../../storage/user.ts';
import { nextTask } from '../waiting.ts';
import { type CitySummary, summaryOf } from './summary.ts';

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

/** A snapshot is over twice the size of its pack, and a region's would take too much of a phone. */
const LARGEST_PACK_BYTES = 40e6;

/** Once built, the worker's address has a hash of its code in it. */
const SNAPSHOT = `${location.href}?snapshot`;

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
    if (isStored) await storeSnapshot(SNAPSHOT, await snapshotOf(kept), { packId: id, summary: summaryOf(city) });
  }, SETTLED_MS);
}

export function fromPack(bytes: ArrayBuffer): Opened {
  const pack = new Uint8Array(bytes);
  const opened = { city: openPack(pack, 'The stored city'), pack };
  void indexAndKeep(opened);
  return opened;
}

async function fromSnapshot(snapshot: ArrayBuffer): Promise<Opened> {
  const { pack, indexes } = (await valueIn(snapshot)) as Kept;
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
  const [id, snapshot] = await Promise.all([likelyCity(linked), storedSnapshot<Resumed>(SNAPSHOT)]);
  if (!id) return undefined;
  if (snapshot?.label.packId === id) {
    const instead = (): Promise<Opened> => dropSnapshot().then(() => fromStoredPack(id));
    return { resumed: snapshot.label, opened: snapshot.bytes.then(fromSnapshot).catch(instead) };
  }
  const opened = await fromStoredPack(id);
  return { resumed: { packId: id, summary: summaryOf(opened.city) }, opened: Promise.resolve(opened) };
}
