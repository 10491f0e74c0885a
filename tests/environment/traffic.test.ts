import { describe, expect, test } from 'vitest';
import { HOUR } from '../../src/calendar/clock.ts';
import { signalSeconds } from '../../src/environment/junction-delay.ts';
import { Traffic } from '../../src/environment/traffic.ts';
import { builtInCity } from '../support/real-cities.ts';
import { averageKmh } from '../support/samples.ts';
import { time, town } from '../support/town.ts';

test.each([
  [0.5, 19.7],
  [0.8, 29],
  [0.95, 44.6],
  [1.1, 86.6],
])('signals at %d of capacity hold a car for %d seconds', (saturation, seconds) => {
  expect(signalSeconds(saturation)).toBeCloseTo(seconds, 1);
});

test('drives across the built-in Nottingham average 22-32 km/h at the peak, and are quicker at night', async () => {
  const city = await builtInCity();
  const peak = averageKmh(city, '08:00', 60);
  expect(peak).toBeGreaterThan(22);
  expect(peak).toBeLessThan(32);
  expect(averageKmh(city, '03:00', 60)).toBeGreaterThan(1.3 * peak);
});

describe('on a road to some signals', async () => {
  const city = await town(`
    at Home 0 0  Lights 2 0  Work 4 0
    road Home Lights Work
    signals Lights
    queue Lights: from=Work days=Wed hour=8 metres=900`);
  const [modelled, measured] = [0, 3];
  const queueAt = (arc, at) => new Traffic(city, time(at)).queueMetres(arc, time(at));

  test('the queue follows the hour and the weekday', () => {
    expect(queueAt(modelled, '08:30')).toBeGreaterThan(2 * queueAt(modelled, '03:30'));
    expect(queueAt(modelled, '08:30')).toBeGreaterThan(1.5 * queueAt(modelled, '2025-03-16T08:30'));
  });

  test('the rush hour keeps to the local clock, in summer and across a change', () => {
    expect(queueAt(modelled, '2025-07-02T07:30')).toBeCloseTo(queueAt(modelled, '07:30'));
    const monday = time('2025-03-31T07:30');
    expect(new Traffic(city, time('2025-03-29T12:00')).queueMetres(modelled, monday)).toBeCloseTo(
      queueAt(modelled, '2025-03-10T07:30'),
    );
  });

  test('a measured queue replaces the model for its own road, day and hour alone', () => {
    expect(queueAt(measured, '08:30')).toBeCloseTo(900);
    for (const at of ['10:30', '2025-03-13T08:30']) expect(queueAt(measured, at)).toBe(queueAt(modelled, at));
  });

  test('the time of entering a road is the exact inverse of the time of leaving it', () => {
    const traffic = new Traffic(city, time('08:00'));
    for (let at = time('06:00'); at < time('06:00') + 5 * HOUR; at += 97) {
      expect(traffic.entryTime(measured, traffic.exitTime(measured, at, 0.7, true), 0.7, true)).toBeCloseTo(at, 4);
    }
  });
});
