/* Missions for a city that has none written for it. One board under one set of rules always gets the same ones. */
import { NONE } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { type Board, namedEnds } from '../board/board.ts';
import { junctionText } from '../labels.ts';
import { gameOf } from '../rules.ts';
import { type Mission, teaches } from './mission.ts';
import { roundFor } from './own-round.ts';
import { type Template, TEMPLATES } from './templates.ts';

const USUAL_METRES = 5500;
/** The first tries have Home or School at an end. */
const TRIES = { named: 14, all: 80 };

/** A template's mission has this number plus its index. */
export const FIRST_GENERATED = 16;

export type Ends = [start: number, goal: number];

/** Park and Miller's generator. */
function picker(seed: number): (items: number[]) => number {
  let state = (seed % 2_147_483_646) + 1;
  return (items) => items[(state = (state * 48_271) % 2_147_483_647) % items.length];
}

/** Gives another pair of ends each time that it is called, with the goal that it is given, if any. */
function endsOn(board: Board, seed: number): (template: Template, goal?: number) => Ends | undefined {
  const { junctions } = board.roads;
  const all = rowsOf(junctions);
  const served = all.filter((junction) => board.stopsAt.at(junction).length > 0);
  const apart = (a: number, b: number): number => metresBetween(junctions.point.at(a), junctions.point.at(b));
  const pick = picker(seed);
  const usualMetres = Math.min(USUAL_METRES, 0.7 * Math.max(...all.map((junction) => apart(0, junction))));
  // Goals are where the buses go, which is where people do.
  return ({ reach, needsStops }, goal = pick(served.length > 1 ? served : all)) => {
    const misfit = (junction: number): number => Math.abs(apart(junction, goal) - reach * usualMetres);
    const starts = (needsStops ? served : all)
      .filter((junction) => junction !== goal)
      .toSorted((a, b) => misfit(a) - misfit(b));
    return starts.length > 0 ? [pick(starts.slice(0, 12)), goal] : undefined;
  };
}

/** Throws if the round cannot be played. */
export function missionBetween(board: Board, index: number, ends: Ends): Mission {
  const [{ title, brief: message, lesson, showsLesson, settings }, [start, goal]] = [TEMPLATES[index], ends];
  const usual = { weekday: 2, startMinute: 8 * 60, priority: 'time', vehicle: 'petrol', people: 1 } as const;
  const round = roundFor(board, { start, goal, car: start, ...usual, ...settings });
  const brief = (): string => t(message, { start: junctionText(board, start), goal: junctionText(board, goal) });
  return { ...round, number: FIRST_GENERATED + index, title, brief, lesson, showsLesson };
}

/** The way to school or home from it comes first, where the town has those. */
function* candidates(board: Board, index: number): Generator<Mission> {
  const endsFor = endsOn(board, board.fingerprint + 7919 * (index + 1));
  const { home, school } = namedEnds(board);
  const named = [school, home].filter((junction) => junction !== NONE);
  const tried = new Set<string>();
  for (let tries = 0; tries < TRIES.all; tries++) {
    const isBoth = named.length === 2 && tries < 2;
    const ends = isBoth
      ? ((tries === 0 ? [home, school] : [school, home]) as Ends)
      : endsFor(TEMPLATES[index], tries < TRIES.named ? named[tries % named.length] : undefined);
    if (!ends || tried.has(String(ends))) continue;
    tried.add(String(ends));
    try {
      yield missionBetween(board, index, ends);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** A template's mission: the first that shows its lesson, or failing that the first that can be played. */
export function generatedMission(board: Board, index: number): { mission?: Mission; isTeaching: boolean } {
  let first: Mission | undefined;
  for (const mission of candidates(board, index)) {
    if (teaches(mission, gameOf(board, mission))) return { mission, isTeaching: true };
    first ??= mission;
  }
  return { mission: first, isTeaching: false };
}
