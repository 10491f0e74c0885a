/* The questions of someone who has set off, and their answers. This is the only part of a trip that needs the city. */
import { type Instant, localDay, MINUTE } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import type { Point } from '../city/geometry.ts';
import { groupedBy } from '../city/lists.ts';
import type { LiveTimes } from '../city/live.ts';
import { InputError } from '../input-error.ts';
import { nameAt } from '../places/nearby.ts';
import { findPlace, type Place } from '../places/place.ts';
import { advise } from '../routing/advice/advise.ts';
import type { Form } from '../routing/advice/form.ts';
import type { ActiveLeg, CarLeg, Journey, RideLeg, Waypoint } from '../routing/advice/journey.ts';
import { rideLeg } from '../routing/advice/legs/ride-legs.ts';
import { type Aboard, adviseAboard } from '../routing/advice/legs/under-way.ts';
import type { Preferences, Query } from '../routing/advice/query.ts';
import { matchesOf, type Sighting } from '../routing/transit/map-matching.ts';
import { rideOn } from '../routing/transit/rides.ts';
import { scheduleFor } from '../routing/transit/schedule.ts';

/** A PLACE, somewhere that a journey passes, or a position. */
type Where = string | Waypoint | Point;

/** In a vehicle that is off the journey. Unless it is sure to be of the line that was planned, it may be of any. */
interface Carried {
  line: string;
  isSure: boolean;
  track: Sighting[];
}

/** The best way on from a ride that is known, from a line that is carrying the traveller somewhere, or from a place. */
export type Question = { to: Where; at: Instant; forms?: Form[]; orElse?: Question } & (
  { aboard: Aboard } | { carried: Carried } | { from: Where }
);

/** The same leg from somewhere else, to the same end. */
export interface RouteQuestion {
  leg: ActiveLeg | CarLeg;
  point: Point;
  heading?: number;
  at: Instant;
}

/** What the traveller's advice goes by, apart from the question. */
export type Circumstances = Partial<Preferences> & Pick<Query, 'priority' | 'ownTraffic' | 'live'>;

function placeAt(city: City, where: Where): Place {
  if (typeof where === 'string') return findPlace(city, where);
  const { name, point } = 'name' in where ? where : { name: nameAt(city, where), point: where };
  return { name, point, stops: [] };
}

function carrierOf(city: City, { line, isSure, track }: Carried, live?: LiveTimes): Aboard | undefined {
  const guesses = ridesAlong(city, track, live);
  return guesses.find(({ leg }) => leg.line.name === line) ?? (isSure ? undefined : guesses.at(0));
}

function journeyFor(city: City, question: Question, given: Circumstances): Journey | undefined {
  const query = { ...given, to: placeAt(city, question.to), at: question.at };
  if ('from' in question) {
    const { from, forms = ['transit', 'walk'] } = question;
    return advise(city, { ...query, from: placeAt(city, from), forms }).journeys.find(({ recommended }) => recommended);
  }
  const aboard = 'aboard' in question ? question.aboard : carrierOf(city, question.carried, given.live);
  return aboard && adviseAboard(city, aboard, query);
}

/** There is no way on from somewhere that the city does not cover. */
function unlessOffTheMap<Found>(search: () => Found): Found | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function wayOnFor(city: City, question: Question, given: Circumstances): Journey | undefined {
  const found = unlessOffTheMap(() => journeyFor(city, question, given));
  return found ?? (question.orElse && wayOnFor(city, question.orElse, given));
}

const MOST_GUESSES = 4;
/** Later than this, it is more likely that the timetable does not have the vehicle at all. */
const MOST_LATE_SECONDS = 45 * MINUTE;

/** The rides that a track may be of, one for each line and headsign, the likeliest first. Each goes on to its last stop. */
export function ridesAlong(city: City, track: Sighting[], live?: LiveTimes): Aboard[] {
  const schedule = scheduleFor(city, localDay(city.header.timeZone, track.at(-1)!.at), { live });
  const guesses = matchesOf(schedule, track)
    .filter(({ delaySeconds }) => delaySeconds <= MOST_LATE_SECONDS)
    .slice(0, 10 * MOST_GUESSES)
    .map(({ route, run, call, delaySeconds }): Aboard => {
      const leg = rideLeg(city, [rideOn(route, run, call, route.stops.length - 1)], false, live).draw() as RideLeg;
      return { leg, stopsPassed: 0, delaySeconds };
    });
  const bySign = groupedBy(guesses, ({ leg }) => `${leg.line.name} ${leg.headsign}`);
  return [...bySign.values()].map(([likeliest]) => likeliest).slice(0, MOST_GUESSES);
}

/** Nobody who has strayed further than this on foot is still on the same walk. */
const LONGEST_MINUTES = 60;

export function routeFor(
  city: City,
  { leg, point, heading, at }: RouteQuestion,
  given: Circumstances,
): ActiveLeg | CarLeg | undefined {
  const [from, to] = [placeAt(city, point), placeAt(city, leg.to)];
  const limits = { noCar: false, maxWalkMinutes: LONGEST_MINUTES, maxCycleMinutes: 3 * LONGEST_MINUTES };
  const query: Query = { ...given, ...limits, from, to, at, heading, priority: 'time', forms: [leg.mode] };
  const legs = unlessOffTheMap(() => advise(city, query))?.journeys[0]?.legs;
  const own = legs?.find((each): each is ActiveLeg | CarLeg => each.mode === leg.mode);
  return own && { ...own, to: leg.to };
}
