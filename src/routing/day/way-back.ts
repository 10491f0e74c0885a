/* The way back from one journey, by the same means, with any vehicle brought home. */
import { HOUR } from '../../calendar/clock.ts';
import { sum } from '../../city/lists.ts';
import type { Emissions } from '../../environment/emissions.ts';
import type { Seconds } from '../../quantities.ts';
import { vehicleOf } from '../advice/form.ts';
import type { Journey } from '../advice/journey.ts';
import type { FullQuery } from '../advice/query.ts';
import { billFor } from '../advice/searching/pricing.ts';
import type { Purchase } from '../money/cost.ts';
import { isAt, measureOf, type Move, type Moves, standAfter } from './moves.ts';

export type WayOut = Pick<Journey, 'form' | 'site' | 'arrive' | 'purchase'>;

export interface WayBack {
  purchase: Purchase;
  emissions: Emissions;
  seconds: Seconds;
}

export function wayBackFrom(moves: Moves, query: FullQuery, out: WayOut, stayHours: number): WayBack | undefined {
  const [{ from: home, to }, vehicle] = [query, vehicleOf(out)];
  const hop = { from: to, to: home, at: Math.round(out.arrive + stayHours * HOUR), arriveBy: false };
  const measure = ({ parts }: Move): number => sum(parts.map(({ option }) => measureOf(query.priority, option, query)));
  const isLike = (move: Move): boolean =>
    vehicle ? move.vehicle === vehicle && isAt(move.stands[vehicle]!, home) : move.parts[0].option.form === out.form;
  const best = moves
    .from(hop, vehicle ? { [vehicle]: standAfter(out, to) } : {}, home)
    .filter(isLike)
    .toSorted((a, b) => measure(a) - measure(b))
    .at(0);
  if (!best) return undefined;
  const [{ context, option }] = best.parts;
  const { purchase } = billFor(context, option.candidate);
  return {
    purchase: { ...purchase, drives: purchase.drives.map(({ grams, at }) => ({ grams, at })) },
    emissions: option.candidate.emissions,
    seconds: best.arrive - best.depart,
  };
}
