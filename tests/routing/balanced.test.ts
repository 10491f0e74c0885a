/* The default advice, from the question to its cards. */
import { describe, expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { advise as adviseOn } from '../../src/routing/advice/advise.ts';
import { savingTexts } from '../../src/words/saving.ts';
import { oddities } from '../support/good-sense.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { builtInCity } from '../support/real-cities.ts';
import { sampleQueries } from '../support/samples.ts';
import { ask, clock, notesOf, town } from '../support/town.ts';

const usual = (city, from, to, at, more) => ask(city, from, to, at, { priority: undefined, ...more });
const formsOf = ({ journeys }) => journeys.map(({ form }) => form);
const ROAD = 'at Home 0 0  Centre 8 0\nroad Home Centre';

test('a tram that arrives with the car leads, and the car is still there for someone who must drive', async () => {
  const city = await town(`${ROAD}\ntram 1: Home 08:01  Centre 08:22`);
  expect(formsOf(ask(city, 'Home', 'Centre', '08:00'))[0]).toBe('car');
  const advice = usual(city, 'Home', 'Centre', '08:00');
  expect([formsOf(advice), advice.journeys.map(({ recommended }) => recommended)]).toEqual([
    ['transit', 'car'],
    [true, false],
  ]);
});

test('a car that saves real time leads, and the second card says what the bus costs and saves', async () => {
  const advice = usual(await town(`${ROAD}\nbus 1: Home 08:15  Centre 08:55`), 'Home', 'Centre', '08:00');
  expect(formsOf(advice)).toEqual(['car', 'transit']);
  expect(savingTexts(advice.journeys[1], advice.driving, { pollutant: 'co2e' })).toMatchObject({
    gain: expect.stringMatching(/^Saves [\d.]+ k?g CO₂e/),
    time: expect.stringMatching(/^3\d min after the car$/),
  });
});

test('the next bus is a line on the card, not a card', async () => {
  const city = await town('bus 1: Home 08:05  Centre 08:25\nbus 1: Home 08:10  Centre 08:30');
  const { journeys } = usual(city, 'Home', 'Centre', '08:00');
  expect(journeys.map(({ nextDepartures }) => clock(nextDepartures[0].depart))).toEqual(['08:10']);
});

test.each([
  [2.2, {}, true],
  [3, {}, true],
  [3.4, {}, false],
  [2.2, { maxWalkMinutes: 20 }, false],
])('a walk of %d km with %j is offered: %s', async (km, more, isOffered) => {
  const city = await town(`at Home 0 0  Centre ${km} 0\nroad Home Centre`);
  expect(formsOf(usual(city, 'Home', 'Centre', '08:00', more)).includes('walk')).toBe(isOffered);
});

test('a hospital is reached from its own stop, though the map has no path between them', async () => {
  const walkFrom = async (stop) => {
    const city = await town(`
      at Home 0 0  ${stop} 6 0  Bend 6.6 0  Corner 6.6 0.15  General 6 0.15
      road Home ${stop} Bend Corner General
      place General: kind=hospital
      tram 1: Home 08:05  ${stop} 08:20`);
    const { arrive, depart } = usual(city, 'Home', 'General', '08:00', { forms: ['transit'] }).journeys[0].legs.at(-1);
    return Math.round((arrive - depart) / 60);
  };
  expect([await walkFrom('General_Hospital'), await walkFrom('Mill')]).toEqual([2, 17]);
});

test('where there is no ride, the advice says first that trains are not included', async () => {
  const city = await town(`${ROAD}\nplace Home: kind=station\nplace Centre: kind=station\nbus 1: A 08:00  B 08:30`);
  expect(notesOf(usual(city, 'Home', 'Centre', '08:00'))).toMatch(/^Trains are not included/);
});

test('where fares are not known, Cheapest says so and gives no badge', async () => {
  const advice = ask(await town(`${ROAD}\nbus 1: Home 08:05  Centre 08:25`), 'Home', 'Centre', '08:00', {
    priority: 'cost',
  });
  expect(advice.notes).toContainEqual(expect.objectContaining({ code: 'unknown-prices' }));
  expect(advice.journeys.flatMap(({ bestFor }) => bestFor)).not.toContain('cost');
  expect(advice.journeys.find(({ recommended }) => recommended).form).toBe('transit');
});

describe('in the built-in city', async () => {
  const city = await builtInCity();
  const journeys = (from, to, more) => advise(city, { from, to, at: '2025-03-12T08:00', ...more }).journeys;

  test('the tram leads from Beeston to Old Market Square', () => {
    expect(journeys('Beeston', 'Old Market Square')[0].legs.flatMap((leg) => (leg.line ? leg.mode : []))).toEqual([
      'tram',
    ]);
  });

  test('the greenest card from Arnold to Bulwell is there under Greenest', () => {
    const least = (more) =>
      Math.min(
        ...journeys('Arnold', 'Bulwell', more).flatMap((each) => (each.worthwhile ? each.emissions.co2eGrams : [])),
      );
    expect(least({ priority: 'pollution' })).toBeLessThanOrEqual(least());
  });

  test('no default answer is odd', () => {
    const queries = sampleQueries(city, '2025-03-12', 40, 7, { apart: 500 });
    const odd = queries.map((query) => oddities(query, (more) => adviseOn(city, { ...query, ...more }).journeys));
    expect(odd.flat()).toEqual([]);
  });
});

test('in any city the JSON is at most four cards, with the recommended one first and no supposed car', async () => {
  let several = 0;
  forRandomCases(await randomCities(20), 4, (city, random) => {
    const query = { ...randomQuery(city, random), priority: 'balanced', bike: random.chance(0.3) };
    const { journeys } = adviseOn(city, query);
    expect(journeys.length).toBeLessThanOrEqual(4);
    expect(journeys.map(({ recommended, worthwhile, site }) => [recommended, worthwhile, !!site?.assumed])).toEqual(
      journeys.map((_, i) => [i === 0, true, false]),
    );
    expect(journeys.length > 0).toBe(adviseOn(city, { ...query, priority: 'time' }).journeys.length > 0);
    several += Number(journeys.length > 1);
  });
  expect(several).toBeGreaterThan(30);
});
