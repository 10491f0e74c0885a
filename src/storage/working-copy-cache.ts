import { nameOnSite } from './site.ts';

/** The root site's, and that of every release that did not tell sites apart. */
export const SHARED_WORKING_COPY_CACHE = 'wayleaf-snapshot';
export const WORKING_COPY_CACHE = nameOnSite(SHARED_WORKING_COPY_CACHE);

export async function dropWorkingCopy(cache = WORKING_COPY_CACHE): Promise<void> {
  await globalThis.caches?.delete(cache).catch(() => {});
}
