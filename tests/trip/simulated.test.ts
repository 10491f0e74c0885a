import { expect, test } from 'vitest';
import { FORMS } from '../../src/routing/advice/form.ts';
import { builtInCity } from '../support/real-cities.ts';
import { sampleJourneys, simulate, totalOf } from '../support/traveller/follow.ts';

test('simulated travellers are alerted once and rightly, keep their cars, can make their arrivals, and all finish', async () => {
  const city = await builtInCity();
  const journeys = sampleJourneys(city, '2025-03-12', 24);
  const faults = [];
  const total = totalOf(
    journeys.map((journey, seed) => simulate(city, journey, seed, { note: (text) => faults.push(`${seed}: ${text}`) })),
  );
  expect(faults).toEqual([]);
  // One unlucky trip is a whole point of so few. The benchmark's thousand are held to 2%.
  expect(total.wrongLegShare).toBeLessThan(0.03);
  expect(new Set(journeys.map(({ form }) => form))).toEqual(new Set(FORMS));
  expect(Math.min(total.alarmsDue, total.carsSeen)).toBeGreaterThanOrEqual(3);
});
