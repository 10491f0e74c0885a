import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/calendar/clock.ts';
import { metresBetween } from '../../src/city/geometry.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { bikeFeeder } from '../../src/routing/advice/forms/bike-feeder.ts';
import { findBikePlace, parkingPlacesOf } from '../../src/routing/advice/forms/cycle-sites.ts';
import { parkAndRideSearch } from '../../src/routing/advice/forms/park-and-ride.ts';
import { completed } from '../../src/routing/advice/query.ts';
import { contextFor, finishOf } from '../../src/routing/advice/searching/context.ts';
import { reachFrom } from '../../src/routing/reach/reach.ts';
import { byBike, CYCLE_METRES_PER_SECOND } from '../../src/routing/street/cycling.ts';
import { doorAt } from '../../src/routing/street/doors.ts';
import { PathTree } from '../../src/routing/street/path-search.ts';
import { TIME_ALONE } from '../../src/routing/transit/transit-query.ts';
import { built } from '../import/journeys.ts';
import { folder } from '../support/files.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { osmFile, pointAt } from '../support/osm.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { pathFront } from '../support/reference-transit.ts';
import { clock, modesOf, notesOf, time } from '../support/town.ts';

// Home is 3 km from the stop S, whose line goes 17 km to T. N is near S, and F is 3 km beyond T.
const POINTS = Object.fromEntries(
  Object.entries({ H: 0, N: 2500, S: 3000, T: 20_000, W: 20_200, F: 23_000 }).map(([name, east]) => [
    name,
    pointAt(east, 0),
  ]),
);
const place = (name) => ({ name, point: POINTS[name], stops: [] });

async function cityWith({ routeType = '0', rack = '', bikes = '' } = {}) {
  const trips = ['1: S 08:20 T 08:40', '1: S 08:50 T 09:10', '1: T 17:10 S 17:30'];
  const plain = feed({ S: POINTS.S, T: POINTS.T }, trips.join('\n'));
  const routes = plain['routes.txt'].replace(/,3(\n|$)/g, `,${routeType}$1`);
  const files = withColumn({ ...plain, 'routes.txt': routes }, 'trips.txt', 'bikes_allowed', ['', bikes, bikes]);
  const osm = osmFile(
    { ...POINTS, R: pointAt(2940, 10) },
    { ways: { HNSTWF: 'highway=residential' }, nodes: { R: rack } },
  );
  return (await built({ osm, timetables: [folder('feed', files)] })).city;
}

const ask = (city, [from, to], at, options) =>
  advise(city, { from: place(from), to: place(to), at: time(at), bike: true, noCar: true, ...options });
const best = (...query) => ask(...query).journeys.find(({ recommended }) => recommended);

describe('with a tram 3 km from home', async () => {
  const city = await cityWith();

  test('there is no journey without a bike, and with one it is left at the stop in time for the tram', () => {
    expect(ask(city, 'HW', '08:00', { bike: false }).journeys).toEqual([]);
    const journey = best(city, 'HW', '08:00');
    expect([journey.form, modesOf(journey), journey.site.name]).toEqual(['cycle-transit', 'cycle tram walk', 'S']);
    expect([journey.depart, journey.legs[0].arrive].map(clock)).toEqual(['08:06', '08:20']);
    expect(clock(best(city, 'HW', '08:07').legs[1].depart)).toBe('08:50');
    expect(clock(best(city, 'HW', '09:00', { arriveBy: true }).depart)).toBe('08:06');
  });

  test('a stop that is near enough to walk to is not cycled to', () => {
    expect(ask(city, 'NW', '08:00', { priority: 'time' }).journeys.map(({ form }) => form)).toEqual(['transit']);
  });

  test('the way home leads back to the bike, but only if it is known to be there', () => {
    expect(ask(city, 'WH', '17:00').journeys).toEqual([]);
    const home = best(city, 'WH', '17:00', { bikeAt: findBikePlace(city, 'S'), noCar: false });
    expect([home.form, modesOf(home), home.site.assumed]).toEqual(['transit-cycle', 'walk tram cycle', false]);
    expect(notesOf(ask(city, 'WH', '17:00', { forms: ['transit-cycle'] }))).toContain('only works if it is at S');
  });

  test.each([false, true])('a bike at a stop is walked to, or else cannot be used; arriving by: %s', (arriveBy) => {
    const { legs } = best(city, 'NH', '17:00', { bikeAt: place('S'), forms: ['cycle'], arriveBy });
    expect([legs.map(({ mode }) => mode), legs[1].depart - legs[0].arrive]).toEqual([['walk', 'cycle'], 0]);
    expect(arriveBy ? legs[1].arrive : legs[0].depart).toBe(time('17:00'));
    expect(notesOf(ask(city, 'HW', '08:00', { bikeAt: place('S'), priority: 'time' }))).toContain('your bike is at S');
  });

  test('reach counts the bike, all the way and to the tram', () => {
    const reaches = (bike) => {
      const { byTransit } = reachFrom(city, { from: place('H'), at: time('08:00'), budget: { minutes: 45 }, bike });
      return ['S', 'W', 'F'].map((name) => byTransit(doorAt(city, POINTS[name])));
    };
    expect([reaches(false), reaches(true)]).toEqual([
      [false, false, false],
      [true, true, false],
    ]);
  });
});

