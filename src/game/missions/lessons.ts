/* Whether a round's best play really shows what its debrief will say. */
import { NONE } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { bestFrom, bestOf } from '../advisor.ts';
import type { Round } from '../round.ts';
import { after, type Game, type Move, movesFrom, openingOf, type Play, replay } from '../rules.ts';

export const countOf = (moves: readonly Move[], kind: Move['kind']): number =>
  moves.filter((move) => move.kind === kind).length;
const queueOf = ({ moves }: Play): number => sum(moves.map((move) => (move.kind === 'drive' ? move.queueSeconds : 0)));
const isDrive = ({ moves }: Play, least: number): boolean =>
  countOf(moves, 'drive') >= least && countOf(moves, 'ride') === 0 && moves.length <= 30;

export const bestPlayOf = (game: Game): Play => replay(game, bestOf(game).choices)!;

/** The best play of the same round on other terms. */
function playIf(game: Game, changes: Partial<Round>, isAllowed?: (move: Move) => boolean): Play | undefined {
  const other = { ...game, round: { ...game.round, ...changes } };
  const way = bestFrom(other, openingOf(other), other.round.priority, true, isAllowed);
  return way && replay(other, way.choices);
}

const byCar = (game: Game, changes: Partial<Round> = {}): Play | undefined => playIf(game, { ...changes, tickets: 0 });

/** Some ride that leaves sooner, and goes the right way, is worse wherever it is left. */
function waitingPays(game: Game, best: Play): boolean {
  const first = best.moves.findIndex(({ kind }) => kind === 'ride');
  const [taken, position] = [best.moves[first], best.positions[first]];
  if (taken?.kind !== 'ride') return false;
  const { point } = game.board.roads.junctions;
  const gap = (junction: number): number => metresBetween(point.at(junction), point.at(game.round.goal));
  const sooner = movesFrom(game, position)
    .flatMap((move) =>
      move.kind === 'ride' && move.ride.depart < taken.ride.depart && gap(move.to) < 0.7 * gap(position.junction)
        ? move
        : [],
    )
    .toSorted((a, b) => a.ride.depart - b.ride.depart);
  const own = sooner.filter(({ ride }) => ride.run === sooner[0].ride.run);
  return (
    own.length > 0 &&
    own.every((move) => (bestFrom(game, after(position, move))?.end.time ?? Infinity) >= best.end.time + 60)
  );
}

/** By the title of a mission. */
const LESSONS: Record<string, (game: Game, best: Play) => boolean> = {
  'First drive': (_, best) => isDrive(best, 2) && best.moves.length <= 10,
  'Rush hour': (game, best) => {
    const shortest = isDrive(best, 3) && byCar(game, { priority: 'distance' });
    return Boolean(shortest && shortest.end.time >= best.end.time + 45 && queueOf(shortest) >= queueOf(best) + 30);
  },
  'The short way': (game, best) => {
    const fastest = isDrive(best, 3) && byCar(game, { priority: 'time' });
    return Boolean(fastest && fastest.end.time <= best.end.time - 30 && fastest.end.metres >= 1.03 * best.end.metres);
  },
  'No car today': waitingPays,
  'Let it go': waitingPays,
  'Park and ride': (game, { moves, end }) =>
    countOf(moves, 'drive') >= 2 &&
    countOf(moves, 'ride') >= 1 &&
    end.milligrams <= 0.8 * (byCar(game)?.end.milligrams ?? 0),
  'A full car': (game, best) => {
    const ridden = isDrive(best, 3) && playIf(game, { car: NONE });
    return Boolean(ridden && countOf(ridden.moves, 'ride') > 0 && ridden.end.milligrams >= 1.1 * best.end.milligrams);
  },
  'Electric is not zero': (game, { end }) =>
    end.milligrams > 0 && end.milligrams <= (byCar(game, { priority: 'time' })?.end.milligrams ?? 0),
};

/** True of any mission whose lesson cannot be checked. */
export const teaches = (title: string, game: Game): boolean => LESSONS[title]?.(game, bestPlayOf(game)) ?? true;

/** Such as "drive park ride 3": how the best play goes, apart from its roads. */
export function shapeOf(game: Game): string {
  const { line } = game.board.city.patterns;
  const parts = bestPlayOf(game).moves.map((move) =>
    move.kind === 'ride' ? `ride ${line[move.ride.route.pattern]}` : move.kind,
  );
  return parts.filter((part, i) => part !== 'walk' && part !== parts[i - 1]).join(' ');
}
