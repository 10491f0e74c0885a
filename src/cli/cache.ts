/* Downloads kept on disk. Only a file that has been read through without fault is ever put in it. */
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { DAY, longDate } from '../calendar/clock.ts';
import type { Source } from '../import/files/source.ts';
import type { Report } from '../import/report.ts';
import { InputError } from '../input-error.ts';
import { fileSource, onPath, writeWhole } from './disk.ts';
import { download, type Patience } from './download.ts';
import type { Address, Validators } from './request.ts';

export interface Cache extends Patience {
  folder: string;
  /** Ask the server even if the copy is fresh. */
  refresh: boolean;
}

const FRESH_MS = DAY * 1000;

function defaultCacheFolder(): string {
  const { WAYLEAF_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return WAYLEAF_CACHE || join(LOCALAPPDATA || XDG_CACHE_HOME || usual, 'wayleaf');
}

export interface CacheOptions {
  cache?: string;
  refresh?: boolean;
  timeout?: number;
}

export function cacheOf({ cache = defaultCacheFolder(), refresh = false, timeout = 60 }: CacheOptions): Cache {
  if (timeout <= 0 || timeout > 300)
    throw new InputError(`--timeout ${timeout} is out of range`, 'give up to 300 seconds');
  return { folder: cache, refresh, timeoutSeconds: timeout, pausesSeconds: [1, 3, 10] };
}

/** An address without its query, which may hold a key, and should not reach a report. */
export const shownAddress = (url: string): string => url.replace(/[?#].*/, '');

/** Undefined if there is no copy, or it is not the one that the note beside it describes. */
async function copyAt(path: string): Promise<(Validators & { checkedMs: number }) | undefined> {
  try {
    const [note, { size, mtimeMs }] = [JSON.parse(await readFile(`${path}.json`, 'utf8')), await stat(path)];
    return note.bytes === size ? { ...note, checkedMs: mtimeMs } : undefined;
  } catch {
    return undefined;
  }
}

/** What builds that were stopped part way left behind. */
async function sweep(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((each) => /^[\da-f]{16}\.\d+\.partial$/.test(each))) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats && Date.now() - stats.mtimeMs > FRESH_MS) await rm(join(folder, name), { force: true });
  }
}

/** `check` throws an `InputError` if the download is no good, and the last good copy is then used, if there is one. */
export async function cached(
  { url, key }: Pick<Address, 'url' | 'key'>,
  check: (source: Source) => Promise<unknown>,
  cache: Cache,
  report: Report,
): Promise<Source> {
  const name = shownAddress(url);
  const path = join(cache.folder, createHash('sha256').update(url).digest('hex').slice(0, 16));
  const sourceAt = async (file: string): Promise<Source> => ({ ...(await fileSource(file)), name });
  const copy = await copyAt(path);
  if (copy && !cache.refresh && Date.now() - copy.checkedMs < FRESH_MS) {
    report.tell(`${name} was downloaded within the last day, so that copy is used (--refresh asks again).`);
    return sourceAt(path);
  }

  const partial = `${path}.${process.pid}.partial`;
  await onPath(cache.folder, () => mkdir(cache.folder, { recursive: true }).then(() => sweep(cache.folder)));
  try {
    const result = await download({ url, name, key }, partial, copy ?? {}, cache, (text) => report.begin(text));
    if (result === 'unchanged') await onPath(path, () => utimes(path, new Date(), new Date()));
    else {
      report.begin('Checking the download');
      const source = await sourceAt(partial);
      await check(source);
      await onPath(path, () => rename(partial, path));
      await writeWhole(`${path}.json`, JSON.stringify({ name, bytes: source.blob.size, ...result }));
    }
  } catch (error) {
    if (!copy || !(error instanceof InputError)) throw error;
    report.warn(`${error.fault}, so the copy of ${longDate(Math.floor(copy.checkedMs / 1000 / DAY))} is used.`);
  } finally {
    await rm(partial, { force: true });
  }
  return sourceAt(path);
}
