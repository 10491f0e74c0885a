/* Finds the heights in a file, which may be zipped or gzipped. */
import type { Bounds } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { opened } from '../files/gzip.ts';
import { type Kind, kindOf, wrongKind } from '../files/kind.ts';
import { type Folder, isClutter, type Readable, type Source } from '../files/source.ts';
import { openZip } from '../files/zip.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import type { Sheet } from './grid.ts';
import { readHgt } from './hgt.ts';

const WANTED = 'heights as a GeoTIFF or an SRTM .hgt';

/** An SRTM tile is bare numbers, so only its name shows what it is. */
export const isHeights = (name: string, kind: Kind): boolean =>
  kind === 'tiff' || (/\.hgt\b[^/\\]*$/i.test(name) && !['zip', 'gzip', 'archive', 'page', 'xml'].includes(kind));

export const heightsAmong = ({ files }: Folder): Readable[] =>
  [...files].flatMap(([path, file]) => (/\.(hgt|tiff?)$/i.test(path) && !isClutter(path) ? [file] : []));

async function unpacked({ name, chunks }: Readable): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  for await (const chunk of chunks()) {
    if ((bytes += chunk.length) > LIMITS.packedHeightBytes)
      throw pastLimit(name, LIMITS.packedHeightBytes, 'bytes once unpacked', 'unpack it yourself, and give that');
    parts.push(chunk as Uint8Array<ArrayBuffer>);
  }
  return new Blob(parts);
}

async function sheetOf(file: Readable, kind: Kind, box: Bounds, plain?: Blob): Promise<Sheet> {
  if (!isHeights(file.name, kind)) throw wrongKind(file.name, kind, WANTED);
  const blob = plain ?? (await unpacked(file));
  if (kind !== 'tiff') return readHgt(file.name, blob, box);
  const { readGeoTiff } = await import('./geotiff.ts').catch(() => {
    throw new InputError(
      `${file.name} needs the GeoTIFF reader, which could not be fetched`,
      'go online and try again',
    );
  });
  return readGeoTiff(file.name, blob, box);
}

/** Only what lies in the box is read. */
export async function readSheets(source: Source, box: Bounds): Promise<Sheet[]> {
  const { file, kind, isGzipped } = await opened(source);
  if (kind !== 'zip') return [await sheetOf(file, kind, box, isGzipped ? undefined : source.blob)];
  const sheets = [];
  for (const each of heightsAmong(await openZip(source))) sheets.push(await sheetOf(each, await kindOf(each), box));
  if (sheets.length === 0) throw new InputError(`${source.name} holds no .tif or .hgt file`, `give ${WANTED}`);
  return sheets;
}
