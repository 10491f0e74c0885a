/* Scores, turns and sessions as each release stored them. They must open whole, with the marks that they were given. */
import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { openPack } from '../../src/city/pack.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { mark } from '../../src/game/class/marking.ts';
import { isUnderEarlierRules, leaderboard, withResult } from '../../src/game/class/session.ts';
import { codeOf } from '../../src/game/class/turn.ts';
import { canGoOn } from '../../src/game/rush/session.ts';
import { NEW_GO, PupilData } from '../../src/game/saved.ts';
import { bestScoreOf, runOn, withRun, withScore } from '../../src/game/solo.ts';
import { StoredGameData, StoredTeacherData } from '../../src/game/upgrades.ts';
import { kitOf } from '../../src/game/views/kit.ts';
import { builtInCity } from '../support/real-cities.ts';

const read = (name) => readFileSync(new URL(name, import.meta.url));
const opened = ({ game, pupils, teacher }) => ({
  game: v.parse(StoredGameData, game),
  pupils: v.parse(PupilData, pupils),
  teacher: v.parse(StoredTeacherData, teacher),
});
const [first, second, today] = ['1', '1-rush', '2'].map((name) => JSON.parse(read(`game-data-${name}.json`)));
const board = boardOf(await builtInCity());
const [nottingham, leafby] = [board, boardOf(openPack(read('format-1.pack')))].map(kitOf);

test('today’s version opens unchanged, and so does an earlier one once it has been saved again', () => {
  for (const stored of [today, opened(first), opened(second)]) expect(opened(stored)).toEqual(stored);
});

test('a session whose attempts are in pairs opens whole, each in its round', () => {
  const { teacher, pupils } = opened(first);
  const [session] = first.teacher.sessions;
  const [result] = session.results;
  const attempts = result.attempts.map((attempt, i) => ({ ...attempt, round: 0, withDevice: i === 1 }));
  expect(teacher.sessions).toEqual([{ ...session, results: [{ ...result, attempts, sawAnswer: false }] }]);
  expect(leaderboard(teacher.sessions[0])).toMatchObject([{ name: 'Zoë', alone: 1000, withDevice: 1000 }]);
  expect(pupils).toEqual(first.pupils);
});

test('sessions, turns and a game of rush hour under earlier rules open whole, and go no further', () => {
  const { teacher, pupils } = opened(second);
  const [{ measures, ...rush }] = second.teacher.rushes;
  expect([teacher.sessions, pupils]).toEqual([second.teacher.sessions, second.pupils]);
  expect(teacher.rushes).toEqual([{ ...rush, policies: measures, edition: { version: 2, figures: 0 } }]);
  expect(
    [teacher.rushes[0], { ...rush, edition: nottingham.edition }].map((each) => canGoOn(each, nottingham)),
  ).toEqual([false, true]);
  expect(codeOf(pupils.pupils[0])).toBeUndefined();
});

test('a result under today’s rules joins an earlier session, and replaces none of its marks', () => {
  const { teacher, pupils } = opened(second);
  const [[session], [pupil]] = [teacher.sessions, pupils.pupils];
  const goes = [{ ...pupil.goes[0], attempts: [...pupil.goes[0].attempts, { moves: [], thinkingSeconds: 0 }] }];
  const { results } = withResult(
    session,
    mark(board, session.code, codeOf({ ...pupil, goes, edition: nottingham.edition })),
  );
  expect(results.map(isUnderEarlierRules)).toEqual([true, false]);
  expect(results[0]).toEqual(second.teacher.sessions[0].results[0]);
});

test('personal bests stand, until they are beaten', () => {
  const { game } = opened(second);
  expect([0, 4, 5].map((mission) => bestScoreOf(game, nottingham, mission))).toEqual([
    ...Object.values(second.game.bests),
    undefined,
  ]);
  expect([300, 500].map((score) => bestScoreOf(withScore(game, nottingham, 4, score), nottingham, 4))).toEqual([
    412, 500,
  ]);
  expect([leafby, nottingham].map((kit) => bestScoreOf(opened(first).game, kit, first.game.run.choice))).toEqual([
    1000,
    undefined,
  ]);
});

test('the best of a generated mission that was known by its place is still that mission’s', () => {
  const electric = leafby.missions.find(({ title }) => title === 'Electric is not zero').number;
  const data = { bests: [{ boardMark: first.game.run.boardMark, choice: 3, score: 640 }] };
  expect(bestScoreOf(data, leafby, electric)).toBe(640);
});

test('a round that was begun under earlier rules is kept, and starts again', () => {
  const { game } = opened(second);
  const { go } = second.game.run;
  expect([opened(first).game.run, game.run]).toEqual([first.game.run, second.game.run]);
  expect(runOn(game, nottingham)).toEqual({ choice: 1, go: NEW_GO, isUnfinished: true, startsAgain: true });
  expect(runOn(withRun(game, nottingham, 1, go), nottingham)).toMatchObject({ go, startsAgain: false });
});

test('damaged data of version 1 is refused, and not emptied', () => {
  expect(v.safeParse(StoredGameData, { version: 1, bests: { nonsense: 5 } }).success).toBe(false);
  expect(v.safeParse(StoredTeacherData, { version: 1, sessions: [{ results: [] }] }).success).toBe(false);
});
