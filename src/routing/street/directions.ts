import { isFerry } from '../../city/ferries.ts';
import { bearing, type Point, pointAlong } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import {
  arcAllows,
  arcEnd,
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
import { type Stretch, stretchesMetres } from './stretch.ts';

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
  /** The bicycle may not be ridden here. */
  wheel?: true;
  /** `road` is then the ferry's name. */
  ferry?: true;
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

/** As an arc leaves its start. Most are straight. */
function headingOf(streets: Streets, arc: ArcIndex): number {
  const { junctions, sections } = streets;
  const { starts } = sections.bends.steps;
  const isStraight = starts[sectionOf(arc)] === starts[sectionOf(arc) + 1];
  const ahead = isStraight
    ? junctions.point.at(arcEnd(sections, arc))
    : pointAlong(arcPath(streets, arc), SIGHT_METRES);
  return bearing(junctions.point.at(arcStart(sections, arc)), ahead);
}

function turnBetween(streets: Streets, from: number, onto: ArcIndex): Turn {
  const angle = ((headingOf(streets, onto) - headingOf(streets, opposite(from)) + 720) % 360) - 180;
  const side = angle < 0 ? 'left' : 'right';
  if (Math.abs(angle) < 25) return 'straight';
  if (Math.abs(angle) < 55) return `bear-${side}`;
  return Math.abs(angle) > 165 && isSameRoad(streets, from, onto) ? 'back' : side;
}

/** Wheeling a bicycle over a crossing is not worth a step of its own. Any flight of steps is. */
const LEAST_WHEELED_METRES = 15;

function wheeledAmong(
  { sections }: Streets,
  all: readonly Stretch[],
  isWheeled: (arc: ArcIndex) => boolean,
): Set<Stretch> {
  const runs: Stretch[][] = [[]];
  for (const stretch of all) {
    if (isWheeled(stretch.arc)) runs.at(-1)!.push(stretch);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  }
  const hasSteps = ({ arc }: Stretch): boolean => (sections.flags[sectionOf(arc)] & Flag.steps) !== 0;
  return new Set(runs.filter((run) => stretchesMetres(run) >= LEAST_WHEELED_METRES || run.some(hasSteps)).flat());
}

/** Turn-by-turn steps. A very short one, such as crossing a road, is folded into its neighbour. */
export function stepsAlong(
  streets: Streets,
  stretches: readonly Stretch[],
  byCar: boolean,
  isWheeled?: (arc: ArcIndex) => boolean,
): Step[] {
  const wheeled = isWheeled && wheeledAmong(streets, stretches, isWheeled);
  const { junctions, sections } = streets;
  const leastMetres = byCar ? 15 : 30;
  const isRound = (arc: ArcIndex): boolean => byCar && (sections.flags[sectionOf(arc)] & Flag.roundabout) !== 0;
  const isExit = (arc: ArcIndex): boolean =>
    !isRound(arc) && arcAllows(sections, arc, Flag.car) && sections.roadClass[sectionOf(arc)] < RoadClass.service;

  const leaving = arcsLeaving(streets);
  const steps: Step[] = [];
  let previous: number | undefined;
  for (const stretch of stretches) {
    const { arc, fromMetres, toMetres } = stretch;
    if (toMetres === fromMetres) continue;
    const junction = arcStart(sections, arc);
    const road = roadName(streets, sectionOf(arc));
    const [last, wheel] = [steps.at(-1), wheeled?.has(stretch) || undefined];
    const ferry = isFerry(streets, sectionOf(arc)) || undefined;
    const begin = (turn: Turn): void => {
      const at = (fromMetres === 0 && junctions.name.at(junction)) || undefined;
      steps.push({ turn, road, metres: 0, point: pointAlong(arcPath(streets, arc), fromMetres), at, wheel, ferry });
    };

    if (previous === undefined || !last) {
      begin('start');
    } else if (wheel !== last.wheel || ferry !== last.ferry) {
      begin(turnBetween(streets, previous, arc));
    } else if (ferry) {
      if (road !== last.road) begin('straight');
    } else if (isRound(previous)) {
      if (last.turn === 'roundabout' && (!isRound(arc) || leaving.at(junction).some(isExit)))
        last.exit = (last.exit ?? 0) + 1;
      last.road = road;
    } else if (isRound(arc)) {
      begin('roundabout');
    } else {
      const turn = turnBetween(streets, previous, arc);
      const isCorner =
        turn === 'back' ||
        (leaving.starts[junction + 1] - leaving.starts[junction] > 2 && (turn === 'left' || turn === 'right'));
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

/** Takes in the ways between the street and the two doors, so that the steps add up to the leg. */
export function stepsToDoors(steps: readonly Step[], door: Point, gapMetres: Metres, legMetres: Metres): Step[] {
  if (steps.length === 0) return [{ turn: 'start', road: '', metres: legMetres, point: door }];
  const lengths = steps.map(({ metres }, i) => metres + (i === 0 ? gapMetres : 0));
  const spare = legMetres - sum(lengths);
  // A timetable may vouch for a shorter way between two stops than the map has.
  const scale = Math.min(1, legMetres / sum(lengths));
  return steps.map((step, i) => ({
    ...step,
    metres: scale * lengths[i] + (i === steps.length - 1 ? Math.max(0, spare) : 0),
  }));
}
