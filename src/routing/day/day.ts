/* A day: some visits in order, and the journeys between them. */
import type { Instant } from '../../calendar/clock.ts';
import type { Emissions } from '../../environment/emissions.ts';
import type { Place } from '../../places/place.ts';
import type { Seconds } from '../../quantities.ts';
import type { Journey } from '../advice/journey.ts';
import type { Note, OnRide } from '../advice/note.ts';
import type { FullQuery } from '../advice/query.ts';
import type { Cost } from '../money/cost.ts';

export const MOST_VISITS = 8;

/** For certain hours, or for so long from whenever it is reached. */
export type Visit = { place: Place } & ({ from: Instant; until: Instant } | { seconds: Seconds });

/** `at` is when a day with no fixed hours begins. One with some begins as late as it can. */
export interface DayQuery extends FullQuery {
  visits: Visit[];
  /** The kind of day that a routine was kept as. It leads for as long as it works. */
  usualKind?: string;
}

export interface DayPlan {
  /** No two plans of a day have the same. Routines store it. */
  kind: string;
  recommended: boolean;
  /** One more than there are visits. */
  journeys: Journey[];
  emissions: Emissions;
  /** With tickets chosen for all its rides together, so it may be less than its journeys' costs. */
  cost: Cost;
}

/** The journey that no day gets past. */
export type Break = { from: string; to: string; isCarFree: boolean } & (
  | { why: 'late'; arrive: Instant; seconds: Seconds }
  | { why: 'last-gone'; last: OnRide; seconds: Seconds }
  | { why: 'no-way' }
);

export interface DayAdvice {
  /** Each a different choice, the recommended one first. */
  days: DayPlan[];
  /** Why there is no day, or none without the car. */
  broken?: Break;
  notes: Note[];
}

export const placesOf = ({ from, visits, to }: DayQuery): Place[] => [from, ...visits.map(({ place }) => place), to];

export const leavingAt = (visit: Visit, arrive: Instant): Instant =>
  'until' in visit ? visit.until : arrive + visit.seconds;
