/* Opens a city, from the device or by downloading it. */
import builtIn from 'virtual:built-in-city';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { InputError } from '../../input-error.ts';
import type { Download } from '../../storage/download.ts';
import { isOwn, storedCities, storedPack } from '../../storage/packs.ts';
import { whileDownloading } from '../state/catalogue.ts';
import { dismiss, mention, notify } from '../state/notices.ts';
import { openCity, resumeCity } from '../state/open-city.ts';
import { isBusy, state } from '../state/store.ts';
import { download, downloadOnPage } from './service-worker.ts';

export const keptCities = (): Promise<CatalogueEntry[]> => storedCities().catch(() => []);

export async function openStored(entry: CatalogueEntry): Promise<boolean> {
  if (await resumeCity(entry)) return true;
  const pack = await storedPack(entry.packId).catch(() => undefined);
  // A stored pack that has been damaged is as good as none, and is downloaded again.
  return (
    pack !== undefined &&
    openCity(entry, pack, true).then(
      () => true,
      () => false,
    )
  );
}

export function fetchCity(entry: CatalogueEntry): Promise<Download> {
  // The built-in pack is precached, and only the page's requests are answered from the precache.
  return whileDownloading(entry.name, (onProgress) =>
    entry.packId === builtIn.packId
      ? downloadOnPage({ ...entry, file: builtIn.file }, onProgress)
      : download(entry, onProgress),
  );
}

async function openDownloaded(entry: CatalogueEntry): Promise<void> {
  const { name } = entry;
  const isNewer = state.city?.entry.slug === entry.slug;
  const { pack, fault } = await fetchCity(entry);
  const hasOlder = isNewer && state.cityStored;
  if (fault) {
    const text = hasOlder
      ? `A newer ${name} could not be saved, because ${fault}. The one you have still works.`
      : `${name} will not work offline, because ${fault}.`;
    notify({ id: 'city-storage', text });
  } else {
    dismiss('city-storage');
  }
  if ((fault && hasOlder) || (isBusy() && state.city)) return;
  await openCity(entry, pack, !fault);
  if (isNewer) mention(`${name} has been updated.`);
}

/** Opens a city, from the device if it can. A trip or a round is never interrupted: the pack is only stored for afterwards. */
export async function bringIn(wanted: CatalogueEntry, kept: CatalogueEntry[]): Promise<void> {
  const isKept = kept.some(({ slug, packId }) => slug === wanted.slug && packId === wanted.packId);
  const { slug, packId } = state.city?.entry ?? {};
  if (slug === wanted.slug && packId === wanted.packId) return;
  if (isKept && ((isBusy() && state.city) || (await openStored(wanted)))) return;
  if (isOwn(wanted)) throw new InputError(`${wanted.name} is damaged on this device`, 'add it again');
  await openDownloaded(wanted);
}
