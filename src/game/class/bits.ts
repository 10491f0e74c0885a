/* Bits as letters that are easy to read out and type: Crockford's base 32, with a check at the end. */
import crc32 from 'crc-32';

const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const CHECK_LETTERS = 3;

function checkFor(letters: string): string {
  const crc = crc32.str(letters) >>> 0;
  return Array.from({ length: CHECK_LETTERS }, (_, i) => ALPHABET[(crc >>> (5 * i)) & 31]).join('');
}

/** In groups of four, with no letter left on its own. */
const codeOf = (letters: string): string => (letters + checkFor(letters)).match(/.{5}$|.{1,4}/g)!.join('-');

export class BitWriter {
  private bits = '';

  fixed(value: number, width: number): this {
    if (!Number.isInteger(value) || value < 0 || value >= 2 ** width)
      throw new Error(`${value} does not fit in ${width} bits`);
    this.bits += value.toString(2).padStart(width, '0');
    return this;
  }

  /** Any whole number, in fewer bits the smaller it is: an exponential Golomb code of order 1. */
  small(value: number): this {
    const digits = (value + 2).toString(2);
    this.bits += '0'.repeat(digits.length - 2) + digits;
    return this;
  }

  get code(): string {
    const letters = this.bits
      .match(/.{1,5}/g)!
      .map((five) => ALPHABET[parseInt(five.padEnd(5, '0'), 2)])
      .join('');
    return codeOf(letters);
  }
}

/** Thrown when the bits run out, or go on after they should have ended. */
export class Garbled extends Error {}

export class BitReader {
  private at = 0;

  private constructor(
    private readonly bits: string,
    /** As it was written, however it has been typed. */
    readonly code: string,
  ) {}

  /** Forgives case, spacing, and O for 0 or I and L for 1. Undefined if the check fails. */
  static of(code: string): BitReader | undefined {
    const typed = code
      .toUpperCase()
      .replace(/[\s\p{Pd}]/gu, '')
      .replaceAll('O', '0')
      .replace(/[IL]/g, '1');
    const letters = typed.slice(0, -CHECK_LETTERS);
    if (
      letters === '' ||
      [...letters].some((letter) => !ALPHABET.includes(letter)) ||
      checkFor(letters) !== typed.slice(-CHECK_LETTERS)
    )
      return undefined;
    const bits = [...letters].map((letter) => ALPHABET.indexOf(letter).toString(2).padStart(5, '0')).join('');
    return new BitReader(bits, codeOf(letters));
  }

  fixed(width: number): number {
    if (this.at + width > this.bits.length || width > 32) throw new Garbled();
    return parseInt(this.bits.slice(this.at, (this.at += width)), 2);
  }

  small(): number {
    const zeros = this.bits.indexOf('1', this.at) - this.at;
    if (zeros < 0) throw new Garbled();
    this.at += zeros;
    return this.fixed(zeros + 2) - 2;
  }

  oneOf<Choice>(choices: readonly Choice[], width: number): Choice {
    const choice = choices[this.fixed(width)];
    if (choice === undefined) throw new Garbled();
    return choice;
  }

  end(): void {
    if (!/^0{0,4}$/.test(this.bits.slice(this.at))) throw new Garbled();
  }
}
