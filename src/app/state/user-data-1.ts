/* Version 1 of the user's data, brought up to version 2. */
import * as v from 'valibot';
import { VEHICLE_IDS, VEHICLES } from '../../environment/vehicles.ts';

const Version1 = v.looseObject({
  preferences: v.optional(
    v.looseObject({
      maxWalkMinutes: v.optional(v.number()),
      vehicle: v.optional(v.picklist(VEHICLE_IDS), 'petrol'),
      fuelPrice: v.optional(v.number()),
      parkingPrice: v.optional(v.number()),
    }),
    {},
  ),
  display: v.optional(v.string()),
  priority: v.optional(v.string()),
  city: v.optional(v.string()),
  parked: v.optional(v.unknown()),
});

const unless = <Value>(usual: Value, value: Value | undefined): Value | undefined =>
  value === usual ? undefined : value;

/** It wrote its defaults down as if they had been chosen, so they give way to today's. A price of 0 was one of them. */
export function fromVersion1(data: unknown): object {
  const { preferences, display, priority, parked, ...rest } = v.parse(Version1, data);
  const { fuelPrice, parkingPrice, ...others } = preferences;
  const prices = [
    { of: VEHICLES[others.vehicle].fuel, amount: fuelPrice, city: rest.city },
    { of: 'parking', amount: parkingPrice, city: rest.city },
  ];
  return {
    ...rest,
    version: 2,
    preferences: { ...others, maxWalkMinutes: unless(20, others.maxWalkMinutes) },
    prices: prices.filter(({ amount }) => amount),
    parked: parked ? [parked] : [],
    display: unless('colour', display),
    priority: unless('time', priority),
  };
}
