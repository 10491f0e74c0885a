/* Every form's candidates. */
import { MINUTE } from '../../../calendar/clock.ts';
import { siteName } from '../../../places/gazetteer.ts';
import type { Direction, SearchTime } from '../../direction.ts';
import type { Steps } from '../../steps.ts';
import type { TransitCost } from '../../transit/transit-query.ts';
import { walking } from '../choosing/sense.ts';
import { collectsVehicle, type Form, FORM_FACTS, FORMS, vehicleOf } from '../form.ts';
import { cycleSearch, walkAsShortAs, walkSearch } from '../forms/active.ts';
import { bikeAndRideSearch, leftBikeSearch } from '../forms/bike-and-ride.ts';
import { carFeeder } from '../forms/car-feeder.ts';
import { type CarSearch, parkedCarSearch } from '../forms/car.ts';
import { parkAndRideSearch } from '../forms/park-and-ride.ts';
import { transitSearch } from '../forms/transit.ts';
import type { Note, Obstacle } from '../note.ts';
import type { FullQuery } from '../query.ts';
import { type Candidate, type FormSearch, type Measure, MEASURES } from './candidate.ts';
import { type Context, contextAt, finishOf, outsetOf } from './context.ts';
import { balancedCost, directCost, earningRate, transitCost } from './measures.ts';
import { fareCosts, poundsToBoard } from './pricing.ts';
import { LONG_WAIT_SECONDS, longestWait, strands } from './waits.ts';

/** With a wait this long on the way, it is worth asking if another way sets off later for the same arrival. */
export const IDLE_SECONDS = 20 * MINUTE;
/** How many times in a row a journey with a long wait is let go, in the hope of one without. */
const MOST_LET_GO = 4;

export interface Pool {
  candidates: Candidate[];
  /** Those of them that the balanced priority would find. */
  usual: Candidate[];
  /** The search time at which the allowance runs out. */
  deadline: SearchTime;
  notes: Note[];
}

function searchOf(context: Context, car: CarSearch, form: Form): FormSearch {
  const { parkedAt, bikeAt } = context.query;
  if (form === 'car') return parkedAt === undefined ? car : parkedCarSearch(context, parkedAt);
  const { atSite, rides, vehicle } = FORM_FACTS[form];
  if (vehicle === 'bike')
    return atSite ? bikeAndRideSearch(context, form) : (bikeAt ? leftBikeSearch : cycleSearch)(context);
  if (!atSite) return (rides ? transitSearch : walkSearch)(context);
  return parkAndRideSearch(context, form, carFeeder(context, atSite === 'leaves' ? context.from : context.to, car));
}

/** The fastest candidates of a form with rides in it, at some other time or in the other direction. */
export function fastestAt(context: Context, car: CarSearch, form: Form, direction: Direction, at: number): Candidate[] {
  const found = searchOf(contextAt(context, direction, at), car, form).fastest();
  return Array.isArray(found) ? found : [];
}

/** The earliest arrival may catch the last bus to an interchange, and the first one out. These do without the wait. */
function withLessWaiting(context: Context, car: CarSearch, fastest: Candidate[]): Candidate[] {
  const { direction, start, city } = context;
  const waitOf = ({ legs }: Candidate): number => longestWait(city.header.timeZone, legs);
  const all = [...fastest];
  let found = fastest;
  for (let letGo = 0; letGo <= MOST_LET_GO && found.length > 0; letGo++) {
    const [first] = found;
    if (waitOf(first) < IDLE_SECONDS) break;
    const latest = fastestAt(context, car, first.form, -direction as Direction, direction * finishOf(context, first));
    const ways = [...found, ...latest.filter((each) => outsetOf(context, each) >= start)];
    all.push(...ways.slice(found.length));
    if (ways.some((each) => waitOf(each) < LONG_WAIT_SECONDS)) break;
    const after = Math.max(...ways.map((each) => outsetOf(context, each))) + 1;
    found = fastestAt(context, car, first.form, direction, direction * after);
    all.push(...found);
  }
  return all;
}

/** Why the traveller would not go by a form, if they would not. */
function refusalOf({ city, query }: Context, form: Form): Obstacle | undefined {
  const { noCar, without, parkedAt, bikeAt } = query;
  const { vehicle, atSite } = FORM_FACTS[form];
  if (vehicle === 'bike')
    return atSite === 'leaves' && bikeAt ? { why: 'bike-elsewhere', place: bikeAt.name } : undefined;
  if (noCar && vehicle === 'car') return { why: 'no-car' };
  if (atSite === 'leaves' && parkedAt !== undefined) return { why: 'car-elsewhere', place: siteName(city, parkedAt) };
  // A car that is at a site already still has to be fetched.
  const isLeftOut = atSite && without.includes('park-and-ride') && parkedAt === undefined;
  return isLeftOut ? { why: 'left-out' } : undefined;
}

function rivalsOf(form: Form, isParked: boolean): Form[] {
  if (vehicleOf({ form }) === 'bike') return isParked ? ['cycle'] : ['walk', 'cycle'];
  return [isParked ? 'car' : 'walk'];
}

type Search = [Measure, TransitCost?];

/** What the balanced priority looks for: its own least, and for rides the sensibly cleanest, and the cleanest with no change. */
function usualSearches(context: Context, form: Form): Search[] {
  if (!FORM_FACTS[form].rides) return [['balanced']];
  const least: Search = ['balanced', balancedCost(context, poundsToBoard(context))];
  if (form !== 'transit') return [least];
  const cleanest = transitCost(context, 'pollution', earningRate(context, 'pollution'));
  return [least, ['pollution', cleanest], ['balanced', directCost(context)]];
}

