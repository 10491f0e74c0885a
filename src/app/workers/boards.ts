/* A stop's departure board, and the whole route of anything on it. */
import type { City } from '../../city/city.ts';
import { type Instant, localDay } from '../../city/clock.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { findPlace } from '../../city/place.ts';
import { rowsOf } from '../../city/table.ts';
import { ridePath } from '../../city/timetable.ts';
import type { RideLeg, Waypoint } from '../../routing/advice/journey.ts';
import { timetableWarnings } from '../../routing/advice/notes.ts';
import { describeRun, stopWaypoint } from '../../routing/advice/ride-legs.ts';
import { type Departure, departuresFrom } from '../../routing/transit/departures.ts';
import { departureOf, scheduleFor } from '../../routing/transit/schedule.ts';
import { isOutOfDate } from './validity.ts';

type Service = Pick<RideLeg, 'line' | 'headsign' | 'times'>;

export interface Board {
  stop: Waypoint;
  departures: (Service & { at: Instant })[];
  warnings: string[];
  isOutOfDate: boolean;
}

export interface Route extends Service {
  path: Point[];
  calls: (Waypoint & { at: Instant })[];
  /** The call that was asked about. */
  here: number;
}

/** Stops with one name this close together look like one on the map, so share a board. */
const SAME_STOP_METRES = 80;

function departuresAt(city: City, stopId: string, at: Instant, most: number): Departure[] {
  const { name, point, stops } = findPlace(city, `stop:${stopId}`);
  const isSame = (stop: number): boolean =>
    city.stops.name.at(stop) === name && metresBetween(city.stops.point.at(stop), point) <= SAME_STOP_METRES;
  const platforms = rowsOf(city.stops).filter((stop) => stops.includes(stop) || isSame(stop));
  return departuresFrom(scheduleFor(city, localDay(city.header.timeZone, at), false), platforms, at, most);
}

export function boardAt(city: City, stopId: string, at: Instant): Board {
  const { name, point } = findPlace(city, `stop:${stopId}`);
  return {
    stop: { name, point, stopId },
    departures: departuresAt(city, stopId, at, 12).map((departure) => ({
      ...describeRun(city, departure.lane, departure.run),
      at: departure.at,
    })),
    warnings: timetableWarnings(city, localDay(city.header.timeZone, at)),
    isOutOfDate: isOutOfDate(city, at),
  };
}

/** The route of the first departure on a line, towards a headsign, from a time on. */
export function routeFrom(city: City, stopId: string, at: Instant, line: string, headsign: string): Route | undefined {
  for (const { lane, run, call } of departuresAt(city, stopId, at, 60)) {
    const service = describeRun(city, lane, run);
    if (service.line.name !== line || service.headsign !== headsign) continue;
    const calls = Array.from(lane.stops, (stop, i) => ({ ...stopWaypoint(city, stop), at: departureOf(city, run, i) }));
    return { ...service, calls, here: call, path: ridePath(city, lane.pattern, 0, calls.length - 1) };
  }
  return undefined;
}
