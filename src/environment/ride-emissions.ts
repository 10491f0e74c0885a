import { type City, derived } from '../city/city.ts';
import { rowsOf } from '../city/table.ts';
import { metresAlong, RIDE_MODES, type RideMode, tripsOfPattern } from '../city/timetable.ts';
import type { PatternIndex } from '../quantities.ts';
import { NOX, SOOT, WEAR } from './curves.ts';
import { type Emissions, emissionsOf } from './emissions.ts';

/** An assumption: the exhaust and wear curves are for a whole bus. */
export const BUS_PASSENGERS = 10;

/** Grams per passenger-kilometre, in use plus well-to-tank: DESNZ conversion factors, 2026. */
const CO2E: Record<RideMode, number> = { bus: 157.26, tram: 28.7, metro: 22.77, rail: 39.89, ferry: 22.95 };

/**
 * Grams per passenger-kilometre on a line that has no factors of its own. Trams and metros have no
 * exhaust. For what else is unknown the bus stands in, scaled by CO2e as a measure of energy used.
 */
export function defaultRideFactors(mode: RideMode, averageKmh: number): Emissions {
  const kmh = Math.min(85, Math.max(10, averageKmh));
  const share = CO2E[mode] / CO2E.bus / BUS_PASSENGERS;
  const exhaust = mode === 'tram' || mode === 'metro' ? 0 : 1;
  return {
    co2e: CO2E[mode],
    nox: share * exhaust * NOX.bus(kmh),
    pm25: share * (exhaust * SOOT.bus(kmh) + WEAR.bus(kmh)),
  };
}

function patternKmh(city: City, pattern: PatternIndex): number {
  const trips = tripsOfPattern(city).at(pattern);
  const { starts, values } = city.timings.arrivals;
  const seconds = trips.reduce((sum, trip) => sum + values[starts[city.trips.timing[trip] + 1] - 1], 0);
  return (3.6 * metresAlong(city, pattern).at(-1)! * trips.length) / Math.max(1, seconds);
}

/** Grams per passenger-kilometre on each pattern. All its trips share them, so an earlier trip is never dirtier. */
export const rideFactors = derived((city: City): Emissions[] =>
  rowsOf(city.patterns).map((pattern) => {
    const line = city.patterns.line[pattern];
    const defaults = defaultRideFactors(RIDE_MODES[city.lines.mode[line]], patternKmh(city, pattern));
    return emissionsOf((pollutant) =>
      city.lines[pollutant][line] < 0 ? defaults[pollutant] : city.lines[pollutant][line],
    );
  }),
);