/** Each measure with walking and changes priced in; and for a measure that is asked for, the very least, whatever that takes. */
function namedSearches(context: Context, form: Form): Search[] {
  const { priority, gramsPerMinute } = context.query;
  if (priority === 'balanced') return [];
  if (!FORM_FACTS[form].rides)
    return [...MEASURES, ...(priority === 'cost' ? [priority] : [])].map((measure) => [measure]);
  const sensible = (measure: Measure): Search => [
    measure,
    transitCost(context, measure, earningRate(context, measure)),
  ];
  if (priority === 'time') return [sensible('pollution')];
  if (priority === 'cost')
    return [sensible('pollution'), ...fareCosts(context).map((riding): Search => ['cost', riding])];
  const least = gramsPerMinute > 0 ? MEASURES.map((measure): Search => [measure]) : [];
  // The sensibly cleanest ride is among the usual searches.
  if (priority === 'pollution' && gramsPerMinute > 0)
    return form === 'transit' ? least : [sensible(priority), ...least];
  return [...MEASURES.map(sensible), ...least];
}

/** The form's own vehicle is known to be at a site. */
const fetches = ({ parkedAt, bikeAt }: FullQuery, { form }: { form: Form }): boolean =>
  vehicleOf({ form }) === 'car' ? parkedAt !== undefined : vehicleOf({ form }) === 'bike' && bikeAt !== undefined;

/** A ride to a vehicle that is only supposed to be at a site is for someone who asks for just that. */
const formsOf = (query: FullQuery): Form[] =>
  FORMS.filter((form) => query.forms.includes(form))
    .filter((form) => FORM_FACTS[form].vehicle !== 'bike' || query.bike)
    .filter((form) => !collectsVehicle({ form }) || fetches(query, { form }) || query.forms.length === 1);

/**
 * Distance and pollution each search for the very least of both, so neither is beaten on its own measure by the other's
 * journey. Pollution also runs the balanced priority's searches, whose greenest card it must show.
 */
export function* poolOf(context: Context, car: CarSearch): Steps<Pool> {
  const { city, query, direction, start } = context;
  const earliest = (candidates: Candidate[]): number => Math.min(...candidates.map((each) => finishOf(context, each)));
  const isStranded = ({ legs }: Candidate): boolean => strands(city.header.timeZone, legs);

  const notes: Note[] = [];
  const fastest = new Map<Form, { search: FormSearch; found: Candidate[] }>();
  for (const form of formsOf(query)) {
    const search = searchOf(context, car, form);
    const found = refusalOf(context, form) ?? search.fastest();
    if (Array.isArray(found)) fastest.set(form, { search, found: withLessWaiting(context, car, found) });
    else if ((found.why !== 'no-car' && found.why !== 'left-out') || query.forms.length === 1)
      notes.push({ code: 'no-journey', form, ...found });
    yield;
  }

  const walkInstead = (candidate: Candidate): number | undefined =>
    query.forms.includes('walk') && !fastest.has('walk') ? walkAsShortAs(context, walking(candidate)) : undefined;
  const isPointless = (candidate: Candidate): boolean => {
    const { form } = candidate;
    const isParked = fetches(query, candidate);
    // Walking all the way would leave a parked vehicle behind, so riding to it has only to beat walking to it.
    if (form === 'walk' || form === 'cycle' || (isParked && form === 'car')) return false;
    const toBeat = rivalsOf(form, isParked).flatMap((rival) => fastest.get(rival)?.found ?? []);
    return (
      finishOf(context, candidate) >= earliest(toBeat) || (form === 'transit' && walkInstead(candidate) !== undefined)
    );
  };
  const all = [...fastest.values()].flatMap(({ found }) => found);
  const allowance = query.allowanceMinutes * MINUTE;
  const deadline = earliest(all) + allowance;

  const [usual, named]: Candidate[][] = [[], []];
  for (const [form, { search, found }] of fastest) {
    if (found.every(isPointless)) {
      const isCycled = vehicleOf({ form }) === 'bike' && fastest.has('cycle');
      const seconds = fastest.has('walk') ? undefined : found.map(walkInstead).find(Boolean);
      notes.push({
        code: 'no-journey',
        form,
        ...(seconds
          ? { why: 'as-much-walking', seconds }
          : { why: isCycled ? 'slower-than-cycling' : 'slower-than-walking' }),
      });
      continue;
    }
    const bearable = found.every(isStranded) ? found : found.filter((each) => !isStranded(each));
    const formDeadline = Math.max(deadline, earliest(bearable));
    // A search that began the evening before would only find more ways of spending the night at a stop.
    const outset = Math.max(start, Math.min(...bearable.map((each) => outsetOf(context, each))) - allowance);
    const thrifty = found.some(isStranded)
      ? searchOf(contextAt(context, direction, direction * outset), car, form)
      : search;
    usual.push(...found.filter((each) => !isPointless(each)));
    // However slow public transport is, its best is wanted beside the car, and that is not always its fastest.
    const isLastResort = query.priority === 'balanced' && form === 'transit' && formDeadline > deadline;
    const by = formDeadline + (isLastResort ? allowance : 0);
    const isOfUse = (each: Candidate): boolean =>
      finishOf(context, each) <= by && !isStranded(each) && !isPointless(each);
    for (const [into, searches] of [
      [usual, ['balanced', 'pollution'].includes(query.priority) ? usualSearches(context, form) : []],
      [named, namedSearches(context, form)],
    ] as const) {
      for (const [measure, riding] of searches) {
        into.push(...thrifty.cheapestByDeadline(measure, by, riding).filter(isOfUse));
        yield;
      }
    }
  }
  return { candidates: [...usual, ...named], usual, deadline, notes };
}
