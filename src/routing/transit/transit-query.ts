import type { Direction } from '../direction.ts';
import type { Walker } from './changes.ts';
import type { Itinerary } from './rides.ts';

export interface TransitCost {
  perRiddenMetre(pattern: number): number;
  perWalkedMetre: number;
  perChange: number;
}

export const TIME_ALONE: TransitCost = { perRiddenMetre: () => 0, perWalkedMetre: 0, perChange: 0 };

/** A stop, and the walk between it and the place that it serves. */
export interface Access {
  stop: number;
  metres: number;
}

export interface Standing {
  /** In search time. */
  time: number;
  cost: number;
}

export interface TransitSource extends Standing {
  access: readonly Access[];
}

export interface TransitQuery {
  direction: Direction;
  walker: Walker;
  cost: TransitCost;
  sources: readonly TransitSource[];
  targets: readonly (readonly Access[])[];
  /** In search time, and never Infinity. */
  deadline: number;
  /** Nobody gets off a ride having spent more. */
  costLimit?: number;
}

/** A way from a source to a target with at least one ride in it. */
export interface Passage extends Standing {
  source: number;
  target: number;
  itinerary: Itinerary;
  /** Before the first ride and after the last. */
  walkMetres: [number, number];
}
