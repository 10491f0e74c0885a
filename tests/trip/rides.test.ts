import { describe, expect, test } from 'vitest';
import { spokenText } from '../../src/words/trip-text.ts';
import { HOUR } from '../../src/calendar/clock.ts';
import { isRide } from '../../src/routing/advice/journey.ts';
import { stagesOf } from '../../src/trip/instruction.ts';
import { delayOf, expected } from '../../src/trip/outlook.ts';
import { progressOf } from '../../src/trip/progress.ts';
import { crossroads } from '../support/crossroads.ts';
import { BUS, Follower, part, WALK } from '../support/following.ts';
import { CANCELED, late, liveAt, SKIPPED, update } from '../support/realtime.ts';
import { ask, pointAt, time, told, town } from '../support/town.ts';

/** The walk to the stop goes west along the bus's own road. The bus then goes back east, past the door. */
const street = await town(`
  at Ash 0 0  Door 0.4 0  Birch 1 0  Cedar 2 0  Dale 3 0  Elm 4 0  Fir 5 0  Work 3 -0.3
  road Ash Door Birch Cedar Dale Elm Fir: road=High_Street
  road Dale Work: road=Mill_Lane
  bus 1: Ash 08:10  Birch 08:13  Cedar 08:16  Dale 08:19  Elm 08:22  Fir 08:25
  bus 1: Ash 08:30  Birch 08:33  Cedar 08:36  Dale 08:39  Elm 08:42  Fir 08:45
  bus 2: Fir 08:30  Elm 08:33  Dale 08:36`);
const [commute] = ask(street, 'Door', 'Work', '08:00', { forms: ['transit'], maxWalkMinutes: 6 }).journeys;
const [walk, bus, lastWalk] = commute.legs;
const ALARM = 'Get off at the next stop. Dale';
const GUESS = `${ALARM}. This goes by the clock, so check the signs.`;
const east = (from, to) => [pointAt(from, 0), pointAt(to, 0)];

