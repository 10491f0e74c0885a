/* What each of a plan's journeys costs there and back. */
import type { City } from '../city/city.ts';
import { Moves } from '../routing/day/moves.ts';
import { type WayBack, wayBackFrom, type WayOut } from '../routing/day/way-back.ts';
import { joinPurchases } from '../routing/money/cost.ts';
import { type Budget, budgetOf, roundTrip, WORKING_HOURS } from '../routing/money/round-trip.ts';
import { plannedQuery, type PlanRequest } from './plan.ts';

/** Where there is no way back, the way out is counted twice. */
export interface RoundBudget extends Budget {
  hasWayBack: boolean;
  /** After a working day. */
  back?: WayBack;
}

export function budgetsFor(city: City, request: PlanRequest, ways: WayOut[], daysAWeek: number): RoundBudget[] {
  const query = plannedQuery(city, { ...request, forms: undefined });
  const moves = new Moves(city, query);
  return ways.map((out) => {
    const backAfter = (hours: number): WayBack | undefined => wayBackFrom(moves, query, out, hours);
    const budget = budgetOf(
      city,
      (hours) => {
        const back = backAfter(hours);
        return back ? joinPurchases([out.purchase, back.purchase]) : roundTrip(out.purchase, hours);
      },
      query,
      daysAWeek,
    );
    return { ...budget, hasWayBack: backAfter(query.stayHours) !== undefined, back: backAfter(WORKING_HOURS) };
  });
}
