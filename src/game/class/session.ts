/* A class's results: who is in, who is ahead, and what the device was worth. */
import Papa from 'papaparse';
import { sum } from '../../city/lists.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { CODE_VERSION, versionOfCode } from './envelope.ts';
import type { Marked, MarkedAttempt } from './marking.ts';

export interface Session {
  /** When it was made, in milliseconds, which also tells it from others. */
  id: number;
  /** The teacher's own, such as "Year 6". */
  name?: string;
  cityName: string;
  code: string;
  roundTitles: string[];
  results: Marked[];
}

/** Its marks stand as they were given. */
export const isUnderEarlierRules = ({ code }: Marked): boolean => versionOfCode(code) < CODE_VERSION;

const isStartOf = (earlier: Marked, later: Marked): boolean =>
  earlier.nickname === later.nickname &&
  versionOfCode(earlier.code) === versionOfCode(later.code) &&
  [false, true].every((withDevice) =>
    attemptsOf(earlier, withDevice).every(
      ({ moves }, round) => String(moves) === String(attemptsOf(later, withDevice)[round]?.moves),
    ),
  );

/** A pupil who has since played more rounds replaces their own earlier result. */
export function withResult(session: Session, result: Marked): Session {
  const isRepeat = (known: Marked): boolean =>
    known.code === result.code || (isStartOf(result, known) && result.attempts.length < known.attempts.length);
  if (session.results.some(isRepeat))
    throw new InputError(t('{nickname}’s result is a repeat: it is already in.', { nickname: result.nickname }));
  const others = session.results.filter(
    (known) => !isStartOf(known, result) || known.attempts.length === result.attempts.length,
  );
  return { ...session, results: [...others, result] };
}

/** By round, with holes for those that have not been played. */
export function attemptsOf(result: Marked, withDevice: boolean): MarkedAttempt[] {
  const byRound: MarkedAttempt[] = [];
  for (const attempt of result.attempts) if (attempt.withDevice === withDevice) byRound[attempt.round] = attempt;
  return byRound;
}

export interface Standing {
  place: number;
  /** With a number after it if another pupil had it first. */
  name: string;
  alone: number;
  /** Absent if no round was played with it. */
  withDevice?: number;
  deviceRounds: number;
  result: Marked;
}

/** By the score that pupils got by themselves, since anyone can follow the device. Those who may have seen its answers come last. */
export function leaderboard({ results }: Session): Standing[] {
  const rows = results.map((result, i) => {
    const namesakes = results.slice(0, i).filter(({ nickname }) => nickname === result.nickname).length;
    const [alone, withDevice] = [false, true].map((advised) =>
      sum(attemptsOf(result, advised).map(({ score }) => score)),
    );
    const deviceRounds = result.attempts.filter((attempt) => attempt.withDevice).length;
    return {
      name: namesakes > 0 ? `${result.nickname} (${namesakes + 1})` : result.nickname,
      alone,
      withDevice: deviceRounds > 0 ? withDevice : undefined,
      deviceRounds,
      result,
    };
  });
  const isAhead = (a: (typeof rows)[number], b: typeof a): boolean =>
    a.result.sawAnswer === b.result.sawAnswer ? a.alone > b.alone : !a.result.sawAnswer;
  return rows
    .map((row) => ({ ...row, place: 1 + rows.filter((other) => isAhead(other, row)).length }))
    .toSorted((a, b) => a.place - b.place || (b.withDevice ?? 0) - (a.withDevice ?? 0));
}

/** Over the rounds that a pupil finished both ways, so that like is set against like. */
export function classTotals({ results }: Session): {
  journeys: number;
  alone: [seconds: number, grams: number];
  withDevice: [seconds: number, grams: number];
} {
  const pairs = results
    .flatMap((result) => attemptsOf(result, true).map((advised, round) => [attemptsOf(result, false)[round], advised]))
    .filter((pair) => pair.every(({ ending }) => ending !== 'gave-up'));
  const totals = (side: number): [number, number] => [
    sum(pairs.map((pair) => pair[side].seconds)),
    sum(pairs.map((pair) => pair[side].grams)),
  ];
  return { journeys: pairs.length, alone: totals(0), withDevice: totals(1) };
}

export function sessionCsv(session: Session): string {
  const fields = [
    'nickname',
    'round',
    'title',
    'device',
    'score',
    'stars',
    'ending',
    'minutes',
    'km',
    'co2e_grams',
    'thinking_seconds',
    'rules',
  ];
  const data = leaderboard(session).flatMap(({ name, result }) =>
    result.attempts.map(({ round, withDevice, score, stars, ending, seconds, metres, grams, thinkingSeconds }) => [
      name,
      round + 1,
      session.roundTitles[round],
      withDevice ? 'with' : 'without',
      score,
      stars,
      ending,
      Math.round(seconds / 6) / 10,
      metres / 1000,
      Math.round(grams),
      thinkingSeconds,
      versionOfCode(result.code),
    ]),
  );
  return csvOf(fields, data);
}

/** With a byte-order mark for Excel, and nothing that a spreadsheet would run as a formula. */
export function csvOf(fields: string[], data: (string | number)[][]): string {
  return `\uFEFF${Papa.unparse({ fields, data }, { escapeFormulae: /^[=+\-@\t\r＝＋－＠]/, quotes: (value) => typeof value === 'string' })}\r\n`;
}
