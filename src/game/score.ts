import { bestOf, costOf } from './advisor.ts';
import { type Game, isFinished, type Position } from './rules.ts';

export const TOP_SCORE = 1000;
/** The least score for one, two and three stars. */
const STARS = [400, 800, 970];
/** What is left of a score after missing the deadline or passing the walking limit: never enough for a star. */
const PENALTY_SHARE = 0.3;
/** Added to both sides when comparing pollution, so that a best of next to nothing does not make every score zero. */
const POLLUTION_CUSHION = 200_000;

export interface Outcome {
  score: number;
  stars: number;
  ending: 'in-time' | 'late' | 'walked-too-far' | 'gave-up';
  seconds: number;
  metres: number;
  grams: number;
}

export function starsFor(score: number): number {
  return STARS.filter((least) => score >= least).length;
}

export function outcomeOf(game: Game, end: Position): Outcome {
  const { round, deadline, startsAt } = game;
  let ending: Outcome['ending'] =
    end.time > deadline ? 'late' : end.walkedMetres > round.walkLimitMetres ? 'walked-too-far' : 'in-time';
  if (!isFinished(game, end)) ending = 'gave-up';
  const cushion = round.priority === 'pollution' ? POLLUTION_CUSHION : 0;
  const [best, own] = [bestOf(game).end, end].map((position) => costOf(game, round.priority, position) + cushion);
  const share = ending === 'gave-up' ? 0 : Math.min(1, best / own) * (ending === 'in-time' ? 1 : PENALTY_SHARE);
  const score = Math.floor(TOP_SCORE * share);
  return {
    score,
    stars: starsFor(score),
    ending,
    seconds: end.time - startsAt,
    metres: end.metres,
    grams: end.milligrams / 1000,
  };
}
