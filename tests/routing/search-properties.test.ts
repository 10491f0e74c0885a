import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../src/calendar/clock.ts';
import { tablesOf } from '../../src/city/city.ts';
import { Flag } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { Closures } from '../../src/routing/street/closures.ts';
import { BY_METRES, BY_SECONDS } from '../../src/routing/street/drive-costs.ts';
import { searchDrives } from '../../src/routing/street/drive-search.ts';
import { byBike, CYCLING_TASTES } from '../../src/routing/street/cycling.ts';
import { PathTree, turnedAbout } from '../../src/routing/street/path-search.ts';
import { stretchesBack } from '../../src/routing/street/stretch.ts';
import { byLength, walkerProfile } from '../../src/routing/street/walking.ts';
import { TIME_ALONE } from '../../src/routing/transit/transit-query.ts';
import { searchTransit } from '../../src/routing/transit/transit-search.ts';
import { scheduleFor } from '../../src/routing/transit/schedule.ts';
import { forRandomCases, randomCities, randomMorning, randomSpot } from '../support/random-city.ts';
import { cheapestPath, everyDrive, followDrive, frontOf } from '../support/reference-streets.ts';
import { earliestByPaper, pathFront, TRAVEL_DAY } from '../support/reference-transit.ts';
import { time } from '../support/town.ts';

const cities = await randomCities(40);
const hillyCities = await randomCities(30, { isHilly: true });
const DIRECTIONS = [
  ['forward', 1],
  ['backward', -1],
];

const near = (value) => (value === Infinity ? value : expect.closeTo(value, 2));
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const standings = (labels) => labels.map((label) => [label.time, label.cost]);
const nearStandings = (labels) => standings(labels).map((pair) => pair.map(near));

test('most random cities have measured queues, bans over several roads, destination-only roads and overtaking', () => {
  const features = [
    ({ queues }) => queues.count > 0,
    ({ bannedTurns }) => rowsOf(bannedTurns).some((row) => bannedTurns.arcs.at(row).length > 2),
    ({ sections }) => sections.flags.some((flags) => flags & Flag.destinationOnly),
    (city) => scheduleFor(city, TRAVEL_DAY).routes.length > city.patterns.count,
  ];
  for (const has of features) expect(cities.filter(has).length).toBeGreaterThan(cities.length / 2);
});

/** Trips leave together and most hops take no time, as in a feed with stops close by and times to the minute. */
const hurried = await randomCities(40, { hopMinutes: [0, 1], startStep: 25 });
const ruled = await randomCities(40, { hasRules: true });
const ruledAndHurried = await randomCities(40, { hasRules: true, hopMinutes: [0, 1], startStep: 25 });

describe.each(
  DIRECTIONS.flatMap(([name, direction]) => [
    [name, direction, cities],
    [`${name}, with rides that take no time`, direction, hurried],
    [`${name}, with blocks, transfer rules, pathways and gates`, direction, ruled],
    [`${name}, with all of those`, direction, ruledAndHurried],
  ]),
)('the timetable search, %s', (_, direction, timetables) => {
  function randomTransitQuery(city, random) {
    const access = () =>
      Array.from({ length: random.int(1, 3) }, () => ({
        stop: random.int(0, city.stops.count - 1),
        metres: random.int(0, 900),
        ...(city.closures.count > 0 && {
          insideSeconds: random.pick([0, 120]),
          gates: random.chance(0.3) ? [{ closure: random.int(0, city.closures.count - 1), metres: 0 }] : [],
        }),
      }));
    const start = direction * randomMorning(random);
    return {
      direction,
      walker: {
        metresPerSecond: 1.3,
        limitMetres: random.pick([0, 300, 5000]),
        changeSeconds: random.pick([0, 60, 300]),
        stepFree: city.closures.count > 0 && random.chance(0.3),
      },
      closures: new Closures(city, direction * start),
      sources: [{ time: start, cost: 0, access: access() }],
      targets: [access(), access()],
      deadline: start + random.pick([HOUR, 3 * HOUR, DAY]),
    };
  }

  test("arrives when the paper's algorithm does", () => {
    const seen = { journeys: 0, changes: 0, walks: 0 };
    forRandomCases(timetables, 6, (city, random) => {
      const query = { ...randomTransitQuery(city, random), cost: TIME_ALONE };
      const paths = searchTransit(scheduleFor(city, TRAVEL_DAY, query.walker), query);
      query.targets.forEach((exits, target) => {
        const path = paths.find((each) => each.target === target);
        expect(path?.time ?? Infinity).toBe(earliestByPaper(city, query, query.sources[0], exits));
        seen.journeys += path ? 1 : 0;
        seen.changes += path?.itinerary.changes.length > 0 ? 1 : 0;
        seen.walks += path?.itinerary.changes.some(({ metres }) => metres > 0) ? 1 : 0;
      });
    });
    expect(seen.journeys).toBeGreaterThan(240);
    expect(seen.changes).toBeGreaterThan(80);
    expect(seen.walks).toBeGreaterThan(20);
  });

  test('finds every trade-off between time and cost that brute force does', () => {
    let tradeOffs = 0;
    forRandomCases(timetables, 10, (city, random) => {
      const rates = Array.from({ length: city.patterns.count }, () => random.next());
      const cost = { perRiddenMetre: (pattern) => rates[pattern], perWalkedMetre: random.int(0, 1), perChange: 100 };
      const query = { ...randomTransitQuery(city, random), cost };
      query.sources.push({ ...randomTransitQuery(city, random).sources[0], cost: random.int(0, 2000) });
      const paths = searchTransit(scheduleFor(city, TRAVEL_DAY, query.walker), query);
      query.targets.forEach((exits, target) => {
        const front = pathFront(city, query, query.sources, exits);
        expect(standings(frontOf(paths.filter((each) => each.target === target)))).toEqual(nearStandings(front));
        tradeOffs += front.length > 1 ? 1 : 0;
      });
    });
    expect(tradeOffs).toBeGreaterThan(150);
  });
});

