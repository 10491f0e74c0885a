import { type Day, weekdayOf } from '../calendar/clock.ts';
import type { CallIndex, PatternIndex, Seconds, StopIndex, TripIndex } from '../quantities.ts';
import { type City, derived, type Tables } from './city.ts';
import { ListColumn } from './columns.ts';
import { joinPaths, type Point } from './geometry.ts';

/** A line's `mode` is a position in this list. The numbers in this file are stored in packs. */
export const RIDE_MODES = ['bus', 'tram', 'metro', 'rail', 'ferry'] as const;
export type RideMode = (typeof RIDE_MODES)[number];

export const Call = {
  board: 1,
  alight: 2,
  /** In packs without `continuations`: on a pattern that joins two trips for those who stay aboard. Boards leave these out. */
  through: 4,
  /** Getting on, or off, must be booked. */
  bookToBoard: 8,
  bookToAlight: 16,
  /** The vehicle stops only if the driver is asked. */
  askToBoard: 32,
  askToAlight: 64,
} as const;

export const Wheelchair = { unknown: 0, yes: 1, no: 2 } as const;

/** As a stop's `changeSeconds`: nobody may change here. */
export const NO_CHANGE = 0xffff;

/** What a station's passages add to the walk between a stop and the street. Infinity where there is no way. */
export function insideSeconds({ stops }: Pick<Tables, 'stops'>, stop: StopIndex, stepFree: boolean): Seconds {
  const seconds = (stepFree ? stops.stepFreeInsideSeconds : stops.insideSeconds)[stop];
  return seconds === NO_CHANGE ? Infinity : seconds;
}

export function runsOn({ services }: Pick<Tables, 'services'>, service: number, day: Day): boolean {
  if (services.removed.at(service).includes(day)) return false;
  if (services.added.at(service).includes(day)) return true;
  const inRange = day >= services.firstDay[service] && day <= services.lastDay[service];
  return inRange && (services.weekdays[service] & (1 << weekdayOf(day))) !== 0;
}

/** The sign that a trip's vehicle shows as it leaves one of its calls. */
export function headsignAt({ trips, patterns, stops }: City, trip: TripIndex, call: CallIndex): string {
  const changed = trips.headsigns
    .at(trip)
    .split('\n', call + 1)
    .findLast(Boolean);
  return changed || trips.headsign.at(trip) || stops.name.at(patterns.stops.at(trips.pattern[trip]).at(-1)!);
}

export const lineOf = ({ trips, patterns }: City, trip: TripIndex): number => patterns.line[trips.pattern[trip]];

export const tripsOfPattern = derived(({ patterns, trips }: City) =>
  ListColumn.grouping(patterns.count, trips.count, (trip) => trips.pattern[trip]),
);

/** The way that a pattern goes between two of its calls. */
export function ridePath(city: City, pattern: PatternIndex, fromCall: CallIndex, toCall: CallIndex): Point[] {
  const hops = city.patterns.hops.at(pattern).subarray(fromCall, toCall);
  return joinPaths(Array.from(hops, (hop) => city.hops.path.at(hop)));
}

/** Metres from a pattern's first stop to each of its stops. */
export function metresAlong(city: City, pattern: PatternIndex): number[] {
  const metres = [0];
  for (const hop of city.patterns.hops.at(pattern)) metres.push(metres.at(-1)! + city.hops.metres[hop]);
  return metres;
}

/** The feed's `stop_sequence` for each of a trip's calls; empty if the pack does not have them. */
export function stopSequencesOf({ trips, patterns, sequences }: City, trip: TripIndex): number[] {
  if (trips.sequence[trip] === 0) return [];
  const listed = sequences.numbers.at(trips.sequence[trip] - 1);
  const last = listed.length - 1;
  return Array.from(patterns.stops.at(trips.pattern[trip]), (_, call) => listed[call] ?? listed[last] + call - last);
}

/** For a line that brings no emission factors of its own. */
export const NO_FACTORS = { co2e: -1, nox: -1, pm25: -1 };
