/* Codes of version 2. If one stops giving the same scores, a promise has been broken. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { outlookOf } from '../../src/game/views/rush-views.ts';
import { openPack } from '../../src/city/pack.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { readChallenge } from '../../src/game/class/codes.ts';
import { gamesFor, mark } from '../../src/game/class/marking.ts';
import { readChoice, readDay } from '../../src/game/rush/codes.ts';
import { builtInCity } from '../support/real-cities.ts';

const read = (name) => readFileSync(new URL(name, import.meta.url));

test.each(JSON.parse(read('codes-2.json')))(
  'a challenge and a day of rush hour in $city keep their scores',
  async (known) => {
    const board = boardOf(known.city === 'the built-in city' ? await builtInCity() : openPack(read(known.city)));
    const challenge = readChallenge(known.challenge);
    expect(gamesFor(board, challenge).map(({ round }) => round.title)).toEqual(known.titles);
    expect(mark(board, challenge, known.result).attempts.map(({ score }) => score)).toEqual(known.scores);

    const { scores, seconds, grams } = outlookOf(board, readDay(known.day), 0).yesterday;
    expect([scores.slice(0, 10).map(({ points }) => points), [seconds, grams]]).toEqual([known.points, known.each]);
    expect(readChoice(known.choice)).toEqual({ session: 1234, day: 2, seat: 31, way: 4, nickname: 'Owl' });
  },
);
