/* A board while it is still being cut and joined. */
import { type City, NONE } from '../../city/city.ts';
import { type Path, pathMetres, type Point, slicePath } from '../../city/geometry.ts';
import { Control, sectionPath } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';

export interface Dot {
  point: Point;
  name: string;
}

/** What a driver meets at one end of a stroke: a `Control`, and the city's arc whose measured queues apply. */
export interface Approach {
  control: number;
  arc: number;
}

export interface Stroke {
  from: Dot;
  to: Dot;
  /** Both ends included. */
  path: Path;
  name: string;
  ref: string;
  roadClass: number;
  limitKmh: number;
  flags: number;
  /** As a section's: what has been observed each way. */
  speedsForward?: number;
  speedsBackward?: number;
  atFrom: Approach;
  atTo: Approach;
}

export type Sketch = Set<Stroke>;

export const FREE_FLOWING: Approach = { control: Control.none, arc: NONE };

export function sketchOf(city: City, wanted: (section: number) => boolean): Sketch {
  const { junctions, sections } = city;
  const dots = new Map<number, Dot>();
  const dotAt = (junction: number): Dot => {
    if (!dots.has(junction))
      dots.set(junction, { point: junctions.point.at(junction), name: junctions.name.at(junction) });
    return dots.get(junction)!;
  };
  return new Set(
    rowsOf(sections)
      .filter(wanted)
      .map((section) => ({
        from: dotAt(sections.from[section]),
        to: dotAt(sections.to[section]),
        path: sectionPath(city, section),
        name: sections.name.at(section),
        ref: sections.ref.at(section),
        roadClass: sections.roadClass[section],
        limitKmh: sections.limitKmh[section],
        flags: sections.flags[section],
        speedsForward: sections.speedsForward[section],
        speedsBackward: sections.speedsBackward[section],
        atFrom: { control: sections.controlBackward[section], arc: 2 * section + 1 },
        atTo: { control: sections.controlForward[section], arc: 2 * section },
      })),
  );
}

export function strokesAt(sketch: Sketch): Map<Dot, Stroke[]> {
  const meeting = new Map<Dot, Stroke[]>();
  for (const stroke of sketch) {
    for (const dot of [stroke.from, stroke.to]) if (!meeting.get(dot)?.push(stroke)) meeting.set(dot, [stroke]);
  }
  return meeting;
}

export const otherEnd = ({ from, to }: Stroke, dot: Dot): Dot => (from === dot ? to : from);

/** Puts a dot part of the way along a stroke, which becomes two. */
export function split(sketch: Sketch, stroke: Stroke, metres: number, name = ''): Dot {
  const before = slicePath(stroke.path, 0, metres);
  const dot = { point: before.at(-1)!, name };
  sketch.delete(stroke);
  sketch.add({ ...stroke, to: dot, path: before, atTo: FREE_FLOWING });
  sketch.add({
    ...stroke,
    from: dot,
    path: slicePath(stroke.path, metres, pathMetres(stroke.path)),
    atFrom: FREE_FLOWING,
  });
  return dot;
}

function reachedFrom(start: Dot, onward: (dot: Dot) => Dot[]): Set<Dot> {
  const reached = new Set([start]);
  for (const dot of reached) for (const next of onward(dot)) reached.add(next);
  return reached;
}

/** The most dots that all lead to each other, where `passable` says whether a stroke may be taken from a dot. */
export function largestNetwork(sketch: Sketch, passable: (stroke: Stroke, from: Dot) => boolean): Set<Dot> {
  const meeting = strokesAt(sketch);
  const neighbours = (outward: boolean) => (dot: Dot) =>
    meeting
      .get(dot)!
      .filter((stroke) => passable(stroke, outward ? dot : otherEnd(stroke, dot)))
      .map((stroke) => otherEnd(stroke, dot));
  const left = new Set(meeting.keys());
  let largest = new Set<Dot>();
  for (const dot of left) {
    if (left.size <= largest.size) break;
    const back = reachedFrom(dot, neighbours(false));
    const network = new Set([...reachedFrom(dot, neighbours(true))].filter((other) => back.has(other)));
    for (const member of network) left.delete(member);
    if (network.size > largest.size) largest = network;
  }
  return largest;
}
