import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { connect } from '../../src/storage/connect.ts';

beforeEach(() => vi.stubGlobal('indexedDB', new IDBFactory()));
afterEach(() => vi.unstubAllGlobals());

function siteAt(path) {
  vi.stubGlobal('location', new URL(path, 'https://example.org'));
  return connect(() => {});
}
const homeAt = async (path) => (await siteAt(path)).get('user', 'home');

const deleteCache = vi.fn(async () => true);

/** As a release that did not tell sites apart left it, after visits to some. */
async function sharedBy(...paths) {
  const db = await siteAt('/');
  await db.delete('user', 'site');
  await db.put('user', 'Old Mill', 'home');
  await db.put('cities', { slug: 'leafby', packId: 'pack' });
  await db.put('packs', new ArrayBuffer(8), 'pack');
  vi.stubGlobal('caches', {
    keys: async () => paths.map((path) => `workbox-precache-v2-https://example.org${path}`),
    delete: deleteCache,
  });
}

test('two sites under one host name keep their data apart', async () => {
  await (await siteAt('/a/')).put('user', 'Old Mill', 'home');
  await (await siteAt('/b/')).put('user', 'New Mill', 'home');
  expect([await homeAt('/a/index.html'), await homeAt('/b/sw.js'), await homeAt('/')]).toEqual([
    'Old Mill',
    'New Mill',
    undefined,
  ]);
});

test("a worker uses its own site's database", async () => {
  await siteAt('/a/');
  await (await siteAt('/b/')).put('user', 'New Mill', 'home');
  vi.stubGlobal('DedicatedWorkerGlobalScope', Object);
  expect(await homeAt('/b/assets/advisor.js')).toBe('New Mill');
});

test('each site that shared a database keeps all of it, and a new site gets none', async () => {
  await sharedBy('/a/', '/b/');
  expect([await homeAt('/a/'), await homeAt('/b/'), await homeAt('/c/')]).toEqual(['Old Mill', 'Old Mill', undefined]);
  const copy = await siteAt('/b/');
  expect([await copy.getAllKeys('cities'), (await copy.get('packs', 'pack')).byteLength]).toEqual([['leafby'], 8]);
  await copy.delete('user', 'home');
  expect([await homeAt('/a/'), await homeAt('/b/')]).toEqual(['Old Mill', undefined]);
});

test('a new site that comes first does not take the data of one that was there', async () => {
  await sharedBy('/a/');
  expect([await homeAt('/c/'), await homeAt('/a/')]).toEqual([undefined, 'Old Mill']);
});

test('the snapshot that sites shared is dropped, once', async () => {
  await sharedBy('/a/');
  deleteCache.mockClear();
  await siteAt('/a/');
  await siteAt('/a/');
  expect(deleteCache.mock.calls).toEqual([['wayleaf-snapshot']]);
});
