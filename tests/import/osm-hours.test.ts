import { describe, expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { folder } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt, pointsOf } from '../support/osm.ts';
import { journey, lettersOn, streets } from './journeys.ts';

const ROAD = 'highway=residential';
const POINTS = pointsOf(`
  A--B--G--C--D
     |  |  |
     |  H  |
     E-----F`);
const WAYS = { AB: ROAD, CD: ROAD, BEFC: `${ROAD} name=Long Way` };
const text = ([lon, lat]) => `${lat},${lon}`;

async function withShortCut(tags, gate, inputs) {
  const built = await streets(
    POINTS,
    { ways: { ...WAYS, BGC: `${tags} name=Short Street`, GH: ROAD }, nodes: { G: gate } },
    inputs,
  );
  const ask = (form, [from, to], at, more = {}) => {
    const when = at.includes('T') ? at : `2025-03-12T${at}`;
    const { journeys, notes } = advise(built.city, {
      from: text(POINTS[from]),
      to: text(POINTS[to]),
      at: when,
      form,
      maxWalkMinutes: 60,
      ...more,
    });
    const leg = journeys[0]?.legs.find(({ mode }) => mode === form);
    return { ...journeys[0], way: leg && lettersOn(leg.path, POINTS), notes };
  };
  return { ...built, ask };
}

describe.each([
  ['a way', (tags) => withShortCut(`${ROAD} ${tags}`)],
  ['a gate', (tags) => withShortCut(ROAD, `barrier=gate ${tags}`)],
])('%s with hours', (_, build) => {
  test.each([
    ['motor_vehicle:conditional=no @ (Mo-Fr 07:00-19:00)', 'car', '08:00', '20:00'],
    ['motor_vehicle=no motor_vehicle:conditional=yes @ (19:00-07:00)', 'car', '12:00', '03:00'],
    ['motorcar:conditional=destination @ (Mo-Fr 08:00-09:15)', 'car', '08:30', '2025-03-15T08:30'],
    [
      'vehicle:conditional=no @ (Sa 10:00-17:00); yes @ (Sa 12:00-13:00)',
      'car',
      '2025-03-15T11:00',
      '2025-03-15T12:15',
    ],
    ['access:conditional=no @ (Mo-Fr 07:00-19:00; PH off)', 'car', '08:00', '2025-04-21T08:00'],
    ['access:conditional=no @ (07:00-19:00 AND weight>1)', 'car', '08:00', '20:00'],
    ['foot:conditional=no @ (sunset-sunrise)', 'walk', '22:00', '12:00'],
    ['opening_hours=Mo-Su 07:00-19:00', 'walk', '22:00', '12:00'],
    ['opening_hours=Mo-Su 07:00-19:00', 'cycle', '22:00', '12:00'],
  ])(
    '%s keeps a %s out at %s and not at %s, either way in time, and the advice says so',
    async (tags, form, shut, open) => {
      const { ask, problems } = await build(tags);
      for (const arriveBy of [false, true]) {
        const [round, straight] = [shut, open].map((at) => ask(form, 'AD', at, { arriveBy }));
        expect([round.way, straight.way, problems]).toEqual(['ABEFCD', 'ABGCD', []]);
        expect(round.notes[0]).toMatch(/Short Street is closed to \w+ .*, so the [\w ]+ goes another way\.$/);
        expect(straight.notes.join()).not.toContain('closed');
      }
    },
  );

  test('is judged when the traveller gets there, not when they set off', async () => {
    const { ask } = await build('foot:conditional=no @ (19:00-07:00)');
    expect(['18:47', '18:58', '06:57'].map((at) => ask('walk', 'AD', at).way)).toEqual(['ABGCD', 'ABEFCD', 'ABGCD']);
    expect(['19:03', '07:05'].map((at) => ask('walk', 'AD', at, { arriveBy: true }).way)).toEqual(['ABGCD', 'ABEFCD']);
  });
});

test('a road that is about to open is reached by setting off later, not by waiting at it', async () => {
  const { ask } = await withShortCut(`${ROAD} motor_vehicle:conditional=no @ (07:00-10:00)`);
  const [early, free] = ['09:59', '10:00'].map((at) => ask('car', 'AD', at));
  const seconds = ({ depart, arrive }) => (Date.parse(arrive) - Date.parse(depart)) / 1000;
  expect([early.way, early.depart > '2025-03-12T09:59:05']).toEqual(['ABGCD', true]);
  expect(Math.abs(seconds(early) - seconds(free))).toBeLessThan(2);
  expect(early.notes[0]).toBe(
    'Short Street is closed to cars from 07:00 to 10:00, so the drive is timed to miss that.',
  );
});

