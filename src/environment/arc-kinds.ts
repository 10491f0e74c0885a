/* Arcs of one kind differ only in length: they have the same pace and the same queue at every moment. */
import { centresOf } from '../city/centres.ts';
import { asWritten, type City, derived, derivedAsWritten, NONE } from '../city/city.ts';
import { UNITS_PER_DEGREE } from '../city/columns.ts';
import { eastScale, METRES_PER_DEGREE } from '../city/geometry.ts';
import { arcControl, arcTopKmh, Control, isBackward, RoadClass, roadName, sectionOf } from '../city/streets.ts';
import type { ArcIndex, JunctionIndex } from '../quantities.ts';
import { Tide } from './traffic-volume.ts';

const [CLASSES, CONTROLS, TIDES] = [RoadClass, Control, Tide].map((kinds) => Object.keys(kinds).length);
const LIES = 2 * TIDES;
const PLAIN_KINDS = CLASSES * CONTROLS * LIES * 256;
/** Within this of the centre, roads lead every way and may have a speed of their own; beyond the second, no peak runs to it. */
const [CENTRE_METRES, COMMUTING_METRES] = [1500, 25_000];
/** An arc leads in or out if it is within 60 degrees of doing so. */
const TOWARDS = 0.5;

export interface ArcKinds {
  /** By arc. */
  kindOf: Int32Array;
  /** By kind: one of its arcs, and how they lie. */
  kinds: { example: ArcIndex; lie: number }[];
}

const isMainRoad = (roadClass: number): boolean => roadClass <= RoadClass.tertiary;

/** By arc: twice its `Tide`, and one more if it is in the centre. */
export const liesOf = derived((city: City) => {
  const { sections, junctions } = city;
  const lies = new Uint8Array(2 * sections.count);
  const [centre] = centresOf(city);
  if (!centre) return lies;
  const { units } = junctions.point;
  const [lon, lat] = centre.point.map((degrees) => degrees * UNITS_PER_DEGREE);
  const north = METRES_PER_DEGREE / UNITS_PER_DEGREE;
  const east = north * eastScale(centre.point[1]);
  const metresOut = (junction: JunctionIndex): number =>
    Math.sqrt(((units[2 * junction] - lon) * east) ** 2 + ((units[2 * junction + 1] - lat) * north) ** 2);
  for (let section = 0; section < sections.count; section++) {
    const from = metresOut(sections.from[section]);
    const to = metresOut(sections.to[section]);
    const isRadial =
      isMainRoad(sections.roadClass[section]) && Math.abs(to - from) > TOWARDS * sections.metres[section];
    if (from + to < 2 * CENTRE_METRES) lies.fill(1, 2 * section, 2 * section + 2);
    else if (isRadial && from < COMMUTING_METRES) {
      lies[2 * section + Number(to > from)] = 2 * Tide.inward;
      lies[2 * section + Number(to < from)] = 2 * Tide.outward;
    }
  }
  return lies;
});

/** The row of `speeds` that has been observed on an arc, or NONE. */
export const speedsRowOf = ({ sections }: City, arc: ArcIndex): number =>
  (isBackward(arc) ? sections.speedsBackward : sections.speedsForward)[sectionOf(arc)] - 1;

export const arcKindsOf = derivedAsWritten((city: City): ArcKinds => {
  const { sections, queues, ferries } = city;
  const lies = liesOf(city);
  const kindOf = new Int32Array(2 * sections.count).fill(NONE);
  const kinds: ArcKinds['kinds'] = [];
  const add = (example: ArcIndex): number => kinds.push({ example, lie: lies[example] }) - 1;
  for (const arc of queues.arc) kindOf[arc] = add(arc);
  for (const section of ferries.section) for (const arc of [2 * section, 2 * section + 1]) kindOf[arc] = add(arc);

  // Nearly every arc is of a plain kind, which is found without a map.
  const [plain, observed] = [new Int32Array(PLAIN_KINDS).fill(NONE), new Map<number, number>()];
  for (let arc = 0; arc < kindOf.length; arc++) {
    if (kindOf[arc] !== NONE) continue;
    const road = sections.roadClass[sectionOf(arc)] * CONTROLS + arcControl(sections, arc);
    const key = (road * LIES + lies[arc]) * 256 + arcTopKmh(sections, arc) + (speedsRowOf(city, arc) + 1) * PLAIN_KINDS;
    if (key < PLAIN_KINDS) kindOf[arc] = plain[key] === NONE ? (plain[key] = add(arc)) : plain[key];
    else kindOf[arc] = observed.get(key) ?? observed.set(key, add(arc)).get(key)!;
  }
  return { kindOf, kinds };
});

/** The same, but the arcs of each named road have kinds of their own, which come after all the others. */
export function kindsApart(city: City, roads: ReadonlySet<string>): ArcKinds {
  const shared = arcKindsOf(city);
  if (roads.size === 0) return shared;
  const [kindOf, kinds] = [shared.kindOf.slice(), [...shared.kinds]];
  const added = new Map<string, number>();
  for (let section = 0; section < city.sections.count; section++) {
    const road = roadName(asWritten(city), section);
    if (!roads.has(road)) continue;
    for (const arc of [2 * section, 2 * section + 1]) {
      const key = `${kindOf[arc]} ${road}`;
      if (!added.has(key)) added.set(key, kinds.push({ ...kinds[kindOf[arc]], example: arc }) - 1);
      kindOf[arc] = added.get(key)!;
    }
  }
  return { kindOf, kinds };
}
