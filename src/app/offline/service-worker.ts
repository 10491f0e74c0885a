import type { CatalogueEntry } from '../../city/catalogue.ts';
import { catalogue } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import type { Download, DownloadNews } from '../../storage/download.ts';
import { nameOnSite } from '../../storage/site.ts';
import { hearFromServiceWorker } from '../state/install.ts';
import { dismiss, mention, notify } from '../state/notices.ts';
import { isBusy, state, watch } from '../state/store.ts';
import { within } from '../waiting.ts';

/** Held, shared, by every tab that is in the middle of something that an update would spoil. */
const BUSY_LOCK = nameOnSite('wayleaf-busy');
/** Longer than a download may stall for. */
const SILENT_MS = 30_000;

/** Why this page cannot be installed or opened offline, if it cannot. */
export function whyNotOffline(): string | undefined {
  if (!isSecureContext)
    return t(
      'This address is plain HTTP, and browsers only install an app, open it offline or give it your location over HTTPS. Everything else works.',
    );
  return navigator.serviceWorker
    ? undefined
    : t('This browser window cannot keep apps for use offline. Try one that is not private.');
}

export async function downloadOnPage(entry: CatalogueEntry, onProgress: (share: number) => void): Promise<Download> {
  const { downloadCity } = await import('../../storage/download.ts');
  return downloadCity(location.href, entry, onProgress);
}

/** By the service worker when there is one, so that it finishes even if the page is closed. */
export async function download(entry: CatalogueEntry, onProgress: (share: number) => void): Promise<Download> {
  const worker = navigator.serviceWorker?.controller;
  const { port1, port2 } = new MessageChannel();
  worker?.postMessage({ type: 'DOWNLOAD_CITY', entry, catalogue: catalogue() }, [port2]);
  const nextNews = (): Promise<DownloadNews | undefined> =>
    // oxlint-disable-next-line unicorn/prefer-add-event-listener -- Each wait replaces the last, and this starts the port.
    within(SILENT_MS, new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data))));
  for (let news = worker && (await nextNews()); news; news = await nextNews()) {
    if ('done' in news) return news.done;
    if ('failure' in news) throw new Error(news.failure);
    onProgress(news.share);
  }
  return downloadOnPage(entry, onProgress);
}

function holdLockWhileBusy(): void {
  let release: (() => void) | undefined;
  watch(isBusy, () => {
    release?.();
    if (!isBusy()) return;
    const released = new Promise<void>((resolve) => (release = resolve));
    void navigator.locks?.request(BUSY_LOCK, { mode: 'shared' }, () => released);
  });
}

export async function startServiceWorker(): Promise<void> {
  if (whyNotOffline()) return;
  const { messageSW, Workbox } = await import('workbox-window');
  const workbox = new Workbox('sw.js');
  const checkStored = async (): Promise<void> => {
    const worker = (await navigator.serviceWorker.ready).active!;
    hearFromServiceWorker({ appStored: (await messageSW(worker, { type: 'ENSURE_PRECACHED' })) === true });
  };

  const applyUpdate = async (): Promise<void> => {
    const { held = [] } = (await navigator.locks?.query()) ?? {};
    if (!held.some(({ name }) => name === BUSY_LOCK)) return workbox.messageSkipWaiting();
    mention(t('Wayleaf is in use in another tab. Update when that has finished.'));
    offerUpdate();
  };
  const offerUpdate = (): void => {
    if (!state.updateWaiting || isBusy()) return dismiss('update');
    notify({
      id: 'update',
      text: t('A new version of Wayleaf is ready.'),
      action: { label: t('verb|Update'), run: applyUpdate },
    });
  };

  holdLockWhileBusy();
  watch(() => state.updateWaiting && !isBusy(), offerUpdate);
  workbox.addEventListener('waiting', () => hearFromServiceWorker({ updateWaiting: true }));
  // The old files go when a new worker takes over, whichever tab asked it to. The address brings everything back.
  let hadWorker = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (hadWorker || state.updateWaiting) location.reload();
    hadWorker = true;
  });

  const refresh = (): void => {
    void checkStored();
    workbox.update().catch(() => {});
  };
  workbox.register().then(checkStored, () => {});
  addEventListener('online', refresh);
  document.addEventListener('visibilitychange', () => document.hidden || refresh());
}
