/*
 * The codes of Our journeys. They hold their own figures, so they have a version of their own, and outlast the game's rules.
 *
 *   both     a pupil's (1), `JOURNEYS_MARK` (small), version (small), session (12)
 *   lesson   town (8), the school's longitude (22) and latitude (21) in ten-thousandths, day (16), starts and ends (11 each)
 *   answer   tag (20), east and north (a sign, and small), came (3), kg (small), a pledge's days (3), and with one,
 *            its way (3) and kg (small)
 */
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { WAYS } from '../../routing/commute/ways.ts';
import { type BitReader, BitWriter, Garbled } from '../class/bits.ts';
import { bitsIn, JOURNEYS_MARK, mistyped, SESSION_BITS, TOWN_BITS } from '../class/envelope.ts';
import { type Answer, DAYS_A_WEEK, type Lesson, TAG_BITS } from './lesson.ts';

export const JOURNEYS_VERSION = 1;
const PER_DEGREE = 10_000;
const MINUTES_A_DAY = 1440;
/** No map is wider than this many squares, and no journey emits this many kilograms a year. */
const MOST = { squares: 4000, kg: 100_000 };

const writerFor = (side: number, session: number): BitWriter =>
  new BitWriter().fixed(side, 1).small(JOURNEYS_MARK).small(JOURNEYS_VERSION).fixed(session, SESSION_BITS);

function read<Value>(text: string, wanted: number, body: (bits: BitReader, session: number) => Value | false): Value {
  const bits = bitsIn(text);
  try {
    const side = bits.fixed(1);
    if (bits.small() !== JOURNEYS_MARK) throw new InputError(t('That code is for another game, not for Our journeys.'));
    if (bits.small() > JOURNEYS_VERSION)
      throw new InputError(t('That code is from a newer version of Wayleaf; update this device.'));
    if (side !== wanted)
      throw new InputError(
        t(
          side === 0
            ? 'That is a teacher’s code, and a pupil’s code is wanted here.'
            : 'That is a pupil’s code, and a teacher’s code is wanted here.',
        ),
      );
    const value = body(bits, bits.fixed(SESSION_BITS));
    bits.end();
    if (!value) throw new Garbled();
    return value;
  } catch (error) {
    throw error instanceof Garbled ? mistyped() : error;
  }
}

/** Its one spelling, if it is a code of Our journeys. */
export function journeysCodeIn(text: string): string | undefined {
  try {
    const bits = bitsIn(text);
    bits.fixed(1);
    return bits.small() === JOURNEYS_MARK ? bits.code : undefined;
  } catch {
    return undefined;
  }
}

export const lessonCode = ({ session, town, school: [lon, lat], day, starts, ends }: Lesson): string =>
  writerFor(0, session)
    .fixed(town, TOWN_BITS)
    .fixed(Math.round((lon + 180) * PER_DEGREE), 22)
    .fixed(Math.round((lat + 90) * PER_DEGREE), 21)
    .fixed(day, 16)
    .fixed(starts, 11)
    .fixed(ends, 11).code;

export const readLesson = (text: string): Lesson =>
  read(text, 0, (bits, session) => {
    const town = bits.fixed(TOWN_BITS);
    const school = [
      (bits.fixed(22) - 180 * PER_DEGREE) / PER_DEGREE,
      (bits.fixed(21) - 90 * PER_DEGREE) / PER_DEGREE,
    ] as const;
    const [day, starts, ends] = [bits.fixed(16), bits.fixed(11), bits.fixed(11)];
    return starts < ends && ends < MINUTES_A_DAY && { session, town, school, day, starts, ends };
  });

export function answerCode({ session, tag, square, came, kg, pledge }: Answer): string {
  const bits = writerFor(1, session).fixed(tag, TAG_BITS);
  for (const out of square) bits.fixed(Number(out < 0), 1).small(out < 0 ? ~out : out);
  bits
    .fixed(WAYS.indexOf(came), 3)
    .small(kg)
    .fixed(pledge?.daysAWeek ?? 0, 3);
  if (pledge) bits.fixed(WAYS.indexOf(pledge.way), 3).small(pledge.kgSaved);
  return bits.code;
}

export const readAnswer = (text: string): Answer =>
  read(text, 1, (bits, session) => {
    const signed = (): number => (bits.fixed(1) ? ~bits.small() : bits.small());
    const tag = bits.fixed(TAG_BITS);
    const square: Answer['square'] = [signed(), signed()];
    const [came, kg, daysAWeek] = [bits.oneOf(WAYS, 3), bits.small(), bits.fixed(3)];
    const pledge = daysAWeek > 0 ? { way: bits.oneOf(WAYS, 3), daysAWeek, kgSaved: bits.small() } : undefined;
    const isPossible =
      daysAWeek <= DAYS_A_WEEK &&
      kg <= MOST.kg &&
      (pledge?.kgSaved ?? 0) <= kg &&
      square.every((out) => Math.abs(out) <= MOST.squares);
    return isPossible && { session, tag, square, came, kg, ...(pledge && { pledge }) };
  });
