import { describe, expect, test } from 'vitest';
import { advise } from '../../src/index.ts';
import { advise as adviseOn } from '../../src/routing/advice/advise.ts';
import { NAMED_PRIORITIES } from '../../src/routing/advice/query.ts';
import { timetable } from '../import/journeys.ts';
import { isPadded, waitsForHours } from '../support/good-sense.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { builtInCity } from '../support/real-cities.ts';

const STOPS = {
  A: pointAt(0, 0),
  a: pointAt(1000, 0),
  B: pointAt(3000, 0),
  C: pointAt(6000, 0),
  c: pointAt(8600, 0),
  D: pointAt(9000, 0),
};

/** Each journey is like "* 1 2 08:30": a star if it is recommended or an x if it is not worthwhile, its lines, and its end. */
async function asked(trips, at, more = {}) {
  const { city } = await timetable(feed(STOPS, trips));
  const { journeys, notes } = advise(city, {
    from: 'stop:A',
    to: 'stop:D',
    at: `2025-03-12T${at}`,
    form: 'transit',
    priority: 'time',
    ...more,
  });
  const told = journeys.map(({ recommended, worthwhile, legs, arrive }) =>
    [recommended ? '*' : worthwhile ? [] : 'x', legs.flatMap(({ line }) => line ?? []), arrive.slice(11, 16)]
      .flat()
      .join(' '),
  );
  return { told, journeys, notes: notes.join('\n') };
}

describe('a change', () => {
  test.each([
    ['08:31', ['2 3 08:30', '* 1 08:31']],
    ['08:38', ['* 2 3 08:30', '1 08:38']],
    ['08:50', ['* 2 3 08:30']],
  ])('must save several minutes on a direct bus that arrives at %s', async (time, told) => {
    expect((await asked(`1: A 08:00 D ${time}\n2: A 08:00 B 08:10\n3: B 08:15 D 08:30`, '07:55')).told).toEqual(told);
  });

  test('that is tight says what happens if it is missed', async () => {
    const trips = '2: A 08:00 B 08:10\n3: B 08:12 D 08:30';
    const { journeys, notes } = await asked(`${trips}\n3: B 08:42 D 09:00`, '07:55');
    expect(notes).toContain(
      'tight, with 2 min to spare at B. If you miss it, the next leaves at 08:42 and you arrive at 09:00.',
    );
    expect(journeys[0].legs[1].connection).toMatchObject({
      kind: 'tight',
      ifMissed: { arrive: '2025-03-12T09:00:00+00:00' },
    });
    expect((await asked(trips, '07:55')).notes).toContain('If you miss it, there is no other that way today.');
  });
});

test('a very short ride must save several minutes on walking it', async () => {
  const told = async (time) => (await asked(`1: A 08:00 c 08:20\n2: c 08:22 D ${time}`, '07:55')).told;
  expect(await told('08:23')).toEqual(['x 1 2 08:23', '* 1 08:26']);
});

test('a ride that only splits a walk in two is not a way round the limit on walking', async () => {
  const { city } = await timetable(feed({ M: pointAt(850, 0), N: pointAt(900, 0) }, '1: M 08:20 N 08:21'));
  const [from, to] = [pointAt(0, 0), pointAt(1800, 0)].map(([lon, lat]) => `${lat},${lon}`);
  const { journeys, notes } = advise(city, { from, to, at: '2025-03-12T08:00', maxWalkMinutes: 20 });
  expect([journeys, notes]).toEqual([
    [],
    expect.arrayContaining([expect.stringMatching(/all the way on foot, which takes 29 min/)]),
  ]);
});

describe('walking beside the bus', () => {
  const trips = '1: A 08:20 a 08:23 c 08:45 D 08:46';
  const metresWalked = ({ legs }) => legs.reduce((sum, { mode, metres }) => sum + (mode === 'walk' ? metres : 0), 0);
  const walks = async (more) => {
    const { journeys } = await asked(trips, '08:00', { priority: 'pollution', ...more });
    return [journeys[0], journeys.find(({ recommended }) => recommended)].map(metresWalked);
  };

  test.each(['co2e', 'nox', 'pm25'])('is still first in the list for %s, but is not recommended', async (pollutant) => {
    expect(await walks({ pollutant })).toEqual([1820, 0]);
  });

  test('is recommended to someone who wants every gram', async () => {
    expect(await walks({ gramsPerMinute: 0 })).toEqual([1820, 1820]);
  });
});

test.each([
  ['08:50', '2'],
  ['08:59', '1'],
])('a cleaner line that arrives at %s must earn its time', async (time, line) => {
  const files = feed(STOPS, `1: A 08:00 D 08:30\n2: A 08:00 D ${time}`, {
    'routes.txt': 'route_id,route_short_name,route_type\n1,1,3\n2,2,0',
  });
  const request = { from: 'stop:A', to: 'stop:D', at: '2025-03-12T08:00', priority: 'pollution', gramsPerMinute: 50 };
  const { journeys } = advise((await timetable(files)).city, request);
  expect(journeys.find(({ recommended }) => recommended).legs[0].line).toBe(line);
});

