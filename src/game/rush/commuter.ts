/* A pupil's game of rush hour, as their own tablet keeps it. */
import { sum } from '../../city/lists.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import type { Commuter } from '../saved.ts';
import { choiceCode, type DayCode, dayCode, isOver, readDay, TAG_BITS } from './codes.ts';
import type { Day, Score } from './scores.ts';

export const dayIn = (code: DayCode): number => code.policies.length;

export const isSameGame = (a: DayCode, b: DayCode): boolean =>
  a.session === b.session && a.boardMark === b.boardMark && a.edition.version === b.edition.version;

/** `chance` is from 0 up to 1. */
export function newCommuter(id: number, code: DayCode, nickname: string, seat: number, chance: number): Commuter {
  const tag = Math.floor(chance * 2 ** TAG_BITS);
  return { id, seat, tag, firstDay: dayIn(code), nickname, code: dayCode(code), ways: {}, points: {} };
}

/** Another number is another home, so they choose again. */
export const atSeat = (commuter: Commuter, seat: number): Commuter =>
  seat === commuter.seat
    ? commuter
    : { ...commuter, seat, firstDay: dayIn(readDay(commuter.code)), ways: {}, points: {} };

/** Going back in the browser's history does not go back a day. */
export function latestCode(commuter: Commuter, given: DayCode): DayCode {
  const known = readDay(commuter.code);
  return dayIn(known) > dayIn(given) ? known : given;
}

/** The same day's code may come again, changed: the teacher has undone a vote, or finished early. */
export function checkNextCode(code: DayCode, next: DayCode): void {
  if (!isSameGame(next, code)) throw new InputError(t('That code is for another class.'));
  if (dayIn(next) < dayIn(code) || dayCode(next) === dayCode(code))
    throw new InputError(t('That is the code for day {day}. Wait for the next one.', { day: dayIn(next) + 1 }));
}

/** Whether the teacher had them in the class yesterday. If not, whoever played the seat was somebody else. */
const playedYesterday = ({ seat, firstDay }: Commuter, code: DayCode): boolean =>
  dayIn(code) > firstDay && code.seats.includes(seat);

export const scoreYesterday = (commuter: Commuter, code: DayCode, yesterday: Day | undefined): Score | undefined =>
  playedYesterday(commuter, code) ? yesterday?.scores[commuter.seat] : undefined;

export function withWayOn(commuter: Commuter, day: number, way: number | undefined): Commuter {
  const others = Object.entries(commuter.ways).filter(([key]) => key !== String(day));
  return { ...commuter, ways: Object.fromEntries(way === undefined ? others : [...others, [day, way]]) };
}

/** Takes in a teacher's code, and the day before as it tells it. */
export function withCode(commuter: Commuter, code: DayCode, yesterday: Day | undefined): Commuter {
  const [day, known] = [dayIn(code), readDay(commuter.code)];
  const isRevoted = dayIn(known) === day && known.policies.at(-1) !== code.policies.at(-1);
  const score = scoreYesterday(commuter, code, yesterday);
  return {
    ...(isRevoted ? withWayOn(commuter, day, undefined) : commuter),
    code: dayCode(code),
    ...(score ? { points: { ...commuter.points, [day - 1]: score.points } } : { firstDay: day, points: {} }),
  };
}

/** The teacher's own figure, once the game is over. `unseen` is for the days whose codes this tablet missed. */
export function resultOf(commuter: Commuter): { total: number; unseen: number; place: number; of: number } | undefined {
  const code = readDay(commuter.code);
  if (!isOver(code) || !playedYesterday(commuter, code)) return undefined;
  const total = code.totals[code.seats.indexOf(commuter.seat)];
  return {
    total,
    unseen: total - sum(Object.values(commuter.points)),
    place: 1 + code.totals.filter((other) => other > total).length,
    of: code.totals.length,
  };
}

/** For the way that they have chosen. The code to type leaves out the nickname once the teacher is known to have it. */
export function codesOf(commuter: Commuter): { typed: string; scanned: string } {
  const { seat, tag, nickname, ways } = commuter;
  const code = readDay(commuter.code);
  const day = dayIn(code);
  const choice = { session: code.session, day, seat, way: ways[day], policy: code.policies.at(-1), tag, nickname };
  return {
    typed: choiceCode({ ...choice, nickname: playedYesterday(commuter, code) ? '' : nickname }),
    scanned: choiceCode(choice),
  };
}
