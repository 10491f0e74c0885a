/*
 * Writes an atlas tile as a PNG. A browser's own encoder takes as long as the painting does, looking for patterns that a map
 * lacks. This one knows a single pattern, a run of one colour, and uses deflate's fixed codes (RFC 1951, section 3.2.6).
 */
import crc32 from 'crc-32';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const ADLER_MODULUS = 65_521;
/** Deflate repeats at most 258 bytes. */
const LONGEST_RUN = 85;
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
  const beyond = Math.max(0, 3 * pixels - 3);
  const extraBits = Math.max(0, 29 - Math.clz32(beyond));
  const extra = ((beyond & ((1 << extraBits) - 1)) << 5) | extraBits;
  return joined(joined(SYMBOLS[257 + 4 * extraBits + (beyond >> extraBits)], extra), codeOf(2, 5));
});

/** A zlib stream of RGB rows, each with no filter. */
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
  addRow(pixels: Int32Array): void {
    let { sum } = this;
    let sumOfSums = this.sumOfSums + sum;
    this.write(SYMBOLS[0]);
    for (let at = 0; at < pixels.length;) {
      const [pixel, first] = [pixels[at], at];
      const [red, green, blue] = [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
      do {
        sumOfSums += 3 * sum + 3 * red + 2 * green + blue;
        sum += red + green + blue;
      } while (++at < pixels.length && pixels[at] === pixel);
      this.write(SYMBOLS[red]);
      this.write(SYMBOLS[green]);
      this.write(SYMBOLS[blue]);
      for (let left = at - first - 1; left > 0; left -= LONGEST_RUN) this.write(RUNS[Math.min(left, LONGEST_RUN)]);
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

/** The pixels must be opaque. */
export function encodePng({ width, height, data }: Pick<ImageData, 'width' | 'height' | 'data'>): ArrayBuffer {
  // At the worst a byte takes nine bits, so the room for four to a pixel is enough.
  if (scratch.length < data.length + 2 * height + 16) scratch = new Uint8Array(data.length + 2 * height + 16);
  const rows = new RowWriter(scratch);
  for (let y = 0; y < height; y++) rows.addRow(new Int32Array(data.buffer, data.byteOffset + 4 * width * y, width));
  const chunks = { IHDR: [...bigEndian(width), ...bigEndian(height), 8, 2, 0, 0, 0], IDAT: rows.finish(), IEND: [] };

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
