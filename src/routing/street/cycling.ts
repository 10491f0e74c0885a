import { derived } from '../../city/city.ts';
import { arcAllows, arcStart, Barrier, Flag, sectionOf, type Streets } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { FORWARD } from '../direction.ts';
import { CchPotential } from './cch-potential.ts';
import { customise } from './hierarchy.ts';
import { cycleHierarchy } from './networks.ts';
import type { StreetProfile } from './path-search.ts';
import { metresOnArc } from './stretch.ts';

export const CYCLE_KMH = 15;
/** Wheeling a bicycle where it may not be ridden takes this many times as long; carrying it on steps, longer still. */
const WHEELING = 3.2;
const CARRYING = 10;

function slowness({ sections }: Streets, arc: ArcIndex, shutTo = 0): number {
  if (arcAllows(sections, arc, Flag.bike) && !(shutTo & Barrier.bike)) return 1;
  const flags = sections.flags[sectionOf(arc)];
  if (!(flags & Flag.foot) || shutTo & Barrier.foot) return Infinity;
  return flags & Flag.steps ? CARRYING : WHEELING;
}

const UNITS_PER_METRE = 10;

const potentialOf = derived((streets: Streets) => new CchPotential(cycleHierarchy(streets)));

/** A ride may cross the whole city, so it is steered by the hierarchy, which knows what is left almost to the metre. */
function byBike(effort: StreetProfile['effort']): StreetProfile {
  const weightOf = (streets: Streets, arc: ArcIndex, metres: Metres): number =>
    metres === 0 ? 0 : Math.floor(UNITS_PER_METRE * metres * effort(streets, arc));
  const weightsOf = derived((streets: Streets) =>
    customise(cycleHierarchy(streets), (arc) => weightOf(streets, arc, streets.sections.metres[sectionOf(arc)])),
  );
  return {
    effort,
    barriers: Barrier.bike,
    guideTo(streets, goal) {
      const ends = new Map<number, number>();
      for (const arc of [2 * goal.section, 2 * goal.section + 1]) {
        const junction = arcStart(streets.sections, arc);
        const weight = weightOf(streets, arc, metresOnArc(streets, goal, arc));
        ends.set(junction, Math.min(weight, ends.get(junction) ?? Infinity));
      }
      const potential = potentialOf(streets);
      potential.setTarget(weightsOf(streets), FORWARD, ends);
      return (junction) => potential.from(junction) / UNITS_PER_METRE;
    },
  };
}

export const QUICKEST_BY_BIKE = byBike(slowness);
export const SHORTEST_BY_BIKE: StreetProfile = {
  ...byBike((streets, arc, shutTo) => (slowness(streets, arc, shutTo) < Infinity ? 1 : Infinity)),
  timedAs: QUICKEST_BY_BIKE,
};
