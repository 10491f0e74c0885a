import { expect, test } from 'vitest';
import { Latest } from '../../src/app/workers/latest.ts';
import { advise, advising } from '../../src/routing/advice/advise.ts';
import { randomCity, randomQuery } from '../support/random-city.ts';
import { seeded } from '../support/random.ts';

function* counting(done, name) {
  for (let step = 0; step < 5; step++) yield void done.push(name);
  return name;
}

test('a search that has been superseded stops at its next pause, and the newer one finishes', async () => {
  const [latest, done] = [new Latest(), []];
  const results = await Promise.all(['old', 'new'].map((name) => latest.run(counting(done, name), 0)));
  expect(results).toEqual([undefined, 'new']);
  expect(done).toEqual(['old', 'new', 'new', 'new', 'new', 'new']);

  const dropped = latest.run(counting(done, 'dropped'), 0);
  latest.supersede();
  expect([await dropped, done.length]).toEqual([undefined, 7]);
});

test('advice is the same whatever is asked during its pauses', async () => {
  const [city, random] = [await randomCity(3, { hasRules: true }), seeded(1)];
  const queries = Array.from({ length: 6 }, () => ({ ...randomQuery(city, random), priority: 'pollution' }));
  const together = await Promise.all(queries.map((query) => new Latest().run(advising(city, query), 0)));
  expect(together).toEqual(queries.map((query) => advise(city, query)));
  expect(together.flatMap(({ journeys }) => journeys).length).toBeGreaterThan(6);
  expect([...advising(city, queries[0])].length).toBeGreaterThan(5);
});
