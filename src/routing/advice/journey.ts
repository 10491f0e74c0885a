import type { Instant } from '../../city/clock.ts';
import type { Point } from '../../city/geometry.ts';
import type { RideMode } from '../../city/timetable.ts';
import type { Emissions } from '../../environment/emissions.ts';
import type { Step } from '../street/directions.ts';
import type { Form } from './query.ts';

export interface Waypoint {
  name: string;
  point: Point;
  /** The feed's own id, at a stop. */
  stopId?: string;
}

export interface Travel {
  depart: Instant;
  arrive: Instant;
  metres: number;
  /** For one traveller. */
  emissions: Emissions;
}

interface LegBase extends Travel {
  from: Waypoint;
  to: Waypoint;
  path: Point[];
}

export interface ActiveLeg extends LegBase {
  mode: 'walk' | 'cycle';
  steps: Step[];
}

export interface CarLeg extends LegBase {
  mode: 'car';
  steps: Step[];
  /** Both are part of the leg's time. */
  queueSeconds: number;
  parkingSeconds: number;
}

export interface LineLabel {
  name: string;
  mode: RideMode;
  colour: string;
  operator: string;
}

export interface RideLeg extends LegBase {
  mode: RideMode;
  line: LineLabel;
  headsign: string;
  /** The stops passed on the way. */
  calls: (Waypoint & { arrive: Instant })[];
  /** How far the times can be trusted. `borrowed` times are those of another date in an expired or future feed. */
  times: 'scheduled' | 'approximate' | 'borrowed' | 'illustrative';
}

export type Leg = ActiveLeg | CarLeg | RideLeg;

export const isRide = (leg: Leg): leg is RideLeg => 'line' in leg;

export interface Journey extends Travel {
  form: Form;
  legs: Leg[];
  /** The Park & Ride site. `assumed` means that the journey works only if the car happens to be there. */
  site?: Waypoint & { index: number; assumed: boolean };
  /** What this is the best of, within the time allowance. */
  bestFor: ('time' | 'distance' | 'pollution')[];
  /** False for the best that a form can do when that is too slow to be recommended. */
  withinAllowance: boolean;
  /** This journey less the fastest drive, so a saving is negative. */
  versusDriving?: { seconds: number; metres: number; emissions: Emissions };
  /** Later chances to go the same way. `board` is when the first ride leaves. */
  nextDepartures: { depart: Instant; board: Instant; arrive: Instant }[];
}

export interface Note {
  /** A form that is missing, something to know before trusting the times, or how the figures were made. */
  kind: 'form' | 'warning' | 'estimate';
  text: string;
  form?: Form;
}

export interface Advice {
  from: Waypoint;
  to: Waypoint;
  /** Best first. */
  journeys: Journey[];
  notes: Note[];
}
