/* Trips as a pack holds them, with what they have in common (hops, patterns, timings) stored once. */
import type { Estimate, RowOf, Rows } from '../../city/city.ts';
import { metresBetween, type Path, pathMetres } from '../../city/geometry.ts';
import { RIDE_MODES } from '../../city/timetable.ts';
import { once } from '../../once.ts';
import type { HopFinder } from '../../routing/street/map-hops.ts';
import { Distinct, DistinctByLists } from '../distinct.ts';
import type { LineDraft, StopDraft, TimetableDraft, TripDraft } from '../draft.ts';
import { simplified } from '../simplify.ts';
import { blocksOf } from './blocks.ts';
import { continuationsOf, mayFollow } from './continuations.ts';
import { cutShape } from './shape-hops.ts';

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

/** Blank unless the sign is something other than the trip's own at some call. */
function headsignsOf({ calls, headsign: own }: TripDraft): string {
  if (calls.every(({ headsign }) => !headsign)) return '';
  const signs = calls.slice(0, -1).map(({ headsign }) => headsign || own);
  return signs
    .map((sign, i) => (sign === (signs[i - 1] ?? own) ? '' : sign))
    .join('\n')
    .trimEnd();
}

/** Without the tail that goes up in ones, which is usually all but the first. Empty if the calls have no numbers. */
function sequenceOf({ calls }: TripDraft): number[] {
  if (calls.some(({ order }) => order === undefined)) return [];
  const numbers = calls.map(({ order }) => order!);
  return numbers.slice(0, 1 + numbers.findLastIndex((number, i) => number !== numbers[i - 1] + 1));
}

type Shared = Pick<RowOf<'trips'>, 'pattern' | 'timing' | 'headsigns' | 'sequence'>;

export interface TimetableRows {
  rows: Pick<Rows, 'lines' | 'hops' | 'patterns' | 'timings' | 'trips' | 'sequences' | 'services' | 'continuations'>;
  straightHops: number;
  /** Undefined for a line with no trips. */
  lineRow(line: LineDraft): number | undefined;
  /** One for each of its repeats. */
  tripRows(trip: TripDraft): number[];
}

export function timetableRows(
  timetables: readonly TimetableDraft[],
  stopNumbers: ReadonlyMap<StopDraft, number>,
  findHop: HopFinder,
  estimated: Set<Estimate>,
): TimetableRows {
  const lines = new Distinct<object, RowOf<'lines'>>();
  const services = new Distinct<object, RowOf<'services'>>();
  const shapes = new Distinct<Path | undefined, null>();
  const hops = new Distinct<string | number, RowOf<'hops'>>();
  const ways = new DistinctByLists<number[]>();
  const patterns = new DistinctByLists<RowOf<'patterns'>>();
  const timings = new DistinctByLists<RowOf<'timings'>>();
  const sequences = new DistinctByLists<RowOf<'sequences'>>();
  const trips: (RowOf<'trips'> & { draft: TripDraft })[] = [];
  const blocks = blocksOf(timetables);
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

  timetables.forEach((timetable, feed) => {
    const sharedOf = (trip: TripDraft): Shared => {
      const { stops, calls, hops: own, arrivals, departures } = courseOf(trip);
      const line = lines.numberOf(trip.line, () => ({ ...trip.line, feed }));
      const numbers = sequenceOf(trip);
      return {
        sequence: numbers.length > 0 ? 1 + sequences.numberOf([numbers], () => ({ numbers })) : 0,
        pattern: patterns.numberOf([[line], own, calls], () => ({ line, stops, calls, hops: own })),
        timing: timings.numberOf([arrivals, departures], () => ({ arrivals, departures })),
        headsigns: headsignsOf(trip),
      };
    };
    const lastWith = new Map<TripDraft['calls'], Shared & { trip: TripDraft }>();
    for (const draft of timetable.trips) {
      const { id, line, shape, calls, headsign, wheelchair, takesBikes, direction, leadSeconds } = draft;
      let twin = lastWith.get(calls);
      if (twin?.trip.line !== line || twin.trip.shape !== shape || twin.trip.headsign !== headsign)
        lastWith.set(calls, (twin = { trip: draft, ...sharedOf(draft) }));
      const { pattern, timing, headsigns, sequence } = twin;
      const [service, notes] = [services.numberOf(draft.service, () => draft.service), draft.notes?.join('\n')];
      for (const { startSeconds, runs, headwaySeconds, approximate } of draft.repeats) {
        // prettier-ignore
        trips.push({ pattern, timing, service, headsign, wheelchair, takesBikes, startSeconds, runs, headwaySeconds, approximate, id, headsigns, notes, direction, leadSeconds, sequence, block: blocks.get(draft), draft });
      }
    }
  });
  trips.sort((a, b) => a.pattern - b.pattern || a.service - b.service || a.startSeconds - b.startSeconds);

  const rowsByDraft = once(() => {
    const rows = new Map<TripDraft, number[]>();
    trips.forEach(({ draft }, row) => rows.get(draft)?.push(row) ?? rows.set(draft, [row]));
    return rows;
  });
  const tripRows = (trip: TripDraft): number[] => rowsByDraft().get(trip) ?? [];
  const continuations = timetables
    .flatMap((timetable) => continuationsOf(timetable.trips))
    .flatMap(({ from: first, to: second, ...how }) =>
      tripRows(first).flatMap((from) =>
        tripRows(second)
          .filter((to) => mayFollow(first, trips[from], trips[to], how.withinSeconds))
          .map((to) => ({ from, to, ...how })),
      ),
    );

  return {
    rows: {
      lines: lines.rows,
      services: services.rows,
      hops: hops.rows,
      patterns: patterns.rows,
      timings: timings.rows,
      trips,
      sequences: sequences.rows,
      continuations: continuations.toSorted((a, b) => a.from - b.from || a.to - b.to),
    },
    straightHops,
    lineRow: (line) => lines.find(line),
    tripRows,
  };
}
