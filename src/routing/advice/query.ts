import type { Instant } from '../../calendar/clock.ts';
import { metresBetween } from '../../city/geometry.ts';
import type { LiveTimes } from '../../city/live.ts';
import { RIDE_MODES } from '../../city/timetable.ts';
import { type Pollutant, POLLUTANTS } from '../../environment/emissions.ts';
import type { OwnTraffic } from '../../environment/traffic-profiles.ts';
import { VEHICLE_IDS, type VehicleId } from '../../environment/vehicles.ts';
import { InputError } from '../../input-error.ts';
import { nearest } from '../../places/nearby.ts';
import type { Place } from '../../places/place.ts';
import { CYCLING_TASTES, type CyclingTaste } from '../street/cycling.ts';
import { type Form, FORM_FACTS, FORMS } from './form.ts';

/** The priorities that every journey is labelled by, and that the game has. */
export const AIMS = ['time', 'distance', 'pollution'] as const;
export type Aim = (typeof AIMS)[number];

/** Those that rank journeys by one figure. */
export const NAMED_PRIORITIES = [...AIMS, 'cost'] as const;
export type NamedPriority = (typeof NAMED_PRIORITIES)[number];

export const PRIORITIES = ['balanced', ...NAMED_PRIORITIES] as const;
export type Priority = (typeof PRIORITIES)[number];

export const AVOIDABLE = [...RIDE_MODES, 'park-and-ride'] as const;
export type Avoidable = (typeof AVOIDABLE)[number];

/** The things about a traveller that stay the same from one journey to the next. */
export interface Preferences {
  vehicle: VehicleId;
  /** In the car, the driver included. */
  people: number;
  bike: boolean;
  /** It has a motor, which is as good as saying that there is one. */
  eBike: boolean;
  cycling: CyclingTaste;
  pollutant: Pollutant;
  /** For any one walk. Without it, `walkLimitsOf` has the usual limits. */
  maxWalkMinutes?: number;
  maxCycleMinutes: number;
  walkKmh: number;
  stepFree: boolean;
  changeSeconds: number;
  /** How much later than the fastest journey a shorter or greener one may be. */
  allowanceMinutes: number;
  /** The CO2e that each minute of a slower journey must save, against a quicker one of its form. */
  gramsPerMinute: number;
  /** Driving is then only what emissions are compared with. */
  noCar: boolean;
  without: readonly Avoidable[];
  /** How long the car is parked for. */
  stayHours: number;
  /** A litre or a kWh, and a whole stay, in the city's currency. Without them, the city's own are used. */
  fuelPrice?: number;
  parkingPrice?: number;
  freeParking: boolean;
  /** The operators whose lines are paid for already. */
  passes: readonly string[];
}

export const DEFAULT_PREFERENCES: Preferences = {
  vehicle: 'petrol',
  people: 1,
  bike: false,
  eBike: false,
  cycling: 'balanced',
  pollutant: 'co2e',
  maxWalkMinutes: undefined,
  maxCycleMinutes: 45,
  walkKmh: 4.8,
  stepFree: false,
  changeSeconds: 60,
  allowanceMinutes: 30,
  gramsPerMinute: 15,
  noCar: false,
  without: [],
  stayHours: 2,
  fuelPrice: undefined,
  parkingPrice: undefined,
  freeParking: false,
  passes: [],
};

/** In minutes: for a walk to, from or between vehicles, and for a walk all the way. */
export const walkLimitsOf = ({ maxWalkMinutes }: Partial<Preferences>): { each: number; allTheWay: number } => ({
  each: maxWalkMinutes ?? 20,
  allTheWay: maxWalkMinutes ?? 40,
});

export interface Query extends Partial<Preferences> {
  from: Place;
  to: Place;
  at: Instant;
  arriveBy?: boolean;
  priority?: Priority;
  /** All of them, if not given. */
  forms?: readonly Form[];
  /** Never borrow a day for a timetable that does not reach this one. */
  scheduledOnly?: boolean;
  /** Borrow one however long ago it ran out. */
  oldTimetables?: boolean;
  /** The Park & Ride site where the car was left. */
  parkedAt?: number;
  /** Where the bicycle was left. */
  bikeAt?: Place;
  /** Time each drive at the slow end of its likely range. */
  allowForSlowDrive?: boolean;
  ownTraffic?: OwnTraffic;
  live?: LiveTimes;
  /** The way that the car is already going at the start, in degrees from north. */
  heading?: number;
}

