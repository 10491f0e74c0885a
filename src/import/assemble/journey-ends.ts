/* Marks the sections on which a walk or a drive may start or finish, so that a tap never lands on an island. */
import { NONE } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import { isFerry } from '../../city/ferries.ts';
import {
  ANY_CAR,
  arcEnd,
  arcHas,
  arcStart,
  Barrier,
  Flag,
  RoadClass,
  sectionOf,
  Side,
  type Streets,
} from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { turnGraphOf } from '../../routing/street/turn-graph.ts';
import { listed, type Report } from '../report.ts';
import { reachable, reaching, strongComponents } from '../../city/components.ts';

/** A separate network this big, next to the biggest, is a real one, such as the far bank of a river with no bridge. */
const LEAST_NETWORK_SHARE = 0.2;
/** Nobody can stop on a one-way carriageway this fast. */
const EXPRESSWAY_KMH = 80;

/** The items that are in one of the big components. */
function inMainNetworks(
  items: number[],
  componentOf: (item: number) => number,
  sizeOf: (item: number) => number,
): number[] {
  const sizes = new Map<number, number>();
  for (const item of items) sizes.set(componentOf(item), (sizes.get(componentOf(item)) ?? 0) + sizeOf(item));
  const biggest = [...sizes.values()].reduce((most, size) => Math.max(most, size), 0);
  return items.filter((item) => sizes.get(componentOf(item))! >= LEAST_NETWORK_SHARE * biggest);
}

function markFootEnds({ junctions, sections }: Streets): void {
  const { flags, from, to } = sections;
  const isOpen = (junction: number): boolean => !(junctions.barrier[junction] & Barrier.foot);
  const joins = (section: number): boolean =>
    (flags[section] & Flag.foot) !== 0 && isOpen(from[section]) && isOpen(to[section]);
  const arcs = ListColumn.grouping(junctions.count, 2 * sections.count, (arc) =>
    joins(sectionOf(arc)) && !arcHas(sections, arc, Side.noWalking) ? arcStart(sections, arc) : NONE,
  );
  const component = strongComponents(
    new ListColumn(
      arcs.starts,
      arcs.values.map((arc) => arcEnd(sections, arc)),
    ),
  );
  const walkable = rowsOf(sections).filter((section) => flags[section] & Flag.foot);
  const componentOf = (section: number): number => component[isOpen(from[section]) ? from[section] : to[section]];
  for (const section of inMainNetworks(walkable, componentOf, (each) => sections.metres[each])) {
    if (!(flags[section] & (Flag.tunnel | Flag.steps)) && !isFerry({ sections }, section))
      flags[section] |= Flag.footEnd;
  }
}

/** The arcs of the through roads that all lead to each other, as states of the turn graph. */
function mainStates(streets: Streets): number[] {
  const { arcOf, next } = turnGraphOf(streets);
  const component = strongComponents(next);
  const through = rowsOf({ count: arcOf.length }).filter(
    (state) => !(streets.sections.flags[sectionOf(arcOf[state])] & Flag.destinationOnly),
  );
  // A state that is in no circuit, such as a one-way dead end, is no network however long it is.
  const metresInCircuit = (state: number): number =>
    next.at(state).some((other) => component[other] === component[state])
      ? streets.sections.metres[sectionOf(arcOf[state])]
      : 0;
  const main = inMainNetworks(through, (state) => component[state], metresInCircuit);
  // Where there is hardly a network at all, there is nothing to be cut off from.
  return main.length < LEAST_NETWORK_SHARE * through.length || through.length === 0
    ? rowsOf({ count: arcOf.length })
    : main;
}

function canStopOn({ sections }: Streets, section: number): boolean {
  const flags = sections.flags[section];
  const isExpressway =
    (flags & ANY_CAR) !== ANY_CAR &&
    sections.limitKmh[section] >= EXPRESSWAY_KMH &&
    sections.roadClass[section] <= RoadClass.trunk;
  return (
    !(flags & (Flag.tunnel | Flag.slipRoad)) &&
    sections.roadClass[section] !== RoadClass.motorway &&
    !isExpressway &&
    !isFerry({ sections }, section)
  );
}

/** Gives the sections that are cut off. */
function markCarEnds(streets: Streets): number[] {
  const { flags } = streets.sections;
  // A road that is only reached over destination-only roads is one itself, or it could never be driven to.
  const before = { ...streets };
  const through = new Set(mainStates(before).map((state) => sectionOf(turnGraphOf(before).arcOf[state])));
  const roads = rowsOf(streets.sections).filter((section) => flags[section] & ANY_CAR);
  for (const section of roads) if (!through.has(section)) flags[section] |= Flag.destinationOnly;

  const after = { ...streets };
  const { startOf, arcOf, next } = turnGraphOf(after);
  const statesOf = ListColumn.ofKeys(startOf.length, arcOf);
  const main = mainStates(after);
  const [canArrive, canLeave] = [reachable(next, main), reaching(next, main)];
  const cutOff: number[] = [];
  for (const section of roads) {
    const arcs = [2 * section, 2 * section + 1];
    const isJoined =
      arcs.some((arc) => canLeave[startOf[arc]]) &&
      arcs.some((arc) => statesOf.at(arc).some((state) => canArrive[state]));
    if (!isJoined) cutOff.push(section);
    else if (canStopOn(streets, section)) flags[section] |= Flag.carEnd;
  }
  return cutOff;
}

/** Changes the flags of tables that have just been made, before anything else is worked out from them. */
export function markJourneyEnds(streets: Streets, report: Report): void {
  markFootEnds(streets);
  const { metres, name } = streets.sections;
  const cutOff = markCarEnds(streets).toSorted((a, b) => metres[b] - metres[a]);
  const cutOffMetres = cutOff.reduce((sum, section) => sum + metres[section], 0);
  if (cutOffMetres < 50) return;
  const names = [...new Set(cutOff.map((section) => name.at(section)))].filter(Boolean);
  report.tell(
    `${(cutOffMetres / 1000).toFixed(1)} km of road is cut off from the rest, so no drive starts or ends on it${names.length > 0 ? ` (${listed(names)})` : ''}.`,
  );
}
