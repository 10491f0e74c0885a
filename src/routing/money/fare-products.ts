/* The tickets of GTFS's second version of fares: a product for each leg, and rules for the changes between. */
import { type City, derived } from '../../city/city.ts';
import { sum } from '../../city/lists.ts';
import { type Instant, wallClock, weekdayOf } from '../../city/clock.ts';
import type { Fares, FareTransfer, LegRule, Product } from '../../city/documents.ts';
import type { StopIndex } from '../../city/quantities.ts';
import { bitsOf, type FareRide, type Ticket } from './tickets.ts';

const PLACES = ['network', 'fromArea', 'toArea'] as const;

const indexOf = derived(({ legRules, transfers, areas, networks }: Fares) => {
  const areasOf = new Map<string, string[]>();
  for (const [stop, area] of areas) if (!areasOf.get(stop)?.push(area)) areasOf.set(stop, [area]);
  return {
    areasOf,
    networkOf: new Map(networks),
    named: PLACES.map((key) => new Set(legRules.map((rule) => rule[key]))),
    groupsNamed: { from: new Set(transfers.map(({ from }) => from)), to: new Set(transfers.map(({ to }) => to)) },
  };
});

function isWithin({ timeframes }: Fares, group: string, timeZone: string, at: Instant): boolean {
  if (group === '') return true;
  const { day, seconds } = wallClock(timeZone, at);
  return timeframes.some(({ group: own, start, end, days: { weekdays, firstDay, lastDay, added, removed } }) => {
    const isRegular = day >= firstDay && day <= lastDay && (weekdays & (1 << weekdayOf(day))) !== 0;
    return (
      own === group &&
      (added.includes(day) || (isRegular && !removed.includes(day))) &&
      seconds >= start &&
      seconds < end
    );
  });
}

/** With priorities a blank matches anything. Without, it matches only what no rule names. */
function rulesFor(
  { lines, stops, header }: City,
  fares: Fares,
  { line, stops: calls, depart, arrive }: FareRide,
): LegRule[] {
  const { areasOf, networkOf, named } = indexOf(fares);
  const areasAt = (stop: StopIndex): string[] => areasOf.get(stops.id.at(stop)) ?? [];
  const own = [[networkOf.get(lines.id.at(line)) ?? []].flat(), areasAt(calls[0]), areasAt(calls.at(-1)!)];
  const { timeZone } = header.feeds[lines.feed[line]];
  const fits = (rule: LegRule): boolean =>
    PLACES.every((key, i) =>
      rule[key] === ''
        ? rule.priority !== undefined || !own[i].some((id) => named[i].has(id))
        : own[i].includes(rule[key]),
    ) &&
    isWithin(fares, rule.fromTimes, timeZone, depart) &&
    isWithin(fares, rule.toTimes, timeZone, arrive);
  const fitting = fares.legRules.filter((rule) => rule.product && fits(rule));
  const top = Math.max(...fitting.map(({ priority = 0 }) => priority));
  return fitting.filter(({ priority = 0 }) => priority === top);
}

/** Some legs in a row, joined by transfer rules. */
interface Chain {
  amount: number;
  products: Product[];
  group: string;
  last?: FareTransfer;
  /** How many changes in a row have been by that rule, and the ride before the first of them. */
  repeats: number;
  since: FareRide;
}

function extended(
  fares: Fares,
  chain: Chain,
  previous: FareRide,
  ride: FareRide,
  { group, product }: LegRule,
): Chain[] {
  const { groupsNamed } = indexOf(fares);
  const fits = (rule: FareTransfer, end: 'from' | 'to', own: string): boolean =>
    rule[end] === '' ? own === '' || !groupsNamed[end].has(own) : rule[end] === own;
  const between = fares.transfers.filter((rule) => fits(rule, 'from', chain.group) && fits(rule, 'to', group));
  const isAgain = chain.last !== undefined && between.includes(chain.last);
  const [repeats, since] = isAgain ? [chain.repeats + 1, chain.since] : [1, previous];
  // Of rules that differ in their count, the one with the least that is enough holds.
  const count = Math.min(...between.map((rule) => rule.count ?? Infinity).filter((each) => each >= repeats));
  return between.flatMap((rule): Chain | [] => {
    const seconds =
      (rule.limitType === 0 || rule.limitType === 3 ? ride.arrive : ride.depart) -
      (rule.limitType < 2 ? since.depart : since.arrive);
    const bought = [...(rule.product ? [rule.product] : []), ...(rule.type === 1 ? [product!] : [])];
    if (
      (rule.count ?? Infinity) !== count ||
      seconds > (rule.seconds ?? Infinity) ||
      bought.some(({ currency }) => currency !== chain.products[0].currency)
    )
      return [];
    const replaces = rule.type === 2 && chain.last === undefined;
    const amount = (replaces ? 0 : chain.amount) + sum(bought.map((each) => each.amount));
    return {
      amount,
      products: replaces && bought.length > 0 ? bought : [...chain.products, ...bought],
      group,
      last: rule,
      repeats,
      since,
    };
  });
}

/** `own` are the positions of the feed's own rides. */
export function productTickets(city: City, fares: Fares, rides: readonly FareRide[], own: readonly number[]): Ticket[] {
  const options = own.map((i) => rulesFor(city, fares, rides[i]));
  return own.flatMap((start, first) => {
    const tickets: Ticket[] = [];
    let chains = options[first].map(({ group, product }): Chain => ({
      amount: product!.amount,
      products: [product!],
      group,
      repeats: 0,
      since: rides[start],
    }));
    for (let last = first; chains.length > 0; last++) {
      const [{ amount, products }] = chains.toSorted((a, b) => a.amount - b.amount);
      const name = [...new Set(products.map((each) => each.name))].join(', with ');
      tickets.push({
        name,
        amount: Math.max(0, amount),
        currency: products[0].currency,
        covers: bitsOf(own.slice(first, last + 1)),
      });
      const next = chains.flatMap((chain) =>
        (options[last + 1] ?? []).flatMap((rule) =>
          extended(fares, chain, rides[own[last]], rides[own[last + 1]], rule),
        ),
      );
      // Only the cheapest way of being in each state can lead anywhere.
      const states = next
        .toSorted((a, b) => b.amount - a.amount)
        .map((chain) => [`${chain.group} ${fares.transfers.indexOf(chain.last!)} ${chain.repeats}`, chain] as const);
      chains = [...new Map(states).values()];
    }
    return tickets;
  });
}
