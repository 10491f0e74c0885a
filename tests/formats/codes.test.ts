/* Class codes of every version. Those of today's pin its rules, and those of any other must open and never be marked. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openPack } from '../../src/city/pack.ts';
import { bestOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { gamesFor } from '../../src/game/class/challenges.ts';
import { challengeMark, readChallenge, readResult, resultCode } from '../../src/game/class/codes.ts';
import { stampOf } from '../../src/game/class/edition.ts';
import { CODE_VERSION, tidyCode, versionOfCode } from '../../src/game/class/envelope.ts';
import { mark } from '../../src/game/class/marking.ts';
import { attemptsOf } from '../../src/game/class/session.ts';
import { readChoice, readDay } from '../../src/game/rush/codes.ts';
import { outlookOf } from '../../src/game/views/rush-views.ts';
import { builtInCity } from '../support/real-cities.ts';

const read = (name) => readFileSync(new URL(name, import.meta.url));
const boards = {
  'the built-in city': boardOf(await builtInCity()),
  'format-1.pack': boardOf(openPack(read('format-1.pack'))),
};
const all = Array.from({ length: CODE_VERSION }, (_, i) =>
  JSON.parse(read(`codes-${i + 1}.json`)).map((known) => ({ ...known, version: i + 1 })),
).flat();

describe.each(all)('version $version in $city', (known) => {
  const board = boards[known.city];
  const { nickname } = readResult(known.result);

  test('the challenge opens its rounds, and a result of them that is played today is marked', () => {
    expect([versionOfCode(known.challenge), tidyCode(known.challenge)]).toEqual([known.version, known.challenge]);
    const games = gamesFor(board, readChallenge(known.challenge));
    expect(games.map(({ round }) => round.title)).toEqual(known.titles);
    const code = resultCode({
      edition: stampOf(board).edition,
      challengeMark: challengeMark(known.challenge),
      nickname: 'Hare',
      sawAnswer: false,
      attempts: games.map((game) => ({ moves: bestOf(game).choices, thinkingSeconds: 0 })),
    });
    expect(attemptsOf(mark(board, known.challenge, code), false).map(({ score }) => score)).toEqual(
      games.map(() => 1000),
    );
  });

  if (known.choice)
    test('the choice is read', () => {
      expect(readChoice(known.choice)).toEqual({
        session: 1234,
        day: 2,
        seat: 31,
        way: 4,
        nickname: 'Owl',
        ...(known.version > 2 && { policy: 'charge', tag: 2000 }),
      });
    });

  if (known.version === CODE_VERSION) {
    test('the result and the day of rush hour keep their scores, or the rules need a new version', () => {
      const { attempts } = mark(board, known.challenge, known.result);
      expect(attempts.map(({ score, seconds, metres, grams }) => [score, seconds, metres, grams])).toEqual(known.marks);
      const { scores, seconds, grams } = outlookOf(board, readDay(known.day), 0).yesterday;
      expect([scores.slice(0, 10).map(({ points }) => points), [seconds, grams]]).toEqual([known.points, known.each]);
    });
    return;
  }

  test('the result is named as played under earlier rules', () => {
    expect(nickname).toBe(known.nickname ?? 'Red Fox');
    expect(() => mark(board, known.challenge, known.result)).toThrow(
      `${nickname}’s result was played under earlier rules`,
    );
  });

  if (known.day)
    test('the day of rush hour is read, and named as begun under earlier rules', () => {
      expect(readDay(known.day).session).toBe(1234);
      expect(() => outlookOf(board, readDay(known.day), 0)).toThrow('began under earlier rules');
    });
});
