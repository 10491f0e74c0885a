/*
 * The rules. They are pure, and every move's seconds, metres and milligrams are whole numbers, so a list of
 * moves comes to the same score on any device. Moves are stored by their place in `movesFrom`: any change
 * to what that returns, or to its order, needs a new `CODE_VERSION`.
 */
import { type Day, dayOf, HOUR, type Instant, instantOf, MINUTE } from '../calendar/clock.ts';
import { NONE } from '../city/city.ts';
import { ANY_CAR, arcAllows, arcEnd, arcsLeaving, Flag, sectionOf } from '../city/streets.ts';
import { Call } from '../city/timetable.ts';
import { rideFactors } from '../environment/ride-emissions.ts';
import { Traffic } from '../environment/traffic.ts';
import { drivingGrams, VEHICLES } from '../environment/vehicles.ts';
import { FORWARD } from '../routing/direction.ts';
import { nextRun } from '../routing/transit/fifo-routes.ts';
import { type Ride, rideOn } from '../routing/transit/rides.ts';
import { departureOf } from '../routing/transit/runs.ts';
import { type Schedule, scheduleFor } from '../routing/transit/schedule.ts';
import type { Board } from './board/board.ts';
import type { Round } from './round.ts';

export const MOST_MOVES = 150;

const COLLECTING_SECONDS = MINUTE;
/** Time to cross to the stop, or from one bus to the next. */
export const BOARDING_SECONDS = 30;
/** 4.8 km/h */
const WALK_SECONDS_PER_METRE = 0.75;
/** A week with no holidays or clock changes, for timetables that never expire. */
const PLAIN_MONDAY = dayOf(2025, 2, 3)!;

/** A round, set on its board and its day. */
export interface Game {
  board: Board;
  round: Round;
  startsAt: Instant;
  deadline: Instant;
  traffic: Traffic;
  schedule: Schedule;
}

export interface Totals {
  metres: number;
  /** Of CO2e, for one traveller. */
  milligrams: number;
}

export interface Position extends Totals {
  junction: number;
  time: Instant;
  inCar: boolean;
  /** Where the car is standing, or is being driven; NONE for no car. */
  car: number;
  walkedMetres: number;
  rides: number;
}

export type Move = Totals & { to: number; arrive: Instant } & (
    | { kind: 'drive'; arc: number; queueSeconds: number; parkingSeconds: number }
    | { kind: 'walk'; arc: number }
    | { kind: 'ride'; ride: Ride }
    | { kind: 'park' | 'collect' }
  );

const dayFor = ({ city }: Board, weekday: number): Day =>
  city.header.feeds.map(({ validity }) => validity?.ordinaryDays[weekday]).find(Boolean) ?? PLAIN_MONDAY + weekday;

/** At 08:00 on a Wednesday. */
export function morningTrafficOn(board: Board): { traffic: Traffic; at: Instant } {
  const at = instantOf(board.city.header.timeZone, dayFor(board, 2), 8 * HOUR);
  return { traffic: new Traffic(board.roads, at), at };
}

export function gameOf(board: Board, round: Round): Game {
  const { city, roads } = board;
  const day = dayFor(board, round.weekday);
  const startsAt = instantOf(city.header.timeZone, day, round.startMinute * MINUTE);
  const deadline = startsAt + round.allowedMinutes * MINUTE;
  return {
    board,
    round,
    startsAt,
    deadline,
    traffic: new Traffic(roads, startsAt),
    // The day is the first feed's, and another feed may have ended years before it.
    schedule: scheduleFor(city, day, { borrowing: 'at-any-age' }),
  };
}

export function openingOf({ round: { start, car }, startsAt }: Game): Position {
  return {
    junction: start,
    time: startsAt,
    inCar: car === start,
    car,
    metres: 0,
    milligrams: 0,
    walkedMetres: 0,
    rides: 0,
  };
}

export const mustFetchCar = ({ car, start }: Round): boolean => car !== NONE && car !== start;

export function isFinished({ round }: Game, { junction, inCar }: Position): boolean {
  return junction === round.goal && (inCar || !mustFetchCar(round));
}

export const keepsToLimits = ({ round, deadline }: Game, { time, walkedMetres }: Position): boolean =>
  time <= deadline && walkedMetres <= round.walkLimitMetres;

export function hasRoad({ roads }: Board, junction: number, flags: number): boolean {
  return arcsLeaving(roads)
    .at(junction)
    .some((arc) => roads.sections.flags[sectionOf(arc)] & flags);
}

/** At a Park & Ride, at home, or next to a goal that cars cannot reach. */
function canParkAt({ board, round }: Game, junction: number): boolean {
  if (mustFetchCar(round)) return false;
  if (board.siteAt[junction] || junction === round.start) return true;
  const isBesideGoal = arcsLeaving(board.roads)
    .at(round.goal)
    .some((arc) => arcEnd(board.roads.sections, arc) === junction);
  return isBesideGoal && !hasRoad(board, round.goal, ANY_CAR);
}

