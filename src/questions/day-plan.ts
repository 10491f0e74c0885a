/* From a day in the address, or a routine, to its plans. */
import type { City } from '../city/city.ts';
import type { LiveTimes } from '../city/live.ts';
import { InputError } from '../input-error.ts';
import { type DayAdvice, placesOf } from '../routing/day/day.ts';
import { planDay } from '../routing/day/plan-day.ts';
import { dayQueryOf } from './day.ts';
import { leftVehiclesOf, type PlanRequest } from './plan.ts';

export interface DayPlanRequest extends Omit<PlanRequest, 'to' | 'at' | 'arriveBy' | 'forms' | 'stepsOf'> {
  visits: string[];
  date?: string;
  usualKind?: string;
}

export interface PlannedDay extends DayAdvice {
  /** Of the start, each visit and the end. */
  names: string[];
  /** What is wrong with the request. */
  fault?: string;
}

export function dayPlanFor(city: City, request: DayPlanRequest, live?: LiveTimes): PlannedDay {
  const { from, visits, date, priority, oldTimetables, preferences, ownTraffic, usualKind, now } = request;
  try {
    const written = dayQueryOf(city, { ...preferences, from, visits, date, priority, oldTimetables }, now);
    const left = leftVehiclesOf(city, request);
    const query = { ...written, ...left, bike: written.bike || Boolean(left.bikeAt), ownTraffic, usualKind, live };
    return { ...planDay(city, query), names: placesOf(query).map(({ name }) => name) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { days: [], notes: [], names: [], fault: error.message };
  }
}
