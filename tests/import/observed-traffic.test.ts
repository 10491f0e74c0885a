import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../../src/import/limits.ts';
import { ownTrafficOf } from '../../src/app/state/own-traffic.ts';
import { timingsOf, withMark } from '../../src/trip/drive-timing.ts';
import { HOUR } from '../../src/calendar/clock.ts';
import { pathMetres } from '../../src/city/geometry.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { file } from '../support/files.ts';
import { osmFile, pointAt } from '../support/osm.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';
import { arcsOfRoad, meanMph } from '../support/road-speeds.ts';
import { time } from '../support/town.ts';
import { built, journey } from './journeys.ts';

const POINTS = { A: pointAt(0, 0), B: pointAt(3000, 0), C: pointAt(6000, 0) };
const ROAD = { ways: { ABC: 'highway=primary ref=A1 name=Long Road maxspeed=50' } };
const cityWith = (tables) =>
  built({
    osm: osmFile(POINTS, ROAD),
    timeZone: 'Europe/London',
    ...Object.fromEntries(Object.entries(tables).map(([name, text]) => [name, file(`${name}.csv`, text)])),
  });
const driveOf = (city, [from, to], options) =>
  journey(city, POINTS[from], POINTS[to], { form: 'car', ...options }).legs.find(({ mode }) => mode === 'car');
const secondsOf = (...query) => {
  const { depart, arrive, parkingSeconds } = driveOf(...query);
  return arrive - depart - parkingSeconds;
};
const { city: plain } = await cityWith({});

describe('observed speeds', () => {
  test('become the mean speed of the road, and are kept in the pack', async () => {
    const city = openPack(writePack((await cityWith({ speeds: 'road,mph\nA1,12' })).city), 'The pack');
    expect(
      meanMph(
        city,
        arcsOfRoad(city, 'A1', () => true),
      ),
    ).toBeCloseTo(12, 1);
    expect(secondsOf(city, 'AC', { at: '03:00' })).toBeLessThan(secondsOf(city, 'AC', { at: '08:00' }));
  });

  test('by hour and direction hold only then and that way', async () => {
    const { city } = await cityWith({ speeds: 'road,kmh,hour,direction\nLong Road,12,7-10,east' });
    expect(secondsOf(city, 'AC', { at: '08:00' }) / 1800).toBeCloseTo(1, 1);
    expect(secondsOf(city, 'AC', { at: '14:00' })).toBeLessThan(1000);
    expect(secondsOf(city, 'CA', { at: '08:00' })).toBeLessThan(1000);
  });

  test('never let a later car arrive earlier, however sharply they change', async () => {
    const random = seeded(3);
    const rows = Array.from({ length: 24 }, (_, hour) => `A1,${random.pick([2, 5, 30, 120])},${hour}`);
    const { city } = await cityWith({ speeds: ['road,kmh,hour', ...rows].join('\n') });
    const traffic = new Traffic(city, time('00:00'));
    const exits = Array.from({ length: 24 * 60 }, (_, minute) =>
      traffic.exitTime(0, time('00:00') + 60 * minute, 1, true),
    );
    expect(exits).toEqual(exits.toSorted((a, b) => a - b));
  });

  test('that are bad are reported with their line', async () => {
    const said = JSON.stringify((await cityWith({ speeds: 'road,mph\nA1,12\nA9,12\nA1,900' })).problems);
    expect(said).toMatch(/line 3.*no such road|no such road.*line 3/);
    expect(said).toMatch(/not from 2 to 160/);
  });
});

