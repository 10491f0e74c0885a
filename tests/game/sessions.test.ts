import { expect, test } from 'vitest';
import { codeOf, withDeviceAt } from '../../src/game/class/turn.ts';
import { bestOf, waysOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { gameFor, gamesFor, newChallenge } from '../../src/game/class/challenges.ts';
import { challengeCode, readChallenge } from '../../src/game/class/codes.ts';
import { mark } from '../../src/game/class/marking.ts';
import { attemptsOf, classTotals, leaderboard, sessionCsv, withResult } from '../../src/game/class/session.ts';
import { teaches } from '../../src/game/missions/mission.ts';
import { missionsOf } from '../../src/game/missions/missions.ts';
import { builtInCity } from '../support/real-cities.ts';

const board = boardOf(await builtInCity());
const challenge = newChallenge(board, [0, 1], 7);
const [first, second] = gamesFor(board, challenge).map((game) => bestOf(game).choices);
const played = (moves, score) => ({ stage: 'scored', attempts: [{ moves, thinkingSeconds: 10 }], scores: [score] });
const pupil = {
  id: 1,
  challenge: challengeCode(challenge),
  edition: challenge.edition,
  nickname: 'Fox',
  hasFinished: true,
  goes: [played(first, 1000), played([], 0)],
};
const scoresOf = (marked) =>
  [false, true].map((withDevice) => attemptsOf(marked, withDevice).map(({ score }) => score));

test('two sessions of the same rounds have their own codes and departures, and refuse each other’s results', () => {
  const other = newChallenge(board, [0, 1], 8);
  expect(readChallenge(challengeCode(challenge))).toEqual(challenge);
  const starts = [challenge, other].map((each) => gamesFor(board, each)[0].startsAt);
  expect(new Set([...starts, gameFor(board, 0).startsAt]).size).toBe(3);
  expect(() => mark(board, challengeCode(other), codeOf(pupil))).toThrow('Fox’s result is for a different challenge');
});

test('every mission’s departure is moved, to a time at which it still shows its lesson', () => {
  const faulty = missionsOf(board).filter((mission) => {
    const [game] = gamesFor(board, newChallenge(board, [mission.number], 1234));
    return game.round.startMinute === mission.startMinute || !teaches(mission, game);
  });
  expect(faulty.map(({ title }) => title)).toEqual([]);
});

test('a brief gives the deadline of the moved round', () => {
  expect(gameFor(board, { mission: 1, lateMinutes: 15 }).round.brief).toContain('Wollaton by 09:00.');
});

test('a perfect go is not repeated, and a result with the device replaces the one without', () => {
  expect(withDeviceAt(pupil, 0).goes[0].stage).toBe('debrief');
  const again = { ...pupil, ...withDeviceAt({ ...pupil, ...withDeviceAt(pupil, 0) }, 1) };
  expect(codeOf(again)).toBe(codeOf(pupil));
  const done = {
    ...again.goes[1],
    stage: 'scored',
    attempts: [again.goes[1].attempts[0], { moves: second, thinkingSeconds: 5 }],
  };
  const results = [pupil, { ...again, goes: [again.goes[0], done] }].map((each) =>
    mark(board, pupil.challenge, codeOf(each)),
  );
  expect(results.map(scoresOf)).toEqual([
    [[1000, 0], []],
    [
      [1000, 0],
      [undefined, 1000],
    ],
  ]);
  expect(results.reduce(withResult, { results: [] }).results).toEqual([results[1]]);
  expect(leaderboard({ results: [results[1]] })).toMatchObject([{ alone: 1000, withDevice: 1000, deviceRounds: 1 }]);
});

test('a perfect go is no go with the device, on the leaderboard, in the class’s totals or in the CSV', () => {
  const session = { roundTitles: ['One', 'Two'], results: [mark(board, pupil.challenge, codeOf(pupil))] };
  expect(leaderboard(session)).toMatchObject([{ alone: 1000, withDevice: undefined, deviceRounds: 0 }]);
  expect(classTotals(session).journeys).toBe(0);
  expect(sessionCsv(session).match(/"with(out)?",\d+/g)).toEqual(['"without",1000', '"without",0']);
});

test('whoever played after the answers were shown comes last, whatever their score', () => {
  const copier = { ...pupil, nickname: 'Owl', sawAnswer: true, goes: [played(first, 1000), played(second, 1000)] };
  const results = [copier, pupil].map((each) => mark(board, pupil.challenge, codeOf(each)));
  expect(leaderboard({ results }).map(({ name, alone }) => [name, alone])).toEqual([
    ['Fox', 1000],
    ['Owl', 2000],
  ]);
});

test('the second go of each built-in mission offers a choice of ways, of which one is the best', () => {
  for (const { number } of missionsOf(board)) {
    const ways = waysOf(gameFor(board, number)).map(({ choices }) => String(choices));
    expect(new Set(ways).size).toBeGreaterThan(1);
    expect(ways).toContain(String(bestOf(gameFor(board, number)).choices));
  }
});