describe.each(
  DIRECTIONS.flatMap(([name, direction]) => [
    [name, direction, cities],
    [`${name}, with closures, private roads and limits by direction`, direction, ruled],
  ]),
)('the drive search, %s', (_, direction, maps) => {
  function randomDrives(city, random) {
    const at = randomMorning(random);
    const traffic = new Traffic(city, at);
    const source = { spot: randomSpot(city, random), time: direction * at, cost: 0 };
    const targets = Array.from({ length: random.int(1, 2) }, () => randomSpot(city, random));
    const search = (options, map = city) =>
      searchDrives(map, traffic, {
        direction,
        sources: [source],
        targets,
        closures: new Closures(map, at),
        ...options,
      });
    const follow = (drive, cost) => followDrive(city, traffic, drive, direction, source.time, cost);
    const legal = targets.map((spot) =>
      direction > 0 ? everyDrive(city, source.spot, spot) : everyDrive(city, spot, source.spot),
    );
    return { source, search, follow, legal };
  }

  test('finds the quickest and the shortest of all legal drives', () => {
    const seen = { drives: 0, diverted: 0 };
    forRandomCases(maps, 8, (city, random) => {
      const { search, follow, legal } = randomDrives(city, random);
      for (const cost of [BY_SECONDS, BY_METRES]) {
        const drives = search({ cost });
        const unrestricted = search({ cost, closures: undefined }, { ...city, bannedTurns: tablesOf({}).bannedTurns });
        legal.forEach((all, target) => {
          const found = drives.find((drive) => drive.target === target);
          const followed = all.map((drive) => follow(drive, cost));
          expect(found?.cost ?? Infinity).toEqual(near(least(followed.map((drive) => drive.cost))));
          if (!found) return;
          const cheapest = frontOf(followed)[0];
          const way = found.stretches.map(({ arc, fromMetres, toMetres }) => ({ arc, metres: toMetres - fromMetres }));
          expect(standings([found, follow(way, cost)])).toEqual(nearStandings([cheapest, cheapest]));
          seen.drives++;
          seen.diverted += unrestricted.some((drive) => drive.target === target && drive.cost < found.cost - 1) ? 1 : 0;
        });
      }
    });
    expect(seen.drives).toBeGreaterThan(600);
    expect(seen.diverted).toBeGreaterThan(60);
  });

  test('past its budget of labels, still finds a drive by any deadline that can be met, and nearly always the shortest', () => {
    const seen = { drives: 0, shortest: 0 };
    forRandomCases(maps, 8, (city, random) => {
      const { search, follow, legal } = randomDrives(city, random);
      legal.forEach((all, target) => {
        for (const { time: due, cost } of frontOf(all.map((drive) => follow(drive, BY_METRES)))) {
          const tradeOffs = { deadline: due + 0.01, cheapestOnly: true, mostLabels: 0 };
          const found = search({ cost: BY_METRES, tradeOffs }).find((drive) => drive.target === target);
          expect(found.time).toBeLessThanOrEqual(tradeOffs.deadline);
          expect(found.cost).toBeGreaterThan(cost - 0.01);
          seen.drives++;
          seen.shortest += found.cost < cost + 0.01 ? 1 : 0;
        }
      });
    });
    expect(seen.drives).toBeGreaterThan(300);
    expect(seen.shortest).toBeGreaterThan(0.95 * seen.drives);
  });

  test('finds every trade-off between distance and time by a deadline', () => {
    let tradeOffs = 0;
    forRandomCases(maps, 8, (city, random) => {
      const { source, search, follow, legal } = randomDrives(city, random);
      const deadline = source.time + random.int(600, 2400);
      const drives = search({ cost: BY_METRES, tradeOffs: { deadline } });
      legal.forEach((all, target) => {
        const front = frontOf(all.map((drive) => follow(drive, BY_METRES)).filter((drive) => drive.time <= deadline));
        expect(standings(frontOf(drives.filter((drive) => drive.target === target)))).toEqual(nearStandings(front));
        tradeOffs += front.length > 1 ? 1 : 0;
      });
    });
    expect(tradeOffs).toBeGreaterThan(25);
  });
});

