import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/input-error.ts';
import { VEHICLE_IDS } from '../../src/environment/vehicles.ts';
import { adviceAfter, bestOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { BitWriter } from '../../src/game/class/bits.ts';
import { gameFor, gamesFor } from '../../src/game/class/challenges.ts';
import { challengeCode, challengeMark, readChallenge, readResult, resultCode } from '../../src/game/class/codes.ts';
import { stampOf } from '../../src/game/class/edition.ts';
import { CODE_VERSION, tidyCode, tidyNickname, writerFor } from '../../src/game/class/envelope.ts';
import { mark } from '../../src/game/class/marking.ts';
import { classTotals, leaderboard, sessionCsv, withResult } from '../../src/game/class/session.ts';
import { replay } from '../../src/game/rules.ts';
import { outcomeOf } from '../../src/game/score.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';

const SEED = { seed: 2000, numRuns: 300 };
const board = boardOf(await builtInCity());
const { edition, boardMarks } = stampOf(board);
const challengeOf = (...missions) => ({
  edition,
  boardMark: boardMarks[0],
  session: { number: 1, town: 2 },
  rounds: missions.map((mission) => ({ mission, lateMinutes: 0 })),
});
const challenge = challengeCode(challengeOf(0, 1));
const [first, second] = [0, 1].map((round) => gameFor(board, round));
const [best, secondBest] = [first, second].map((game) => bestOf(game).choices);
const wrongTurn = [(best[0] + 1) % 3];
const detour = [...wrongTurn, ...adviceAfter(first, wrongTurn, replay(first, wrongTurn).end)];

const codeOf = (nickname, ...plays) =>
  resultCode({
    edition,
    sawAnswer: false,
    challengeMark: challengeMark(challenge),
    nickname,
    attempts: plays.map((moves) => ({ moves, thinkingSeconds: 20 })),
  });
const sessionOf = (...codes) =>
  codes.reduce((session, code) => withResult(session, mark(board, challenge, code)), {
    id: 0,
    cityName: 'Nottingham',
    code: '',
    roundTitles: ['First drive', 'Rush hour'],
    results: [],
  });

describe('codes', () => {
  const editions = fc.record({ version: fc.constant(CODE_VERSION), figures: fc.nat(1023) });

  test('a challenge comes back as it went in', () => {
    const setup = fc
      .record({
        start: fc.nat(16_383),
        goal: fc.nat(16_383),
        weekday: fc.nat(6),
        startMinute: fc.nat(287).map((fives) => 5 * fives),
        priority: fc.constantFrom('time', 'distance', 'pollution'),
        vehicle: fc.constantFrom(...VEHICLE_IDS),
        people: fc.integer({ min: 1, max: 4 }),
        car: fc.boolean(),
      })
      .map((round) => ({ ...round, car: round.car ? round.start : -1 }));
    const lateMinutes = fc.integer({ min: -15, max: 15 });
    const written = fc.record({ mission: fc.nat(15), lateMinutes });
    const ends = fc.tuple(fc.nat(16_383), fc.nat(16_383));
    const generated = fc.record({ mission: fc.integer({ min: 16, max: 31 }), lateMinutes, ends });
    const challenges = fc.record({
      edition: editions,
      session: fc.record({ number: fc.nat(4095), town: fc.nat(255) }),
      boardMark: fc.nat(32_767),
      rounds: fc.array(fc.oneof(written, generated, setup), { minLength: 1, maxLength: 8 }),
    });
    fc.assert(
      fc.property(challenges, (given) => void expect(readChallenge(challengeCode(given))).toEqual(given)),
      SEED,
    );
  });

  test('a result comes back as it went in, whatever the nickname', () => {
    const nickname = fc
      .oneof(fc.string({ unit: 'binary' }), fc.string(), fc.constantFrom('Red Fox', 'McFly', 'Zoë'))
      .map(tidyNickname)
      .filter(Boolean);
    const attempt = fc.record({
      thinkingSeconds: fc.nat(2000).map((fives) => 5 * fives),
      moves: fc.array(fc.nat(900), { maxLength: 40 }),
    });
    const results = fc.record({
      edition: editions,
      sawAnswer: fc.boolean(),
      challengeMark: fc.nat(32_767),
      nickname,
      attempts: fc.array(attempt, { maxLength: 16 }),
    });
    fc.assert(
      fc.property(results, (given) => void expect(readResult(resultCode(given))).toEqual(given)),
      SEED,
    );
  });

  test('a three-mission challenge is short, and may be typed in any case with O for 0, or scanned as a link', () => {
    const three = challengeOf(0, 1, 4);
    const code = challengeCode(three);
    expect(code.replaceAll('-', '').length).toBeLessThanOrEqual(21);
    const typed = ` ${code.toLowerCase().replaceAll('0', 'o').replaceAll('1', 'l').replaceAll('-', ' ')}\n`;
    for (const text of [typed, `https://example.org/w/#/class?join=${code}`])
      expect([readChallenge(text), tidyCode(text)]).toEqual([three, code]);
  });

  test('any one wrong, missing or swapped letter is called a mistype', () => {
    const letters = [...codeOf('Fox', detour, best).replaceAll('-', '')];
    const slips = letters.flatMap((_, i) => [
      ...[...'23456789ABCDEFGHJKMNPQRSTVWXYZ01'].map((letter) => letters.with(i, letter)),
      letters.toSpliced(i, 1),
      letters.toSpliced(i, 2, ...letters.slice(i, i + 2).toReversed()),
    ]);
    for (const slip of slips.map((each) => each.join('')).filter((text) => text !== letters.join(''))) {
      expect(() => readResult(slip)).toThrow(/mistyped/);
    }
  });

  test('random bits with a good check end in a result or a clear error', () => {
    const random = seeded(5);
    let refused = 0;
    for (let turn = 0; turn < 3000; turn++) {
      const isResult = turn % 2 === 1;
      const bits = isResult
        ? writerFor('result', edition).fixed(challengeMark(challenge), 15)
        : writerFor('challenge', edition).fixed(boardMarks[0], 15).fixed(0, 20);
      for (let more = random.int(0, 90); more > 0; more--) bits.fixed(Number(random.chance(turn % 3 ? 0.5 : 0.1)), 1);
      try {
        if (isResult) mark(board, challenge, bits.code);
        else gamesFor(board, readChallenge(bits.code));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(2500);
  });
});

describe('the teacher’s tablet', () => {
  test('works out each score from the moves', () => {
    const { nickname, attempts } = mark(board, challenge, codeOf('Red Fox', detour, [0], best));
    expect(nickname).toBe('Red Fox');
    expect(attempts.map(({ ending }) => ending)).toEqual(['in-time', 'gave-up', 'in-time']);
    expect(attempts[0].score).toBeLessThan(1000);
    expect(attempts.slice(1).map(({ score }) => score)).toEqual([0, 1000]);
  });

  test('names a code that is impossible, for another challenge, of the wrong kind, newer, or a repeat', () => {
    expect(() => mark(board, challenge, codeOf('Fox', [77]))).toThrow(/Fox’s result is impossible/);
    expect(() => mark(board, challenge, codeOf('Fox', [], [], [], [], []))).toThrow(/impossible/);
    expect(() => mark(board, challengeCode(challengeOf(2)), codeOf('Fox', best))).toThrow(/different challenge/);
    expect(() => mark(board, challenge, challenge)).toThrow(/That is a challenge code/);
    expect(() =>
      readResult(
        new BitWriter()
          .fixed(1, 1)
          .small(CODE_VERSION + 1)
          .fixed(0, 20).code,
      ),
    ).toThrow(/newer version of Wayleaf/);
    expect(() => sessionOf(codeOf('Fox', best), codeOf('Fox', best).toLowerCase())).toThrow(/repeat/);
    expect(() => sessionOf(codeOf('Fox', best, secondBest), codeOf('Fox', best))).toThrow(/repeat/);
  });

  test('a tablet with another city or version is told so', () => {
    for (const other of [{ boardMark: boardMarks[0] ^ 1 }, { edition: { ...edition, figures: edition.figures ^ 1 } }])
      expect(() => gamesFor(board, { ...challengeOf(0), ...other })).toThrow(
        /another city, or another version of Nottingham/,
      );
  });

  test('a result that was played with other traffic figures is named, and not marked', () => {
    const { city } = board;
    const traffic = { roads: [2, 2, 2, 2], junctions: 1, centre: 1, startSeconds: 0, hours: [] };
    const fitted = stampOf(boardOf({ ...city, header: { ...city.header, traffic } }));
    const code = resultCode({ ...readResult(codeOf('Fox', best)), edition: fitted.edition });
    expect(fitted.boardMarks).toEqual(boardMarks);
    expect(() => mark(board, challenge, code)).toThrow('Fox’s result was played in another version of Nottingham');
  });

  test('a pupil who plays on replaces their result, and a namesake gets a number', () => {
    const session = sessionOf(
      codeOf('Fox', detour),
      codeOf('Owl', best),
      codeOf('Fox', detour, secondBest, best),
      codeOf('Owl', detour),
      codeOf('Hare', best),
    );
    expect(leaderboard(session).map(({ place, name }) => `${place} ${name}`)).toEqual([
      '1 Fox',
      '2 Owl',
      '2 Hare',
      '4 Owl (2)',
    ]);
  });

  test('the class’s totals count only rounds that were finished both ways', () => {
    const totals = classTotals(
      sessionOf(codeOf('Fox', detour, [], best), codeOf('Owl', [], [], best), codeOf('Hare', detour)),
    );
    const [slow, quick] = [detour, best].map((moves) => replay(first, moves).end);
    expect(totals).toEqual({
      journeys: 1,
      alone: [slow.time - first.startsAt, slow.milligrams / 1000],
      withDevice: [quick.time - first.startsAt, quick.milligrams / 1000],
    });
  });

  test('nicknames stay text in the CSV', () => {
    const names = ['=1+1', '@SUM(A1)', '-2', '+3', 'a,"b";=c'];
    const { data } = Papa.parse(sessionCsv(sessionOf(...names.map((name) => codeOf(name, detour)))), {
      header: true,
      skipEmptyLines: true,
    });
    expect(data.map(({ nickname }) => nickname)).toEqual(["'=1+1", "'@SUM(A1)", "'-2", "'+3", 'a,"b";=c']);
    expect(data[0]).toMatchObject({
      round: '1',
      title: 'First drive',
      device: 'without',
      score: String(outcomeOf(first, replay(first, detour).end).score),
      thinking_seconds: '20',
      rules: String(CODE_VERSION),
    });
  });
});
