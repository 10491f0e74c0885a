/* Rounds on small random cities, and slow ways of playing them. */
import { NONE } from '../../src/city/city.ts';
import { Flag } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { bestFrom, costOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { after, gameOf, hasRoad, isFinished, keepsToLimits, movesFrom, openingOf } from '../../src/game/rules.ts';
import { randomCity } from './random-city.ts';
import { seeded } from './random.ts';

/** Games that can be finished. Every other city is taken to be drawn, so that its one-way streets stay on the board. */
export async function randomGames(cities, each, priority) {
  const games = [];
  for (let seed = 0; seed < cities; seed++) {
    const city = await randomCity(seed);
    const board = boardOf({ ...city, header: { ...city.header, estimated: seed % 2 ? [] : ['streets'] } });
    const random = seeded(seed);
    const all = rowsOf(board.roads.junctions).filter((junction) => hasRoad(board, junction, Flag.foot));
    for (let i = 0; i < each; i++) {
      const [start, goal] = [random.pick(all), random.pick(all)];
      const car = random.pick([NONE, start, start, start, random.pick(all)]);
      const round = {
        start,
        goal,
        car: car !== NONE && hasRoad(board, car, Flag.car | Flag.carBackward) ? car : NONE,
        weekday: 2,
        startMinute: random.int(7 * 60, 9 * 60),
        priority,
        vehicle: random.pick(['petrol', 'diesel', 'electric']),
        people: random.int(1, 3),
        allowedMinutes: random.pick([20, 30, 45]),
        walkLimitMetres: random.pick([0, 1600, 3200]),
        tickets: random.int(1, 3),
      };
      const game = gameOf(board, round);
      if (start !== goal && bestFrom(game, openingOf(game))) games.push(game);
    }
  }
  return games;
}

/** The least that any play within the limits costs, if that is no more than `ceiling`: every play is tried. */
export function cheapestPlay(game, ceiling) {
  const seen = new Set();
  let least = Infinity;
  const visit = (position) => {
    const cost = costOf(game, game.round.priority, position);
    const key = JSON.stringify(position);
    if (cost > ceiling || !keepsToLimits(game, position) || seen.has(key)) return;
    seen.add(key);
    if (isFinished(game, position)) least = Math.min(least, cost);
    for (const move of movesFrom(game, position)) visit(after(position, move));
  };
  visit(openingOf(game));
  return least;
}

/** Makes moves at random, each kind as likely as any other. */
export function wander(game, random, moves) {
  const choices = [];
  let position = openingOf(game);
  while (choices.length < moves && !isFinished(game, position)) {
    const options = movesFrom(game, position);
    const kind = random.pick([...new Set(options.map((move) => move.kind))]);
    const move = random.pick(options.filter((option) => option.kind === kind));
    choices.push(options.indexOf(move));
    position = after(position, move);
  }
  return { choices, position };
}
