/* What people do to a trip, on real streets and timetables. */
import { beforeAll, describe, expect, test } from 'vitest';
import { HOUR, parseTime } from '../../src/calendar/clock.ts';
import { metresBetween, pathMetres, project } from '../../src/city/geometry.ts';
import { findPlace } from '../../src/places/place.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { isRide } from '../../src/routing/advice/journey.ts';
import { BUS, Follower, part, WALK } from '../support/following.ts';
import { haveCities, realCity } from '../support/real-cities.ts';

function journeyIn(city, from, to, at, form, more) {
  const ends = { from: findPlace(city, from), to: findPlace(city, to) };
  return advise(city, { ...ends, at: parseTime(at, city.header.timeZone, 0), priority: 'time', forms: [form], ...more })
    .journeys[0];
}

const roadBetween = (city, ...points) => {
  const [from, to] = points.map((point) => ({ name: '', point, stops: [] }));
  const [journey] = advise(city, { from, to, at: 0, priority: 'time', forms: ['car'] }).journeys;
  return journey.legs.find(({ mode }) => mode === 'car').path;
};

describe.runIf(haveCities)('by bus in Newport', () => {
  let city, journey, walk, bus;
  beforeAll(async () => {
    city = await realCity('newport');
    journey = journeyIn(city, '51.6105,-3.0125', '51.5775,-2.9555', '2023-10-10T09:00', 'transit');
    [walk, bus] = journey.legs;
  });
  const atStop = (options) => new Follower(city, journey, options).go(walk.path, WALK);
  const alarmFor = ({ to }) => `Get off at the next stop. ${to.name}`;

  test('locked at the stop, with the bus 8 minutes late: the alarm is before the right stop', () => {
    const lastStop = project(bus.path, bus.calls.at(-1).point).alongMetres;
    const phone = atStop()
      .lock()
      .until(bus.depart + 480)
      .go(part(bus, 0, 300), BUS)
      .unlock();
    const getOffs = () => phone.alarms.filter((text) => text.startsWith('Get off'));
    phone.go(part(bus, 300, lastStop), BUS);
    expect(getOffs()).toEqual([]);
    phone.go(part(bus, lastStop, -30), BUS);
    expect(getOffs()).toEqual([alarmFor(phone.trip.journey.legs.find(isRide))]);
  });

  test('someone who walks along the bus’s road, late or early, is not on it', () => {
    const late = atStop()
      .until(bus.depart + 60)
      .go(part(bus, 0, 300), WALK);
    expect(late.screen).toMatch(/^Missed the .* leaves/);
    expect(atStop({ now: journey.depart - 900 }).go(part(bus, 0, 200), WALK).screen).toMatch(/^Wait for/);
  });

  test('staying on for 2 km brings a warning and the way back', () => {
    const last = journey.legs.findLastIndex(isRide);
    const { path, to } = journey.legs[last];
    const onward = { path: roadBetween(city, path.at(-1), findPlace(city, '51.5905,-2.9215').point) };
    const phone = new Follower(city, journey).travel(...journey.legs.slice(0, last + 1)).go(part(onward, 0, 2000), BUS);
    expect(phone.alarms.at(-1)).toContain(`You have passed ${to.name}.`);
    const { wayOn } = phone.stand(60).trip.trouble;
    expect([metresBetween(wayOn.legs[0].path[0], phone.point) < 100, wayOn.arrive > journey.arrive]).toEqual([
      true,
      true,
    ]);
  });
});

describe.runIf(haveCities)('by Park & Ride in Nottingham', () => {
  let city, out, back, drive, tram;
  beforeAll(async () => {
    city = await realCity('nottingham');
    out = journeyIn(city, 'Ruddington', 'Old Market Square', '2025-03-12T08:00', 'car-transit');
    back = journeyIn(city, 'Old Market Square', 'Ruddington', '2025-03-12T17:00', 'transit-car', {
      parkedAt: out.site.index,
    });
    [drive, tram] = [out.legs.find(({ mode }) => mode === 'car'), out.legs.find(isRide)];
  });
  const inCar = (lateSeconds) =>
    new Follower(city, out).until(out.depart + lateSeconds).travel(...out.legs.slice(0, out.legs.indexOf(drive)));

  test('an hour with the phone locked, at home or in town, does nothing to the car', () => {
    for (const journey of [out, back])
      expect(
        new Follower(city, journey).stand(5).lock().stand(HOUR).unlock().stand(200).tell({ type: 'end' }).car,
      ).toEqual([]);
  });

  test('a driver who is 12 minutes late and turns into Southchurch Drive gets a new route', () => {
    const beside = tram.calls.find(({ name }) => name.includes('Southchurch')).point;
    const way = roadBetween(city, drive.path[0], beside);
    const phone = inCar(720)
      .go(way, 11)
      .go(part(tram, project(tram.path, way.at(-1)).alongMetres).slice(0, 8), 11);
    expect(phone.said).toContain('Going another way.');
    expect([phone.car, phone.alarms, phone.said.join()]).toEqual([[], [], expect.not.stringContaining('Get ready')]);
    expect(phone.screen).toContain(`Drive to ${drive.to.name}`);
  });

  test('a driver who is 7 minutes late is shown the arrival of a tram that they can catch', () => {
    const phone = inCar(420).go(part(drive, 0, 600), pathMetres(drive.path) / (drive.arrive - drive.depart));
    const next = phone.trip.journey.legs.find(isRide);
    expect(next.depart).toBeGreaterThanOrEqual(drive.arrive + 420);
    expect(phone.arrival).toBe(phone.reader.time(out.arrive + next.arrive - tram.arrive));
  });

  test('after a wrong turn, the car is remembered with where the trip began', () => {
    const beside = tram.calls[1].point;
    const there = roadBetween(city, drive.path[0], beside);
    const phone = inCar(0)
      .go(there, 11)
      .go(roadBetween(city, there.at(-1), drive.path.at(-1)), 11)
      .stand(120);
    expect(phone.said).toContain('Going another way.');
    expect(phone.car).toMatchObject([{ type: 'car-left', site: { name: out.site.name }, origin: out.legs[0].from }]);
  });

  test('a trip that is left on the screen has ended by the night', () => {
    expect(new Follower(city, out).until(out.arrive + 2 * HOUR + 1).trip).toBeUndefined();
  });
});