function drives({ board, round, traffic }: Game, { junction, time }: Position): Move[] {
  const { roads } = board;
  const arcs = Array.from(arcsLeaving(roads).at(junction)).filter((arc) => arcAllows(roads.sections, arc, Flag.car));
  return arcs.map((arc) => {
    const [to, metres] = [arcEnd(roads.sections, arc), roads.sections.metres[sectionOf(arc)]];
    const [running, queueing] = [traffic.runningSeconds(arc, time), traffic.queueSeconds(arc, time)];
    const grams = drivingGrams(VEHICLES[round.vehicle].gramsPerKm.co2e, metres, running, queueing) / round.people;
    const parkingSeconds = to === round.goal ? board.parkingSeconds[to] : 0;
    const arrive = time + Math.ceil(running + queueing) + parkingSeconds;
    return {
      kind: 'drive',
      to,
      arc,
      arrive,
      metres,
      milligrams: Math.round(1000 * grams),
      queueSeconds: Math.round(queueing),
      parkingSeconds,
    };
  });
}

function walks({ board: { roads } }: Game, { junction, time }: Position): Move[] {
  const arcs = Array.from(arcsLeaving(roads).at(junction)).filter(
    (arc) => roads.sections.flags[sectionOf(arc)] & Flag.foot,
  );
  return arcs.map((arc) => {
    const metres = roads.sections.metres[sectionOf(arc)];
    return {
      kind: 'walk',
      to: arcEnd(roads.sections, arc),
      arc,
      arrive: time + Math.ceil(metres * WALK_SECONDS_PER_METRE),
      metres,
      milligrams: 0,
    };
  });
}

/** Waiting for the next run of each route, and getting off at any later stop that is on the board. */
function rides({ board, round, schedule, deadline }: Game, { junction, time, rides: taken }: Position): Move[] {
  if (taken === round.tickets) return [];
  const { city, routes, visitsAt, visitRoute, visitCall } = schedule;
  const moves: Move[] = [];
  for (const stop of board.stopsAt.at(junction)) {
    for (const visit of visitsAt.at(stop)) {
      const [route, fromCall] = [routes[visitRoute[visit]], visitCall[visit]];
      if ((route.calls[fromCall] & (Call.board | Call.through)) !== Call.board) continue;
      const run = route.runs[nextRun(route, fromCall, FORWARD, time + BOARDING_SECONDS)];
      if (!run || departureOf(run, fromCall) > Math.max(deadline, time + HOUR / 2)) continue;
      for (let toCall = fromCall + 1, last = junction; toCall < route.stops.length; toCall++) {
        const to = board.junctionOf[route.stops[toCall]];
        if (to === NONE || to === junction || to === last || !(route.calls[toCall] & Call.alight)) continue;
        last = to;
        const ride = rideOn(route, run, fromCall, toCall);
        // From junction to junction, or changing between two stops of one would be a way to travel for nothing.
        const metres =
          Math.round(route.metres[toCall]) -
          Math.round(route.metres[fromCall]) +
          board.gapMetres[stop] +
          board.gapMetres[route.stops[toCall]];
        moves.push({
          kind: 'ride',
          to,
          ride,
          arrive: ride.arrive,
          metres,
          milligrams: metres * Math.round(rideFactors(city)[route.pattern].co2e),
        });
      }
    }
  }
  return moves;
}

/** Never empty before the goal: passing the deadline or the walking limit costs points, but is allowed. */
export function movesFrom(game: Game, position: Position): Move[] {
  if (isFinished(game, position)) return [];
  const { junction, time, inCar, car } = position;
  const onTheSpot = (kind: 'park' | 'collect', seconds: number): Move => ({
    kind,
    to: junction,
    arrive: junction === game.round.start ? time : time + seconds,
    metres: 0,
    milligrams: 0,
  });
  if (inCar) {
    const parks = canParkAt(game, junction) ? [onTheSpot('park', game.board.parkingSeconds[junction])] : [];
    return [...drives(game, position), ...parks];
  }
  return [
    ...walks(game, position),
    ...(car === junction ? [onTheSpot('collect', COLLECTING_SECONDS)] : []),
    ...rides(game, position),
  ];
}

export function after(position: Position, { kind, to, arrive, metres, milligrams }: Move): Position {
  return {
    junction: to,
    time: arrive,
    inCar: kind === 'drive' || kind === 'collect',
    car: kind === 'drive' ? to : position.car,
    metres: position.metres + metres,
    milligrams: position.milligrams + milligrams,
    walkedMetres: position.walkedMetres + (kind === 'walk' ? metres : 0),
    rides: position.rides + Number(kind === 'ride'),
  };
}

export interface Play {
  moves: Move[];
  /** Before each move, and after the last. */
  positions: Position[];
  end: Position;
}

/** Undefined if any move was not on offer. */
export function replay(game: Game, choices: readonly number[]): Play | undefined {
  if (choices.length > MOST_MOVES) return undefined;
  const { moves, positions }: Omit<Play, 'end'> = { moves: [], positions: [openingOf(game)] };
  for (const choice of choices) {
    const move = movesFrom(game, positions.at(-1)!)[choice];
    if (!move) return undefined;
    moves.push(move);
    positions.push(after(positions.at(-1)!, move));
  }
  return { moves, positions, end: positions.at(-1)! };
}
