/* A round as plain data for the screens. */
import type { Instant } from '../../calendar/clock.ts';
import type { Path } from '../../city/geometry.ts';
import { roadName, sectionOf } from '../../city/streets.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import type { RideLeg } from '../../routing/advice/journey.ts';
import { describeRun } from '../../routing/advice/legs/ride-legs.ts';
import { adviceAfter, bestFrom, bestOf, waysOf } from '../advisor.ts';
import type { Board } from '../board/board.ts';
import { gameFor } from '../class/challenges.ts';
import type { RoundChoice } from '../class/codes.ts';
import { activitiesOf, pathOf, type Slip, slipsOf, vehicleGrams } from '../debrief.ts';
import type { BriefedRound } from '../round.ts';
import {
  after,
  type Game,
  isFinished,
  keepsToLimits,
  type Move,
  movesFrom,
  openingOf,
  type Play,
  type Position,
  replay,
} from '../rules.ts';
import { type Outcome, outcomeOf } from '../score.ts';
import { thoughtsOf } from '../thinking.ts';
import { trafficSeen, type TrafficView } from './traffic-view.ts';

export interface MoveView {
  /** Its place among the moves on offer. */
  choice: number;
  kind: Move['kind'];
  before: Position;
  next: Position;
  path: Path;
  section?: number;
  road: string;
  /** It stands still for this long before it moves, and after it in a queue and then to park. */
  waitSeconds: number;
  queueSeconds: number;
  parkingSeconds: number;
  /** This is the move that passes the deadline or the walking limit. */
  breaksLimits: boolean;
  /** Rides with the same `key` are the same bus, to different stops. */
  ride?: Pick<RideLeg, 'line' | 'headsign' | 'depart'> & { key: string };
}

export interface Turn {
  round: BriefedRound;
  startsAt: Instant;
  deadline: Instant;
  position: Position;
  trail: MoveView[];
  options: MoveView[];
  /** The rest of the way, when playing with the device. */
  advice: MoveView[];
  /** What the device offers, until one is chosen. */
  ways: MoveView[][];
  traffic: TrafficView;
  isFinished: boolean;
  /** As it would stand if the player stopped here. */
  outcome: Outcome;
}

function viewOf(game: Game, before: Position, move: Move, choice: number, withPath = true): MoveView {
  const { board } = game;
  const next = after(before, move);
  const section = 'arc' in move ? sectionOf(move.arc) : undefined;
  const ride = move.kind === 'ride' ? move.ride : undefined;
  return {
    choice,
    kind: move.kind,
    before,
    next,
    path: withPath ? pathOf(board, before.junction, move) : [],
    section,
    road: section === undefined ? '' : board.roads.sections.name.at(section) || roadName(board.roads, section),
    waitSeconds: ride ? ride.depart - before.time : 0,
    queueSeconds: move.kind === 'drive' ? move.queueSeconds : 0,
    parkingSeconds: move.kind === 'drive' ? move.parkingSeconds : 0,
    breaksLimits: keepsToLimits(game, before) && !keepsToLimits(game, next),
    ride: ride && {
      ...describeRun(board.city, ride.route, ride.run, ride.fromCall),
      depart: ride.depart,
      key: `${ride.run.trip} ${ride.run.start} ${ride.fromCall}`,
    },
  };
}

function playOf(game: Game, choices: readonly number[]): Play {
  const play = replay(game, choices);
  if (!play) throw new InputError(t('That round cannot be carried on, because the city has changed; start it again.'));
  return play;
}

function trailOf(game: Game, choices: readonly number[], from = 0): MoveView[] {
  const { moves, positions } = playOf(game, choices);
  return moves.slice(from).map((move, i) => viewOf(game, positions[from + i], move, choices[from + i]));
}

/** `device` is false without it, and once one of its ways has been chosen, that way's moves. */
export function turnOf(board: Board, choice: RoundChoice, choices: number[], device: boolean | number[]): Turn {
  const game = gameFor(board, choice);
  const { round, startsAt, deadline } = game;
  const trail = trailOf(game, choices);
  const position = trail.at(-1)?.next ?? openingOf(game);
  const moves = movesFrom(game, position);
  const ways = device === true && choices.length === 0 && waysOf(game).length > 1 ? waysOf(game) : [];
  const advice =
    device && ways.length === 0 ? adviceAfter(game, choices, position, device === true ? undefined : device) : [];
  // Only the longest ride on each bus needs its path; the shorter ones lie along it.
  const isLongest = (move: Move, next?: Move): boolean =>
    move.kind !== 'ride' ||
    next?.kind !== 'ride' ||
    next.ride.run !== move.ride.run ||
    next.ride.fromCall !== move.ride.fromCall;
  return {
    round,
    startsAt,
    deadline,
    position,
    trail,
    options: moves.map((move, i) => viewOf(game, position, move, i, isLongest(move, moves[i + 1]))),
    advice: trailOf(game, [...choices, ...advice], choices.length),
    ways: ways.map((way) => trailOf(game, way.choices)),
    traffic: trafficSeen(game, position, device !== false),
    isFinished: isFinished(game, position),
    outcome: outcomeOf(game, position),
  };
}

interface Side {
  trail: MoveView[];
  outcome: Outcome;
  activities: ReturnType<typeof activitiesOf>;
}

export interface Debrief {
  round: BriefedRound;
  own: Side;
  advisor: Side;
  withDevice?: Outcome;
  /** Each with the move that would have been best in its place. */
  slips: (Slip & { instead: MoveView })[];
  /** For the fastest drive all the way; empty if there is none. */
  vehicles: ReturnType<typeof vehicleGrams>;
}

export function debriefOf(board: Board, choice: RoundChoice, alone: number[], advised?: number[]): Debrief {
  const game = gameFor(board, choice);
  const sideOf = (choices: number[]): Side => {
    const play = playOf(game, choices);
    return { trail: trailOf(game, choices), outcome: outcomeOf(game, play.end), activities: activitiesOf(play) };
  };
  const byCar = { ...game, round: { ...game.round, car: game.round.start, tickets: 0 } };
  const drive = bestFrom(byCar, openingOf(byCar), 'time');
  const vehicles = drive ? vehicleGrams(byCar, playOf(byCar, drive.choices)) : [];
  return {
    round: game.round,
    own: sideOf(alone),
    advisor: sideOf(bestOf(game).choices),
    withDevice: advised && outcomeOf(game, playOf(game, advised).end),
    slips: slipsOf(game, playOf(game, alone)).map((slip) => ({
      ...slip,
      instead: trailOf(game, [...alone.slice(0, slip.move), slip.better], slip.move)[0],
    })),
    vehicles: vehicles.filter(([, grams]) => grams > 0),
  };
}

export interface Thinking {
  round: BriefedRound;
  steps: { settled: number; at: Instant; reached: { to: number; path: Path }[] }[];
}

export function thinkingOf(board: Board, choice: RoundChoice): Thinking {
  const game = gameFor(board, choice);
  const steps = thoughtsOf(game).map(({ settled, at, reached }) => ({
    settled,
    at,
    reached: reached.map((move) => ({ to: move.to, path: pathOf(board, settled, move) })),
  }));
  return { round: game.round, steps };
}
