/* OpenStreetMap's PBF format. The field numbers are those of fileformat.proto and osmformat.proto. */

import { PbfReader } from 'pbf';
import type { Bounds } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { chunksOf, type Source } from '../files/source.ts';
import { Elements, MEMBER_TYPES, NO_TAGS, type OsmRelation, type Tags } from './elements.ts';

/** The format's own limits. */
const LARGEST_HEADER = 64 * 1024;
const LARGEST_BLOCK = 32 * 1024 * 1024;
const UNDERSTOOD = new Set(['OsmSchema-V0.6', 'DenseNodes']);

/** The library believes a field's length, and would read on for gigabytes past the end of a damaged block. */
class BoundedReader extends PbfReader {
  override readPackedEnd(): number {
    const end = super.readPackedEnd();
    if (end > this.length) throw new Error('a block is damaged');
    return end;
  }
}

/** Calls the handler for each field that has one. */
function readFields(bytes: Uint8Array, handlers: Record<number, (pbf: PbfReader) => unknown>): void {
  new BoundedReader(bytes).readFields((field, _, pbf) => void handlers[field]?.(pbf), undefined);
}

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

function summed(steps: number[]): number[] {
  for (let i = 1; i < steps.length; i++) steps[i] += steps[i - 1];
  return steps;
}

/** The platform's own inflater checks the checksum, so a damaged block is never taken for streets. */
async function unpack(blob: Uint8Array): Promise<Uint8Array> {
  let raw: Uint8Array | undefined;
  let zlib: Uint8Array | undefined;
  readFields(blob, { 1: (pbf) => (raw = pbf.readBytes()), 3: (pbf) => (zlib = pbf.readBytes()) });
  if (raw) return raw;
  if (!zlib) throw new Error('it is compressed with something other than zlib');
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of chunksOf(
    new Blob([zlib.slice()]).stream().pipeThrough(new DecompressionStream('deflate')),
  )) {
    if ((size += chunk.length) > LARGEST_BLOCK) throw new Error('a block is too large');
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  }
  return bytesOf(new Blob(chunks));
}

function readBlock(block: Uint8Array, elements: Elements): void {
  const strings: string[] = [];
  const groups: Uint8Array[] = [];
  let [granularity, latOffset, lonOffset] = [100, 0, 0];
  readFields(block, {
    1: (pbf) => readFields(pbf.readBytes(), { 1: (table) => strings.push(table.readString()) }),
    2: (pbf) => groups.push(pbf.readBytes()),
    17: (pbf) => (granularity = pbf.readVarint()),
    19: (pbf) => (latOffset = pbf.readVarint(true)),
    20: (pbf) => (lonOffset = pbf.readVarint(true)),
  });

  const tagsOf = (keys: number[], values: number[]): Tags => {
    if (keys.length === 0) return NO_TAGS;
    const tags: Record<string, string> = Object.create(null);
    keys.forEach((key, i) => (tags[strings[key]] = strings[values[i]]));
    return tags;
  };
  const addNode = (id: number, lat: number, lon: number, tags: Tags): void =>
    elements.addNode(id, (lonOffset + granularity * lon) / 1e9, (latOffset + granularity * lat) / 1e9, tags);

  /** Nodes, ways and relations all have their tags in fields 2 and 3. */
  const readTagged = (pbf: PbfReader, handlers: Parameters<typeof readFields>[1]): Tags => {
    const [keys, values]: number[][] = [[], []];
    readFields(pbf.readBytes(), {
      ...handlers,
      2: (p) => p.readPackedVarint(keys),
      3: (p) => p.readPackedVarint(values),
    });
    return tagsOf(keys, values);
  };

  const readNode = (pbf: PbfReader): void => {
    let [id, lat, lon] = [0, 0, 0];
    const tags = readTagged(pbf, {
      1: (p) => (id = p.readSVarint()),
      8: (p) => (lat = p.readSVarint()),
      9: (p) => (lon = p.readSVarint()),
    });
    addNode(id, lat, lon, tags);
  };

  const readDenseNodes = (pbf: PbfReader): void => {
    const [ids, lats, lons, pairs]: number[][] = [[], [], [], []];
    readFields(pbf.readBytes(), {
      1: (p) => p.readPackedSVarint(ids),
      8: (p) => p.readPackedSVarint(lats),
      9: (p) => p.readPackedSVarint(lons),
      10: (p) => p.readPackedVarint(pairs),
    });
    [ids, lats, lons].forEach(summed);
    let at = 0;
    ids.forEach((id, i) => {
      const [keys, values]: number[][] = [[], []];
      for (; pairs[at]; at += 2) {
        keys.push(pairs[at]);
        values.push(pairs[at + 1]);
      }
      at++;
      addNode(id, lats[i], lons[i], tagsOf(keys, values));
    });
  };

  const readWay = (pbf: PbfReader): void => {
    let id = 0;
    const steps: number[] = [];
    const tags = readTagged(pbf, { 1: (p) => (id = p.readVarint(true)), 8: (p) => p.readPackedSVarint(steps) });
    elements.addWay(id, summed(steps), tags);
  };

  const readRelation = (pbf: PbfReader): void => {
    let id = 0;
    const [roles, steps, types]: number[][] = [[], [], []];
    const tags = readTagged(pbf, {
      1: (p) => (id = p.readVarint(true)),
      8: (p) => p.readPackedVarint(roles),
      9: (p) => p.readPackedSVarint(steps),
      10: (p) => p.readPackedVarint(types),
    });
    const members: OsmRelation['members'] = summed(steps).map((member, i) => ({
      type: MEMBER_TYPES[types[i]],
      id: member,
      role: strings[roles[i]],
    }));
    elements.addRelation({ id, members, tags });
  };

  for (const group of groups) readFields(group, { 1: readNode, 2: readDenseNodes, 3: readWay, 4: readRelation });
}

/** Where each block is. Finding them all first refuses a file that is cut short before any is decoded. */
async function blocksOf(blob: Blob): Promise<{ type: string; content: Blob }[]> {
  const blocks: { type: string; content: Blob }[] = [];
  let at = 0;
  const next = (length: number, most: number): Blob => {
    if (length > most) throw new Error('a block is too large');
    if (at + length > blob.size) throw new Error('it is cut short');
    return blob.slice(at, (at += length));
  };
  do {
    const headerSize = new DataView(await next(4, 4).arrayBuffer()).getUint32(0);
    let [type, size] = ['', 0];
    readFields(await bytesOf(next(headerSize, LARGEST_HEADER)), {
      1: (pbf) => (type = pbf.readString()),
      3: (pbf) => (size = pbf.readVarint()),
    });
    if (size === 0) throw new Error('a block is empty');
    blocks.push({ type, content: next(size, LARGEST_BLOCK) });
  } while (at < blob.size);
  return blocks;
}

function checkFeature(pbf: PbfReader): void {
  const feature = pbf.readString();
  if (!UNDERSTOOD.has(feature)) throw new Error(`it needs ${feature}`);
}

export async function readPbf({ name, blob }: Source, elements = new Elements(), keep?: Bounds): Promise<Elements> {
  elements.beginFile(name, keep);
  try {
    for (const { type, content } of await blocksOf(blob)) {
      if (type === 'OSMData') readBlock(await unpack(await bytesOf(content)), elements);
      if (type === 'OSMHeader') readFields(await unpack(await bytesOf(content)), { 4: checkFeature });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message || 'it is damaged';
    throw new InputError(`${name} cannot be read (${cause})`, 'download a plain .osm.pbf extract again');
  }
  return elements;
}
