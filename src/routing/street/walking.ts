import { derived } from '../../city/city.ts';
import { ferryPace, isFerry, quickestFerryPace } from '../../city/ferries.ts';
import { joinPaths, metresBetween, type Point } from '../../city/geometry.ts';
import { isCutOff, type Terrain } from '../../city/obstacles.ts';
import { arcHas, Barrier, Flag, RoadClass, sectionOf, Side, type Streets, Trait } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import { closuresOf, type Gate } from './closures.ts';
import type { Door } from './doors.ts';
import { type Avoided, gatesAlong, optionsOf, profileAvoiding } from './gates.ts';
import { PathTree, straightLineTo, type StreetProfile } from './path-search.ts';
import { alongArcs, LEAST_WALKING_EFFORT, WALKED_PER_METRE_CLIMBED, walkingEffort } from './slopes.ts';
import { type Stretch, stretchesMetres, stretchesPath } from './stretch.ts';

/** Where there are no streets to follow, a walk is taken to be this much longer than the straight line. */
export const DETOUR = 1.3;
/** A walker would go this many times as far to keep off a fast road with no pavement. */
const NO_PAVEMENT_DISLIKE = 5;
/** And this many to keep off an unlit path after dark. */
const UNLIT_DISLIKE = 3;
/** By `Surface`: the time that it takes, and how far someone on wheels would go to avoid it. */
const ON_SURFACE = [1, 1, 1, 1.1, 1.6];
const WHEELS_DISLIKE = [1, 1.3, 3, 6, 10];
/** A ramp needs landings from 1 in 20, and is at most 1 in 12. Dislike grows by 1 for each per cent over the first. */
const [EASY_SLOPE, STEEP_DISLIKE] = [0.05, 8];

/** Time on a ferry counts as the walk that it would be at this pace. */
const USUAL_METRES_PER_SECOND = 4.8 / 3.6;

export const leastFerryWalk = derived(
  ({ ferries }: Streets): Metres =>
    USUAL_METRES_PER_SECOND * ferries.seconds.reduce((a, b) => Math.min(a, b), Infinity),
);

export const slopeOnFoot = alongArcs(walkingEffort);
const steepness = alongArcs((slope) => 1 + 100 * Math.max(0, Math.abs(slope) - EASY_SLOPE));

export const darkDislike = ({ sections }: Streets, arc: ArcIndex): number =>
  sections.traits[sectionOf(arc)] & Trait.unlit && sections.roadClass[sectionOf(arc)] > RoadClass.street
    ? UNLIT_DISLIKE
    : 1;

function onFoot(stepFree: boolean, isDark: boolean): StreetProfile {
  const avoided = stepFree ? Flag.steps : 0;
  return {
    effort(streets, arc, shutTo = 0) {
      const { sections } = streets;
      const isOpen = (sections.flags[sectionOf(arc)] & (Flag.foot | avoided)) === Flag.foot;
      if (!isOpen || shutTo & Barrier.foot || arcHas(sections, arc, Side.noWalking)) return Infinity;
      if (isFerry(streets, sectionOf(arc))) return USUAL_METRES_PER_SECOND * ferryPace(streets, sectionOf(arc));
      return slopeOnFoot(streets, arc) * ON_SURFACE[sections.surface[sectionOf(arc)]];
    },
    leastEffort: LEAST_WALKING_EFFORT,
    leastAfloat: (streets) => USUAL_METRES_PER_SECOND * quickestFerryPace(streets),
    perMetreClimbed: WALKED_PER_METRE_CLIMBED,
    dislike(streets, arc) {
      const { traits, surface } = streets.sections;
      const own = traits[sectionOf(arc)];
      const usual = (own & Trait.noPavement ? NO_PAVEMENT_DISLIKE : 1) * (isDark ? darkDislike(streets, arc) : 1);
      if (!stepFree) return usual;
      const steep = Math.max(steepness(streets, arc), own & Trait.steep ? STEEP_DISLIKE : 1);
      return usual * steep * WHEELS_DISLIKE[surface[sectionOf(arc)]];
    },
    barriers: Barrier.foot | (stepFree ? Barrier.wheelchair : 0),
  };
}

export const [ON_FOOT, STEP_FREE] = [onFoot(false, false), onFoot(true, false)];
const AFTER_DARK = [onFoot(false, true), onFoot(true, true)];

export const walkerProfile = (stepFree: boolean, isDark = false): StreetProfile =>
  (isDark ? AFTER_DARK : [ON_FOOT, STEP_FREE])[Number(stepFree)];

