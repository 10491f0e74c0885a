import { cacheNames } from 'workbox-core';
import { getCacheKeyForURL } from 'workbox-precaching';

/** Says whether all of the app's files are in the cache, after fetching again any that the browser has thrown out. */
export async function ensurePrecached(urls: readonly string[]): Promise<boolean> {
  const cache = await caches.open(cacheNames.precache);
  const present = new Set((await cache.keys()).map(({ url }) => url));
  const missing = urls.filter((url) => !present.has(getCacheKeyForURL(url)!));
  try {
    const responses = await Promise.all(missing.map((url) => fetch(url, { cache: 'reload' })));
    // If any has gone, the site is on a newer version, whose files must not be mixed with these.
    if (!responses.every(({ ok }) => ok)) return false;
    // A copy, because a response that was redirected may not be used for a page.
    await Promise.all(
      responses.map((response, i) => cache.put(getCacheKeyForURL(missing[i])!, new Response(response.body, response))),
    );
    return true;
  } catch {
    return false;
  }
}
