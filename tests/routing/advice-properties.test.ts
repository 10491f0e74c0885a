import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../src/calendar/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { rowsOf } from '../../src/city/table.ts';
import { POLLUTANTS } from '../../src/environment/emissions.ts';
import { findPlace } from '../../src/places/place.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { kerbSeconds, wholeSeconds } from '../../src/routing/advice/legs/car-legs.ts';
import { contextFor, finishOf } from '../../src/routing/advice/searching/context.ts';
import { FORMS } from '../../src/routing/advice/form.ts';
import { carFeeder } from '../../src/routing/advice/forms/car-feeder.ts';
import { carSearch } from '../../src/routing/advice/forms/car.ts';
import { searchDoorDrives } from '../../src/routing/advice/forms/driving.ts';
import { parkAndRideSearch } from '../../src/routing/advice/forms/park-and-ride.ts';
import { fastestPaths, searchPaths } from '../../src/routing/advice/forms/riding.ts';
import { helpfulSites, LEAST_PART_METRES, MOST_DRIVEN_SHARE, siteAt } from '../../src/routing/advice/forms/sites.ts';
import { isRide } from '../../src/routing/advice/journey.ts';
import { driveCost, transitCost } from '../../src/routing/advice/searching/measures.ts';
import { AIMS, completed, PRIORITIES } from '../../src/routing/advice/query.ts';
import { stretchesMetres } from '../../src/routing/street/stretch.ts';
import { ABOARD_SHARE } from '../../src/routing/transit/transit-query.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { everyDrive, followDrive, frontOf, metresOf } from '../support/reference-streets.ts';
import { pathFront } from '../support/reference-transit.ts';

const cities = await randomCities(60);
const manySites = await randomCities(25, { mostSites: 60 });

const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const changesCharged = ({ changes }) => sum(changes.map(({ kind }) => (kind === 'aboard' ? ABOARD_SHARE : 1)));
const near = (value) => (value === Infinity ? value : expect.closeTo(value, 2));

/** The helpful sites, each with every legal drive to or from it that is shorter than driving all the way. */
function sitesWithDrives({ city, walker, onFoot, from, to }, carEnd) {
  if (!carEnd.kerb()) return [];
  const directMetres =
    from.kerb() && to.kerb() ? least(everyDrive(city, from.kerb(), to.kerb()).map(metresOf)) : Infinity;
  return rowsOf(city.sites).flatMap((index) => {
    const site = siteAt(city, onFoot, index, walker.limitMetres);
    const isApart = [from, to].every(({ door }) => metresBetween(door.point, site.door.point) >= LEAST_PART_METRES);
    if (!isApart || !site.kerb()) return [];
    const [a, b] = carEnd === from ? [from, site] : [site, to];
    const legal = everyDrive(city, a.kerb(), b.kerb(), directMetres);
    return legal.some((way) => metresOf(way) <= MOST_DRIVEN_SHARE * directMetres) ? [{ site, legal }] : [];
  });
}

/** Each of those drives joined to every path: their finishes and costs. */
function tryEverySite(context, carEnd, sites, measure, deadline) {
  const { city, traffic, direction, walker, near: nearEnd, far, start } = context;
  const transit = { direction, walker, cost: transitCost(context, measure), deadline };
  const ride = (standings, a, b) =>
    pathFront(
      city,
      transit,
      standings.map((standing) => ({ ...standing, access: a.access() })),
      b.access(),
    );

  return sites.flatMap(({ site, legal }) => {
    const drive = (standings, a, b) =>
      standings.flatMap((standing) =>
        legal.map((way) => {
          const moving = standing.time + kerbSeconds(context, a, direction < 0);
          const { time, cost } = followDrive(city, traffic, way, direction, moving, driveCost(context, measure));
          const walked = measure === 'distance' ? carEnd.kerb().walkMetres : 0;
          return {
            time: wholeSeconds(time) + kerbSeconds(context, b, direction > 0),
            cost: standing.cost + cost + walked,
          };
        }),
      );
    const [first, second] = carEnd === nearEnd ? [drive, ride] : [ride, drive];
    return second(frontOf(first([{ time: start, cost: 0 }], nearEnd, site)), site, far);
  });
}

