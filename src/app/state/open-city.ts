/* The city in use, and the workers that hold it. */
import type { Remote } from 'comlink';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { catalogue, language } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import { once } from '../../once.ts';
import type { CitySummary } from '../../questions/summary.ts';
import { storedPack, storePack } from '../../storage/packs.ts';
import { within } from '../waiting.ts';
import type { Advisor } from '../workers/advisor.worker.ts';
import { CityWorker } from '../workers/city-worker.ts';
import { startAdvisor, takeHeadStart } from '../workers/head-start.ts';
import { toldLanguage } from '../workers/language.ts';
import type { Painter } from '../workers/tile.worker.ts';
import { state, until, update } from './store.ts';

type PackSource = () => Promise<ArrayBuffer>;

interface Holders {
  pack: PackSource;
  advisor: CityWorker<Advisor>;
  painter: CityWorker<Painter>;
}

const holders = new WeakMap<CitySummary, Holders>();
const open = (): Holders => holders.get(state.city!)!;

/** A worker that has not read its city in this long may be dead, so the page reads it instead. */
const HEAD_START_MS = 4000;

/** In WebKit a worker that is still writing when its page goes can hang the database. The painter starts again when it is asked. */
const stopPainting = (): void => open().painter.stop();

function adopt(
  entry: CatalogueEntry,
  pack: PackSource,
  summary: CitySummary,
  advisor: CityWorker<Advisor>,
  cityStored: boolean,
): void {
  const painter = new CityWorker<Painter>(
    () => new Worker(new URL('../workers/tile.worker.ts', import.meta.url), { type: 'module' }),
    pack,
  );
  if (!state.city) addEventListener('pagehide', stopPainting);
  if (state.city) for (const worker of [open().advisor, open().painter]) worker.close();
  const city = { ...summary, entry };
  holders.set(city, { pack, advisor, painter });
  update({ city, cityStored, failure: undefined });
}

/** Opens a stored city if it is the one that the first worker has read already. Says whether it was. */
export async function resumeCity(entry: CatalogueEntry): Promise<boolean> {
  const early = takeHeadStart();
  const resumed = early && (await within(HEAD_START_MS, early.resumed));
  if (resumed?.packId !== entry.packId) {
    early?.worker.terminate();
    return false;
  }
  const pack = once(async () => {
    const copy = (await within(HEAD_START_MS, early!.api.copyOfPack())) ?? (await storedPack(entry.packId));
    if (!copy)
      throw new Error(t('{city} is no longer on this device; close Wayleaf and open it again.', { city: entry.name }));
    return copy;
  });
  toldLanguage(early!.worker);
  const advisor = new CityWorker<Advisor>(startAdvisor, pack, early);
  // It began before the language was known.
  adopt(entry, pack, language() === 'en' ? resumed.summary : await advisor.ask((api) => api.summary()), advisor, true);
  // The page keeps a copy in case storage is cleared, but the first advice does not wait for that.
  until(() => state.plan !== undefined)
    .then(pack)
    .catch(() => {});
  return true;
}

/** If the pack is damaged this throws, and the city that was open stays open. */
export async function openCity(entry: CatalogueEntry, bytes: ArrayBuffer, cityStored: boolean): Promise<void> {
  const pack = async (): Promise<ArrayBuffer> => bytes;
  takeHeadStart()?.worker.terminate();
  const advisor = new CityWorker<Advisor>(startAdvisor, pack);
  const summary = await advisor
    .ask((api) => api.summary())
    .catch((error) => {
      advisor.stop();
      throw error;
    });
  adopt(entry, pack, summary, advisor, cityStored);
}

/** With workers that speak the page's language, and so with everything that they have said asked again. */
export async function reopenCity(): Promise<void> {
  const [{ city }, { pack }, spoken] = [state, open(), catalogue()];
  const advisor = new CityWorker<Advisor>(startAdvisor, pack);
  const summary = await advisor.ask((api) => api.summary());
  if (state.city!.entry !== city!.entry || catalogue() !== spoken) advisor.stop();
  else adopt(city!.entry, pack, summary, advisor, state.cityStored);
}

export const currentPack = (): Promise<ArrayBuffer> => open().pack();

/** Throws if the device will not take it. */
export async function storeOpenCity(): Promise<void> {
  try {
    await storePack(state.city!.entry, await currentPack());
    update({ cityStored: true });
  } catch (error) {
    update({ cityStored: false });
    throw error;
  }
}

export function explainNoCity(failure: string): void {
  if (!state.city) update({ failure });
}

export function askAdvisor<Result>(question: (advisor: Remote<Advisor>) => Promise<Result>): Promise<Result> {
  return open().advisor.ask(question);
}

export const tellAdvisor: CityWorker<Advisor>['tell'] = (news) => open().advisor.tell(news);

export const askPainter: CityWorker<Painter>['ask'] = (question) => open().painter.ask(question);
