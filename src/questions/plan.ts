/* From what is in the address to advice. */
import { DAY, HOUR, type Instant, instantOf, localDay, parseTime } from '../calendar/clock.ts';
import { centresOf } from '../city/centres.ts';
import type { City } from '../city/city.ts';
import { metresBetween } from '../city/geometry.ts';
import type { LiveTimes } from '../city/live.ts';
import { rowsOf } from '../city/table.ts';
import type { OwnTraffic } from '../environment/traffic-profiles.ts';
import { InputError } from '../input-error.ts';
import { siteName } from '../places/gazetteer.ts';
import { findPlace, type Place } from '../places/place.ts';
import { advise, advising } from '../routing/advice/advise.ts';
import { collectsVehicle, type Form, FORMS, vehicleOf } from '../routing/advice/form.ts';
import { LEAST_PART_METRES, MOST_DRIVEN_SHARE } from '../routing/advice/forms/sites.ts';
import { type Advice, isRide, type Journey, type RideLeg, type Waypoint } from '../routing/advice/journey.ts';
import { completed, type FullQuery, passesBike, type Preferences, type Priority } from '../routing/advice/query.ts';
import { compareVehicles } from '../routing/advice/searching/compare-vehicles.ts';
import type { Steps } from '../routing/steps.ts';
import { queryOf } from './request.ts';

export interface PlanRequest {
  from?: string;
  to?: string;
  /** Local time in the city; `now` if absent. */
  at?: string;
  now: Instant;
  arriveBy: boolean;
  priority: Priority;
  forms?: Form[];
  /** The form whose steps are open. */
  stepsOf?: Form;
  oldTimetables?: boolean;
  preferences: Preferences;
  /** The name of the site where the car is. */
  parkedAt?: string;
  bikeAt?: Waypoint;
  ownTraffic?: OwnTraffic;
}

export interface Plan {
  from?: Waypoint;
  to?: Waypoint;
  at: Instant;
  advice?: Advice;
  /** The best of the form whose steps are open, if no card is one. */
  offCards?: Journey;
  /** The advice rests on a timetable that does not cover its date. */
  isOutOfDate?: boolean;
  /** What is wrong with the request. */
  fault?: string;
  /** The last way tonight of getting back to the parked car or bicycle. */
  lastService?: { leave: Instant; ride: RideLeg };
  /** The Park & Ride sites where a car may have been left on the way in, if this looks like the way out again. */
  likelySites?: string[];
}

/** The night's last services have finished by this time in the morning. */
const END_OF_NIGHT = 4 * HOUR;

/** A site that a newer pack no longer has cannot be routed through. */
export const leftVehiclesOf = (
  city: City,
  { parkedAt, bikeAt }: Pick<PlanRequest, 'parkedAt' | 'bikeAt'>,
): Pick<FullQuery, 'parkedAt' | 'bikeAt'> => ({
  parkedAt: rowsOf(city.sites).find((site) => siteName(city, site) === parkedAt),
  bikeAt: bikeAt && { ...bikeAt, stops: [] },
});

export function plannedQuery(
  city: City,
  { preferences, forms = FORMS, ownTraffic, now, ...request }: PlanRequest,
): FullQuery {
  const query = queryOf(
    city,
    { ...preferences, ...request, at: request.at || undefined, parkedAt: undefined, bikeAt: undefined },
    now,
  );
  return completed({
    ...query,
    forms,
    ...leftVehiclesOf(city, request),
    ownTraffic,
  });
}

function lastServiceOf(city: City, query: FullQuery): Plan['lastService'] {
  if (query.parkedAt === undefined && !passesBike(query)) return undefined;
  const { timeZone } = city.header;
  const at = instantOf(timeZone, localDay(timeZone, query.at - END_OF_NIGHT) + 1, END_OF_NIGHT);
  const forms = FORMS.filter(
    (form) => collectsVehicle({ form }) && vehicleOf({ form }) === (query.parkedAt === undefined ? 'bike' : 'car'),
  );
  const last = advise(city, { ...query, at, arriveBy: true, priority: 'time', forms }).journeys.at(0);
  return last && last.depart > at - DAY ? { leave: last.depart, ride: last.legs.find(isRide)! } : undefined;
}

/** The nearest to the destination first. */
function likelySitesOf(city: City, { from, to, noCar, parkedAt }: FullQuery): string[] {
  if (noCar || parkedAt !== undefined) return [];
  const gap = (site: number, { point }: Place): number => metresBetween(city.sites.point.at(site), point);
  const centre = centresOf(city).at(0)?.point ?? from.point;
  const isOutward = metresBetween(centre, from.point) < metresBetween(centre, to.point) / 2;
  return rowsOf(city.sites)
    .filter((site) => isOutward && gap(site, to) <= MOST_DRIVEN_SHARE * metresBetween(from.point, to.point))
    .filter((site) => Math.min(gap(site, from), gap(site, to)) >= LEAST_PART_METRES)
    .toSorted((a, b) => gap(a, to) - gap(b, to))
    .map((site) => siteName(city, site));
}

/** As much as can be made of the request: one good end is still shown when the other is missing or wrong. */
export function* planFor(city: City, request: PlanRequest, live?: LiveTimes): Steps<Plan> {
  const plan: Plan = { at: request.now };
  const noteFault = (error: unknown): void => {
    if (!(error instanceof InputError)) throw error;
    plan.fault ??= error.message;
  };
  const attempt = (job: () => void): void => {
    try {
      job();
    } catch (error) {
      noteFault(error);
    }
  };
  for (const end of ['from', 'to'] as const) attempt(() => request[end] && (plan[end] = findPlace(city, request[end])));
  attempt(() => request.at && (plan.at = parseTime(request.at, city.header.timeZone, request.now)));
  if (!plan.from || !plan.to) return plan;
  try {
    const query = { ...plannedQuery(city, request), live };
    plan.advice = yield* advising(city, query);
    [plan.from, plan.to] = [plan.advice.from, plan.advice.to];
    plan.isOutOfDate = plan.advice.notes.some(({ code }) => code === 'lapsed');
    plan.lastService = lastServiceOf(city, query);
    plan.likelySites = likelySitesOf(city, query);
    const { stepsOf } = request;
    if (stepsOf && !plan.advice.journeys.some(({ form, worthwhile }) => form === stepsOf && worthwhile))
      plan.offCards = advise(city, { ...query, forms: [stepsOf] }).journeys.find(({ recommended }) => recommended);
  } catch (error) {
    noteFault(error);
  }
  return plan;
}

export const vehicleEmissionsFor = (city: City, request: PlanRequest): ReturnType<typeof compareVehicles> =>
  compareVehicles(city, plannedQuery(city, request));
