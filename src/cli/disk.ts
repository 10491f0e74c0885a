/* Files in and out, with the system's errors turned into sentences. */
import { createReadStream, openAsBlob } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { City } from '../city/city.ts';
import { openPack } from '../city/pack.ts';
import type { Folder, Source } from '../import/files/source.ts';
import { InputError } from '../input-error.ts';
import { uninterrupted } from './signals.ts';

/** Built files, found from the bundle in dist/cli. */
export const built = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

const CAUSES: Record<string, [fault: string, remedy: string]> = {
  ENOENT: ['does not exist', 'check the path'],
  ENOTDIR: ['has a file where a folder should be', 'check the path'],
  EEXIST: ['has a file where a folder should be', 'check the path'],
  EISDIR: ['is a folder', 'give a file'],
  EACCES: ['is not open to you', 'check its permissions'],
  EPERM: ['is not open to you', 'check its permissions'],
  EROFS: ['is on a read-only disk', 'choose another place'],
  ENOSPC: ['does not fit on the disk', 'free some space'],
};

function explained(path: string, error: unknown): unknown {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  const [fault, remedy] = CAUSES[code] ?? [`cannot be used (${code})`, 'check the path and the disk'];
  return code in CAUSES || syscall ? new InputError(`${path} ${fault}`, remedy) : error;
}

export async function onPath<Result>(path: string, job: () => Promise<Result>): Promise<Result> {
  try {
    return await job();
  } catch (error) {
    throw explained(path, error);
  }
}

export async function* chunksAt(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw explained(path, error);
  }
}

export const isFolder = (path: string): Promise<boolean> => onPath(path, async () => (await stat(path)).isDirectory());

export async function fileSource(path: string): Promise<Source> {
  const stats = await onPath(path, () => stat(path));
  if (stats.isDirectory()) throw explained(path, { code: 'EISDIR' });
  // A pipe has no size and cannot be read twice, and a small file is better read at once, which also checks that it may be.
  const isLarge = stats.isFile() && stats.size > 32e6;
  return {
    name: path,
    blob: await onPath(path, async () => (isLarge ? openAsBlob(path) : new Blob([await readFile(path)]))),
  };
}

export async function folderSource(path: string): Promise<Folder> {
  if (!(await isFolder(path))) throw new InputError(`${path} is a file`, 'give a folder of tables');
  const files: Folder['files'] = new Map();
  for (const entry of (await onPath(path, () => readdir(path, { recursive: true }))).toSorted()) {
    const name = join(path, entry);
    const stats = await stat(name).catch(() => undefined);
    // A folder with a table's name is kept, so that reading it says what is wrong.
    if (stats && !stats.isFile() && !(stats.isDirectory() && /\.(txt|csv)$/i.test(entry))) continue;
    files.set(entry.replaceAll('\\', '/'), { name, chunks: () => chunksAt(name) });
  }
  return { name: path, files };
}

export const fileOrFolder = async (path: string): Promise<Source | Folder> =>
  (await isFolder(path)) ? folderSource(path) : fileSource(path);

export async function loadPack(path = built('nottingham.city')): Promise<{ city: City; bytes: Uint8Array }> {
  const bytes = await onPath(path, () => readFile(path));
  return { city: openPack(bytes, path), bytes };
}

/** The file appears whole or not at all, and an old one survives a failure. */
export async function writeWhole(path: string, bytes: Uint8Array | string): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const write = async (): Promise<void> => {
    await mkdir(dirname(path), { recursive: true });
    try {
      await writeFile(partial, bytes);
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  };
  await uninterrupted(() => onPath(path, write));
}

/** Clears what `writeWhole` left in a folder when it was killed outright, for files whose names end in this way. */
export async function removePartials(folder: string, ending = ''): Promise<void> {
  await onPath(folder, async () => {
    for (const name of await readdir(folder))
      if (/^(.+)\.\d+\.partial$/.exec(name)?.[1].endsWith(ending)) await rm(join(folder, name), { force: true });
  });
}
