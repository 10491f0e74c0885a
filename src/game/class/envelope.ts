/*
 * What every code begins with, and the parts that several kinds share. Layouts give widths in bits; "small" is
 * `BitWriter.small`.
 *
 *   every code   a pupil's (1), version (small), for rush hour (1; not in version 1)
 *   and then     the edition's figures (10; not before version 3, nor in a choice)
 *   a nickname   is plain capitalised letters (1), length (4), each letter (5) or code point (small)
 */
import crc32 from 'crc-32';
import { nameKey } from '../../city/names.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { BitReader, BitWriter, Garbled } from './bits.ts';

/**
 * The version of the rules. Any change to the moves or their order, to traffic, emissions, scoring or rush hour takes the
 * next number and a fixture in tests/formats. The layouts need not change with it.
 */
export const CODE_VERSION = 3;
/** The first version with today's layouts. The two before it are read, and never written. */
export const FIRST_WITH_FIGURES = 3;
/** In place of the version, it marks a code of Our journeys. A Wayleaf from before those takes it for a newer version. */
export const JOURNEYS_MARK = 61;
export const FIGURES_BITS = 10;
export const LONGEST_NICKNAME = 12;
export const MARK_BITS = 15;
export const SESSION_BITS = 12;
export const TOWN_BITS = 8;

/** The rules as they apply on one board. */
export interface Edition {
  version: number;
  /** A hash of what play depends on besides the streets and the timetable, such as observed speeds. */
  figures: number;
}

/** The first two are a teacher's and a pupil's code for rounds, and the others for rush hour. */
const KINDS = ['challenge', 'result', 'day', 'choice'] as const;
export type Kind = (typeof KINDS)[number];

export const markOf = (fingerprint: number): number => fingerprint % 2 ** MARK_BITS;

/** Enough of a town's name to pick it out from the few that a device has. */
export const townMark = (name: string): number => (crc32.str(nameKey(name)) >>> 0) % 2 ** TOWN_BITS;

export function writerFor(kind: Kind, edition?: Edition): BitWriter {
  const bits = new BitWriter().fixed(KINDS.indexOf(kind) % 2, 1).small(edition?.version ?? CODE_VERSION);
  bits.fixed(KINDS.indexOf(kind) >> 1, 1);
  return edition ? bits.fixed(edition.figures, FIGURES_BITS) : bits;
}

export const mistyped = (): InputError =>
  new InputError(t('That code has been mistyped; check each letter and try again.'));

/** A scanned link is as good as the code in it. */
export function bitsIn(text: string): BitReader {
  const bits = text.length <= 5000 && BitReader.of(/[?&]join=([\w-]+)/.exec(text)?.[1] ?? text);
  if (!bits) throw mistyped();
  return bits;
}

function opened<Value>(text: string, body: (bits: BitReader, kind: Kind, version: number) => Value): Value {
  const bits = bitsIn(text);
  try {
    const [side, version] = [bits.fixed(1), bits.small()];
    if (version === JOURNEYS_MARK) throw new InputError(t('That code is for Our journeys, not for this game.'));
    if (version > CODE_VERSION)
      throw new InputError(t('That code is from a newer version of Wayleaf; update this device.'));
    if (version === 0) throw mistyped();
    return body(bits, KINDS[side + (version === 1 ? 0 : 2 * bits.fixed(1))], version);
  } catch (error) {
    throw error instanceof Garbled ? mistyped() : error;
  }
}

export const kindOfCode = (text: string): Kind => opened(text, (_, kind) => kind);

export const versionOfCode = (text: string): number => opened(text, (_bits, _kind, version) => version);

/** One spelling for each code, which is how it is shown, stored and compared. */
export const tidyCode = (text: string): string => opened(text, ({ code }) => code);

export function readCode<Value>(text: string, wanted: Kind, body: (bits: BitReader, edition: Edition) => Value): Value {
  return opened(text, (bits, kind, version) => {
    if (kind !== wanted)
      throw new InputError(
        t(
          'That is {kind, select, challenge {a challenge code} result {a result code} day {a teacher’s rush hour code} other {a pupil’s rush hour code}}, and {wanted, select, challenge {a challenge code} result {a result code} day {a teacher’s rush hour code} other {a pupil’s rush hour code}} is wanted here.',
          { kind, wanted },
        ),
      );
    const figures = version >= FIRST_WITH_FIGURES && kind !== 'choice' ? bits.fixed(FIGURES_BITS) : 0;
    const value = body(bits, { version, figures });
    bits.end();
    return value;
  });
}

export function listOf<Item>(length: number, most: number, item: () => Item): Item[] {
  if (length > most) throw new Garbled();
  return Array.from({ length }, item);
}

export function tidyNickname(text: string): string {
  return [
    ...text
      .normalize()
      .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu, '')
      .replace(/\s+/g, ' ')
      .trim(),
  ]
    .slice(0, LONGEST_NICKNAME)
    .join('')
    .trim();
}

const PLAIN_LETTERS = [...' abcdefghijklmnopqrstuvwxyz'];
const capitalised = (name: string): string => name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

export function writeNickname(bits: BitWriter, nickname: string): void {
  // A name like "Sam" takes five bits a letter. Any other is spelt out in full.
  const isPlain = /^[a-z ]*$/i.test(nickname) && capitalised(nickname.toLowerCase()) === nickname;
  bits.fixed(Number(isPlain), 1).fixed([...nickname].length, 4);
  for (const letter of nickname) {
    if (isPlain) bits.fixed(PLAIN_LETTERS.indexOf(letter.toLowerCase()), 5);
    else bits.small(letter.codePointAt(0)!);
  }
}

export function readNickname(bits: BitReader): string {
  const isPlain = bits.fixed(1) === 1;
  const letter = (): string =>
    isPlain ? bits.oneOf(PLAIN_LETTERS, 5) : String.fromCodePoint(Math.min(0x10ffff, bits.small()));
  const name = listOf(bits.fixed(4), LONGEST_NICKNAME, letter).join('');
  return tidyNickname(isPlain ? capitalised(name) : name);
}