describe('late in the evening', () => {
  const EVENING = '1: A 21:00 B 21:10\n2: B 21:20 D 21:40\n1: A 22:30 B 22:40\n2: B 06:30 D 06:50';

  test('the morning bus is advised, with the last and the first connection', async () => {
    const { told, journeys, notes } = await asked(`${EVENING}\n1: A 06:05 B 06:15`, '22:00');
    expect([told, journeys[0].depart]).toEqual([['* 1 2 06:50'], '2025-03-13T06:05:00+00:00']);
    expect(notes).toContain(
      'The last connection has gone: it was Bus 1 at 21:00 from A. The first is Bus 1 at 06:05 on Thursday, from A.',
    );
  });

  test('an earlier arrival that needs a night at a stop is listed, flagged and not recommended', async () => {
    const { told, notes } = await asked(`${EVENING}\n1: A 07:05 B 07:15\n2: B 07:30 D 07:50`, '22:00');
    expect(told).toEqual(['x 1 2 06:50', '* 1 2 07:50']);
    expect(notes).toContain('Bus 2 at 06:30 means a wait of 7 h 50 min at B, overnight.');
  });

  test('nor is one recommended to arrive by the morning', async () => {
    expect((await asked(EVENING, '07:00', { arriveBy: true })).told).toEqual(['x 1 2 06:50', '* 1 2 21:40']);
  });

  test('someone who must arrive before the first connection is told when that is', async () => {
    const { notes } = await asked(`${EVENING}\n1: A 06:05 B 06:15`, '06:40', { arriveBy: true });
    expect(notes).toContain('The first of the day leaves at 06:05 and arrives at 06:50.');
  });

  test('the first connection is found beyond a weekend', async () => {
    const files = feed(STOPS, '1: A 08:00 D 08:30');
    const { city } = await timetable({
      ...files,
      'calendar.txt': files['calendar.txt'].replace('1,1,2025', '0,0,2025'),
    });
    expect(advise(city, { from: 'stop:A', to: 'stop:D', at: '2025-03-14T17:00' }).notes).toContain(
      'The last connection has gone: it was Bus 1 at 08:00 from A. The first is Bus 1 at 08:00 on Monday, from A.',
    );
  });

  test('the last journey says so and offers no later start, but one with another line after it does not', async () => {
    const [last] = (await asked(EVENING, '20:30')).journeys;
    expect([last.lastOfDay, last.nextDepartures.filter(({ depart }) => depart.includes('T22:30'))]).toEqual([true, []]);
    expect((await asked(`${EVENING}\n9: A 23:50 D 24:20`, '20:30')).journeys[0].lastOfDay).toBe(false);
  });
});

describe('in the built-in city', async () => {
  const city = await builtInCity();
  const ask = (more) => advise(city, { from: 'Old Market Square', to: 'Hucknall', at: '2025-03-12T17:00', ...more });
  const modesOf = ({ journeys }) => new Set(journeys.flatMap(({ legs }) => legs.map(({ mode }) => mode)));

  test('someone with no car is offered none, and is still told what driving would emit', () => {
    const advice = ask({ noCar: true });
    expect(modesOf(ask({}))).toContain('car');
    expect(modesOf(advice)).not.toContain('car');
    expect(advice.journeys[0]).toMatchObject({ recommended: true, withinAllowance: true });
    expect(advice.journeys[0].versusDriving.emissions.co2eGrams).toBeLessThan(0);
    expect(ask({ noCar: true, form: 'car' }).notes).toEqual(['No drive: you have no car.']);
  });

  test('a mode can be left out', () => {
    expect([[], ['tram']].map((without) => modesOf(ask({ without })).has('tram'))).toEqual([true, false]);
    expect(
      [[], ['park-and-ride']].map((without) =>
        ask({ from: 'Hucknall', to: 'Old Market Square', priority: 'time', without }).journeys.some(({ site }) => site),
      ),
    ).toEqual([true, false]);
  });
});

test('exactly one journey is recommended, and it is never silly', async () => {
  let differing = 0;
  const reached = { greenest: 0, waits: 0 };
  forRandomCases(await randomCities(30), 5, (city, random) => {
    const query = { ...randomQuery(city, random), arriveBy: false, noCar: random.chance(0.5) };
    const [inAHurry, ...others] = NAMED_PRIORITIES.map((priority) => adviseOn(city, { ...query, priority }).journeys);
    for (const journeys of [inAHurry, ...others]) {
      const recommended = journeys.filter((journey) => journey.recommended);
      expect(recommended).toHaveLength(Math.min(1, journeys.length));
      if (recommended.length === 0) continue;
      expect(recommended[0].site?.assumed).toBeFalsy();
      if (journeys === others[1] && recommended[0].withinAllowance)
        expect(
          isPadded(
            recommended[0],
            inAHurry.filter((each) => each.withinAllowance),
          ),
        ).toBe(false);
      reached.greenest += Number(journeys === others[1] && recommended[0].withinAllowance);
      reached.waits += Number(journeys.some(waitsForHours));
      if (waitsForHours(recommended[0])) expect(journeys.every(waitsForHours)).toBe(true);
      differing += Number(recommended[0] !== journeys[0]);
    }
  });
  expect(differing).toBeGreaterThan(10);
  expect(reached.greenest).toBeGreaterThan(100);
  expect(reached.waits).toBeGreaterThan(0);
});