describe.each([
  ['car-transit', 'leaving at', false],
  ['car-transit', 'arriving by', true],
  ['transit-car', 'leaving at', false],
  ['transit-car', 'arriving by', true],
])('%s, %s a time', (form, _, arriveBy) => {
  test('is as fast, as short and as green as trying every drive to every site', () => {
    const seen = { journeys: 0, savings: 0 };
    forRandomCases(cities, 6, (city, random) => {
      // An electric car's CO2e does not depend on the traffic, which is what makes least pollution exact.
      const query = completed({ ...randomQuery(city, random), arriveBy, vehicle: 'electric' });
      const context = contextFor(city, query);
      const search = parkAndRideSearch(
        context,
        form,
        carFeeder(context, form === 'car-transit' ? context.from : context.to, carSearch(context)),
      );
      const fastest = search.fastest();
      const earliest = !Array.isArray(fastest) ? Infinity : least(fastest.map((each) => finishOf(context, each)));
      const carEnd = form === 'car-transit' ? context.from : context.to;
      const sites = sitesWithDrives(context, carEnd);
      const ways = (measure, deadline) => tryEverySite(context, carEnd, sites, measure, deadline);
      expect(earliest).toBe(least(ways('distance', Math.min(earliest, context.start + DAY)).map(({ time }) => time)));
      if (earliest === Infinity) return;
      seen.journeys++;

      const deadline = Math.min(context.start + DAY, earliest + query.allowanceMinutes * MINUTE);
      for (const measure of ['distance', 'pollution']) {
        const costOf = ({ metres, emissions, itinerary }) =>
          (measure === 'distance' ? metres : emissions.co2e) +
          changesCharged(itinerary) * transitCost(context, measure).perChange;
        const found = [...fastest, ...search.cheapestByDeadline(measure, deadline)].filter(
          (each) => finishOf(context, each) <= deadline,
        );
        const tried = ways(measure, deadline).filter(({ time }) => time <= deadline);
        expect(least(found.map(costOf))).toEqual(near(least(tried.map(({ cost }) => cost))));
        seen.savings += least(found.map(costOf)) < least(fastest.map(costOf)) - 1 ? 1 : 0;
      }
    });
    expect(seen.journeys).toBeGreaterThan(100);
    expect(seen.savings).toBeGreaterThan(30);
  });
});

test('among many sites, ruling most out by a bound loses nothing against driving to them all', () => {
  let crowded = 0;
  forRandomCases(manySites, 12, (city, random) => {
    const context = contextFor(city, completed(randomQuery(city, random)));
    const { query, near: carEnd, far, start } = context;
    const car = carSearch(context);
    const fastest = parkAndRideSearch(
      context,
      query.arriveBy ? 'transit-car' : 'car-transit',
      carFeeder(context, carEnd, car),
    ).fastest();
    if (!Array.isArray(fastest)) return;

    const sites = helpfulSites(context, carEnd, car.shortestMetres());
    const drives = searchDoorDrives(context, 'time', [{ end: carEnd, time: start, cost: 0 }], sites);
    if (sites.length <= 12 || drives.some(({ stretches }) => stretchesMetres(stretches) >= car.shortestMetres()))
      return;
    const paths = fastestPaths(
      context,
      drives.map((drive) => ({ ...drive, end: sites[drive.target] })),
      [far],
    );
    expect(fastest.map((each) => finishOf(context, each))).toEqual(paths.map(({ time }) => time));
    crowded++;
  });
  expect(crowded).toBeGreaterThan(30);
});

