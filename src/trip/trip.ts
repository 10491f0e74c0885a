/* A journey that is being followed: what it knows, what it is told, and what it wants done. */
import type { Instant } from '../calendar/clock.ts';
import type { Point } from '../city/geometry.ts';
import type { Vehicle } from '../routing/advice/form.ts';
import type { ActiveLeg, CarLeg, Journey, RideLeg, Waypoint } from '../routing/advice/journey.ts';
import type { Question, RouteQuestion } from './answers.ts';
import type { Car } from './car.ts';
import type { Alarm, Cue } from './cues.ts';
import type { Timing, Track } from './drive-timing.ts';
import type { Fix, Motion } from './motion.ts';
import type { Trouble } from './trouble.ts';

export const TRIP_VERSION = 2;

/** `waiting` is at a stop, or yet to set off. `beyond` is still aboard, past the stop to get off at. */
export interface Stage {
  leg: number;
  phase: 'waiting' | 'moving' | 'beyond' | 'arrived';
}

export interface Spot extends Stage {
  /** Along the leg's path. */
  metres: number;
}

/** Where a position, or the traveller's own word, has put them. The clock never makes one. */
export interface Sighting extends Spot {
  at: Instant;
  by: 'position' | 'word';
  /** When they were seen to come to the end of their last ride or drive. */
  gotOutAt?: Instant;
}

/** It is plain data, and is stored whole, so that a reload or a new pack cannot change it. */
export interface Trip {
  version: typeof TRIP_VERSION;
  journey: Journey;
  /** The PLACEs that it was planned between, and where it began, whatever has become of the journey since. */
  from: string;
  to: string;
  origin: Waypoint;
  /** The time of the latest event. */
  now: Instant;

  seen?: Sighting;
  /** Where positions suggest that they are, while how they are moving has yet to bear that out. */
  glimpse?: Sighting;
  /** How long there have been no positions for since `seen`. Anything may have happened in that time. */
  blindSeconds: number;
  /** Since when positions have been nowhere on the journey. */
  strayedAt?: Instant;
  motion?: Motion;
  /** When the screen came back, until there is a position. */
  wokeAt?: Instant;
  isLocationRefused?: boolean;
  /** They have said that they are not on the vehicle that is carrying them. That stands until it stops. */
  deniesRide?: boolean;
  /** The leg that they have said that they missed. */
  reportedMiss?: number;

  trouble?: Trouble;
  /** The latest request for a way on, with the circumstances that it was for, and the latest for a new route. */
  asked?: { id: number; stage: string; about: string; at: Instant; point?: Point };
  reroutedAt?: Instant;
  /** The keys of what has been said or sounded, each of which is done once. */
  said: string[];
  car?: Car;
  /** Of the drive that is under way. */
  track?: Track;
  keepAwake: boolean;
  /** The nearest that they have been to the destination, and the latest that the trip has had reason to go on until. */
  nearestMetres?: number;
  dueAt: Instant;
}

export type Tap =
  | ({ type: 'correct' } & Stage)
  | { type: 'missed'; leg: number }
  | { type: 'not-missed' }
  | { type: 'follow-advice' }
  | { type: 'confirm-car' }
  | { type: 'keep-awake'; isOn: boolean }
  | { type: 'end' };

export type Happening =
  | Tap
  | { type: 'fix'; fix: Fix }
  | { type: 'refused' }
  | { type: 'tick' }
  | { type: 'wake' }
  | { type: 'live'; rides: RideLeg[] }
  | { type: 'advice'; id: number; journey?: Journey }
  | { type: 'route'; id: number; leg?: ActiveLeg | CarLeg };

export type Event = Happening & { at: Instant };

/** The answer to a request comes back as an event with its `id`. */
export type Effect =
  | { type: 'speak'; cue: Cue; isPressing?: boolean }
  | { type: 'alarm'; cue: Alarm }
  | { type: 'ask-advice'; id: number; question: Question }
  | { type: 'ask-route'; id: number; question: RouteQuestion }
  | { type: 'car-left'; vehicle: Vehicle; site: Waypoint; origin: Waypoint; from: string; to: string }
  | { type: 'car-collected'; vehicle: Vehicle }
  | { type: 'drive-timed'; at: Instant; timings: Timing[] };

export type Change = [Trip, ...Effect[]];

/** Does something unless it has been done under the same key. */
export const once = (trip: Trip, key: string, effect: Effect): Change =>
  trip.said.includes(key) ? [trip] : [{ ...trip, said: [...trip.said, key] }, effect];
