import { describe, expect, test } from 'vitest';
import { Flag } from '../../src/city/streets.ts';
import { stepText } from '../../src/words/step-text.ts';
import { ask, modesOf, notesOf, roadsOf, town } from '../support/town.ts';

const drive = (city, from, to, at = '03:00', options = {}) =>
  ask(city, from, to, at, { forms: ['car'], ...options }).journeys[0];
const instructions = ({ legs }) => legs.flatMap(({ steps }) => steps.map(stepText));

test('a drive to a pedestrian street ends at the road that is nearest on foot', async () => {
  const city = await town(`
    at Home 0 0  Gate 3 0  Square 3.3 0  Bend 3 0.2  Behind 3.4 0.15
    road Home Gate Bend Behind
    road Gate Square: class=pedestrian`);
  const journey = drive(city, 'Home', 'Square');
  expect(modesOf(journey)).toBe('car walk');
  expect(journey.legs[1].metres).toBeCloseTo(300, -1);
  expect(modesOf(drive(city, 'Square', 'Home'))).toBe('walk car');
});

test("the walk from the car keeps to the traveller's limit, apart from the last few steps", async () => {
  const city = await town(`
    at Home 0 0  Gate 3 0  Porch 3 0.05  Lake 3 0.7
    road Home Gate
    road Gate Porch Lake: class=path`);
  expect(drive(city, 'Home', 'Lake', '08:00', { maxWalkMinutes: 9 })).toBeDefined();
  expect(notesOf(ask(city, 'Home', 'Lake', '08:00', { maxWalkMinutes: 8 }))).toContain('no road for cars near Lake');
  expect(drive(city, 'Home', 'Porch', '08:00', { maxWalkMinutes: 0 })).toBeDefined();
});

test('there is no drive of no distance between two doors that share a kerb', async () => {
  const city = await town(`
    at West 0 0  East 2 0  North 2.3 0.3  South 2.3 -0.3
    road West East`);
  const advice = ask(city, 'North', 'South', '08:00', { forms: ['car'] });
  expect(advice.journeys).toEqual([]);
  expect(notesOf(advice)).toContain('No drive: the nearest road to both places is at the same spot.');
});

describe('with a measured queue on the direct road', async () => {
  const city = await town(`
    at Home 0 0  Lights 2 0  Work 4 0  Round 2 1.5
    road Home Lights Work: road=High_Street
    road Home Round Work: road=Ring_Road
    signals Lights
    queue Lights: hour=7-10 metres=2000`);

  test('the fastest and the greenest drives go round it while it lasts, and the shortest sits in it', () => {
    const roadAt = (at, priority) => roadsOf(drive(city, 'Home', 'Work', at, { priority }))[0];
    expect(['time', 'pollution', 'distance'].map((priority) => roadAt('08:30', priority))).toEqual([
      'Ring Road',
      'Ring Road',
      'High Street',
    ]);
    expect(['time', 'pollution'].map((priority) => roadAt('03:00', priority))).toEqual(['High Street', 'High Street']);
  });

  test('the shortest drive gives way when it would break the time allowance', () => {
    const journey = drive(city, 'Home', 'Work', '08:30', { priority: 'distance', allowanceMinutes: 10 });
    expect(roadsOf(journey)[0]).toBe('Ring Road');
  });

  test('leaving a minute later never arrives earlier, as the queue builds or clears', () => {
    const arrivals = Array.from({ length: 300 }, (_, i) => {
      const at = `${String(6 + Math.floor(i / 60)).padStart(2, '0')}:${String(i % 60).padStart(2, '0')}`;
      return drive(city, 'Home', 'Work', at, { priority: 'distance' }).arrive;
    });
    const gaps = arrivals.slice(1).map((arrive, i) => arrive - arrivals[i]);
    expect(Math.min(...gaps)).toBeGreaterThan(0);
    expect(Math.max(...gaps)).toBeLessThan(90);
  });
});

