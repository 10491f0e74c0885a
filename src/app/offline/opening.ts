/* Opens a city, from the device or by downloading it. */
import builtIn from 'virtual:built-in-city';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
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
      ? t('A newer {city} could not be saved, because {reason}. The one you have still works.', {
          city: name,
          reason: fault,
        })
      : t('{city} will not work offline, because {reason}.', { city: name, reason: fault });
    notify({ id: 'city-storage', text });
  } else {
    dismiss('city-storage');
  }
  if ((fault && hasOlder) || (isBusy() && state.city)) return;
  await openCity(entry, pack, !fault);
  if (isNewer) mention(t('{city} has been updated.', { city: name }));
}

/** Opens a city, from the device if it can. A trip or a round is never interrupted: the pack is only stored for afterwards. */
export async function bringIn(wanted: CatalogueEntry, kept: CatalogueEntry[]): Promise<void> {
  const isKept = kept.some(({ slug, packId }) => slug === wanted.slug && packId === wanted.packId);
  const { slug, packId } = state.city?.entry ?? {};
  if (slug === wanted.slug && packId === wanted.packId) return;
  if (isKept && ((isBusy() && state.city) || (await openStored(wanted)))) return;
  if (isOwn(wanted)) throw new InputError(t('{city} is damaged on this device; add it again.', { city: wanted.name }));
  await openDownloaded(wanted);
}
