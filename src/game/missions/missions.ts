/* A board's missions, by the numbers that codes and scores know them by. */
import { derived, NONE } from '../../city/city.ts';
import { once } from '../../once.ts';
import type { Board } from '../board/board.ts';
import { type Ends, FIRST_GENERATED, generatedMission, missionBetween } from './generated.ts';
import type { Mission } from './mission.ts';
import { nottinghamMissions } from './nottingham.ts';
import { TEMPLATES } from './templates.ts';

const writtenOn = derived(nottinghamMissions);
const generatedOn = derived((board: Board) => TEMPLATES.map((_, index) => once(() => generatedMission(board, index))));

/** Those on offer. The first is the tutorial, for which any drive will do. */
export const missionsOf = derived(
  (board: Board): Mission[] =>
    writtenOn(board) ??
    generatedOn(board).flatMap((generated, index) => {
      const { mission, isTeaching } = generated();
      return mission && (isTeaching || index === 0) ? mission : [];
    }),
);

/** A long drive has eight sections. */
const LONG_DRIVE_JUNCTIONS = 9;

/**
 * Codes before version 3 may name a generated mission by its place among the templates that the board has room for, with
 * no word of which those are. These are the missions' numbers, by that place.
 */
export function numbersByPlace(board: Board): number[] {
  if (writtenOn(board)) return [];
  const isLarge = board.roads.junctions.count >= LONG_DRIVE_JUNCTIONS;
  const hasRides = new Set(board.junctionOf.filter((junction) => junction !== NONE)).size > 1;
  const hasParkAndRide = generatedOn(board)[4]().isTeaching;
  return [true, true, isLarge, hasRides, hasParkAndRide, isLarge, hasRides].flatMap((hasRoom, index) =>
    hasRoom ? FIRST_GENERATED + index : [],
  );
}

/** Whether or not it is on offer. A generated one is between `ends`, if they are given. */
export function missionNumbered(board: Board, number: number, ends?: Ends): Mission | undefined {
  if (writtenOn(board)) return writtenOn(board)![number];
  const index = (number < FIRST_GENERATED ? numbersByPlace(board)[number] : number) - FIRST_GENERATED;
  if (!TEMPLATES[index]) return undefined;
  return ends ? missionBetween(board, index, ends) : generatedOn(board)[index]().mission;
}