describe.each([true, false])('on a phone that gives its speed: %s', (hasSpeed) => {
  const setOff = () => new Follower(street, commute, { hasSpeed });
  const atStop = () => setOff().go(walk.path, WALK);
  const aboard = () =>
    atStop()
      .until(bus.depart)
      .go(part(bus, 0, 1500), BUS);

  test('a trip that goes as planned is told each thing once', () => {
    const phone = setOff().travel(...commute.legs);
    expect(phone.said).toEqual([
      'Walk to Ash, for Bus 1.',
      'Wait at Ash for Bus 1 towards Fir, due in 1 minute.',
      'Alerts cannot sound while the phone is locked.',
      'Get ready. Dale is the stop after next.',
      'Walk to Work.',
      'You have arrived at Work.',
    ]);
    expect([phone.alarms, phone.screen]).toEqual([[ALARM], 'You have arrived. Work']);
  });

  test('walking to the stop along the bus’s own road is not riding it', () => {
    expect(setOff().go(part(walk, 0, 200), WALK).screen).toMatch(/^Walk to Ash/);
  });

  test('a late bus alerts by where it is, and not while it stands at the stop before', () => {
    const phone = aboard()
      .stand(600)
      .go(part(bus, 1500, 2000), BUS)
      .stand(60);
    expect([phone.alarms, phone.screen]).toEqual([[], 'Stay on to Dale. 2 stops to go. Next: Cedar']);
    expect(phone.go(part(bus, 2000, 2200), BUS).alarms).toEqual([ALARM]);
  });

  test('an earlier bus is followed too', () => {
    const phone = new Follower(street, commute, { hasSpeed, now: time('07:45') }).go(walk.path, WALK).stand(30);
    expect(phone.go(part(bus, 0, 2300), BUS).alarms).toEqual([ALARM]);
  });

  test('locked at the stop, with the bus 8 minutes late: the alarm is before the right stop', () => {
    const phone = atStop()
      .lock()
      .until(bus.depart + 480)
      .go(part(bus, 0, 300), BUS)
      .unlock();
    expect(phone.screen).toMatch(/^Finding where you are/);
    expect([phone.go(part(bus, 300, 1900), BUS).alarms, phone.arrival]).toEqual([[], '08:29']);
    expect(phone.go(part(bus, 1900), BUS).alarms).toEqual([ALARM]);
  });

  test('a bus is missed once it is well overdue, and not missed after all if it then comes', () => {
    const phone = atStop().until(bus.depart + 60);
    expect(phone.screen).toMatch(/^Wait for Bus 1/);
    expect([phone.stand(60).screen, phone.arrival]).toEqual([
      'Missed the 08:10 bus? Bus 1 leaves Ash at 08:30.',
      '08:42',
    ]);
    expect(phone.go(part(bus, 0, 200), BUS).screen).toMatch(/^Stay on to Dale/);
  });

  test('someone who misses the bus and walks along its road is offered the next, and never alerted', () => {
    const phone = atStop()
      .until(bus.depart + 100)
      .go(part(bus, 0, 700), WALK);
    expect(phone.screen).toBe('Missed the 08:10 bus? Bus 1 leaves Birch at 08:33.');
    phone
      .lock()
      .go(part(bus, 700, 2200), WALK)
      .unlock()
      .go(part(bus, 2200, 2500), WALK);
    expect([phone.alarms, phone.screen]).toEqual([[], expect.stringMatching(/^Missed/)]);
  });

  test('someone who strolls up the road while early is still waiting', () => {
    const phone = new Follower(street, commute, { hasSpeed, now: time('07:50') }).go(walk.path, WALK);
    expect(phone.go(part(bus, 0, 200), WALK).screen).toMatch(/^Wait for Bus 1 .* The stop is 200 m away\.$/);
  });

  test('someone who gets off a stop early and walks is not alerted', () => {
    const phone = aboard()
      .go(part(bus, 1500, 2000), BUS)
      .stand(10)
      .go(part(bus, 2000, 2400), WALK);
    expect([phone.alarms, phone.screen]).toEqual([[], 'You are off the route of the 1.']);
    expect(told(phone.tell({ type: 'follow-advice' }).trip.journey)).toMatch(
      /^High Street .* ~ walk ~ Mill Lane 08:31$/,
    );
  });

  test.each([0, 30])(
    'staying on past the stop, where the bus stands for %i s, brings a warning and the way back',
    (seconds) => {
      const phone = aboard().go(part(bus, 1500), BUS).stand(seconds).go(east(3, 3.7), BUS);
      expect(phone.alarms).toEqual([ALARM, expect.stringMatching(/^You have passed Dale\./)]);
      expect(phone.screen).toMatch(/^You have passed Dale\. Get off at Elm/);
      phone.go(east(3.7, 5), BUS).stand(60);
      expect(phone.screen).toBe('You have passed Dale. Bus 2 leaves Fir at 08:30.');
      expect([phone.arrival, phone.alarms.length]).toEqual(['08:39', 2]);
    },
  );

  test('so does unlocking the phone when the stop has gone by', () => {
    const phone = aboard().lock().stand(200).go(east(1.5, 3.5), BUS).unlock().go(east(3.5, 3.8), BUS);
    expect(phone.alarms).toEqual([expect.stringMatching(/^You have passed Dale\./)]);
  });

  test('and so does a bus that has turned round and is on its way back', () => {
    const phone = aboard()
      .lock()
      .stand(400)
      .go(east(1.5, 3), BUS)
      .go(east(3, 2.7), BUS)
      .unlock()
      .go(east(2.7, 2.4), BUS);
    expect(phone.alarms).toEqual([expect.stringMatching(/^You have passed Dale\./)]);
  });

  test('a phone that stays in the pocket until the last walk says nothing of the ride', () => {
    const phone = atStop()
      .lock()
      .travel(bus)
      .go(part(lastWalk, 0, 100), WALK)
      .unlock()
      .go(part(lastWalk, 100, 200), WALK);
    expect([phone.alarms, phone.screen]).toEqual([[], 'Walk to Work. 100 m to go']);
  });

  test('in a tunnel the delay holds, and a guess at the stop does not use up the alarm', () => {
    const phone = aboard().stand(240);
    const delay = delayOf(phone.trip);
    expect([delayOf(phone.signal(false).stand(100).trip), phone.alarms]).toEqual([delay, []]);
    expect(phone.stand(60).alarms).toEqual([GUESS]);
    expect(phone.signal(true).go(part(bus, 1500, 2300), BUS).alarms).toEqual([GUESS, ALARM]);
  });

  test('a bus that creeps through a jam is still being ridden', () => {
    expect(aboard().go(part(bus, 1500, 1640), WALK).screen).toMatch(/^Stay on to Dale/);
  });

  test('a wild position at the stop before does not sound the alarm', () => {
    const phone = aboard()
      .go(part(bus, 1500, 2000), BUS)
      .stand(10);
    for (let i = 0; i < 20; i++) phone.second(pointAt(2.1, 0), 0);
    expect(phone.alarms).toEqual([]);
  });
});

