import type { City } from '../../city/city.ts';
import { DAY, MINUTE } from '../../city/clock.ts';
import { siteName } from '../../city/gazetteer.ts';
import { metresBetween } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import { rowsOf } from '../../city/table.ts';
import { emissionsOf } from '../../environment/emissions.ts';
import { nextChance } from '../transit/rides.ts';
import { type Candidate, type FormSearch, isSure, MEASURES } from './candidate.ts';
import { type Choice, choose } from './choose.ts';
import { type Context, contextFor, finishOf } from './context.ts';
import { cycleSearch, walkSearch } from './forms/active.ts';
import { carSearch, parkedCarSearch } from './forms/car.ts';
import { parkAndRideSearch } from './forms/park-and-ride.ts';
import { transitSearch } from './forms/transit.ts';
import type { Advice, Journey, Note } from './journey.ts';
import { notesOn } from './notes.ts';
import { completed, type Form, FORMS, type Query } from './query.ts';

const NEXT_DEPARTURES = 3;

const SLOWER_THAN_WALKING: Partial<Record<Form, string>> = {
  car: 'No drive: walking is quicker.',
  transit: 'No public transport: walking is quicker.',
  'car-transit': 'No Park & Ride: walking is quicker.',
  'transit-car': 'No Park & Ride back to a parked car: walking is quicker.',
};

/**
 * Every priority has its own searches, and all of them run whichever priority is asked for. The priority then
 * chooses from one pool of candidates, so none can be beaten on its own measure by another's journey.
 */
export function advise(city: City, given: Query): Advice {
  const query = completed(given);
  const { parkedAt } = query;
  if (parkedAt !== undefined && !rowsOf(city.sites).includes(parkedAt)) {
    throw new InputError(`${city.header.name} has no Park & Ride site number ${parkedAt}; say again where the car is.`);
  }
  const context = contextFor(city, query);
  const ends = { from: context.from.waypoint, to: context.to.waypoint };
  if (isSamePlace(query)) {
    return {
      ...ends,
      journeys: [],
      notes: [{ kind: 'form', text: 'The start and the destination are the same place.' }],
    };
  }

  const car = carSearch(context);
  const searches: Record<Form, FormSearch> = {
    car: parkedAt === undefined ? car : parkedCarSearch(context, parkedAt),
    transit: transitSearch(context),
    'car-transit': parkAndRideSearch(context, 'car-transit', car),
    'transit-car': parkAndRideSearch(context, 'transit-car', car),
    walk: walkSearch(context),
    cycle: cycleSearch(context),
  };
  const earliest = (candidates: Candidate[]): number => Math.min(...candidates.map((each) => finishOf(context, each)));

  const notes: Note[] = [];
  const fastest = new Map<Form, Candidate[]>();
  for (const form of FORMS.filter((each) => query.forms.includes(each) && (each !== 'cycle' || query.bike))) {
    const found =
      form === 'car-transit' && parkedAt !== undefined
        ? `No Park & Ride from here: your car is at ${siteName(city, parkedAt)}.`
        : searches[form].fastest();
    if (typeof found === 'string') notes.push({ kind: 'form', form, text: found });
    else fastest.set(form, found);
  }

  const walked = earliest(fastest.get('walk') ?? []);
  const isPointless = (candidate: Candidate): boolean => {
    const { form } = candidate;
    // Walking all the way would leave a parked car behind, so riding to it has only to beat walking to it.
    if (parkedAt !== undefined && form === 'car') return false;
    const toBeat = parkedAt !== undefined && form === 'transit-car' ? earliest(fastest.get('car') ?? []) : walked;
    return form in SLOWER_THAN_WALKING && finishOf(context, candidate) >= toBeat;
  };
  const all = [...fastest.values()].flat();
  const deadline = earliest(all.some(isSure) ? all.filter(isSure) : all) + query.allowanceMinutes * MINUTE;
  const candidates = [...fastest].flatMap(([form, found]) => {
    if (found.every(isPointless)) {
      notes.push({ kind: 'form', form, text: SLOWER_THAN_WALKING[form]! });
      return [];
    }
    const formDeadline = Math.max(deadline, earliest(found));
    const frugal = MEASURES.flatMap((measure) => searches[form].frugal(measure, formDeadline));
    return [...found, ...frugal].filter((each) => finishOf(context, each) <= formDeadline && !isPointless(each));
  });

  const driving = candidates.length > 0 ? car.fastest() : '';
  const journeys = choose(context, candidates, deadline).map((choice) =>
    journeyOf(context, choice, typeof driving === 'string' ? undefined : driving[0]),
  );
  return { ...ends, journeys, notes: [...notes, ...notesOn(context, journeys)] };
}

/** Two stops may share a position and still be a ride apart. */
function isSamePlace({ from, to }: Query): boolean {
  if (from.stops.length > 0 && to.stops.length > 0) return from.stops.some((stop) => to.stops.includes(stop));
  return metresBetween(from.point, to.point) < 1;
}

function journeyOf(context: Context, { candidate, ...standing }: Choice, driving?: Candidate): Journey {
  const { form, depart, arrive, metres, emissions, site, legs } = candidate;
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
    legs: legs.map((leg) => leg.draw()),
    site,
    ...standing,
    versusDriving,
    nextDepartures: nextDeparturesOf(context, candidate),
  };
}

/** Any drive is taken to last as long as it does in the journey itself. */
function nextDeparturesOf(context: Context, { itinerary, depart, arrive }: Candidate): Journey['nextDepartures'] {
  if (!itinerary) return [];
  const before = itinerary.rides[0].depart - depart;
  const after = arrive - itinerary.rides.at(-1)!.arrive;
  const later: Journey['nextDepartures'] = [];
  let next = nextChance(context.schedule(), itinerary);
  for (; next && later.length < NEXT_DEPARTURES; next = nextChance(context.schedule(), next)) {
    const board = next.rides[0].depart;
    if (board > depart + DAY) break;
    later.push({ depart: board - before, board, arrive: next.rides.at(-1)!.arrive + after });
  }
  return later;
}
