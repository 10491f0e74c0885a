import type { City } from '../../../city/city.ts';
import type { Emissions } from '../../../environment/emissions.ts';
import { VEHICLE_IDS, type VehicleId } from '../../../environment/vehicles.ts';
import { searchDoorDrives } from '../forms/driving.ts';
import { carLegs } from '../legs/car-legs.ts';
import type { FullQuery } from '../query.ts';
import { candidateOf } from './candidate.ts';
import { contextFor } from './context.ts';

/** What each vehicle would emit for one traveller on the fastest drive. Empty if there is no drive. */
export function compareVehicles(city: City, query: FullQuery): [VehicleId, Emissions][] {
  const context = contextFor(city, query);
  const { from, to, near, far, start, direction } = context;
  if (!from.kerb() || !to.kerb()) return [];
  return searchDoorDrives(context, 'time', [{ end: near, time: start, cost: 0 }], [far]).flatMap(({ stretches }) =>
    VEHICLE_IDS.map((vehicle): [VehicleId, Emissions] => {
      const legs = carLegs({ ...context, query: { ...query, vehicle } }, [from, to], stretches, direction, query.at);
      return [vehicle, candidateOf('car', legs).emissions];
    }),
  );
}
