/* What each search counts as cost under each priority. */
import { defaultRideFactors, rideFactors } from '../../environment/ride-emissions.ts';
import { BY_METRES, BY_SECONDS, byGrams, type DriveCost } from '../street/drive-costs.ts';
import type { TransitCost } from '../transit/transit-query.ts';
import type { Measure } from './candidate.ts';
import type { Context } from './context.ts';
import type { Priority } from './query.ts';

/**
 * A change is only searched for if it saves this much distance, or what this much of a bus ride emits.
 * Otherwise the greenest advice would be to get off, walk to the next stop, and get on the bus behind.
 */
export const CHANGE_WORTH_METRES = 500;

/** Decides between journeys that are equally fast: less walking and fewer changes. */
export const BY_BOTHER: TransitCost = { perRiddenMetre: () => 0, perWalkedMetre: 1, perChange: CHANGE_WORTH_METRES };

export function driveCost({ query }: Pick<Context, 'query'>, priority: Priority): DriveCost {
  if (priority === 'time') return BY_SECONDS;
  return priority === 'distance' ? BY_METRES : byGrams(query.vehicle, query.pollutant, query.people);
}

export function transitCost({ city, query: { pollutant } }: Context, measure: Measure): TransitCost {
  if (measure === 'distance') return { perRiddenMetre: () => 1, perWalkedMetre: 1, perChange: CHANGE_WORTH_METRES };
  const factors = rideFactors(city);
  return {
    perRiddenMetre: (pattern) => factors[pattern][pollutant] / 1000,
    perWalkedMetre: 0,
    perChange: (defaultRideFactors('bus', 20)[pollutant] * CHANGE_WORTH_METRES) / 1000,
  };
}
