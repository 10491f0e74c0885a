import type { Day } from '../calendar/clock.ts';
import type { Bounds } from './geometry.ts';
import { type Layout, type Row, type Table, tableOf } from './table.ts';

/** In a column that refers to another table's row. */
export const NONE = -1;

const NAMED_THING = {
  /** The map's own word for it, such as `pharmacy`. */
  type: 'text?',
  /** Short, old and other-language names, a line each. */
  otherNames: 'text?',
  /** Its doors for visitors, and those with no steps where that is not all the same ones. */
  entrance: 'path?',
  stepFreeEntrance: 'path?',
} as const;

/** Every table of a city. A column named after another table holds a row number of it. */
export const LAYOUTS = {
  junctions: {
    point: 'point',
    name: 'text',
    /** `Barrier` bits: who may not pass through. */
    barrier: 'u8',
    /** As `heights.ts` stores it. */
    height: 'u16?',
  },
  sections: {
    from: 'u32',
    to: 'u32',
    bends: 'path',
    metres: 'f32',
    name: 'text',
    /** The road's number, such as A52. */
    ref: 'text',
    roadClass: 'u8',
    limitKmh: 'u8',
    /** `Flag` bits. */
    flags: 'u16',
    /** The `Control` that a driver meets at `to`, and at `from`. */
    controlForward: 'u8',
    controlBackward: 'u8',
    /** The limit from `to` to `from`, where it differs. */
    backwardLimitKmh: 'u8?',
    /** `Trait` bits. */
    traits: 'u8?',
    /** One more than its row of `speeds` in each direction; 0 where nothing has been observed. */
    speedsForward: 'u16?',
    speedsBackward: 'u16?',
    surface: 'u8?',
    /** `Side` bits. */
    sides: 'u8?',
    /** Evenly spaced between its junctions, where the ground does not run straight from one to the other. */
    heights: 'list?',
  },
  /** Runs of arcs that a car may not drive one after the other. */
  bannedTurns: { arcs: 'list' },
  /**
   * What is shut at some times to the travellers in `who`, as `Barrier` bits: a junction, or else one arc, or for cars a
   * run of arcs that is then a banned turn. `hours` is the text of `ClosureHours`.
   */
  closures: { junction: 'i32', arcs: 'list', who: 'u8', hours: 'text', exceptForAccess: 'u8' },
  /** Each section with `Trait.ferry`. Its `seconds` include its part of the wait. Some of an estimated one's times are assumed. */
  ferries: { section: 'u32', seconds: 'f32', waitSeconds: 'f32', isEstimated: 'u8' },
  /**
   * What the travellers in `who` pay to pass a junction, or else to use any run of some arcs. The amount is NONE if it is not
   * known, and a blank currency is the city's.
   */
  tolls: { name: 'text', who: 'u8', junction: 'i32', arcs: 'list', amount: 'f32', currency: 'text' },
  /** The farms and houses that sections with `Flag.track` lead to. */
  trackDoors: { point: 'point' },
  /** Measured queues at the end of an arc, for each hour from Monday 00:00; NONE where the model stands. */
  queues: { arc: 'u32', metresByHour: 'list' },
  /** Observed times as thousandths of the model's: one for all hours, or one for each from Monday 00:00. */
  speeds: { thousandths: 'list' },

  stops: {
    id: 'text',
    name: 'text',
    point: 'point',
    /** The id of the station that this is a platform of. */
    stationId: 'text',
    wheelchair: 'u8',
    /** Where a walker joins the streets; NONE for a stop off the map. */
    section: 'i32',
    alongMetres: 'f32',
    gapMetres: 'f32',
    /** The least time to change at this very stop, or NO_CHANGE. */
    changeSeconds: 'u16',
    /** Which of the stops with this name it is, as its sign has it: "Stop M4", "Platform 2". */
    stand: 'text?',
    /** What a station's passages add to the walk from the street; NO_CHANGE where there is no way. */
    insideSeconds: 'u16?',
    stepFreeInsideSeconds: 'u16?',
  },
  /** Walks from one stop to another. `stepFreeMetres` is Infinity where steps cannot be avoided. */
  transfers: {
    from: 'u32',
    to: 'u32',
    metres: 'f32',
    stepFreeMetres: 'f32',
    leastSeconds: 'u16',
    /** How long the walk takes at the least, where the feed times it. */
    walkSeconds: 'u16?',
    stepFreeWalkSeconds: 'u16?',
    /** The closures that it passes: `| closure, metres from the start | …`. Another row may be a longer way round them. */
    gates: 'list?',
    /** Its time as a percentage of that on the flat; 0 for 100. */
    effort: 'u8?',
    stepFreeEffort: 'u8?',
  },
  /**
   * Exceptions to the stops' and the transfers' own rules. A line or a trip is NONE for any, and of the rows that fit a
   * change the last holds. `leastSeconds` may be NO_CHANGE. In a timed transfer the second vehicle waits for the first.
   */
  transferRules: {
    from: 'u32',
    to: 'u32',
    fromLine: 'i32',
    toLine: 'i32',
    fromTrip: 'i32',
    toTrip: 'i32',
    leastSeconds: 'u16',
    isTimed: 'u8',
    metres: 'f32',
    stepFreeMetres: 'f32',
  },
  /**
   * A trip that its vehicle may go on to with riders aboard, if a run of it leaves soon enough after the first arrives.
   * Of those that are only `implied`, by a block or a loop, the vehicle takes the one that leaves first.
   */
  continuations: { from: 'u32', to: 'u32', withinSeconds: 'u32', implied: 'u8' },
  lines: {
    name: 'text',
    description: 'text',
    operator: 'text',
    mode: 'u8',
    /** #rrggbb */
    colour: 'text',
    feed: 'u16',
    /** Grams per passenger-kilometre where the city gives them; negative where it does not. */
    co2e: 'f32',
    nox: 'f32',
    pm25: 'f32',
    /** The feed's own. */
    id: 'text?',
    /** The operator's, for bookings. */
    phone: 'text?',
    agencyId: 'text?',
  },
  /** The way from one stop to the next. */
  hops: { path: 'path', metres: 'f32' },
  /** The stops that some of a line's trips share, with `Call` bits for each and a hop between each two. */
  patterns: { line: 'u32', stops: 'list', calls: 'list', hops: 'list' },
  /** Seconds from a trip's start, at each stop of its pattern. */
  timings: { arrivals: 'list', departures: 'list' },
  /** A row stands for `runs` trips, `headwaySeconds` apart, from `startSeconds` into each day of its service. */
  trips: {
    pattern: 'u32',
    timing: 'u32',
    service: 'u32',
    startSeconds: 'i32',
    runs: 'u32',
    headwaySeconds: 'u32',
    headsign: 'text',
    wheelchair: 'u8',
    /** 1 where the feed promises only a headway, not these very times. */
    approximate: 'u8',
    /** The feed's own. Rows of one trip with several frequencies share it. */
    id: 'text?',
    /** Where the sign changes on the way: a line for each call, blank if it is as at the call before. */
    headsigns: 'text?',
    /** What the printed timetable says of it, a line each. */
    notes: 'text?',
    /** One more than its `direction_id`; 0 if it has none. */
    direction: 'u8?',
    /** How long it has been running when it comes onto the map. */
    leadSeconds: 'u32?',
    /** One more than its row of `sequences`; 0 if it has none. */
    sequence: 'u32?',
    /** Trips with one number are worked by one vehicle on any day; 0 if nothing is known. */
    block: 'u32?',
    /** 1 where the feed says that a bicycle may be taken aboard. */
    takesBikes: 'u8?',
  },
  /** The `stop_sequence` of each call of a trip. Past the end of the list they go up in ones. */
  sequences: { numbers: 'list' },
  /** `weekdays` has bit 0 for Monday. Days in `added` and `removed` are sorted. */
  services: { weekdays: 'u8', firstDay: 'i32', lastDay: 'i32', added: 'list', removed: 'list' },

  /** Park & Ride sites. A capacity of 0 is unknown. `hours` says when one is shut, as for a closure. */
  sites: { name: 'text', point: 'point', capacity: 'u32', hours: 'text?' },
  /** Stands and racks that anyone may use. */
  cycleParking: { point: 'point' },
  /** Districts and landmarks, which are named on the map. */
  places: { name: 'text', kind: 'text', point: 'point', ...NAMED_THING },
  /** Everything else that can be searched for: shops and amenities, named or not, and the other names of streets. */
  venues: { name: 'text', point: 'point', ...NAMED_THING },
  /**
   * The houses of a street that share a postcode; either may be blank. `numbers` has a line for each, which starts with ~
   * if its position is interpolated, and `points` is one packed path.
   */
  addresses: { street: 'text', postcode: 'text', numbers: 'text', points: 'bytes' },
  /** Outlines, as packed paths, in squares of the map. `box` is two corners that hold all of a square's. */
  buildings: { box: 'path', outlines: 'bytes' },
  /** A row with `hole` set is cut out of the last row without it. One on a `bridge` can be walked under, and a tramway with its `ownTrack` cannot be crossed. */
  landscape: { kind: 'text', name: 'text', path: 'path', hole: 'u8', bridge: 'u8?', ownTrack: 'u8?' },
  /** At most one row, as `relief.ts` stores it. `box` is two corners. */
  relief: { box: 'path', columns: 'u32', surprises: 'list' },
  /** A picture that is the map, cut into Web Mercator tiles, each a PNG or a JPEG. A JPEG has no see-through margin, so `covered` is the left, top, right and bottom of the picture in it. */
  pictures: { zoom: 'u8', x: 'u32', y: 'u32', image: 'bytes', covered: 'list?' },
  /** What everything `of` one sort with a `name` is called in a `language`, such as cy. `translations.ts` has the sorts. */
  translations: { of: 'text', name: 'text', language: 'text', translation: 'text' },
  /** Fares and prices, which are too various for columns. `documents.ts` names them. */
  documents: { name: 'text', json: 'text' },
  /** Things worked out in advance to make searches quicker. Answers are the same without them. */
  hints: { name: 'text', data: 'bytes' },
} as const satisfies Record<string, Layout>;

