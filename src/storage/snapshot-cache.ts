export const SNAPSHOT_CACHE = 'wayleaf-snapshot';

export async function dropSnapshot(): Promise<void> {
  await globalThis.caches?.delete(SNAPSHOT_CACHE).catch(() => {});
}
