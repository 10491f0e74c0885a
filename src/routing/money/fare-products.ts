/* The tickets of GTFS's second version of fares: a product for each leg, and rules for the changes between. */
import { type Instant, wallClock, weekdayOf } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import type { Fares, FareTransfer, LegRule, Medium, Product } from '../../city/documents.ts';
import { sum } from '../../city/lists.ts';
import { listText } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import type { StopIndex } from '../../quantities.ts';
import { bitsOf, cheapestTickets, type FareRide, type Ticket } from './tickets.ts';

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

/** One ride, or several that the feed prices as one. */
interface FareLeg extends FareRide {
  /** Undefined unless all of it is on the same one. */
  network?: string;
  covers: number;
}

/** Turning straight back is the start of another journey. */
function isJoined({ stops }: City, { joins = [] }: Fares, [from, to]: FareLeg[]): boolean {
  const [left, entered] = [from.stops.at(-1)!, to.stops[0]];
  const stationOf = (stop: StopIndex): string => stops.stationId.at(stop) || stops.id.at(stop);
  const isAt = (id: string, stop: StopIndex): boolean => ['', stops.id.at(stop), stationOf(stop)].includes(id);
  return (
    !(from.line === to.line && stationOf(from.stops.at(-2)!) === stationOf(to.stops[1])) &&
    joins.some(
      ({ fromNetwork, toNetwork, fromStop, toStop }) =>
        ['', from.network].includes(fromNetwork) &&
        ['', to.network].includes(toNetwork) &&
        (fromStop || toStop ? isAt(fromStop, left) && isAt(toStop, entered) : stationOf(left) === stationOf(entered)),
    )
  );
}

function legsOf(city: City, fares: Fares, rides: readonly FareRide[], own: readonly number[]): FareLeg[] {
  const { networkOf } = indexOf(fares);
  const singly = own.map((i): FareLeg => ({
    ...rides[i],
    network: networkOf.get(city.lines.id.at(rides[i].line)),
    covers: bitsOf([i]),
  }));
  const legs: FareLeg[] = [];
  singly.forEach((leg, i) => {
    if (own[i - 1] !== own[i] - 1 || !isJoined(city, fares, [singly[i - 1], leg])) return void legs.push(leg);
    const before = legs.pop()!;
    legs.push({
      ...before,
      stops: [...before.stops, ...leg.stops],
      arrive: leg.arrive,
      network: before.network === leg.network ? leg.network : undefined,
      covers: before.covers | leg.covers,
    });
  });
  return legs;
}

/** With priorities a blank matches anything. Without, it matches only what no rule names. */
function rulesFor(
  { lines, stops, header }: City,
  fares: Fares,
  { line, network, stops: calls, depart, arrive }: FareLeg,
): LegRule[] {
  const { areasOf, named } = indexOf(fares);
  const areasAt = (stop: StopIndex): string[] => areasOf.get(stops.id.at(stop)) ?? [];
  const own = [network ? [network] : [], areasAt(calls[0]), areasAt(calls.at(-1)!)];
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

/** The rules as they are for someone who pays by one medium. */
function paidBy<Rule extends { product?: Product }>(medium: Medium | undefined, rules: readonly Rule[]): Rule[] {
  return rules.flatMap((rule) => {
    if (!medium || !rule.product?.byMedium) return rule;
    const amounts = new Map(rule.product.byMedium);
    const amount = amounts.get(medium.id) ?? amounts.get('');
    return amount === undefined ? [] : { ...rule, product: { ...rule.product, amount } };
  });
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
  transfers: readonly FareTransfer[],
  chain: Chain,
  previous: FareRide,
  ride: FareRide,
  { group, product }: LegRule,
): Chain[] {
  const { groupsNamed } = indexOf(fares);
  const fits = (rule: FareTransfer, end: 'from' | 'to', own: string): boolean =>
    rule[end] === '' ? own === '' || !groupsNamed[end].has(own) : rule[end] === own;
  const between = transfers.filter((rule) => fits(rule, 'from', chain.group) && fits(rule, 'to', group));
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

/** `fitting` has the rules for each leg. */
function ticketsBy(medium: Medium | undefined, fares: Fares, legs: readonly FareLeg[], fitting: LegRule[][]): Ticket[] {
  const [options, transfers] = [fitting.map((rules) => paidBy(medium, rules)), paidBy(medium, fares.transfers)];
  return legs.flatMap((start, first) => {
    const tickets: Ticket[] = [];
    let chains = options[first].map(({ group, product }): Chain => ({
      amount: product!.amount,
      products: [product!],
      group,
      repeats: 0,
      since: start,
    }));
    for (let last = first; chains.length > 0; last++) {
      const [{ amount, products }] = chains.toSorted((a, b) => a.amount - b.amount);
      const name = [...new Set(products.map((each) => each.name))].join(', with ');
      tickets.push({
        name,
        amount: Math.max(0, amount),
        currency: products[0].currency,
        covers: sum(legs.slice(first, last + 1).map(({ covers }) => covers)),
      });
      const next = chains.flatMap((chain) =>
        (options[last + 1] ?? []).flatMap((rule) =>
          extended(fares, transfers, chain, legs[last], legs[last + 1], rule),
        ),
      );
      // Only the cheapest way of being in each state can lead anywhere.
      const states = next
        .toSorted((a, b) => b.amount - a.amount)
        .map((chain) => [`${chain.group} ${transfers.indexOf(chain.last!)} ${chain.repeats}`, chain] as const);
      chains = [...new Map(states).values()];
    }
    return tickets;
  });
}

/** The least that some rides cost with these tickets; Infinity if they do not cover them all. */
function leastFor(rides: number, tickets: readonly Ticket[]): number {
  const chosen = cheapestTickets(tickets.filter(({ covers }) => !(covers & ~rides)));
  const isCovered = chosen.reduce((bits, { covers }) => bits | covers, 0) === rides;
  return isCovered ? sum(chosen.map(({ amount }) => amount)) : Infinity;
}

/** `own` are the positions of the feed's own rides. A ticket names its medium if cash, or another, would cost more. */
export function productTickets(city: City, fares: Fares, rides: readonly FareRide[], own: readonly number[]): Ticket[] {
  const legs = legsOf(city, fares, rides, own);
  const fitting = legs.map((leg) => rulesFor(city, fares, leg));
  if (!fares.media?.length) return ticketsBy(undefined, fares, legs, fitting);
  const offers = fares.media.map((medium) => ({ ...medium, tickets: ticketsBy(medium, fares, legs, fitting) }));
  const dearestFirst = offers.flatMap(({ tickets }) => tickets).toSorted((a, b) => b.amount - a.amount);
  return [...new Map(dearestFirst.map((ticket) => [ticket.covers, ticket])).values()].map((ticket) => {
    const extras = offers.map(({ tickets }) => leastFor(ticket.covers, tickets) - ticket.amount);
    const best = offers.filter((_, i) => extras[i] < 1e-9);
    const isAnyDearer = offers.some(({ isCash }, i) => extras[i] >= 1e-9 && (isCash || extras[i] < Infinity));
    if (!isAnyDearer || best.some(({ isCash }) => isCash)) return ticket;
    const payment = listText([...new Set(best.map(({ name }) => name))], 'disjunction');
    return { ...ticket, name: t('{ticket}, by {payment}', { ticket: ticket.name, payment }) };
  });
}
