import { expect, test } from 'vitest';
import { hasHeights, heightOf } from '../../src/city/heights.ts';
import { rowsOf } from '../../src/city/table.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { Report } from '../../src/import/report.ts';
import { townInPack } from '../../src/import/town/from-pack.ts';
import { readDrawing } from '../../src/import/town/read-drawing.ts';
import { folderOf, writeTown } from '../../src/import/town/write-town.ts';
import { changeJunction, junctionAt } from '../../src/town/edits/streets.ts';
import { bytesOf } from '../support/files.ts';
import { at, cityOf, sketch } from './sketch.ts';

const flat = sketch('A 0 0, B 250 0, C 1000 0, D 1000 500, E 0 300, F 0 600', 'A-B B-C C-D E-F');
const hilly = changeJunction(changeJunction(flat, 'A', { heightMetres: 0 }), 'C', { heightMetres: -40 });
const heightsOf = (city) => rowsOf(city.junctions).map((row) => Math.round(heightOf(city, row)));

test('a blank takes its height from its neighbours, or else from the nearest', async () => {
  expect(heightsOf(await cityOf(hilly))).toEqual([0, -10, -40, -40, 0, 0]);
});

test('a junction that is added to a road lies on its slope', async () => {
  const [drawing] = junctionAt(hilly, { kind: 'section', index: 1, point: at(750, 0) });
  expect(heightsOf(await cityOf(drawing)).at(-1)).toBe(-30);
});

test('heights and blanks survive being written out, and heights survive a pack', async () => {
  const { drawing } = await readDrawing(folderOf('town', writeTown({ drawing: hilly })), new Report());
  expect(drawing.junctions).toEqual(hilly.junctions);
  const { junctions } = townInPack(await cityOf(hilly), 'a.city').drawing;
  expect(junctions.map(({ heightMetres }) => heightMetres)).toEqual([0, -10, -40, -40, 0, 0]);
});

test('a town with none is flat, and is written without the column', async () => {
  expect(hasHeights(await cityOf(flat))).toBe(false);
  expect(new TextDecoder().decode(writeTown({ drawing: flat })['junctions.csv'])).not.toContain('height');
});

test.each([
  ['high', /line 2.*height is not metres/],
  ['1.200', /line 2.*height could be read two ways/],
])('a height of %s is refused', async (height, cause) => {
  const files = writeTown({ drawing: hilly });
  const text = new TextDecoder().decode(files['junctions.csv']).replace(',0\n', `,${height}\n`);
  const town = folderOf('town', { ...files, 'junctions.csv': bytesOf(text) });
  await expect(buildCity({ town })).rejects.toThrow(cause);
});
