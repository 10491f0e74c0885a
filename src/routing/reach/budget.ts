import { InputError } from '../../input-error.ts';

/** Door to door, or grams of CO2e for one traveller. */
export type Budget = { minutes: number } | { grams: number };

/** Walking and waiting emit nothing, so without a limit on time a few grams would reach the end of every line. */
export const CARBON_RIDE_MINUTES = 90;
const MOST = { minutes: 240, grams: 50_000 };

export function checkBudget(budget: Budget): void {
  const [unit, amount] =
    'minutes' in budget ? (['minutes', budget.minutes] as const) : (['grams', budget.grams] as const);
  if (!(amount > 0 && amount <= MOST[unit])) {
    throw new InputError(`The budget must be more than 0 and at most ${MOST[unit]} ${unit}, not ${amount}.`);
  }
}
