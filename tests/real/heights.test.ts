import { expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { arcHeights, heightOf } from '../../src/city/heights.ts';
import { rowsOf } from '../../src/city/table.ts';
import { haveCities, realCity } from '../support/real-cities.ts';

function heightNear(city, point) {
  const metresTo = (row) => metresBetween(city.junctions.point.at(row), point);
  return heightOf(
    city,
    rowsOf(city.junctions).reduce((a, b) => (metresTo(b) < metresTo(a) ? b : a)),
  );
}

/** Metres in each kilometre, taking both directions together. */
function climbAlong(city, name) {
  let [climbed, metres] = [0, 0];
  for (const row of rowsOf(city.sections).filter((each) => name.test(city.sections.name.at(each)))) {
    arcHeights(city, 2 * row).forEach((height, i, all) => (climbed += Math.abs(height - (all[i - 1] ?? height)) / 2));
    metres += city.sections.metres[row];
  }
  return (1000 * climbed) / metres;
}

test.skipIf(!haveCities)("Nottingham's hills keep their height, and the bank of the Trent is level", async () => {
  const city = await realCity('nottingham');
  expect(Math.abs(heightNear(city, [-1.1504, 52.953]) - 36)).toBeLessThan(2);
  expect(Math.abs(heightNear(city, [-1.1238, 52.983]) - 124)).toBeLessThan(2);
  expect(climbAlong(city, /^(Victoria Embankment|Trentside)$/)).toBeLessThan(2);
});

test.skipIf(!haveCities)("SRTM's noise is no climb along Porto Alegre's waterfront", async () => {
  expect(climbAlong(await realCity('porto-alegre'), /Edvaldo Pereira Paiva/)).toBeLessThan(3.5);
});
