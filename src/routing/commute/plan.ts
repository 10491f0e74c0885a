/* The facts of a travel plan: the list that goes in, and what is found for each person and for them all. */
import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { Point } from '../../city/geometry.ts';
import type { VehicleId } from '../../environment/vehicles.ts';
import type { HomeProblem, WrittenHome } from '../../places/homes.ts';
import type { Place } from '../../places/place.ts';
import type { Note } from '../advice/note.ts';
import type { CyclingTaste } from '../street/cycling.ts';
import type { Commute, NoRide, Way } from './ways.ts';

export interface Listed {
  cells: string[];
  name: string;
  home: WrittenHome;
  /** How they travel now, if they have said. */
  now?: Way;
}

export interface People {
  heading: string[];
  rows: Listed[];
}

export type Problem = HomeProblem | 'no-way';

/** Those who give the same home share one of these. */
export interface Home {
  point: Point;
  commute: Commute;
}

export interface Planned extends Listed {
  found?: Home;
  problem?: Problem;
  suggested?: Way;
  /** In a year, against how they travel now. The money is not known if a fare is not. */
  kgSaved?: number;
  moneySaved?: number;
  canShare?: boolean;
}

export interface TravelPlan {
  city: City;
  site: Place;
  at: Instant;
  back?: Instant;
  days: number;
  vehicle: VehicleId;
  cycling: CyclingTaste;
  currency?: string;
  /** A day's, at the site, if it was given. */
  parkingPrice?: number;
  notes: Note[];
  heading: string[];
  people: Planned[];
  /** The address that opens someone's journey in the app. */
  linkFor(home: Home, way: Way): string;
}

/** No fewer homes than this are ever shown together. */
export const LEAST_GROUP = 5;

export interface Gap {
  /** Blank where the map names no district. */
  district: string;
  metres: number;
  bearing: number;
  people: number;
  why: NoRide;
}

/** Nothing here says where any one person lives. */
export interface Totals {
  listed: number;
  planned: number;
  problems: [Problem, number][];
  /** How many have said how they travel now. */
  said: number;
  ways: Record<Way, { now: number; could: number; suggested: number; kgSaved: number }>;
  changing: number;
  onlyCar: number;
  kgNow: number;
  kgSaved: number;
  moneySaved: number;
  /** Those who would change, and whose saving in money is not known. */
  unpriced: number;
  gaps: Gap[];
}