/** The same walker, who counts metres and not minutes. */
export const byLength = derived((profile: StreetProfile): StreetProfile => ({
  ...profile,
  dislike: (streets, arc) => profile.dislike!(streets, arc) / profile.effort(streets, arc),
  guideTo: (streets, goal) => straightLineTo(streets, goal),
}));

/** One way between two doors, which can be taken only while its gates are open. */
export interface WalkOption {
  metres: Metres;
  /** The length weighted by effort, which stands for time. */
  effortMetres: Metres;
  gates: readonly Gate[];
}

export interface Walk extends WalkOption, Pick<StreetProfile, 'shutTo'> {
  /** Empty for a walk that does not use the streets. */
  stretches: Stretch[];
}

/** The length of a walk that ignores the streets, if either door has none or both are nearer each other than them. */
export function acrossCountry(terrain: Terrain, from: Door, to: Door): number | undefined {
  const metres = DETOUR * metresBetween(from.point, to.point);
  const haveStreets = from.street && to.street;
  if (haveStreets && metres >= from.street!.gapMetres + to.street!.gapMetres) return undefined;
  if (!isCutOff(terrain, from.point, to.point) || !isCutOff(terrain, to.point, from.point)) return metres;
  return haveStreets ? undefined : Infinity;
}

/** Finds the walks from one door to many, within a limit on effort. */
export function walksFrom(
  terrain: Terrain,
  profile: StreetProfile,
  from: Door,
  limitMetres: Metres,
): (to: Door) => WalkOption[] {
  const trees = new Map<string, { tree: PathTree; hasGates: boolean }>();
  const walkAvoiding = (avoided: Avoided, { street }: Door): WalkOption | undefined => {
    const { gapMetres } = from.street!;
    if (!trees.has(String(avoided))) {
      const tree = new PathTree(
        terrain,
        profileAvoiding(terrain, profile, avoided),
        from.street!,
        limitMetres - gapMetres,
      );
      const { isNear } = closuresOf(terrain);
      const ends = [terrain.sections.from[from.street!.section], ...tree.settled];
      trees.set(String(avoided), {
        tree,
        hasGates: isNear.length > 0 && ends.some((junction) => isNear[junction] & profile.barriers),
      });
    }
    const { tree, hasGates } = trees.get(String(avoided))!;
    const effortMetres = gapMetres + tree.costTo(street!) + street!.gapMetres;
    if (effortMetres > limitMetres || effortMetres === Infinity) return undefined;
    const metres = gapMetres + tree.metresTo(street!) + street!.gapMetres;
    return {
      metres,
      effortMetres,
      gates: hasGates ? gatesAlong(terrain, profile, tree.stretchesTo(street!), gapMetres) : [],
    };
  };
  return (to) => {
    if (!(from.street && to.street) && DETOUR * metresBetween(from.point, to.point) > limitMetres) return [];
    const metres = acrossCountry(terrain, from, to);
    if (metres !== undefined)
      return metres <= limitMetres && metres < Infinity ? [{ metres, effortMetres: metres, gates: [] }] : [];
    return optionsOf(terrain, (avoided) => walkAvoiding(avoided, to));
  };
}

/** The first is the best with every gate open. `limit` is on effort, and `most` on the number of searches. */
export function walksBetween(
  terrain: Terrain,
  profile: StreetProfile,
  from: Door,
  to: Door,
  limit: number,
  most = Infinity,
): Walk[] {
  const direct = acrossCountry(terrain, from, to);
  if (direct !== undefined)
    return direct <= limit && direct < Infinity
      ? [{ metres: direct, effortMetres: direct, gates: [], stretches: [] }]
      : [];
  const gaps = from.street!.gapMetres + to.street!.gapMetres;
  if (
    Math.min(profile.leastEffort ?? 1, profile.leastAfloat?.(terrain) ?? 1) * metresBetween(from.point, to.point) >
    limit
  )
    return [];
  return optionsOf(terrain, (avoided) => {
    if (most-- <= 0) return undefined;
    const own = profileAvoiding(terrain, profile, avoided);
    const tree = new PathTree(terrain, own, from.street!, limit - gaps, to.street);
    const effortMetres = gaps + tree.costTo(to.street!);
    if (effortMetres === Infinity) return undefined;
    const stretches = tree.stretchesTo(to.street!);
    const gates = gatesAlong(terrain, own, stretches, from.street!.gapMetres);
    return { metres: gaps + stretchesMetres(stretches), effortMetres, gates, stretches, shutTo: own.shutTo };
  });
}

/** Always at least two points. */
export function doorToDoorPath(streets: Streets, from: Point, stretches: readonly Stretch[], to: Point): Point[] {
  const path = joinPaths([[from], stretchesPath(streets, stretches), [to]]);
  return path.length > 1 ? path : [from, to];
}
