import { expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { packHouses } from '../../src/city/packed-paths.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { withPostcodes } from '../../src/import/postcodes.ts';
import { Report } from '../../src/import/report.ts';
import { inputsFrom } from '../../src/import/sort-files.ts';
import { findPlace } from '../../src/places/place.ts';
import { suggestionsFor } from '../../src/questions/suggestions.ts';
import { folderSource } from '../../src/cli/disk.ts';
import { file, zipped } from '../support/files.ts';

const SQUARE = [-1.15, 52.9533];
const BOX = [-1.3, 52.9, -1, 53];
const codePoint = file(
  'codepo_gb.zip',
  zipped({
    'Doc/Code-Point_Open_Column_Headers.csv': 'PC,PQ,EA,NO\nPostcode,Positional_quality_indicator,Eastings,Northings',
    'Data/CSV/zz.csv': `
      "ZZ1 2AB",10,457200,339900,"E","","","","E","E"
      "ZZ101AA",10,457700,340400,"E","","","","E","E"
      "ZZ9 9ZZ",90,0,0,"","","","","",""
      "ZZ8 8ZZ",10,327201,188959,"W","","","","W","W"`,
  }),
);
const added = async (source, addresses = [], report = new Report()) =>
  (await withPostcodes({ addresses, credits: [] }, source, BOX, report)).addresses.map(({ postcode }) => postcode);

test('Code-Point Open is known by its content, and search finds its postcodes however they are typed', async () => {
  const city = await buildCity({ ...(await inputsFrom([codePoint])), town: await folderSource('data/nottingham') });
  expect(metresBetween(findPlace(city, 'zz12ab').point, SQUARE)).toBeLessThan(60);
  expect(suggestionsFor(city, 'ZZ10 1', SQUARE).map(({ name }) => name)).toContain('ZZ10 1AA');
  expect(city.addresses.count).toBe(2);
  expect(city.header.credits.join()).toContain('Royal Mail');
});

test.each([
  'Post code;Latitude;Longitude\nzz1 2ab;52,9533;-1,15\nZZ8 8ZZ;51,6;-3',
  'pcds,Easting,Northing\nZZ1  2AB,457200,339900\nZZ9 9ZZ,,',
])('any table of postcode and position is read: %j', async (text) => {
  expect(await added(file('table.csv', text))).toEqual(['ZZ1 2AB']);
});

test('the map keeps the postcodes that it has right, and loses one that is far out', async () => {
  const house = (postcode, point) => ({ street: 'A Street', postcode, numbers: '1', points: packHouses([point]) });
  const houses = [house('ZZ1 2AB', SQUARE), house('ZZ10 1AA', [-1.25, 52.91])];
  expect(await added(codePoint, houses)).toEqual(['ZZ1 2AB', '', 'ZZ10 1AA']);
});

test('a table of something else is refused, and one of somewhere else is reported', async () => {
  await expect(added(file('staff.csv', 'name,postcode\nA,ZZ1 2AB'))).rejects.toThrow('has no postcodes with positions');
  const report = new Report();
  await added(file('far.csv', 'postcode,lat,lon\nZZ8 8ZZ,51.6,-3'), [], report);
  expect(report.problems.join()).toContain('no postcode inside the city');
});
