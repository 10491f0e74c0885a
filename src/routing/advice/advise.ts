import type { City } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import { rowsOf } from '../../city/table.ts';
import { emissionsOf } from '../../environment/emissions.ts';
import { type Steps, withoutPause } from '../steps.ts';
import type { Schedule } from '../transit/schedule.ts';
import { type Candidate, isBorrowed } from './candidate.ts';
import { type Choice, choose } from './choose.ts';
import { isLastOfDay, type LastOfDay, lastOfDayFinder, legsOf, nextDeparturesOf } from './connections.ts';
import { type Context, contextFor, scheduleOf } from './context.ts';
import { type CarSearch, carSearch } from './forms/car.ts';
import type { Advice, Journey } from './journey.ts';
import { liveNotes } from './live-notes.ts';
import { notesOn } from './notes.ts';
import { outOfHoursNotes } from './out-of-hours.ts';
import { poolOf } from './pool.ts';
import { billFor } from './pricing.ts';
import { completed, type Query } from './query.ts';

/** Beside a journey that rests on a borrowed day goes the best of its form that does not. */
function scheduledBeside(context: Context, car: CarSearch, chosen: readonly Choice[]): Candidate[] {
  const { city, query } = context;
  const forms = [
    ...new Set(chosen.filter(({ candidate }) => isBorrowed(candidate)).map(({ candidate }) => candidate.form)),
  ];
  if (forms.length === 0) return [];
  const schedule = (): Schedule => scheduleOf(city, { ...query, scheduledOnly: true });
  if (schedule().routes.length === 0) return [];
  return withoutPause(poolOf({ ...context, query: { ...query, forms }, schedule }, car)).candidates;
}

export const advise = (city: City, query: Query): Advice => withoutPause(advising(city, query));

export function* advising(city: City, given: Query): Steps<Advice> {
  const query = completed(given);
  const { parkedAt } = query;
  if (parkedAt !== undefined && !rowsOf(city.sites).includes(parkedAt)) {
    throw new InputError(`${city.header.name} has no Park & Ride site number ${parkedAt}; say again where the car is.`);
  }
  const context = contextFor(city, query);
  const ends = { from: context.from.waypoint, to: context.to.waypoint };
  if (isSamePlace(query)) return { ...ends, journeys: [], notes: [{ code: 'same-place' }] };

  const car = carSearch(context);
  const { candidates, deadline, notes } = yield* poolOf(context, car);
  const chosen = choose(context, candidates, deadline);
  const scheduled = scheduledBeside(context, car, chosen);
  const driving = candidates.length > 0 ? car.fastest() : [];
  const lastOf = lastOfDayFinder(context, car);
  const journeys = (scheduled.length > 0 ? choose(context, candidates, deadline, scheduled) : chosen).map((choice) =>
    journeyOf(context, choice, lastOf, Array.isArray(driving) ? driving[0] : undefined),
  );
  return {
    ...ends,
    journeys,
    notes: [
      ...notes,
      ...outOfHoursNotes(context, car, journeys, notes, lastOf),
      ...liveNotes(context, journeys),
      ...notesOn(context, journeys),
    ],
  };
}

/** Two stops may share a position and still be a ride apart. */
function isSamePlace({ from, to }: Query): boolean {
  if (from.stops.length > 0 && to.stops.length > 0) return from.stops.some((stop) => to.stops.includes(stop));
  return metresBetween(from.point, to.point) < 1;
}

export function journeyOf(
  context: Context,
  { candidate, ...standing }: Choice,
  lastOf: LastOfDay,
  driving?: Candidate,
): Journey {
  const { form, depart, arrive, metres, emissions, site } = candidate;
  const nextDepartures = nextDeparturesOf(context, candidate);
  const versusDriving = driving && {
    seconds: arrive - depart - (driving.arrive - driving.depart),
    metres: metres - driving.metres,
    emissions: emissionsOf((pollutant) => emissions[pollutant] - driving.emissions[pollutant]),
  };
  return {
    form,
    depart,
    arrive,
    metres,
    emissions,
    legs: legsOf(context, candidate),
    site,
    ...standing,
    versusDriving,
    nextDepartures,
    ...billFor(context, candidate),
    lastOfDay: isLastOfDay(context, candidate, nextDepartures, lastOf),
  };
}