type Optional = 'oldTimetables' | 'parkedAt' | 'bikeAt' | 'allowForSlowDrive' | 'ownTraffic' | 'live' | 'heading';
export type FullQuery = Preferences & Required<Omit<Query, Optional | keyof Preferences>> & Pick<Query, Optional>;

const STEP_BACK_METRES = 300;

/** The bicycle was left somewhere that is on the way. */
export const passesBike = ({ from, to, bikeAt }: Query): boolean =>
  bikeAt !== undefined &&
  metresBetween(bikeAt.point, to.point) < metresBetween(from.point, to.point) + STEP_BACK_METRES &&
  metresBetween(bikeAt.point, from.point) < metresBetween(from.point, to.point) + STEP_BACK_METRES;

export const RANGES = {
  people: ['The number of people', 1, 9],
  maxWalkMinutes: ['The longest walk in minutes', 0, 600],
  maxCycleMinutes: ['The longest cycle ride in minutes', 0, 600],
  walkKmh: ['The walking pace in km/h', 1, 10],
  changeSeconds: ['The change time in seconds', 0, 3600],
  allowanceMinutes: ['The time allowance in minutes', 0, 600],
  gramsPerMinute: ['The saving in grams a minute', 0, 1000],
  stayHours: ['The stay in hours', 0, 720],
  fuelPrice: ['The price of fuel', 0, 1e6],
  parkingPrice: ['The price of parking', 0, 1e6],
} as const;

/** The value, if it is one of the choices. */
export function oneOf<Choice extends string>(what: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new InputError(`${JSON.stringify(value)} is not a ${what}`, `use one of ${choices.join(', ')}`);
}

/** Fills in what is not given, and refuses what makes no sense. */
export function checkedPreferences(given: Partial<Preferences>): Preferences {
  const preferences = { ...DEFAULT_PREFERENCES };
  for (const key of Object.keys(preferences) as (keyof Preferences)[])
    Reflect.set(preferences, key, given[key] ?? preferences[key]);
  oneOf('vehicle', preferences.vehicle, VEHICLE_IDS);
  oneOf('cycling taste', preferences.cycling, CYCLING_TASTES);
  oneOf('pollutant', preferences.pollutant, POLLUTANTS);
  preferences.without = [preferences.without].flat().map((mode) => oneOf('mode to leave out', mode, AVOIDABLE));
  preferences.passes = [preferences.passes].flat().map(String);
  for (const [key, [what, least, most]] of Object.entries(RANGES)) {
    const value = preferences[key as keyof typeof RANGES];
    if (value === undefined) continue;
    const whole = key === 'people' || key === 'changeSeconds';
    if (typeof value !== 'number' || !(value >= least && value <= most) || (whole && !Number.isInteger(value))) {
      throw new InputError(`${what} must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}, not ${value}.`);
    }
  }
  return preferences;
}

export function completed(query: Query): FullQuery {
  const {
    from,
    to,
    at,
    arriveBy = false,
    priority = 'balanced',
    forms = FORMS,
    scheduledOnly = false,
    parkedAt,
  } = query;
  const preferences = checkedPreferences(query);
  if (Number.isNaN(new Date(at * 1000).getTime())) throw new InputError(`${at} is not a time`, 'give a date and time');
  return {
    ...preferences,
    // Asking for nothing but a cycle ride is as good as saying that there is a bicycle.
    bike:
      preferences.bike ||
      preferences.eBike ||
      query.bikeAt !== undefined ||
      (forms.length === 1 && FORM_FACTS[forms[0]]?.vehicle === 'bike'),
    from: enteredFrom(from, to, preferences.stepFree),
    to: enteredFrom(to, from, preferences.stepFree),
    at: Math.round(at),
    arriveBy,
    priority: oneOf('priority', priority, PRIORITIES),
    forms: forms.map((form) => oneOf('form', form, FORMS)),
    scheduledOnly,
    oldTimetables: query.oldTimetables,
    allowForSlowDrive: query.allowForSlowDrive,
    ownTraffic: query.ownTraffic,
    live: query.live,
    heading: query.heading,
    bikeAt: query.bikeAt,
    parkedAt: preferences.noCar ? undefined : parkedAt,
  };
}

/** The place by whichever of its doors is nearest to the other end of a journey. */
export function enteredFrom(place: Place, other: Place, stepFree: boolean): Place {
  const door = nearest(place.entrances?.[stepFree ? 'stepFree' : 'any'] ?? [], (point) => point, other.point);
  return door ? { ...place, point: door } : place;
}
