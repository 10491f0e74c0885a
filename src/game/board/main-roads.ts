/*
 * A real street map as a board: main roads only, each roundabout or interchange one junction, and each
 * dual carriageway one road. As in the paper, every road on it runs both ways.
 */
import type { City } from '../../city/city.ts';
import { append } from '../../city/lists.ts';
import { around, between, metresBetween, pathMetres, type Point, pointAlong, project } from '../../city/geometry.ts';
import { indexPaths } from '../../city/box-tree.ts';
import { ANY_CAR, Control, Flag, RoadClass, Trait } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { type Dot, otherEnd, type Sketch, sketchOf, split, type Stroke, strokesAt } from './sketch.ts';

/** Junctions nearer than this along a road are one, so long as the whole is no wider than the second. */
const ONE_JUNCTION_METRES = 220;
const WIDEST_JUNCTION_METRES = 480;
/** Two carriageways of one road are never further apart than this. */
const CARRIAGEWAY_METRES = 50;
/** Two ways between the same junctions that stay this close are one road. */
const ONE_ROAD_METRES = 200;
const SHORTEST_DEAD_END_METRES = 900;
/** A place with fewer main road sections than this needs its side streets to make a game. */
const FEWEST_MAIN_SECTIONS = 60;

const metresOf = ({ path }: Stroke): number => pathMetres(path);
const isOneWay = ({ flags }: Stroke): boolean => (flags & ANY_CAR) !== ANY_CAR;

function leavingFrom(stroke: Stroke, dot: Dot): Stroke {
  if (stroke.from === dot) return stroke;
  const { from, to, path, atFrom, atTo, speedsForward, speedsBackward } = stroke;
  const speeds = { speedsForward: speedsBackward, speedsBackward: speedsForward };
  return { ...stroke, ...speeds, from: to, to: from, path: path.toReversed(), atFrom: atTo, atTo: atFrom };
}

/** Joins the strokes either side of each dot that is only a bend. The longest part gives the whole its name and speeds. */
function dissolveBends(sketch: Sketch): void {
  const meeting = strokesAt(sketch);
  const isBend = (dot: Dot): boolean => meeting.get(dot)!.length === 2;
  for (const [start, strokes] of meeting) {
    for (const first of isBend(start) ? [] : strokes) {
      const parts: Stroke[] = [];
      for (let stroke: Stroke | undefined = first, dot = start; stroke && sketch.delete(stroke);) {
        parts.push(leavingFrom(stroke, dot));
        dot = otherEnd(stroke, dot);
        stroke = isBend(dot) ? meeting.get(dot)!.find((next) => sketch.has(next)) : undefined;
      }
      if (parts.length === 0) continue;
      const [longest] = parts.toSorted((a, b) => metresOf(b) - metresOf(a));
      const path = parts.flatMap((part, i) => part.path.slice(i === 0 ? 0 : 1));
      sketch.add({
        ...longest,
        from: start,
        atFrom: parts[0].atFrom,
        to: parts.at(-1)!.to,
        atTo: parts.at(-1)!.atTo,
        path,
      });
    }
  }
}

/** A side road may meet only the near carriageway. This gives the far one a junction opposite, joined to it. */
function bridgeCarriageways(sketch: Sketch): void {
  const oneWays = [...sketch].filter(
    (stroke) => isOneWay(stroke) && !(stroke.flags & (Flag.roundabout | Flag.slipRoad)),
  );
  const oneWaysIn = indexPaths(oneWays.length, (i) => [...oneWays[i].path]);
  const cuts = new Map<Stroke, { dot: Dot; metres: number }[]>();
  for (const [dot, own] of strokesAt(sketch)) {
    for (const far of oneWaysIn(around(dot.point, CARRIAGEWAY_METRES)).map((i) => oneWays[i])) {
      const isSameRoad = own.some(
        (near) => isOneWay(near) && (near.ref ? near.ref === far.ref : near.name === far.name),
      );
      const { gapMetres, alongMetres } = project(far.path, dot.point);
      const isMidway = Math.min(alongMetres, metresOf(far) - alongMetres) > CARRIAGEWAY_METRES;
      if (isSameRoad && isMidway && gapMetres <= CARRIAGEWAY_METRES) append(cuts, far, { dot, metres: alongMetres });
    }
  }
  for (const [whole, places] of cuts) {
    let stroke = whole;
    for (const { dot, metres } of places.toSorted((a, b) => b.metres - a.metres)) {
      const cut = split(sketch, stroke, metres);
      stroke = [...sketch].at(-2)!;
      sketch.add({ ...stroke, from: dot, to: cut, path: [dot.point, cut.point] });
    }
  }
}