test('a school street lets in those who live beyond it, and someone bound for a shut street parks outside', async () => {
  const school = await withShortCut(`${ROAD} motor_vehicle:conditional=destination @ (08:00-09:15)`);
  expect(['AH', 'HD'].map((ends) => school.ask('car', ends, '08:30').way)).toEqual(['ABGH', 'HGCD']);
  const market = (await withShortCut(`${ROAD} motor_vehicle:conditional=no @ (08:00-17:00)`)).ask('car', 'AH', '08:30');
  expect([market.legs.map(({ mode }) => mode), market.arrive < '2025-03-12T08:50']).toEqual([['car', 'walk'], true]);
});

test.each([
  ['oneway:conditional=yes @ (Mo-Fr 07:00-10:00)', ['ABGCD', 'DCFEBA', 'ABGCD', 'DCGBA']],
  ['oneway=yes oneway:conditional=no @ (10:00-16:00)', ['ABGCD', 'DCFEBA', 'ABGCD', 'DCGBA']],
  [
    'oneway=reversible oneway:conditional=yes @ (06:00-11:00); -1 @ (11:30-20:00)',
    ['ABGCD', 'DCFEBA', 'ABEFCD', 'DCGBA'],
  ],
  ['motor_vehicle:backward:conditional=no @ (07:00-10:00)', ['ABGCD', 'DCFEBA', 'ABGCD', 'DCGBA']],
])('%s gives these drives at 08:00 and at noon', async (tags, ways) => {
  const { ask } = await withShortCut(`${ROAD} ${tags}`);
  expect(['08:00', '12:00'].flatMap((at) => ['AD', 'DA'].map((ends) => ask('car', ends, at).way))).toEqual(ways);
  expect(ask('car', 'DA', '08:00').notes[0]).toMatch(/^Short Street is one-way/);
});

test.each([
  'restriction:conditional=no_straight_on @ (Mo-Fr 07:00-09:30)',
  'restriction=no_straight_on restriction:conditional=none @ (09:30-07:00)',
  'restriction=no_straight_on day_on=Monday day_off=Friday hour_on=07:00 hour_off=09:30',
])('the turn ban %s holds only in its hours', async (tags) => {
  const { city } = await streets(POINTS, {
    ways: { ...WAYS, BGC: ROAD },
    relations: [['from:AB via:B to:BGC', `type=restriction ${tags}`]],
  });
  const way = (at) => lettersOn(journey(city, POINTS.A, POINTS.D, { form: 'car', at }).legs[0].path, POINTS);
  expect([way('08:00'), way('14:00')]).toEqual(['ABEFCD', 'ABGCD']);
});

test('a condition that cannot be judged is counted, and only its hours are kept to', async () => {
  const snow = await withShortCut(`${ROAD} motor_vehicle:conditional=no @ snow`);
  expect([snow.ask('car', 'AD', '08:00').way, snow.problems]).toEqual([
    'ABGCD',
    [expect.stringMatching(/1 condition cannot be judged.*way 4: "snow"/)],
  ]);
  const term = await withShortCut(`${ROAD} motor_vehicle:conditional=no @ (Mo-Fr 08:00-09:00 "term time")`);
  expect([term.ask('car', 'AD', '08:10').way, term.problems.length]).toEqual(['ABEFCD', 1]);
});

describe('a park with hours of its own', () => {
  const HOURS = 'opening_hours=07:00-19:00';
  const corners = { p: pointAt(350, -80), q: pointAt(850, -80), r: pointAt(850, 80), s: pointAt(350, 80) };
  const hole = { t: pointAt(400, -40), u: pointAt(800, -40), v: pointAt(800, 40), w: pointAt(400, 40) };
  const polygon = (members) => [[members, `type=multipolygon leisure=garden ${HOURS}`]];

  test.each([
    ['shuts its paths', 'highway=footway', { pqrsp: `leisure=park ${HOURS}` }, [], 'ABEFCD'],
    ['as does a cemetery', 'highway=service', { pqrsp: `landuse=cemetery ${HOURS}` }, [], 'ABEFCD'],
    ['and a multipolygon', 'highway=path', { pqrsp: '' }, polygon('outer:pqrsp'), 'ABEFCD'],
    ['but not in a hole', 'highway=path', { pqrsp: '', tuvwt: '' }, polygon('outer:pqrsp inner:tuvwt'), 'ABGCD'],
    ['nor a street', ROAD, { pqrsp: `leisure=park ${HOURS}` }, [], 'ABGCD'],
    ['nor a right of way', 'highway=path designation=public_footpath', { pqrsp: `leisure=park ${HOURS}` }, [], 'ABGCD'],
    ['nor a path along its edge', 'highway=footway', { BGCqpB: `leisure=park ${HOURS}` }, [], 'ABGCD'],
  ])('%s', async (_, path, outlines, relations, atNight) => {
    const ways = { ...WAYS, BGC: path, ...outlines };
    const { city } = await streets({ ...POINTS, ...corners, ...hole }, { ways, relations });
    const walkAt = (at) =>
      lettersOn(journey(city, POINTS.A, POINTS.D, { at, form: 'walk', maxWalkMinutes: 60 }).legs[0].path, POINTS);
    expect([walkAt('12:00'), walkAt('22:00')]).toEqual(['ABGCD', atNight]);
  });
});

