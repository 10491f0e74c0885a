/* What the user asks to have done with cities: switching, updating and removing. */
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { removeStoredCity } from '../../storage/packs.ts';
import { PLAN_KEYS } from '../state/address.ts';
import { unlistCity } from '../state/catalogue.ts';
import { go } from '../state/navigation.ts';
import { dismiss, mention, notify } from '../state/notices.ts';
import { state } from '../state/store.ts';
import { withoutCity } from '../state/user-data.ts';
import { changeUser, setUser } from '../state/user.ts';
import { checkCities, inTurn } from './cities.ts';
import { bringIn, fetchCity, keptCities } from './opening.ts';

/** Makes a city the one to open. The places in the address go, unless they are its own. */
export function chooseCity(slug: string, left = state.city?.entry.slug): void {
  const isSame = slug === left;
  const cleared = Object.fromEntries(PLAN_KEYS.map((key) => [key, undefined]));
  setUser({ city: slug });
  go(state.address.screen, { ...state.address.params, ...(isSame ? {} : cleared), city: undefined }, { replace: true });
}

/** A change that the user has asked for. They are told if it fails. */
async function manage(job: () => Promise<void>): Promise<void> {
  dismiss('download');
  await inTurn(job).catch((error: Error) => notify({ id: 'download', text: error.message }));
  void checkCities();
}

async function switchTo(entry: CatalogueEntry): Promise<void> {
  const left = state.city!.entry.slug;
  await bringIn(entry, await keptCities());
  chooseCity(entry.slug, left);
}

export const switchCity = (entry: CatalogueEntry): Promise<void> => manage(() => switchTo(entry));

/** Stores the site's newer pack, whether or not the city is open. */
export function updateCity(entry: CatalogueEntry): Promise<void> {
  return manage(async () => {
    const { fault } = await fetchCity(entry);
    if (fault)
      throw new InputError(
        t('A newer {city} could not be saved, because {reason}.', { city: entry.name, reason: fault }),
      );
    mention(t('{city} has been updated.', { city: entry.name }));
  });
}

/** The open city goes only once another has opened, for choice one that is already on the device. */
export function removeCity({ slug, name }: CatalogueEntry): Promise<void> {
  return manage(async () => {
    const others = state.catalogue.filter((city) => city.slug !== slug);
    const isListed = (city: CatalogueEntry): boolean => others.some((other) => other.slug === city.slug);
    if (slug === state.city!.entry.slug) await switchTo((await keptCities()).find(isListed) ?? others[0]);
    await removeStoredCity(slug);
    changeUser((user) => withoutCity(user, slug));
    unlistCity(slug);
    mention(t('{city} has been removed from this device.', { city: name }));
  });
}
