import { BlobReader, type FileEntry, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { InputError } from '../../city/input-error.ts';
import { chunksOf, type Folder, type Source } from './source.ts';

async function* unzipped(entry: FileEntry, name: string): AsyncGenerator<Uint8Array> {
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (fail = (error) => controller.error(error)),
  });
  const done = entry.getData(writable, { checkSignature: true, useWebWorkers: false });
  done.catch((error) => fail(error));
  try {
    yield* chunksOf(readable);
    await done;
  } catch (error) {
    throw new InputError(`${name} cannot be unzipped (${(error as Error).message}); download it again.`);
  }
}

/** Entries are unzipped as they are read, and never held whole. */
export async function openZip({ name, blob }: Source): Promise<Folder> {
  const entries = await new ZipReader(new BlobReader(blob)).getEntries().catch(() => {
    const cause = blob.size === 0 ? 'is empty' : 'is not a zip file, or is cut short';
    throw new InputError(`${name} ${cause}; give a GTFS zip or folder, downloading it again if need be.`);
  });
  const files: Folder['files'] = new Map();
  for (const entry of entries) {
    if (entry.directory) continue;
    const path = entry.filename.replaceAll('\\', '/');
    files.set(path, { name: `${name}/${path}`, chunks: () => unzipped(entry, `${name}/${path}`) });
  }
  return { name, files };
}
