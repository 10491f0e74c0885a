/* Which city is open: the stored one at once, then whatever the site now offers. */
import builtIn from 'virtual:built-in-city';
import {
  CATALOGUE_FILE,
  type CatalogueEntry,
  cityNamed,
  NewerCatalogue,
  parseCatalogue,
} from '../../city/catalogue.ts';
import { t } from '../../language/message.ts';
import { forFirstCaller } from '../../once.ts';
import { storageFault, whenOpen } from '../../storage/database.ts';
import { isOwn, storedCities } from '../../storage/packs.ts';
import { takingTurns } from '../one-at-a-time.ts';
import { listCities } from '../state/catalogue.ts';
import { go } from '../state/navigation.ts';
import { dismiss, notify } from '../state/notices.ts';
import { explainNoCity, storeOpenCity } from '../state/open-city.ts';
import { isBusy, type State, state, until, watch } from '../state/store.ts';
import { changeUser, setUser } from '../state/user.ts';
import { nextTask, within } from '../waiting.ts';
import { askToKeep, askToKeepOnce, noteCityKept } from './keeping.ts';
import { bringIn, keptCities, openStored } from './opening.ts';
import { exportUserData } from './transfer.ts';

const CATALOGUE_WAIT_MS = 8000;
const FIRST_ADVICE_MS = 2000;

/** Undefined with no connection, or one that answers with something else, such as a sign-in page. */
function offeredCities(): Promise<CatalogueEntry[] | NewerCatalogue | undefined> {
  const fetched = fetch(CATALOGUE_FILE, { cache: 'no-store' }).then(async (response) =>
    parseCatalogue(await response.text(), t('This site')),
  );
  return within(CATALOGUE_WAIT_MS, fetched).catch((error) => (error instanceof NewerCatalogue ? error : undefined));
}

const firstAdvice = (): Promise<void> =>
  within(
    FIRST_ADVICE_MS,
    until(() => state.plan !== undefined),
  ).then(nextTask);

const chosenOf = (cities: CatalogueEntry[]): CatalogueEntry | undefined =>
  cityNamed(cities, state.address.params.city, state.user.city);

/** The page still has the pack, and the user's data, when the browser throws out the stored ones under it. */
async function restoreIfEvicted(city: NonNullable<State['city']>, kept: CatalogueEntry[]): Promise<void> {
  const { cityStored } = state;
  // An eviction takes everything. One city alone goes only when it is removed in another tab.
  if (cityStored && kept.length > 0) return;
  try {
    await storeOpenCity();
    dismiss('city-storage');
    changeUser((user) => user);
    if (cityStored)
      notify({
        id: 'evicted',
        text: t('The browser cleared Wayleaf’s storage. Everything has been put back.'),
        action: { label: t('Export my data'), run: exportUserData },
      });
  } catch (error) {
    if (cityStored)
      notify({
        id: 'city-storage',
        text: t('{city} will not work offline, because {reason}.', { city: city.name, reason: storageFault(error) }),
      });
  }
}

/** Asked for as the page starts, so that the first check need not wait for the database. */
const takeKeptAtStart = forFirstCaller(keptCities());

/** Says whether the site answered. */
async function synchronise(): Promise<boolean> {
  const keptAtStart = takeKeptAtStart();
  let kept = await (keptAtStart ?? keptCities());
  // A stored city's first advice comes before any news from the site.
  const offering = keptAtStart && kept.length > 0 ? firstAdvice().then(offeredCities) : offeredCities();
  // A database that will not open has not been cleared.
  if (!state.city && kept.length === 0 && (await storedCities().catch(() => undefined)) && noteCityKept(false)) {
    const text = t(
      'The browser cleared Wayleaf’s storage, so saved places and settings are gone. If you exported them, import the file.',
    );
    notify({ id: 'evicted', text, action: { label: t('Settings'), run: () => go('settings') } });
  }
  if (state.city) {
    await restoreIfEvicted(state.city, kept);
    kept = await keptCities();
  }
  // What is on the device opens without waiting for a site that may never answer.
  const stored = chosenOf(kept) ?? (state.city ? undefined : kept[0]);
  if (stored && (!state.city || (stored.slug !== state.city.entry.slug && state.cityStored && !isBusy())))
    await openStored(stored);

  const answer = await offering;
  const offered = Array.isArray(answer) ? answer : undefined;
  if (answer instanceof NewerCatalogue)
    notify({ id: 'newer-site', text: `${answer.message} ${t('Those on this device still work.')}` });
  const catalogue = listCities(offered, kept);
  const wanted = chosenOf(catalogue) ?? (offered || !state.city ? catalogue[0] : undefined);
  // With no other, the city that is part of the app is better than nothing.
  const fallback = wanted && isOwn(wanted) ? (offered?.[0] ?? builtIn) : offered ? undefined : builtIn;
  const report = ({ message }: Error): void => {
    explainNoCity(message);
    if (state.city ? state.city.entry.slug !== wanted?.slug : fallback) notify({ id: 'download', text: message });
  };
  if (wanted) await bringIn(wanted, kept).catch(report);
  if (!state.city && fallback) await bringIn(fallback, kept).catch(report);

  const slug = state.city?.entry.slug;
  if (slug && slug === wanted?.slug && slug !== state.user.city) setUser({ city: slug });
  const asked = state.address.params.city;
  if (slug && asked && offered && !catalogue.some((city) => city.slug === asked)) {
    const text = t('This link is for a city that is not on this site or device, so it is shown in {city}.', {
      city: state.city!.name,
    });
    notify({ id: 'download', text });
  }
  return answer !== undefined;
}

/** Whatever changes the cities waits its turn, so that it never acts on a stale list. */
export const inTurn = takingTurns();

/** Says whether the site answered. */
export const checkCities = (): Promise<boolean> => inTurn(synchronise);

export function startCities(): void {
  watch(() => `${state.address.params.city} ${isBusy()}`, checkCities);
  addEventListener('online', checkCities);
  addEventListener('appinstalled', askToKeep);
  watch(
    () => state.cityStored,
    async () => {
      if (!state.cityStored) return;
      await firstAdvice();
      noteCityKept(true);
    },
  );
  // After a tap on some advice, when a question from the browser covers nothing that is being typed in.
  addEventListener('click', () => state.cityStored && state.plan?.advice && askToKeepOnce());
  // A database may open after the start has given up on it.
  storedCities().catch(() => whenOpen().then(checkCities));
  document.addEventListener('visibilitychange', () => document.hidden || checkCities());
}
