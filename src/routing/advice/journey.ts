import type { Instant } from '../../calendar/clock.ts';
import type { Point } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import type { Alert } from '../../city/live.ts';
import type { RideMode } from '../../city/timetable.ts';
import type { Emissions } from '../../environment/emissions.ts';
import type { Metres, Seconds } from '../../quantities.ts';
import type { Cost, Purchase } from '../money/cost.ts';
import type { Step } from '../street/directions.ts';
import type { Water } from '../street/waters.ts';
import type { Hills } from '../street/way-profile.ts';
import type { Form } from './form.ts';
import type { Note } from './note.ts';
import type { NamedPriority } from './query.ts';

export interface Waypoint {
  name: string;
  point: Point;
  /** The feed's own id, at a stop. */
  stopId?: string;
  /** Which of the stops with its name it is. The name says so too. */
  stand?: string;
}

export interface Travel {
  depart: Instant;
  arrive: Instant;
  metres: Metres;
  /** For one traveller. */
  emissions: Emissions;
}

interface LegBase extends Travel {
  from: Waypoint;
  to: Waypoint;
  path: Point[];
}

/** A closure that has changed a leg's way or its time. An end of its hours that is days off is left out. */
export interface Diversion {
  what: 'road' | 'gate' | 'one-way' | 'turn';
  /** Empty for a way with no name. */
  road: string;
  from?: Instant;
  until?: Instant;
  goesRound: boolean;
}

interface StreetLeg extends LegBase {
  steps: Step[];
  diversion?: Diversion;
  waters?: Water[];
}

/** A trip stored by an older Wayleaf lacks its hills. */
export interface ActiveLeg extends StreetLeg, Partial<Hills> {
  mode: 'walk' | 'cycle';
  /** The parts of a cycle ride that are on busy roads, along its path. */
  busy?: [from: Metres, to: Metres][];
}

export interface CarLeg extends StreetLeg {
  mode: 'car';
  /** Both are part of the leg's time. */
  queueSeconds: Seconds;
  parkingSeconds: Seconds;
  /** The least and the most that the whole leg is likely to take. A trip stored by an older Wayleaf lacks this and the rest. */
  likelySeconds?: [number, number];
  /** `hour` is of the week. */
  roads?: { name: string; metres: Metres; seconds: Seconds; hour: number }[];
  isFromOwnDrives?: boolean;
}

export interface LineLabel {
  name: string;
  mode: RideMode;
  colour: string;
  operator: string;
}

/** A change that is worth a word. */
export interface Connection {
  kind: 'tight' | 'long' | 'overnight';
  /** At the stop, after any walk to it. */
  waitSeconds: Seconds;
  /** For a tight one: the next ride between the same stops, and when the journey then ends. None if that is another day's. */
  ifMissed?: { depart: Instant; arrive: Instant };
}

export type AlertText = Pick<Alert, 'header' | 'description'>;

export interface RideLeg extends LegBase {
  mode: RideMode;
  line: LineLabel;
  /** What the vehicle shows where it is boarded. */
  headsign: string;
  /** The stops passed on the way. */
  calls: (Waypoint & { arrive: Instant })[];
  /**
   * How far the times can be trusted. `borrowed` times are those of another date in an expired or future feed. `live` ones
   * are the operator's predictions, and `estimated` ones are worked out from where the vehicle is.
   */
  times: 'scheduled' | 'approximate' | 'borrowed' | 'illustrative' | 'live' | 'estimated';
  /** How often it runs, for a drawn line that stands in for a real one. Its clock times are made up, and are never shown. */
  headwaySeconds?: Seconds;
  /** The timetable's, beside live or estimated times. An extra trip that is like no other has its predictions here. */
  scheduledDepart?: Instant;
  scheduledArrive?: Instant;
  /** Where it was last seen. */
  vehicle?: { point: Point; at: Instant };
  alerts?: AlertText[];
  /** On a journey that is being followed: what has become of it since it was advised. */
  loss?: { why: 'cancelled' } | { why: 'skipped'; end: 'from' | 'to' };
  /** The feed's own, of the trip that is boarded. */
  tripId?: string;
  routeId?: string;
  /** Where the vehicle becomes another trip with the rider aboard. */
  continuesAs?: { stop: Waypoint; line: LineLabel; headsign: string }[];
  /** For a vehicle that stops only if it is booked, or if the driver is asked. */
  boarding?: 'book' | 'ask';
  alighting?: 'book' | 'ask';
  /** The operator's, if anything must be booked. */
  phone?: string;
  /** What the printed timetable says of the trip. */
  footnotes?: string[];
  /** It waits for the ride before. */
  waitsForConnection?: true;
  /** The change onto it. */
  connection?: Connection;
}

