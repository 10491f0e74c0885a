import { expect, test } from 'vitest';
import { MINUTE } from '../../src/calendar/clock.ts';
import { encloses, metresBetween } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { rowsOf } from '../../src/city/table.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { contextFor } from '../../src/routing/advice/searching/context.ts';
import { transitCost } from '../../src/routing/advice/searching/measures.ts';
import { completed } from '../../src/routing/advice/query.ts';
import { areasFrom } from '../../src/routing/reach/areas.ts';
import { outline } from '../../src/routing/reach/outline.ts';
import { CARBON_RIDE_MINUTES } from '../../src/routing/reach/budget.ts';
import { reachFrom } from '../../src/routing/reach/reach.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';
import { pathFront } from '../support/reference-transit.ts';
import { samplePairs, OLD_MARKET_SQUARE } from '../support/samples.ts';
import { time } from '../support/town.ts';

const cities = await randomCities(30);
const isIn = (patches, point) => patches.flat().filter((ring) => encloses(ring, point)).length % 2 === 1;

function randomCase(city, random) {
  const query = completed({ ...randomQuery(city, random), arriveBy: false, stepFree: false, people: random.int(1, 3) });
  const context = contextFor(city, query);
  const best = (form, priority) =>
    advise(city, { ...query, forms: [form], priority, allowanceMinutes: 600 }).journeys[0];
  return { query, context, best, within: (budget) => reachFrom(city, { ...query, budget }) };
}

test('a door is within a time exactly when advice gets there in that time', () => {
  const seen = { car: 0, transit: 0 };
  forRandomCases(cities, 10, (city, random) => {
    const { query, context, best, within } = randomCase(city, random);
    const secondsBy = (...forms) =>
      Math.min(...forms.map((form) => (best(form, 'time')?.arrive ?? Infinity) - query.at));
    const ways = [
      ['car', secondsBy('car'), (reach) => reach.byCar(context.to.kerb())],
      ['transit', secondsBy('transit', 'walk'), (reach) => reach.byTransit(context.to.door)],
    ];
    for (const [name, seconds, isReached] of ways) {
      if (seconds > 240 * MINUTE - 1) {
        if (name === 'transit') expect(isReached(within({ minutes: 239 }))).toBe(false);
        continue;
      }
      expect([0.5, -0.5].map((spare) => isReached(within({ minutes: (seconds + spare) / MINUTE })))).toEqual([
        true,
        false,
      ]);
      seen[name]++;
    }
  });
  expect(Math.min(seen.car, seen.transit)).toBeGreaterThan(180);
});

test('a door is within a carbon budget exactly when the greenest drive, or the greenest of all rides in time, is', () => {
  const seen = { car: 0, transit: 0 };
  forRandomCases(cities, 10, (city, random) => {
    const { query, context, best, within } = randomCase(city, random);
    const { walker, from, to } = context;
    const cost = { ...transitCost(context, 'pollution'), perChange: 0 };
    const rules = { direction: 1, walker, cost, deadline: query.at + CARBON_RIDE_MINUTES * MINUTE };
    const [ride] = pathFront(city, rules, [{ time: query.at, cost: 0, access: from.access() }], to.access());
    const ways = [
      ['car', best('car', 'pollution')?.emissions.co2e, (reach) => reach.byCar(to.kerb())],
      ['transit', best('walk', 'time') ? 0 : ride?.cost, (reach) => reach.byTransit(to.door)],
    ];
    for (const [name, grams, isReached] of ways) {
      if (grams === undefined) {
        if (name === 'transit') expect(isReached(within({ grams: 50_000 }))).toBe(false);
        continue;
      }
      expect(isReached(within({ grams: grams + 0.01 }))).toBe(true);
      if (grams > 0.01) expect(isReached(within({ grams: grams - 0.01 }))).toBe(false);
      seen[name]++;
    }
  });
  expect(Math.min(seen.car, seen.transit)).toBeGreaterThan(150);
});

test('a budget that makes no sense is refused', () => {
  const query = randomQuery(cities[0], seeded(1));
  for (const budget of [{ minutes: 0 }, { minutes: NaN }, { minutes: 1e4 }, { grams: -5 }]) {
    expect(() => reachFrom(cities[0], { ...query, budget })).toThrow(/The budget must be more than 0/);
  }
});

test('outlines enclose the marked cells and no others, with islands in lakes in islands', () => {
  const random = seeded(1);
  for (let turn = 0; turn < 30; turn++) {
    // Blocks of four cells by four, so that no hole is small enough to be filled.
    const blocks = rowsOf({ count: 64 }).map(() => random.chance(turn / 30));
    const marked = new Uint8Array(32 * 32).map((_, cell) => blocks[8 * (cell >> 7) + ((cell % 32) >> 2)]);
    const patches = outline(marked, 32);
    blocks.forEach((isMarked, block) => {
      const middle = [4 * (block % 8) + 1.4, 4 * (block >> 3) + 1.4];
      const holding = patches.filter(
        ([outer, ...holes]) => encloses(outer, middle) && !holes.some((hole) => encloses(hole, middle)),
      );
      expect(holding).toHaveLength(Number(isMarked));
    });
  }
});

test('cells that meet at their corners, as those of a slanting road do, are one patch', () => {
  const slanting = new Uint8Array(25).map((_, cell) => Number(cell % 6 === 0));
  const patches = outline(slanting, 5);
  expect(patches).toHaveLength(1);
  expect([1, 2, 3].map((along) => encloses(patches[0][0], [along, along]))).toEqual([true, true, true]);
});

test('the shading of Nottingham agrees with advice away from its edges, and its names with its shapes', async () => {
  const city = await builtInCity();
  const query = { from: findPlace(city, 'Old Market Square'), at: time('08:00') };
  const seen = { inside: 0, outside: 0 };
  for (const [name, forms, minutes] of [
    ['car', ['car'], 15],
    ['transit', ['transit', 'walk'], 30],
  ]) {
    const areas = areasFrom(city, { ...query, budget: { minutes } });
    for (const { to } of samplePairs(city, 60, { centre: OLD_MARKET_SQUARE })) {
      // Advice offers no drive at all to a place that shares its kerb with the start.
      if (metresBetween(to.point, query.from.point) < 500) continue;
      const taken = ((advise(city, { ...query, to, forms }).journeys[0]?.arrive ?? Infinity) - query.at) / MINUTE;
      if (Math.abs(taken - minutes) < 4) continue;
      expect(isIn(areas[name].patches, to.point), `${name} to ${to.point}`).toBe(taken < minutes);
      seen[taken < minutes ? 'inside' : 'outside']++;
    }
    expect(areas.landmarks.length).toBeGreaterThan(5);
    for (const { point } of areas.landmarks.filter(({ byCar }) => byCar)) {
      expect(metresBetween(query.from.point, point)).toBeLessThan(areas.car.furthestMetres + 100);
    }
  }
  expect(Math.min(seen.inside, seen.outside)).toBeGreaterThan(15);
});