test("the path search agrees with Dijkstra's algorithm, on hills and among traffic, whichever way it is searched", () => {
  const seen = { paths: 0, uneven: 0, roundabout: 0 };
  forRandomCases([...cities, ...hillyCities], 20, (city, random) => {
    const isDark = random.chance(0.5);
    const cyclist = { taste: random.pick([...CYCLING_TASTES, 'shortest']), isAssisted: random.chance(0.3), isDark };
    const walker = walkerProfile(random.chance(0.5), isDark);
    const way = random.pick([walker, walker, byLength(walker), byBike(cyclist), byBike(cyclist)]);
    const [from, to] = [randomSpot(city, random), randomSpot(city, random)];
    const rankOf = (arc) =>
      way.effort(city, arc) < Infinity ? way.effort(city, arc) * way.dislike(city, arc) : Infinity;
    const expected = cheapestPath(city, { ...way, effort: (_, arc) => rankOf(arc) }, from, to);
    const total = (stretches, of) =>
      stretches.reduce((sum, { arc, fromMetres: a, toMetres: b }) => sum + (b > a ? (b - a) * of(arc) : 0), 0);

    for (const isBack of [false, true]) {
      const [profile, start, end] = isBack ? [turnedAbout(way), to, from] : [way, from, to];
      for (const goal of [end, undefined]) {
        const tree = new PathTree(city, profile, start, Infinity, goal);
        expect(tree.costTo(end) < Infinity).toBe(expected < Infinity);
        if (expected === Infinity) return;
        const path = isBack ? stretchesBack(city, tree.stretchesTo(end)) : tree.stretchesTo(end);
        expect(total(path, rankOf)).toEqual(near(expected));
        expect(tree.costTo(end)).toEqual(near(total(path, (arc) => way.effort(city, arc))));
        expect(tree.metresTo(end)).toEqual(near(total(path, () => 1)));
        const limited = (by) => new PathTree(city, profile, start, tree.costTo(end) + by, goal).costTo(end);
        expect([limited(1), limited(-1) < tree.costTo(end) || limited(-1)]).toEqual([
          near(tree.costTo(end)),
          expect.toBeOneOf([true, Infinity]),
        ]);
      }
    }
    const [there, back] = [cheapestPath(city, way, from, to), cheapestPath(city, way, to, from)];
    seen.paths++;
    seen.uneven += Math.abs(there - back) > 50;
    seen.roundabout += new PathTree(city, way, from, Infinity, to).costTo(to) > there + 50;
  });
  expect(seen.paths).toBeGreaterThan(800);
  expect(Math.min(seen.uneven, seen.roundabout)).toBeGreaterThan(100);
});

test.each([
  ['a weekday', '2025-03-12T06:00'],
  ['the night that the clocks go forward', '2025-03-29T23:30'],
  ['the night that the clocks go back', '2025-10-25T23:30'],
  ['the turn of the week', '2025-03-16T22:00'],
])('leaving later never arrives earlier on %s, however wild the measured queues', async (_, from) => {
  let compared = 0;
  forRandomCases(await randomCities(8, { queueMetres: 5000 }), 2, (city, random) => {
    const [spot, target] = [randomSpot(city, random), randomSpot(city, random)];
    let previous;
    for (let at = time(from); at < time(from) + 4 * HOUR; at += random.int(1, 600)) {
      const query = { direction: 1, sources: [{ spot, time: at, cost: 0 }], targets: [target], cost: BY_SECONDS };
      const [drive] = searchDrives(city, new Traffic(city, at), query);
      if (previous) expect(drive.time).toBeGreaterThan(previous.time);
      compared += previous ? 1 : 0;
      previous = drive;
    }
  });
  expect(compared).toBeGreaterThan(400);
});
