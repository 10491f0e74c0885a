/* What each search counts as cost under each priority. */
import { MINUTE } from '../../../calendar/clock.ts';
import type { Pollutant } from '../../../environment/emissions.ts';
import { defaultRideFactors, rideFactors } from '../../../environment/ride-emissions.ts';
import type { PatternIndex } from '../../../quantities.ts';
import { BY_METRES, BY_SECONDS, byGrams, type DriveCost, withTimeAt } from '../../street/drive-costs.ts';
import type { TransitCost } from '../../transit/transit-query.ts';
import type { Priority } from '../query.ts';
import type { Measure } from './candidate.ts';
import type { Context } from './context.ts';

/**
 * Even the search for the very least counts a change as this much distance, or as what this much of a bus ride emits.
 * Otherwise it would get off, walk to the next stop, and get on the bus behind.
 */
const CHANGE_WORTH_METRES = 500;

/** What a change must save, and what share of the time spent walking counts again. */
export const CHANGE_WORTH_SECONDS = 4 * MINUTE;
export const ON_FOOT_SHARE = 0.1;

/** In seconds that a person would gladly arrive later by, to be spared it. */
export const walkAndChangeCost = ({ walker }: Context): TransitCost => ({
  perRiddenMetre: () => 0,
  perWalkedMetre: ON_FOOT_SHARE / walker.metresPerSecond,
  perChange: CHANGE_WORTH_SECONDS,
});

/** Under the balanced priority, a minute is worth this much CO2e, and a pound this long. */
export const GRAMS_PER_SECOND = 100 / MINUTE;
export const SECONDS_PER_POUND = 3 * MINUTE;

/** About what the petrol for a gram of CO2e costs, in pounds, euros or dollars. */
const USUAL_PRICE_PER_GRAM = 0.0006;

const busGramsPerMetre = (pollutant: Pollutant): number => defaultRideFactors('bus', 20)[pollutant] / 1000;

/** What a slower journey must save for each second. Distance and each pollutant have the rate that is as much of a bus ride. */
export function earningRate({ query }: Pick<Context, 'query'>, measure: Measure): number {
  if (measure === 'cost') return (query.gramsPerMinute / MINUTE) * USUAL_PRICE_PER_GRAM;
  const busMetres = query.gramsPerMinute / MINUTE / busGramsPerMetre('co2e');
  return measure === 'distance' ? busMetres : busMetres * busGramsPerMetre(query.pollutant);
}

export function driveCost({ query }: Pick<Context, 'query'>, priority: Priority): DriveCost {
  if (priority === 'cost') return byGrams(query.vehicle, 'co2e', query.people);
  if (priority === 'time') return BY_SECONDS;
  if (priority === 'balanced') return withTimeAt(GRAMS_PER_SECOND, byGrams(query.vehicle, 'co2e', query.people));
  return priority === 'distance' ? BY_METRES : byGrams(query.vehicle, query.pollutant, query.people);
}

/** With a `rate`, walking and changing must earn their time at it. */
export function transitCost({ city, query: { pollutant }, walker }: Context, measure: Measure, rate = 0): TransitCost {
  const [perWalkedMetre, perChange] = [rate / walker.metresPerSecond, rate * CHANGE_WORTH_SECONDS];
  if (measure === 'distance')
    return {
      perRiddenMetre: () => 1,
      perWalkedMetre: 1 + perWalkedMetre,
      perChange: Math.max(perChange, CHANGE_WORTH_METRES),
    };
  const factors = rideFactors(city);
  return {
    perRiddenMetre: (pattern) => factors[pattern][pollutant] / 1000,
    perWalkedMetre,
    perChange: Math.max(perChange, busGramsPerMetre(pollutant) * CHANGE_WORTH_METRES),
  };
}

/** The balanced priority's cost, in grams of CO2e, but for the time itself, which the search keeps beside it. */
export function balancedCost(context: Context, poundsToBoard: (pattern: PatternIndex) => number): TransitCost {
  const [factors, bother] = [rideFactors(context.city), walkAndChangeCost(context)];
  return {
    perRiddenMetre: (pattern) => factors[pattern].co2e / 1000,
    perWalkedMetre: GRAMS_PER_SECOND * bother.perWalkedMetre,
    perChange: GRAMS_PER_SECOND * bother.perChange,
    perBoarding: (pattern) => GRAMS_PER_SECOND * SECONDS_PER_POUND * poundsToBoard(pattern),
  };
}

/** A change outweighs anything, so the cleanest ride without one is found whenever there is one. */
export const directCost = (context: Context): TransitCost => ({ ...balancedCost(context, () => 0), perChange: 1e7 });
