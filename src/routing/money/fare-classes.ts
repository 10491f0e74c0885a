/* The tickets of GTFS's first version of fares: by zone and route, with so many changes in so long. */
import { type City, derived } from '../../city/city.ts';
import type { FareClass, Fares } from '../../city/documents.ts';
import { t } from '../../language/message.ts';
import { bitsOf, type FareRide, type Ticket } from './tickets.ts';

interface Part {
  route: string;
  operator: string;
  zones: string[];
  depart: number;
}

const indexOf = derived(({ classes, zones }: Fares) => {
  const byEnds = new Map<string, Map<FareClass, FareClass['rules']>>();
  for (const fare of classes) {
    for (const rule of fare.rules.length > 0 ? fare.rules : ([['', '', '', '']] as FareClass['rules'])) {
      const key = `${rule[1]}\n${rule[2]}`;
      const rules = byEnds.get(key) ?? byEnds.set(key, new Map()).get(key)!;
      if (!rules.get(fare)?.push(rule)) rules.set(fare, [rule]);
    }
  }
  return { byEnds, zoneOf: new Map(zones) };
});

/** The cheapest fare that is good for all of some parts in a row. */
function fareFor(fares: Fares, parts: readonly Part[]): FareClass | undefined {
  const [origin, destination] = [parts[0].zones[0], parts.at(-1)!.zones.at(-1)!];
  const fitting = new Map<FareClass, FareClass['rules']>();
  for (const key of new Set([origin, ''].flatMap((from) => [destination, ''].map((to) => `${from}\n${to}`))))
    for (const [fare, rules] of indexOf(fares).byEnds.get(key) ?? [])
      fitting.set(fare, [...(fitting.get(fare) ?? []), ...rules]);

  const passed = new Set(parts.flatMap(({ zones }) => zones).filter(Boolean));
  const isGood = ([{ operator, transfers = Infinity, seconds = Infinity }, all]: [
    FareClass,
    FareClass['rules'],
  ]): boolean => {
    const rules = all.filter(([route]) => route === '' || parts.some((part) => part.route === route));
    const contained = new Set(rules.map((rule) => rule[3]).filter(Boolean));
    // Rules that name only zones to pass through do not open a fare to routes that its other rules leave out.
    const routed = all.some((rule) => rule[0] !== '')
      ? rules.filter((rule) => rule[0] !== '' || rule[3] === '')
      : rules;
    return (
      parts.length - 1 <= transfers &&
      parts.at(-1)!.depart - parts[0].depart <= seconds &&
      parts.every(
        (part) =>
          (operator === '' || operator === part.operator) &&
          routed.some(([route]) => route === '' || route === part.route),
      ) &&
      (contained.size === 0 || (contained.size === passed.size && [...passed].every((zone) => contained.has(zone))))
    );
  };
  return [...fitting]
    .filter(isGood)
    .map(([fare]) => fare)
    .toSorted((a, b) => a.amount - b.amount)[0];
}

/** `own` are the positions of the feed's own rides. A ride on another feed's line in between does not spoil a transfer. */
export function classTickets(
  { lines, stops }: City,
  fares: Fares,
  rides: readonly FareRide[],
  own: readonly number[],
): Ticket[] {
  const parts = own.map((i): Part => {
    const { line, depart } = rides[i];
    const zones = rides[i].stops.map((stop) => indexOf(fares).zoneOf.get(stops.id.at(stop)) ?? '');
    return { route: lines.id.at(line), operator: lines.operator.at(line), zones, depart };
  });
  return parts.flatMap((_, first) =>
    parts.slice(first).flatMap((_part, more): Ticket | [] => {
      const fare = fareFor(fares, parts.slice(first, first + more + 1));
      if (!fare) return [];
      const name =
        /^[\d\W]*$/.test(fare.name) || fare.name.length < 4 ? t('Fare {code}', { code: fare.name }) : fare.name;
      return { name, amount: fare.amount, currency: fare.currency, covers: bitsOf(own.slice(first, first + more + 1)) };
    }),
  );
}
