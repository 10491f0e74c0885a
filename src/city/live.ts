/* A city's live times: what some GTFS-Realtime snapshots say, in terms of the rows of one pack. */
import * as v from 'valibot';
import { DAY, type Instant, MINUTE } from '../calendar/clock.ts';
import { InputError } from '../input-error.ts';
import { type City, derived } from './city.ts';

const VERSION = 1;

/** Beside the catalogue, at the root of a site. */
export const liveFileOf = (slug: string): string => `${slug}.live.json`;

/** After this long a prediction is no better than the timetable. */
export const STALE_SECONDS = 3 * MINUTE;
export const MOST_DELAY_SECONDS = DAY;

export const isFresh = (at: Instant, now: Instant): boolean => Math.abs(now - at) <= STALE_SECONDS;

const Whole = v.pipe(v.number(), v.integer());
const Count = v.pipe(Whole, v.minValue(0));
const Time = v.pipe(Count, v.maxValue(1e11));
const Shift = v.pipe(Whole, v.minValue(-MOST_DELAY_SECONDS), v.maxValue(MOST_DELAY_SECONDS));

const LiveRun = v.object({
  /** A row of `trips`, and when the timetable has this run of it leave. */
  trip: Count,
  start: Time,
  /** Riders are told of a cancelled run, but not of a deleted one. An extra one is in no timetable: it is like `trip`. */
  status: v.optional(v.picklist(['cancelled', 'deleted', 'extra'])),
  /** An extra run's own id and, if they are not those of `trip`, its stops, with a time after `start` for each event. */
  id: v.optional(v.string()),
  stops: v.optional(v.array(Count)),
  times: v.optional(v.array(Shift)),
  /**
   * A run's events are its arrival at its first call, its departure from it, and so on. Each delay holds from its event
   * until the next delay's, and null means that it is not known.
   */
  delays: v.array(v.tuple([Count, v.nullable(Shift)])),
  /** Calls. */
  skipped: v.optional(v.array(Count)),
  /** Calls that are at another stop, such as another platform; and those whose `Call` bits have changed. */
  moved: v.optional(v.array(v.tuple([Count, Count]))),
  rules: v.optional(v.array(v.tuple([Count, Count]))),
  headsign: v.optional(v.string()),
  /** Its vehicle takes no wheelchair. */
  hasSteps: v.optional(v.boolean()),
  /** The delays are worked out from where the vehicle is, or from how late it ends the run before. */
  isEstimate: v.optional(v.boolean()),
  vehicle: v.optional(v.object({ point: v.tuple([v.number(), v.number()]), at: Time })),
});
export type LiveRun = v.InferOutput<typeof LiveRun>;

/** What is not given is not narrowed. */
const Scope = v.object({
  lines: v.optional(v.array(Count)),
  stops: v.optional(v.array(Count)),
  trips: v.optional(v.array(Count)),
  start: v.optional(Time),
  /** Service days. */
  days: v.optional(v.array(Count)),
  direction: v.optional(Count),
});
export type Scope = v.InferOutput<typeof Scope>;

/** Where and when there is no service. */
const Suspension = v.object({
  /** From and until. With none, it holds for as long as it is listed. */
  periods: v.array(v.tuple([Time, Time])),
  scopes: v.array(Scope),
});
export type Suspension = v.InferOutput<typeof Suspension>;

const Words = v.object({ header: v.string(), description: v.string() });

/** Its own words are the English, if there is any. `translations` has those that differ, by language. */
const Alert = v.object({
  ...Words.entries,
  translations: v.optional(v.record(v.string(), Words)),
  ...Suspension.entries,
});
export type Alert = v.InferOutput<typeof Alert>;

const LiveFile = v.object({
  version: v.literal(VERSION),
  packId: v.string(),
  at: Time,
  runs: v.array(LiveRun),
  alerts: v.array(Alert),
  suspensions: v.optional(v.array(Suspension)),
});
export type LiveFile = v.InferOutput<typeof LiveFile>;
export type LiveTimes = Pick<LiveFile, 'at' | 'runs' | 'alerts' | 'suspensions'>;

export const writeLiveFile = (packId: string, live: LiveTimes): string =>
  JSON.stringify({ version: VERSION, packId, ...live } satisfies LiveFile);

export class NewerLiveFile extends InputError {}

export function parseLiveFile(json: string): LiveFile {
  let data: { version?: unknown } | null = null;
  try {
    data = JSON.parse(json);
    return v.parse(LiveFile, data);
  } catch {
    if (typeof data?.version === 'number' && data.version > VERSION)
      throw new NewerLiveFile('The live times are from a newer Wayleaf', 'update Wayleaf to use them');
    throw new InputError('The live times are damaged', 'try again later');
  }
}

/** Without any run that refers to something that the city does not have. */
export function fittedTo(city: City, live: LiveTimes): LiveTimes {
  const fits = ({ trip, stops, times, moved = [] }: LiveRun): boolean =>
    trip < city.trips.count &&
    moved.every(([, stop]) => stop < city.stops.count) &&
    (!stops ||
      (stops.length > 1 && times?.length === 2 * stops.length && stops.every((stop) => stop < city.stops.count)));
  return { ...live, runs: live.runs.filter(fits) };
}

/** What still holds when they are stale: a run that was cancelled stays so, and so does a stop that was shut. */
export function lastingPartOf({ runs, ...rest }: LiveTimes): LiveTimes {
  const lost = runs.filter(({ status, skipped }) => (status ? status !== 'extra' : skipped?.length));
  return {
    ...rest,
    runs: lost.map(({ trip, start, status, skipped }) => ({ trip, start, status, skipped, delays: [] })),
  };
}

/** Why live times cannot be matched to a city's timetables, if they cannot. */
export const whyNoLive = derived(({ header, trips }: City): 'no-timetable' | 'no-trip-ids' | undefined => {
  if (header.feeds.every(({ illustrative }) => illustrative)) return 'no-timetable';
  return trips.id.utf8.length === 0 ? 'no-trip-ids' : undefined;
});
