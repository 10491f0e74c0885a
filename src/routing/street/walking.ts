import { joinPaths, metresBetween, type Point } from '../../city/geometry.ts';
import { isCutOff, type Terrain } from '../../city/obstacles.ts';
import { Barrier, Flag, sectionOf, type Streets, Trait } from '../../city/streets.ts';
import type { Metres } from '../../quantities.ts';
import { closuresOf, type Gate } from './closures.ts';
import type { Door } from './doors.ts';
import { type Avoided, gatesAlong, optionsOf, profileAvoiding } from './gates.ts';
import { findPath, PathTree, type StreetProfile } from './path-search.ts';
import { type Stretch, stretchesMetres, stretchesPath } from './stretch.ts';

/** Where there are no streets to follow, a walk is taken to be this much longer than the straight line. */
export const DETOUR = 1.3;
/** A walker would go this many times as far to keep off a fast road with no pavement. */
const NO_PAVEMENT_DISLIKE = 5;

function onFoot(avoidedFlags: number, barriers: number): StreetProfile {
  return {
    effort: ({ sections }, arc, shutTo = 0) =>
      (sections.flags[sectionOf(arc)] & (Flag.foot | avoidedFlags)) === Flag.foot && !(shutTo & Barrier.foot)
        ? 1
        : Infinity,
    dislike: ({ sections }, section) => (sections.traits[section] & Trait.noPavement ? NO_PAVEMENT_DISLIKE : 1),
    barriers,
  };
}

export const ON_FOOT = onFoot(0, Barrier.foot);
export const STEP_FREE = onFoot(Flag.steps, Barrier.foot | Barrier.wheelchair);

/** One way between two doors, which can be taken only while its gates are open. */
export interface WalkOption {
  metres: Metres;
  gates: readonly Gate[];
}

export interface Walk extends WalkOption {
  /** The length weighted by effort, which stands for time. */
  effortMetres: Metres;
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

/** Finds the walks from one door to many, within a limit. */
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
    const metres = gapMetres + tree.costTo(street!) + street!.gapMetres;
    if (metres > limitMetres || metres === Infinity) return undefined;
    return { metres, gates: hasGates ? gatesAlong(terrain, profile, tree.stretchesTo(street!), gapMetres) : [] };
  };
  return (to) => {
    const metres = acrossCountry(terrain, from, to);
    if (metres !== undefined) return metres <= limitMetres && metres < Infinity ? [{ metres, gates: [] }] : [];
    return optionsOf(terrain, (avoided) => walkAvoiding(avoided, to));
  };
}

/** The first is the best with every gate open. `limit` is on effort. */
export function walksBetween(terrain: Terrain, profile: StreetProfile, from: Door, to: Door, limit: number): Walk[] {
  const direct = acrossCountry(terrain, from, to);
  if (direct !== undefined)
    return direct <= limit && direct < Infinity
      ? [{ metres: direct, effortMetres: direct, gates: [], stretches: [] }]
      : [];
  const gaps = from.street!.gapMetres + to.street!.gapMetres;
  return optionsOf(terrain, (avoided) => {
    const own = profileAvoiding(terrain, profile, avoided);
    const stretches = findPath(terrain, own, from.street!, to.street!, limit - gaps);
    if (!stretches) return undefined;
    const timed = profileAvoiding(terrain, profile.timedAs ?? profile, avoided);
    const effortMetres = stretches.reduce(
      (sum, { arc, fromMetres, toMetres }) =>
        sum + (toMetres > fromMetres ? (toMetres - fromMetres) * timed.effort(terrain, arc) : 0),
      gaps,
    );
    const gates = gatesAlong(terrain, timed, stretches, from.street!.gapMetres);
    return { metres: gaps + stretchesMetres(stretches), effortMetres, gates, stretches };
  });
}

/** Always at least two points. */
export function doorToDoorPath(streets: Streets, from: Point, stretches: readonly Stretch[], to: Point): Point[] {
  const path = joinPaths([[from], stretchesPath(streets, stretches), [to]]);
  return path.length > 1 ? path : [from, to];
}