test('a line with no timetable is never missed, and has no arrival until it is boarded', () => {
  const phone = new Follower(street, { ...commute, legs: [walk, { ...bus, headwaySeconds: 600 }, lastWalk] });
  phone.go(walk.path, WALK).until(bus.depart + 400);
  expect([phone.screen, phone.arrival]).toEqual([
    'Wait for Bus 1 towards Fir. At Ash, about every 10 minutes',
    undefined,
  ]);
  expect([phone.go(part(bus, 0, 200), BUS).arrival, delayOf(phone.trip)]).toEqual(['08:29', undefined]);
});

describe('with location refused', () => {
  const refused = () => new Follower(street, commute).signal(false).tell({ type: 'refused' });

  test('a trip goes by the clock, and says that its alarm is a guess', () => {
    const phone = refused();
    const screens = ['08:07', '08:14', '08:18', '08:20', '08:24'].map(
      (at) => phone.until(time(at)).screen.split('.')[0],
    );
    expect(screens).toEqual([
      'Walk to Ash',
      'Stay on to Dale',
      'Get off at the next stop',
      'Walk to Work',
      'You should be there by now',
    ]);
    expect(phone.alarms).toEqual([GUESS]);
  });

  test('someone who is still waiting stops the clock, and starts it again when they board', () => {
    const phone = refused()
      .until(time('08:11'))
      .tell({ type: 'correct', leg: 1, phase: 'waiting' })
      .until(time('08:18'));
    expect(phone.alarms).toEqual([]);
    expect(phone.tell({ type: 'correct', leg: 1, phase: 'moving' }).arrival).toBe('08:30');
    expect([phone.until(time('08:24')).alarms.length, phone.until(time('08:26')).alarms.length]).toEqual([0, 1]);
  });
});

describe('being put right', () => {
  test('any stage is one tap from any other', () => {
    const stages = stagesOf(new Follower(street, commute).trip);
    expect(stages).toHaveLength(5);
    for (const first of stages)
      for (const second of stages) {
        const phone = new Follower(street, commute).signal(false).until(time('08:15'));
        const { trip } = phone
          .tell({ type: 'correct', ...first })
          .tell({ type: 'correct', ...second })
          .stand(5);
        expect(progressOf(trip)).toMatchObject(second);
      }
  });

  test('someone who says that they are on the bus is believed, though it has not moved', () => {
    const phone = new Follower(street, commute).go(walk.path, WALK).until(bus.depart + 120);
    expect(phone.tell({ type: 'correct', leg: 1, phase: 'moving' }).stand(60).screen).toMatch(/^Stay on to Dale/);
  });

  test('someone in a taxi on the bus’s road is believed too', () => {
    const phone = new Follower(street, commute)
      .go(walk.path, WALK)
      .until(bus.depart)
      .go(part(bus, 0, 500), BUS);
    expect(phone.tell({ type: 'correct', leg: 1, phase: 'waiting' }).go(part(bus, 500, 2500), BUS).alarms).toEqual([]);
  });

  test('a miss can be reported and taken back, and the next bus from the same stop is spoken', () => {
    const phone = new Follower(street, commute).go(walk.path, WALK).tell({ type: 'missed', leg: 1 });
    expect(phone.screen).toMatch(/^Missed the 08:10 bus/);
    expect(phone.tell({ type: 'not-missed' }).screen).toMatch(/^Wait for Bus 1/);
    phone.tell({ type: 'missed', leg: 1 }).tell({ type: 'follow-advice' });
    expect(phone.said.at(-1)).toBe('Wait at Ash for Bus 1 towards Fir, due in 21 minutes.');
  });
});

