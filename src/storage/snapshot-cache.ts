import { nameOnSite } from './site.ts';

/** The root site's, and that of every release that did not tell sites apart. */
export const SHARED_SNAPSHOT_CACHE = 'wayleaf-snapshot';
export const SNAPSHOT_CACHE = nameOnSite(SHARED_SNAPSHOT_CACHE);

export async function dropSnapshot(cache = SNAPSHOT_CACHE): Promise<void> {
  await globalThis.caches?.delete(cache).catch(() => {});
}
