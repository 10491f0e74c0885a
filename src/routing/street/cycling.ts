/* How long each way takes by bicycle, and how far round a cyclist would go to avoid it. */
import { derived } from '../../city/city.ts';
import { ferryPace, isFerry, quickestFerryPace } from '../../city/ferries.ts';
import {
  arcAllows,
  arcEnd,
  arcHas,
  arcLimitKmh,
  arcStart,
  Barrier,
  Flag,
  opposite,
  sectionOf,
  Side,
  type Streets,
  Trait,
} from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { FORWARD, inOrder } from '../direction.ts';
import { CchPotential } from './cch-potential.ts';
import { customise } from './hierarchy.ts';
import { cycleHierarchy } from './networks.ts';
import type { StreetProfile } from './path-search.ts';
import { alongArcs, assistedEffort, CYCLE_KMH, cyclingEffort, LEAST_CYCLING_EFFORT } from './slopes.ts';
import { metresOnArc } from './stretch.ts';
import { stressOn } from './traffic-stress.ts';
import { darkDislike, slopeOnFoot } from './walking.ts';

export const CYCLING_TASTES = ['quiet', 'balanced', 'quick'] as const;
export type CyclingTaste = (typeof CYCLING_TASTES)[number];

export interface Cyclist {
  /** The shortest way has no regard for time or traffic. */
  taste: CyclingTaste | 'shortest';
  isAssisted: boolean;
  isDark: boolean;
}

export const CYCLE_METRES_PER_SECOND = CYCLE_KMH / 3.6;

/** Wheeling a bicycle where it may not be ridden takes this many times as long; carrying it on steps, longer still. */
const WHEELING = 3.2;
const CARRYING = 10;
/** By `Surface`. Nothing but a smooth one can be taken faster downhill. */
const ON_SURFACE = [1, 1.1, 1.4, 1.9, 3.5];
/** As so many metres of riding. */
const [STILE_METRES, CHICANE_METRES] = [60 * CYCLE_METRES_PER_SECOND, 8 * CYCLE_METRES_PER_SECOND];

/** By level of traffic stress, from 1. */
const STRESS_DISLIKE: Record<CyclingTaste, number[]> = {
  quiet: [1, 1.8, 6, 12],
  balanced: [1, 1.05, 1.3, 2.2],
  quick: [1, 1, 1, 1.1],
};
/** Traffic this fast counts twice over. */
const FAST_ROAD_KMH = 90;
const [WHEELING_DISLIKE, INDOORS_DISLIKE] = [1.3, 8];

export const isWheeled = ({ sections }: Streets, arc: ArcIndex, shutTo = 0): boolean =>
  !arcAllows(sections, arc, Flag.bike) || (shutTo & Barrier.bike) !== 0;

function effortWith(onSlope: ReturnType<typeof alongArcs>): StreetProfile['effort'] {
  return (streets, arc, shutTo = 0) => {
    const { junctions, sections } = streets;
    const section = sectionOf(arc);
    const [flags, surface] = [sections.flags[section], sections.surface[section]];
    if (isFerry(streets, section))
      return isWheeled(streets, arc, shutTo) ? Infinity : CYCLE_METRES_PER_SECOND * ferryPace(streets, section);
    let effort: number;
    if (!isWheeled(streets, arc, shutTo)) {
      effort = surface === 0 ? onSlope(streets, arc) : Math.max(1, onSlope(streets, arc)) * ON_SURFACE[surface];
    } else if (!(flags & Flag.foot) || shutTo & Barrier.foot || arcHas(sections, arc, Side.noWalking)) return Infinity;
    else effort = flags & Flag.steps ? CARRYING : WHEELING * slopeOnFoot(streets, arc);
    // What stands at a junction is counted on the way into it.
    const barrier = junctions.barrier[arcEnd(sections, arc)];
    const lost = barrier & Barrier.stile ? STILE_METRES : barrier & Barrier.chicane ? CHICANE_METRES : 0;
    return lost === 0 ? effort : effort + lost / Math.max(1, sections.metres[section]);
  };
}

const [OWN_EFFORT, ASSISTED_EFFORT] = [cyclingEffort, assistedEffort].map((of) => effortWith(alongArcs(of)));

function dislikeOf(taste: CyclingTaste, isDark: boolean): NonNullable<StreetProfile['dislike']> {
  return (streets, arc) => {
    const { sections } = streets;
    const dark = isDark ? darkDislike(streets, arc) : 1;
    if (isWheeled(streets, arc)) {
      const traits = sections.traits[sectionOf(arc)];
      return dark * (traits & (Trait.indoors | Trait.noPavement) ? INDOORS_DISLIKE : WHEELING_DISLIKE);
    }
    const stress = stressOn(streets, arc);
    const isFast = stress === 4 && arcLimitKmh(sections, arc) >= FAST_ROAD_KMH;
    return dark * STRESS_DISLIKE[taste][stress - 1] * (isFast ? 2 : 1);
  };
}

const UNITS_PER_METRE = 10;

/** What it has worked out stands for as long as it is aimed at the same thing. */
const potentialOf = derived((streets: Streets) => ({
  potential: new CchPotential(cycleHierarchy(streets)),
  aim: [] as unknown[],
}));

/** A ride may cross the whole city, so it is steered by the hierarchy, which knows what is left almost to the metre. */
function profileOf({ taste, isAssisted, isDark }: Cyclist): StreetProfile {
  const effort = isAssisted ? ASSISTED_EFFORT : OWN_EFFORT;
  const dislike: StreetProfile['dislike'] =
    taste === 'shortest' ? (streets, arc) => 1 / effort(streets, arc) : dislikeOf(taste, isDark);
  const weightOf = (streets: Streets, arc: ArcIndex, metres: Metres): number => {
    const cost = metres === 0 ? 0 : metres * effort(streets, arc);
    return cost === 0 || cost === Infinity ? cost : Math.floor(UNITS_PER_METRE * cost * dislike(streets, arc));
  };
  const weightsOf = derived((streets: Streets) =>
    customise(cycleHierarchy(streets), (arc) => weightOf(streets, arc, streets.sections.metres[sectionOf(arc)])),
  );
  return {
    effort,
    dislike,
    leastEffort: LEAST_CYCLING_EFFORT,
    leastAfloat: (streets) => CYCLE_METRES_PER_SECOND * quickestFerryPace(streets),
    barriers: Barrier.bike,
    guideTo(streets, goal, direction = FORWARD) {
      const ends = new Map<number, number>();
      for (const arc of [2 * goal.section, 2 * goal.section + 1]) {
        const junction = arcStart(streets.sections, arc);
        const [ridden] = inOrder(direction, [arc, opposite(arc)]);
        const weight = weightOf(streets, ridden, metresOnArc(streets, goal, arc));
        ends.set(junction, Math.min(weight, ends.get(junction) ?? Infinity));
      }
      const [own, aim] = [potentialOf(streets), [weightsOf, direction, goal.section, goal.alongMetres]];
      const { potential } = own;
      if (aim.some((part, i) => part !== own.aim[i])) potential.setTarget(weightsOf(streets), direction, ends);
      own.aim = aim;
      return (junction) => potential.from(junction) / UNITS_PER_METRE;
    },
  };
}

const profiles = new Map<string, StreetProfile>();

/** The same cyclist always has the same profile, and so the same weights. */
export function byBike(cyclist: Cyclist): StreetProfile {
  const key = `${cyclist.taste} ${cyclist.isAssisted} ${cyclist.isDark}`;
  return profiles.get(key) ?? profiles.set(key, profileOf(cyclist)).get(key)!;
}
