/* The teacher's side: a result code holds only moves, and the score is worked out again here. */
import { derived } from '../../city/city.ts';
import type { Point } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import type { Board } from '../board/board.ts';
import { pathOf } from '../debrief.ts';
import { missionsOf } from '../missions/missions.ts';
import { roundFor } from '../missions/own-round.ts';
import type { Mission } from '../round.ts';
import { type Game, gameOf, replay } from '../rules.ts';
import { type Outcome, outcomeOf } from '../score.ts';
import { type Challenge, challengeMark, markOf, readResult, resultCode, type RoundChoice } from './codes.ts';

function missionFor(board: Board, choice: RoundChoice): Mission {
  if (typeof choice === 'number') {
    if (!missionsOf(board)[choice]) throw new InputError('That mission is not in this city; ask for the code again.');
    return missionsOf(board)[choice];
  }
  const round = roundFor(board, choice);
  const [start, goal] = [round.start, round.goal].map((junction) => board.roads.junctions.name.at(junction));
  return { ...round, title: `To ${goal}`, brief: `Get from ${start} to ${goal}.`, lesson: '' };
}

const gamesOn = derived<Board, Map<string, Game & { round: Mission }>>(() => new Map());

/** One game for each round, so that its best play is searched for only once. */
export function gameFor(board: Board, choice: RoundChoice): Game & { round: Mission } {
  const [games, key] = [gamesOn(board), JSON.stringify(choice)];
  if (!games.has(key)) {
    const round = missionFor(board, choice);
    games.set(key, { ...gameOf(board, round), round });
  }
  return games.get(key)!;
}

export function gamesFor(board: Board, { boardMark, rounds }: Challenge): (Game & { round: Mission })[] {
  if (boardMark !== markOf(board.fingerprint)) {
    throw new InputError(
      `That challenge is for another city, or another version of ${board.city.header.name}; open the same city as the teacher, and update Wayleaf on both devices.`,
    );
  }
  return rounds.map((round) => gameFor(board, round));
}

export interface MarkedAttempt extends Outcome {
  thinkingSeconds: number;
  route: Point[];
}

/** Complete in itself, so that a saved session can be shown after the city has changed. */
export interface Marked {
  code: string;
  nickname: string;
  attempts: (MarkedAttempt & { moves: number[] })[];
}

export function mark(board: Board, challenge: Challenge, code: string): Marked {
  const result = readResult(code);
  const { nickname, attempts } = result;
  if (result.challengeMark !== challengeMark(challenge))
    throw new InputError(`${nickname}’s result is for a different challenge.`);
  const games = gamesFor(board, challenge);
  const marked = attempts.map(({ moves, thinkingSeconds }, i) => {
    const game = games.at(i >> 1);
    const play = game && replay(game, moves);
    if (!play) throw new InputError(`${nickname}’s result is impossible: it has a move that the rules do not allow.`);
    const route = play.moves.flatMap((move, step) => pathOf(board, play.positions[step].junction, move));
    return { ...outcomeOf(game, play.end), thinkingSeconds, moves, route };
  });
  return { code: resultCode(result), nickname, attempts: marked };
}
