import { metresBetween, type Point } from '../../city/geometry.ts';
import type { Terrain } from '../../city/obstacles.ts';
import type { Spot } from '../../city/snap.ts';
import { arcsLeaving, Flag, isBackward, sectionOf, Trait } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { once } from '../../once.ts';
import type { Metres, SectionIndex } from '../../quantities.ts';
import { type Door, joinStreet } from './doors.ts';
import { PathTree, type StreetProfile } from './path-search.ts';

/** The longest walk from a door to somewhere that a car can stand. */
const REACH_METRES = 1500;
/** A road this little further from a door than the nearest footway is just across the pavement. */
const PAVEMENT_METRES = 40;
/** Whoever is this near a door at the end of a track is taken to be going there. */
const YARD_METRES = 100;
/** A walk shorter than this is not worth a mention. */
const DOORSTEP_METRES = 20;

/** Where a car stands for a door, and the walk between them. */
export interface Kerb extends Spot {
  point: Point;
  /** Of the car park, if it is one. */
  name?: string;
  /** Of a car that is passing it, and not parked there. */
  heading?: number;
  walkMetres: Metres;
  /** As for any walk, if the way is not simply level. */
  effortMetres?: Metres;
  /** False when the walk is a few steps, straight to the door. */
  followsStreets: boolean;
}

/** For a door in a park or a pedestrian street, this is the nearest road on foot, not as the crow flies. */
export function kerbFor(
  streets: Terrain,
  profile: StreetProfile,
  door: Door,
  isShutOff?: (section: SectionIndex) => boolean,
): Kerb | undefined {
  const { junctions, sections, trackDoors } = streets;
  // A private road is for those who live on it, not for whoever is near.
  const isHome =
    door.street !== undefined &&
    !(sections.flags[door.street.section] & Flag.track) &&
    (sections.traits[door.street.section] & (Trait.privateToCars | Trait.privateOnFoot)) !== 0;
  const isUpTrack = once(() =>
    rowsOf(trackDoors).some((row) => metresBetween(trackDoors.point.at(row), door.point) <= YARD_METRES),
  );
  const isOpen = (section: SectionIndex): boolean =>
    (sections.flags[section] & Flag.carEnd) !== 0 &&
    (!(sections.traits[section] & Trait.privateToCars) ||
      (isHome && !(sections.flags[section] & Flag.track)) ||
      isUpTrack());
  const isEnd = (section: SectionIndex): boolean => isOpen(section) && !isShutOff?.(section);
  const nearest = joinStreet(streets, door.point, {
    reachMetres: REACH_METRES,
    wanted: isOpen,
    passes: isEnd,
    privateTrait: Trait.privateToCars,
  });

  if (door.street && (!nearest || nearest.gapMetres > door.street.gapMetres + PAVEMENT_METRES)) {
    const tree = new PathTree(
      streets,
      profile,
      door.street,
      Math.min(REACH_METRES, 5 * (nearest?.gapMetres ?? Infinity) + 500),
    );
    for (const junction of tree.settled) {
      const arc = arcsLeaving(streets)
        .at(junction)
        .find((leaving) => isEnd(sectionOf(leaving)));
      if (arc === undefined) continue;
      const section = sectionOf(arc);
      const alongMetres = isBackward(arc) ? sections.metres[section] : 0;
      const spot = { section, alongMetres, point: junctions.point.at(junction) };
      const [walkMetres, effortMetres] = [tree.metresTo(spot), tree.costTo(spot)].map(
        (metres) => door.street!.gapMetres + metres,
      );
      return { ...spot, walkMetres, effortMetres, followsStreets: true };
    }
  }
  if (!nearest) return undefined;
  const metres = metresBetween(door.point, nearest.point);
  return { ...nearest, walkMetres: metres < DOORSTEP_METRES ? 0 : metres, followsStreets: false };
}
