import { derived } from '../../city/city.ts';
import type { Board } from '../board/board.ts';
import type { Mission } from '../round.ts';
import { generatedMissions } from './generated.ts';
import { nottinghamMissions } from './nottingham.ts';

/** The first is the tutorial. */
export const missionsOf = derived((board: Board): Mission[] => nottinghamMissions(board) ?? generatedMissions(board));
