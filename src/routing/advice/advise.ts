import type { City } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { emissionsOf } from '../../environment/emissions.ts';
import { InputError } from '../../input-error.ts';
import { once } from '../../once.ts';
import { type Steps, withoutPause } from '../steps.ts';
import type { Schedule } from '../transit/schedule.ts';
import { type Choice, choose } from './choosing/choose.ts';
import { type CarSearch, carSearch } from './forms/car.ts';
import { type Advice, isStandIn, type Journey, type Standing } from './journey.ts';
import {
  isLastOfDay,
  type LastOfDay,
  lastOfDayFinder,
  legsOf,
  nextDeparturesOf,
  otherStopsOf,
} from './legs/connections.ts';
import { isExpected, type Note } from './note.ts';
import { coverageNotes } from './notes/coverage.ts';
import { liveNotes } from './notes/live-notes.ts';
import { notesOn, priceNotes } from './notes/notes.ts';
import { outOfHoursNotes } from './notes/out-of-hours.ts';
import { completed, type Query } from './query.ts';
import { type Candidate, isBorrowed, metresBy } from './searching/candidate.ts';
import { type Context, contextFor, scheduleOf } from './searching/context.ts';
import { type Pool, poolOf } from './searching/pool.ts';
import { billFor } from './searching/pricing.ts';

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
    throw new InputError(
      `${city.header.name} has no Park & Ride site number ${parkedAt}`,
      'say again where the car is',
    );
  }
  const context = contextFor(city, query);
  const ends = { from: context.from.waypoint, to: context.to.waypoint };
  if (isSamePlace(query)) return { ...ends, journeys: [], notes: [{ code: 'same-place' }] };

  const car = carSearch(context);
  const pool = yield* poolOf(context, car);
  const first = choose(context, pool);
  const scheduled = scheduledBeside(context, car, first);
  const chosen = scheduled.length > 0 ? choose(context, pool, scheduled) : first;
  const drives = chosen.length > 0 ? car.fastest() : [];
  const drive = Array.isArray(drives) ? drives.at(0) : undefined;
  const lastOf = lastOfDayFinder(context, car);
  const journeys = chosen.map((choice) => journeyOf(context, choice, lastOf, drive));
  const ownDrive = parkedAt === undefined && journeys.find(({ form, worthwhile }) => form === 'car' && worthwhile);
  const driving = once(
    () => ownDrive || (drive && journeyOf(context, { candidate: drive, ...UNRANKED }, lastOf, drive)),
  );

  const passedOver = ridePassedOver(pool, chosen);
  const isTerse = query.priority === 'balanced' && query.forms.length > 1 && journeys.length > 0;
  const missing: Note[] = pool.notes.filter((note) => !isTerse || isExpected(note));
  const shown = chosen.filter(({ worthwhile }) => worthwhile).map(({ candidate }) => candidate);
  const outOfHours = outOfHoursNotes(context, car, passedOver ? [...shown, passedOver] : shown, pool.notes, lastOf);
  if (passedOver && outOfHours.length === 0) {
    const { depart, arrive, emissions } = passedOver;
    missing.push({ code: 'passed-over', depart, arrive, co2eGrams: emissions.co2e });
  }
  return {
    ...ends,
    journeys,
    // Most answers need only its figures, and not its way.
    get driving() {
      return driving();
    },
    notes: [
      ...coverageNotes(context, missing),
      ...missing,
      ...priceNotes(context, journeys),
      ...outOfHours,
      ...liveNotes(context, journeys),
      ...notesOn(context, journeys),
    ],
  };
}

const UNRANKED: Standing = { bestFor: [], withinAllowance: true, recommended: false, worthwhile: false };

/** The soonest way by public transport, if a drive leads and no card is one. */
function ridePassedOver({ candidates }: Pool, chosen: readonly Choice[]): Candidate | undefined {
  const cards = chosen.filter(({ worthwhile }) => worthwhile);
  const isDriven = cards.some(({ recommended, candidate }) => recommended && metresBy('car', candidate) > 0);
  if (!isDriven || cards.some(({ candidate }) => candidate.form === 'transit')) return undefined;
  return candidates.find(({ form }) => form === 'transit');
}

/** Two stops may share a position and still be a ride apart. */
export function isSamePlace({ from, to }: Pick<Query, 'from' | 'to'>): boolean {
  if (from.stops.length > 0 && to.stops.length > 0) return from.stops.some((stop) => to.stops.includes(stop));
  return metresBetween(from.point, to.point) < 1;
}

export function journeyOf(
  context: Context,
  { candidate, variants = [], ...standing }: Choice,
  lastOf: LastOfDay,
  driving?: Candidate,
): Journey {
  const { form, depart, arrive, metres, emissions, site } = candidate;
  const legs = legsOf(context, candidate);
  const isTimed = !legs.some(isStandIn);
  const nextDepartures = isTimed ? nextDeparturesOf(context, candidate) : [];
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
    legs,
    site,
    ...standing,
    versusDriving,
    nextDepartures,
    otherStops: isTimed ? otherStopsOf(context, candidate, variants) : [],
    ...billFor(context, candidate),
    lastOfDay: isTimed && isLastOfDay(context, candidate, nextDepartures, lastOf),
  };
}
