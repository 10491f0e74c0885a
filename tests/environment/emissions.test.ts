import { expect, test } from 'vitest';
import { RIDE_MODES } from '../../src/city/timetable.ts';
import { FUEL, NOX, SOOT, WEAR } from '../../src/environment/curves.ts';
import { defaultRideFactors, rideFactors } from '../../src/environment/ride-emissions.ts';
import { drivingGrams, VEHICLES } from '../../src/environment/vehicles.ts';
import { town } from '../support/town.ts';

test.each([
  ['petrol fuel', FUEL.petrol, [0.13103, 0.08481, 0.0685, 0.06362]],
  ['diesel fuel', FUEL.diesel, [0.11116, 0.06993, 0.05859, 0.05982]],
  ['petrol NOx', NOX.petrol, [0.06022, 0.04185, 0.03046, 0.01443]],
  ['Euro 5 diesel NOx', NOX.dieselEuro5, [0.9939, 0.6737, 0.5368, 0.5422]],
  ['Euro 6 diesel NOx', NOX.dieselEuro6, [0.3038, 0.2059, 0.1641, 0.1657]],
  ['bus NOx', (kmh) => NOX.bus(Math.min(kmh, 85)), [1.015, 0.3825, 0.2033, 0.07234]],
  ['petrol soot', SOOT.petrol, [0.002239, 0.001849, 0.001585, 0.001513]],
  ['Euro 5 diesel soot', SOOT.dieselEuro5, [0.005051, 0.002796, 0.002121, 0.001516]],
  ['Euro 6 diesel soot', SOOT.dieselEuro6, [0.004033, 0.002038, 0.001457, 0.0009625]],
  ['bus soot', (kmh) => SOOT.bus(Math.min(kmh, 85)), [0.0109, 0.004932, 0.003327, 0.003074]],
  ['car wear', WEAR.car, [0.0195, 0.0195, 0.0176, 0.0091]],
  ['electric car wear', WEAR.electricCar, [0.0133, 0.0133, 0.0125, 0.0092]],
  ['bus wear', WEAR.bus, [0.055, 0.055, 0.0506, 0.0314]],
])('the curve for %s meets its check values at 10, 30, 50 and 100 km/h', (_, curve, values) => {
  [10, 30, 50, 100].forEach((kmh, i) =>
    expect(curve(kmh)).toBeCloseTo(values[i], String(values[i]).split('.')[1].length),
  );
});

test.each([
  ['petrol', 207.51],
  ['diesel', 214.11],
  ['hybrid', 162.76],
  ['plug-in-hybrid', 128.52],
  ['electric', 40],
  ['motorbike', 143.23],
])('a kilometre by %s at 50 km/h emits the published %d g of CO2e', (vehicle, grams) => {
  expect(drivingGrams(VEHICLES[vehicle].gramsPerKm.co2e, 1000, 72, 0)).toBeCloseTo(grams);
});

test('every further minute in a queue burns more fuel, at about the rate of an idling engine', () => {
  const litres = (minutes) => drivingGrams(FUEL.petrol, 200, 15, 60 * minutes);
  for (let minutes = 0; minutes < 30; minutes++) {
    const litresPerHour = 60 * (litres(minutes + 1) - litres(minutes));
    expect(litresPerHour).toBeGreaterThan(0.6);
    expect(litresPerHour).toBeLessThan(1.2);
  }
});

test('every kind of ride has its published CO2e, and some PM2.5 even with no exhaust', () => {
  const factors = RIDE_MODES.map((mode) => defaultRideFactors(mode, 20));
  expect(factors.map(({ co2e }) => co2e)).toEqual([157.26, 28.7, 22.77, 39.89, 22.95]);
  expect(factors.map(({ nox }) => nox > 0)).toEqual([true, false, false, true, true]);
  expect(factors.every(({ pm25 }) => pm25 > 0)).toBe(true);
});

test("a line's own factor is used even if it is zero, and one left blank gets the default", async () => {
  const city = await town(`
    at A 0 0  B 5 0
    bus 1:  A 08:00  B 08:15
    factors 1: co2e=0`);
  expect(rideFactors(city)).toMatchObject([{ co2e: 0, nox: expect.closeTo(defaultRideFactors('bus', 20).nox, 4) }]);
});