test('a road for destination traffic serves the ends of a drive and never its middle', async () => {
  const city = await town(`
    at A 0 0  B 1 0  Close 2 0  C 3 0  D 4 0  Round 2 2
    road A B Round C D: road=Main_Road
    road B Close C: road=The_Close access=destination`);
  expect(roadsOf(drive(city, 'A', 'D'))).not.toContain('The Close');
  expect(roadsOf(drive(city, 'A', 'Close'))).toContain('The Close');
  expect(roadsOf(drive(city, 'Close', 'D'))).toContain('The Close');
});

test('directions name each turn, its side and its road', async () => {
  const city = await town(`
    at A 0 0  B 1 0  C 1 1  D 2 1  E 3 1.7
    road A B: road=First_Street
    road B C: road=Second_Street
    road C D: road=Third_Street ref=A1
    road D E: road=Fourth_Street`);
  expect(instructions(drive(city, 'A', 'E'))).toEqual([
    'Set off along First Street',
    'Turn left onto Second Street at B',
    'Turn right onto Third Street (A1) at C',
    'Bear left onto Fourth Street at D',
  ]);
});

test('a road is one step however the map labels each of its sections', async () => {
  const city = await town(`
    at A 0 0  B 1 0  C 2 0  D 3 0  E 4 0
    road A B: road=Abbey_Street
    road B C: road=Abbey_Street ref=B38
    road C D: ref=B_38
    road D E: road=Castle_Road`);
  expect(instructions(drive(city, 'A', 'E'))).toEqual([
    'Set off along Abbey Street',
    'Carry on along Castle Road at D',
  ]);
});

test('directions count the exits of a roundabout', async () => {
  const city = await town(`
    at South 0 -1  West -1 0  North 0 1  East 1 0  S 0 -0.03  W -0.03 0  N 0 0.03  E 0.03 0
    road S W N E S: oneway=yes
    road South S: road=South_Road
    road West W
    road North N
    road East E: road=East_Road`);
  // The town format cannot mark the ring of a roundabout, which is the first four sections.
  for (const section of [0, 1, 2, 3]) city.sections.flags[section] |= Flag.roundabout;
  expect(instructions(drive(city, 'South', 'East'))).toEqual([
    'Set off along South Road',
    'At S, take the third exit onto East Road',
  ]);
});

test('a step-free walk goes round the steps', async () => {
  const city = await town(`
    at A 0 0  B 0.1 0  C 0.2 0  D 0.3 0  Top 0.15 0.2
    road B C: class=path road=Stairs
    road A B Top C D: road=Ramp`);
  // The town format cannot mark steps.
  city.sections.flags[0] |= Flag.steps;
  const walk = (stepFree) => roadsOf(ask(city, 'A', 'D', '08:00', { forms: ['walk'], stepFree }).journeys[0]);
  expect(walk(false)).toContain('Stairs');
  expect(walk(true)).not.toContain('Stairs');
});

describe('cycling', async () => {
  const city = await town(`
    at A 0 0  B 2 0  Round 1 1
    road B A: road=One_Way oneway=yes
    road A Round B: road=Long_Way`);
  const ride = (options) => ask(city, 'A', 'B', '08:00', options).journeys.find(({ form }) => form === 'cycle');

  test('is offered only to someone with a bike, and within their limit', () => {
    expect(ride({})).toBeUndefined();
    expect(ride({ bike: true, maxCycleMinutes: 11 })).toBeUndefined();
    expect(ride({ bike: true, maxCycleMinutes: 12 }).emissions).toEqual({ co2e: 0, nox: 0, pm25: 0 });
  });

  test('keeps to one-way streets, unless wheeling the bike is shorter and distance comes first', () => {
    expect(roadsOf(ride({ bike: true }))[0]).toBe('Long Way');
    const wheeled = ride({ bike: true, priority: 'distance' });
    expect(roadsOf(wheeled)).toEqual(['One Way']);
    expect((wheeled.arrive - wheeled.depart) / 60).toBeCloseTo(25.6, 1);
  });
});