test('among many sites, giving up on the long rides loses nothing against riding to them all', () => {
  let crowded = 0;
  forRandomCases(manySites, 12, (city, random) => {
    const context = contextFor(city, completed(randomQuery(city, random)));
    const { query, near: rideEnd, far, start } = context;
    const car = carSearch(context);
    const fastest = parkAndRideSearch(
      context,
      query.arriveBy ? 'car-transit' : 'transit-car',
      carFeeder(context, far, car),
    ).fastest();
    if (!Array.isArray(fastest)) return;

    const sites = helpfulSites(context, far, car.shortestMetres());
    const paths = fastestPaths(context, [{ end: rideEnd, time: start, cost: 0 }], sites);
    const parked = paths.map(({ target, time }) => ({ end: sites[target], time, cost: 0 }));
    const [drive] = searchDoorDrives(context, 'time', parked, [far]);
    if (sites.length <= 12 || stretchesMetres(drive.stretches) >= car.shortestMetres()) return;
    expect(finishOf(context, fastest[0])).toBe(drive.time);
    crowded++;
  });
  expect(crowded).toBeGreaterThan(30);
});

test('a longer drive to a site is taken whenever it catches a ride that more than makes up for it', async () => {
  let caught = 0;
  forRandomCases(await randomCities(40, { queueMetres: 2500 }), 25, (city, random) => {
    const context = contextFor(city, completed({ ...randomQuery(city, random), allowanceMinutes: 10 }));
    const { query, near: carEnd, far, start } = context;
    const car = carSearch(context);
    const search = parkAndRideSearch(
      context,
      query.arriveBy ? 'transit-car' : 'car-transit',
      carFeeder(context, carEnd, car),
    );
    const fastest = search.fastest();
    if (!Array.isArray(fastest)) return;

    const deadline = Math.min(start + DAY, finishOf(context, fastest[0]) + query.allowanceMinutes * MINUTE);
    const [sites, cost] = [helpfulSites(context, carEnd, car.shortestMetres()), transitCost(context, 'distance')];
    const leastAfter = (limits) => {
      const drives = searchDoorDrives(context, 'distance', [{ end: carEnd, time: start, cost: 0 }], sites, limits);
      const parked = drives
        .filter(({ stretches }) => stretchesMetres(stretches) < car.shortestMetres())
        .map((drive) => ({ end: sites[drive.target], time: drive.time, cost: drive.cost }));
      return least(searchPaths(context, cost, parked, [far], deadline).map((path) => path.cost));
    };
    const expected = leastAfter({ tradeOffs: { deadline } });
    const found = search.cheapestByDeadline('distance', deadline);
    expect(least(found.map(({ metres, itinerary }) => metres + changesCharged(itinerary) * cost.perChange))).toEqual(
      near(expected),
    );
    caught += expected < leastAfter({}) - 1 ? 1 : 0;
  });
  expect(caught).toBeGreaterThan(10);
});

test.each(FORMS)('arrive-by agrees with leave-at for %s', (form) => {
  let journeys = 0;
  forRandomCases(cities, 3, (city, random) => {
    const query = { ...randomQuery(city, random), forms: [form], ...(form === 'walk' && { maxWalkMinutes: 90 }) };
    const fastest = (at, arriveBy) => advise(city, { ...query, at, arriveBy }).journeys[0];
    const out = fastest(query.at, false);
    if (!out) return;
    journeys++;
    const latest = fastest(out.arrive, true);
    expect(latest.depart).toBeGreaterThanOrEqual(out.depart);
    expect(latest.arrive).toBeLessThanOrEqual(out.arrive);
    expect(fastest(latest.depart, false).arrive).toBe(out.arrive);
    expect(fastest(latest.depart + 1, false)?.arrive ?? Infinity).toBeGreaterThan(out.arrive);
  });
  expect(journeys).toBeGreaterThan(50);
});

