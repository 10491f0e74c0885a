import '../src/polyfills/any-thread.ts';
import { cleanupOutdatedCaches, createHandlerBoundToURL, precacheAndRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { ENGLISH, speak } from '../src/language/language.ts';
import { answerDownload } from './downloads.ts';
import { ensurePrecached } from './precache.ts';
import { tileResponse } from './tiles.ts';

declare const self: ServiceWorkerGlobalScope;

const root = new URL(self.registration.scope);

// First, as most requests are for tiles.
registerRoute(
  ({ url }) => url.href.startsWith(`${root.href}tiles/`),
  ({ url }) => tileResponse(url.href.slice(root.href.length)),
);

// oxlint-disable-next-line no-underscore-dangle -- Workbox's own name, which the build replaces.
const files = self.__WB_MANIFEST;
precacheAndRoute(files);
cleanupOutdatedCaches();

// The app's own page with any query on it, and no other page that the host may have below it.
registerRoute(
  ({ request, url }) => request.mode === 'navigate' && url.pathname === root.pathname,
  createHandlerBoundToURL('index.html'),
);

// The first worker takes over at once. A later one waits to be asked, or pages would lose their files under them.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => {
  if (event.data?.type === 'SKIP_WAITING') void self.skipWaiting();
  if (event.data?.type === 'ENSURE_PRECACHED') {
    const urls = files.map((file) => (typeof file === 'string' ? file : file.url));
    event.waitUntil(ensurePrecached(urls).then((isWhole) => event.ports[0].postMessage(isWhole)));
  }
  if (event.data?.type === 'DOWNLOAD_CITY') {
    speak(event.data.catalogue ?? ENGLISH);
    event.waitUntil(answerDownload(root.href, event.data.entry, event.ports[0]));
  }
});
