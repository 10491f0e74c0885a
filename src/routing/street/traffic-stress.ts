/*
 * The level of traffic stress of an arc, after Mekuria, Furth and Nixon (2012): 1 suits a child, 2 most adults, 3 a
 * confident cyclist, and 4 is the rest. The map seldom gives lanes or flows, so the class of road stands for both.
 */
import { ANY_CAR, arcHas, arcLimitKmh, Flag, RoadClass, sectionOf, Side, type Streets } from '../../city/streets.ts';
import type { ArcIndex } from '../../quantities.ts';

export type Stress = 1 | 2 | 3 | 4;

/** From this level on, a road is called busy. */
export const BUSY: Stress = 3;

/** The limits that are signed as 20 mph or 30 km/h, and as 30 mph or 50 km/h. */
const [SLOW_KMH, TOWN_KMH] = [33, 50];

/** By road class: at a slow limit, a town's, and above; in the traffic, and then in a lane. */
// prettier-ignore
const LEVELS: [Stress, Stress, Stress, Stress, Stress, Stress][] = [
  [4, 4, 4, 4, 4, 4],
  [4, 4, 4, 3, 3, 4],
  [3, 4, 4, 2, 3, 3],
  [3, 3, 4, 2, 2, 3],
  [2, 2, 3, 1, 2, 3],
  [1, 1, 2, 1, 1, 2],
];

export function stressOn({ sections }: Streets, arc: ArcIndex): Stress {
  const roadClass = sections.roadClass[sectionOf(arc)];
  if (roadClass > RoadClass.street || arcHas(sections, arc, Side.cycleTrack)) return 1;
  const flags = sections.flags[sectionOf(arc)];
  if (!(flags & ANY_CAR)) return flags & (Flag.bus | Flag.busBackward) ? 2 : 1;
  const kmh = arcLimitKmh(sections, arc);
  const column = Number(kmh > SLOW_KMH) + Number(kmh > TOWN_KMH);
  return LEVELS[roadClass][column + (arcHas(sections, arc, Side.cycleLane) ? 3 : 0)];
}