describe('positions', () => {
  test('one that is vague is not gone by', () => {
    const phone = new Follower(street, commute).signal(false).until(time('08:14'));
    phone.tell({ type: 'fix', fix: { point: pointAt(2.9, 0), accuracyMetres: 900, at: phone.now } });
    expect(progressOf(phone.trip)).toMatchObject({ source: 'clock', leg: 1 });
  });

  test('one corrects a clock that has run on without the traveller', () => {
    const phone = new Follower(street, commute).signal(false).go(walk.path, WALK).until(time('08:25'));
    expect(phone.screen).toMatch(/^You should be there/);
    phone
      .go(part(bus, 0, 1200), BUS)
      .signal(true)
      .go(part(bus, 1200, 1300), BUS);
    expect(phone.screen).toMatch(/^Stay on to Dale/);
  });

  test('a bus that comes back along the same road is not taken to be on its way out', async () => {
    const spur = await town(`
      at Ash 0 0  Birch 0.5 0  Cedar 1 0  Dale 2 0
      road Ash Birch Cedar Dale
      bus 1: Ash 08:00  Dale 08:05  Cedar 08:08  Birch 08:10`);
    const [journey] = ask(spur, 'stop:Ash', 'stop:Birch', '07:55', { forms: ['transit'], maxWalkMinutes: 1 }).journeys;
    const phone = new Follower(spur, journey).stand(60).lock().stand(60).go(east(0, 0.6), BUS).unlock();
    expect(phone.go(east(0.6, 2), BUS).go(east(2, 1.1), BUS).alarms).toEqual([]);
    expect(phone.go(east(1.1, 0.7), BUS).alarms).toEqual(['Get off at the next stop. Birch']);
  });

  test('a last hop that is too short to act in is warned of a stop sooner', async () => {
    const close = await town(`
      at Ash 0 0  Birch 1 0  Cedar 2 0  Dale 2.1 0
      road Ash Birch Cedar Dale
      bus 1: Ash 08:00  Birch 08:03  Cedar 08:06  Dale 08:07`);
    const [journey] = ask(close, 'stop:Ash', 'stop:Dale', '07:55', { forms: ['transit'], maxWalkMinutes: 0 }).journeys;
    const phone = new Follower(close, journey).stand(60).go(east(0, 1.7), BUS);
    expect(phone.alarms).toEqual([]);
    expect(phone.go(east(1.7, 2.1), BUS).alarms).toEqual([
      'Get ready to get off. Dale comes just after the next stop.',
    ]);
  });

  test('a trip that is left on the screen ends, however much new advice it has had', () => {
    const phone = new Follower(street, commute).until(time('08:30'));
    expect(phone.trip.trouble.wayOn).toBeDefined();
    expect(phone.until(commute.arrive + 2 * HOUR + 1).trip).toBeUndefined();
  });
});

