import { describe, expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { storedHeight } from '../../src/city/heights.ts';
import { bothWays, sectionRow } from '../../src/city/drafting/sections.ts';
import { Call, NO_FACTORS } from '../../src/city/timetable.ts';
import { Flag, RoadClass } from '../../src/city/streets.ts';
import { assemble } from '../../src/import/assemble/assemble.ts';
import { runsBetween } from '../../src/import/draft.ts';
import { Report } from '../../src/import/report.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { walkingEffort } from '../../src/routing/street/slopes.ts';
import { EVERY_DAY, forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { pointAt, time, ZONE } from '../support/town.ts';

/** `places` are km east and north, and metres up. A road may give the heights along it, and a line is two of the places. */
async function hillside(places, roads, lines = []) {
  const names = Object.keys(places);
  const point = (name) => pointAt(...places[name].slice(0, 2));
  const junctions = names.map((name) => ({
    name,
    point: point(name),
    barrier: 0,
    height: storedHeight(places[name][2]),
  }));
  const flags = bothWays(Flag.car) | bothWays(Flag.bike) | Flag.foot;
  const sections = Object.entries(roads).map(([name, heights]) => ({
    ...sectionRow(names.indexOf(name[0]), names.indexOf(name[1]), [...name].map(point), {
      name,
      ref: '',
      roadClass: RoadClass.street,
      limitKmh: 30,
      flags,
    }),
    heights: heights.map(storedHeight),
  }));
  const stops = names.map((id) => ({ id, name: id, point: point(id), stationId: '', wheelchair: 0 }));
  const trips = lines.map((id) => ({
    line: { id, name: id, description: '', operator: '', mode: 0, colour: '#007a4d', ...NO_FACTORS },
    calls: [...id].map((name, i) => ({
      stop: stops[names.indexOf(name)],
      arrive: 300 * i,
      depart: 300 * i,
      rules: Call.board | Call.alight,
    })),
    service: EVERY_DAY,
    headsign: '',
    wheelchair: 0,
    repeats: [runsBetween(7 * 3600, 10 * 3600, 60, true)],
  }));
  const map = { sites: [], tracks: [], places: [], landscape: [], credits: [], estimated: [] };
  const timetable = { name: 'Hill', timeZone: ZONE, illustrative: true, stops, trips, transfers: [], credits: [] };
  const city = await assemble(
    {
      map: { ...map, streets: { junctions, sections, bannedTurns: [] } },
      timetables: lines.length ? [timetable] : [],
      queues: {},
    },
    new Report(),
  );
  return (ends, form, options) => {
    const [from, to] = [...ends].map((name) => ({ name, point: point(name), stops: [] }));
    return advise(city, { from, to, at: time('08:00'), forms: [form], priority: 'time', ...options }).journeys[0];
  };
}

const secondsOf = ({ depart, arrive }) => arrive - depart;
const roadsOf = ({ legs }) => legs[0].steps.map(({ road }) => road).join(' ');

test.each([
  [0.05, 1.19],
  [0.1, 1.42],
  [0.2, 2.01],
  [-0.05, 0.84],
  [0, 1],
])('a walk at a slope of %d takes %d times as long', (slope, times) => {
  expect(walkingEffort(slope)).toBeCloseTo(times, 2);
});

describe('on a kilometre at 1 in 10', async () => {
  const go = await hillside({ A: [0, 0, 20], B: [1, 0, 120] }, { AB: [] });

  test('a walk is slower up than down, and says how far it climbs', () => {
    expect([go('AB', 'walk'), go('BA', 'walk')].map(secondsOf)).toEqual([
      expect.closeTo(1064, -1),
      expect.closeTo(750, -1),
    ]);
    const [up, down] = [go('AB', 'walk'), go('BA', 'walk')].map(({ legs }) => legs[0]);
    expect([up.climbMetres, up.descentMetres, down.climbMetres, down.descentMetres].map(Math.round)).toEqual([
      100, 0, 0, 100,
    ]);
    expect([up.heights[0], up.heights[20], up.heights.at(-1)]).toEqual([20, 70, 120]);
  });

  test('a cyclist climbs at a walk and comes down at 30 km/h', () => {
    expect(3600 / secondsOf(go('AB', 'cycle'))).toBeCloseTo(4.9, 0);
    expect(3600 / secondsOf(go('BA', 'cycle'))).toBeCloseTo(30, 0);
  });

  test('an e-bike flattens it, and counts its electricity', () => {
    const [up, down] = ['AB', 'BA'].map((ends) => go(ends, 'cycle', { eBike: true }));
    expect(secondsOf(up)).toBeLessThan(secondsOf(go('AB', 'cycle')) / 2);
    expect([up.emissions.co2e, down.emissions.co2e]).toEqual([expect.closeTo(5.7, 1), expect.closeTo(1.1, 1)]);
    expect(go('AB', 'cycle').emissions.co2e).toBe(0);
  });

  test('the limit on a walk is in minutes, so it may be met only going down', () => {
    expect(['AB', 'BA'].map((ends) => go(ends, 'walk', { maxWalkMinutes: 15 })?.form)).toEqual([undefined, 'walk']);
  });
});

test('a level way round is taken in place of a hill, but by the shortest', async () => {
  const go = await hillside({ A: [0, 0, 0], B: [1, 0, 0], C: [0.5, 0.3, 0] }, { AB: [55], AC: [], CB: [] });
  expect(['walk', 'cycle'].map((form) => roadsOf(go('AB', form)))).toEqual(['AC CB', 'AC CB']);
  expect(['walk', 'cycle'].map((form) => roadsOf(go('AB', form, { priority: 'distance' })))).toEqual(['AB', 'AB']);
  expect(go('AB', 'walk', { priority: 'distance' }).legs[0]).toMatchObject({
    climbMetres: expect.closeTo(55, 0),
    descentMetres: expect.closeTo(55, 0),
  });
});

test('an e-bike goes over a hill that another cyclist goes round', async () => {
  const go = await hillside({ A: [0, 0, 0], B: [1, 0, 0], C: [0.5, 0.3, 0] }, { AB: [35], AC: [], CB: [] });
  expect([false, true].map((eBike) => roadsOf(go('AB', 'cycle', { eBike })))).toEqual(['AC CB', 'AB']);
});

test('step-free travel takes a gentle way that is twice as long', async () => {
  const go = await hillside({ A: [0, 0, 0], B: [0.2, 0, 20], C: [0.1, 0.2, 10] }, { AB: [], AC: [], CB: [] });
  expect([false, true].map((stepFree) => roadsOf(go('AB', 'walk', { stepFree })))).toEqual(['AB', 'AC CB']);
});

test('ripples of under a metre are no climb', async () => {
  const go = await hillside({ A: [0, 0, 5], B: [1, 0, 5] }, { AB: [5.8, 5, 5.9, 5.1, 5.7, 5] });
  expect(go('AB', 'walk').legs[0]).toMatchObject({ climbMetres: 0, descentMetres: 0 });
});

test.each([false, true])(
  'walks to, between and from stops are timed by their slopes; arriving by: %s',
  async (arriveBy) => {
    const places = { A: [0, 0, 0], B: [0.3, 0, 30], C: [5, 0, 30], D: [5.3, 0, 60], E: [10, 0, 60], F: [10.3, 0, 90] };
    const go = await hillside(places, { AB: [], BC: [], CD: [], DE: [], EF: [] }, ['BC', 'CB', 'DE', 'ED']);
    const walks = (ends) => go(ends, 'transit', { arriveBy }).legs.filter(({ mode }) => mode === 'walk');
    expect(walks('AF').map(secondsOf)).toEqual(Array(3).fill(expect.closeTo(320, -0.7)));
    expect(walks('FA').map(secondsOf)).toEqual(Array(3).fill(expect.closeTo(225, -0.7)));
    expect(walks('AF').map(({ climbMetres, metres }) => [climbMetres, metres].map(Math.round))).toEqual(
      Array.from({ length: 3 }, () => [30, 300]),
    );
  },
);

test('in hilly cities every walk and ride is drawn as it was timed, and its steps and its hills add up', async () => {
  let legs = 0;
  forRandomCases(await randomCities(20, { isHilly: true }), 8, (city, random) => {
    const query = { ...randomQuery(city, random), bike: true, eBike: random.chance(0.3), stepFree: random.chance(0.2) };
    for (const leg of advise(city, query).journeys.flatMap((journey) => journey.legs)) {
      if (!leg.heights) continue;
      const drawn = leg.path.slice(1).reduce((sum, point, i) => sum + metresBetween(leg.path[i], point), 0);
      if (!(leg.from.stopId && leg.to.stopId)) expect(drawn).toBeCloseTo(leg.metres, -1);
      expect(leg.steps.reduce((sum, { metres }) => sum + metres, 0)).toBeCloseTo(leg.metres, 3);
      expect(leg.climbMetres - leg.descentMetres).toBeCloseTo(leg.heights.at(-1) - leg.heights[0], 0);
      expect(leg.climbMetres).toBeGreaterThan(Math.max(...leg.heights) - leg.heights[0] - 1.1);
      legs++;
    }
  });
  expect(legs).toBeGreaterThan(200);
});