describe('observed drives', () => {
  const ends = [POINTS.A, POINTS.C].map(([lon, lat]) => `${lat},${lon}`).join();
  const drives = (count, factorAt) => {
    const rows = Array.from({ length: count }, (_, i) => ['08:25', '20:25'][i % 2]).map(
      (at) => `${ends},2025-03-12T${at},${Math.round(factorAt(at) * secondsOf(plain, 'AC', { at }))}`,
    );
    return ['from_lat,from_lon,to_lat,to_lon,at,seconds', ...rows].join('\n');
  };
  const ratio = (city, at) => secondsOf(city, 'AC', { at }) / secondsOf(plain, 'AC', { at });

  test('are learned by hour, and the error is reported on drives that were held back', async () => {
    const { city, lines } = await cityWith({ drives: drives(120, (at) => (at === '08:25' ? 1.6 : 1.1)) });
    expect(ratio(city, '08:25')).toBeCloseTo(1.6, 1);
    expect(ratio(city, '20:25')).toBeCloseTo(1.1, 1);
    expect(lines.join()).toMatch(/did not see is \d\.\d%/);
    expect(openPack(writePack(city), 'The pack').header.traffic).toEqual(city.header.traffic);
  });

  const fitted = async (...rows) => {
    const text = ['from_lat,from_lon,to_lat,to_lon,at,seconds', ...rows.map((row) => `${ends},${row}`)].join('\n');
    const { city, problems } = await cityWith({ drives: text });
    expect(problems).toEqual([]);
    return city.header.traffic;
  };

  test.each([
    ['02/06/2025 08:25,1200', '13/06/2025 18:00,700'],
    ['6/2/25 8:25 AM,"1,200"', '"6/13/25, 6:00:00\u202fPM",700.0'],
    ['2.6.2025 08:25:00,1.200', '13.6.2025 18:00:00,700'],
    ['45810.35069,1200', '"45821,75",700'],
    ['2025/06/02 8:25,1200', '13 June 2025 18:00,700'],
    ['2025-06-02T07:25:00.000Z,1200', '2025-06-13 19:00:00 +0200,700'],
  ])('may be written %s and %s', async (...rows) => {
    expect(await fitted(...rows)).toEqual(await fitted('2025-06-02T08:25,1200', '2025-06-13T18:00,700'));
  });

  test('stop the build if no date shows whether the day comes first', async () => {
    await expect(fitted('02/06/2025 08:25,900', '03/03/2025 08:25,900')).rejects.toThrow(/line 2: .*its month first/);
  });

  test('are taken from all through a long table', async () => {
    const limit = vi.spyOn(LIMITS, 'drivesFitted', 'get').mockReturnValue(500);
    onTestFinished(() => limit.mockRestore());
    const row = (at, factor) => `${ends},2025-03-12T${at},${factor * secondsOf(plain, 'AC', { at })}`;
    const rows = [...Array(500).fill(row('08:25', 1)), ...Array(500).fill(row('20:25', 2))];
    const { city, lines } = await cityWith({
      drives: ['from_lat,from_lon,to_lat,to_lon,at,seconds', ...rows].join('\n'),
    });
    expect(lines.join()).toContain('500 drives spread over its 1,000');
    expect(ratio(city, '20:25')).toBeCloseTo(2, 1);
  });

  test('change less when they are few', async () => {
    const [one, many] = await Promise.all([1, 60].map((count) => cityWith({ drives: drives(count, () => 2) })));
    expect(ratio(one.city, '08:25')).toBeGreaterThan(1);
    expect(ratio(one.city, '08:25')).toBeLessThan(0.7 * ratio(many.city, '08:25'));
  });
});

test('a drive has a likely range, and allowing for a slow one takes its slow end', () => {
  const usual = driveOf(plain, 'AC', { at: '12:00', arriveBy: true });
  const safe = driveOf(plain, 'AC', { at: '12:00', arriveBy: true, allowForSlowDrive: true });
  expect(usual.likelySeconds[0]).toBeLessThan(usual.arrive - usual.depart);
  expect(safe.arrive - safe.depart).toBeCloseTo(usual.likelySeconds[1], -1);
  expect(safe.arrive).toBe(usual.arrive);
});

describe('a driver’s own drives', () => {
  const leg = driveOf(plain, 'AC');
  const followed = (slowness, stopSeconds = 0) => {
    let track = [];
    for (let share = 0; share <= 1; share += 0.005) {
      const seconds = share * slowness * secondsOf(plain, 'AC') + (share > 0.5 ? stopSeconds : 0);
      track = withMark(track, share * pathMetres(leg.path), leg.depart + seconds);
    }
    return timingsOf(leg, track);
  };
  const ratio = (timings) => secondsOf(plain, 'AC', { ownTraffic: ownTrafficOf(timings) }) / secondsOf(plain, 'AC');

  test('count for more as there are more of them, and say so', () => {
    const once = followed(1.5);
    expect(ratio(once)).toBeGreaterThan(1.15);
    expect(ratio(once)).toBeLessThan(1.4);
    expect(ratio(Array.from({ length: 20 }, () => once).flat())).toBeCloseTo(1.5, 1);
    expect(driveOf(plain, 'AC', { ownTraffic: ownTrafficOf(once) }).isFromOwnDrives).toBe(true);
    expect(leg.isFromOwnDrives).toBe(false);
  });

  test('leave out an errand on the way', () => {
    expect(ratio(followed(1, HOUR / 2))).toBeCloseTo(1, 2);
  });
});

describe('in the built-in city', async () => {
  const city = await builtInCity();
  const minutes = (from, to, at) => {
    const { depart, arrive, parkingSeconds } = journey(city, from, to, { form: 'car', at }).legs.find(
      ({ mode }) => mode === 'car',
    );
    return { driving: (arrive - depart - parkingSeconds) / 60, parking: parkingSeconds / 60 };
  };

  test('the peak runs in in the morning and out in the evening', () => {
    const tide = (at) =>
      minutes('Hucknall', 'Old Market Square', at).driving / minutes('Old Market Square', 'Hucknall', at).driving;
    expect(tide('08:00')).toBeGreaterThan(1.03 * tide('12:00'));
    expect(tide('17:00')).toBeLessThan(0.97 * tide('12:00'));
  });

  test('parking takes longer in the centre', () => {
    expect(minutes('Wollaton', 'Old Market Square', '12:00').parking).toBe(7);
    expect(minutes('Old Market Square', 'Wollaton', '12:00').parking).toBe(3);
  });

  test('Derby Road has its observed speed', () => {
    expect(
      meanMph(
        city,
        arcsOfRoad(city, 'A6200', () => true),
      ),
    ).toBeCloseTo(12.3, 0);
  });
});
