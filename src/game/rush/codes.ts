/*
 * A teacher's code for a day of rush hour, and a pupil's for their choice, after the envelope.
 *
 *   day      board (15), session (12), town (8), days less three (1), policies (3, and 3 each), and after the first day:
 *            seats less 30 (small), yesterday's ways in base 6 (13 for each five)
 *   choice   session (12), day (2), seat (6), way (3), whether a nickname follows (1)
 */
import { Garbled } from '../class/bits.ts';
import {
  type Edition,
  listOf,
  MARK_BITS,
  readCode,
  readNickname,
  SESSION_BITS,
  TOWN_BITS,
  writeNickname,
  writerFor,
} from '../class/envelope.ts';
import { LEAST_SEATS, type Policy, POLICIES, WAY_COUNT } from './choices.ts';
import { MOST_SEATS } from './setting.ts';

const LEAST_DAYS = 3;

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
}

export interface Choice {
  session: number;
  day: number;
  seat: number;
  way: number;
  /** Blank in a code that is to be typed, after the first day. */
  nickname: string;
}

/** Five ways fit in thirteen bits, where one at a time they would take fifteen. */
const GROUP = { ways: 5, bits: 13 };

export function dayCode({ edition, boardMark, session, town, days, policies, yesterday }: DayCode): string {
  const bits = writerFor('day', edition)
    .fixed(boardMark, MARK_BITS)
    .fixed(session, SESSION_BITS)
    .fixed(town, TOWN_BITS);
  bits.fixed(days - LEAST_DAYS, 1).fixed(policies.length, 3);
  for (const policy of policies) bits.fixed(POLICIES.indexOf(policy), 3);
  if (policies.length > 0) bits.small(yesterday.length - LEAST_SEATS);
  for (let seat = 0; seat < yesterday.length; seat += GROUP.ways)
    bits.fixed(
      yesterday.slice(seat, seat + GROUP.ways).reduceRight((value, way) => value * WAY_COUNT + way, 0),
      GROUP.bits,
    );
  return bits.code;
}

export function readDay(text: string): DayCode {
  return readCode(text, 'day', (bits, edition) => {
    const [boardMark, session, town] = [bits.fixed(MARK_BITS), bits.fixed(SESSION_BITS), bits.fixed(TOWN_BITS)];
    const days = LEAST_DAYS + bits.fixed(1);
    const policies = listOf(bits.fixed(3), days, () => bits.oneOf(POLICIES, 3));
    let [seat, group] = [0, 0];
    const yesterday = listOf(policies.length > 0 ? LEAST_SEATS + bits.small() : 0, MOST_SEATS, () => {
      group = seat++ % GROUP.ways === 0 ? bits.fixed(GROUP.bits) : Math.floor(group / WAY_COUNT);
      return group % WAY_COUNT;
    });
    return { edition, boardMark, session, town, days, policies, yesterday };
  });
}

export function choiceCode({ session, day, seat, way, nickname }: Choice): string {
  const bits = writerFor('choice').fixed(session, SESSION_BITS).fixed(day, 2).fixed(seat, 6).fixed(way, 3);
  bits.fixed(Number(nickname !== ''), 1);
  if (nickname) writeNickname(bits, nickname);
  return bits.code;
}

export function readChoice(text: string): Choice {
  return readCode(text, 'choice', (bits) => {
    const [session, day, seat, way] = [bits.fixed(SESSION_BITS), bits.fixed(2), bits.fixed(6), bits.fixed(3)];
    if (seat >= MOST_SEATS || way >= WAY_COUNT) throw new Garbled();
    return { session, day, seat, way, nickname: bits.fixed(1) ? readNickname(bits) : '' };
  });
}
