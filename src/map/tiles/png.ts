/*
 * Writes an atlas tile as a PNG with a byte to a pixel. A browser's own encoder takes as long as the painting does, looking for patterns that a map
 * lacks. This one knows a single pattern, a run of one colour, and uses deflate's fixed codes (RFC 1951, section 3.2.6).
 */
import crc32 from 'crc-32';
import type { ColourTable } from './colour-table.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const ADLER_MODULUS = 65_521;
/** Deflate repeats from 3 to 258 bytes, but the last has a code of its own. */
const [SHORTEST_RUN, LONGEST_RUN] = [3, 257];
const END_OF_BLOCK = 256;

/** Bits to be written, lowest first, and how many: `| value << 5 | count |`. */
type Code = number;

/** Huffman codes go highest bit first, unlike everything else. */
function codeOf(value: number, count: number): Code {
  let reversed = 0;
  for (let bit = 0; bit < count; bit++) reversed = (reversed << 1) | ((value >> bit) & 1);
  return (reversed << 5) | count;
}

const joined = (first: Code, second: Code): Code => first + ((second >> 5) << ((first & 31) + 5)) + (second & 31);

const SYMBOLS = Int32Array.from({ length: 288 }, (_, symbol) => {
  if (symbol < 144) return codeOf(0x30 + symbol, 8);
  if (symbol < 256) return codeOf(0x190 + symbol - 144, 9);
  return symbol < 280 ? codeOf(symbol - 256, 7) : codeOf(0xc0 + symbol - 280, 8);
});

/** By pixels: the length of so many, and then the distance of one. */
const RUNS = Int32Array.from({ length: LONGEST_RUN + 1 }, (_, pixels) => {
  const beyond = Math.max(0, pixels - SHORTEST_RUN);
  const extraBits = Math.max(0, 29 - Math.clz32(beyond));
  const extra = ((beyond & ((1 << extraBits) - 1)) << 5) | extraBits;
  return joined(joined(SYMBOLS[257 + 4 * extraBits + (beyond >> extraBits)], extra), codeOf(0, 5));
});

/** A zlib stream of rows of colour indices, each with no filter. */
class RowWriter {
  private length = 2;
  /** The one block is the last, and has fixed codes. */
  private bits = 0b011;
  private bitCount = 3;
  private sum = 1;
  private sumOfSums = 0;

  constructor(private readonly bytes: Uint8Array) {
    bytes.set([0x78, 0x01]);
  }

  private write(code: Code): void {
    this.bits |= (code >> 5) << this.bitCount;
    for (this.bitCount += code & 31; this.bitCount >= 8; this.bitCount -= 8) {
      this.bytes[this.length++] = this.bits;
      this.bits >>>= 8;
    }
  }

  /** Little-endian RGBA. */
  addRow(pixels: Int32Array, table: ColourTable): void {
    let { sum } = this;
    let sumOfSums = this.sumOfSums + sum;
    this.write(SYMBOLS[0]);
    for (let at = 0; at < pixels.length;) {
      const pixel = pixels[at];
      const first = at;
      while (++at < pixels.length && pixels[at] === pixel);
      const index = table.indexOf(pixel);
      const count = at - first;
      sumOfSums += count * sum + ((count * (count + 1)) >> 1) * index;
      sum += count * index;
      this.write(SYMBOLS[index]);
      let left = count - 1;
      for (; left >= SHORTEST_RUN; left -= Math.min(left, LONGEST_RUN)) this.write(RUNS[Math.min(left, LONGEST_RUN)]);
      for (; left > 0; left--) this.write(SYMBOLS[index]);
    }
    this.sum = sum % ADLER_MODULUS;
    this.sumOfSums = sumOfSums % ADLER_MODULUS;
  }

  finish(): Uint8Array {
    this.write(SYMBOLS[END_OF_BLOCK]);
    this.write((8 - this.bitCount) % 8);
    this.bytes.set(bigEndian((this.sumOfSums << 16) | this.sum), this.length);
    return this.bytes.subarray(0, this.length + 4);
  }
}

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

let scratch = new Uint8Array();

/** The memory for a few rows is used again, while that for a whole tile would be new each time, and slow. */
const ROWS_AT_ONCE = 32;

/** `rowsAt` gives opaque RGBA pixels, as a canvas does. */
export function encodePng(
  { width, height }: { width: number; height: number },
  rowsAt: (y: number, count: number) => Uint8ClampedArray,
  table: ColourTable,
): ArrayBuffer {
  // At the worst a byte takes nine bits.
  const room = 2 * (width + 1) * height + 16;
  if (scratch.length < room) scratch = new Uint8Array(room);
  const rows = new RowWriter(scratch);
  for (let y = 0; y < height; y += ROWS_AT_ONCE) {
    const pixels = new Int32Array(rowsAt(y, Math.min(ROWS_AT_ONCE, height - y)).buffer);
    for (let at = 0; at < pixels.length; at += width) rows.addRow(pixels.subarray(at, at + width), table);
  }
  const chunks = {
    IHDR: [...bigEndian(width), ...bigEndian(height), 8, 3, 0, 0, 0],
    PLTE: table.colours.flat(),
    IDAT: rows.finish(),
    IEND: [],
  };

  const png = new Uint8Array(Object.values(chunks).reduce((size, { length }) => size + length + 12, SIGNATURE.length));
  png.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [type, content] of Object.entries(chunks)) {
    const end = at + 8 + content.length;
    png.set([...bigEndian(content.length), ...new TextEncoder().encode(type)], at);
    png.set(content, at + 8);
    png.set(bigEndian(crc32.buf(png.subarray(at + 4, end))), end);
    at = end + 4;
  }
  return png.buffer;
}
