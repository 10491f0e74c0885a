import 'fake-indexeddb/auto';
import { deleteDB } from 'idb';
import { afterEach, expect, test, vi } from 'vitest';
import { Kept } from '../../src/storage/kept.ts';
import { changeStoredUserData, storedUserData } from '../../src/storage/user.ts';

afterEach(async () => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  await deleteDB('wayleaf');
});

async function tab(read = (stored) => stored) {
  const faults = [];
  const onFault = (error) => error && faults.push(error.name);
  const kept = new Kept({ key: 'list', fresh: [], read, onChange() {}, onFault, followsTabs: false });
  await kept.load();
  return { kept, faults, add: (item) => kept.change((list) => [...list, item]) };
}
const stored = () => expect.poll(() => storedUserData('list'));

test("a tab whose save has failed adds to what another tab has stored since, and loses neither's", async () => {
  const [one, other] = [await tab(), await tab()];
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
  one.add('first');
  await expect.poll(() => one.faults).toEqual(['QuotaExceededError']);
  other.add('other');
  await stored().toEqual(['other']);
  one.add('second');
  await stored().toEqual(['other', 'first', 'second']);
  await expect.poll(() => one.kept.value).toEqual(['other', 'first', 'second']);
});

test('what cannot be read is never written over', async () => {
  await changeStoredUserData('list', () => 'from a newer Wayleaf');
  const { kept, faults, add } = await tab(() => {
    throw new RangeError('Newer');
  });
  add('mine');
  await expect.poll(() => faults.length).toBeGreaterThan(1);
  expect([kept.value, await storedUserData('list')]).toEqual([['mine'], 'from a newer Wayleaf']);
});

test('a database that does not open is not waited for, and is used when it does', async () => {
  await deleteDB('wayleaf');
  let isHanging = true;
  // An upgrade that is kept busy holds up everyone else's opening.
  const request = indexedDB.open('wayleaf', 1);
  request.addEventListener('error', (event) => event.preventDefault());
  request.addEventListener('upgradeneeded', () => {
    const store = request.result.createObjectStore('busy');
    const spin = () => (isHanging ? store.count().addEventListener('success', spin) : request.transaction.abort());
    spin();
  });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const opening = tab();
  await vi.advanceTimersByTimeAsync(5000);
  const { faults, add } = await opening;
  vi.useRealTimers();
  add('meanwhile');
  await expect.poll(() => faults).toHaveLength(2);
  isHanging = false;
  await expect.poll(() => storedUserData('list').catch(() => 'not yet')).toEqual(['meanwhile']);
});
