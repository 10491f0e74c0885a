import { describe, expect, test } from 'vitest';
import { followingText } from '../../src/words/trip-text.ts';
import { HOUR } from '../../src/calendar/clock.ts';
import { pathMetres, pointAlong } from '../../src/city/geometry.ts';
import { isRide } from '../../src/routing/advice/journey.ts';
import { carQuestionOf } from '../../src/trip/car.ts';
import { crossroads } from '../support/crossroads.ts';
import { jittered } from '../support/fleet.ts';
import { Follower, part, WALK } from '../support/following.ts';
import { seeded } from '../support/random.ts';
import { ask, clock, pointAt, roadsOf, town } from '../support/town.ts';

const CAR = 12;
const through = (...points) => points.map(([east, north]) => pointAt(east, north));

describe('driving', async () => {
  const city = await crossroads();
  const [journey] = ask(city, 'stop:Ash', 'stop:Zoo', '08:00', { forms: ['car'] }).journeys;
  const drive = journey.legs.find(({ mode }) => mode === 'car');
  const setOff = (options) => new Follower(city, journey, { now: journey.depart, ...options });

  test.each([8, 14, 30])('at %i m/s a turn is warned of, then called, in time', (speed) => {
    const phone = setOff().go(part(drive, 0, 3000 - 28 * speed), speed);
    expect(phone.said).toEqual(['Drive to Zoo.', expect.stringMatching(/^In \d+ metres, turn left onto Zoo Road/)]);
    expect(phone.go(part(drive, 3000 - 28 * speed, 3000 - 11 * speed), speed).said).toHaveLength(2);
    expect(phone.go(part(drive, 3000 - 11 * speed, 3000 - 7 * speed), speed).said[2]).toMatch(
      /^Turn left onto Zoo Road/,
    );
  });

  test('no turn is called by the clock alone', () => {
    expect(setOff().signal(false).until(journey.arrive).said).toEqual(['Drive to Zoo.']);
  });

  test('jitter is not straying', () => {
    const [phone, random] = [setOff(), seeded(1)];
    for (let metres = 0; metres < pathMetres(drive.path); metres += CAR)
      phone.second(jittered(pointAlong(drive.path, metres), 12, random), CAR);
    expect(phone.effects.filter(({ type }) => type === 'ask-route')).toEqual([]);
  });

  test.each([true, false])(
    'after a wrong turn, a new way carries on as the car is heading (speed given: %s)',
    (hasSpeed) => {
      const phone = setOff({ hasSpeed }).go(through([0, 0], [1, 0], [1, 0.2]), CAR);
      expect(phone.said).toContain('Going another way.');
      expect(roadsOf(phone.trip.journey)[0]).toBe('Back Lane');
      expect(roadsOf(phone.trip.journey)).not.toContain('High Street');
    },
  );

  test('a drive teaches how long its roads took', () => {
    const { effects } = setOff()
      .go(part(drive, 0, 2900), 5)
      .tell({ type: 'end' });
    const [{ road, expected, observed }] = effects.find(({ type }) => type === 'drive-timed').timings;
    expect([road, observed > 1.5 * expected]).toEqual(['High Street', true]);
  });

  test('a turn that follows at once has words, though its road has no name', () => {
    expect(followingText({ turn: 'left', road: '' })).toBe('Then turn left');
  });
});

