import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { BitWriter } from '../../src/game/class/bits.ts';
import { CODE_VERSION, JOURNEYS_MARK, kindOfCode, writerFor } from '../../src/game/class/envelope.ts';
import { answerCode, journeysCodeIn, readAnswer, readLesson } from '../../src/game/journeys/codes.ts';
import { choicesOf, classTotals, pledgeOf, withAnswer } from '../../src/game/journeys/lesson.ts';
import { JourneysData } from '../../src/game/journeys/saved.ts';
import { EXAMPLE_CLASS, worksheetOf } from '../../src/game/journeys/worksheet.ts';
import { gathered } from '../../src/questions/travel-plan/marks.ts';
import { schoolWaysFrom } from '../../src/questions/travel-plan/school.ts';
import { pointAt, town } from '../support/town.ts';

const { lesson, answers, stored } = JSON.parse(readFileSync('tests/formats/journeys-1.json', 'utf8'));
const [saved] = stored.lessons;

test('the codes and the saved lessons of version 1 still open', () => {
  expect(v.parse(JourneysData, stored)).toEqual(stored);
  expect([readLesson(`https://example.org/#/class?join=${saved.code}`), saved.answers.map(readAnswer)]).toEqual([
    lesson,
    answers,
  ]);
  expect(JOURNEYS_MARK).toBeGreaterThan(CODE_VERSION);
});

test('a code that is not wanted is named for what it is', () => {
  const newer = new BitWriter().fixed(1, 1).small(JOURNEYS_MARK).small(2).code;
  expect(() => readAnswer(newer)).toThrow('newer version');
  expect(() => readAnswer(saved.code)).toThrow('a teacher’s code');
  expect(() => readAnswer(writerFor('choice').code)).toThrow('another game');
  expect(() => kindOfCode(saved.code)).toThrow('for Our journeys');
  expect(() => readAnswer(answerCode({ ...answers[0], kg: 1 }))).toThrow('mistyped');
  expect([journeysCodeIn(saved.code.toLowerCase()), journeysCodeIn('nonsense')]).toEqual([saved.code, undefined]);
});

test('a pupil may pledge only a way that is near enough, and cleaner than their own', async () => {
  const city = await town('at School 0 0  Near 1 0  Far 12 0\nroad School Near Far');
  const choices = (km, came) =>
    choicesOf(schoolWaysFrom(city, { ...lesson, school: pointAt(0, 0) }, pointAt(km, 0)), came);
  const offered = (...asked) =>
    choices(...asked)
      .filter(({ mayPledge }) => mayPledge)
      .map(({ way }) => way);
  expect([offered(1, 'car'), offered(12, 'car'), offered(1, 'walk')]).toEqual([
    ['walk', 'cycle', 'car-share'],
    ['car-share'],
    [],
  ]);
  expect(choices(12, 'transit').find(({ way }) => way === 'transit').kg).toBeGreaterThan(0);
  expect(pledgeOf({ kg: 100 }, { way: 'walk', kg: 0 }, 2).kgSaved).toBe(40);
});

test('neighbours who answer alike are both counted, a changed answer once, and another lesson not at all', () => {
  const [first] = answers;
  const all = [first, { ...first, tag: 1 }, { ...first, pledge: undefined }].reduce(
    (some, each) => withAnswer(lesson.session, some, each).answers,
    [],
  );
  expect(classTotals(all)).toMatchObject({ pupils: 2, kg: 480, pledges: 1, kgSaved: 96 });
  expect(() => withAnswer(1, all, first)).toThrow('another lesson');
});

test('a class that lives far apart is drawn in larger squares, with everyone in one', () => {
  const { sideMetres, marks } = gathered(
    [
      [-20, 0],
      [2, 2],
      [3, 3],
    ].map((square) => ({ square, way: 'car' })),
    500,
  );
  expect([sideMetres, marks.map(({ count }) => count)]).toEqual([1000, [1, 2]]);
});

test('the worksheet’s answers are right, even for a class that all walks', () => {
  expect(
    worksheetOf(EXAMPLE_CLASS)
      .slice(0, 4)
      .map(([, answer]) => answer),
  ).toEqual([
    '12 of 30, which is 40%.',
    '3,600 kg. 3,600 ÷ 30 is 120 kg each.',
    '3,600 − 900 = 2,700 kg left, and 25% saved.',
    '6 × 210 = 1,260 g a day. 1.26 × 190 is about 239 kg a year.',
  ]);
  expect(String(worksheetOf(classTotals([answers[1]])))).not.toMatch(/NaN|∞/);
});
