/* How far a mission's departure can be moved and leave it the same mission. */
import { InputError } from '../../input-error.ts';
import type { Board } from '../board/board.ts';
import { type Game, gameOf } from '../rules.ts';
import { bestPlayOf, type Mission, shiftedBy, teaches } from './mission.ts';

/** Such as "drive park ride 3": how the best play goes, apart from its roads. */
function shapeOf(game: Game): string {
  const { line } = game.board.city.patterns;
  const parts = bestPlayOf(game).moves.map((move) =>
    move.kind === 'ride' ? `${move.kind} ${line[move.ride.route.pattern]}` : move.kind,
  );
  return parts.filter((part, i) => part !== 'walk' && part !== parts[i - 1]).join(' ');
}

/** The first of some shifts that leaves the lesson true and the best play of the same kind; or none. */
export function shiftThatTeaches(board: Board, mission: Mission, shifts: readonly number[]): number {
  const shape = shapeOf(gameOf(board, mission));
  const keeps = (lateMinutes: number): boolean => {
    const game = gameOf(board, shiftedBy(mission, lateMinutes));
    try {
      return shapeOf(game) === shape && teaches(mission, game);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return shifts.find(keeps) ?? 0;
}
