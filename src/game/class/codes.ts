/*
 * Challenge and result codes, after the envelope. A challenge says what to play and nothing that follows from the rules, so
 * it opens under any later ones.
 *
 *   challenge   board (15), session (12), town (8), rounds less one (small), and each round:
 *     mission     0, number (5), shift in minutes plus 15 (5), and if it is generated: width less one (4), start, goal (that wide)
 *     own         1, start (14), goal (14), weekday (3), time in fives of minutes (9), priority (2), vehicle (4),
 *                 people less one (2), car (1)
 *   result      challenge (15), answers had been shown (1), nickname, attempts (small), and each attempt:
 *                 thinking in fives of seconds, moves, each move's place among those on offer (all small)
 *
 * Version 2 has no ends for a generated mission. Version 1 also has no session, town, shift or answers bit, and a mission's
 * number is 4 wide.
 */
import crc32 from 'crc-32';
import { NONE } from '../../city/city.ts';
import type { VehicleId } from '../../environment/vehicles.ts';
import type { Aim } from '../../routing/advice/query.ts';
import { type Ends, FIRST_GENERATED } from '../missions/generated.ts';
import type { Attempt, Setup } from '../round.ts';
import { MOST_MOVES } from '../rules.ts';
import { type BitReader, type BitWriter, Garbled } from './bits.ts';
import {
  type Edition,
  FIRST_WITH_FIGURES,
  listOf,
  MARK_BITS,
  markOf,
  readCode,
  readNickname,
  SESSION_BITS,
  tidyCode,
  TOWN_BITS,
  writeNickname,
  writerFor,
} from './envelope.ts';

export const MOST_ROUNDS = 8;
/** How far a session may move a mission's departure, either way. */
export const MOST_SHIFT_MINUTES = 15;
const THINKING_UNIT_SECONDS = 5;

// These orders are part of the format, so they are not borrowed from lists that may change.
const PRIORITIES: Aim[] = ['time', 'distance', 'pollution'];
const VEHICLES: VehicleId[] = [
  'petrol',
  'small-petrol',
  'large-petrol',
  'diesel',
  'small-diesel',
  'large-diesel',
  'older-diesel',
  'hybrid',
  'plug-in-hybrid',
  'electric',
  'motorbike',
];

export interface Shifted {
  mission: number;
  lateMinutes: number;
  /** Of a generated mission, for which other rules might find others. */
  ends?: Ends;
}

/** A mission by its number, at its own time or another; or a round of the teacher's own. */
export type RoundChoice = number | Shifted | Setup;

export interface Challenge {
  edition: Edition;
  boardMark: number;
  rounds: (Shifted | Setup)[];
  /** A number that is this session's alone, and the town's mark. */
  session?: { number: number; town: number };
}

export interface Result {
  edition: Edition;
  challengeMark: number;
  nickname: string;
  /** As far as the pupil got: every round without the device; and then with it, each round that was not perfect. */
  attempts: Attempt[];
  /** The device had been switched on, on the same tablet, before some go without it. */
  sawAnswer: boolean;
}

export const challengeMark = (code: string): number => markOf(crc32.str(tidyCode(code)) >>> 0);

function writeSetup(
  bits: BitWriter,
  { start, goal, weekday, startMinute, priority, vehicle, people, car }: Setup,
): void {
  bits
    .fixed(start, 14)
    .fixed(goal, 14)
    .fixed(weekday, 3)
    .fixed(startMinute / 5, 9);
  bits.fixed(PRIORITIES.indexOf(priority), 2).fixed(VEHICLES.indexOf(vehicle), 4);
  bits.fixed(people - 1, 2).fixed(Number(car !== NONE), 1);
}

function readSetup(bits: BitReader): Setup {
  const [start, goal, weekday, startMinute] = [bits.fixed(14), bits.fixed(14), bits.fixed(3), 5 * bits.fixed(9)];
  const [priority, vehicle, people] = [bits.oneOf(PRIORITIES, 2), bits.oneOf(VEHICLES, 4), bits.fixed(2) + 1];
  if (weekday > 6 || startMinute >= 24 * 60) throw new Garbled();
  return { start, goal, weekday, startMinute, priority, vehicle, people, car: bits.fixed(1) ? start : NONE };
}

function writeMission(bits: BitWriter, { mission, lateMinutes, ends }: Shifted): void {
  bits.fixed(mission, 5).fixed(lateMinutes + MOST_SHIFT_MINUTES, 5);
  if (mission < FIRST_GENERATED) return;
  const [start, goal] = ends!;
  const width = Math.max(start, goal).toString(2).length;
  bits
    .fixed(width - 1, 4)
    .fixed(start, width)
    .fixed(goal, width);
}

function readMission(bits: BitReader, { version }: Edition): Shifted {
  if (version === 1) return { mission: bits.fixed(4), lateMinutes: 0 };
  const shifted = { mission: bits.fixed(5), lateMinutes: bits.fixed(5) - MOST_SHIFT_MINUTES };
  if (version < FIRST_WITH_FIGURES || shifted.mission < FIRST_GENERATED) return shifted;
  const width = bits.fixed(4) + 1;
  return { ...shifted, ends: [bits.fixed(width), bits.fixed(width)] };
}

export function challengeCode({ edition, boardMark, rounds, session }: Required<Challenge>): string {
  const bits = writerFor('challenge', edition).fixed(boardMark, MARK_BITS);
  bits
    .fixed(session.number, SESSION_BITS)
    .fixed(session.town, TOWN_BITS)
    .small(rounds.length - 1);
  for (const round of rounds) {
    if ('start' in round) writeSetup(bits.fixed(1, 1), round);
    else writeMission(bits.fixed(0, 1), round);
  }
  return bits.code;
}

export function readChallenge(text: string): Challenge {
  return readCode(text, 'challenge', (bits, edition) => ({
    edition,
    boardMark: bits.fixed(MARK_BITS),
    ...(edition.version > 1 && { session: { number: bits.fixed(SESSION_BITS), town: bits.fixed(TOWN_BITS) } }),
    rounds: listOf(bits.small() + 1, MOST_ROUNDS, () => (bits.fixed(1) ? readSetup(bits) : readMission(bits, edition))),
  }));
}

export function resultCode({ edition, challengeMark: mark, nickname, attempts, sawAnswer }: Result): string {
  const bits = writerFor('result', edition).fixed(mark, MARK_BITS).fixed(Number(sawAnswer), 1);
  writeNickname(bits, nickname);
  bits.small(attempts.length);
  for (const { moves, thinkingSeconds } of attempts) {
    bits.small(Math.round(thinkingSeconds / THINKING_UNIT_SECONDS)).small(moves.length);
    for (const move of moves) bits.small(move);
  }
  return bits.code;
}

export function readResult(text: string): Result {
  return readCode(text, 'result', (bits, edition) => ({
    edition,
    challengeMark: bits.fixed(MARK_BITS),
    sawAnswer: edition.version > 1 && bits.fixed(1) === 1,
    nickname: readNickname(bits) || '?',
    attempts: listOf(bits.small(), 2 * MOST_ROUNDS, () => ({
      thinkingSeconds: THINKING_UNIT_SECONDS * bits.small(),
      moves: listOf(bits.small(), MOST_MOVES, () => bits.small()),
    })),
  }));
}
