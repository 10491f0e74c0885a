/* What a player can learn from a journey. */
import { arcPath } from '../city/streets.ts';
import type { Point } from '../city/geometry.ts';
import { ridePath } from '../city/timetable.ts';
import { drivingGrams, VEHICLE_IDS, type VehicleId, VEHICLES } from '../environment/vehicles.ts';
import { bestFrom, bestOf, costOf } from './advisor.ts';
import type { Board } from './board/board.ts';
import type { Game, Move, Play } from './rules.ts';

/** There and back on each of an English school year's 190 days. */
export const JOURNEYS_A_SCHOOL_YEAR = 380;

export type Activity = 'driving' | 'queueing' | 'parking' | 'walking' | 'waiting' | 'riding';

export function pathOf({ city, roads }: Board, from: number, move: Move): Point[] {
  if (move.kind === 'drive' || move.kind === 'walk') return arcPath(roads, move.arc);
  const [start, end] = [from, move.to].map((junction) => roads.junctions.point.at(junction));
  return move.kind === 'ride'
    ? [start, ...ridePath(city, move.ride.route.pattern, move.ride.fromCall, move.ride.toCall), end]
    : [start, end];
}

/** The seconds and grams of a journey, by what the traveller was doing. */
export function activitiesOf({ moves, positions }: Play): Record<Activity, { seconds: number; grams: number }> {
  const none = (): { seconds: number; grams: number } => ({ seconds: 0, grams: 0 });
  const spent = {
    driving: none(),
    queueing: none(),
    parking: none(),
    walking: none(),
    waiting: none(),
    riding: none(),
  };
  moves.forEach((move, i) => {
    const { time } = positions[i];
    const idle =
      move.kind === 'drive'
        ? move.queueSeconds + move.parkingSeconds
        : move.kind === 'ride'
          ? move.ride.depart - time
          : 0;
    if (move.kind === 'ride') spent.waiting.seconds += idle;
    if (move.kind === 'drive') {
      spent.queueing.seconds += move.queueSeconds;
      spent.parking.seconds += move.parkingSeconds;
    }
    const main =
      spent[
        ({ drive: 'driving', walk: 'walking', ride: 'riding', park: 'parking', collect: 'parking' } as const)[move.kind]
      ];
    main.seconds += move.arrive - time - idle;
    main.grams += move.milligrams / 1000;
  });
  return spent;
}

/** A move after which the best that could still be done got worse. */
export interface Slip {
  move: number;
  /** The choice that would have lost nothing. */
  better: number;
  /** In the priority's own measure; undefined for the move that made it impossible to keep to the limits. */
  lost?: number;
  /** How the best finish differs after the move. Either may be negative when it is not the priority. */
  seconds: number;
  grams: number;
}

/** Worst first. Together they add up to the gap between the player and the advisor. */
export function slipsOf(game: Game, { positions }: Play): Slip[] {
  const slips: Slip[] = [];
  let before = bestOf(game);
  for (let move = 0; move < positions.length - 1; move++) {
    const [then, better] = [bestFrom(game, positions[move + 1]), before.choices[0]];
    if (!then) return [{ move, better, seconds: 0, grams: 0 }, ...slips.toSorted((a, b) => b.lost! - a.lost!)];
    const [was, now] = [before.end, then.end];
    const lost = costOf(game, game.round.priority, now) - costOf(game, game.round.priority, was);
    if (lost > 0)
      slips.push({ move, better, lost, seconds: now.time - was.time, grams: (now.milligrams - was.milligrams) / 1000 });
    before = then;
  }
  return slips.toSorted((a, b) => b.lost! - a.lost!);
}

/** Each traveller's grams for a journey's driving, had it been in each kind of vehicle. */
export function vehicleGrams({ traffic, round }: Game, { moves, positions }: Play): [VehicleId, number][] {
  const gramsIn = (id: VehicleId): number =>
    moves.reduce((sum, move, i) => {
      if (move.kind !== 'drive') return sum;
      const { time } = positions[i];

      return (
        sum +
        drivingGrams(
          VEHICLES[id].gramsPerKm.co2e,
          move.metres,
          traffic.runningSeconds(move.arc, time),
          traffic.queueSeconds(move.arc, time),
        )
      );
    }, 0);
  return VEHICLE_IDS.map((id) => [id, gramsIn(id) / round.people]);
}