export type TableName = keyof typeof LAYOUTS;
export type Tables = { readonly [Name in TableName]: Table<(typeof LAYOUTS)[Name]> };
export type RowOf<Name extends TableName> = Row<(typeof LAYOUTS)[Name]>;
export type Rows = { [Name in TableName]: RowOf<Name>[] };

export interface Validity {
  firstDay: Day;
  lastDay: Day;
  /** For each weekday from Monday, a typical day to stand in for other dates; null if nothing runs. */
  ordinaryDays: (Day | null)[];
}

/** The dates of one operator's regular service in a feed. */
export interface Operator extends Validity {
  name: string;
  /** It was running when the feed was made, so its last day is where the data ends, not the service. */
  isCurrent: boolean;
}

/** One source of timetables. */
export interface Feed {
  name: string;
  timeZone: string;
  /** From its very first trip to its very last. Absent for a timetable that never expires. */
  validity?: Validity;
  /** When it was made, if it says. */
  madeDay?: Day;
  /** Whoever runs out first comes first. Absent with `validity`. */
  operators?: Operator[];
  /** Made up to be like the real thing; not for catching a bus. */
  illustrative: boolean;
}

/** The parts of a city that were guessed because its sources did not have them. */
export type Estimate = 'streets' | 'signals' | 'speed-limits' | 'stop-times' | 'ride-paths' | 'walks';

