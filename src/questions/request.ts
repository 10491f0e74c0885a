/* A query as people write one: places and times as text. */
import { type Instant, parseTime } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import type { LiveTimes } from '../city/live.ts';
import { VEHICLES } from '../environment/vehicles.ts';
import { InputError } from '../input-error.ts';
import { findEnds } from '../places/place.ts';
import { type Form, FORMS } from '../routing/advice/form.ts';
import { findBikePlace } from '../routing/advice/forms/cycle-sites.ts';
import { findSite } from '../routing/advice/forms/sites.ts';
import {
  checkedPreferences,
  completed,
  type FullQuery,
  oneOf,
  type Preferences,
  PRIORITIES,
  type Priority,
} from '../routing/advice/query.ts';
import { currencyOf } from '../routing/money/cost.ts';
import { doubtAboutFuelPrice } from '../routing/money/fuel-price.ts';
import { fuelDoubtText } from '../words/wording.ts';

export interface AdviceRequest extends Partial<Preferences> {
  /** A name, `lat,lon` or `stop:ID`. */
  from: string;
  to: string;
  /** Local time in the city, like 2025-03-12T08:00, or 08:00 for the next. Now, if not given. */
  at?: string;
  arriveBy?: boolean;
  priority?: Priority;
  /** Only this form. */
  form?: Form;
  /** Never borrow an ordinary day for a timetable that has run out. */
  scheduledOnly?: boolean;
  /** Borrow one even if it ran out more than eight weeks before. */
  oldTimetables?: boolean;
  /** The name of the Park & Ride site where the car is. */
  parkedAt?: string;
  /** The place where the bicycle was left. */
  bikeAt?: string;
}

const tidy = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value);

/** Refuses a price of fuel that cannot be meant, such as the pump's in pence. */
function checkFuelPrice(city: City, { vehicle, fuelPrice: amount }: Preferences): void {
  const [{ fuel }, currency] = [VEHICLES[vehicle], currencyOf(city)];
  const doubt = amount && currency && doubtAboutFuelPrice(fuel, amount, currency);
  if (doubt) throw new InputError(fuelDoubtText(fuel, amount, currency, doubt));
}

/** Everything in a query but its ends. */
export function settingsOf(city: City, request: Partial<AdviceRequest>, now: Instant): Omit<FullQuery, 'from' | 'to'> {
  const { at, arriveBy = false, priority = 'balanced', form, scheduledOnly = false, oldTimetables, parkedAt } = request;
  const preferences = checkedPreferences(request);
  checkFuelPrice(city, preferences);
  return {
    ...preferences,
    at: at === undefined ? now : parseTime(String(at), city.header.timeZone, now),
    arriveBy,
    allowForSlowDrive: arriveBy,
    oldTimetables,
    priority: oneOf('priority', tidy(priority), PRIORITIES),
    forms: form === undefined ? FORMS : [oneOf('form', tidy(form), FORMS)],
    scheduledOnly,
    parkedAt: parkedAt === undefined ? undefined : findSite(city, parkedAt),
    bikeAt: request.bikeAt === undefined ? undefined : findBikePlace(city, textIn('bikeAt', request.bikeAt)),
  };
}

/** A caller with no types may give anything. */
export function textIn(field: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new InputError(`There is no "${field}" place`, 'give one as a name, lat,lon or stop:ID');
}

/** With live times, "now" is when they were true. */
export function queryOf(city: City, request: Partial<AdviceRequest>, now: Instant, live?: LiveTimes): FullQuery {
  const [from, to] = findEnds(city, textIn('from', request.from), textIn('to', request.to));
  return completed({ ...settingsOf(city, request, live?.at ?? now), from, to, live });
}
