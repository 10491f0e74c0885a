/* The paper's algorithm at work on the board, recorded step by step so that it can be watched. */
import type { Instant } from '../calendar/clock.ts';
import { NONE } from '../city/city.ts';
import { rowsOf } from '../city/table.ts';
import { type Link, paperSteps } from '../routing/transit/paper-search.ts';
import { BOARDING_SECONDS, type Game, type Move, movesFrom, openingOf } from './rules.ts';

interface Thought {
  /** The junction that became permanent. */
  settled: number;
  at: Instant;
  /** The junctions that it gave a first or an earlier arrival, and the moves that did. */
  reached: Move[];
}

/** Step k of section 4.5.3, over and over, for a traveller with no car. */
export function thoughtsOf(game: Game): Thought[] {
  const { start, goal } = game.round;
  const onFoot = { ...openingOf(game), inCar: false, car: NONE };
  const carless = { ...game, round: { ...game.round, car: NONE, tickets: 1 } };
  let arrival = new Map<number, number>();
  const linksFrom = (junction: number): (Link<number> & { move: Move })[] => {
    const time = arrival.get(junction)!;
    // As in the paper, a link goes from one stop to the next and changing takes no time. A walk can leave at any time.
    const walks = movesFrom(carless, { ...onFoot, junction, time }).filter(({ kind }) => kind === 'walk');
    const rides = movesFrom(carless, { ...onFoot, junction, time: time - BOARDING_SECONDS }).filter(
      (move) => move.kind === 'ride',
    );
    const moves = [...walks, ...rides.filter(({ ride }, i) => ride.run !== rides[i - 1]?.ride.run)];
    return moves.map((move) => ({
      from: junction,
      to: move.to,
      depart: move.kind === 'ride' ? move.ride.depart : time,
      arrive: move.arrive,
      move,
    }));
  };

  const thoughts: Thought[] = [];
  for (const progress of paperSteps(
    { nodes: rowsOf(game.board.roads.junctions), linksFrom },
    start,
    goal,
    game.startsAt,
  )) {
    arrival = progress.arrival;
    const settled = [...progress.permanent].at(-1);
    if (settled === undefined) continue;
    const links = [...progress.cameBy.values()].filter(({ from }) => from === settled) as ReturnType<typeof linksFrom>;
    thoughts.push({ settled, at: arrival.get(settled)!, reached: links.map(({ move }) => move) });
  }
  return thoughts;
}