test("no priority is beaten on its own measure by another's journey, overall or within a form", () => {
  let differing = 0;
  forRandomCases(cities, 5, (city, random) => {
    const query = { ...randomQuery(city, random), bike: random.chance(0.3), pollutant: random.pick(POLLUTANTS) };
    const measures = {
      time: ({ depart, arrive }) => (query.arriveBy ? -depart : arrive),
      distance: ({ metres }) => metres,
      pollution: ({ emissions }) => emissions[query.pollutant],
    };
    const advice = AIMS.map((priority) => advise(city, { ...query, priority }).journeys);
    const rivals = advice.flat().filter(({ withinAllowance }) => withinAllowance);
    AIMS.forEach((priority, i) => {
      const measure = measures[priority];
      // Only the shortest cycle ride has no regard for traffic, so it may be quicker than the calm one.
      const isHeedless = (rival) => rival.form.includes('cycle') && advice[AIMS.indexOf('distance')].includes(rival);
      for (const rival of rivals.filter((each) => priority === 'distance' || !isHeedless(each))) {
        expect(measure(advice[i][0])).toBeLessThanOrEqual(measure(rival) + 1e-6);
        expect(measure(advice[i].find(({ form }) => form === rival.form))).toBeLessThanOrEqual(measure(rival) + 1e-6);
      }
    });
    const sure = rivals.filter(({ site }) => !site?.assumed).map(measures.time);
    for (const finish of sure) expect(finish).toBeLessThanOrEqual(least(sure) + query.allowanceMinutes * MINUTE);
    differing += new Set(advice.map(([first]) => first?.metres)).size > 1 ? 1 : 0;
  });
  expect(differing).toBeGreaterThan(60);
});

test('legs follow on in time and place and add up, and each form has a journey or a reason', () => {
  const seen = Object.fromEntries(FORMS.map((form) => [form, 0]));
  forRandomCases(cities, 9, (city, random) => {
    const extras = {
      priority: random.pick(PRIORITIES),
      bike: true,
      parkedAt: random.chance(0.2) ? random.int(0, 3) : undefined,
      bikeAt: random.chance(0.3) ? findPlace(city, `stop:S${random.int(0, 11)}`) : undefined,
    };
    const query = { ...randomQuery(city, random), ...extras, stepFree: random.chance(0.2) };
    const { journeys, notes } = advise(city, query);
    for (const form of FORMS) {
      const [isListed, isExplained] = [journeys, notes].map((all) => all.some((each) => each.form === form));
      // The balanced priority lists only its cards, and a car that was never parked is not looked for.
      const isOwed =
        query.priority !== 'balanced' &&
        ({ 'transit-car': query.parkedAt !== undefined, 'transit-cycle': query.bikeAt !== undefined }[form] ?? true);
      expect(Number(isListed) + Number(isExplained)).toBeOneOf(isOwed ? [1] : [0, 1]);
    }
    for (const { form, legs, depart, arrive, metres, emissions, nextDepartures } of journeys) {
      seen[form]++;
      expect(query.arriveBy ? query.at - arrive : depart - query.at).toBeGreaterThanOrEqual(0);
      expect([depart, arrive]).toEqual([legs[0].depart, legs.at(-1).arrive]);
      expect([legs[0].from.point, legs.at(-1).to.point]).toEqual([query.from.point, query.to.point]);
      expect(metres).toBeCloseTo(sum(legs.map((leg) => leg.metres)));
      for (const each of POLLUTANTS)
        expect(emissions[each]).toBeCloseTo(sum(legs.map((leg) => leg.emissions[each])), 6);
      expect(legs.some(isRide)).toBe(form.includes('transit'));
      expect(legs.filter(({ mode }) => mode === 'car')).toHaveLength(form.includes('car') ? 1 : 0);
      nextDepartures.forEach((next, i) => expect(next.depart).toBeGreaterThan(nextDepartures[i - 1]?.depart ?? depart));
      legs.forEach((leg, i) => {
        expect(Number.isInteger(leg.depart) && leg.arrive > leg.depart).toBe(true);
        expect(leg.depart).toBeGreaterThanOrEqual(legs[i - 1]?.arrive ?? depart);
        expect(leg.from.point).toEqual((legs[i - 1]?.to ?? leg.from).point);
        if (isRide(leg)) return;
        expect(metresBetween(leg.path[0], leg.from.point) + metresBetween(leg.path.at(-1), leg.to.point)).toBeLessThan(
          1,
        );
      });
    }
  });
  for (const form of FORMS) expect(seen[form], form).toBeGreaterThan(30);
});
