/* Trips as a pack holds them, with what they have in common (hops, patterns, timings) stored once. */
import type { Estimate, RowOf, Rows } from '../../city/city.ts';
import { metresBetween, type Path, pathMetres } from '../../city/geometry.ts';
import { Call, RIDE_MODES, Wheelchair } from '../../city/timetable.ts';
import { Distinct, DistinctByLists } from '../distinct.ts';
import type { Repeat, StopDraft, TimetableDraft, TripDraft } from '../draft.ts';
import { simplified } from '../simplify.ts';
import type { HopFinder } from './map-hops.ts';
import { cutShape } from './shape-hops.ts';
import { alightingOnly, boardingOnly, throughTrips } from './through-trips.ts';

/** A trip's calls as numbers, with times counted from its start. */
interface Course {
  stops: number[];
  calls: number[];
  hops: number[];
  arrivals: number[];
  departures: number[];
}

/** Blank times are shared out between the timed stops either side, by distance. */
function timesOf({ calls }: TripDraft, hopMetres: (hop: number) => number): Pick<Course, 'arrivals' | 'departures'> {
  const arrivals = calls.map(({ arrive }) => arrive - calls[0].depart);
  const departures = calls.map(({ depart }) => depart - calls[0].depart);
  for (let from = 0, to = 1; to < calls.length; to++) {
    if (Number.isNaN(arrivals[to])) continue;
    if (to === from + 1) {
      from = to;
      continue;
    }
    const gaps = arrivals.slice(from, to).map((_, i) => Math.max(1, hopMetres(from + i)));
    const pace = (arrivals[to] - departures[from]) / gaps.reduce((sum, metres) => sum + metres);
    for (let call = from + 1, metres = 0; call < to; call++) {
      metres += gaps[call - from - 1];
      arrivals[call] = departures[call] = Math.round(departures[from] + metres * pace);
    }
    from = to;
  }
  return { arrivals, departures };
}

type Numbers = Pick<RowOf<'trips'>, 'pattern' | 'timing'>;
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
  const hops = new Distinct<string | number, RowOf<'hops'>>();
  const ways = new DistinctByLists<number[]>();
  const patterns = new DistinctByLists<RowOf<'patterns'>>();
  const timings = new DistinctByLists<RowOf<'timings'>>();
  const trips: RowOf<'trips'>[] = [];
  let straightHops = 0;

  const hopsOf = ({ line, calls, shape }: TripDraft, stops: number[]): number[] => {
    const points = calls.map(({ stop }) => stop.point);
    const drawn = shape ? cutShape(shape, points) : [];
    const keyOf = (i: number): string | number => {
      const pair = stops[i] * stopNumbers.size + stops[i + 1];
      return drawn[i] ? `${pair} ${drawn[i]}` : pair * RIDE_MODES.length + line.mode;
    };
    return points.slice(1).map((to, i) =>
      hops.numberOf(keyOf(i), () => {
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
    const key = [[trip.line.mode, shapes.numberOf(trip.shape, () => null)], stops];
    const own = ways.rows[ways.numberOf(key, () => hopsOf(trip, stops))];
    if (trip.calls.some(({ arrive }) => Number.isNaN(arrive))) estimated.add('stop-times');
    const { arrivals, departures } = timesOf(trip, (hop) => hops.rows[own[hop]].metres);
    return { stops, calls: trip.calls.map(({ rules }) => rules), hops: own, arrivals, departures };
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
    const numbersOf = (trip: TripDraft, { stops, calls, hops: own, arrivals, departures }: Course): Numbers => {
      const line = lines.numberOf(trip.line, () => ({ ...trip.line, feed }));
      return {
        pattern: patterns.numberOf([[line], own, calls], () => ({ line, stops, calls, hops: own })),
        timing: timings.numberOf([arrivals, departures], () => ({ arrivals, departures })),
      };
    };
    const add = (trip: TripDraft, { pattern, timing }: Numbers, repeats: Repeat[]): void => {
      const service = services.numberOf(trip.service, () => trip.service);
      const { headsign, wheelchair } = trip;
      for (const { startSeconds, runs, headwaySeconds, approximate } of repeats) {
        trips.push({ pattern, timing, service, headsign, wheelchair, startSeconds, runs, headwaySeconds, approximate });
      }
    };
    const lastWith = new Map<TripDraft['calls'], { trip: TripDraft; numbers: Numbers }>();
    for (const trip of timetable.trips) {
      let twin = lastWith.get(trip.calls);
      if (twin?.trip.line !== trip.line || twin.trip.shape !== trip.shape) {
        lastWith.set(trip.calls, (twin = { trip, numbers: numbersOf(trip, courseOf(trip)) }));
      }
      add(trip, twin.numbers, trip.repeats);
    }
    for (const { first, second, service, offsetSeconds, repeat } of throughTrips(timetable.trips)) {
      const wheelchair = second.wheelchair === Wheelchair.no ? Wheelchair.no : first.wheelchair;
      add(
        { ...first, service, wheelchair },
        numbersOf(first, joined(courseOf(first), courseOf(second), offsetSeconds)),
        [repeat],
      );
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
