/*
 * A teacher's code for a day of rush hour, and a pupil's for their choice, after the envelope.
 *
 *   day      board (15), session (12), town (8), days less one (2), policies (3, and 3 each), and after the first day:
 *            seats less 30 (small), yesterday's ways (3 each), runs of seats that were pupils' and were not, by turns
 *            (small each), and after the last day each pupil's total (9)
 *   choice   session (12), day (2), seat (6), way (3), today's policy (3), tag (12), whether a nickname follows (1)
 *
 * Version 2 is read and never written. Its day has days less three (1), ways in base 6 (13 for each five), and no runs or
 * totals. Its choice has no policy or tag.
 */
import { rowsOf } from '../../city/table.ts';
import { type BitReader, type BitWriter, Garbled } from '../class/bits.ts';
import {
  type Edition,
  FIRST_WITH_FIGURES,
  listOf,
  MARK_BITS,
  readCode,
  readNickname,
  SESSION_BITS,
  TOWN_BITS,
  writeNickname,
  writerFor,
} from '../class/envelope.ts';
import { LEAST_SEATS, type Policy, POLICIES, WAY_BITS } from './choices.ts';
import { MOST_SEATS } from './setting.ts';

export const TAG_BITS = 12;
const TOTAL_BITS = 9;

/** The day counts from 0, and is the number of policies. When it is as many as `days`, the game is over. */
export interface DayCode {
  edition: Edition;
  boardMark: number;
  session: number;
  town: number;
  days: number;
  /** One is voted for after each day. */
  policies: Policy[];
  /** Each seat's way, from which a tablet works out yesterday's jams for itself. Empty on the first day. */
  yesterday: number[];
  /** The seats that pupils played yesterday, in order. */
  seats: number[];
  /** One for each of those once the game is over, so that a tablet that missed a day's code still has the whole. */
  totals: number[];
}

export interface Choice {
  session: number;
  day: number;
  seat: number;
  way: number;
  /** The day's new one, so that a choice made before a vote was undone is known. Not in version 2. */
  policy?: Policy;
  /** Drawn at random when a pupil joins, to tell two who took one number. Not in version 2. */
  tag?: number;
  /** Blank in a code that is to be typed, once the teacher has it. */
  nickname: string;
}

export const isOver = ({ policies, days }: DayCode): boolean => policies.length === days;

function writeSeats(bits: BitWriter, seats: readonly number[], count: number): void {
  for (let seat = 0, isPupil = true; seat < count; isPupil = !isPupil) {
    const start = seat;
    while (seat < count && seats.includes(seat) === isPupil) seat++;
    bits.small(seat - start);
  }
}

function readSeats(bits: BitReader, count: number): number[] {
  const seats: number[] = [];
  for (let seat = 0, isPupil = true; seat < count; isPupil = !isPupil) {
    const end = seat + bits.small();
    if (end > count) throw new Garbled();
    for (; seat < end; seat++) if (isPupil) seats.push(seat);
  }
  return seats;
}

export function dayCode({
  edition,
  boardMark,
  session,
  town,
  days,
  policies,
  yesterday,
  seats,
  totals,
}: DayCode): string {
  const bits = writerFor('day', edition)
    .fixed(boardMark, MARK_BITS)
    .fixed(session, SESSION_BITS)
    .fixed(town, TOWN_BITS);
  bits.fixed(days - 1, 2).fixed(policies.length, 3);
  for (const policy of policies) bits.fixed(POLICIES.indexOf(policy), 3);
  if (policies.length > 0) bits.small(yesterday.length - LEAST_SEATS);
  for (const way of yesterday) bits.fixed(way, WAY_BITS);
  writeSeats(bits, seats, yesterday.length);
  for (const total of totals) bits.fixed(total, TOTAL_BITS);
  return bits.code;
}

function readBase6(bits: BitReader, count: number): number[] {
  let group = 0;
  return rowsOf({ count }).map((seat) => (group = seat % 5 === 0 ? bits.fixed(13) : Math.floor(group / 6)) % 6);
}

export function readDay(text: string): DayCode {
  return readCode(text, 'day', (bits, edition) => {
    const isEarlier = edition.version < FIRST_WITH_FIGURES;
    const [boardMark, session, town] = [bits.fixed(MARK_BITS), bits.fixed(SESSION_BITS), bits.fixed(TOWN_BITS)];
    const days = isEarlier ? 3 + bits.fixed(1) : 1 + bits.fixed(2);
    const policies = listOf(bits.fixed(3), days, () => bits.oneOf(POLICIES, 3));
    const count = policies.length > 0 ? LEAST_SEATS + bits.small() : 0;
    if (count > MOST_SEATS) throw new Garbled();
    const head = { edition, boardMark, session, town, days, policies };
    if (isEarlier) return { ...head, yesterday: readBase6(bits, count), seats: [], totals: [] };
    const yesterday = listOf(count, MOST_SEATS, () => bits.fixed(WAY_BITS));
    const seats = readSeats(bits, count);
    return {
      ...head,
      yesterday,
      seats,
      totals: policies.length === days ? seats.map(() => bits.fixed(TOTAL_BITS)) : [],
    };
  });
}

export function choiceCode({ session, day, seat, way, policy = 'nothing', tag = 0, nickname }: Choice): string {
  const bits = writerFor('choice').fixed(session, SESSION_BITS).fixed(day, 2).fixed(seat, 6).fixed(way, WAY_BITS);
  bits.fixed(POLICIES.indexOf(policy), 3).fixed(tag, TAG_BITS);
  bits.fixed(Number(nickname !== ''), 1);
  if (nickname) writeNickname(bits, nickname);
  return bits.code;
}

export function readChoice(text: string): Choice {
  return readCode(text, 'choice', (bits, { version }) => {
    const [session, day, seat, way] = [bits.fixed(SESSION_BITS), bits.fixed(2), bits.fixed(6), bits.fixed(WAY_BITS)];
    if (seat >= MOST_SEATS) throw new Garbled();
    const more = version >= FIRST_WITH_FIGURES && { policy: bits.oneOf(POLICIES, 3), tag: bits.fixed(TAG_BITS) };
    return { session, day, seat, way, ...more, nickname: bits.fixed(1) ? readNickname(bits) : '' };
  });
}
