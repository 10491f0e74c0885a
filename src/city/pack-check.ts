/* A checksum shows that a pack is as its writer left it. This shows that its numbers are safe to follow. */
import * as v from 'valibot';
import { DAY, isTimeZone } from '../calendar/clock.ts';
import { type City, LAYOUTS, NONE, type TableName } from './city.ts';
import { BytesColumn, ListColumn, PathColumn, PointColumn, TextColumn } from './columns.ts';
import { Control, RoadClass, Surface, Trait } from './streets.ts';
import type { Column, TypedArray } from './table.ts';
import { RIDE_MODES } from './timetable.ts';

/** No trip starts or ends further than this from the start of its day. */
export const LONGEST_TRIP_SECONDS = 50 * DAY;
const MOST_RUNS = 50e6;
const LONGEST_METRES = 1e8;

const timeZone = v.pipe(v.string(), v.check(isTimeZone));
const day = v.pipe(v.number(), v.integer(), v.minValue(-4e6), v.maxValue(4e6));
const degrees = v.pipe(v.number(), v.minValue(-360), v.maxValue(360));
const DATES = { firstDay: day, lastDay: day, ordinaryDays: v.array(v.nullable(day)) };
const factor = v.pipe(v.number(), v.minValue(0.05), v.maxValue(20));
const TRAFFIC = v.object({
  roads: v.pipe(v.array(factor), v.length(4)),
  junctions: factor,
  centre: factor,
  startSeconds: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(600)),
  hours: v.pipe(v.array(factor), v.length(7 * 24)),
  spread: v.optional(v.strictTuple([factor, factor])),
});
const HEADER = v.object({
  name: v.string(),
  timeZone,
  bounds: v.strictTuple([degrees, degrees, degrees, degrees]),
  feeds: v.array(
    v.object({
      name: v.string(),
      timeZone,
      validity: v.optional(v.object(DATES)),
      madeDay: v.optional(day),
      operators: v.optional(v.array(v.object({ ...DATES, name: v.string(), isCurrent: v.boolean() }))),
    }),
  ),
  credits: v.array(v.string()),
  estimated: v.array(v.string()),
  traffic: v.optional(TRAFFIC),
});

/** A loop that sees every kind of typed array is several times slower than one that sees just this. */
const batch = new Float64Array(4096);

function allWithin(values: TypedArray, least: number, most: number): boolean {
  for (let start = 0; start < values.length; start += batch.length) {
    const part = values.subarray(start, start + batch.length);
    batch.set(part);
    for (let i = 0, { length } = part; i < length; i++) if (!(batch[i] >= least && batch[i] <= most)) return false;
  }
  return true;
}

function everyRow(count: number, holds: (row: number) => boolean): boolean {
  for (let row = 0; row < count; row++) if (!holds(row)) return false;
  return true;
}

const cuts = (starts: Uint32Array, length: number): boolean =>
  starts[0] === 0 && starts.at(-1) === length && everyRow(starts.length - 1, (i) => starts[i] <= starts[i + 1]);

const isOnEarth = (lonUnits: number, latUnits: number): boolean =>
  Math.abs(lonUnits) <= 180e6 && Math.abs(latUnits) <= 90e6;

function isPath({ starts, values }: ListColumn, row: number): boolean {
  for (let i = starts[row], lon = 0, lat = 0; i < starts[row + 1]; i += 2) {
    if (!isOnEarth((lon += values[i]), (lat += values[i + 1]))) return false;
  }
  return starts[row + 1] % 2 === 0;
}

function isWellMade(column: Column): boolean {
  if (column instanceof ListColumn) return cuts(column.starts, column.values.length);
  if (column instanceof PathColumn)
    return isWellMade(column.steps) && everyRow(column.length, (row) => isPath(column.steps, row));
  if (column instanceof TextColumn)
    return cuts(column.starts, column.utf8.length) && allWithin(column.ids, 0, column.starts.length - 2);
  if (column instanceof PointColumn)
    return everyRow(column.length, (row) => isOnEarth(column.units[2 * row], column.units[2 * row + 1]));
  return column instanceof BytesColumn ? allWithin(column.spans, 0, column.bytes.length) : true;
}