describe('Park & Ride', async () => {
  /** The tram runs beside the road from the site. A lane goes round from Fork, and meets that road beyond the site. */
  const city = await town(`
    at Home 0 0  Fork 2 0  Site 4 0  Lane 2 1  Corner 5 1  Join 5 0  Mid 8 0  Near 11 0  Town 14 0
    road Home Fork Site Join Mid Near Town: road=Main_Road
    road Fork Lane Corner Join: road=Lane
    site Site
    ${['08:10', '08:20', '08:30', '08:40'].map((at) => `tram T: Site ${at}  Mid ${at.slice(0, 4)}3  Near ${at.slice(0, 4)}6  Town ${at.slice(0, 4)}9`).join('\n')}
    tram T: Town 17:10  Near 17:13  Mid 17:16  Site 17:19`);
  const [out] = ask(city, 'Home', 'stop:Town', '08:00', { forms: ['car-transit'] }).journeys;
  const [back] = ask(city, 'stop:Town', 'Home', '17:00', { forms: ['transit-car'], parkedAt: 0 }).journeys;
  const drive = out.legs.find(({ mode }) => mode === 'car');
  const left = [
    expect.objectContaining({
      type: 'car-left',
      site: { name: out.site.name, point: out.site.point },
      origin: out.legs[0].from,
    }),
  ];

  test('the car is remembered when its driver is seen on foot there, and forgotten when it is driven away', () => {
    const morning = new Follower(city, out).go(drive.path, CAR);
    expect(morning.car).toEqual([]);
    expect(morning.stand(120).car).toEqual(left);

    const evening = new Follower(city, back).travel(...back.legs.slice(0, -1)).stand(120);
    expect(evening.car).toEqual([]);
    expect(evening.go(part(back.legs.at(-1), 0, 500), CAR).car).toEqual([{ type: 'car-collected', vehicle: 'car' }]);
  });

  test.each([
    ['at home', out],
    ['in town', back],
  ])('someone who locks the phone and stays %s has done nothing with the car', (_, journey) => {
    const phone = new Follower(city, journey).stand(10).lock().stand(HOUR).unlock().stand(30);
    expect([phone.screen, carQuestionOf(phone.trip)]).toEqual([expect.stringMatching(/^Missed the/), undefined]);
    expect([phone.tell({ type: 'end' }).car, phone.alarms]).toEqual([[], []]);
  });

  test.each([
    ['left', out, 'car-left'],
    ['collected', back, 'car-collected'],
  ])('by the clock alone, it asks whether the car was %s', (code, journey, type) => {
    const phone = new Follower(city, journey).signal(false).until(journey.arrive + 60);
    expect([phone.car, carQuestionOf(phone.trip)]).toEqual([[], { code, vehicle: 'car', site: journey.site.name }]);
    expect(phone.tell({ type: 'confirm-car' }).car).toMatchObject([{ type }]);
    expect(carQuestionOf(phone.trip)).toBeUndefined();
  });

  test('a late driver beside the tram is still driving, and is given a new route', () => {
    const phone = new Follower(city, out)
      .stand(12 * 60)
      .go(through([0, 0], [2, 0], [2, 1], [5, 1], [5, 0], [6.5, 0]), CAR);
    expect(phone.said).toContain('Going another way.');
    expect([phone.car, phone.screen]).toEqual([[], expect.stringContaining('Drive to')]);
  });

  test('a late driver is given the next tram, with no tap', () => {
    const phone = new Follower(city, out).until(out.depart + 7 * 60).go(part(drive, 0, 1000), CAR);
    expect([clock(out.arrive), phone.arrival, clock(phone.trip.journey.legs.find(isRide).depart)]).toEqual([
      '08:19',
      '08:29',
      '08:20',
    ]);
    expect(phone.said).toContain('You will miss the 08:10 tram. Tram T leaves Site at 08:20.');
  });

  test('after a wrong turn, the way home still knows where the trip began', () => {
    const phone = new Follower(city, out).go(through([0, 0], [2, 0], [2, 1], [5, 1], [5, 0], [4, 0]), CAR).stand(120);
    expect([phone.trip.journey.legs[0].from.point === out.legs[0].from.point, phone.car]).toEqual([false, left]);
  });

  test('a driver who finds no space and drives on has not left the car', () => {
    const phone = new Follower(city, out)
      .go(drive.path, CAR)
      .stand(120)
      .go(through([4, 0], [3, 0]), CAR);
    expect(phone.car).toEqual([...left, { type: 'car-collected', vehicle: 'car' }]);
  });

  test('a walk in town is not a way to the car', () => {
    const phone = new Follower(city, back)
      .stand(10)
      .lock()
      .stand(HOUR)
      .unlock()
      .go(through([14, 0], [13.5, 0]), WALK);
    expect(phone.car).toEqual([]);
  });
});