function mergeJunctions(sketch: Sketch): void {
  const meeting = strokesAt(sketch);
  const groupOf = new Map([...meeting.keys()].map((dot) => [dot, [dot]]));
  // Roundabouts and slip roads are parts of a junction, and count as shorter than they are.
  const span = (stroke: Stroke): number =>
    metresOf(stroke) / (stroke.flags & Flag.roundabout ? 4 : stroke.flags & Flag.slipRoad ? 2 : 1);
  for (const { from, to } of [...sketch]
    .filter((stroke) => span(stroke) < ONE_JUNCTION_METRES)
    .toSorted((a, b) => span(a) - span(b))) {
    const [one, other] = [groupOf.get(from)!, groupOf.get(to)!];
    if (one === other || one.some((a) => other.some((b) => metresBetween(a.point, b.point) > WIDEST_JUNCTION_METRES)))
      continue;
    one.push(...other);
    for (const dot of other) groupOf.set(dot, one);
  }

  const merged = new Map<Dot[], { dot: Dot; control: number }>();
  for (const group of new Set(groupOf.values())) {
    const mean = group.reduce<Point>((sum, { point }, i) => between(sum, point, 1 / (i + 1)), group[0].point);
    const strokes = group.flatMap((dot) => meeting.get(dot)!);
    const ring = strokes.find(({ flags }) => flags & Flag.roundabout);
    const controls = group.flatMap((dot) => meeting.get(dot)!.map((stroke) => leavingFrom(stroke, dot).atFrom.control));
    const control = [Control.signals, Control.roundabout].find((each) => controls.includes(each)) ?? Control.none;
    const [central] = group.toSorted((a, b) => metresBetween(a.point, mean) - metresBetween(b.point, mean));
    const ringName = ring && /island|circus|roundabout|platz|kreis/i.test(ring.name) ? ring.name : '';
    merged.set(group, {
      dot: { point: ring ? mean : central.point, name: group.find(({ name }) => name)?.name ?? ringName },
      control,
    });
  }

  for (const stroke of Array.from(sketch)) {
    const [from, to] = [stroke.from, stroke.to].map((dot) => merged.get(groupOf.get(dot)!)!);
    sketch.delete(stroke);
    if (from === to) continue;
    const bends = stroke.path.filter((point) =>
      [from, to].every(({ dot }) => metresBetween(point, dot.point) > CARRIAGEWAY_METRES),
    );
    sketch.add({
      ...stroke,
      from: from.dot,
      to: to.dot,
      path: [from.dot.point, ...bends, to.dot.point],
      atFrom: { ...stroke.atFrom, control: from.control || stroke.atFrom.control },
      atTo: { ...stroke.atTo, control: to.control || stroke.atTo.control },
    });
  }
}

/** Of two ways between the same junctions, the lesser goes if it runs beside the other. */
function mergeCarriageways(sketch: Sketch): void {
  const middle = (stroke: Stroke): Point => pointAlong(stroke.path, metresOf(stroke) / 2);
  for (const [dot, strokes] of strokesAt(sketch)) {
    const ranked = strokes.toSorted((a, b) => a.roadClass - b.roadClass || metresOf(a) - metresOf(b));
    ranked.forEach((lesser, i) => {
      const twin = ranked
        .slice(0, i)
        .find(
          (other) =>
            sketch.has(other) &&
            otherEnd(other, dot) === otherEnd(lesser, dot) &&
            project(other.path, middle(lesser)).gapMetres < ONE_ROAD_METRES,
        );
      if (twin && sketch.delete(lesser)) twin.flags |= lesser.flags & Flag.foot;
    });
  }
}

function pruneDeadEnds(sketch: Sketch): void {
  for (const [, [stroke, another]] of strokesAt(sketch))
    if (!another && metresOf(stroke) < SHORTEST_DEAD_END_METRES) sketch.delete(stroke);
}

export function mainRoadsOf(city: City): Sketch {
  const { roadClass, flags } = city.sections;
  // Bus-only streets count, or a city centre that is closed to cars would be a hole.
  const upTo = (least: number) => (section: number) =>
    roadClass[section] <= least &&
    !(city.sections.traits[section] & Trait.privateToCars) &&
    (flags[section] & (ANY_CAR | Flag.bus | Flag.busBackward)) !== 0;
  const hasMainRoads = rowsOf(city.sections).filter(upTo(RoadClass.tertiary)).length >= FEWEST_MAIN_SECTIONS;
  const sketch = sketchOf(city, upTo(hasMainRoads ? RoadClass.tertiary : RoadClass.street));
  dissolveBends(sketch);
  bridgeCarriageways(sketch);
  // Each step can give the others more to do.
  for (let pass = 0; pass < 4; pass++) {
    mergeJunctions(sketch);
    mergeCarriageways(sketch);
    if (hasMainRoads) pruneDeadEnds(sketch);
    dissolveBends(sketch);
    for (const stroke of sketch) stroke.flags &= ~(Flag.roundabout | Flag.slipRoad);
  }
  for (const stroke of sketch) {
    if (stroke.from === stroke.to) sketch.delete(stroke);
    if (isOneWay(stroke)) stroke.speedsForward = stroke.speedsBackward = stroke.speedsForward || stroke.speedsBackward;
    if (stroke.flags & ANY_CAR) stroke.flags |= ANY_CAR;
    if (stroke.roadClass !== RoadClass.motorway) stroke.flags |= Flag.foot;
  }
  return sketch;
}
