import type { VehicleId } from '../environment/vehicles.ts';
import type { Aim } from '../routing/advice/query.ts';

/** What a player chooses when they set a round of their own. Places are junctions of the board. */
export interface Setup {
  start: number;
  goal: number;
  /** Monday is 0. */
  weekday: number;
  startMinute: number;
  priority: Aim;
  vehicle: VehicleId;
  people: number;
  /** Where the car is; NONE for no car. One that is anywhere but the start must be brought to the goal. */
  car: number;
}

/** All that the rules need to know. */
export interface Round extends Setup {
  allowedMinutes: number;
  /** In all, not for each walk. */
  walkLimitMetres: number;
  /** How many rides may be taken. Without a limit the greenest play hops off at every stop to walk to the next. */
  tickets: number;
}

/** A round with what the screens say of it. */
export interface BriefedRound extends Round {
  /** In English, as sessions store it. `titleText` says it. */
  title: string;
  brief: string;
  /** Blank unless the round's best play shows it. */
  lesson: string;
}

/** One go at a round. Each move is a position in the list that the rules offered. */
export interface Attempt {
  moves: number[];
  thinkingSeconds: number;
}
