import type { IDBPTransaction, StoreNames } from 'idb';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { connect, type Database, type Schema } from './connect.ts';

/** A database can hang until the browser restarts, and nothing is to wait longer than this for it. */
const OPENING_MS = 5000;

let connection: { opening: Promise<Database>; overdue: Promise<never> } | undefined;

/** The connection is dropped when the browser or a newer Wayleaf wants it closed, and made again when next needed. */
function connected(): NonNullable<typeof connection> {
  if (connection) return connection;
  const forget = (): void => void (connection === made && (connection = undefined));
  const opening = connect(forget);
  const overdue = new Promise<never>((_, reject) => {
    const timer = setTimeout(() => reject(new Error('The database has not opened.')), OPENING_MS);
    void opening.catch(forget).then(() => clearTimeout(timer));
  });
  const made = { opening, overdue };
  return (connection = made);
}

const database = ({ opening, overdue } = connected()): Promise<Database> => Promise.race([opening, overdue]);

/** However long that takes; and never, if it fails. */
export const whenOpen = (): Promise<void> =>
  new Promise((resolve) => void connection?.opening.then(() => resolve()).catch(() => {}));

/**
 * Safari may drop the connection of a page in the background and say nothing, after which every use of it fails. So a job
 * that fails like that is run once more on a new one.
 */
export async function withDatabase<Result>(job: (db: Database) => Promise<Result>): Promise<Result> {
  const used = connected();
  const db = await database(used);
  try {
    return await job(db);
  } catch (error) {
    if (!['InvalidStateError', 'UnknownError'].includes((error as Error | null)?.name ?? '')) throw error;
    db.close();
    if (connection === used) connection = undefined;
    return job(await database());
  }
}

/**
 * All of the job's writes happen, or none. A full disk fails the commit rather than any one
 * request, so nothing counts as saved until the transaction is done.
 */
export function atomically<Stores extends StoreNames<Schema>[], Result>(
  stores: Stores,
  job: (transaction: IDBPTransaction<Schema, Stores, 'readwrite'>) => Promise<Result>,
): Promise<Result> {
  return withDatabase(async (db) => {
    const transaction = db.transaction(stores, 'readwrite');
    const work = job(transaction).catch((error) => {
      try {
        transaction.abort();
      } catch {
        // A failed request has aborted it already.
      }
      throw error;
    });
    const [outcome, commit] = await Promise.allSettled([work, transaction.done]);
    if (outcome.status === 'rejected') throw transaction.error ?? outcome.reason;
    if (commit.status === 'rejected') throw transaction.error ?? commit.reason;
    return outcome.value;
  });
}

/** Why something could not be saved, to follow "because". */
export function storageFault(error: unknown): string {
  if (error instanceof InputError) return t('after because|a newer Wayleaf has been used on this device');
  return (error as Error).name === 'QuotaExceededError'
    ? t('after because|the device is out of space')
    : t('after because|the browser is not letting Wayleaf store anything');
}
