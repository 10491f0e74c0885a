/* Devices keep their database. Never remake database-1.json: a new version gets a new fixture beside it. */
import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { deleteDB, openDB } from 'idb';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readUserData } from '../../src/app/state/user-data.ts';
import { readTrip } from '../../src/trip/format.ts';
import { progressOf } from '../../src/trip/progress.ts';
import { openPack } from '../../src/city/pack.ts';
import { storageFault } from '../../src/storage/database.ts';
import { isOwn, ownSlug, removeStoredCity, storedCities, storedPack, storePack } from '../../src/storage/packs.ts';
import { storedTile, storedTileBytes, storeTile } from '../../src/storage/tiles.ts';
import { changeStoredUserData, storedUserData } from '../../src/storage/user.ts';
import contents from './database-1.json';

const entry = (slug, packId) => ({ slug, name: slug, packId, file: '', bytes: 1 });
const bytes = (count) => new ArrayBuffer(count);
const packIds = async () => (await storedCities()).map(({ packId }) => packId);

afterEach(async () => {
  vi.restoreAllMocks();
  await deleteDB('wayleaf');
});

describe('a database in version 1', () => {
  test('keeps its city, its settings and its trip', async () => {
    const old = await openDB('wayleaf', 1, {
      upgrade(db) {
        db.createObjectStore('cities', { keyPath: 'slug' });
        db.createObjectStore('tiles').createIndex('usedAt', 'usedAt');
        for (const store of ['packs', 'totals', 'user']) db.createObjectStore(store);
      },
    });
    await old.put('cities', contents.cities[0]);
    await old.put(
      'packs',
      new Uint8Array(readFileSync('tests/formats/format-1.pack')).buffer,
      contents.cities[0].packId,
    );
    for (const [key, value] of Object.entries(contents.user)) await old.put('user', value, key);
    old.close();

    const [packId] = await packIds();
    expect(openPack(new Uint8Array(await storedPack(packId))).header.name).toBe('Leafby');
    const { saved, recent, units, city } = contents.user.profile;
    expect(readUserData(await storedUserData('profile'), 'It')).toMatchObject({ saved, recent, units, city });
    const trip = readTrip(await storedUserData('trip'));
    expect(progressOf({ ...trip, now: trip.journey.legs[1].depart + 60 })).toMatchObject({
      leg: 1,
      phase: 'moving',
    });
  });

  test('gives way to a newer one, which is left alone with a clear message', async () => {
    await storedCities();
    (await openDB('wayleaf', 2)).close();
    await expect(storedCities()).rejects.toThrow('saved by a newer Wayleaf; update Wayleaf');
  });

  test('a trip from a newer Wayleaf gets a clear message, and a damaged one is dropped', () => {
    const { trip } = contents.user;
    expect(() => readTrip({ ...trip, version: 3 })).toThrow('newer Wayleaf; update Wayleaf');
    for (const damaged of [undefined, 'trip', { ...trip, journey: {} }, { ...trip, progress: { leg: 9 } }])
      expect(readTrip(damaged)).toBeUndefined();
  });
});

describe('packs', () => {
  test('a pack goes when the last city that uses it does', async () => {
    await storePack(entry('a', 'shared'), bytes(1));
    await storePack(entry('b', 'shared'), bytes(1));
    await storePack(entry('a', 'newer'), bytes(2));
    expect(await storedPack('shared')).toEqual(bytes(1));
    await removeStoredCity('b');
    expect([await packIds(), await storedPack('shared')]).toEqual([['newer'], undefined]);
  });

  test('a swap that is aborted part-way leaves the old pack whole', async () => {
    await storePack(entry('a', 'old'), bytes(1));
    vi.spyOn(IDBObjectStore.prototype, 'delete').mockImplementation(() => {
      throw new DOMException('Full', 'QuotaExceededError');
    });
    expect(await storePack(entry('a', 'new'), bytes(2)).catch(storageFault)).toBe('the device is out of space');
    expect([await packIds(), await storedPack('old'), await storedPack('new')]).toEqual([['old'], bytes(1), undefined]);
  });

  test('tiles are given up to make room for a pack', async () => {
    await storeTile('tile', bytes(5));
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
      throw new DOMException('Full', 'QuotaExceededError');
    });
    await storePack(entry('a', 'new'), bytes(2));
    expect([await packIds(), await storedTile('tile'), await storedTileBytes()]).toEqual([['new'], undefined, 0]);
  });

  test('cities of one’s own are told apart by name, in any script', () => {
    expect(ownSlug(' Little  Leaf')).toBe(ownSlug('little leaf'));
    expect(ownSlug('東京')).not.toBe(ownSlug('京都'));
    expect([ownSlug('Leafby'), 'leafby'].map((slug) => isOwn(entry(slug, '')))).toEqual([true, false]);
  });
});

test('the tile store keeps to its limit by dropping the tiles longest unused', async () => {
  const onDay = (day) => vi.spyOn(Date, 'now').mockReturnValue(day * 86_400_000);
  for (const [day, path] of ['a', 'b', 'c', 'c'].entries()) {
    onDay(day);
    await storeTile(path, bytes(30), 100);
  }
  onDay(5);
  await storedTile('a');
  await storeTile('d', bytes(35), 100);
  const kept = await Promise.all([...'abcd'].map(async (path) => ((await storedTile(path)) ? path : '')));
  expect([kept.join(''), await storedTileBytes()]).toEqual(['acd', 95]);
});

test('changes to the user’s data that are made at once all count', async () => {
  await Promise.all([1, 2, 3].map((more) => changeStoredUserData('sum', (sum = 0) => sum + more)));
  expect(await storedUserData('sum')).toBe(6);
});

test('a connection that dies without a word is made again, for writing and for reading', async () => {
  const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction');
  // Closing a connection sends it no event.
  const kill = () => transaction.mock.contexts.at(-1).close();
  await changeStoredUserData('count', () => 1);
  kill();
  await changeStoredUserData('count', (count) => count + 1);
  kill();
  expect(await storedUserData('count')).toBe(2);
});
