import { atomically, withDatabase } from './database.ts';

/** The key of the user's settings and places. */
export const PROFILE = 'profile';

export async function storedUserData(key: string): Promise<unknown> {
  return withDatabase((db) => db.get('user', key));
}

/** Reads, changes and writes in one transaction, so that two tabs never undo each other's changes. */
export function changeStoredUserData<Value>(key: string, change: (stored: unknown) => Value): Promise<Value> {
  return atomically(['user'], async (transaction) => {
    const user = transaction.objectStore('user');
    const value = change(await user.get(key));
    await user.put(value, key);
    return value;
  });
}
