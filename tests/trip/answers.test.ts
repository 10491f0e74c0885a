import { describe, expect, test } from 'vitest';
import { retimed } from '../../src/routing/advice/legs/under-way.ts';
import { ridesAlong, wayOnFor } from '../../src/trip/answers.ts';
import { shareSeen, stepBoarding, tripAboard } from '../../src/trip/boarding.ts';
import { instructionOf } from '../../src/trip/instruction.ts';
import { timetable } from '../import/journeys.ts';
import { crossroads } from '../support/crossroads.ts';
import { jittered } from '../support/fleet.ts';
import { feed, withColumn } from '../support/gtfs.ts';
import { seeded } from '../support/random.ts';
import { late, liveAt, update } from '../support/realtime.ts';
import { ask, clock, pointAt, time, told } from '../support/town.ts';

const city = await crossroads();
const [journey] = ask(city, 'stop:Ash', 'stop:Zoo', '08:00', { forms: ['transit'] }).journeys;
const [bus] = journey.legs;
const wayOn = (stopsPassed, delaySeconds, more = {}) =>
  wayOnFor(city, { aboard: { leg: bus, stopsPassed, delaySeconds }, to: 'stop:Zoo', at: time('08:12'), ...more }, {});

describe('aboard', () => {
  test('staying on and getting off at each later stop are the choices', () => {
    expect(told(wayOn(1, 0))).toBe('Birch 08:08 ~ bus 1 ~ Cross 08:14/08:18 ~ bus 36 ~ Zoo 08:28');
    expect(told(wayOn(1, 360))).toBe('Birch 08:14 ~ bus 1 ~ Beeston 08:26/08:30 ~ tram T ~ Zoo 08:38');
    expect(told(wayOn(1, 900))).toBe('Birch 08:23 ~ bus 1 ~ Cross 08:29/08:48 ~ bus 36 ~ Zoo 08:58');
  });

  test('nobody is told to board at the stop that they have left', () => {
    const [first] = wayOn(1, -180, { to: 'stop:South', at: time('08:05') })?.legs ?? [];
    expect(first?.line.name).not.toBe('7');
    expect(told(wayOn(0, -240, { to: 'stop:South', at: time('08:02') }))).toBe(
      'Ash 08:01 ~ bus 1 ~ Birch 08:04/08:05 ~ bus 7 ~ South 08:11',
    );
  });

  test('a late vehicle is still stayed aboard when it becomes another trip', async () => {
    const files = feed(
      { A: pointAt(0, 0), B: pointAt(3, 0), C: pointAt(6, 0) },
      '1: A 08:00  B 08:10\n2: B 08:12  C 08:20',
    );
    const block = (await timetable(withColumn(files, 'trips.txt', 'block_id', ['b', 'b']))).city;
    const [leg] = ask(block, 'stop:A', 'stop:C', '07:55').journeys[0].legs;
    const question = { aboard: { leg, stopsPassed: 0, delaySeconds: 300 }, to: 'stop:C', at: time('08:08') };
    expect(told(wayOnFor(block, question, {}))).toBe('A 08:05 ~ bus 1 ~ C 08:23');
    expect(clock(retimed(block, leg, liveAt(block, time('08:08'), [update('t1', [late('A', 300)])])).arrive)).toBe(
      '08:23',
    );
  });
});

test('there is no way on from off the map', () => {
  expect(wayOnFor(city, { from: pointAt(200, 0), to: 'stop:Zoo', at: time('08:00') }, {})).toBeUndefined();
});

describe('recognising a line', () => {
  const trackOf = (start, from, to, seed = 1) => {
    const random = seeded(seed);
    return Array.from({ length: 13 }, (_, i) => ({
      point: jittered(pointAt(from + ((to - from) * i) / 12, 0), 15, random),
      accuracyMetres: 15,
      at: time(start) + 5 * i,
    }));
  };
  const guesses = (track) =>
    ridesAlong(city, track).map(({ leg, delaySeconds }) => `${leg.line.name} ${Math.round(delaySeconds / 60)}`);

  test('a noisy minute gives the line and its delay, and each line that shares the road', () => {
    for (let seed = 0; seed < 20; seed++) expect(guesses(trackOf('08:11', 1.33, 1.67, seed))).toEqual(['1 2']);
    expect(guesses(trackOf('08:07', 0.33, 0.67))).toEqual(['1 1', '7 4']);
  });

  test('the wrong way, or the wrong hour, gives nothing', () => {
    expect([guesses(trackOf('08:11', 1.67, 1.33)), guesses(trackOf('11:00', 1.33, 1.67))]).toEqual([[], []]);
  });

  test('"I’m on a bus" asks once it has seen enough, keeps the line that is confirmed, and begins a trip aboard', () => {
    let [boarding, asked] = [{ track: [] }, []];
    const tell = (event, now) => {
      const next = stepBoarding(boarding, event, now);
      boarding = next.boarding;
      if (next.recognise) asked.push(now);
      if (next.recognise) tell({ type: 'guesses', guesses: ridesAlong(city, next.recognise) }, now);
    };
    const track = trackOf('08:07', 0.33, 0.67);
    for (const fix of track.slice(0, 7)) tell({ type: 'fix', fix }, fix.at);
    expect([shareSeen(boarding.track), asked]).toEqual([0.5, []]);
    for (const fix of track.slice(7)) tell({ type: 'fix', fix }, fix.at);
    expect(asked).toEqual([time('08:08')]);

    tell({ type: 'confirm', guess: boarding.guesses[0] }, time('08:08'));
    for (const fix of trackOf('08:08:05', 0.7, 1.3)) tell({ type: 'fix', fix }, fix.at);
    expect(boarding.confirmed.leg.from.name).toBe('Birch');
    const onward = wayOnFor(city, { aboard: boarding.confirmed, to: 'stop:Zoo', at: time('08:09:05') }, {});
    const trip = tripAboard(onward, 'stop:Zoo', time('08:09:05'), boarding.track.at(-1));
    expect(instructionOf(trip)).toMatchObject({ code: 'stay-on', stops: 2, next: 'Cedar' });

    tell({ type: 'wake' }, time('08:20'));
    expect(boarding).toEqual({ track: [] });
  });
});
