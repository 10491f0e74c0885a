import { describe, expect, test } from 'vitest';
import { tablesOf } from '../../src/city/city.ts';
import { DAY, HOUR } from '../../src/calendar/clock.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { arcAllows, arcEnd, arcStart, Flag } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { POLLUTANTS } from '../../src/environment/emissions.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { VEHICLE_IDS } from '../../src/environment/vehicles.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { PRIORITIES } from '../../src/routing/advice/query.ts';
import { BY_METRES, BY_SECONDS, byGrams } from '../../src/routing/street/drive-costs.ts';
import { searchDrives } from '../../src/routing/street/drive-search.ts';
import { eliminationRanks } from '../../src/routing/street/elimination-order.ts';
import { buildHierarchy, customise } from '../../src/routing/street/hierarchy.ts';
import { LeastCosts } from '../../src/routing/street/least-costs.ts';
import { roadHierarchy } from '../../src/routing/street/networks.ts';
import { CchPotential } from '../../src/routing/street/cch-potential.ts';
import { forRandomCases, randomCities, randomCity, randomQuery, randomSpot } from '../support/random-city.ts';
import { unsteeredDrive } from '../support/reference-streets.ts';
import { time } from '../support/town.ts';

const cities = await randomCities(30, { queueMetres: 2500 });
const unmeasured = cities.map((city) => ({ ...city, queues: tablesOf({}).queues }));
const BOTH = [
  ['measured', cities],
  ['modelled', unmeasured],
];

/** Any moment of a week in which the clocks change. */
const anyTime = (random) => time('2025-03-26T00:00') + random.int(0, 7 * DAY);
const anyCost = (random) =>
  random.pick([
    BY_METRES,
    BY_SECONDS,
    ...POLLUTANTS.map((each) => byGrams(random.pick(VEHICLE_IDS), each, random.int(1, 4))),
  ]);
const shuffled = (count, random) =>
  new Int32Array(
    rowsOf({ count })
      .map((item) => [random.next(), item])
      .toSorted(([a], [b]) => a - b)
      .map(([, item]) => item),
  );

test('a hierarchy knows the least weight to a goal from everywhere, whatever the order of its junctions', () => {
  forRandomCases(cities, 6, (city, random) => {
    const { junctions, sections } = city;
    const included = rowsOf(sections).map(() => random.chance(0.85));
    const includes = (section) => included[section];
    const arcWeights = rowsOf({ count: 2 * sections.count }).map(() =>
      random.chance(0.1) ? Infinity : random.int(0, 99),
    );
    const ranks = random.chance(0.5) ? eliminationRanks(city, includes) : shuffled(junctions.count, random);
    const hierarchy = buildHierarchy(city, includes, ranks);
    const [weights, toGo] = [customise(hierarchy, (arc) => arcWeights[arc]), new CchPotential(hierarchy)];

    for (const direction of [1, -1, 1]) {
      const goal = new Map([0, 1].map(() => [random.int(0, junctions.count - 1), random.int(0, 50)]));
      const least = rowsOf(junctions).map((junction) => goal.get(junction) ?? Infinity);
      for (let pass = 0; pass < junctions.count; pass++) {
        arcWeights.forEach((weight, arc) => {
          const [near, far] = direction > 0 ? [arcStart, arcEnd] : [arcEnd, arcStart];
          const through = included[arc >> 1] ? weight + least[far(sections, arc)] : Infinity;
          least[near(sections, arc)] = Math.min(least[near(sections, arc)], through);
        });
      }
      toGo.setTarget(weights, direction, goal);
      expect(rowsOf(junctions).map((junction) => toGo.from(junction))).toEqual(least);
    }
  });
});

/** Compares a random drive with the reference's, and gives how long it lasts. */
function checkedDrive(city, random, cost) {
  const [at, direction] = [anyTime(random), random.pick([1, -1])];
  const [source, target] = [0, 1].map(() => {
    const { section } = randomSpot(city, random);
    return { section, alongMetres: (0.01 + 0.98 * random.next()) * city.sections.metres[section] };
  });
  const traffic = new Traffic(city, at);
  const query = { direction, cost, sources: [{ spot: source, time: direction * at, cost: 0 }], targets: [target] };
  const expected = unsteeredDrive(city, traffic, query);
  const [drive] = searchDrives(city, traffic, {
    ...query,
    deadline: random.chance(0.5) ? expected?.time : undefined,
  });
  expect(drive && [drive.cost, drive.time]).toEqual(
    expected && [expect.closeTo(expected.cost, 6), expect.closeTo(expected.time, 3)],
  );
  return drive && drive.time - direction * at;
}

