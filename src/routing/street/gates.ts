/*
 * Walks and cycle rides past ways that have hours. When they are made is seldom known until a ride has been chosen, so
 * a search gives options: the best path with everything open, the best without each closure that lies on it, and so on.
 */
import { derived } from '../../city/city.ts';
import { arcStart, type Streets } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { ArcIndex } from '../../quantities.ts';
import { closuresOf, type Gate } from './closures.ts';
import type { StreetProfile } from './path-search.ts';
import type { Stretch } from './stretch.ts';

/** After so many tries, the last option avoids every closure. */
const MOST_OPTIONS = 6;

/** Closures with the same hours shut together, so are avoided together. These are their hours' numbers. */
export type Avoided = readonly number[];

const everyHours = derived(({ closures }: Streets) => [
  ...new Set(rowsOf(closures).map((row) => closures.hours.ids[row])),
]);

/** The same traveller, with some closures in force. */
export function profileWith(
  streets: Streets,
  profile: StreetProfile,
  isInForce: (closure: number) => boolean,
): StreetProfile {
  const { closures, sections } = streets;
  if (closures.count === 0) return profile;
  const { atJunction, onArc, isNear } = closuresOf(streets);
  const shutTo = (rows: number[] = []): number =>
    rows.reduce((who, row) => who | (isInForce(row) ? closures.who[row] : 0), 0);
  const shutOn = (arc: ArcIndex): number => isNear[arcStart(sections, arc)] && shutTo(onArc.get(arc));
  return {
    ...profile,
    shutTo: shutOn,
    effort: (_, arc, also = 0) => profile.effort(streets, arc, also | shutOn(arc)),
    isShut: (junction) => isNear[junction] !== 0 && (shutTo(atJunction.get(junction)) & profile.barriers) !== 0,
  };
}

export const profileAvoiding = (streets: Streets, profile: StreetProfile, avoided: Avoided): StreetProfile =>
  avoided.length === 0
    ? profile
    : profileWith(streets, profile, (closure) => avoided.includes(streets.closures.hours.ids[closure]));

/** The closures that would hinder a traveller on a path. Metres are by effort, so that they stand for time. */
export function gatesAlong(
  streets: Streets,
  profile: StreetProfile,
  stretches: readonly Stretch[],
  metresBefore: number,
): Gate[] {
  const { closures, sections } = streets;
  if (closures.count === 0) return [];
  const { atJunction, onArc } = closuresOf(streets);
  const gates: Gate[] = [];
  let metres = metresBefore;
  stretches.forEach(({ arc, fromMetres, toMetres }, i) => {
    for (const closure of (i > 0 && atJunction.get(arcStart(sections, arc))) || [])
      if (closures.who[closure] & profile.barriers) gates.push({ closure, metres });
    if (toMetres === fromMetres) return;
    const [effort, entered] = [profile.effort(streets, arc), metres];
    metres += (toMetres - fromMetres) * effort;
    for (const closure of onArc.get(arc) ?? []) {
      if (profile.effort(streets, arc, closures.who[closure]) > effort)
        gates.push({ closure, metres: entered }, { closure, metres });
    }
  });
  return gates;
}

/** The first is the best with everything open. */
export function optionsOf<Option extends { gates: readonly Gate[] }>(
  streets: Streets,
  find: (avoided: Avoided) => Option | undefined,
): Option[] {
  const first = find([]);
  if (!first?.gates.length) return first ? [first] : [];
  const options = new Map([[JSON.stringify(first.gates), first]]);
  const tries = new Map<string, Avoided>([['', []]]);
  const add = (option: Option | undefined): void => {
    if (option && !options.has(JSON.stringify(option.gates))) options.set(JSON.stringify(option.gates), option);
  };
  let left = MOST_OPTIONS;
  for (const avoided of tries.values()) {
    const option = avoided.length === 0 ? first : find(left-- > 0 ? avoided : everyHours(streets));
    add(option);
    if (left < 0) break;
    for (const { closure } of option?.gates ?? []) {
      const more = [...avoided, streets.closures.hours.ids[closure]].toSorted((a, b) => a - b);
      tries.set(String(more), more);
    }
  }
  return [...options.values()];
}
