/* What a journey may be called the best of, without the figures beside it saying otherwise. */
import { MINUTE } from '../../../calendar/clock.ts';
import type { Journey, Travel } from '../journey.ts';
import type { FullQuery, NamedPriority } from '../query.ts';

export type Figures = Travel & Pick<Journey, 'cost' | 'withinAllowance'>;
type Asked = Pick<FullQuery, 'arriveBy' | 'pollutant'>;

/** It has least of all of them, those over the allowance too. A price that is not known may be less than any but nothing. */
export function hasLeast(priority: NamedPriority, own: Figures, all: readonly Figures[], asked: Asked): boolean {
  const amountOf = ({ depart, arrive, metres, emissions, cost }: Figures): number =>
    ({
      time: asked.arriveBy ? -depart : arrive,
      distance: metres,
      pollution: emissions[asked.pollutant],
      cost: cost.amount ?? 0,
    })[priority];
  if (!own.withinAllowance || (priority === 'cost' && !own.cost.complete)) return false;
  return all.every((other) => amountOf(own) <= amountOf(other) + 1e-9);
}

const minutesOf = ({ depart, arrive }: Travel): number => Math.floor(arrive / MINUTE) - Math.floor(depart / MINUTE);

/** The first to arrive is not called fastest beside one that leaves later and takes fewer minutes. */
export const earnsBadge: typeof hasLeast = (priority, own, all, asked) =>
  hasLeast(priority, own, all, asked) &&
  (priority !== 'time' || all.every((other) => minutesOf(own) <= minutesOf(other)));
