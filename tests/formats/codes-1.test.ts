/* Codes and stored data of the first release. If one stops opening, whole and with its scores, a promise has been broken. */
import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { GameData, PupilData, TeacherData } from '../../src/game/saved.ts';
import { openPack } from '../../src/city/pack.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { readChallenge } from '../../src/game/class/codes.ts';
import { gamesFor, mark } from '../../src/game/class/marking.ts';
import { leaderboard } from '../../src/game/class/session.ts';
import { builtInCity } from '../support/real-cities.ts';

const read = (name) => readFileSync(new URL(name, import.meta.url));

test.each(JSON.parse(read('codes-1.json')))('a challenge and a result for $city still give $scores', async (known) => {
  const board = boardOf(known.city === 'the built-in city' ? await builtInCity() : openPack(read(known.city)));
  const challenge = readChallenge(known.challenge);
  expect(gamesFor(board, challenge).map(({ round }) => round.title)).toEqual(known.titles);
  const { nickname, attempts } = mark(board, challenge, known.result);
  expect([nickname, attempts.map(({ score }) => score)]).toEqual([known.nickname, known.scores]);
});

test('stored scores, turns and sessions open whole', () => {
  const { game, pupils, teacher } = JSON.parse(read('game-data-1.json'));
  expect([v.parse(GameData, game), v.parse(PupilData, pupils), v.parse(TeacherData, teacher)]).toEqual([
    game,
    pupils,
    teacher,
  ]);
  expect(leaderboard(teacher.sessions[0])).toMatchObject([{ name: 'Zoë', withDevice: 1000 }]);
});
