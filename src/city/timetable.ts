import { type City, derived, type Tables } from './city.ts';
import { type Day, weekdayOf } from './clock.ts';
import { ListColumn } from './columns.ts';
import { joinPaths, type Point } from './geometry.ts';

/** A line's `mode` is a position in this list. The numbers in this file are stored in packs. */
export const RIDE_MODES = ['bus', 'tram', 'metro', 'rail', 'ferry'] as const;
export type RideMode = (typeof RIDE_MODES)[number];

export const Call = {
  board: 1,
  alight: 2,
  /** On a pattern that joins two trips for those who stay aboard. Departure boards leave these out. */
  through: 4,
} as const;

export const Wheelchair = { unknown: 0, yes: 1, no: 2 } as const;

/** As a stop's `changeSeconds`: nobody may change here. */
export const NO_CHANGE = 0xffff;

export function runsOn({ services }: Pick<Tables, 'services'>, service: number, day: Day): boolean {
  if (services.removed.at(service).includes(day)) return false;
  if (services.added.at(service).includes(day)) return true;
  const inRange = day >= services.firstDay[service] && day <= services.lastDay[service];
  return inRange && (services.weekdays[service] & (1 << weekdayOf(day))) !== 0;
}

export const tripsOfPattern = derived(({ patterns, trips }: City) =>
  ListColumn.grouping(patterns.count, trips.count, (trip) => trips.pattern[trip]),
);

/** The way that a pattern goes between two of its calls. */
export function ridePath(city: City, pattern: number, fromCall: number, toCall: number): Point[] {
  const hops = city.patterns.hops.at(pattern).subarray(fromCall, toCall);
  return joinPaths(Array.from(hops, (hop) => city.hops.path.at(hop)));
}

/** Metres from a pattern's first stop to each of its stops. */
export function metresAlong(city: City, pattern: number): number[] {
  const metres = [0];
  for (const hop of city.patterns.hops.at(pattern)) metres.push(metres.at(-1)! + city.hops.metres[hop]);
  return metres;
}
