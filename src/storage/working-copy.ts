/*
 * One open city, as the advisor has it in memory: its pack, checked, and its indexes. It is only a copy, so it has no version:
 * its name says which build wrote it, and no other reads it. It is in the Cache API, which gives up large things in a
 * quarter to a half of the time that IndexedDB does.
 *
 *   0         32              40
 *   | SHA-256 | contents size | contents (JSON) | array | array | … |     each array on a multiple of 8 bytes
 */
import crc32 from 'crc-32';
import Flatbush from 'flatbush';
import { aligned, ListColumn } from '../city/columns.ts';
import { ARRAY_TYPES as PACKED_TYPES } from '../city/table.ts';
import { dropWorkingCopy, WORKING_COPY_CACHE } from './working-copy-cache.ts';

const AT = { contentsSize: 32, contents: 40 };

const ARRAY_TYPES = { ...PACKED_TYPES, f64: Float64Array };
type ArrayType = keyof typeof ARRAY_TYPES;

/** What stands in the contents for something that JSON cannot hold. */
type Token =
  | { is: 'array'; type: ArrayType; offset: number; length: number }
  | { is: 'list'; starts: Uint32Array; values: Int32Array }
  | { is: 'tree'; bytes: Uint8Array };

/** The browser's own, which is several times as quick as a checksum in script. */
const digestOf = (bytes: BufferSource): Promise<ArrayBuffer> => crypto.subtle.digest('SHA-256', bytes);

const padded = (bytes: Uint8Array): Uint8Array[] => [bytes, new Uint8Array(aligned(bytes.length) - bytes.length)];

/** The value may hold typed arrays, lists and R-trees, besides what JSON can. */
export async function workingCopyOf(value: unknown): Promise<Blob> {
  const arrays: Uint8Array[] = [];
  const offsets = new Map<unknown, number>();
  let size = 0;
  const tokenFor = (part: unknown): Token | undefined => {
    if (part instanceof ListColumn) return { is: 'list', starts: part.starts, values: part.values };
    if (part instanceof Flatbush)
      return { is: 'tree', bytes: new Uint8Array(part.data as ArrayBuffer, part.byteOffset) };
    const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => part instanceof ARRAY_TYPES[name]);
    if (!type) return undefined;
    const { buffer, byteOffset, byteLength, length } = part as Uint8Array;
    if (!offsets.has(part)) {
      offsets.set(part, size);
      arrays.push(...padded(new Uint8Array(buffer, byteOffset, byteLength)));
      size += aligned(byteLength);
    }
    return { is: 'array', type, offset: offsets.get(part)!, length };
  };
  const contents = new TextEncoder().encode(JSON.stringify(value, (_, part) => tokenFor(part) ?? part));
  const body = new Blob([Uint32Array.of(contents.length, 0), ...padded(contents), ...arrays] as BlobPart[]);
  return new Blob([await digestOf(await body.arrayBuffer()), body]);
}

/** Its arrays are used in place. This throws if any byte has changed. */
export async function valueIn(copy: ArrayBuffer): Promise<unknown> {
  const digest = await digestOf(new Uint8Array(copy, AT.contentsSize));
  if (String(new Uint8Array(digest)) !== String(new Uint8Array(copy, 0, AT.contentsSize)))
    throw new Error('The working copy is damaged.');
  const [contentsSize] = new Uint32Array(copy, AT.contentsSize, 1);
  const contents = new TextDecoder().decode(new Uint8Array(copy, AT.contents, contentsSize));
  // `JSON.parse` could do this, but would call back for every number.
  const revived = (part: Token): unknown => {
    for (const [key, inner] of Object.entries(part))
      if (inner instanceof Object && typeof inner[0] !== 'number') Reflect.set(part, key, revived(inner));
    if (part.is === 'list') return new ListColumn(part.starts, part.values);
    if (part.is === 'tree') return Flatbush.from(copy, part.bytes.byteOffset);
    if (part.is !== 'array') return part;
    return new ARRAY_TYPES[part.type](copy, AT.contents + aligned(contentsSize) + part.offset, part.length);
  };
  return revived(JSON.parse(contents));
}

const LABEL_HEADER = 'Wayleaf-Label';
const LABEL_CHECKSUM_HEADER = 'Wayleaf-Label-Checksum';

/**
 * `name` is an address. Undefined if there is none of that name with a whole label, or no Cache API, as on plain HTTP. Reading begins at once,
 * and gives no bytes if it fails.
 */
export async function storedWorkingCopy<Label>(
  name: string,
): Promise<{ label: Label; bytes: Promise<ArrayBuffer> } | undefined> {
  try {
    const response = await caches.match(name, { cacheName: WORKING_COPY_CACHE });
    const label = response?.headers.get(LABEL_HEADER);
    if (!response || !label || response.headers.get(LABEL_CHECKSUM_HEADER) !== String(crc32.str(label)))
      return undefined;
    return {
      label: JSON.parse(decodeURIComponent(label)),
      // By way of a Blob, whose size is known, so that no buffer has to grow.
      bytes: response
        .blob()
        .then((blob) => blob.arrayBuffer())
        .catch(() => new ArrayBuffer(0)),
    };
  } catch {
    return undefined;
  }
}

/** It takes the place of any other. The label can be had without reading the rest. */
export async function storeWorkingCopy(name: string, copy: Blob, label: object): Promise<void> {
  await dropWorkingCopy();
  try {
    const text = encodeURIComponent(JSON.stringify(label));
    const headers = { [LABEL_HEADER]: text, [LABEL_CHECKSUM_HEADER]: String(crc32.str(text)) };
    await (await caches.open(WORKING_COPY_CACHE)).put(name, new Response(copy, { headers }));
  } catch {
    // With no room, the next start is only slower.
  }
}
