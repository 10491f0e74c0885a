import { expect, test, vi } from 'vitest';
import { HOUR } from '../../src/calendar/clock.ts';
import { centreOf } from '../../src/city/geometry.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { assemble } from '../../src/import/assemble/assemble.ts';
import { Report } from '../../src/import/report.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { Beam } from '../../src/routing/street/beam.ts';
import { Closures } from '../../src/routing/street/closures.ts';
import { BY_METRES, BY_SECONDS } from '../../src/routing/street/drive-costs.ts';
import { leastMetres } from '../../src/routing/street/drive-potential.ts';
import { searchDrives } from '../../src/routing/street/drive-search.ts';
import { forRandomCases, randomCities, randomMorning, randomSpot } from '../support/random-city.ts';
import { samplePairs } from '../support/samples.ts';
import { sprawl } from '../support/sprawl.ts';
import { time } from '../support/town.ts';

// A real region takes half a minute to build, so any city can be marked as one, in which every drive is long.
vi.mock('../../src/routing/street/region.ts', async (original) => ({
  ...(await original()),
  isRegion: (city) => city.isRegion === true,
  LONG_DRIVE_METRES: 0,
}));
const asRegion = (city) => ({ ...city, isRegion: true });

test('a beam turns away the late labels of a band, but never the nearest yet', () => {
  const beam = new Beam(10);
  const admitted = Array.from({ length: 100 }, () => beam.admits(55)).filter(Boolean);
  expect([admitted.length, beam.isFull]).toEqual([16, true]);
  expect([56, 54, 54, 65].map((costToGo) => beam.admits(costToGo))).toEqual([false, true, false, true]);
});

test("a region's advice is within 1% of the exact advice on time, and 3% on distance and pollution", async () => {
  const city = await assemble(sprawl(30_000), new Report());
  const region = asRegion(city);
  const admits = vi.spyOn(Beam.prototype, 'admits');
  const MEASURES = {
    time: ({ depart, arrive }, at) => arrive - Math.min(at, depart),
    distance: ({ metres }) => metres,
    pollution: ({ emissions }) => emissions.co2e,
  };
  samplePairs(city, 6, { centre: centreOf(city.header.bounds), apart: 8000 }).forEach((pair, i) => {
    const at = time('06:30') + 2 * i * HOUR;
    for (const [priority, measure] of Object.entries(MEASURES)) {
      const query = { ...pair, at, priority, forms: ['car'], allowanceMinutes: 3 };
      const [exact, rough] = [city, region].map((each) =>
        Math.min(...advise(each, query).journeys.map((journey) => measure(journey, at))),
      );
      expect(exact).toBeLessThan(Infinity);
      expect(rough / exact).toBeLessThan(priority === 'time' ? 1.01 : 1.03);
    }
  });
  expect(admits.mock.results.some(({ value }) => !value)).toBe(true);
  admits.mockRestore();
});

const ruled = await randomCities(20, { hasRules: true });

test('a beam that leads nowhere is given up, so a region has every drive that a city has', () => {
  const admits = vi.spyOn(Beam.prototype, 'admits').mockImplementation(function () {
    this.isFull = true;
    return false;
  });
  let drives = 0;
  forRandomCases(ruled, 5, (city, random) => {
    const at = randomMorning(random);
    const query = {
      direction: 1,
      cost: BY_SECONDS,
      sources: [{ spot: randomSpot(city, random), time: at, cost: 0 }],
      targets: [randomSpot(city, random)],
    };
    const [exact, rough] = [city, asRegion(city)].map((each) =>
      searchDrives(each, new Traffic(each, at), { ...query, closures: new Closures(each, at) }),
    );
    expect(rough.length).toBe(exact.length);
    drives += exact.length;
  });
  expect(drives).toBeGreaterThan(50);
  admits.mockRestore();
});

test('the bound on the drive to a site is never more than the shortest drive, and is usually that', () => {
  const seen = { bounds: 0, exact: 0 };
  forRandomCases(ruled, 15, (city, random) => {
    const [hub, spot, direction] = [randomSpot(city, random), randomSpot(city, random), random.pick([1, -1])];
    const traffic = new Traffic(city, time('08:00'));
    const [bound] = leastMetres(city, traffic, direction, hub, [spot]);
    const sources = [{ spot: hub, time: direction * time('08:00'), cost: 0 }];
    const [drive] = searchDrives(city, traffic, { direction, cost: BY_METRES, sources, targets: [spot] });
    if (bound === Infinity || !drive) return;
    expect(bound).toBeLessThan(drive.cost + 0.01);
    seen.bounds++;
    seen.exact += bound > drive.cost - 2 ? 1 : 0;
  });
  expect(seen.bounds).toBeGreaterThan(80);
  expect(seen.exact).toBeGreaterThan(0.6 * seen.bounds);
});
