/* The city in use, and the workers that hold it. */
import type { Remote } from 'comlink';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { within } from '../waiting.ts';
import type { Advisor, Resumed } from '../workers/advisor.worker.ts';
import { CityWorker } from '../workers/city-worker.ts';
import { startAdvisor, takeHeadStart } from '../workers/head-start.ts';
import type { Painter } from '../workers/tile.worker.ts';
import { workersCanPaint } from '../../polyfills/page.ts';
import { state, update } from './store.ts';

let open: { pack: ArrayBuffer; advisor: CityWorker<Advisor>; painter: CityWorker<Painter> };

/** A worker that has not read its city in this long may be dead, so the page reads it instead. */
const HEAD_START_MS = 4000;

function adopt(
  entry: CatalogueEntry,
  { pack, summary }: Resumed,
  advisor: CityWorker<Advisor>,
  cityStored: boolean,
): void {
  const painter = new CityWorker<Painter>(
    () => new Worker(new URL('../workers/tile.worker.ts', import.meta.url), { type: 'module' }),
    pack,
  );
  open?.advisor.close();
  open?.painter.close();
  open = { pack, advisor, painter };
  update({ city: { ...summary, entry }, cityStored, failure: undefined });
}

/** Opens a stored city if it is the one that the first worker has read already. Says whether it was. */
export async function resumeCity(entry: CatalogueEntry): Promise<boolean> {
  const early = takeHeadStart();
  const resumed = early && (await within(HEAD_START_MS, early.resumed));
  if (resumed?.packId !== entry.packId) {
    early?.worker.terminate();
    return false;
  }
  adopt(entry, resumed, new CityWorker<Advisor>(startAdvisor, resumed.pack, early), true);
  return true;
}

/** If the pack is damaged this throws, and the city that was open stays open. */
export async function openCity(entry: CatalogueEntry, pack: ArrayBuffer, cityStored: boolean): Promise<void> {
  takeHeadStart()?.worker.terminate();
  const advisor = new CityWorker<Advisor>(startAdvisor, pack);
  const summary = await advisor
    .ask((api) => api.summary())
    .catch((error) => {
      advisor.stop();
      throw error;
    });
  adopt(entry, { packId: entry.packId, pack, summary }, advisor, cityStored);
}

export const currentPack = (): ArrayBuffer => open.pack;

export function askAdvisor<Result>(question: (advisor: Remote<Advisor>) => Promise<Result>): Promise<Result> {
  return open.advisor.ask(question);
}

export const tellAdvisor: CityWorker<Advisor>['tell'] = (news) => open.advisor.tell(news);

/** From the service worker if there is one and it has the city; otherwise the same code runs in a worker of the page's. */
export async function tileAt(path: string): Promise<ArrayBuffer> {
  if (!workersCanPaint) {
    const { paintOnPage } = await import('../page-painter.ts');
    return (await paintOnPage(path, open.pack, state.city!.entry.packId)) ?? new ArrayBuffer(0);
  }
  const response = navigator.serviceWorker?.controller && (await fetch(path).catch(() => undefined));
  if (response && response.status === 200 && response.headers.get('Content-Type') === 'image/png')
    return response.arrayBuffer();
  return (await open.painter.ask((api) => api.tile(path))) ?? new ArrayBuffer(0);
}
