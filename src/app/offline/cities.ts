/* Which city is open: the stored one at once, then whatever the site now offers. */
import * as v from 'valibot';
import builtIn from 'virtual:built-in-city';
import { CATALOGUE_FILE, type CatalogueEntry } from '../../city/catalogue.ts';
import { storageFault } from '../../storage/database.ts';
import { storedCities, storedPack, storePack } from '../../storage/packs.ts';
import { go } from '../state/navigation.ts';
import { dismiss, mention, notify } from '../state/notices.ts';
import { currentPack, openCity } from '../state/open-city.ts';
import { isBusy, state, update, watch } from '../state/store.ts';
import { changeUser, setUser } from '../state/user.ts';
import { within } from '../within.ts';
import { download } from './service-worker.ts';
import { exportUserData } from './transfer.ts';

const Catalogue = v.object({
  version: v.literal(1),
  cities: v.pipe(
    v.array(v.object({ slug: v.string(), name: v.string(), packId: v.string(), file: v.string(), bytes: v.number() })),
    v.nonEmpty(),
  ),
});

/** Kept outside the database, so that it may outlive it. */
const HAD_CITY = 'wayleaf-had-city';
const CATALOGUE_WAIT_MS = 8000;

/** Undefined with no connection, or one that answers with something else, such as a sign-in page. */
async function offeredCities(): Promise<CatalogueEntry[] | undefined> {
  const fetched = fetch(CATALOGUE_FILE, { cache: 'no-store' }).then(
    async (response) => v.parse(Catalogue, await response.json()).cities,
  );
  return within(CATALOGUE_WAIT_MS, fetched).catch(() => undefined);
}

const keptCities = (): Promise<CatalogueEntry[]> => storedCities().catch(() => []);

function wantedOf(cities: CatalogueEntry[]): CatalogueEntry | undefined {
  const named = (slug?: string): CatalogueEntry | undefined => cities.find((city) => city.slug === slug);
  return named(state.address.params.city) ?? named(state.user.city) ?? cities[0];
}

/** Says whether there had been a city on this device. */
function noteCityKept(isKept: boolean): boolean {
  try {
    const had = localStorage.getItem(HAD_CITY) !== null;
    if (isKept) localStorage.setItem(HAD_CITY, 'yes');
    else localStorage.removeItem(HAD_CITY);
    return had;
  } catch {
    return false;
  }
}

async function openStored(entry: CatalogueEntry): Promise<boolean> {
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

async function openDownloaded(entry: CatalogueEntry): Promise<void> {
  const { name } = entry;
  const isNewer = state.city?.entry.slug === entry.slug;
  update({ download: { name, share: 0 } });
  const source = entry.packId === builtIn.packId ? { ...entry, file: builtIn.file } : entry;
  const { pack, fault } = await download(source, (share) => update({ download: { name, share } })).finally(() =>
    update({ download: undefined }),
  );
  const hasOlder = isNewer && state.cityStored;
  if (fault) {
    const text = hasOlder
      ? `A newer ${name} could not be saved, because ${fault}. The one you have still works.`
      : `${name} will not work offline, because ${fault}.`;
    notify({ id: 'city-storage', text });
  } else {
    dismiss('city-storage');
    noteCityKept(true);
    void navigator.storage?.persist?.();
  }
  if ((fault && hasOlder) || (isBusy() && state.city)) return;
  await openCity(entry, pack, !fault);
  if (isNewer) mention(`${name} has been updated.`);
}

/** The page still has the pack, and the user's data, when the browser throws out the stored ones under it. */
async function restoreIfEvicted(kept: CatalogueEntry[]): Promise<void> {
  const { city, cityStored } = state;
  if (!city || kept.some(({ slug }) => slug === city.entry.slug)) return;
  try {
    await storePack(city.entry, currentPack());
    update({ cityStored: true });
    dismiss('city-storage');
    changeUser((user) => user);
    if (cityStored)
      notify({
        id: 'evicted',
        text: 'The browser cleared Wayleaf’s storage. Everything has been put back.',
        action: { label: 'Export my data', run: exportUserData },
      });
  } catch (error) {
    update({ cityStored: false });
    if (cityStored)
      notify({ id: 'city-storage', text: `${city.name} will not work offline, because ${storageFault(error)}.` });
  }
}

async function synchronise(): Promise<void> {
  const offering = offeredCities();
  const kept = await keptCities();
  if (!state.city && kept.length === 0 && noteCityKept(false)) {
    const text =
      'The browser cleared Wayleaf’s storage, so saved places and settings are gone. If you exported them, import the file.';
    notify({ id: 'evicted', text, action: { label: 'Settings', run: () => go('settings') } });
  }
  await restoreIfEvicted(kept);
  const stored = wantedOf(kept);
  if (stored && !state.city) await openStored(stored);

  const offered = await offering;
  update({ catalogue: offered ?? (state.catalogue.length > 0 ? state.catalogue : kept) });
  const wanted = wantedOf(offered ?? kept);
  try {
    // A trip or a round is never interrupted: a newer pack is stored for afterwards, but not opened.
    const isReady =
      wanted &&
      (isBusy() && state.city
        ? kept.some(({ packId }) => packId === wanted.packId)
        : wanted.packId === state.city?.entry.packId || (await openStored(wanted)));
    if (wanted && !isReady) await openDownloaded(wanted);
  } catch (error) {
    if (!state.city && offered) update({ failure: (error as Error).message });
    else if (state.city?.entry.slug !== wanted?.slug) notify({ id: 'download', text: (error as Error).message });
  }
  // With no city and no site to get one from, the one that is part of the app is better than nothing.
  if (!state.city && !offered)
    await openDownloaded(builtIn).catch((error: Error) => update({ failure: error.message }));

  const slug = state.city?.entry.slug;
  if (slug && slug === wanted?.slug && slug !== state.user.city && state.catalogue.length > 1) setUser({ city: slug });
  const asked = state.address.params.city;
  if (slug && asked && offered && !offered.some((city) => city.slug === asked)) {
    notify({
      id: 'download',
      text: `This link is for a city that is not on this site, so it is shown in ${state.city!.name}.`,
    });
  }
}

let queue = Promise.resolve();

export function checkCities(): void {
  queue = queue.then(synchronise, synchronise);
}

export function startCities(): void {
  watch(() => `${state.address.params.city} ${isBusy()}`, checkCities);
  addEventListener('online', checkCities);
  document.addEventListener('visibilitychange', () => document.hidden || checkCities());
}
