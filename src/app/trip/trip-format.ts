import type { Journey } from '../../routing/advice/journey.ts';
import type { Progress } from './progress.ts';

export const TRIP_VERSION = 1;

/** A journey being followed. It is stored whole, so that a reload or a new pack cannot change it. */
export interface Trip {
  version: typeof TRIP_VERSION;
  journey: Journey;
  /** The PLACEs that it was planned between. */
  from: string;
  to: string;
  progress: Progress;
  /** The last leg for which "get off next" has sounded. */
  alertedLeg: number;
  /** The user has said that they missed this leg. */
  reportedMiss?: number;
  hasDealtWithCar: boolean;
  keepAwake: boolean;
}