/** What observed drives say of a city. Each figure multiplies a time in the default model. */
export interface FittedTraffic {
  /** By grade of road, from motorways down. */
  roads: number[];
  junctions: number;
  centre: number;
  /** Pulling out and drawing up, which every drive takes besides. */
  startSeconds: number;
  /** From Monday 00:00. */
  hours: number[];
  /** Seven drives in ten took between these shares of the time that was foretold. */
  spread?: [number, number];
}

export interface Header {
  name: string;
  timeZone: string;
  bounds: Bounds;
  feeds: Feed[];
  credits: string[];
  estimated: Estimate[];
  traffic?: FittedTraffic;
}

export interface City extends Tables {
  readonly header: Header;
  /** Of a city whose names are translated: the one that it was made from. */
  readonly written?: City;
}

/** With the names that are the same for everyone, so that they can be stored, shared and compared. */
export const asWritten = <Part extends object>(city: Part): Part => (city as { written?: Part }).written ?? city;

/** Tables that are not given are empty. */
export function tablesOf(rows: Partial<Rows>): Tables {
  const names = Object.keys(LAYOUTS) as TableName[];
  const tables = names.map((name) => [name, tableOf<Layout>(LAYOUTS[name], rows[name] ?? [])]);
  return Object.fromEntries(tables);
}

export interface Derived<Source, Value> {
  (source: Source): Value;
  /** Takes a value that was worked out before, in place of working it out. */
  adopt(source: Source, value: Value): void;
}

/** Works something out once for each city or table, and lets it go when that goes. */
// @__NO_SIDE_EFFECTS__
export function derived<Source extends object, Value>(derive: (source: Source) => Value): Derived<Source, Value> {
  const values = new WeakMap<Source, Value>();
  const valueOf = (source: Source): Value =>
    values.get(source) ?? (values.has(source) ? values : values.set(source, derive(source))).get(source)!;
  return Object.assign(valueOf, { adopt: (source: Source, value: Value) => void values.set(source, value) });
}

/** The same, from the city as it is written, and so once for all languages. */
// @__NO_SIDE_EFFECTS__
export function derivedAsWritten<Source extends object, Value>(
  derive: (source: Source) => Value,
): Derived<Source, Value> {
  const valueOf = derived(derive);
  return Object.assign((source: Source) => valueOf(asWritten(source)), { adopt: valueOf.adopt });
}
