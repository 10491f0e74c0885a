/*
 * frequencies.txt, both as the standard means it, where a trip is a template for many, and as Britain's regional feeds
 * write it: every journey of a frequent service is listed, and each has a row that runs on to the end of the service.
 */
import { DAY, HOUR } from '../../calendar/clock.ts';
import { type Repeat, runsBetween, singleRun, type TripDraft } from '../draft.ts';
import { BadRow, type Row } from '../files/row.ts';
import { checkRuns } from '../trip-drafts.ts';
import type { FeedFiles } from './feed-files.ts';

export interface Period {
  start: number;
  end: number;
  headway: number;
  isExact: boolean;
  line: number;
}

/** A trip that has periods, and when its own times say that it leaves. */
export interface Frequent extends Pick<TripDraft, 'line' | 'service' | 'calls'> {
  departSeconds: number;
  periods: readonly Period[];
}

/** By trip number. A trip is there, and so no plain trip, even if none of its rows can be read. */
export async function readPeriods(files: FeedFiles, tripOf: (row: Row) => number): Promise<Map<number, Period[]>> {
  const byTrip = new Map<number, Period[]>();
  let runs = 0;
  await files.readIfPresent('frequencies', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row) => {
    const trip = tripOf(row);
    if (!byTrip.has(trip)) byTrip.set(trip, []);
    const periods = byTrip.get(trip)!;
    const [start, written, headway] = [row.clock('start_time'), row.clock('end_time'), row.count('headway_secs', 0)];
    const end = written < start - 12 * HOUR ? written + DAY : written;
    if (periods.some((other) => other.start === start)) return;
    periods.push({ start, end, headway, isExact: row.yes('exact_times'), line: row.line });
    if (headway > 0 && end > start) checkRuns(files.folder.name, (runs += Math.ceil((end - start) / headway)));
  });
  return byTrip;
}

interface Listing {
  period: Period;
  trip: Frequent;
}

/** Groups some periods by the things and the figures that they have in common. */
function grouped(listings: readonly Listing[], keyOf: (listing: Listing) => (object | number)[]): Listing[][] {
  const numbers = new Map<object | number, number>();
  const numberOf = (value: object | number): number => numbers.get(value) ?? numbers.set(value, numbers.size).size - 1;
  const groups = new Map<string, Listing[]>();
  for (const listing of listings) {
    const key = String(keyOf(listing).map(numberOf));
    if (!groups.get(key)?.push(listing)) groups.set(key, [listing]);
  }
  return [...groups.values()].map((group) => group.toSorted((a, b) => a.trip.departSeconds - b.trip.departSeconds));
}

const stopsOf = ({ trip }: Listing): object[] => trip.calls.map(({ stop }) => stop);

/** Templates for two branches, or two that take turns within one headway, are just what they say. */
function isOneService(group: readonly Listing[]): boolean {
  const [first, last] = [group[0], group.at(-1)!];
  return (
    grouped(group, stopsOf).length < group.length && last.period.start - first.period.start >= first.period.headway
  );
}

/** Each leaves about a headway after the one before, on some of the same days. */
function isChain(group: readonly Listing[]): boolean {
  const follows = ({ period, trip }: Listing, i: number): boolean =>
    period.start - group[i].period.start <= 1.5 * group[i].period.headway &&
    (trip.service === group[i].trip.service || (trip.service.weekdays & group[i].trip.service.weekdays) !== 0);
  return group.length > 2 && isOneService(group) && group.slice(1).every(follows);
}

/** For each listed journey's period, when the next journey of its service leaves; Infinity for the last. */
function listedJourneys(trips: readonly Frequent[]): Map<Period, number> {
  const all = trips.flatMap((trip) =>
    trip.periods.filter(({ headway }) => headway > 0).map((period) => ({ period, trip })),
  );
  const fromOwnStart = all.filter(({ period, trip }) => period.start === trip.departSeconds);
  const within = all.filter(
    ({ period, trip }) => period.start <= trip.departSeconds && trip.departSeconds <= period.end,
  );
  const run = ({ trip, period }: Listing): (object | number)[] => [trip.line, trip.calls[0].stop, period.end];
  const services = [
    ...grouped(fromOwnStart, (each) => [...run(each), each.trip.service, each.period.headway]).filter(isOneService),
    ...grouped(fromOwnStart, run).filter(isChain),
    // Here every journey has the period of its whole service.
    ...grouped(within, (each) => [
      ...run(each),
      each.trip.service,
      each.period.headway,
      each.period.start,
      ...stopsOf(each),
    ]).filter((group) => group.at(-1)!.trip.departSeconds > group[0].trip.departSeconds),
  ];
  const next = new Map<Period, number>();
  for (const group of services) {
    for (const { period, trip } of group)
      next.set(
        period,
        group.find((other) => other.trip.departSeconds > trip.departSeconds)?.trip.departSeconds ?? Infinity,
      );
  }
  return next;
}

function repeatOf(period: Period, departSeconds: number, nextSeconds: number | undefined): Repeat {
  const { start, end, headway, isExact } = period;
  if (headway === 0) {
    // "At these minutes past the hour" comes out as no headway at all, on a journey that has its own times.
    const isOwn = start === departSeconds || (!isExact && start < departSeconds && departSeconds <= end);
    if (!isOwn) throw new BadRow('headway_secs is zero');
    return singleRun(departSeconds);
  }
  if (end <= start && start !== departSeconds) throw new BadRow('end_time is not after start_time');
  if (nextSeconds === undefined) return runsBetween(start, Math.max(start + 1, end), headway, isExact);
  // A listed service's end is its last departure.
  const until = Math.min(end + 1, nextSeconds - headway / 2);
  return runsBetween(departSeconds, Math.max(departSeconds + 1, until), headway, isExact);
}

export function repeatsOf(files: FeedFiles, trips: readonly Frequent[]): Repeat[][] {
  const next = listedJourneys(trips);
  return trips.map(({ periods, departSeconds }) => {
    const repeats = periods.flatMap(
      (period) =>
        files.attempt('frequencies', period.line, () => repeatOf(period, departSeconds, next.get(period))) ?? [],
    );
    return [...new Map(repeats.map((repeat) => [repeat.startSeconds, repeat])).values()];
  });
}
