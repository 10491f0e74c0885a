import { describe, expect, test } from 'vitest';
import { findSite } from '../../src/routing/advice/forms/sites.ts';
import { ask, best, modesOf, notesOf, roadsOf, told, town } from '../support/town.ts';

const PARK_AND_RIDE = { forms: ['car-transit'] };

test('a site that is nearly all the way there, or beyond, is said not to help', async () => {
  const city = await town(`
    at Home 0 0  Near 8 0  Centre 10 0  Beyond 12 0
    road Home Near Centre Beyond
    site Near
    site Beyond
    tram 1:  Near 08:30  Centre 08:33
    tram 2:  Beyond 08:30  Centre 08:33`);
  const advice = ask(city, 'Home', 'Centre', '08:00', PARK_AND_RIDE);
  expect(advice.journeys).toEqual([]);
  expect(notesOf(advice)).toContain('No Park & Ride: it does not help here');
});

test('the drive to a site is never longer than driving all the way, and is the quickest that is not', async () => {
  const city = await town(`
    at Home 0 0  Gate 4 0  Centre 8 0  Lane 2 0  Side 2 1.5  Bypass 2 -5
    road Home Lane Gate: road=Slow_Lane limit=10
    road Home Side Gate: road=Side_Road limit=25
    road Home Bypass Gate: road=Bypass limit=120
    road Gate Centre
    site Gate
    tram 1:  Gate 03:10  Centre 03:15
    tram 1:  Gate 03:20  Centre 03:25
    tram 1:  Gate 05:00  Centre 05:05`);
  const [journey] = ask(city, 'Home', 'Centre', '03:00', PARK_AND_RIDE).journeys;
  expect(roadsOf(journey)).toContain('Side Road');
  expect(told(journey)).toMatch(/Centre 03:25$/);
});

test('Park & Ride has a ride in it, even when the site is a short walk from the destination', async () => {
  const city = await town(`
    at Home 0 0  Gate 2.5 0  Centre 3.5 0  Elsewhere 2.5 6
    road Home Gate Centre
    site Gate
    tram 1:  Gate 08:30  Elsewhere 08:40`);
  const advice = ask(city, 'Home', 'Centre', '08:00', { ...PARK_AND_RIDE, maxWalkMinutes: 15 });
  expect(advice.journeys).toEqual([]);
  expect(notesOf(advice)).toContain('No Park & Ride: no service joins');
});

test('the greenest drive gives way to a dearer one when only that catches the tram', async () => {
  const city = await town(`
    at Home 0 0  Gate 4 0  Centre 12 0  Lane 2 0  Side 2 1  Bypass 2 -3
    road Home Lane Gate: road=Slow_Lane limit=10
    road Home Side Gate: road=Side_Road limit=30
    road Home Bypass Gate: road=Bypass limit=120
    road Gate Centre
    site Gate
    tram 1:  Gate 03:15  Centre 03:25`);
  const [journey] = ask(city, 'Home', 'Centre', '03:00', {
    ...PARK_AND_RIDE,
    priority: 'pollution',
    vehicle: 'electric',
  }).journeys;
  expect(roadsOf(journey)).toContain('Side Road');
});

describe('with two sites on the way', async () => {
  const city = await town(`
    at Home 0 0  Outer 3 0  Inner 6 0  Centre 10 0  Shop 6.3 0
    road Home Outer Inner Shop Centre
    site Outer
    site Inner
    bus 1:  Outer 08:15  Inner 08:25  Centre 08:35
    bus 1:  Centre 17:05  Inner 17:15  Outer 17:25
    bus 2:  Shop 17:05  Centre 17:09  Inner 17:19`);
  const [outer, inner] = ['Outer', 'Inner Park & Ride'].map((name) => findSite(city, name));

  test('the way home goes to the site where the car was left', () => {
    for (const parkedAt of [outer, inner]) {
      const advice = ask(city, 'Centre', 'Home', '17:00', { parkedAt });
      expect(advice.journeys).toMatchObject([{ form: 'transit-car', site: { index: parkedAt, assumed: false } }]);
      expect(notesOf(advice)).toContain('No drive from here: your car is at');
    }
  });

  test('when nobody knows where the car is, only someone who asks is sent to a site, and is told what that assumes', () => {
    expect(ask(city, 'Centre', 'Home', '17:00').journeys.filter(({ site }) => site)).toEqual([]);
    const advice = ask(city, 'Centre', 'Home', '17:00', { forms: ['transit-car'] });
    const journey = advice.journeys.find(({ recommended }) => recommended);
    expect(journey).toMatchObject({ site: { assumed: true }, bestFor: [] });
    expect(notesOf(advice)).toContain(`only works if it is at ${journey.site.name}`);
  });

  test('someone who is near their parked car walks to it, and does not ride round in a circle', () => {
    const { journeys } = ask(city, 'Shop', 'Home', '17:00', { parkedAt: inner });
    expect(journeys.map(modesOf)).toEqual(['walk car']);
    expect(journeys[0].legs[1].from.name).toBe('Inner Park & Ride');
  });

  test('emissions count the bus as well as the car, and only the car is shared', () => {
    const withPeople = (people) => ask(city, 'Home', 'Centre', '08:10', { ...PARK_AND_RIDE, people }).journeys[0];
    const [alone, shared] = [withPeople(1), withPeople(2)];
    const [car, bus] = [alone.legs[0], alone.legs.at(-1)];
    expect(bus.emissions.co2e).toBeCloseTo((157.26 * bus.metres) / 1000);
    expect(alone.emissions.co2e).toBeCloseTo(car.emissions.co2e + bus.emissions.co2e);
    expect(shared.emissions.co2e).toBeCloseTo(car.emissions.co2e / 2 + bus.emissions.co2e);
  });

  test('the drive is timed to meet the ride', () => {
    expect(best(city, 'Home', 'Centre', '06:00', PARK_AND_RIDE)).toMatch(
      /^Home 08:\d\d ~ car ~ [^/]+ ~ bus 1 ~ Centre 08:35$/,
    );
  });

  test('a site that the city does not have is refused', () => {
    expect(() => findSite(city, 'Moon')).toThrow('no Park & Ride site called "Moon"; use one of Outer, Inner.');
    expect(() => ask(city, 'Centre', 'Home', '17:00', { parkedAt: 7 })).toThrow('no Park & Ride site number 7');
  });
});

test('a car that may not be there does not make every other journey too slow to recommend', async () => {
  const city = await town(`
    at Centre 0 0  Gate 10 0  Home 13 0
    road Centre Gate: limit=10
    road Gate Home
    site Gate
    rail 1:  Centre 17:00  Gate 17:08`);
  const car = ask(city, 'Centre', 'Home', '17:00').journeys.find(({ form }) => form === 'car');
  expect(car).toMatchObject({ withinAllowance: true, bestFor: ['time', 'distance', 'pollution'] });
});
