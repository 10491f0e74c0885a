/* What each reader makes of its format, and what `assemble` turns into a city. */
import type { Estimate, RowOf } from '../city/city.ts';
import type { Path, Point } from '../city/geometry.ts';

export interface StreetsDraft {
  junctions: RowOf<'junctions'>[];
  sections: RowOf<'sections'>[];
  bannedTurns: RowOf<'bannedTurns'>[];
}

export interface Track {
  /** Tracks that join share a point. */
  path: Path;
  forTrams: boolean;
}

export interface MapDraft {
  name?: string;
  streets: StreetsDraft;
  tracks: Track[];
  sites: RowOf<'sites'>[];
  places: RowOf<'places'>[];
  landscape: RowOf<'landscape'>[];
  pictures?: RowOf<'pictures'>[];
  credits: string[];
  estimated: Estimate[];
}

export interface StopDraft {
  id: string;
  name: string;
  point: Point;
  stationId: string;
  wheelchair: number;
}

export type LineDraft = Omit<RowOf<'lines'>, 'feed'> & { id: string };

export interface CallDraft {
  stop: StopDraft;
  /** Seconds into the service day; NaN where the timetable leaves it blank, which the first and last never are. */
  arrive: number;
  depart: number;
  /** `Call` bits. */
  rules: number;
}

export type Repeat = Pick<RowOf<'trips'>, 'startSeconds' | 'runs' | 'headwaySeconds' | 'approximate'>;

export interface TripDraft {
  line: LineDraft;
  service: RowOf<'services'>;
  /** Other trips may share this very list. */
  calls: CallDraft[];
  headsign: string;
  wheelchair: number;
  /** When it leaves its first stop; the calls' own times then give only the gaps between stops. */
  repeats: Repeat[];
  shape?: Path;
  /** Trips with the same block are worked by one vehicle. */
  block?: string;
  /** The trips that the vehicle becomes with passengers still aboard, where the timetable says; it may say none. */
  continuesAs?: TripDraft[];
}

export interface TransferDraft {
  from: StopDraft;
  to: StopDraft;
  /** Undefined where no change is possible. */
  leastSeconds?: number;
}

export interface TimetableDraft {
  name: string;
  timeZone: string;
  illustrative: boolean;
  stops: StopDraft[];
  trips: TripDraft[];
  /** A later rule for the same two stops replaces an earlier one. */
  transfers: TransferDraft[];
  credits: string[];
}

/** For a line that brings no emission factors of its own. */
export const NO_FACTORS = { co2e: -1, nox: -1, pm25: -1 };

export function singleRun(startSeconds: number): Repeat {
  return { startSeconds, runs: 1, headwaySeconds: 0, approximate: 0 };
}

/** Departures every `headwaySeconds`, from a time until just before another. */
export function runsBetween(startSeconds: number, endSeconds: number, headwaySeconds: number, exact: boolean): Repeat {
  const runs = Math.ceil((endSeconds - startSeconds) / headwaySeconds);
  return { startSeconds, runs, headwaySeconds, approximate: Number(!exact) };
}
