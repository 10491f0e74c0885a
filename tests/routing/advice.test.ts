import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/input-error.ts';
import { adviceJson } from '../../src/questions/advice-json.ts';
import { ask, best, modesOf, notesOf, town, ZONE } from '../support/town.ts';

describe('with a quick car, a slower bus and a slow tram', async () => {
  const city = await town(`
    at Home 0 0  Work 10 0
    road Home Work: limit=80
    bus 1:  Home 08:00  Work 08:25
    tram 2:  Home 08:10  Work 08:40`);
  const modes = (options) => ask(city, 'Home', 'Work', '08:00', options).journeys.map(modesOf);

  test('each trade-off between time and pollution is shown, best first for the priority', () => {
    expect(modes({})).toEqual(['car', 'bus', 'tram']);
    expect(modes({ priority: 'pollution' })).toEqual(['tram', 'bus', 'car']);
  });

  test('the greenest advice stays within the time allowance', () => {
    expect(modes({ priority: 'pollution', allowanceMinutes: 15 })).toEqual(['bus', 'car']);
    const { journeys } = ask(city, 'Home', 'Work', '08:00', { priority: 'pollution', allowanceMinutes: 5 });
    expect(journeys).toMatchObject([
      { form: 'car', withinAllowance: true },
      { form: 'transit', withinAllowance: false, bestFor: [] },
    ]);
  });

  test('two people who share a car beat the bus', () => {
    expect(modes({ priority: 'pollution', allowanceMinutes: 15, people: 2 })).toEqual(['car', 'bus']);
  });

  test('each journey is compared with the fastest drive, even when no drive is asked for', () => {
    const [car] = ask(city, 'Home', 'Work', '08:00').journeys;
    const [bus] = ask(city, 'Home', 'Work', '08:00', { forms: ['transit'] }).journeys;
    expect(bus.versusDriving.seconds).toBe(25 * 60 - (car.arrive - car.depart));
    expect(bus.versusDriving.emissions.co2e).toBeCloseTo(bus.emissions.co2e - car.emissions.co2e);
  });

  test('the JSON has the published shape', () => {
    const advice = ask(city, 'Home', 'Work', '08:00', { forms: ['transit'] });
    const [from, to] = [
      { name: 'Home', lat: 53, lon: -1.2 },
      { name: 'Work', lat: 53, lon: expect.closeTo(-1.0506, 3) },
    ];
    const travel = { depart: '2025-03-12T08:00:00+00:00', arrive: '2025-03-12T08:25:00+00:00', metres: 10_000 };
    const emissions = { co2eGrams: 1572.6, noxGrams: expect.any(Number), pm25Grams: expect.any(Number) };
    const path = [from, to].map(({ lon, lat }) => [lon, lat]);
    const json = JSON.parse(JSON.stringify(adviceJson(advice, ZONE)));
    expect(json.journeys[0]).toMatchObject({
      form: 'transit',
      ...travel,
      emissions,
      legs: [{ mode: 'bus', from, to, ...travel, path }],
    });
    expect(json.notes).toContain('Emissions are estimates for one traveller.');
  });

  test('a journey to where one already is gets a note and nothing else', () => {
    expect(adviceJson(ask(city, 'Home', 'Home', '08:00'), ZONE)).toMatchObject({
      journeys: [],
      notes: ['The start and the destination are the same place.'],
    });
  });

  test.each([
    [{ people: 0 }, 'The number of people must be a whole number from 1 to 9, not 0.'],
    [{ walkKmh: NaN }, 'The walking pace in km/h must be a number from 1 to 10, not NaN.'],
    [{ priority: 'comfort' }, '"comfort" is not a priority; use one of balanced, time, distance, pollution, cost.'],
    [{ at: NaN }, 'NaN is not a time; give a date and time.'],
  ])('%o is refused in a sentence', (options, message) => {
    expect(() => modes(options)).toThrow(InputError);
    expect(() => modes(options)).toThrow(expect.objectContaining({ message }));
  });
});

test('a ride or a drive that is slower than walking is left out, with the reason', async () => {
  const city = await town(`
    at Home 0 0  Shop 0.2 0
    road Home Shop
    bus 1:  Home 08:20  Shop 08:21`);
  const advice = ask(city, 'Home', 'Shop', '08:00');
  expect(advice.journeys.map(modesOf)).toEqual(['walk']);
  expect(notesOf(advice)).toContain('No drive: walking is quicker.\nNo public transport: walking is quicker.');
});

test('the greenest advice does not get off and walk to the next stop for the bus behind', async () => {
  const city = await town(`
    at A 0 0  B 3 0  C 3.3 0  D 7 0
    bus 1:  A 08:00  B 08:10  C 08:11  D 08:20
    bus 1:  A 08:10  B 08:20  C 08:21  D 08:30`);
  expect(best(city, 'A', 'D', '08:00', { priority: 'pollution' })).toBe('A 08:00 ~ bus 1 ~ D 08:20');
});

describe('when walking the last stop saves a little', async () => {
  const city = await town(`
    at Home 0 0  Gate 0.6 0  School 9 0  Centre 10.2 0
    road Home Gate School Centre: limit=80
    site Gate
    tram 1:  Gate 08:10  School 08:30  Centre 08:32`);
  const advised = (priority) =>
    ask(city, 'Home', 'Centre', '08:00', { priority, allowanceMinutes: 45 }).journeys.map(modesOf);

  test('staying on is offered beside the greenest, and is not hidden by driving to the same tram', () => {
    expect(advised('pollution').slice(0, 2)).toEqual(['walk tram walk', 'walk tram']);
  });

  test('a saving that is small beside the drive is not offered as a trade-off', () => {
    expect(advised('time')).not.toContain('walk tram walk');
  });
});
