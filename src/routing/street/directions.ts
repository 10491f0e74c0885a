import { bearing, type Point, pointAlong } from '../../city/geometry.ts';
import {
  arcAllows,
  arcPath,
  arcsLeaving,
  arcStart,
  Flag,
  opposite,
  RoadClass,
  roadName,
  sectionOf,
  type Streets,
} from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import type { Stretch } from './stretch.ts';

export type Turn = 'start' | 'straight' | 'bear-left' | 'bear-right' | 'left' | 'right' | 'back' | 'roundabout';

/** One instruction, and the road that follows it. */
export interface Step {
  turn: Turn;
  /** Empty for a way with no name. */
  road: string;
  metres: Metres;
  point: Point;
  /** The junction's name, where it has one. */
  at?: string;
  /** Which exit of a roundabout. */
  exit?: number;
}

/** Angles are judged over this much road either side of a junction, not by the last kink in it. */
const SIGHT_METRES = 20;

/** Maps give a road its name, its number or both from one section to the next, and space the number as they please. */
function isSameRoad({ sections }: Streets, a: number, b: number): boolean {
  const name = sections.name.at(sectionOf(a));
  const otherName = sections.name.at(sectionOf(b));
  if (name && otherName) return name === otherName;
  const [ref, otherRef] = [a, b].map((arc) => sections.ref.at(sectionOf(arc)).replaceAll(' ', ''));
  return ref === otherRef && (ref !== '' || name === otherName);
}

function turnBetween(streets: Streets, from: number, onto: ArcIndex): Turn {
  const before = arcPath(streets, opposite(from));
  const after = arcPath(streets, onto);
  const heading = bearing(pointAlong(before, SIGHT_METRES), before[0]);
  const angle = ((bearing(after[0], pointAlong(after, SIGHT_METRES)) - heading + 540) % 360) - 180;
  const side = angle < 0 ? 'left' : 'right';
  if (Math.abs(angle) < 25) return 'straight';
  if (Math.abs(angle) < 55) return `bear-${side}`;
  return Math.abs(angle) > 165 && isSameRoad(streets, from, onto) ? 'back' : side;
}

/** Turn-by-turn steps. A very short one, such as crossing a road, is folded into its neighbour. */
export function stepsAlong(streets: Streets, stretches: readonly Stretch[], byCar: boolean): Step[] {
  const { junctions, sections } = streets;
  const leastMetres = byCar ? 15 : 30;
  const isRound = (arc: ArcIndex): boolean => byCar && (sections.flags[sectionOf(arc)] & Flag.roundabout) !== 0;
  const isExit = (arc: ArcIndex): boolean =>
    !isRound(arc) && arcAllows(sections, arc, Flag.car) && sections.roadClass[sectionOf(arc)] < RoadClass.service;

  const steps: Step[] = [];
  let previous: number | undefined;
  for (const { arc, fromMetres, toMetres } of stretches) {
    if (toMetres === fromMetres) continue;
    const junction = arcStart(sections, arc);
    const road = roadName(streets, sectionOf(arc));
    const leaving = arcsLeaving(streets).at(junction);
    const last = steps.at(-1);
    const begin = (turn: Turn): void => {
      const at = (fromMetres === 0 && junctions.name.at(junction)) || undefined;
      steps.push({ turn, road, metres: 0, point: pointAlong(arcPath(streets, arc), fromMetres), at });
    };

    if (previous === undefined || !last) {
      begin('start');
    } else if (isRound(previous)) {
      if (last.turn === 'roundabout' && (!isRound(arc) || leaving.some(isExit))) last.exit = (last.exit ?? 0) + 1;
      last.road = road;
    } else if (isRound(arc)) {
      begin('roundabout');
    } else {
      const turn = turnBetween(streets, previous, arc);
      const isCorner = turn === 'back' || (leaving.length > 2 && (turn === 'left' || turn === 'right'));
      const isNewRoad =
        road !== last.road && !isSameRoad(streets, previous, arc) && (road !== '' || turn !== 'straight');
      if (last.metres < leastMetres && last.turn !== 'roundabout' && (last.road === '' || last.turn === 'start')) {
        last.road = road;
      } else if (isNewRoad || isCorner) {
        begin(turn);
      }
    }
    steps.at(-1)!.metres += toMetres - fromMetres;
    previous = arc;
  }
  return steps;
}
