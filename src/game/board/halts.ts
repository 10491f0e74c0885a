/* Puts car parks and stops on a board. */
import type { City } from '../../city/city.ts';
import { around, boundsOf, metresBetween, overlap, pathMetres, type Point, project } from '../../city/geometry.ts';
import { snap } from '../../city/snap.ts';
import { ANY_CAR, Flag, RoadClass } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { RIDE_MODES } from '../../city/timetable.ts';
import { siteName } from '../../places/gazetteer.ts';
import { type Door, REACH_METRES } from '../../routing/street/doors.ts';
import { doorToDoorPath, ON_FOOT, walksBetween } from '../../routing/street/walking.ts';
import { type Dot, FREE_FLOWING, type Sketch, split } from './sketch.ts';

/** A stop or a car park this near a junction is at that junction. */
const AT_JUNCTION_METRES = 220;
/** A site's own stops may be across a large car park. */
const AT_SITE_METRES = 350;
const LONGEST_SPUR_METRES = 1200;

interface Halts {
  stopDots: Map<number, Dot>;
  siteDots: Map<Dot, string>;
}

function nearestOf(dots: Iterable<Dot>, point: Point, reachMetres: number): Dot | undefined {
  let nearest: Dot | undefined;
  for (const dot of dots) {
    const metres = metresBetween(dot.point, point);
    if (metres < reachMetres) [nearest, reachMetres] = [dot, metres];
  }
  return nearest;
}

/** Simply the nearest street, whatever lies between: a board that changed with the walking rules would orphan class codes. */
function nearestDoor(city: City, point: Point): Door {
  return {
    point,
    street: snap(city, point, REACH_METRES, (section) => (city.sections.flags[section] & Flag.footEnd) !== 0),
  };
}

/** Car parks and stations get a junction of their own if they need one. A bus stop between junctions is passed by. */
export function placeHalts(city: City, sketch: Sketch): Halts {
  const { patterns, lines, stops, sites } = city;
  const dotsWith = (flags: number): Set<Dot> =>
    new Set([...sketch].filter((stroke) => (stroke.flags & flags) === flags).flatMap(({ from, to }) => [from, to]));

  const join = (point: Point, name: string, flags: number): Dot | undefined => {
    const near = nearestOf(dotsWith(flags), point, AT_JUNCTION_METRES);
    if (near) return near;
    const reach = around(point, LONGEST_SPUR_METRES);
    const [nearest] = [...sketch]
      .filter((stroke) => (stroke.flags & flags) === flags && overlap(reach, boundsOf(stroke.path)))
      .map((stroke) => ({ stroke, ...project(stroke.path, point) }))
      .toSorted((a, b) => a.gapMetres - b.gapMetres);
    if (!nearest) return undefined;
    const { stroke, alongMetres, gapMetres } = nearest;
    const isBeside = gapMetres <= AT_JUNCTION_METRES / 2;
    const end =
      alongMetres < AT_JUNCTION_METRES / 2
        ? stroke.from
        : pathMetres(stroke.path) - alongMetres < AT_JUNCTION_METRES / 2 && stroke.to;
    if (isBeside) return end || split(sketch, stroke, alongMetres, name);

    const foot = end ? end.point : nearest.point;
    const [walk] = walksBetween(city, ON_FOOT, nearestDoor(city, foot), nearestDoor(city, point), LONGEST_SPUR_METRES);
    if (!walk) return undefined;
    const [from, to] = [end || split(sketch, stroke, alongMetres), { point, name }];
    const road = {
      name: '',
      ref: '',
      roadClass: flags & Flag.car ? RoadClass.street : RoadClass.path,
      limitKmh: 40,
      flags,
    };
    sketch.add({
      ...road,
      from,
      to,
      path: doorToDoorPath(city, foot, walk.stretches, point),
      atFrom: FREE_FLOWING,
      atTo: FREE_FLOWING,
    });
    return to;
  };

  const { stopDots, siteDots }: Halts = { stopDots: new Map(), siteDots: new Map() };
  const served = new Map<number, boolean>();
  for (const pattern of rowsOf(patterns)) {
    const onRails = RIDE_MODES[lines.mode[patterns.line[pattern]]] !== 'bus';
    for (const stop of patterns.stops.at(pattern)) served.set(stop, onRails || served.get(stop) === true);
  }

  for (const site of rowsOf(sites)) {
    const point = sites.point.at(site);
    const own = [...served.keys()].filter((stop) => metresBetween(stops.point.at(stop), point) <= AT_SITE_METRES);
    const dot = own.length > 0 && join(point, siteName(city, site), Flag.foot | ANY_CAR);
    if (!dot) continue;
    siteDots.set(dot, siteName(city, site));
    const gap = (stop: number): number => metresBetween(stops.point.at(stop), point);
    for (const stop of own)
      if (gap(stop) <= Math.min(...own.map(gap)) + AT_JUNCTION_METRES / 2) stopDots.set(stop, dot);
  }

  for (const [stop, onRails] of served) {
    const dot = onRails && !stopDots.has(stop) && join(stops.point.at(stop), stops.name.at(stop), Flag.foot);
    if (dot) stopDots.set(stop, dot);
  }
  const walkable = dotsWith(Flag.foot);
  for (const stop of served.keys()) {
    const dot = !stopDots.has(stop) && nearestOf(walkable, stops.point.at(stop), AT_JUNCTION_METRES);
    if (dot) stopDots.set(stop, dot);
  }
  return { stopDots, siteDots };
}
