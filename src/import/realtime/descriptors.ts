/* From a feed's ids and trip descriptors to a pack's rows and a schedule's runs. */
import { DAY, type Day, dayOf, HOUR, type Instant, localDay, MINUTE, serviceDayStart } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import { rowsWith } from '../../city/ids.ts';
import { groupedBy } from '../../city/lists.ts';
import { lineOf } from '../../city/timetable.ts';
import type { RouteRun } from '../../routing/transit/fifo-routes.ts';
import { arrivalOf, type Run } from '../../routing/transit/runs.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { twinsOf, withoutTwins } from '../../routing/transit/twins.ts';
import type { TripDescriptor } from './messages.ts';

/** A made-up timetable may happen to share ids with a real one. */
export const isReal = ({ header, lines }: City, line: number): boolean => !header.feeds[lines.feed[line]].illustrative;

export const tripsWith = (city: City, id: string | undefined): number[] =>
  rowsWith(city.trips.id, id).filter((trip) => isReal(city, lineOf(city, trip)));

export const linesWith = (city: City, routeId: string | undefined): number[] =>
  rowsWith(city.lines.id, routeId).filter((line) => isReal(city, line));

/** By id, or failing that by name, which is all that some vehicles know. Only a position or a stop can bear a name out. */
export function linesCalled(city: City, routeId: string | undefined): number[] {
  const byId = linesWith(city, routeId);
  return byId.length > 0 ? byId : rowsWith(city.lines.name, routeId).filter((line) => isReal(city, line));
}

type Start = Pick<TripDescriptor, 'startDate' | 'startTime' | 'isUtc'>;

export function startOf({ startDate, startTime }: Start): { day?: Day; seconds?: number } {
  const [, year, month, date] = /^(\d{4})-?(\d\d)-?(\d\d)$/.exec(startDate ?? '')?.map(Number) ?? [];
  const [, hours, minutes, seconds] = /^(\d{1,3}):(\d\d)(?::(\d\d))?$/.exec(startTime ?? '')?.map(Number) ?? [];
  return {
    day: year ? dayOf(year, month, date) : undefined,
    seconds: hours === undefined ? undefined : hours * HOUR + minutes * MINUTE + (seconds || 0),
  };
}

