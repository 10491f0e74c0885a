/* Cities that the user has added, as against those that the site offers. */
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { openPack, packId } from '../../city/pack.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { storageFault } from '../../storage/database.ts';
import { isOwn, ownSlug, storePack } from '../../storage/packs.ts';
import { listOwnCity } from '../state/catalogue.ts';
import { ask, mention } from '../state/notices.ts';
import { openCity } from '../state/open-city.ts';
import { isBusy } from '../state/store.ts';
import { inTurn } from './cities.ts';
import { chooseCity } from './city-changes.ts';
import { keptCities } from './opening.ts';

type Origin = Partial<Pick<CatalogueEntry, 'file' | 'townId'>>;

/** A city takes the place of the one that came from the same address or town, and of a mere namesake only if the user says so. */
async function titleFor(
  name: string,
  id: string,
  { file, townId }: Origin,
): Promise<Pick<CatalogueEntry, 'slug' | 'name'>> {
  const own = (await keptCities()).filter(isOwn);
  const earlier = own.find((city) => (file && city.file === file) || (townId && city.townId === townId));
  const namesake = own.find(({ slug }) => slug === ownSlug(name));
  if (earlier) return { slug: earlier.slug, name: namesake && namesake !== earlier ? earlier.name : name };
  if (!namesake || namesake.packId === id) return { slug: ownSlug(name), name };
  const names = own.map((_, i) => `${name} ${i + 2}`);
  const free = names.find((each) => !own.some(({ slug }) => slug === ownSlug(each)))!;
  const text = t('If you replace it, your saved places stay. If you keep both, the new one is called {city}.', {
    city: free,
  });
  const answer = await ask(t('You already have a city called {city}', { city: name }), text, {
    replace: t('Replace it'),
    keep: t('Keep both'),
  });
  if (!answer) throw new InputError(t('Cancelled.'));
  return answer === 'replace' ? { slug: namesake.slug, name } : { slug: ownSlug(free), name: free };
}

/** Keeps a pack as one of the user's own cities, and opens it. If this throws, nothing has changed. `source` names it in errors. */
export async function addCity(pack: ArrayBuffer, source: string, origin: Origin): Promise<CatalogueEntry> {
  const bytes = new Uint8Array(pack);
  const { slug, name } = await titleFor(openPack(bytes, source).header.name, packId(bytes), origin);
  const entry = { ...origin, slug, name, packId: packId(bytes), file: origin.file ?? '', bytes: bytes.length };
  await inTurn(async () => {
    await storePack(entry, pack).catch((error) => {
      throw new InputError(
        t('{city} could not be saved, because {reason}.', { city: name, reason: storageFault(error) }),
      );
    });
    listOwnCity(entry);
    chooseCity(entry.slug);
    if (isBusy()) mention(t('{city} will open when you have finished.', { city: name }));
    else await openCity(entry, pack, true);
  });
  return entry;
}
