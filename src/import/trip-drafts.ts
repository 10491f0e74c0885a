/* What the readers of timetables all do with their trips. */
import { type Bounds, contains } from '../city/geometry.ts';
import { Call } from '../city/timetable.ts';
import { InputError } from '../input-error.ts';
import type { CallDraft, StopDraft, TripDraft } from './draft.ts';
import { LIMITS, pastLimit } from './limits.ts';
import type { Report } from './report.ts';

export const isTimed = ({ arrive }: CallDraft): boolean => !Number.isNaN(arrive);

export const runsIn = (trips: readonly Pick<TripDraft, 'repeats'>[]): number =>
  trips.reduce((sum, { repeats }) => repeats.reduce((own, { runs }) => own + runs, sum), 0);

export function stopsServedBy(trips: readonly TripDraft[]): Set<StopDraft> {
  const stops = new Set<StopDraft>();
  for (const calls of new Set(trips.map((trip) => trip.calls))) for (const { stop } of calls) stops.add(stop);
  return stops;
}

/** Without the calls before the trip comes onto the map and after it leaves. Undefined if that leaves no ride. */
export function clipped(trip: TripDraft, bounds: Bounds | undefined): TripDraft | undefined {
  if (!bounds) return trip;
  const { calls, repeats } = trip;
  const inside = calls.flatMap(({ stop }, i) => (contains(bounds, stop.point) ? i : []));
  if (inside.length < 2) return undefined;
  const first = calls.findLastIndex((call, i) => i <= inside[0] && isTimed(call));
  const last = calls.findIndex((call, i) => i >= inside.at(-1)! && isTimed(call));
  const lateness = calls[first].depart - calls[0].depart;
  return {
    ...trip,
    calls: calls.slice(first, last + 1),
    leadSeconds: (trip.leadSeconds ?? 0) + lateness,
    repeats: repeats.map((repeat) => ({ ...repeat, startSeconds: repeat.startSeconds + lateness })),
  };
}

/** "Newport Bus and 6 others", busiest first. */
export function feedName(trips: readonly TripDraft[]): string {
  const counts = new Map<string, number>();
  for (const { line } of trips) if (line.operator) counts.set(line.operator, (counts.get(line.operator) ?? 0) + 1);
  const names = [...counts.keys()].toSorted((a, b) => counts.get(b)! - counts.get(a)!);
  return names.length > 2 ? `${names[0]} and ${names.length - 1} others` : names.join(' and ') || 'public transport';
}

export function checkRuns(file: string, runs: number): void {
  if (runs <= LIMITS.trips) return;
  throw pastLimit(
    file,
    LIMITS.trips,
    'trips once its frequencies are written out',
    'check its headways, or give tighter bounds',
  );
}

/** For a timetable that has left nothing, with the first thing that was skipped since `report.skipped` had `since` entries. */
export function noTrips(file: string, bounds: Bounds | undefined, report: Report, since: number): InputError {
  const cause = report.skips.at(since);
  const wanted = bounds ? 'usable trips within the bounds' : 'usable trips';
  const remedy = bounds ? 'check the feed, and that the bounds are west,south,east,north' : 'correct the feed';
  return new InputError(cause ? `${file} has no ${wanted}: skipped ${cause}` : `${file} has no ${wanted}`, remedy);
}

/** A call's rules on a line that comes only if it is booked. */
export const booked = (rules: number): number => (rules & Call.board ? rules | Call.bookToBoard : rules);