/** When a trip that starts as a descriptor says comes onto the map. With no date, it is on the day nearest a time. */
export function entryOf(city: City, trip: number, start: Start, near: Instant): Instant | undefined {
  const { day, seconds } = startOf(start);
  if (seconds === undefined) return undefined;
  const { timeZone } = city.header.feeds[city.lines.feed[lineOf(city, trip)]];
  const days = day === undefined ? [-1, 0, 1].map((step) => Math.floor((near - seconds) / DAY) + step) : [day];
  return days
    .map(
      (each) => (start.isUtc ? each * DAY : serviceDayStart(timeZone, each)) + seconds + city.trips.leadSeconds[trip],
    )
    .toSorted((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

const runsBy = derived(({ city, routes }: Schedule) => {
  const all = routes.flatMap((route) => route.runs.map((run) => ({ route, run })));
  return { trip: groupedBy(all, ({ run }) => run.trip), line: groupedBy(all, ({ run }) => lineOf(city, run.trip)) };
});

type Named = Pick<Run, 'trip' | 'start'>;
export const runKey = ({ trip, start }: Named): string => `${trip} ${start}`;

export const runsOfTrip = (schedule: Schedule, trip: number): RouteRun[] => runsBy(schedule).trip.get(trip) ?? [];

/** For news that was made from this schedule, and is of no extra run. */
export const runOfNews = (schedule: Schedule, { trip, start }: Named): RouteRun =>
  runsOfTrip(schedule, trip).find(({ run }) => run.start === start)!;

/** Some trips, and the same trips in other feeds. */
export function withTwinTrips(schedule: Schedule, trips: readonly number[]): number[] {
  const twins = trips.flatMap((trip) => runsOfTrip(schedule, trip)).flatMap((own) => twinsOf(schedule, own));
  return [...new Set([...trips, ...twins.map(({ run }) => run.trip)])];
}

export function goesIn({ trips }: City, trip: number, descriptor?: Pick<TripDescriptor, 'directionId'>): boolean {
  const direction = descriptor?.directionId;
  return direction === undefined || [0, direction + 1].includes(trips.direction[trip]);
}

/** The runs that have a descriptor's trip id, or if it has none, its line and direction. */
function runsLike(schedule: Schedule, descriptor: TripDescriptor, lines: number[]): RouteRun[] {
  const { city } = schedule;
  const { tripId, routeId } = descriptor;
  if (!tripId) {
    const runs = lines.flatMap((line) => runsBy(schedule).line.get(line) ?? []);
    return runs.filter(({ run }) => goesIn(city, run.trip, descriptor));
  }
  // Two feeds may use one id.
  const trips = tripsWith(city, tripId);
  const onRoute = trips.filter((trip) => city.lines.id.at(lineOf(city, trip)) === routeId);
  return (onRoute.length > 0 ? onRoute : trips).flatMap((trip) => runsOfTrip(schedule, trip));
}

/** A vehicle is never further than this from its timetable. */
const NEAR_SECONDS = 12 * HOUR;

export const secondsAway = ({ route, run }: RouteRun, at: Instant): number =>
  Math.max(0, run.start - at, at - arrivalOf(run, route.stops.length - 1));

function only(city: City, found: RouteRun[]): RouteRun | undefined {
  const [first, second] = withoutTwins(city, found);
  return second ? undefined : first;
}

function least(found: RouteRun[], measure: (each: RouteRun) => number): RouteRun[] {
  const best = Math.min(...found.map(measure));
  return found.filter((each) => measure(each) === best);
}

/** The one run that starts when a descriptor says. One that keeps only to a headway is the nearest to that time. */
export function runStarting(
  schedule: Schedule,
  descriptor: TripDescriptor,
  near: Instant,
  lines: number[],
): RouteRun | undefined {
  const { city } = schedule;
  const { trips } = city;
  const offStart = ({ run }: RouteRun): number =>
    Math.abs(run.start - (entryOf(city, run.trip, descriptor, near) ?? Infinity));
  const leeway = ({ run }: RouteRun): number =>
    trips.approximate[run.trip] && descriptor.tripId
      ? trips.headwaySeconds[run.trip] / 2
      : run.start - arrivalOf(run, 0);
  const starting = least(
    runsLike(schedule, descriptor, lines).filter((each) => offStart(each) <= leeway(each)),
    offStart,
  );
  return descriptor.tripId ? starting[0] : only(city, starting);
}

/** The one run that a descriptor means, if there is just one. `near` is a time at which it is said to be running. */
export function runFor(
  schedule: Schedule,
  descriptor: TripDescriptor,
  near: Instant,
  lines = linesWith(schedule.city, descriptor.routeId),
): RouteRun | undefined {
  const { city } = schedule;
  const starting = runStarting(schedule, descriptor, near, lines);
  if (starting || !descriptor.tripId) return starting;
  const runs = runsLike(schedule, descriptor, lines);
  const isFrequent = new Set(runs.map(({ run }) => `${lineOf(city, run.trip)} ${run.day}`)).size < runs.length;
  if (isFrequent) return undefined;

  const away = (each: RouteRun): number => secondsAway(each, near);
  const { day } = startOf(descriptor);
  if (day === undefined)
    return only(
      city,
      least(runs, away).filter((each) => away(each) <= NEAR_SECONDS),
    );
  const startsOn = (timeZone: string): RouteRun[] => runs.filter(({ run }) => localDay(timeZone, run.start) === day);
  if (descriptor.isUtc) return only(city, startsOn('UTC'));
  // Some feeds date a trip that starts after midnight by the calendar, and not by its service day.
  return (
    only(
      city,
      runs.filter(({ run }) => run.day === day),
    ) ?? only(city, startsOn(city.header.timeZone))
  );
}
