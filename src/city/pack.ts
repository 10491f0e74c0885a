/*
 * A pack, little-endian, with every part starting on a multiple of 8 bytes:
 *
 *   0         8         12          16         20              24
 *   | WAYLEAF␚ | version | total size | CRC-32 | contents size | contents (JSON) | array | array | … |
 *
 * The CRC covers everything after itself. The contents are the header and, for each array, its
 * name, type, offset from the first array, and length. Arrays that a reader does not know are never looked at, and
 * tables and added columns that a pack does not have are blank.
 *
 * The contents are `{"header": …, "arrays": …}`, where `arrays` maps `table.column` to `[type, offset, length]`. Types
 * are `u8`, `u16`, `u32`, `i32` and `f32`. A column of several arrays adds `.starts`, `.spans` or `.utf8` to its name,
 * as columns.ts lays out.
 */
import crc32 from 'crc-32';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { type City, type Header, LAYOUTS, type TableName } from './city.ts';
import { aligned } from './columns.ts';
import { faultyPart } from './pack-check.ts';
import {
  ARRAY_TYPES,
  arraysOf,
  type ArraySource,
  type ArrayType,
  blankColumn,
  type Column,
  columnFrom,
  isAdded,
  type Layout,
  plainKind,
  tableOf,
} from './table.ts';
import { withOperators } from './validity.ts';

export const PACK_VERSION = 1;
const MAGIC = new TextEncoder().encode('WAYLEAF\x1a');
const AT = { version: 8, size: 12, checksum: 16, contentsSize: 20, contents: 24 };

interface Contents {
  header: Header;
  arrays: Record<string, [type: ArrayType, offset: number, length: number]>;
}

const checksumOf = (pack: Uint8Array): number => crc32.buf(pack.subarray(AT.contentsSize)) >>> 0;
const viewOf = (pack: Uint8Array): DataView => new DataView(pack.buffer, pack.byteOffset, pack.byteLength);

export function writePack(city: City): Uint8Array<ArrayBuffer> {
  const contents: Contents = { header: city.header, arrays: {} };
  const parts: [offset: number, bytes: Uint8Array][] = [];
  let size = 0;
  for (const [table, layout] of Object.entries(LAYOUTS)) {
    for (const column of Object.keys(layout)) {
      const arrays = arraysOf(Reflect.get(city[table as TableName], column) as Column);
      for (const [suffix, array] of Object.entries(arrays)) {
        const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => array instanceof ARRAY_TYPES[name])!;
        contents.arrays[`${table}.${column}${suffix}`] = [type, size, array.length];
        parts.push([size, new Uint8Array(array.buffer, array.byteOffset, array.byteLength)]);
        size += aligned(array.byteLength);
      }
    }
  }

  const json = new TextEncoder().encode(JSON.stringify(contents));
  const firstArray = aligned(AT.contents + json.length);
  const pack = new Uint8Array(firstArray + size);
  pack.set(MAGIC);
  pack.set(json, AT.contents);
  for (const [offset, bytes] of parts) pack.set(bytes, firstArray + offset);
  const view = viewOf(pack);
  view.setUint32(AT.version, PACK_VERSION, true);
  view.setUint32(AT.size, pack.length, true);
  view.setUint32(AT.contentsSize, json.length, true);
  view.setUint32(AT.checksum, checksumOf(pack), true);
  return pack;
}

/** Tells one pack from another without reading it. */
export function packId(pack: Uint8Array): string {
  return viewOf(pack).getUint32(AT.checksum, true).toString(16).padStart(8, '0');
}

/** Opens a pack without copying its arrays. `source` names it in errors. */
export function openPack(bytes: Uint8Array, source = t('The pack')): City {
  if (bytes.length === 0)
    throw new InputError(t('{source} is damaged (it is empty); download or build it again.', { source }));
  if (MAGIC.some((byte, i) => i < bytes.length && bytes[i] !== byte))
    throw new InputError(t('{source} is not a Wayleaf city pack; make one with "wayleaf build".', { source }));
  if (bytes.length < AT.contents)
    throw new InputError(t('{source} is damaged (it is cut short); download or build it again.', { source }));
  const pack = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const field = (at: number): number => viewOf(pack).getUint32(at, true);
  if (field(AT.version) > PACK_VERSION) {
    throw new InputError(
      t("{source} is in pack format {version}, newer than this Wayleaf's {own}; update Wayleaf to open it.", {
        source,
        version: field(AT.version),
        own: PACK_VERSION,
      }),
    );
  }
  if (pack.length < field(AT.size))
    throw new InputError(
      t('{source} is damaged (it is cut short at {length} of {size} bytes); download or build it again.', {
        source,
        length: pack.length,
        size: field(AT.size),
      }),
    );
  if (field(AT.version) === 0 || field(AT.size) !== pack.length || field(AT.checksum) !== checksumOf(pack))
    throw new InputError(
      t('{source} is damaged (its checksum does not match); download or build it again.', { source }),
    );

  try {
    const city = readCity(pack);
    const part = faultyPart(city);
    if (part) throw new Error(`"${part}" holds impossible values`);
    return withOperators(city);
  } catch (error) {
    throw new InputError(
      t('{source} is damaged (its tables cannot be read: {cause}); download or build it again.', {
        source,
        cause: (error as Error).message,
      }),
    );
  }
}

/** Opens a pack that `openPack` has accepted before, with no checks. */
export const reopenPack = (pack: Uint8Array): City => withOperators(readCity(pack));

function readCity(pack: Uint8Array): City {
  const contentsEnd = AT.contents + viewOf(pack).getUint32(AT.contentsSize, true);
  const contents = JSON.parse(new TextDecoder().decode(pack.subarray(AT.contents, contentsEnd))) as Contents;
  const arraysFor = (column: string): ArraySource =>
    ((suffix: string, wanted: ArrayType) => {
      const [type, offset, length] = contents.arrays[column + suffix] ?? [];
      if (type !== wanted) throw new Error(`${column + suffix} is missing`);
      const start = aligned(contentsEnd) + offset;
      if (!(start >= contentsEnd && start + length * ARRAY_TYPES[type].BYTES_PER_ELEMENT <= pack.length))
        throw new Error(`${column} is cut short`);
      return new ARRAY_TYPES[type](pack.buffer as ArrayBuffer, pack.byteOffset + start, length);
    }) as ArraySource;

  const tables = Object.entries(LAYOUTS).map(([table, layout]) => {
    // A table that a pack leaves out altogether is empty.
    if (!Object.keys(contents.arrays).some((name) => name.startsWith(`${table}.`)))
      return [table, tableOf<Layout>(layout, [])];
    const stored = (name: string, kind: Layout[string]): Column =>
      columnFrom(plainKind(kind), arraysFor(`${table}.${name}`));
    const count = stored(...Object.entries(layout)[0]).length;
    const columns = Object.entries(layout).map(([name, kind]) => {
      const isLacking = isAdded(kind) && !(`${table}.${name}` in contents.arrays);
      return [name, isLacking ? blankColumn(plainKind(kind), count) : stored(name, kind)] as const;
    });
    if (columns.some(([, column]) => column.length !== count)) throw new Error(`${table} has uneven columns`);
    return [table, { ...Object.fromEntries(columns), count }];
  });
  return { ...Object.fromEntries(tables), header: contents.header };
}
