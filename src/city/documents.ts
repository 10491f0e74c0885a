/* A pack's fares and prices. Stops and lines go by their feed's own ids. */
import type { Day } from '../calendar/clock.ts';
import { type City, derived } from './city.ts';
import type { Bounds, Point } from './geometry.ts';
import { rowsOf } from './table.ts';

export interface Money {
  amount: number;
  /** ISO 4217. */
  currency: string;
}

/** GTFS's first version of fares. Blank is any. */
export interface FareClass extends Money {
  name: string;
  operator: string;
  /** Undefined is no limit. */
  transfers?: number;
  seconds?: number;
  rules: [route: string, origin: string, destination: string, contains: string][];
}

/** Its amount is the least that it can be had for. */
export interface Product extends Money {
  name: string;
  /** What it costs by each medium that it can be paid by, where blank is any other. Undefined if all are alike. */
  byMedium?: [medium: string, amount: number][];
}

/** A way to pay: cash, a card or an app. */
export interface Medium {
  id: string;
  name: string;
  isCash: boolean;
}

/** A change across which two rides are priced as one. Blank is any, and with no stops it is within one station. */
export interface FareJoin {
  fromNetwork: string;
  toNetwork: string;
  fromStop: string;
  toStop: string;
}

export interface LegRule {
  group: string;
  network: string;
  fromArea: string;
  toArea: string;
  fromTimes: string;
  toTimes: string;
  priority?: number;
  /** Undefined if only a concession has it. */
  product?: Product;
}

export interface FareTransfer {
  from: string;
  to: string;
  count?: number;
  seconds?: number;
  /** `duration_limit_type` and `fare_transfer_type`. */
  limitType: number;
  type: number;
  product?: Product;
}

export interface Timeframe {
  group: string;
  start: number;
  end: number;
  days: { weekdays: number; firstDay: Day; lastDay: Day; added: readonly Day[]; removed: readonly Day[] };
}

export interface Fares {
  classes: FareClass[];
  zones: [stop: string, zone: string][];
  legRules: LegRule[];
  transfers: FareTransfer[];
  timeframes: Timeframe[];
  areas: [stop: string, area: string][];
  networks: [route: string, network: string][];
  joins?: FareJoin[];
  media?: Medium[];
}

export const TICKET_KINDS = ['single', 'cap', 'day', 'week', 'group'] as const;
export const FUELS = ['petrol', 'diesel', 'electricity'] as const;
export const PRICE_KINDS = [...TICKET_KINDS, 'parking', 'site', ...FUELS] as const;

/** A row of a price list. */
export interface Price extends Money {
  kind: (typeof PRICE_KINDS)[number];
  name: string;
  /** When it was last seen to be true, in the list's own words. */
  asOf: string;
  firstDay?: Day;
  lastDay?: Day;
  /** Of the week; undefined is all. */
  hours?: number[];
  /** For a ticket, the rows of the lines that take it; for a site, of the sites. */
  rows?: number[];
  /** How long a single allows for changing. */
  minutes?: number;
  /** The most that a group ticket is for. */
  people?: number;
  /** The longest stay, in hours. */
  stay?: number;
  area?: { box: Bounds } | { point: Point; metres: number };
}

/** A drawn town's own table, as it was written, so that the workshop can open its pack. */
export type Written = Record<string, string>[];

export interface Documents {
  prices: Price[];
  [fares: `fares/${number}`]: Fares;
  'town/prices': Written;
  'town/speeds': Written;
}

const parsed = derived((_city: Pick<City, 'documents'>) => new Map<string, unknown>());

export function documentOf<Name extends keyof Documents>(
  city: Pick<City, 'documents'>,
  name: Name,
): Documents[Name] | undefined {
  const known = parsed(city);
  if (!known.has(name)) {
    const row = rowsOf(city.documents).find((each) => city.documents.name.at(each) === name);
    known.set(name, row === undefined ? undefined : JSON.parse(city.documents.json.at(row)));
  }
  return known.get(name) as Documents[Name] | undefined;
}
