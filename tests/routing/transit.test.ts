import { expect, test } from 'vitest';
import { isoTime } from '../../src/calendar/clock.ts';
import { ask, best, clock, modesOf, notesOf, time, told, town, ZONE } from '../support/town.ts';

test('a trip from yesterday that runs past 24:00 is caught', async () => {
  const city = await town('bus N1: Centre 23:50 Bridge 24:20 Clifton 24:40');
  const advice = ask(city, 'Bridge', 'Clifton', '00:05');
  expect(advice.journeys[0].arrive).toBe(time('00:40'));
  expect(notesOf(advice)).not.toContain('next day');
});

test("tomorrow's journey is said to be tomorrow's, and yesterday's yesterday's", async () => {
  const city = await town('bus 1: Centre 07:10 Clifton 07:30');
  const advice = ask(city, 'Centre', 'Clifton', '23:00');
  expect(advice.journeys[0].depart).toBe(time('2025-03-13T07:10'));
  expect(notesOf(advice)).toContain('for the next day, Thursday 13 March 2025');
  expect(notesOf(ask(city, 'Centre', 'Clifton', '07:00', { arriveBy: true }))).toContain('for the day before');
});

test.each([
  ['2025-03-30', '2025-03-30T07:10:00+01:00'],
  ['2025-10-26', '2025-10-26T07:10:00+00:00'],
])('the 07:10 leaves at 07:10 on %s, when the clocks change', async (date, depart) => {
  const city = await town('bus 1: Centre 07:10 Clifton 07:30');
  expect(isoTime(ZONE, ask(city, 'Centre', 'Clifton', `${date}T00:00`).journeys[0].depart)).toBe(depart);
});

test('a change is made onto an earlier bus that is laying over', async () => {
  const city = await town(`
    bus 1:  Depot 07:40  Station 07:50/08:10  Clifton 08:30
    bus 1:  Depot 08:40  Station 08:50/09:10  Clifton 09:30
    bus 2:  Home 07:45  Station 08:00`);
  const journey = 'Home 07:45 ~ bus 2 ~ Station 08:00/08:10 ~ bus 1 ~ Clifton 08:30';
  expect(best(city, 'Home', 'Clifton', '07:00')).toBe(journey);
  expect(best(city, 'Home', 'Clifton', '08:30', { arriveBy: true })).toBe(journey);
});

test('a later, greener trip over the same stops is tried', async () => {
  const city = await town(`
    bus D:  Centre 08:00  Clifton 08:20
    bus E:  Centre 08:10  Clifton 08:30
    factors E: co2e=20`);
  expect(best(city, 'Centre', 'Clifton', '08:00')).toBe('Centre 08:00 ~ bus D ~ Clifton 08:20');
  expect(best(city, 'Centre', 'Clifton', '08:00', { priority: 'pollution' })).toBe(
    'Centre 08:10 ~ bus E ~ Clifton 08:30',
  );
});

test.each([
  ['2031-06-04', /expired on 31 December 2025, so times are those of an ordinary Wednesday/],
  ['2020-06-06', /does not start until 1 January 2025, so times are those of an ordinary Saturday/],
])(
  'on %s, far outside the feed, an ordinary day stands in for someone who asks, and the advice says so',
  async (date, warning) => {
    const advice = ask(await town('bus 1: Centre 07:10 Clifton 07:30'), 'Centre', 'Clifton', `${date}T07:00`, {
      oldTimetables: true,
    });
    expect(advice.journeys[0].legs).toMatchObject([{ depart: time(`${date}T07:10`), times: 'borrowed' }]);
    expect(notesOf(advice)).toMatch(warning);
  },
);

test('a change needs the margin that the traveller asks for', async () => {
  const city = await town(`
    bus 1:  A 08:00  B 08:10
    bus 2:  B 08:12  C 08:20
    bus 2:  B 08:32  C 08:40`);
  expect(best(city, 'A', 'C', '08:00', { changeSeconds: 120 })).toMatch(/C 08:20$/);
  expect(best(city, 'A', 'C', '08:00', { changeSeconds: 121 })).toMatch(/C 08:40$/);
});

test('waiting is done at home, not at the change', async () => {
  const city = await town(`
    bus 1:  A 08:00  B 08:10
    bus 1:  A 08:30  B 08:40
    bus 2:  B 08:45  C 09:00`);
  expect(best(city, 'A', 'C', '08:00')).toBe('A 08:30 ~ bus 1 ~ B 08:40/08:45 ~ bus 2 ~ C 09:00');
});

test('of two ways that arrive together, the one without a change is advised', async () => {
  const city = await town(`
    bus 1:  A 08:00  B 08:20  C 08:40
    bus 2:  A 08:01  B 08:10`);
  expect(best(city, 'A', 'C', '08:00')).toBe('A 08:00 ~ bus 1 ~ C 08:40');
});

test('the next three departures are listed, on whichever line comes', async () => {
  const trips = [
    '1: A 08:00 B 08:10',
    '2: A 08:05 B 08:16',
    '1: A 08:20 B 08:30',
    '1: A 08:40 B 08:50',
    '1: A 09:00 B 09:10',
  ];
  const city = await town(trips.map((trip) => `bus ${trip}`).join('\n'));
  const { nextDepartures } = ask(city, 'A', 'B', '08:00').journeys[0];
  const times = nextDepartures.map(({ depart, arrive }) => `${clock(depart)} ${clock(arrive)}`);
  expect(times).toEqual(['08:05 08:16', '08:20 08:30', '08:40 08:50']);
});

test('step-free advice leaves out a stop that has no wheelchair access', async () => {
  const city = await town(`
    at Home 0 0  Stairs 5 0  Ramp 5.4 0  Work 5.1 0
    tram 1:  Home 08:00  Stairs! 08:10  Ramp 08:12`);
  expect(best(city, 'Home', 'Work', '08:00')).toContain('Stairs 08:10');
  expect(best(city, 'Home', 'Work', '08:00', { stepFree: true })).toContain('Ramp 08:12');
});

test('two stops in one position are no walk or cycle ride apart, but may be a ride apart', async () => {
  const city = await town(`
    at In 0 0  Out 0 0  Far 3 0
    road In Far
    bus 1:  Out 08:00  Far 08:10  In 08:20`);
  const advice = ask(city, 'stop:Out', 'stop:In', '08:00', { maxWalkMinutes: 0, bike: true });
  expect(advice.journeys.map(told)).toEqual(['Out 08:00 ~ bus 1 ~ In 08:20']);
  expect(notesOf(advice)).toContain('No walk: these two places are at the same spot.');
});

test('no walk to a stop is longer than the limit, and the advice says when that is the obstacle', async () => {
  const city = await town(`
    at Home 0 0  A 0.8 0  B 6 0
    road Home A B
    bus 1:  A 08:30  B 08:45`);
  const riding = (maxWalkMinutes) => ask(city, 'Home', 'B', '08:00', { forms: ['transit'], maxWalkMinutes });
  expect(riding(11).journeys.map(modesOf)).toEqual(['walk bus']);
  expect(notesOf(riding(9))).toContain('there is no stop within a 9-minute walk of Home');
});
