/* Trips as a pack holds them, with what they have in common (hops, patterns, timings) stored once. */
import type { Estimate, RowOf, Rows } from '../../city/city.ts';
import { metresBetween, type Path, pathMetres } from '../../city/geometry.ts';
import { Call, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import type { Repeat, StopDraft, TimetableDraft, TripDraft } from '../draft.ts';
import { simplified } from '../simplify.ts';
import type { HopFinder } from './map-hops.ts';
import { cutShape } from './shape-hops.ts';
import { alightingOnly, boardingOnly, throughTrips } from './through-trips.ts';

/** Gives each distinct key a row, made the first time that the key is seen. */
class Distinct<Key, Row> {
  readonly rows: Row[] = [];
  private readonly numbers = new Map<Key, number>();

  numberOf(key: Key, make: () => Row): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.rows.push(make()) - 1));
    return number;
  }
}

/** A trip's calls as numbers, with times counted from its start. */
interface Course {
  stops: number[];
  calls: number[];
  hops: number[];
  arrivals: number[];
  departures: number[];
}

/** Blank times are shared out between the timed stops either side, by distance. */
function timesOf({ calls }: TripDraft, hopMetres: number[]): Pick<Course, 'arrivals' | 'departures'> {
  const arrivals = calls.map(({ arrive }) => arrive - calls[0].depart);
  const departures = calls.map(({ depart }) => depart - calls[0].depart);
  for (let from = 0, to = 1; to < calls.length; to++) {
    if (Number.isNaN(arrivals[to])) continue;
    const gaps = hopMetres.slice(from, to).map((metres) => Math.max(1, metres));
    const pace = (arrivals[to] - departures[from]) / gaps.reduce((sum, metres) => sum + metres);
    for (let call = from + 1, metres = 0; call < to; call++) {
      metres += gaps[call - from - 1];
      arrivals[call] = departures[call] = Math.round(departures[from] + metres * pace);
    }
    from = to;
  }
  return { arrivals, departures };
}

type TimetableRows = Pick<Rows, 'lines' | 'hops' | 'patterns' | 'timings' | 'trips' | 'services'>;

export function timetableRows(
  timetables: readonly TimetableDraft[],
  stopNumbers: ReadonlyMap<StopDraft, number>,
  findHop: HopFinder,
  estimated: Set<Estimate>,
): TimetableRows & { straightHops: number } {
  const lines = new Distinct<object, RowOf<'lines'>>();
  const services = new Distinct<object, RowOf<'services'>>();
  const shapes = new Distinct<Path | undefined, null>();
  const hops = new Distinct<string, RowOf<'hops'>>();
  const ways = new Distinct<string, number[]>();
  const patterns = new Distinct<string, RowOf<'patterns'>>();
  const timings = new Distinct<string, RowOf<'timings'>>();
  const trips: RowOf<'trips'>[] = [];
  let straightHops = 0;

  const hopsOf = ({ line, calls, shape }: TripDraft, stops: number[]): number[] => {
    const points = calls.map(({ stop }) => stop.point);
    const drawn = shape ? cutShape(shape, points) : [];
    return points.slice(1).map((to, i) =>
      hops.numberOf(`${stops[i]} ${stops[i + 1]} ${drawn[i] ?? line.mode}`, () => {
        if (!drawn[i]) estimated.add('ride-paths');
        const found = drawn[i] ?? findHop(RIDE_MODES[line.mode], points[i], to);
        if (!found) straightHops++;
        const path = drawn[i] ?? simplified(found ?? [points[i], to], 2);
        return { path, metres: Math.max(pathMetres(path), metresBetween(points[i], to)) };
      }),
    );
  };

  const courseOf = (trip: TripDraft): Course => {
    const stops = trip.calls.map(({ stop }) => stopNumbers.get(stop)!);
    const key = `${trip.line.mode} ${shapes.numberOf(trip.shape, () => null)} ${stops}`;
    const own = ways.rows[ways.numberOf(key, () => hopsOf(trip, stops))];
    if (trip.calls.some(({ arrive }) => Number.isNaN(arrive))) estimated.add('stop-times');
    const times = timesOf(
      trip,
      own.map((hop) => hops.rows[hop].metres),
    );
    return { stops, calls: trip.calls.map(({ rules }) => rules), hops: own, ...times };
  };

  /** The first trip's last call and the second's first become one, where nobody gets on or off. */
  const joined = (first: Course, second: Course, offsetSeconds: number): Course => {
    const later = (seconds: number): number => seconds + offsetSeconds;
    return {
      stops: [...first.stops, ...second.stops.slice(1)],
      calls: [...first.calls.slice(0, -1).map(boardingOnly), Call.through, ...second.calls.slice(1).map(alightingOnly)],
      hops: [...first.hops, ...second.hops],
      arrivals: [...first.arrivals, ...second.arrivals.slice(1).map(later)],
      departures: [...first.departures.slice(0, -1), ...second.departures.map(later)],
    };
  };

  timetables.forEach((timetable, feed) => {
    const add = (
      trip: TripDraft,
      { stops, calls, hops: own, arrivals, departures }: Course,
      repeats: Repeat[],
    ): void => {
      const line = lines.numberOf(trip.line, () => ({ ...trip.line, feed }));
      const shared = {
        pattern: patterns.numberOf(`${line} ${own} ${calls}`, () => ({ line, stops, calls, hops: own })),
        timing: timings.numberOf(`${arrivals} ${departures}`, () => ({ arrivals, departures })),
        service: services.numberOf(trip.service, () => trip.service),
        headsign: trip.headsign,
        wheelchair: trip.wheelchair,
      };
      for (const repeat of repeats) trips.push({ ...shared, ...repeat });
    };
    for (const trip of timetable.trips) add(trip, courseOf(trip), trip.repeats);
    for (const { first, second, service, offsetSeconds, repeat } of throughTrips(timetable.trips)) {
      const wheelchair = second.wheelchair === Wheelchair.no ? Wheelchair.no : first.wheelchair;
      add({ ...first, service, wheelchair }, joined(courseOf(first), courseOf(second), offsetSeconds), [repeat]);
    }
  });

  trips.sort((a, b) => a.pattern - b.pattern || a.service - b.service || a.startSeconds - b.startSeconds);
  return {
    lines: lines.rows,
    services: services.rows,
    hops: hops.rows,
    straightHops,
    patterns: patterns.rows,
    timings: timings.rows,
    trips,
  };
}
