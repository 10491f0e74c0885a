/* The check of each lesson that a mission may have. */
import { NONE } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { RIDE_MODES } from '../../city/timetable.ts';
import { bestFrom } from '../advisor.ts';
import type { Round } from '../round.ts';
import { after, type Game, type Move, movesFrom, openingOf, type Play, replay } from '../rules.ts';
import type { LessonCheck } from './mission.ts';

const countOf = (moves: readonly Move[], kind: Move['kind']): number =>
  moves.filter((move) => move.kind === kind).length;
const queueOf = ({ moves }: Play): number => sum(moves.map((move) => (move.kind === 'drive' ? move.queueSeconds : 0)));
const isDrive = ({ moves }: Play, least: number): boolean =>
  countOf(moves, 'drive') >= least && countOf(moves, 'ride') === 0 && moves.length <= 30;

/** The best play of the same round on other terms. */
function playIf(game: Game, changes: Partial<Round>, isAllowed?: (move: Move) => boolean): Play | undefined {
  const other = { ...game, round: { ...game.round, ...changes } };
  const way = bestFrom(other, openingOf(other), other.round.priority, true, isAllowed);
  return way && replay(other, way.choices);
}

const byCar = (game: Game, changes: Partial<Round> = {}): Play | undefined => playIf(game, { ...changes, tickets: 0 });

/** Some ride that leaves sooner, and goes the right way, is worse wherever it is left. */
export function waitingPays(game: Game, best: Play): boolean {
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

/** The first ride that goes all the way leaves before the best play's, and arrives after it. */
export const firstToLeaveIsLater: LessonCheck = (game, { moves: [taken], positions, end }) => {
  const [first] = movesFrom(game, positions[0])
    .flatMap((move) => (move.kind === 'ride' && move.to === game.round.goal ? move.ride : []))
    .toSorted((a, b) => a.depart - b.depart);
  return (
    taken.kind === 'ride' && first !== undefined && first.depart < taken.ride.depart && first.arrive >= end.time + 60
  );
};

export const isShortDrive: LessonCheck = (_, best) => isDrive(best, 2) && best.moves.length <= 10;

export const shortestQueuesLonger: LessonCheck = (game, best) => {
  const shortest = isDrive(best, 3) && byCar(game, { priority: 'distance' });
  return Boolean(shortest && shortest.end.time >= best.end.time + 45 && queueOf(shortest) >= queueOf(best) + 30);
};

export const shortestIsSlower: LessonCheck = (game, best) => {
  const fastest = isDrive(best, 3) && byCar(game, { priority: 'time' });
  return Boolean(fastest && fastest.end.time <= best.end.time - 30 && fastest.end.metres >= 1.03 * best.end.metres);
};

/** It makes at most a share of the CO2e of the cleanest drive all the way. */
function beatsCar(game: Game, { end }: Play, share: number): boolean {
  const drive = byCar(game);
  return drive !== undefined && end.milligrams <= share * drive.end.milligrams;
}

function isByTram({ board: { city } }: Game, { moves }: Play): boolean {
  const modes = moves.flatMap((move) =>
    move.kind === 'ride' ? RIDE_MODES[city.lines.mode[city.patterns.line[move.ride.route.pattern]]] : [],
  );
  return modes.includes('tram') && countOf(moves, 'drive') === 0;
}

export const tramBeatsCar: LessonCheck = (game, best) => isByTram(game, best) && beatsCar(game, best, 1 / 3);

export const parkingAndRidingPays: LessonCheck = (game, best) =>
  countOf(best.moves, 'drive') >= 2 && countOf(best.moves, 'ride') >= 1 && beatsCar(game, best, 0.8);

export const ridesToCar: LessonCheck = (_, { moves }) => {
  const collects = moves.findIndex(({ kind }) => kind === 'collect');
  return collects > 0 && countOf(moves.slice(0, collects), 'ride') > 0 && countOf(moves.slice(collects), 'drive') > 0;
};

export const sharingBeatsBus: LessonCheck = (game, best) => {
  const ridden = isDrive(best, 3) && playIf(game, { car: NONE });
  return Boolean(ridden && countOf(ridden.moves, 'ride') > 0 && ridden.end.milligrams >= 1.1 * best.end.milligrams);
};

/** Even the best play makes some CO2e, and the round's car makes at most half of a petrol one's. */
export const electricIsCleanerNotClean: LessonCheck = (game, { end }) => {
  const [own, petrol] = [byCar(game), byCar(game, { vehicle: 'petrol' })];
  return Boolean(end.milligrams > 0 && own && petrol && own.end.milligrams <= petrol.end.milligrams / 2);
};

export const tramBeatsElectric: LessonCheck = (game, best) =>
  electricIsCleanerNotClean(game, best) && isByTram(game, best) && beatsCar(game, best, 0.9);

export const connectionDecides: LessonCheck = (game, best) => best.end.rides >= 2 && waitingPays(game, best);

/** It walks and then rides, and to ride from the very start would be dirtier. */
export const walkingFirstPays: LessonCheck = (game, { moves, end }) => {
  const opening = openingOf(game);
  const rides = movesFrom(game, opening).filter(({ kind }) => kind === 'ride');
  const isDirtier = (ride: Move): boolean =>
    (bestFrom(game, after(opening, ride))?.end.milligrams ?? Infinity) > end.milligrams;
  return moves[0].kind === 'walk' && end.rides > 0 && rides.every(isDirtier);
};
