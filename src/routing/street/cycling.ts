import { arcAllows, Barrier, Flag, sectionOf, type Streets } from '../../city/streets.ts';
import type { Way } from './path-search.ts';

export const CYCLE_KMH = 15;
/** Wheeling a bicycle where it may not be ridden takes this many times as long; carrying it on steps, longer still. */
const WHEELING = 3.2;
const CARRYING = 10;

function slowness({ sections }: Streets, arc: number): number {
  if (arcAllows(sections, arc, Flag.bike)) return 1;
  const flags = sections.flags[sectionOf(arc)];
  if (!(flags & Flag.foot)) return Infinity;
  return flags & Flag.steps ? CARRYING : WHEELING;
}

export const QUICKEST_BY_BIKE: Way = { effort: slowness, barriers: Barrier.bike };

export const SHORTEST_BY_BIKE: Way = {
  effort: (streets, arc) => (slowness(streets, arc) < Infinity ? 1 : Infinity),
  barriers: Barrier.bike,
};
