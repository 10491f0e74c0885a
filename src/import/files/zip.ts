import { BlobReader, type FileEntry, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { InputError } from '../../input-error.ts';
import { checkExpansion, LIMITS, pastLimit } from '../limits.ts';
import { chunksOf, type Folder, type Readable, type Source } from './source.ts';

async function* unzipped(entry: FileEntry, name: string): AsyncGenerator<Uint8Array> {
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (fail = (error) => controller.error(error)),
  });
  const done = entry.getData(writable, { checkSignature: true, useWebWorkers: false });
  done.catch((error) => fail(error));
  try {
    let bytes = 0;
    for await (const chunk of chunksOf(readable)) {
      if ((bytes += chunk.length) > entry.uncompressedSize) throw new Error('it is larger than the zip says');
      yield chunk;
    }
    await done;
  } catch (error) {
    throw new InputError(`${name} cannot be unzipped (${(error as Error).message})`, 'download it again');
  }
}

/** Entries are unzipped as they are read, and never held whole. */
export async function openZip({ name, blob, encoding }: Source): Promise<Folder> {
  const entries = await new ZipReader(new BlobReader(blob)).getEntries().catch(() => {
    const cause = blob.size === 0 ? 'is empty' : 'is not a zip file, or is cut short';
    throw new InputError(`${name} ${cause}`, 'download it again');
  });
  if (entries.some(({ encrypted }) => encrypted)) {
    throw new InputError(`${name} is locked with a password`, 'unzip it and give the folder');
  }
  const bytes = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  checkExpansion(name, blob.size, bytes);
  const files: Folder['files'] = new Map();
  for (const entry of entries) {
    if (entry.directory) continue;
    const path = entry.filename.replaceAll('\\', '/');
    files.set(path, { name: `${name}/${path}`, chunks: () => unzipped(entry, `${name}/${path}`), encoding });
  }
  if (files.has('xl/workbook.xml') || (files.has('mimetype') && files.has('content.xml'))) {
    throw new InputError(`${name} is a spreadsheet's own file`, 'save it as CSV');
  }
  return { name, files };
}

/** A zip is read from its end, so one that can only be streamed is gathered first. */
export async function openInnerZip({ name, chunks, encoding }: Readable): Promise<Folder> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  for await (const chunk of chunks()) {
    if ((bytes += chunk.length) > LIMITS.innerZipBytes) {
      throw pastLimit(name, LIMITS.innerZipBytes, 'bytes for a zip among other files', 'give it by itself');
    }
    parts.push(chunk as Uint8Array<ArrayBuffer>);
  }
  return openZip({ name, blob: new Blob(parts), encoding });
}
