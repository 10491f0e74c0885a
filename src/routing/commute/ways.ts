/* The ways of getting to one place every day, and which of them it is fair to suggest. */
import { type Instant, MINUTE } from '../../calendar/clock.ts';
import type { Metres, Seconds } from '../../quantities.ts';
import type { LineLabel } from '../advice/journey.ts';

/** In the order that they are suggested. Class codes hold these positions. */
export const WAYS = ['walk', 'cycle', 'transit', 'park-and-ride', 'car-share', 'car'] as const;
export type Way = (typeof WAYS)[number];

/** The most that a daily journey may take. A ride's includes being early, and the wait to go home. */
export const FAIR_MINUTES = { walk: 25, cycle: 25, transit: 60, 'park-and-ride': 60 };
export const SHARING_METRES = 1000;
/** Of travel, in a year. */
export const [WORKING_DAYS, SCHOOL_DAYS] = [220, 190];

export interface Going {
  /** Of the journey in. */
  depart: Instant;
  arrive: Instant;
  metres: Metres;
  /** The longer of the two: from leaving home until being due, and from being free until getting home. */
  takesSeconds: Seconds;
  /** For a day, there and back. */
  grams: number;
  price?: number;
  /** The lines that are ridden, with where and when each is boarded. A stand-in has no clock times. */
  rides?: (Pick<LineLabel, 'mode' | 'name'> & { stop: string; depart?: Instant })[];
  site?: string;
}

export type NoRide = 'no-stop' | 'no-service' | 'no-way-home' | 'too-slow';

/** One home's ways. Sharing a car is no journey of its own. */
export interface Commute extends Partial<Record<Exclude<Way, 'car-share'>, Going>> {
  whyNoRide?: NoRide;
}

/** Two share a car. */
export function goingBy(commute: Commute, way: Way): Going | undefined {
  if (way !== 'car-share') return commute[way];
  const { car } = commute;
  return car && { ...car, grams: car.grams / 2, price: car.price && car.price / 2 };
}

/** Those within the limits, of the ways that are not by car all the way. */
export const fairWays = (commute: Commute): Way[] =>
  (Object.keys(FAIR_MINUTES) as (keyof typeof FAIR_MINUTES)[]).filter(
    (way) => Math.round((commute[way]?.takesSeconds ?? Infinity) / MINUTE) <= FAIR_MINUTES[way],
  );

/** What an average local bus emits for each passenger, against an average petrol car. */
const BUS_SHARE_OF_CAR = 0.75;

/** A day's grams by a way that someone says they use, even if no such journey was found. */
export function gramsBy(commute: Commute, way: Way): number {
  const isActive = way === 'walk' || way === 'cycle';
  return goingBy(commute, way)?.grams ?? (isActive ? 0 : BUS_SHARE_OF_CAR * (commute.car?.grams ?? 0));
}

/** The first fair way that is cleaner than the present one; failing that, the present one. With no drive, any way will do. */
export function suggestedWay(commute: Commute, now: Way | undefined, canShare: boolean): Way | undefined {
  const present = now ?? 'car';
  const drives = present === 'car' || present === 'car-share';
  const offered = fairWays(commute).filter((way) => drives || way !== 'park-and-ride');
  if (drives && !commute.car)
    return offered.at(0) ?? (['transit', 'cycle', 'walk'] as const).find((way) => commute[way]);
  if (present === 'car' && canShare) offered.push('car-share');
  return offered.find((way) => gramsBy(commute, way) < gramsBy(commute, present)) ?? present;
}