const sizeOf = ({ starts }: ListColumn, row: number): number => starts[row + 1] - starts[row];
const areRowsOf = ({ count }: { count: number }, ...columns: TypedArray[]): boolean =>
  columns.every((values) => allWithin(values, 0, count - 1));
const areMetres = (...columns: Float32Array[]): boolean =>
  columns.every((values) => allWithin(values, 0, LONGEST_METRES));

const areWalks = (walks: City['transfers' | 'transferRules'], stops: City['stops']): boolean =>
  areRowsOf(stops, walks.from, walks.to) && areMetres(walks.metres) && allWithin(walks.stepFreeMetres, 0, Infinity);

/** In order: each may rely on those before it. */
const RULES: { [Name in TableName]?: (city: City) => boolean } = {
  sections: ({ sections, junctions, speeds }) =>
    [sections.speedsForward, sections.speedsBackward].every((rows) => allWithin(rows, 0, speeds.count)) &&
    areRowsOf(junctions, sections.from, sections.to) &&
    areMetres(sections.metres) &&
    allWithin(sections.roadClass, 0, RoadClass.path) &&
    allWithin(sections.limitKmh, 1, 255) &&
    allWithin(sections.surface, 0, Surface.loose) &&
    allWithin(sections.heights.values, 1, 0xffff) &&
    [sections.controlForward, sections.controlBackward].every((controls) => allWithin(controls, 0, Control.crossing)),
  bannedTurns: ({ bannedTurns: { arcs, count }, sections }) =>
    allWithin(arcs.values, 0, 2 * sections.count - 1) && everyRow(count, (row) => sizeOf(arcs, row) >= 2),
  closures: ({ closures: { junction, arcs, count }, junctions, sections }) =>
    allWithin(junction, NONE, junctions.count - 1) &&
    allWithin(arcs.values, 0, 2 * sections.count - 1) &&
    everyRow(count, (row) => (junction[row] === NONE) === sizeOf(arcs, row) > 0),
  ferries: ({ ferries, sections }) => {
    const timed = new Set(ferries.section);
    return (
      areRowsOf(sections, ferries.section) &&
      allWithin(ferries.seconds, 1, LONGEST_TRIP_SECONDS) &&
      allWithin(ferries.waitSeconds, 0, LONGEST_TRIP_SECONDS) &&
      everyRow(sections.count, (row) => !(sections.traits[row] & Trait.ferry) || timed.has(row))
    );
  },
  tolls: ({ tolls, junctions, sections }) =>
    allWithin(tolls.junction, NONE, junctions.count - 1) &&
    allWithin(tolls.arcs.values, 0, 2 * sections.count - 1) &&
    allWithin(tolls.amount, NONE, 1e9) &&
    everyRow(tolls.count, (row) => /^([A-Z]{3})?$/.test(tolls.currency.at(row))),
  queues: ({ queues: { arc, metresByHour, count }, sections }) =>
    allWithin(arc, 0, 2 * sections.count - 1) &&
    allWithin(metresByHour.values, NONE, 1e9) &&
    everyRow(count, (row) => sizeOf(metresByHour, row) === 7 * 24),
  stops: ({ stops, sections }) =>
    allWithin(stops.section, NONE, sections.count - 1) && areMetres(stops.alongMetres, stops.gapMetres),
  transfers: ({ transfers, stops, closures }) =>
    areWalks(transfers, stops) &&
    transfers.gates.starts.every((start) => start % 2 === 0) &&
    transfers.gates.values.every((value, i) => value >= 0 && value < (i % 2 ? LONGEST_METRES : closures.count)),
  transferRules: ({ transferRules: rules, stops, lines, trips }) =>
    areWalks(rules, stops) &&
    [rules.fromLine, rules.toLine].every((rows) => allWithin(rows, NONE, lines.count - 1)) &&
    [rules.fromTrip, rules.toTrip].every((rows) => allWithin(rows, NONE, trips.count - 1)),
  continuations: ({ continuations, trips }) => areRowsOf(trips, continuations.from, continuations.to),
  lines: ({ lines, header }) =>
    allWithin(lines.feed, 0, header.feeds.length - 1) &&
    allWithin(lines.mode, 0, RIDE_MODES.length - 1) &&
    [lines.co2e, lines.nox, lines.pm25].every((grams) => allWithin(grams, -1e9, 1e9)),
  hops: ({ hops }) => areMetres(hops.metres) && everyRow(hops.count, (row) => sizeOf(hops.path.steps, row) > 0),
  patterns: ({ patterns, lines, stops, hops }) =>
    areRowsOf(lines, patterns.line) &&
    areRowsOf(stops, patterns.stops.values) &&
    areRowsOf(hops, patterns.hops.values) &&
    everyRow(patterns.count, (row) =>
      [patterns.stops, patterns.calls].every((list) => sizeOf(list, row) === sizeOf(patterns.hops, row) + 1),
    ),
  timings: ({ timings: { arrivals, departures, count } }) =>
    everyRow(count + 1, (row) => arrivals.starts[row] === departures.starts[row]) &&
    [arrivals, departures].every(({ values }) =>
      allWithin(values, -2 * LONGEST_TRIP_SECONDS, 2 * LONGEST_TRIP_SECONDS),
    ) &&
    everyRow(count, (row) => {
      const [arrive, depart] = [arrivals.at(row), departures.at(row)];
      return everyRow(arrive.length, (i) => arrive[i] <= depart[i] && (i === 0 || depart[i - 1] <= arrive[i]));
    }),
  trips: ({ trips, patterns, timings, services, sequences }) =>
    allWithin(trips.sequence, 0, sequences.count) &&
    areRowsOf(patterns, trips.pattern) &&
    areRowsOf(timings, trips.timing) &&
    areRowsOf(services, trips.service) &&
    allWithin(trips.startSeconds, -LONGEST_TRIP_SECONDS, LONGEST_TRIP_SECONDS) &&
    trips.runs.reduce((sum, runs) => sum + runs, 0) <= MOST_RUNS &&
    everyRow(
      trips.count,
      (row) =>
        (trips.runs[row] === 1 || (trips.runs[row] > 1 && trips.headwaySeconds[row] > 0)) &&
        (trips.runs[row] - 1) * trips.headwaySeconds[row] <= LONGEST_TRIP_SECONDS &&
        sizeOf(timings.arrivals, trips.timing[row]) === sizeOf(patterns.stops, trips.pattern[row]),
    ),
  addresses: ({ addresses }) => everyRow(addresses.count, (row) => addresses.points.at(row).length > 2),
  speeds: ({ speeds: { count, thousandths } }) =>
    allWithin(thousandths.values, 100, 10_000) && everyRow(count, (row) => [1, 168].includes(sizeOf(thousandths, row))),
  documents: ({ documents }) => everyRow(documents.count, (row) => /^[[{]/.test(documents.json.at(row))),
  buildings: ({ buildings }) => everyRow(buildings.count, (row) => sizeOf(buildings.box.steps, row) === 4),
  relief: ({ relief: { box, columns, surprises, count } }) =>
    everyRow(count, (row) => {
      const rows = sizeOf(surprises, row) / columns[row];
      return sizeOf(box.steps, row) === 4 && columns[row] > 1 && rows > 1 && Number.isInteger(rows);
    }),
  landscape: ({ landscape }) => everyRow(landscape.count, (row) => sizeOf(landscape.path.steps, row) > 0),
};

/** The name of the first part that makes no sense, if any. */
export function faultyPart(city: City): string | undefined {
  if (!v.is(HEADER, city.header)) return 'header';
  const names = Object.keys(LAYOUTS) as TableName[];
  const isWhole = (name: TableName): boolean =>
    Number.isInteger(city[name].count) &&
    Object.keys(LAYOUTS[name]).every((column) => isWellMade(Reflect.get(city[name], column)));
  return names.find((name) => !isWhole(name)) ?? names.find((name) => RULES[name]?.(city) === false);
}
