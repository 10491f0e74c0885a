import { nameOnSite } from './site.ts';

export const SNAPSHOT_CACHE = nameOnSite('wayleaf-snapshot');

export async function dropSnapshot(): Promise<void> {
  await globalThis.caches?.delete(SNAPSHOT_CACHE).catch(() => {});
}
