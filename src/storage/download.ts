/* Gets a city from the site and keeps it. The service worker runs this when there is one, and the page when not. */
import type { CatalogueEntry } from '../city/catalogue.ts';
import { openPack, packId } from '../city/pack.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { storageFault } from './database.ts';
import { storePack } from './packs.ts';

/** A download that brings nothing for this long has stopped, whatever the connection says. */
const STALLED_MS = 20_000;

export interface Download {
  pack: ArrayBuffer;
  /** Why it could not be kept, if it could not. It can still be used until the page closes. */
  fault?: string;
}

/** What the service worker tells the page that asked for a download. */
export type DownloadNews = { share: number } | { done: Download } | { failure: string };

export async function fetchBytes(
  url: string,
  onBytes: (bytes: number, of: number) => void,
  cancel?: AbortSignal,
): Promise<Blob> {
  const stop = new AbortController();
  cancel?.addEventListener('abort', () => stop.abort());
  let watchdog = setTimeout(() => stop.abort(), STALLED_MS);
  try {
    const response = await fetch(url, { signal: stop.signal, cache: 'no-store' });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const total = Number(response.headers.get('Content-Length'));
    const reader = response.body!.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let next = await reader.read(), bytes = 0; !next.done; next = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => stop.abort(), STALLED_MS);
      chunks.push(next.value);
      onBytes((bytes += next.value.length), total);
    }
    return new Blob(chunks);
  } finally {
    clearTimeout(watchdog);
  }
}

/** Some hosts unzip a .gz file on its way, and some do not. */
export async function unzipped(blob: Blob): Promise<ArrayBuffer> {
  const [first, second] = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
  const isZipped = first === 0x1f && second === 0x8b;
  return (isZipped ? new Response(blob.stream().pipeThrough(new DecompressionStream('gzip'))) : blob).arrayBuffer();
}

/** `root` is the site's address. `onProgress` is given a share from 0 to 1. */
export async function downloadCity(
  root: string,
  entry: CatalogueEntry,
  onProgress: (share: number) => void,
): Promise<Download> {
  let pack: ArrayBuffer;
  try {
    const onBytes = (bytes: number, of: number): void =>
      onProgress(Math.min(1, bytes / (of >= bytes ? of : entry.bytes)));
    pack = await unzipped(await fetchBytes(new URL(entry.file, root).href, onBytes));
  } catch {
    throw new InputError(
      t('{city} could not be downloaded; check the connection and try again.', { city: entry.name }),
    );
  }
  const bytes = new Uint8Array(pack);
  openPack(bytes, t('The download of {city}', { city: entry.name }));
  if (packId(bytes) !== entry.packId)
    throw new InputError(t('{city} changed while it was being downloaded; try again.', { city: entry.name }));
  return storePack(entry, pack).then(
    () => ({ pack }),
    (error) => ({ pack, fault: storageFault(error) }),
  );
}
