import type { ArcIndex, JunctionIndex, SectionIndex } from '../quantities.ts';
import { derivedAsWritten, type Tables } from './city.ts';
import { ListColumn } from './columns.ts';
import type { Point } from './geometry.ts';

export type Streets = Pick<Tables, 'junctions' | 'sections' | 'bannedTurns' | 'closures' | 'ferries' | 'trackDoors'>;
type Sections = Streets['sections'];

/** Most important first. These numbers, like the others in this file, are stored in packs. */
export const RoadClass = {
  motorway: 0,
  trunk: 1,
  primary: 2,
  secondary: 3,
  tertiary: 4,
  street: 5,
  service: 6,
  pedestrian: 7,
  path: 8,
} as const;

/** Each backward bit is the one after its forward bit, so `forwardBit << (arc & 1)` is an arc's own. */
export const Flag = {
  car: 1 << 0,
  carBackward: 1 << 1,
  bike: 1 << 2,
  bikeBackward: 1 << 3,
  bus: 1 << 4,
  busBackward: 1 << 5,
  foot: 1 << 6,
  /** Cars may start or finish here, but not pass through. */
  destinationOnly: 1 << 7,
  tunnel: 1 << 8,
  bridge: 1 << 9,
  steps: 1 << 10,
  roundabout: 1 << 11,
  slipRoad: 1 << 12,
  /** A drive may start or finish here: a car can stop, and can get to the rest of the city and back. */
  carEnd: 1 << 13,
  /** A walk may start or finish here. */
  footEnd: 1 << 14,
  /** Cars use it only to get to one of the `trackDoors`. It is private to them as well. */
  track: 1 << 15,
} as const;

export const Trait = {
  /** Only for those whose journey starts or ends on it, or beyond it. It is `destinationOnly` as well. */
  privateToCars: 1,
  /** The same, on foot or by bicycle. */
  privateOnFoot: 2,
  /** A fast road with nowhere to walk but the carriageway. */
  noPavement: 4,
  /** A straight line over an open square, which is not drawn. */
  acrossSquare: 8,
  /** The map says that it has no lights. */
  unlit: 16,
  /** A platform, a passage or a lift. */
  indoors: 32,
  /** The map says that it is steeper than a ramp may be. */
  steep: 64,
  /** It has a row of `ferries`. No journey starts or ends on it. */
  ferry: 128,
} as const;

/** Best first. */
export const Surface = { smooth: 0, firm: 1, bumpy: 2, rough: 3, loose: 4 } as const;

/** What one direction of a section may have without the other. As with `Flag`, the next bit up is for going backward. */
export const Side = { cycleLane: 1, cycleTrack: 4, noWalking: 16, ford: 64 } as const;

export const ANY_CAR = Flag.car | Flag.carBackward;

/** Who may not pass; and then what a cyclist may pass, by lifting the bicycle or by getting off it; and what all are warned of. */
export const Barrier = { car: 1, bike: 2, bus: 4, foot: 8, wheelchair: 16, stile: 32, chicane: 64, ford: 128 } as const;

/** What holds a driver up at the end of an arc. */
export const Control = { none: 0, giveWay: 1, roundabout: 2, signals: 3, crossing: 4 } as const;

// An arc is a section in one direction: 2·section from `from` to `to`, and 2·section + 1 back again.
export const sectionOf = (arc: ArcIndex): SectionIndex => arc >> 1;
export const isBackward = (arc: ArcIndex): boolean => (arc & 1) === 1;
export const opposite = (arc: ArcIndex): ArcIndex => arc ^ 1;

export function arcStart(sections: Sections, arc: ArcIndex): JunctionIndex {
  return isBackward(arc) ? sections.to[arc >> 1] : sections.from[arc >> 1];
}

export function arcEnd(sections: Sections, arc: ArcIndex): JunctionIndex {
  return arcStart(sections, opposite(arc));
}

export function arcControl(sections: Sections, arc: ArcIndex): number {
  return (isBackward(arc) ? sections.controlBackward : sections.controlForward)[arc >> 1];
}

export function arcLimitKmh(sections: Sections, arc: ArcIndex): number {
  return (isBackward(arc) && sections.backwardLimitKmh[arc >> 1]) || sections.limitKmh[arc >> 1];
}

/** By `Surface`. */
const TOP_KMH = [255, 40, 30, 20, 10];

/** The limit, or what the surface allows if that is less. */
export const arcTopKmh = (sections: Sections, arc: ArcIndex): number =>
  Math.min(arcLimitKmh(sections, arc), TOP_KMH[sections.surface[arc >> 1]]);

/** `vehicle` is `Flag.car`, `Flag.bike` or `Flag.bus`. */
export function arcAllows(sections: Sections, arc: ArcIndex, vehicle: number): boolean {
  return (sections.flags[arc >> 1] & (vehicle << (arc & 1))) !== 0;
}

export function arcHas(sections: Sections, arc: ArcIndex, side: number): boolean {
  return (sections.sides[arc >> 1] & (side << (arc & 1))) !== 0;
}

export function sectionPath({ junctions, sections }: Streets, section: SectionIndex): Point[] {
  const path = sections.bends.at(section, [junctions.point.at(sections.from[section])]);
  path.push(junctions.point.at(sections.to[section]));
  return path;
}

export function arcPath(streets: Streets, arc: ArcIndex): Point[] {
  const path = sectionPath(streets, sectionOf(arc));
  return isBackward(arc) ? path.toReversed() : path;
}

/** "Derby Road (A52)", or as much of that as is known. */
export function roadName({ sections }: Streets, section: SectionIndex): string {
  const [name, ref] = [sections.name.at(section), sections.ref.at(section)];
  return name && ref && name !== ref ? `${name} (${ref})` : name || ref;
}

/** The arcs that leave each junction, whoever may use them. */
export const arcsLeaving = derivedAsWritten(({ junctions, sections }: Streets) => {
  const starts = new Int32Array(2 * sections.count);
  for (let section = 0; section < sections.count; section++) {
    starts[2 * section] = sections.from[section];
    starts[2 * section + 1] = sections.to[section];
  }
  return ListColumn.ofKeys(junctions.count, starts);
});