export type Leg = ActiveLeg | CarLeg | RideLeg;

export const isRide = (leg: Leg): leg is RideLeg => 'line' in leg;

/** In a car or on a bicycle. */
export const isSteered = ({ mode }: Pick<Leg, 'mode'>): boolean => mode === 'car' || mode === 'cycle';

export const busyMetresOf = (legs: readonly Leg[]): Metres =>
  sum(legs.flatMap((leg) => (leg.mode === 'cycle' && leg.busy) || []).map(([from, to]) => to - from));

export const isLive = ({ times }: Pick<RideLeg, 'times'>): boolean => times === 'live' || times === 'estimated';

/** How a journey compares with the others. */
export interface Standing {
  /** What it has least of, among all the journeys. One that is over the time allowance is the best of nothing. */
  bestFor: NamedPriority[];
  /** False for the best that a form can do when that is much slower than another form. */
  withinAllowance: boolean;
  /** The one that a sensible person would take. */
  recommended: boolean;
  /** It is a card. A named priority also lists journeys that do not earn their time, or are much like a card. */
  worthwhile: boolean;
}

export interface Journey extends Travel, Standing {
  form: Form;
  legs: Leg[];
  /** The Park & Ride site. `assumed` means that the journey works only if the car happens to be there. */
  site?: Waypoint & { index: number; assumed: boolean };
  /** This journey less the fastest drive, so a saving is negative. */
  versusDriving?: { seconds: Seconds; metres: Metres; emissions: Emissions };
  /** Later chances to go the same way. `board` is when the first ride leaves. */
  nextDepartures: { depart: Instant; board: Instant; arrive: Instant }[];
  /** Other stops at which to get on the same vehicles, or off them, and the journey's times then. */
  otherStops?: { end: 'from' | 'to'; stop: string; depart: Instant; arrive: Instant }[];
  /** No later journey of its form gets there that night. */
  lastOfDay: boolean;
  cost: Cost;
  /** What the cost is of, so that it can be priced in other ways. */
  purchase: Purchase;
}

export interface Advice {
  from: Waypoint;
  to: Waypoint;
  /** In the priority's order. */
  journeys: Journey[];
  /** What they are compared with: the card that drives all the way, or else the fastest drive. */
  driving?: Journey;
  notes: Note[];
}

/** As people are shown them: the recommended one, the other worthwhile ones, then the rest. */
export function leadingWithRecommended(journeys: readonly Journey[]): Journey[] {
  const place = ({ recommended, worthwhile }: Journey): number => (recommended ? 0 : worthwhile ? 1 : 2);
  return journeys.toSorted((a, b) => place(a) - place(b));
}

export const isStandIn = (leg: Leg): leg is RideLeg & { headwaySeconds: Seconds } =>
  isRide(leg) && leg.headwaySeconds !== undefined;

/** A walk or a drive is timed by the ride before it, or failing that by the one after it. */
export function hasClockTimes(legs: readonly Leg[], index: number): boolean {
  const ride = legs.slice(0, index + 1).findLast(isRide) ?? legs.find(isRide);
  return !ride || !isStandIn(ride);
}
