/*
 * Opens this site's database. The first site of a host to come has the one called "wayleaf", which is where releases that did
 * not tell sites apart kept everything. Any other has one named after its folder, and starts it as a copy if it shared that one.
 */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { CatalogueEntry } from '../city/catalogue.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { sitePath } from './site.ts';
import { dropWorkingCopy, SHARED_WORKING_COPY_CACHE } from './working-copy-cache.ts';

const NAME = 'wayleaf';
const VERSION = 1;
const OWNER = 'site';
/** Tiles can be painted again. */
const COPIED = ['cities', 'packs', 'user'] as const;

export interface Schema extends DBSchema {
  /** By slug. It is apart from `packs` so that listing cities does not read them. */
  cities: { key: string; value: CatalogueEntry };
  /** By pack id. */
  packs: { key: string; value: ArrayBuffer };
  /** By tile path, which starts with the pack id. */
  tiles: { key: string; value: { png: ArrayBuffer; usedAt: number }; indexes: { usedAt: number } };
  totals: { key: 'tileBytes'; value: number };
  /** The user's own data, which the app gives a shape to. */
  user: { key: string; value: unknown };
}
export type Database = IDBPDatabase<Schema>;

interface Owner {
  path: string;
  /** The sites that had been using it when it was claimed, going by their precaches. Absent if that is not known. */
  sharers?: string[];
}

function open(name: string, onClosed: () => void): Promise<Database> {
  return openDB<Schema>(name, VERSION, {
    upgrade(db) {
      db.createObjectStore('cities', { keyPath: 'slug' });
      db.createObjectStore('packs');
      db.createObjectStore('tiles').createIndex('usedAt', 'usedAt');
      db.createObjectStore('totals');
      db.createObjectStore('user');
    },
    blocking(_from, _to, event) {
      (event.target as IDBDatabase).close();
      onClosed();
    },
    terminated: onClosed,
  }).catch((error: Error) => {
    if (error.name !== 'VersionError') throw error;
    throw new InputError(t('What is stored on this device was saved by a newer Wayleaf; update Wayleaf to use it.'));
  });
}

const ownerOf = (db: Database): Promise<Owner | undefined> => db.get('user', OWNER) as Promise<Owner | undefined>;

/** Takes a database for this site, along with some contents, unless another thread or site has just done so. */
async function claim(db: Database, owner: Owner, from?: Database): Promise<Owner> {
  const contents = await Promise.all(
    COPIED.map(async (store) => {
      const source = from?.transaction(store).store;
      const [keys, values] = await Promise.all([source?.getAllKeys() ?? [], source?.getAll() ?? []]);
      return values.map((value, i) => ({ store, value, key: store === 'cities' ? undefined : keys[i] }));
    }),
  );
  const transaction = db.transaction(COPIED, 'readwrite');
  const first = (await transaction.objectStore('user').get(OWNER)) as Owner | undefined;
  const rows = first ? [] : [...contents.flat(), { store: 'user' as const, value: owner, key: OWNER }];
  await Promise.all([
    ...rows.map(({ store, value, key }) => transaction.objectStore(store).put(value, key)),
    transaction.done,
  ]);
  return first ?? owner;
}

/** The first site to come owns it, unless it is known to hold only other sites' data. It then belongs to the first of those. */
async function firstOwner(db: Database, path: string): Promise<Owner> {
  const isEmpty = (await db.count('user')) + (await db.count('cities')) === 0;
  const caches = isEmpty ? [] : await globalThis.caches?.keys().catch(() => undefined);
  const sites = caches?.flatMap((cache) => /^workbox-precache-.*?\/\/[^/]+(\/.*)$/.exec(cache)?.[1] ?? []);
  const sharers = isEmpty || sites?.length ? sites : undefined;
  const owner = { path: sharers?.length && !sharers.includes(path) ? sharers[0] : path, sharers };
  // No build can use another's working copy, and a site in a folder would never replace this one.
  if (!isEmpty) await dropWorkingCopy(SHARED_WORKING_COPY_CACHE);
  // A full disk must not keep what is there from being read.
  return claim(db, owner).catch(() => owner);
}

/** `onClosed` is told when the browser or a newer Wayleaf has closed it. */
export async function connect(onClosed: () => void): Promise<Database> {
  const [path, first] = [sitePath(), await open(NAME, onClosed)];
  const owner = (await ownerOf(first)) ?? (await firstOwner(first, path));
  if (owner.path === path) return first;
  try {
    const db = await open(`${NAME} ${path}`, onClosed);
    const hasShared = owner.sharers?.includes(path) ?? true;
    if (!(await ownerOf(db))) await claim(db, { path }, hasShared ? first : undefined);
    return db;
  } finally {
    first.close();
  }
}
