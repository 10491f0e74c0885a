/* The questions of someone who has set off. */
import type { City } from '../../city/city.ts';
import { type Instant, localDay, MINUTE } from '../../city/clock.ts';
import type { Point } from '../../city/geometry.ts';
import { groupedBy } from '../../city/lists.ts';
import type { LiveTimes } from '../../city/live.ts';
import { nameAt } from '../../city/nearby.ts';
import { findPlace, type Place } from '../../city/place.ts';
import { advise } from '../../routing/advice/advise.ts';
import type { ActiveLeg, CarLeg, Journey, RideLeg, Waypoint } from '../../routing/advice/journey.ts';
import type { Preferences } from '../../routing/advice/query.ts';
import { rideLeg } from '../../routing/advice/ride-legs.ts';
import { type Aboard, adviseAboard } from '../../routing/advice/under-way.ts';
import { matchesOf, type Sighting } from '../../routing/transit/map-matching.ts';
import { rideOn } from '../../routing/transit/rides.ts';
import { scheduleFor } from '../../routing/transit/schedule.ts';

export interface AboardRequest extends Aboard {
  /** A PLACE, or somewhere that a journey passes. */
  to: string | Waypoint;
  now: Instant;
  preferences: Preferences;
}

const placeAt = ({ name, point }: Waypoint): Place => ({ name, point, stops: [] });

export function wayOnFrom(
  city: City,
  { to, now, preferences, ...aboard }: AboardRequest,
  live?: LiveTimes,
): Journey | undefined {
  const goal = typeof to === 'string' ? findPlace(city, to) : placeAt(to);
  return adviseAboard(city, aboard, { ...preferences, to: goal, at: now, live });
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

/** The same leg from somewhere else, to the same end. */
export function rerouted(
  city: City,
  leg: ActiveLeg | CarLeg,
  { point, heading }: { point: Point; heading?: number },
  at: Instant,
  preferences: Preferences,
): ActiveLeg | CarLeg | undefined {
  const from = { name: nameAt(city, point), point, stops: [] };
  const limits = { noCar: false, maxWalkMinutes: LONGEST_MINUTES, maxCycleMinutes: 3 * LONGEST_MINUTES };
  const { journeys } = advise(city, {
    ...preferences,
    ...limits,
    from,
    to: placeAt(leg.to),
    at,
    heading,
    priority: 'time',
    forms: [leg.mode],
  });
  const own = journeys[0]?.legs.find((each): each is ActiveLeg | CarLeg => each.mode === leg.mode);
  return own && { ...own, to: leg.to };
}