describe('a change', async () => {
  const city = await crossroads();
  const [journey] = ask(city, 'stop:Ash', 'stop:Zoo', '08:00', { forms: ['transit'] }).journeys;
  const [first] = journey.legs;
  const midway = () => new Follower(city, journey).until(first.depart).go(part(first, 0, 1500), 1500 / 270);
  const spare = ({ trip }) => expected(trip).legs[1].connection?.waitSeconds;

  test('a late bus moves the later times, and the change is lost', () => {
    const phone = midway().until(time('08:15:30'));
    expect(told(expected(phone.trip))).toBe('Ash 08:05 ~ bus 1 ~ Cross 08:20/08:18 ~ bus 36 ~ Zoo 08:28');
    expect([phone.screen, phone.arrival, phone.alarms.length]).toEqual([
      'You will miss the 36. Running 6 minutes late. Stay on to Beeston for the tram. Tram T leaves Beeston at 08:30.',
      '08:38',
      1,
    ]);
    expect(phone.until(time('08:24:30')).screen).toContain('Get off at Cross for the next 36.');
  });

  test('a warning does not come and go as the bus makes up a few seconds', () => {
    const phone = midway().until(time('08:13:40'));
    const kinds = [0, 100, 400].map(
      (metres, i, all) => phone.go(part(first, 1500 + (all[i - 1] ?? 0), 1500 + metres), 25).trip.trouble?.kind,
    );
    expect(kinds).toEqual(['change', 'change', undefined]);
  });

  test('with no tap, the new advice is taken up before the old stop', () => {
    const phone = midway()
      .until(time('08:15:30'))
      .go(east(1.5, 3.5), 1000 / 180);
    expect([phone.screen, phone.alarms.length]).toEqual(['Stay on to Beeston. 2 stops to go. Next: Elm', 1]);
    expect(phone.go(east(3.5, 4.2), BUS).alarms.at(-1)).toBe('Get off at the next stop. Beeston');
  });

  test('someone who gets on the wrong bus is told how to go on from it', () => {
    const phone = new Follower(city, journey, { now: time('08:01') }).until(time('08:02')).go(east(0, 1), 1000 / 180);
    phone.go([pointAt(1, 0), pointAt(1, -1.5)], 1000 / 180);
    expect([phone.screen, phone.alarms]).toEqual([expect.stringMatching(/^You are off the route of the 1\./), []]);
    expect(phone.effects.findLast(({ type }) => type === 'ask-advice').question.carried).toMatchObject({
      line: '1',
      isSure: false,
    });
  });

  test('the time to spare shrinks with a delay, and goes with the change', () => {
    const tight = { ...journey.legs[1], depart: first.arrive + 180, connection: { kind: 'tight', waitSeconds: 180 } };
    const phone = new Follower(city, { ...journey, legs: [first, tight] })
      .until(first.depart)
      .go(part(first, 0, 1500), 1500 / 270);
    expect([spare(phone), spare(phone.until(time('08:11:30'))), spare(phone.stand(90))]).toEqual([180, 60, undefined]);
  });

  test('live times move the rides, and the timetable comes back when they go', () => {
    const phone = new Follower(city, journey).hear(liveAt(city, time('08:04'), [update('0', [late('Ash', 120)])]));
    expect(told(phone.trip.journey)).toBe('Ash 08:07 ~ bus 1 ~ Cross 08:16/08:18 ~ bus 36 ~ Zoo 08:28');
    expect(told(phone.hear(undefined).trip.journey)).toBe(told(journey));
  });

  test.each([
    [update({ tripId: '3', scheduleRelationship: CANCELED }), 'The 36 is cancelled.'],
    [update('0', [{ stopId: 'Cross', scheduleRelationship: SKIPPED }]), 'The 1 is not stopping at Cross.'],
    [update('0', [late('Ash', 300)]), 'You will miss the 36.'],
  ])('live news of trouble sounds the alarm once (%#)', (entity, text) => {
    const live = liveAt(city, time('08:04'), [entity]);
    const phone = new Follower(city, journey).stand(5).hear(live).stand(5).hear(live);
    expect(phone.alarms).toEqual([expect.stringContaining(text)]);
    expect(phone.trip.trouble.wayOn.legs.filter(isRide).every(({ loss }) => !loss)).toBe(true);
    expect(phone.hear(liveAt(city, time('08:04'), [])).trip.trouble).toBeUndefined();
  });
});

test('a voice is given whole words', () => {
  const ride = { line: { mode: 'bus', name: '36' }, depart: 0, to: { name: 'Beeston' } };
  const spoken = (delaySeconds) =>
    spokenText({ code: 'trouble', kind: 'change', ride, delaySeconds }, { time: String });
  expect(spoken(66 * 60)).toBe('You will miss the 36. Running 1 hour 6 minutes late.');
  expect(spoken(60)).toBe('You will miss the 36. Running 1 minute late.');
});