describe.each(BOTH)('with %s queues', (_, maps) => {
  test('no stretch of road costs less than the bound that steers the search', () => {
    forRandomCases(maps, 20, (city, random) => {
      const from = anyTime(random);
      const to = from + random.pick([0, 900, HOUR, 5 * HOUR]);
      const [traffic, cost] = [new Traffic(city, from), anyCost(random)];
      const least = new LeastCosts(city, traffic.envelope(from, to, random.chance(0.3)), cost);
      const arcs = rowsOf({ count: 2 * city.sections.count }).filter((arc) => arcAllows(city.sections, arc, Flag.car));
      const overstated = [...arcs, ...arcs, ...arcs].filter((arc) => {
        const whole = city.sections.metres[arc >> 1];
        const metres = random.pick([0, 0.3, 400 * random.next(), whole * random.next(), whole]);
        const [at, queues] = [random.pick([from, to, random.int(from, to)]), random.chance(0.8)];
        const running = (metres / whole) * traffic.runningSeconds(arc, at);
        return least.ofPart(arc, metres, queues) > cost.of(metres, running, queues ? traffic.queueSeconds(arc, at) : 0);
      });
      expect(overstated).toEqual([]);
    });
  });

  test('steering changes no drive, at any hour and for any cost', () => {
    let drives = 0;
    forRandomCases(maps, 40, (city, random) => (drives += checkedDrive(city, random, anyCost(random)) ? 1 : 0));
    expect(drives).toBeGreaterThan(800);
  });
});

test('the quickest drive is found even if it lasts far longer than was guessed, as queues come and go', async () => {
  let overAnHour = 0;
  forRandomCases(await randomCities(30, { queueMetres: 3500 }), 100, (city, random) => {
    overAnHour += checkedDrive(city, random, BY_SECONDS) > HOUR ? 1 : 0;
  });
  expect(overAnHour).toBeGreaterThan(100);
});

describe('hints', () => {
  const rehinted = (city, change) => {
    const hints = rowsOf(city.hints).flatMap((row) =>
      change({ name: city.hints.name.at(row), data: city.hints.data.at(row) }),
    );
    return { ...city, hints: tablesOf({ hints }).hints };
  };
  const asHint = (ranks) => new Uint8Array(ranks.map((rank, i) => rank - (ranks[i - 1] ?? 0)).buffer);

  test('make no difference to advice, whether missing, strange, damaged or badly ordered', () => {
    forRandomCases([...cities.slice(0, 15), ...unmeasured.slice(15)], 2, (city, random) => {
      const query = { ...randomQuery(city, random), priority: random.pick(PRIORITIES), bike: true };
      const changes = [
        () => [],
        ({ data }) => ({ name: 'landmarks', data }),
        ({ name, data }) => ({ name, data: data.subarray(4) }),
        ({ name, data }) => ({ name, data: data.map(() => random.int(0, 255)) }),
        ({ name, data }) => ({ name, data: data.map(() => 0) }),
        ({ name }) => ({ name, data: asHint(shuffled(city.junctions.count, random)) }),
      ];
      const advice = advise(city, query);
      for (const change of changes) expect(advise(rehinted(city, change), query)).toEqual(advice);
    });
  });

  test('are used when they are sound and rightly named', () => {
    const [city] = cities;
    const ranks = new Int32Array(rowsOf(city.junctions));
    const ranksWith = (suffix) => {
      const hinted = rehinted(city, ({ name }) => ({ name: name + suffix, data: asHint(ranks) }));
      return roadHierarchy(openPack(writePack(hinted))).rankOf;
    };
    expect(ranksWith('')).toEqual(ranks);
    expect(ranksWith('0')).toEqual(roadHierarchy(city).rankOf);
    expect(roadHierarchy(city).rankOf).not.toEqual(ranks);
  });

  test('are the same bytes each time that a city is built', async () => {
    expect(cities[0].hints.count).toBeGreaterThan(0);
    expect(writePack(await randomCity(0, { queueMetres: 2500 }))).toEqual(writePack(cities[0]));
  });
});

test('advice does not depend on what was asked before', () => {
  forRandomCases(unmeasured, 1, (city, random) => {
    const queries = rowsOf({ count: 6 }).map(() => ({ ...randomQuery(city, random), at: anyTime(random), bike: true }));
    expect(queries.map((query) => advise(city, query))).toEqual(queries.map((query) => advise({ ...city }, query)));
  });
});