test('the walks to, between and from rides keep to the hours of a park', async () => {
  const stops = { W: pointAt(-9000, 0), B: POINTS.B, C: POINTS.C, X: pointAt(9000, 0) };
  const trips = ['12', '22'].flatMap((h) => [
    `1: W ${h}:00 B ${h}:10`,
    `2: C ${h}:19 X ${h}:30`,
    `2: C ${h}:40 X ${h}:50`,
  ]);
  const files = feed(stops, trips.join('\n'));
  const near = { ...POINTS, C: pointAt(700, 0), F: pointAt(700, 40), E: pointAt(300, 40), G: pointAt(500, 0) };
  const { city } = await streets(
    near,
    { ways: { ...WAYS, BGC: 'highway=footway' }, nodes: { G: 'barrier=gate opening_hours=07:00-19:00' } },
    { timetables: [folder('feed', { ...files, 'stops.txt': feed({ ...stops, C: near.C }, trips[0])['stops.txt'] })] },
  );
  const walks = (from, to) =>
    ['11:55', '21:55'].map((at) =>
      lettersOn(journey(city, from, to, { at }).legs.find(({ mode }) => mode === 'walk').path, near),
    );
  expect([walks('stop:W', 'stop:X'), walks(near.A, 'stop:X'), walks('stop:W', near.D)]).toEqual([
    ['BGC', 'BEFC'],
    ['ABGC', 'ABEFC'],
    ['BGCD', 'BEFCD'],
  ]);
});

test.each([
  ['smoothness=impassable', ''],
  ['smoothness=very_horrible', ''],
  ['', 'barrier=gate motor_vehicle=destination'],
  ['', 'barrier=lift_gate access=customers'],
  ['access=private', ''],
])('a road tagged %j with a gate tagged %j is no short cut', async (tags, gate) => {
  expect((await withShortCut(`${ROAD} ${tags}`.trim(), gate)).ask('car', 'AD', '08:00').way).toBe('ABEFCD');
});

test.each([
  ['maxspeed:forward=80 maxspeed:backward=20', true],
  ['maxspeed=80 maxspeed:backward=20', true],
  ['maxspeed=20 maxspeed:forward=80', true],
  ['maxspeed:forward=80', false],
])('a road tagged %s is slower one way', async (tags, isFourTimes) => {
  const { city } = await streets(POINTS, { ways: { AD: `${ROAD} ${tags}` } });
  const [there, back] = ['AD', 'DA'].map(([from, to]) => {
    const [{ depart, arrive, parkingSeconds }] = journey(city, POINTS[from], POINTS[to], {
      form: 'car',
      at: '03:00',
    }).legs;
    return arrive - depart - parkingSeconds;
  });
  expect(back / there).toBeCloseTo(isFourTimes ? 4 : 80 / 48, 1);
});

test("traffic on a bank holiday is a Sunday's", async () => {
  const { ask } = await withShortCut('highway=primary');
  const seconds = (date) => Date.parse(ask('car', 'AD', `2025-${date}T08:30`).arrive) % 3.6e6;
  expect(seconds('05-05')).toBe(seconds('05-11'));
  expect(seconds('05-05')).toBeLessThan(seconds('05-12'));
});

test('a pedestrian street is a way through for cars in the hours that it is open to them', async () => {
  const { ask } = await withShortCut('highway=pedestrian motor_vehicle:conditional=yes @ (6pm-10am)');
  expect(['22:00', '12:00'].map((at) => ask('car', 'AD', at, { priority: 'distance' }).way)).toEqual([
    'ABGCD',
    'ABEFCD',
  ]);
});

test('a speed limit with hours is counted among the conditions that are left out', async () => {
  const { problems } = await withShortCut(`${ROAD} maxspeed:conditional=20 mph @ (22:00-06:00)`);
  expect(problems).toEqual([expect.stringMatching(/1 condition cannot be judged.*maxspeed 20 mph/)]);
});

test('a change past a gate that is locked goes the long way round', async () => {
  const stops = { A: pointAt(-5000, 0), B: POINTS.B, C: POINTS.G, D: pointAt(6000, 0) };
  const timetables = [folder('feed', feed(stops, '1: A 22:00 B 22:10\n2: C 22:40 D 22:50'))];
  const ways = { ...WAYS, BKG: 'highway=footway', GC: ROAD };
  const nodes = { K: 'barrier=gate opening_hours=08:00-18:00' };
  const { city } = await streets({ ...POINTS, K: pointAt(450, 0) }, { ways, nodes }, { timetables });
  const { legs } = journey(city, 'stop:A', 'stop:D', { at: '21:55', maxWalkMinutes: 30 });
  expect([legs[1].metres, legs[2].depart - legs[0].depart]).toEqual([expect.closeTo(1500, -2), 40 * 60]);
});
