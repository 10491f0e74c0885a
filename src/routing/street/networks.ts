/* The parts of the streets that have a hierarchy, and the hints that spare a device from ranking their junctions. */
import { type City, type Derived, derivedAsWritten, type RowOf } from '../../city/city.ts';
import { ANY_CAR, Barrier, Flag, type Streets } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { SectionIndex } from '../../quantities.ts';
import { eliminationRanks } from './elimination-order.ts';
import { buildHierarchy, type Hierarchy } from './hierarchy.ts';

type HintedStreets = Streets & Partial<Pick<City, 'hints'>>;

interface Network {
  /** Ranks depend on which sections are included and on nothing else; a new rule for that needs a new name. */
  hint: string;
  includes(streets: Streets, section: SectionIndex): boolean;
}

/** What a drive may use in its middle. */
const THROUGH_ROADS: Network = {
  hint: 'ranks/through-roads/1',
  includes: ({ junctions: { barrier }, sections: { flags, from, to } }, section) =>
    (flags[section] & ANY_CAR) !== 0 &&
    (flags[section] & Flag.destinationOnly) === 0 &&
    ((barrier[from[section]] | barrier[to[section]]) & Barrier.car) === 0,
};

/** Where a bicycle may be ridden or wheeled. */
const CYCLE_WAYS: Network = {
  hint: 'ranks/cycle-ways/1',
  includes: ({ junctions: { barrier }, sections: { flags, from, to } }, section) =>
    (flags[section] & (Flag.bike | Flag.bikeBackward | Flag.foot)) !== 0 &&
    ((barrier[from[section]] | barrier[to[section]]) & Barrier.bike) === 0,
};

const ranksOf = (streets: Streets, { includes }: Network): Int32Array =>
  eliminationRanks(streets, (section) => includes(streets, section));

/** A hint is each junction's rank less the one before's, which compresses well: `| i32 | i32 | …`. */
export function hintsFor(streets: Streets): RowOf<'hints'>[] {
  return [THROUGH_ROADS, CYCLE_WAYS].map((network) => {
    const steps = ranksOf(streets, network).map((rank, junction, ranks) => rank - (ranks[junction - 1] ?? 0));
    return { name: network.hint, data: new Uint8Array(steps.buffer) };
  });
}

/** Undefined unless the city has this hint and it gives every junction a rank of its own. */
function hintedRanks({ hints, junctions: { count } }: HintedStreets, { hint }: Network): Int32Array | undefined {
  if (!hints) return undefined;
  const row = rowsOf(hints).find((each) => hints.name.at(each) === hint);
  if (row === undefined || hints.data.at(row).length !== 4 * count) return undefined;
  const ranks = new Int32Array(new Uint8Array(hints.data.at(row)).buffer);
  const taken = new Uint8Array(count);
  for (let junction = 0, rank = 0; junction < count; junction++) {
    ranks[junction] = rank += ranks[junction];
    if (taken[rank] !== 0) return undefined;
    taken[rank] = 1;
  }
  return ranks;
}

const hierarchyOf = (network: Network): Derived<HintedStreets, Hierarchy> =>
  derivedAsWritten((city: HintedStreets) => {
    const ranks = hintedRanks(city, network) ?? ranksOf(city, network);
    return buildHierarchy(city, (section) => network.includes(city, section), ranks);
  });

export const roadHierarchy = hierarchyOf(THROUGH_ROADS);
export const cycleHierarchy = hierarchyOf(CYCLE_WAYS);
