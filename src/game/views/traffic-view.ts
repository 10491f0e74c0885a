/* The traffic that a player can see. */
import { metresBetween, type Point } from '../../city/geometry.ts';
import {
  arcAllows,
  arcControl,
  arcEnd,
  arcsLeaving,
  arcStart,
  Control,
  Flag,
  RoadClass,
  sectionOf,
} from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { trafficLoad } from '../../environment/traffic-volume.ts';
import type { Game, Position } from '../rules.ts';

export interface TrafficView {
  arcs: {
    arc: number;
    metresPerSecond: number;
    carsPerKm: number;
    queueMetres: number;
    queueSeconds: number;
    hasLights: boolean;
  }[];
  /** Alone, a player sees only so far. */
  sight?: { point: Point; metres: number };
}

const LEAST_SIGHT_METRES = 700;
/** In each direction, in the busiest hour. */
const CARS_AN_HOUR = { main: 1400, other: 700 };

/** Alone, as far as the next junctions. The device knows the whole city. */
export function trafficSeen(
  { board: { roads }, traffic }: Game,
  { junction, time }: Position,
  withDevice: boolean,
): TrafficView {
  const { junctions, sections } = roads;
  const point = junctions.point.at(junction);
  const gapTo = (other: number): number => metresBetween(point, junctions.point.at(other));
  const next = Array.from(arcsLeaving(roads).at(junction), (arc) => gapTo(arcEnd(sections, arc)));
  const sight = withDevice ? undefined : { point, metres: Math.max(LEAST_SIGHT_METRES, ...next) + 100 };
  const isSeen = (arc: number): boolean =>
    !sight || Math.min(gapTo(arcStart(sections, arc)), gapTo(arcEnd(sections, arc))) <= sight.metres;
  const load = trafficLoad(traffic.hourAt(time));
  const arcs = rowsOf({ count: 2 * sections.count })
    .filter((arc) => arcAllows(sections, arc, Flag.car) && isSeen(arc))
    .map((arc) => {
      const metresPerSecond = sections.metres[sectionOf(arc)] / traffic.runningSeconds(arc, time);
      const flow = load * CARS_AN_HOUR[sections.roadClass[sectionOf(arc)] <= RoadClass.primary ? 'main' : 'other'];
      return {
        arc,
        metresPerSecond,
        carsPerKm: flow / (3.6 * metresPerSecond),
        queueMetres: traffic.queueMetres(arc, time),
        queueSeconds: traffic.queueSeconds(arc, time),
        hasLights: arcControl(sections, arc) === Control.signals,
      };
    });
  return { arcs, sight };
}
