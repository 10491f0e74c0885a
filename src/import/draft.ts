/* What each reader makes of its format, and what `assemble` turns into a city. */
import type { Day } from '../calendar/clock.ts';
import type { Estimate, RowOf } from '../city/city.ts';
import type { Fares } from '../city/documents.ts';
import type { StreetsDraft, Track } from '../city/drafting/streets-draft.ts';
import type { Path, Point } from '../city/geometry.ts';
import type { Sort } from '../city/translations.ts';

export type Translation = RowOf<'translations'> & { of: Sort };

export interface MapDraft {
  name?: string;
  streets: StreetsDraft;
  tracks: Track[];
  sites: RowOf<'sites'>[];
  places: RowOf<'places'>[];
  cycleParking?: RowOf<'cycleParking'>[];
  venues?: RowOf<'venues'>[];
  addresses?: RowOf<'addresses'>[];
  buildings?: RowOf<'buildings'>[];
  landscape: RowOf<'landscape'>[];
  relief?: RowOf<'relief'>[];
  pictures?: RowOf<'pictures'>[];
  translations?: Translation[];
  credits: string[];
  estimated: Estimate[];
}

export interface StopDraft {
  id: string;
  name: string;
  point: Point;
  stationId: string;
  wheelchair: number;
  stand?: string;
  /** Where it is not that of its timetable. */
  timeZone?: string;
  /** What its station's passages add to the walk from the street. Infinity where there is no way. */
  insideSeconds?: number;
  stepFreeInsideSeconds?: number;
}

export type LineDraft = Omit<RowOf<'lines'>, 'feed'> & {
  id: string;
  /** It comes only if it is booked. */
  isOnDemand?: boolean;
  /** What holds for all of its trips. */
  note?: string;
};

export interface CallDraft {
  stop: StopDraft;
  /** Seconds into the service day; NaN where the timetable leaves it blank, which the first and last never are. */
  arrive: number;
  depart: number;
  /** `Call` bits. */
  rules: number;
  /** What the vehicle shows as it leaves, if that is not the trip's own headsign. */
  headsign?: string;
  /** Its `stop_sequence`. */
  order?: number;
}

export type Repeat = Pick<RowOf<'trips'>, 'startSeconds' | 'runs' | 'headwaySeconds' | 'approximate'>;

export interface TripDraft {
  id?: string;
  line: LineDraft;
  service: RowOf<'services'>;
  /** Other trips may share this very list. */
  calls: CallDraft[];
  headsign: string;
  wheelchair: number;
  takesBikes?: number;
  /** When it leaves its first stop; the calls' own times then give only the gaps between stops. */
  repeats: Repeat[];
  shape?: Path;
  notes?: string[];
  /** As in the pack's `trips`. */
  direction?: number;
  leadSeconds?: number;
  /** Trips with the same block are worked by one vehicle. */
  block?: string;
  /** The trips that the vehicle becomes with passengers still aboard, where the timetable says. */
  continuesAs?: TripDraft[];
  /** The trips that it becomes only once everyone has got off. */
  emptiesBefore?: TripDraft[];
}

export interface TransferDraft {
  from: StopDraft;
  to: StopDraft;
  /** Undefined where no change is possible. */
  leastSeconds?: number;
  /** The second vehicle waits for the first. */
  isTimed?: boolean;
  /** For a rule that holds only for some lines or trips. */
  only?: { fromLine?: LineDraft; toLine?: LineDraft; fromTrip?: TripDraft; toTrip?: TripDraft };
}

/** The way through a station from one platform to another. Both of a pair are Infinity where there is none. */
export interface PathwayDraft {
  from: StopDraft;
  to: StopDraft;
  metres: number;
  seconds: number;
  stepFreeMetres: number;
  stepFreeSeconds: number;
}

export interface TimetableDraft {
  fares?: Fares;
  name: string;
  timeZone: string;
  illustrative: boolean;
  stops: StopDraft[];
  trips: TripDraft[];
  /** Of the rules that fit a change, the last holds. */
  transfers: TransferDraft[];
  pathways?: PathwayDraft[];
  madeDay?: Day;
  translations?: Translation[];
  credits: string[];
}

export function singleRun(startSeconds: number): Repeat {
  return { startSeconds, runs: 1, headwaySeconds: 0, approximate: 0 };
}

/** Departures every `headwaySeconds`, from a time until just before another. */
export function runsBetween(startSeconds: number, endSeconds: number, headwaySeconds: number, exact: boolean): Repeat {
  const runs = Math.ceil((endSeconds - startSeconds) / headwaySeconds);
  return { startSeconds, runs, headwaySeconds, approximate: Number(!exact) };
}
