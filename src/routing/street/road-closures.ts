/* Closures as they bear on one drive. */
import type { Instant } from '../../calendar/clock.ts';
import { derived } from '../../city/city.ts';
import { append } from '../../city/lists.ts';
import type { Spot } from '../../city/snap.ts';
import {
  ANY_CAR,
  arcAllows,
  arcEnd,
  arcsLeaving,
  arcStart,
  Barrier,
  Flag,
  opposite,
  sectionOf,
  type Streets,
} from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { ArcIndex, JunctionIndex, SectionIndex } from '../../quantities.ts';
import type { Direction, SearchTime } from '../direction.ts';
import { type Closures, closuresOf } from './closures.ts';

/** Roads behind closures that add up to more sections than this are the city, not a pocket of it. So is the larger side. */
const POCKET_SECTIONS = 300;

const carClosuresOf = derived((streets: Streets) => {
  const { closures, sections } = streets;
  const forCars = (rows: number[] = []): number[] => rows.filter((row) => closures.who[row] & Barrier.car);
  const turnsOnto = new Map<number, number[]>();
  for (const row of forCars(rowsOf(closures)).filter((each) => closures.arcs.at(each).length > 1)) {
    const onto = closures.arcs.at(row).at(-1)!;
    append(turnsOnto, onto, row);
  }
  const { atJunction, onArc } = closuresOf(streets);
  const guarded = new Uint8Array(2 * sections.count);
  for (const arc of turnsOnto.keys()) guarded[arc] = 1;
  for (const [arc, rows] of onArc) if (forCars(rows).length > 0) guarded[arc] = 1;
  for (const [junction, rows] of atJunction)
    if (forCars(rows).length > 0) for (const arc of arcsLeaving(streets).at(junction)) guarded[arc] = 1;
  return {
    guarded,
    /** By section: 1 once it has been found to be in the open. */
    open: new Uint8Array(sections.count),
    roadMetres: sections.metres.reduce(
      (sum, metres, section) => sum + (sections.flags[section] & ANY_CAR ? metres : 0),
      0,
    ),
    on: (arc: ArcIndex): number[] => forCars(onArc.get(arc)),
    at: (junction: JunctionIndex): number[] => forCars(atJunction.get(junction)),
    turnsOnto,
  };
});

export const hasRoadClosures = derived(({ closures }: Streets) => closures.who.some((who) => who & Barrier.car));

/** More road than a pocket has can be reached from it without coming to any closure, as from nearly anywhere. */
function isInTheOpen(streets: Streets, section: SectionIndex): boolean {
  const [{ sections }, { guarded, open }, { starts, values: arcs }] = [
    streets,
    carClosuresOf(streets),
    arcsLeaving(streets),
  ];
  const isPlain = (each: SectionIndex): boolean => !(guarded[2 * each] | guarded[2 * each + 1]);
  const reached = new Set(isPlain(section) ? [section] : []);
  for (const from of reached) {
    if (open[from] || reached.size > POCKET_SECTIONS) {
      for (const each of reached) open[each] = 1;
      return true;
    }
    for (let arc = 2 * from; arc <= 2 * from + 1; arc++) {
      for (let junction = arcEnd(sections, arc), i = starts[junction]; i < starts[junction + 1]; i++)
        if (sections.flags[sectionOf(arcs[i])] & ANY_CAR && isPlain(sectionOf(arcs[i])))
          reached.add(sectionOf(arcs[i]));
    }
  }
  return false;
}

/**
 * The closures that a car on a section cannot get out without passing, of those that count; none if it can. A closure of
 * the section itself is among them, and so is the rest of a street that is closed section by section.
 */
