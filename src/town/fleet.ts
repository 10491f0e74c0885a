/* What a town's buses and trams emit and cost in an hour. They are counted by vehicle, so an empty one is not free. */
import { type Day, HOUR } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import { sum } from '../city/lists.ts';
import { rowsOf } from '../city/table.ts';
import { metresAlong, RIDE_MODES, type RideMode, runsOn } from '../city/timetable.ts';
import { type Emissions, emissionsOf } from '../environment/emissions.ts';
import { BUS_PASSENGERS, rideFactors } from '../environment/ride-emissions.ts';

/** Assumptions. A line's factors are for one of the passengers that its vehicle usually has aboard. Coins are made up. */
const VEHICLES: Record<RideMode, { passengers: number; coinsPerKm: number }> = {
  bus: { passengers: BUS_PASSENGERS, coinsPerKm: 1 },
  tram: { passengers: 40, coinsPerKm: 2 },
  metro: { passengers: 100, coinsPerKm: 4 },
  rail: { passengers: 100, coinsPerKm: 4 },
  ferry: { passengers: 100, coinsPerKm: 4 },
};

/** Of the runs that set off in the hour from `seconds` into a day. */
export function fleetOf(city: City, day: Day, seconds: number): { emissions: Emissions; coins: number } {
  const { trips, patterns, lines } = city;
  const driven = rowsOf(trips)
    .filter((trip) => runsOn(city, trips.service[trip], day))
    .map((trip) => {
      const starts = rowsOf({ count: trips.runs[trip] }).map(
        (run) => trips.startSeconds[trip] + run * trips.headwaySeconds[trip],
      );
      const pattern = trips.pattern[trip];
      return {
        ...VEHICLES[RIDE_MODES[lines.mode[patterns.line[pattern]]]],
        factors: rideFactors(city)[pattern],
        km:
          (starts.filter((start) => start >= seconds && start < seconds + HOUR).length *
            metresAlong(city, pattern).at(-1)!) /
          1000,
      };
    });
  return {
    emissions: emissionsOf((pollutant) =>
      sum(driven.map(({ km, passengers, factors }) => km * passengers * factors[pollutant])),
    ),
    coins: sum(driven.map(({ km, coinsPerKm }) => km * coinsPerKm)),
  };
}
