/* The teacher's side: a result code holds only moves, and the score is worked out again here. */
import type { Point } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import type { Board } from '../board/board.ts';
import { pathOf } from '../debrief.ts';
import type { Attempt } from '../round.ts';
import { replay } from '../rules.ts';
import { type Outcome, outcomeOf, TOP_SCORE } from '../score.ts';
import { gamesFor } from './challenges.ts';
import { challengeMark, readChallenge, readResult, type Result } from './codes.ts';
import { isSameEdition, stampOf } from './edition.ts';
import { CODE_VERSION, tidyCode } from './envelope.ts';

export interface MarkedAttempt extends Outcome, Attempt {
  route: Point[];
  round: number;
  withDevice: boolean;
}

/** Complete in itself, so that a saved session can be shown after the city or the rules have changed. */
export interface Marked {
  code: string;
  nickname: string;
  attempts: MarkedAttempt[];
  sawAnswer: boolean;
}

/** Under other rules the same places in the lists of moves are another journey, or take another time. */
function checkRules(board: Board, { nickname, edition }: Result): void {
  if (isSameEdition(edition, stampOf(board).edition)) return;
  throw new InputError(
    edition.version < CODE_VERSION
      ? t(
          '{nickname}’s result was played under earlier rules, so it cannot be marked; update Wayleaf on that tablet, and have them play again.',
          { nickname },
        )
      : t(
          '{nickname}’s result was played in another version of {city}, so it cannot be marked; open the same city on both tablets, and have them play again.',
          { nickname, city: board.city.header.name },
        ),
  );
}

export function mark(board: Board, challenge: string, code: string): Marked {
  const result = readResult(code);
  const { nickname, attempts, sawAnswer } = result;
  if (result.challengeMark !== challengeMark(challenge))
    throw new InputError(t('{nickname}’s result is for a different challenge.', { nickname }));
  const games = gamesFor(board, readChallenge(challenge));
  checkRules(board, result);
  const marked = ({ moves, thinkingSeconds }: Attempt, round: number, withDevice: boolean): MarkedAttempt => {
    const play = games[round] && replay(games[round], moves);
    if (!play)
      throw new InputError(
        t('{nickname}’s result is impossible: it has a move that the rules do not allow.', { nickname }),
      );
    const route = play.moves.flatMap((move, step) => pathOf(board, play.positions[step].junction, move));
    return { ...outcomeOf(games[round], play.end), thinkingSeconds, moves, route, round, withDevice };
  };

  const alone = attempts.slice(0, games.length).map((attempt, round) => marked(attempt, round, false));
  // A perfect go is not played again, so its round has no attempt with the device.
  const again = alone.filter(({ score }) => score !== TOP_SCORE);
  const advised = attempts
    .slice(games.length)
    .map((attempt, i) => marked(attempt, again[i]?.round ?? games.length, true));
  return { code: tidyCode(code), nickname, sawAnswer, attempts: [...alone, ...advised] };
}
