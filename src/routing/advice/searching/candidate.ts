import { totalEmissions } from '../../../environment/emissions.ts';
import type { Metres } from '../../../quantities.ts';
import type { SearchTime } from '../../direction.ts';
import type { Itinerary } from '../../transit/rides.ts';
import type { TransitCost } from '../../transit/transit-query.ts';
import type { Form } from '../form.ts';
import type { Journey, Leg, Travel } from '../journey.ts';
import type { Obstacle } from '../note.ts';
import type { Priority } from '../query.ts';

/** A leg's figures. Its path and steps are only worked out if its journey is chosen. */
export interface DraftLeg extends Travel {
  mode: Leg['mode'];
  /** The rows of `tolls` that are paid on it. */
  tolls?(): number[];
  draw(): Leg;
}

/** A journey that may or may not make it into the advice. */
export interface Candidate extends Travel, Pick<Journey, 'form' | 'site'> {
  legs: DraftLeg[];
  itinerary?: Itinerary;
}

/** Finds one form's candidates in two goes, because the time allowance is counted from the fastest of all forms. */
export interface FormSearch {
  /** The fastest, and then any that are a little slower and less bother; or why there are none. */
  fastest(): Candidate[] | Obstacle;
  /** Those with least of the measure that finish by a search time. Its rides may have a cost of their own. */
  cheapestByDeadline(measure: Measure, deadline: SearchTime, riding?: TransitCost): Candidate[];
}

export const MEASURES = ['distance', 'pollution'] as const;
export type Measure = Exclude<Priority, 'time'>;

export function candidateOf(
  form: Form,
  legs: DraftLeg[],
  extras: Pick<Candidate, 'site' | 'itinerary'> = {},
): Candidate {
  const { depart } = legs[0];
  const metres = legs.reduce((sum, leg) => sum + leg.metres, 0);
  const emissions = totalEmissions(legs.map((leg) => leg.emissions));
  return { form, legs, depart, arrive: legs.at(-1)!.arrive, metres, emissions, ...extras };
}

export function metresBy(mode: Leg['mode'], { legs }: Candidate): Metres {
  return legs.reduce((sum, leg) => sum + (leg.mode === mode ? leg.metres : 0), 0);
}

export const isBorrowed = ({ itinerary }: Candidate): boolean =>
  itinerary?.rides.some(({ run }) => run.borrowed && !run.live) ?? false;