test.each([
  ['', undefined],
  ['amenity=bicycle_parking access=private', undefined],
  ['amenity=bicycle_parking', 'cycle walk bus walk'],
])('a bike is left for a bus only at public parking: %j', async (rack, modes) => {
  const journey = best(await cityWith({ routeType: '3', rack }), 'HW', '08:00');
  expect(journey && modesOf(journey)).toBe(modes);
});

test.each(['', '0', '2'])('a bike is not taken aboard where bikes_allowed is %j', async (bikes) => {
  expect(ask(await cityWith({ bikes }), 'HF', '08:00').journeys).toEqual([]);
});

test.each([
  ['08:00', false],
  ['09:30', true],
])('a bike is taken aboard the one trip that allows it; at %s, arriving by: %s', async (at, arriveBy) => {
  const journey = best(await cityWith({ bikes: '1' }), 'HF', at, { arriveBy });
  expect([journey.form, modesOf(journey), journey.site]).toEqual(['cycle-transit', 'cycle tram cycle', undefined]);
  expect([journey.depart, journey.legs[1].depart, journey.arrive].map(clock)).toEqual(['08:38', '08:50', '09:22']);
});

const hillyCities = await randomCities(40, { isHilly: true });

describe.each(['cycle-transit', 'transit-cycle'])('%s', (form) => {
  test.each([false, true])('is as fast as trying every ride from every site; arriving by: %s', (arriveBy) => {
    let journeys = 0;
    forRandomCases(hillyCities, 8, (city, random) => {
      const own = { arriveBy, eBike: random.chance(0.5), cycling: random.pick(['quiet', 'balanced', 'quick']) };
      const context = contextFor(city, completed({ ...randomQuery(city, random), ...own }));
      const { direction, walker, from, to, near, far, start } = context;
      const keptAt = form === 'cycle-transit' ? from : to;
      if (!keptAt.door.street) return;
      const feeder = bikeFeeder(context, keptAt, parkingPlacesOf(city));
      const fastest = parkAndRideSearch(context, form, feeder).fastest();
      const earliest = Array.isArray(fastest) ? Math.min(...fastest.map((each) => finishOf(context, each))) : Infinity;

      const finishes = feeder.sites().flatMap((site) => {
        expect(metresBetween(site.door.point, keptAt.door.point)).toBeLessThan(
          metresBetween(from.door.point, to.door.point),
        );
        const [a, b] = (keptAt === from ? [from, site] : [site, to]).map(({ door }) => door.street);
        const effort = a.gapMetres + new PathTree(city, byBike(context.cyclist), a, Infinity).costTo(b) + b.gapMetres;
        const seconds = Math.ceil(effort / CYCLE_METRES_PER_SECOND) + 90;
        const transit = { direction, walker, cost: TIME_ALONE, deadline: start + DAY };
        const rides = (at, x, y) => pathFront(city, transit, [{ time: at, cost: 0, access: x.access() }], y.access());
        return keptAt === near
          ? rides(start + seconds, site, far).map((path) => path.time)
          : rides(start, near, site).map((path) => path.time + seconds);
      });
      expect(earliest).toBe(Math.min(...finishes));
      journeys += earliest < Infinity;
    });
    expect(journeys).toBeGreaterThan(40);
  });
});
