import { expect, test } from 'vitest';
import { around, boundsOf, overlap } from '../../src/city/geometry.ts';
import { sectionsIn } from '../../src/city/section-index.ts';
import { sectionPath } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';

test('the sections found in a box are just those whose own boxes meet it', async () => {
  const [city, random] = [await builtInCity(), seeded(1)];
  const boxes = rowsOf(city.sections).map((section) => boundsOf(sectionPath(city, section)));
  for (let turn = 0; turn < 200; turn++) {
    const box = around(random.pick(boxes).slice(0, 2), random.pick([1, 100, 1000, 50_000]) * (1 + random.next()));
    const expected = rowsOf(city.sections).filter((section) => overlap(boxes[section], box));
    expect(sectionsIn(city, box).toSorted((a, b) => a - b)).toEqual(expected);
  }
});
