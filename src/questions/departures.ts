/* A stop's list of departures, and the whole route of anything on it. */
import { DAY, type Instant, localDay, MINUTE } from '../calendar/clock.ts';
import { asWritten, type City, derived } from '../city/city.ts';
import { metresBetween, type Point } from '../city/geometry.ts';
import type { LiveTimes } from '../city/live.ts';
import { standCode, standText } from '../city/stands.ts';
import { rowsOf } from '../city/table.ts';
import { translationsOf } from '../city/translations.ts';
import { findPlace } from '../places/place.ts';
import type { AlertText, Waypoint } from '../routing/advice/journey.ts';
import { alertsFor } from '../routing/advice/legs/alerts.ts';
import { describeRun, type Service, stopWaypoint } from '../routing/advice/legs/ride-legs.ts';
import type { Note } from '../routing/advice/note.ts';
import { callsAtAny, timetableNotes } from '../routing/advice/notes/notes.ts';
import { type Departure, departuresFrom, lossAt, withdrawnFrom } from '../routing/transit/departures.ts';
import { asPlanned, departureOf } from '../routing/transit/runs.ts';
import { scheduleFor, type ScheduleOptions } from '../routing/transit/schedule.ts';
import type { Borrowing } from '../routing/transit/service-days.ts';
import { isOutOfDate } from './validity.ts';

export interface StopDepartures {
  stop: Waypoint;
  /** `stand` is given on a list for several, and for a run that has been moved to another. */
  departures: (Service & { at: Instant; stopId: string; stand: string; loss?: ReturnType<typeof lossAt> })[];
  alerts: AlertText[];
  /** The lettered stands that share the stop's name, if there are several. */
  stands: { code: string; stopId: string }[];
  notes: Note[];
  isOutOfDate: boolean;
}

export interface Route extends Service {
  path: Point[];
  calls: (Waypoint & { at: Instant; loss?: ReturnType<typeof lossAt> })[];
  /** The call that was asked about. */
  here: number;
}

/** Stops with one name this close together look like one on the map, so share a list. */
const SAME_STOP_METRES = 80;
/** A large interchange's stands are spread along several streets. */
const SAME_INTERCHANGE_METRES = 500;

function namesakesOf(city: City, stop: number, metres: number): number[] {
  const { name, point } = asWritten(city).stops;
  return rowsOf(city.stops).filter(
    (other) => name.at(other) === name.at(stop) && metresBetween(point.at(other), point.at(stop)) <= metres,
  );
}

const standsBeside = (city: City, stop: number): number[] =>
  namesakesOf(city, stop, SAME_INTERCHANGE_METRES).filter((other) => standCode(city, other) && isServed(city)[other]);

const isServed = derived(({ stops, patterns }: City) => {
  const served = new Uint8Array(stops.count);
  for (const stop of patterns.stops.values) served[stop] = 1;
  return served;
});

/** A lettered stand has a list of its own, as it has on the street. */
function platformsOf(city: City, stops: number[], allStands: boolean): number[] {
  if (standCode(city, stops[0]) && !allStands) return stops;
  return [
    ...new Set([
      ...stops,
      ...namesakesOf(city, stops[0], SAME_STOP_METRES),
      ...(allStands ? standsBeside(city, stops[0]) : []),
    ]),
  ];
}

export const platformsAt = (city: City, stopId: string, allStands: boolean): number[] =>
  platformsOf(city, findPlace(city, `stop:${stopId}`).stops, allStands);

/** With those that will not come, at the times that they should have. */
function leavingFrom(
  city: City,
  platforms: number[],
  at: Instant,
  most: number,
  options: ScheduleOptions,
): Departure[] {
  const schedule = scheduleFor(city, localDay(city.header.timeZone, at), options);
  const lost = withdrawnFrom(schedule, platforms, at, at + DAY).filter(({ run, call }) => lossAt(run, call));
  return [...departuresFrom(schedule, platforms, at, most), ...lost].toSorted((a, b) => a.at - b.at).slice(0, most);
}

