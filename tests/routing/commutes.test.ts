import { HOUR } from '../../src/calendar/clock.ts';
import { expect, test } from 'vitest';
import { advise } from '../../src/routing/advice/advise.ts';
import { commutesTo } from '../../src/routing/commute/commutes.ts';
import { LONGEST_RIDE_SECONDS } from '../../src/routing/commute/rides.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';

const FORMS = ['car', 'transit', 'walk', 'cycle'];

test.each([
  ['plain', {}],
  ['hilly, with closures and rules', { hasRules: true, isHilly: true }],
])('one search from the site agrees with advice for each home, in cities that are %s', async (_, options) => {
  const found = Object.fromEntries(FORMS.map((form) => [form, 0]));
  forRandomCases(await randomCities(12, options), 3, (city, random) => {
    const { to, at, changeSeconds } = randomQuery(city, random);
    const settings = { changeSeconds, cycling: random.pick(['quiet', 'balanced', 'quick']) };
    const back = random.chance(0.5) ? at + HOUR / 4 : undefined;
    const commuteOf = commutesTo(city, { ...settings, to, at, back });
    for (let homes = 0; homes < 5; homes++) {
      const { from } = randomQuery(city, random);
      const commute = commuteOf(from);
      for (const form of FORMS) {
        const fastest = (query) =>
          advise(city, { ...settings, priority: 'time', forms: [form], ...query }).journeys.filter(
            ({ depart, arrive }) =>
              form !== 'transit' || Math.max(query.at - depart, arrive - query.at) <= LONGEST_RIDE_SECONDS,
          )[0];
        const there = fastest({ from, to, at, arriveBy: true, allowForSlowDrive: true });
        const expected = back && !fastest({ from: to, to: from, at: back }) ? undefined : there;
        expect([form, commute[form]?.depart, commute[form]?.arrive]).toEqual([
          form,
          expected?.depart,
          expected?.arrive,
        ]);
        if (expected) found[form]++;
      }
    }
  });
  expect(Math.min(...Object.values(found))).toBeGreaterThan(10);
});
