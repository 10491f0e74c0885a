import type { CallIndex, Metres, PatternIndex, Seconds, StopIndex } from '../../quantities.ts';
import type { Direction, SearchTime } from '../direction.ts';
import { type Closures, type Gate, turnedRound } from '../street/closures.ts';
import { type Walker, walkSeconds } from './changes.ts';
import type { RouteRun } from './fifo-routes.ts';
import type { Itinerary } from './rides.ts';

export interface TransitCost {
  perRiddenMetre(pattern: PatternIndex): number;
  perWalkedMetre: number;
  perChange: number;
  perBoarding?(pattern: PatternIndex): number;
}

/** Staying aboard costs this share of a change, or a ride out to the terminus and back would be better than crossing the road. */
export const ABOARD_SHARE = 0.5;

export const TIME_ALONE: TransitCost = { perRiddenMetre: () => 0, perWalkedMetre: 0, perChange: 0 };

/** A stop, and the walk between it and the place that it serves. */
export interface Access {
  stop: StopIndex;
  metres: Metres;
  /** As for any walk, if the way is not simply level. */
  effortMetres?: Metres;
  /** On top of the walk, in the passages of a station. */
  insideSeconds?: Seconds;
  /** As they come from the place. */
  gates?: readonly Gate[];
}

export interface Label {
  time: SearchTime;
  cost: number;
}

export interface TransitSource extends Label {
  access: readonly Access[];
  /** For someone who is on a run already, as it leaves the one stop of `access`. They can board nothing else there. */
  aboard?: RouteRun & { call: CallIndex };
}

export interface TransitQuery {
  direction: Direction;
  walker: Walker;
  /** Without these, every gate is open. */
  closures?: Closures;
  cost: TransitCost;
  sources: readonly TransitSource[];
  targets: readonly (readonly Access[])[];
  /** Never Infinity. */
  deadline: SearchTime;
  /** Nobody gets off a ride having spent more. */
  costLimit?: number;
  /** By port: nobody who gets off there after this can be in time. It spares work, and changes no answer. */
  lastChances?: Float64Array;
}

/** A way from a source to a target with at least one ride in it. */
export interface TransitPath extends Label {
  source: number;
  target: number;
  itinerary: Itinerary;
  /** Before the first ride and after the last. */
  walks: Access[];
}

export const accessSeconds = (walker: Walker, { metres, effortMetres = metres, insideSeconds = 0 }: Access): Seconds =>
  walkSeconds(walker, effortMetres) + insideSeconds;

/** Its gates as they come from the stop. */
export const gatesFromStop = (walker: Walker, access: Access): Gate[] =>
  turnedRound(access.gates ?? [], accessSeconds(walker, access) * walker.metresPerSecond);
