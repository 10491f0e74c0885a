/* Node's own DecompressionStream goes to another thread and back for every 16 kB. This gives zip.js one with longer strides. */
import { Duplex } from 'node:stream';
import { createGunzip, createInflateRaw } from 'node:zlib';
import { configure } from '@zip.js/zip.js/lib/zip-core-native.js';

const INFLATERS = new Map([
  ['gzip', createGunzip],
  ['deflate-raw', createInflateRaw],
]);
const STRIDE_BYTES = 1 << 20;

class ZlibStream {
  readonly readable: ReadableStream;
  readonly writable: WritableStream;

  constructor(format: string) {
    const create = INFLATERS.get(format);
    // zip.js takes this to mean that it must use its own code.
    if (!create) throw new TypeError(`zlib cannot read ${format}.`);
    ({ readable: this.readable, writable: this.writable } = Duplex.toWeb(create({ chunkSize: STRIDE_BYTES })));
  }
}

export function unzipWithZlib(): void {
  configure({ DecompressionStream: ZlibStream });
}
