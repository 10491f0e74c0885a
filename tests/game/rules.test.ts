import { describe, expect, test } from 'vitest';
import { turnOf } from '../../src/game/views/round-views.ts';
import { adviceAfter, bestOf, costOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { activitiesOf, slipsOf } from '../../src/game/debrief.ts';
import { teaches } from '../../src/game/missions/mission.ts';
import { missionsOf } from '../../src/game/missions/missions.ts';
import { after, gameOf, isFinished, movesFrom, openingOf, replay } from '../../src/game/rules.ts';
import { outcomeOf } from '../../src/game/score.ts';
import { thoughtsOf } from '../../src/game/thinking.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';
import { cheapestPlay, randomGames, wander } from '../support/rounds.ts';

const board = boardOf(await builtInCity());
const missions = missionsOf(board);
const gameCalled = (title, changes = {}) =>
  gameOf(board, { ...missions.find((mission) => mission.title === title), ...changes });
const bestPlay = (game) => replay(game, bestOf(game).choices);
const kindsOf = ({ moves }) =>
  moves
    .map(({ kind }) => kind)
    .join(' ')
    .replace(/(\w+)( \1)+/g, '$1');
const lineOf = ({ ride }) => board.city.lines.name.at(board.city.patterns.line[ride.route.pattern]);

describe.each(['time', 'distance', 'pollution'])('on random boards, for %s', async (priority) => {
  const games = await randomGames(12, 12, priority);

  test(priority === 'pollution' ? 'no play beats the advisor by more than 2%' : 'no play beats the advisor', () => {
    expect(games.length).toBeGreaterThan(50);
    for (const game of games) {
      const best = costOf(game, priority, bestOf(game).end);
      const least = cheapestPlay(game, best);
      if (priority === 'pollution') expect(least).toBeGreaterThanOrEqual(0.98 * best);
      else expect(least).toBe(best);
    }
  });

  test('following the advice, a move at a time, scores 1000', () => {
    for (const game of games) {
      const choices = [];
      while (!isFinished(game, replay(game, choices).end))
        choices.push(adviceAfter(game, choices, replay(game, choices).end)[0]);
      expect(outcomeOf(game, replay(game, choices).end)).toMatchObject({ score: 1000, stars: 3, ending: 'in-time' });
    }
  });

  test('wherever a player wanders there is a move, and the device can lead them to the goal', () => {
    const random = seeded(1);
    for (const game of games) {
      const { choices, position } = wander(game, random, random.int(1, 25));
      const play = replay(game, [...choices, ...adviceAfter(game, choices, position)]);
      expect(isFinished(game, play.end)).toBe(true);
      expect(Object.values(play.end).every((value) => typeof value === 'boolean' || Number.isInteger(value))).toBe(
        true,
      );
      const spent = Object.values(activitiesOf(play));
      expect(spent.reduce((sum, { seconds }) => sum + seconds, 0)).toBe(play.end.time - game.startsAt);
    }
  });
});

describe('the built-in missions', () => {
  test.each(missions.map((mission) => [mission.title, mission]))(
    '%s shows its lesson, and can be finished even after wandering',
    (_, mission) => {
      const game = gameOf(board, mission);
      expect(teaches(mission, game)).toBe(true);
      const { choices, position } = wander(game, seeded(2), 12);
      expect(isFinished(game, replay(game, [...choices, ...adviceAfter(game, choices, position)]).end)).toBe(true);
    },
  );

  const SPOILERS = {
    'First drive': { car: -1, allowedMinutes: 60 },
    'Rush hour': { priority: 'distance', tickets: 0 },
    'Leave the car at home': { people: 4 },
    'Let it go': { priority: 'distance', tickets: 0, walkLimitMetres: 9000, allowedMinutes: 180 },
    'Park and ride': { tickets: 0 },
    'Fetch the car': { car: missions[5].start },
    'A full car': { people: 1 },
    'Electric is not zero': { vehicle: 'petrol' },
    'Short is not quick': { priority: 'time' },
    'All change': { goal: missions[2].goal },
    'Best foot forward': { walkLimitMetres: 0, tickets: 2 },
  };

  test.each(missions.map((mission) => [mission.title, mission]))(
    'the check of %s fails on a round that lacks its lesson',
    (title, mission) => {
      expect(teaches(mission, gameCalled(title, SPOILERS[title]))).toBe(false);
    },
  );

  test('there are about ten, and the first is a short drive', () => {
    expect(missions.length).toBeGreaterThanOrEqual(10);
    const play = bestPlay(gameOf(board, missions[0]));
    expect(kindsOf(play)).toBe('drive');
    expect(play.moves.length).toBeLessThanOrEqual(8);
  });

  test('at rush hour a longer road is much quicker than the shortest', () => {
    const [fastest, shortest] = ['time', 'distance'].map(
      (priority) => bestOf(gameCalled('Rush hour', { priority, tickets: 0, walkLimitMetres: 0 })).end,
    );
    expect(fastest.metres).toBeGreaterThan(shortest.metres);
    expect(shortest.time - fastest.time).toBeGreaterThan(5 * 60);
  });

  test('at rush hour there is time for the shortest way and a wrong turn of ten minutes', () => {
    const game = gameCalled('Rush hour', { priority: 'distance', tickets: 0, walkLimitMetres: 0 });
    expect(game.deadline - bestOf(game).end.time).toBeGreaterThan(10 * 60);
  });

  test('in "All change", the first bus to the end of its line and the first on from there win two stars', () => {
    const game = gameCalled('All change');
    let position = openingOf(game);
    for (const name of ['Old Market Square', 'Beeston Square']) {
      const rides = movesFrom(game, position).filter(
        ({ ride, to }) => ride && board.roads.junctions.name.at(to) === name,
      );
      position = after(position, rides.toSorted((a, b) => a.ride.depart - b.ride.depart)[0]);
    }
    expect(outcomeOf(game, position)).toMatchObject({ ending: 'in-time', stars: 2 });
  });

  test('only the move that passes a limit is warned of', () => {
    const mission = missions.findIndex(({ title }) => title === 'Leave the car at home');
    const offered = (choices, kind) =>
      turnOf(board, mission, choices, false).options.filter((move) => move.kind === kind);
    const parked = [offered([], 'park')[0].choice];
    const walks = offered(parked, 'walk');
    expect(new Set(walks.map(({ breaksLimits }) => breaksLimits))).toEqual(new Set([true]));
    const later = offered([...parked, walks[0].choice], 'walk');
    expect(new Set(later.map(({ breaksLimits }) => breaksLimits))).toEqual(new Set([false]));
  });

  test('the short way is kilometres shorter than the quick one', () => {
    const [fastest, shortest] = ['time', 'distance'].map(
      (priority) => bestOf(gameCalled('Short is not quick', { priority })).end,
    );
    expect(fastest.metres - shortest.metres).toBeGreaterThan(3000);
  });

  test('letting the first bus to the goal go gets there sooner', () => {
    const game = gameCalled('Let it go');
    const { moves, positions } = bestPlay(game);
    const direct = movesFrom(game, positions[0]).filter(({ kind, to }) => kind === 'ride' && to === game.round.goal);
    const [first] = direct.toSorted((a, b) => a.ride.depart - b.ride.depart);
    expect([lineOf(first), lineOf(moves[0])]).toEqual(['17', '1']);
    expect(moves[0].ride.depart).toBeGreaterThan(first.ride.depart);
    expect(moves[0].arrive).toBeLessThan(first.arrive);
  });

  test.each([
    ['Leave the car at home', 'park ride'],
    ['Park and ride', 'drive park ride'],
    ['Fetch the car', 'ride collect drive'],
    ['A full car', 'drive'],
    ['Electric is not zero', 'park ride'],
    ['Best foot forward', 'walk ride'],
  ])('the best play of "%s" begins %s', (title, kinds) => {
    expect(kindsOf(bestPlay(gameCalled(title))).slice(0, kinds.length)).toBe(kinds);
  });

  test('the full car loses to the bus with only its driver in it, and "All change" needs a change', () => {
    expect(kindsOf(bestPlay(gameCalled('A full car', { people: 1 })))).toContain('ride');
    expect(bestOf(gameCalled('All change')).end.rides).toBe(2);
  });
});

describe('scores', () => {
  const walkAllTheWay = (game) => {
    const walking = gameOf(board, {
      ...game.round,
      priority: 'pollution',
      tickets: 0,
      walkLimitMetres: Infinity,
      allowedMinutes: 600,
    });
    const route = bestPlay(walking).moves;
    const choices = [];
    for (const { kind, to } of route) {
      choices.push(
        movesFrom(game, replay(game, choices).end).findIndex((move) => move.kind === kind && move.to === to),
      );
    }
    return replay(game, choices);
  };

  test('walking everywhere emits nothing, but wins no star', () => {
    const late = gameCalled('Leave the car at home');
    expect(outcomeOf(late, walkAllTheWay(late).end)).toMatchObject({ grams: 0, ending: 'late', score: 300, stars: 0 });
    const far = gameCalled('Best foot forward');
    expect(outcomeOf(far, walkAllTheWay(far).end)).toMatchObject({
      grams: 0,
      ending: 'walked-too-far',
      score: 300,
      stars: 0,
    });
  });

  test('giving up scores nothing, and a move that is not on offer is refused', () => {
    const game = gameCalled('First drive');
    expect(outcomeOf(game, replay(game, [0]).end)).toMatchObject({ score: 0, ending: 'gave-up' });
    expect(replay(game, [99])).toBeUndefined();
    expect(replay(game, [...bestOf(game).choices, 0])).toBeUndefined();
  });

  test('the slips of a detour add up to the time that it lost', () => {
    const game = gameCalled('First drive');
    const detour = [(bestOf(game).choices[0] + 1) % 3];
    const play = replay(game, [...detour, ...adviceAfter(game, detour, replay(game, detour).end)]);
    const lost = play.end.time - bestOf(game).end.time;
    expect(lost).toBeGreaterThan(0);
    expect(slipsOf(game, play)).toMatchObject([{ move: 0, better: bestOf(game).choices[0], lost, seconds: lost }]);
    expect(outcomeOf(game, play.end).score).toBe(
      Math.floor((1000 * (bestOf(game).end.time - game.startsAt)) / (play.end.time - game.startsAt)),
    );
  });
});

test('the paper’s algorithm settles each junction once, earliest first, and ends at the goal', () => {
  const game = gameCalled('Let it go');
  const thoughts = thoughtsOf(game);
  const times = thoughts.map(({ at }) => at);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(new Set(thoughts.map(({ settled }) => settled)).size).toBe(thoughts.length);
  expect([thoughts[0].settled, thoughts.at(-1).settled]).toEqual([game.round.start, game.round.goal]);
  expect(times.at(-1)).toBeLessThanOrEqual(bestOf(game).end.time);
});