export function departuresAt(
  city: City,
  stopId: string,
  at: Instant,
  allStands = false,
  live?: LiveTimes,
  borrowing?: Borrowing,
): StopDepartures {
  const { name, point, stops } = findPlace(city, `stop:${stopId}`);
  const platforms = platformsOf(city, stops, allStands);
  const next = leavingFrom(city, platforms, at, 12, { live, borrowing });
  const all = next.map(({ route, run, call, at: leaves }) => ({
    ...describeRun(city, route, run, call),
    at: leaves,
    loss: lossAt(run, call),
    stopId: city.stops.id.at(route.stops[call]),
    stand: platforms.length > 1 || route.stops[call] !== platforms[0] ? standText(city, route.stops[call]) : '',
  }));
  // A line that only stands in for a real one has a row for each way, and no times.
  const departures = all.filter(
    (own) =>
      !own.headwaySeconds ||
      own === all.find(({ line, headsign }) => line.name === own.line.name && headsign === own.headsign),
  );
  const stands = standsBeside(city, stops[0])
    .map((stop) => ({ code: standCode(city, stop), stopId: city.stops.id.at(stop) }))
    .toSorted((a, b) => a.code.localeCompare(b.code, 'en', { numeric: true }));
  const borrowed = departures.filter(({ times }) => times === 'borrowed');
  return {
    stop: { name: platforms.length > 1 ? city.stops.name.at(stops[0]) : name, point, stopId },
    departures,
    alerts: alertsFor(city, live, [
      { runs: [], stops: platforms, from: at, until: at },
      ...next.map(({ route, run, call, at: leaves }) => ({
        runs: [run],
        stops: [route.stops[call]],
        from: leaves,
        until: leaves,
      })),
    ]),
    stands: stands.length > 1 ? stands : [],
    notes: timetableNotes(
      city,
      localDay(city.header.timeZone, at),
      (operation, isLeftOut) =>
        isLeftOut
          ? callsAtAny(city, operation.lines, platforms)
          : borrowed.some(({ line }) => line.operator === operation.name),
      borrowing,
    ),
    isOutOfDate: borrowed.length > 0 || isOutOfDate(city, at),
  };
}

/** No vehicle runs earlier than this. */
const MOST_EARLY_SECONDS = 20 * MINUTE;

/**
 * The route of a departure on a line, towards a headsign or any: the one that the timetable has at a minute, whenever it now
 * runs, or else the first from then on.
 */
export function routeFrom(
  city: City,
  stopId: string,
  at: Instant,
  line: string,
  headsign: string,
  live?: LiveTimes,
  borrowing?: Borrowing,
): Route | undefined {
  const platforms = platformsAt(city, stopId, false);
  // The address may have been made in another language.
  const signsOf = ({ route, run, call }: Departure): string[] => {
    const written = describeRun(asWritten(city), route, run, call).headsign;
    return [written, ...translationsOf(city, 'sign', written)];
  };
  const own = leavingFrom(city, platforms, at - MOST_EARLY_SECONDS, 600, { live, borrowing }).filter((departure) => {
    const isLine = city.lines.name.at(city.patterns.line[departure.route.pattern]) === line;
    return isLine && (!headsign || signsOf(departure).includes(headsign));
  });
  const isDueThen = ({ run, call }: Departure): boolean =>
    Math.floor(departureOf(asPlanned(run), call) / MINUTE) === Math.floor(at / MINUTE);
  const departure = own.find(isDueThen) ?? own.find((each) => each.at >= at);
  if (!departure) return undefined;
  const { route, run, call } = departure;
  const calls = Array.from(route.stops, (stop, i) => ({
    ...stopWaypoint(city, stop),
    at: departureOf(run, i),
    loss: lossAt(run, i),
  }));
  return { ...describeRun(city, route, run, call), calls, here: call, path: route.pathBetween(0, calls.length - 1) };
}

/** How far someone would look for a stop, and how many names they want to see. */
const NEARBY_METRES = 700;
const NEARBY_STOPS = 2;

export interface Star {
  stopId: string;
  allStands: boolean;
}

export type Glance = StopDepartures & { allStands: boolean; isStarred: boolean };

/** The departures of some starred stops, then of the nearest others. A star that a newer pack has no stop for is passed over. */
export function departuresAtAGlance(
  city: City,
  starred: Star[],
  near: Point | undefined,
  at: Instant,
  live?: LiveTimes,
  borrowing?: Borrowing,
): Glance[] {
  const { stops } = city;
  const isOne = (stopId: string): boolean => rowsOf(stops).filter((stop) => stops.id.at(stop) === stopId).length === 1;
  const glances = starred
    .filter(({ stopId }) => isOne(stopId))
    .map(({ stopId, allStands }): Glance => ({
      ...departuresAt(city, stopId, at, allStands, live, borrowing),
      allStands,
      isStarred: true,
    }));
  const gapOf = (stop: number): number => (near ? metresBetween(stops.point.at(stop), near) : Infinity);
  const nearby = rowsOf(stops).filter((stop) => isServed(city)[stop] && gapOf(stop) <= NEARBY_METRES);
  const names = new Set(
    rowsOf(stops)
      .filter((stop) => starred.some(({ stopId }) => stopId === stops.id.at(stop)))
      .map((stop) => stops.name.at(stop)),
  );
  const most = glances.length + NEARBY_STOPS;
  for (const stop of nearby.toSorted((a, b) => gapOf(a) - gapOf(b))) {
    if (glances.length === most || names.has(stops.name.at(stop)) || !isOne(stops.id.at(stop))) continue;
    names.add(stops.name.at(stop));
    const listed = departuresAt(city, stops.id.at(stop), at, true, live, borrowing);
    if (listed.departures.length > 0) glances.push({ ...listed, allStands: true, isStarred: false });
  }
  return glances;
}