export function closuresAround(
  streets: Streets,
  section: SectionIndex,
  counts: (closure: number) => boolean,
): Set<number> {
  if (isInTheOpen(streets, section)) return new Set();
  const { sections } = streets;
  const { on, at, roadMetres } = carClosuresOf(streets);
  const onward = (from: number): number[] =>
    [2 * from, 2 * from + 1].flatMap((arc) => [...arcsLeaving(streets).at(arcEnd(sections, arc))]);
  const ofSection = (arc: ArcIndex): number[] => [...on(arc), ...on(opposite(arc))].filter(counts);
  const isShut = (arc: ArcIndex): boolean =>
    [arc, opposite(arc)].every((each) => !arcAllows(sections, each, Flag.car) || on(each).some(counts));

  const [inside, walls, gates] = [new Set<number>(), new Set<number>(), new Set<number>()];
  (ofSection(2 * section).length > 0 && isShut(2 * section) ? walls : inside).add(section);
  for (const from of inside) {
    if (inside.size > POCKET_SECTIONS) return new Set();
    for (const arc of onward(from).filter((each) => sections.flags[sectionOf(each)] & ANY_CAR)) {
      const barred = at(arcStart(sections, arc)).filter(counts);
      for (const gate of barred) gates.add(gate);
      if (barred.length === 0) (isShut(arc) ? walls : inside).add(sectionOf(arc));
    }
  }
  for (const wall of walls) {
    for (const arc of onward(wall)) {
      for (const gate of at(arcStart(sections, arc)).filter(counts)) gates.add(gate);
      if (ofSection(arc).length > 0) walls.add(sectionOf(arc));
    }
  }
  const metresOf = (some: Set<number>): number => [...some].reduce((sum, each) => sum + sections.metres[each], 0);
  if (inside.size > 0 && 2 * metresOf(inside) + metresOf(walls) >= roadMetres) return new Set();
  return new Set([...gates, ...[...walls].flatMap((wall) => ofSection(2 * wall))]);
}

/** Undefined in a city that has none. `ends` are where the drive may start or finish. */
export const roadClosuresFor = (
  streets: Streets,
  closures: Closures | undefined,
  ends: readonly Spot[],
): RoadClosures | undefined =>
  closures && hasRoadClosures(streets) ? new RoadClosures(streets, closures, ends) : undefined;

export class RoadClosures {
  /** By arc: 1 if a car that enters it may meet a closure. */
  readonly guarded: Uint8Array;
  private readonly exempt: Set<number>;

  /** A drive that starts or ends behind a closure "except for access" is not held up by it. */
  constructor(
    private readonly streets: Streets,
    private readonly closures: Closures,
    ends: readonly Spot[],
  ) {
    const { exceptForAccess } = streets.closures;
    this.guarded = carClosuresOf(streets).guarded;
    const around = ({ section }: Spot): number[] => [
      ...closuresAround(streets, section, (row) => exceptForAccess[row] === 1),
    ];
    this.exempt = new Set(exceptForAccess.includes(1) ? ends.flatMap(around) : []);
  }

  /** The closures met on entering an arc. `before` is the arcs just driven, and is empty for a car that is setting off. */
  met(before: readonly number[], arc: ArcIndex): number[] {
    const { closures, sections } = this.streets;
    const { on, at, turnsOnto } = carClosuresOf(this.streets);
    const driven = [...before, arc];
    const isMade = (row: number): boolean =>
      closures.arcs.at(row).every((each, i, turn) => each === driven[driven.length - turn.length + i]);
    const passes = before.length > 0 && before.at(-1) !== opposite(arc);
    const all = [
      ...on(arc),
      ...(passes ? at(arcStart(sections, arc)) : []),
      ...(turnsOnto.get(arc) ?? []).filter(isMade),
    ];
    return all.filter((row) => !this.exempt.has(row));
  }

  /** One of those that is in force at a moment. */
  inForce(before: readonly number[], arc: ArcIndex, at: Instant): number | undefined {
    return this.met(before, arc).find((closure) => this.closures.periodAt(closure, at));
  }

  /** The first search time from this one on at which the arc may be entered. */
  openAt(before: readonly number[], arc: ArcIndex, direction: Direction, time: SearchTime): number {
    return this.closures.openAt(this.met(before, arc), direction, time);
  }
}
