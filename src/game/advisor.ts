/* The best play under the game's own rules: it searches with `movesFrom`, so it can do nothing that a player cannot. */
import FlatQueue from 'flatqueue';
import { derived } from '../city/city.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { type Aim, AIMS } from '../routing/advice/query.ts';
import {
  after,
  type Game,
  isFinished,
  keepsToLimits,
  type Move,
  movesFrom,
  openingOf,
  type Position,
  replay,
} from './rules.ts';

export function costOf({ startsAt }: Game, priority: Aim, { time, metres, milligrams }: Position): number {
  return priority === 'time' ? time - startsAt : priority === 'distance' ? metres : milligrams;
}

export interface Way {
  choices: number[];
  end: Position;
}

interface Label {
  position: Position;
  cost: number;
  /** Decides between equals, in favour of what a person would rather do. */
  bother: number;
  choice: number;
  parent?: Label;
}

/**
 * The cheapest way on from a position that keeps to the limits, if there is one. A position is dropped when another
 * at the same junction is no dearer, no later, and has used no more walking or tickets. That is exact for time and distance. For
 * pollution, being later can mean emptier roads, so it can miss a little.
 */
export function bestFrom(
  game: Game,
  from: Position,
  priority = game.round.priority,
  isLimited = true,
  isAllowed?: (move: Move) => boolean,
): Way | undefined {
  const kept = new Map<number, Label[]>();
  const queue = new FlatQueue<Label>();
  const rank = ({ cost, bother }: Label): number => cost + bother / 2 ** 20;
  const beats = (a: Label, b: Label): boolean =>
    rank(a) <= rank(b) &&
    a.position.time <= b.position.time &&
    a.position.rides <= b.position.rides &&
    (!isLimited || a.position.walkedMetres <= b.position.walkedMetres);
  // A car that is still to be fetched, or is still at home, is a choice that others at the junction may not have.
  const keyOf = ({ junction, inCar, car }: Position): number =>
    3 * junction + (inCar ? 0 : car === from.car && !from.inCar ? 1 : 2);

  let ceiling = Infinity;
  const offer = (label: Label): void => {
    if (label.cost > ceiling || (isLimited && !keepsToLimits(game, label.position))) return;
    const rivals = kept.get(keyOf(label.position)) ?? [];
    if (rivals.some((rival) => beats(rival, label))) return;
    kept.set(keyOf(label.position), [...rivals.filter((rival) => !beats(label, rival)), label]);
    if (isFinished(game, label.position)) ceiling = label.cost;
    queue.push(label, rank(label));
  };

  offer({ position: from, cost: costOf(game, priority, from), bother: 0, choice: 0 });
  for (let label = queue.pop(); label; label = queue.pop()) {
    const parent = label;
    if (!kept.get(keyOf(parent.position))!.includes(parent)) continue;
    if (isFinished(game, parent.position)) {
      const choices: number[] = [];
      for (let step = parent; step.parent; step = step.parent) choices.unshift(step.choice);
      return { choices, end: parent.position };
    }
    movesFrom(game, parent.position).forEach((move, choice) => {
      if (isAllowed && !isAllowed(move)) return;
      const position = after(parent.position, move);
      offer({
        position,
        cost: costOf(game, priority, position),
        bother: parent.bother + (move.kind === 'ride' ? 8 : 1),
        choice,
        parent,
      });
    });
  }
  return undefined;
}

export const bestOf = derived((game: Game): Way => {
  const best = bestFrom(game, openingOf(game));
  if (!best)
    throw new InputError(t('There is no way to do this round in time; choose other places, another hour, or a car.'));
  return best;
});

const MOST_WAYS = 3;

/**
 * What the device offers: the best way, the best for the other aims, and the best that do without a part of it. Their order
 * gives nothing away, as the choice is the player's.
 */
export const waysOf = derived((game: Game): Way[] => {
  const [best, opening] = [bestOf(game), openingOf(game)];
  const { moves } = replay(game, best.choices)!;
  const partOf = (move: Move): string =>
    move.kind === 'ride' ? `${move.kind} ${move.ride.route.pattern}` : 'arc' in move ? `${move.kind} ${move.arc}` : '';
  const without = (share: number) => (): Way | undefined => {
    const part = partOf(moves.find(({ kind }) => kind === 'ride') ?? moves[Math.floor(share * moves.length)]);
    return bestFrom(game, opening, game.round.priority, true, (move) => partOf(move) !== part);
  };
  const ways = [best];
  const others = AIMS.filter((aim) => aim !== game.round.priority).map((aim) => () => bestFrom(game, opening, aim));
  // The figures on offer must look different.
  const looksLike = ({ end: a }: Way, { end: b }: Way): boolean =>
    Math.abs(a.time - b.time) < 45 &&
    Math.abs(a.metres - b.metres) < 200 &&
    Math.abs(a.milligrams - b.milligrams) <= 0.05 * b.milligrams;
  for (const search of [...others, without(0.5), without(0.25), without(0.75)]) {
    const way = ways.length < MOST_WAYS ? search() : undefined;
    if (way && !ways.some((known) => looksLike(way, known))) ways.push(way);
  }
  return ways.toSorted((a, b) => (a.end.metres % 7) - (b.end.metres % 7) || a.end.metres - b.end.metres);
});

/** What the device says after some moves: the rest of a way, or the best from there. Once the limits cannot be kept, it is just the quickest. */
export function adviceAfter(
  game: Game,
  choices: readonly number[],
  position: Position,
  way = bestOf(game).choices,
): number[] {
  if (choices.every((choice, i) => choice === way[i])) return way.slice(choices.length);
  return (bestFrom(game, position) ?? bestFrom(game, position, 'time', false))?.choices ?? [];
}
