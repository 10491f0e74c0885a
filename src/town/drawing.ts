/* A town as its tables say it: plain data that can be edited, stored and written out again. */
import type { Written } from '../city/documents.ts';
import type { RowOf } from '../city/city.ts';
import type { Bounds, Path, Point } from '../city/geometry.ts';
import type { LandscapeKind } from '../city/landscape.ts';
import { RoadClass } from '../city/streets.ts';
import type { RideMode } from '../city/timetable.ts';
import type { Emissions } from '../environment/emissions.ts';

export const TOWN_VERSION = 1;
export const CONTROLS = ['none', 'give-way', 'roundabout', 'signals'] as const;
export const CLASSES = Object.keys(RoadClass) as (keyof typeof RoadClass)[];
export const ACCESSES = ['all', 'bus', 'destination'] as const;
export const DIRECTIONS = ['both', 'out', 'back'] as const;
export const EVERY_DAY = 0b1111111;
export const LOWEST_METRES = -500;
export const HIGHEST_METRES = 6000;

export type Direction = (typeof DIRECTIONS)[number];

/** The name is also what other tables know it by. */
export interface Stop {
  name: string;
  point: Point;
}

export interface Junction extends Stop {
  /** Blank is guessed from the roads that meet. */
  control: (typeof CONTROLS)[number] | '';
  /** Above the sea. Without one it takes its neighbours', and a town with none at all is flat. */
  heightMetres?: number;
}

export interface Section {
  from: string;
  to: string;
  bends: Path;
  road: string;
  ref: string;
  roadClass: (typeof CLASSES)[number];
  /** As written, like "30 mph". Blank goes by class. */
  limit: string;
  oneway: boolean;
  bridge: boolean;
  access: (typeof ACCESSES)[number];
  /** Metres of queue at that end for each hour from Monday 00:00; NONE where the model stands. */
  queueAtTo?: readonly number[];
  queueAtFrom?: readonly number[];
}

export interface Call {
  /** A stop's name or, if no stop has it, a junction's. */
  stop: string;
  /** From the start of the outward trip. */
  seconds: number;
  direction: Direction;
}

/** Departures from the first stop: one, or one every so often. */
export interface Period {
  weekdays: number;
  fromSeconds: number;
  repeat?: { untilSeconds: number; everySeconds: number };
  direction: Direction;
}

export interface Line {
  id: string;
  name: string;
  mode: RideMode;
  colour: string;
  operator: string;
  description: string;
  /** Negative where the mode's default stands. */
  factors: Emissions;
  /** In order of `seconds`. */
  calls: readonly Call[];
  periods: readonly Period[];
}

export interface Drawing {
  name: string;
  timeZone: string;
  credits: readonly string[];
  junctions: readonly Junction[];
  sections: readonly Section[];
  stops: readonly Stop[];
  lines: readonly Line[];
  sites: readonly RowOf<'sites'>[];
  places: readonly RowOf<'places'>[];
  prices?: Written;
  speeds?: Written;
  landscape: readonly { kind: LandscapeKind; name: string; points: Path }[];
}

/** A PNG or a JPEG with north at the top, stretched over its bounds in Web Mercator. */
export interface Picture {
  bytes: Uint8Array<ArrayBuffer>;
  bounds: Bounds;
  /** False for one that is only there to be drawn over. */
  isMap: boolean;
}

export interface Town {
  drawing: Drawing;
  picture?: Picture;
}

export function blankDrawing(name: string, timeZone: string): Drawing {
  const tables = { junctions: [], sections: [], stops: [], lines: [], sites: [], places: [], landscape: [] };
  return { name, timeZone, credits: [], ...tables };
}

/** A two-way street. */
export function plainSection(from: string, to: string, bends: Path = []): Section {
  const road = { road: '', ref: '', roadClass: 'street', limit: '', access: 'all' } as const;
  return { from, to, bends, ...road, oneway: false, bridge: false };
}

/** Where each name that a line may call at is. */
export function stopPoints({ junctions, stops }: Pick<Drawing, 'junctions' | 'stops'>): Map<string, Point> {
  return new Map([...junctions, ...stops].map(({ name, point }) => [name, point]));
}

/** In the order that they are served. */
export function callsHeading(calls: readonly Call[], heading: 'out' | 'back'): Call[] {
  const served = calls.filter(({ direction }) => direction === 'both' || direction === heading);
  return heading === 'out' ? served : served.toReversed();
}

export function headingsOf({ direction }: Period): ('out' | 'back')[] {
  return direction === 'both' ? ['out', 'back'] : [direction];
}
