/* Where a point joins the streets. */
import { type City, NONE } from '../../city/city.ts';
import type { Point } from '../../city/geometry.ts';
import { isCutOff, type ObstacleKind, type Terrain } from '../../city/obstacles.ts';
import { type Snap, snap, type Spot } from '../../city/snap.ts';
import { ANY_CAR, Flag, Trait } from '../../city/streets.ts';
import type { RideMode } from '../../city/timetable.ts';
import type { Metres, SectionIndex, StopIndex } from '../../quantities.ts';

/** How far a tap may be from the nearest street. */
export const REACH_METRES = 1500;
const STOP_REACH_METRES = 300;
/** A platform that touches no street is joined to the main network if that is this near. */
const ISLAND_METRES = 100;
/** A door is on a private road only if that is nearer than any other by this much. */
const PRIVATE_METRES = 15;
/** A point this near the middle of a bridge may be on its deck. */
const DECK_METRES = 12;
/** It is, if the ground has no street this near; for a bus stop, no road that buses use. */
const UNDER_BRIDGE_METRES = { door: 150, stop: 25 };

/** A point, and where a walker from it joins the streets, if there are any near. */
export interface Door {
  point: Point;
  street?: Spot & { gapMetres: Metres };
}

export interface Joining {
  reachMetres: Metres;
  wanted(section: SectionIndex): boolean;
  /** A slower test, tried on as few as may be. */
  passes?(section: SectionIndex): boolean;
  /** The `Trait` of the roads that are private to this traveller, if they may be used at all. */
  privateTrait?: number;
  mayCross?: ObstacleKind;
}

/** The nearest wanted street that can be walked to in a straight line, and is not overhead. */
export function joinStreet(terrain: Terrain, point: Point, joining: Joining): Snap | undefined {
  const { reachMetres, wanted, passes = () => true, privateTrait = 0, mayCross } = joining;
  const { flags, traits } = terrain.sections;
  // A drawn town's bridge is a whole section that passes over another road somewhere along it.
  const overhead = terrain.header.estimated.includes('streets') ? 0 : Flag.bridge;
  const nearest = (metres: Metres, also: (section: SectionIndex) => boolean): Snap | undefined =>
    snap(
      terrain,
      point,
      metres,
      (section) => wanted(section) && also(section),
      (found) => passes(found.section) && !isCutOff(terrain, point, found.point, mayCross),
    );
  const isGround = (section: SectionIndex): boolean => (flags[section] & overhead) === 0;

  let ground = nearest(reachMetres, isGround);
  if (ground && traits[ground.section] & privateTrait) {
    const isPublic = (section: SectionIndex): boolean => isGround(section) && (traits[section] & privateTrait) === 0;
    ground = nearest(Math.min(reachMetres, ground.gapMetres + PRIVATE_METRES), isPublic) ?? ground;
  }
  if (ground && ground.gapMetres <= UNDER_BRIDGE_METRES.door) return ground;
  return nearest(ground ? DECK_METRES : reachMetres, (section) => !isGround(section)) ?? ground;
}

export function doorAt(terrain: Terrain, point: Point): Door {
  const { flags, traits } = terrain.sections;
  // A private road has homes on it, where a private path or track may well be in a field.
  const wanted = (section: SectionIndex): boolean =>
    (flags[section] & Flag.footEnd) !== 0 &&
    (!(traits[section] & Trait.privateOnFoot) || (flags[section] & ANY_CAR) !== 0);
  return {
    point,
    street: joinStreet(terrain, point, { reachMetres: REACH_METRES, wanted, privateTrait: Trait.privateOnFoot }),
  };
}

/** The bridge that a bus stop stands on, if it does. */
function deckAt(terrain: Terrain, point: Point): Snap | undefined {
  const { flags } = terrain.sections;
  const busRoad = (metres: Metres, bridge: number): Snap | undefined =>
    snap(
      terrain,
      point,
      metres,
      (section) => (flags[section] & (Flag.bus | Flag.busBackward)) !== 0 && (flags[section] & Flag.bridge) === bridge,
    );
  if (!busRoad(DECK_METRES, Flag.bridge) || busRoad(UNDER_BRIDGE_METRES.stop, 0)) return undefined;
  const deck = Flag.bridge | Flag.footEnd;
  return snap(terrain, point, DECK_METRES, (section) => (flags[section] & deck) === deck);
}

/** A train's platform is reached over its tracks, and a ferry's berth is out on the water. */
export function stopDoorAt(terrain: Terrain, point: Point, mode: RideMode): Door {
  const { flags, traits } = terrain.sections;
  const mayCross = mode === 'bus' ? undefined : mode === 'ferry' ? 'water' : 'railway';
  const nearest = (flag: number): Snap | undefined =>
    joinStreet(terrain, point, {
      reachMetres: STOP_REACH_METRES,
      wanted: (section) =>
        (flags[section] & flag) !== 0 && (traits[section] & (Trait.privateOnFoot | Trait.ferry)) === 0,
      mayCross,
    });
  const deck = mode === 'bus' ? deckAt(terrain, point) : undefined;
  const main = deck ?? nearest(Flag.footEnd);
  if (main && main.gapMetres <= ISLAND_METRES) return { point, street: main };
  const any = nearest(Flag.foot);
  return { point, street: main && any && main.gapMetres <= any.gapMetres + ISLAND_METRES ? main : any };
}

export function stopDoor({ stops }: Pick<City, 'stops'>, stop: StopIndex): Door {
  const section = stops.section[stop];
  const street = { section, alongMetres: stops.alongMetres[stop], gapMetres: stops.gapMetres[stop] };
  return { point: stops.point.at(stop), street: section === NONE ? undefined : street };
}
