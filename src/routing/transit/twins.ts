/* One vehicle's run may be in two feeds, such as a region's and its operator's, under ids of their own. */
import { MINUTE } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { groupedBy } from '../../city/lists.ts';
import { nameKey } from '../../city/names.ts';
import { rowsOf } from '../../city/table.ts';
import type { CallIndex, LineIndex, PatternIndex, StopIndex } from '../../quantities.ts';
import { FORWARD } from '../direction.ts';
import { nextRun, type RouteRun } from './fifo-routes.ts';
import { arrivalOf, asPlanned, departureOf } from './runs.ts';
import { routesByPattern, type Schedule } from './schedule.ts';

const SAME_STOP_METRES = 100;
/** One feed may round its times, and may list stops that the other leaves out. */
const SAME_TIME_SECONDS = MINUTE;
const SHARED_CALLS = 0.75;

/** Each call of one pattern with the same call of another, in order. */
export type CallPairs = [own: CallIndex, other: CallIndex][];

/** The lines of other feeds that go by a line's name: "35" is "Orange 35" too. */
const namesakesOf = derived(({ lines, header }: City) => {
  const real = rowsOf(lines).filter((line) => !header.feeds[lines.feed[line]].illustrative);
  const byFeed = [...groupedBy(real, (line) => lines.feed[line])];
  const keys = byFeed.length > 1 ? rowsOf(lines).map((line) => ` ${nameKey(lines.name.at(line))} `) : [];
  const isNamesake = (a: LineIndex, b: LineIndex): boolean =>
    lines.mode[a] === lines.mode[b] && (keys[a].includes(keys[b]) || keys[b].includes(keys[a]));
  return new Map(
    real.map((line) => [
      line,
      byFeed.flatMap(([feed, others]) => (feed === lines.feed[line] ? [] : others.filter((b) => isNamesake(line, b)))),
    ]),
  );
});

function pairedCalls({ patterns, stops }: City, own: PatternIndex, other: PatternIndex): CallPairs {
  const [ours, theirs] = [own, other].map((pattern) => Array.from(patterns.stops.at(pattern)));
  const gap = (a: number, b: number): number => metresBetween(stops.point.at(a), stops.point.at(b));
  const pairs: CallPairs = [];
  ours.forEach((stop, call) => {
    const next = (pairs.at(-1)?.[1] ?? -1) + 1;
    const isOwn = (each: number): boolean => each === stop;
    const isNear = (each: number): boolean => !ours.includes(each) && gap(each, stop) <= SAME_STOP_METRES;
    const found = theirs.slice(next).findIndex(theirs.includes(stop) ? isOwn : isNear);
    if (found >= 0) pairs.push([call, next + found]);
  });
  return pairs.length >= Math.max(2, SHARED_CALLS * Math.min(ours.length, theirs.length)) ? pairs : [];
}

const patternsByLine = derived(({ patterns }: City) => groupedBy(rowsOf(patterns), (row) => patterns.line[row]));
const knownTwins = derived<City, Map<PatternIndex, Map<PatternIndex, CallPairs>>>(() => new Map());

/** The patterns of other feeds that are the same line going the same way. */
function twinPatterns(city: City, pattern: PatternIndex): Map<PatternIndex, CallPairs> {
  const known = knownTwins(city);
  if (!known.has(pattern)) {
    const lines = namesakesOf(city).get(city.patterns.line[pattern]) ?? [];
    const others = lines.flatMap((line) => patternsByLine(city).get(line) ?? []);
    const paired = others.map((other) => [other, pairedCalls(city, pattern, other)] as const);
    known.set(pattern, new Map(paired.filter(([, pairs]) => pairs.length > 0)));
  }
  return known.get(pattern)!;
}

function areTwins(city: City, own: RouteRun, other: RouteRun): boolean {
  const pairs = twinPatterns(city, own.route.pattern).get(other.route.pattern);
  if (!pairs || [own, other].some(({ run }) => run.live?.news.status === 'extra')) return false;
  const [a, b] = [own, other].map(({ run }) => asPlanned(run));
  const [first, last] = [pairs[0], pairs.at(-1)!];
  return [departureOf(a, first[0]) - departureOf(b, first[1]), arrivalOf(a, last[0]) - arrivalOf(b, last[1])].every(
    (seconds) => Math.abs(seconds) <= SAME_TIME_SECONDS,
  );
}

/** A run's copies in a schedule that has no live times. */
export function twinsOf(timetabled: Schedule, own: RouteRun): (RouteRun & { pairs: CallPairs })[] {
  const { city } = timetabled;
  return [...twinPatterns(city, own.route.pattern)].flatMap(([pattern, pairs]) =>
    (routesByPattern(timetabled).get(pattern) ?? []).flatMap((route) => {
      const [from, until] = [-SAME_TIME_SECONDS, SAME_TIME_SECONDS + 1].map((seconds) =>
        nextRun(route, pairs[0][1], FORWARD, departureOf(own.run, pairs[0][0]) + seconds),
      );
      const near = route.runs.slice(from, until).map((run) => ({ route, run, pairs }));
      return near.filter((other) => areTwins(city, own, other));
    }),
  );
}

/** The first of each run's copies. */
export function withoutTwins<Own extends RouteRun>(city: City, runs: readonly Own[]): Own[] {
  const kept: Own[] = [];
  for (const own of runs) {
    const hasNone = twinPatterns(city, own.route.pattern).size === 0;
    if (hasNone || !kept.some((other) => areTwins(city, own, other))) kept.push(own);
  }
  return kept;
}

/** The routes that have a run in another feed, with each pattern that such a run is of. */
const twinnedRoutes = derived((timetabled: Schedule) =>
  timetabled.routes.flatMap((route) => {
    if (twinPatterns(timetabled.city, route.pattern).size === 0) return [];
    const twins = route.runs.flatMap((run) => twinsOf(timetabled, { route, run }));
    return [...new Map(twins.map((twin) => [twin.route.pattern, twin])).values()].map((twin) => ({ route, twin }));
  }),
);

/** Some lines, and the same lines in other feeds. */
export function withTwinLines(timetabled: Schedule, lines: readonly LineIndex[]): LineIndex[] {
  const { line } = timetabled.city.patterns;
  const own = twinnedRoutes(timetabled).filter(({ route }) => lines.includes(line[route.pattern]));
  return [...new Set([...lines, ...own.map(({ twin }) => line[twin.route.pattern])])];
}

/** Some stops, and those that other feeds have in their place. */
export function withTwinStops(timetabled: Schedule, stops: readonly StopIndex[]): StopIndex[] {
  const twins = twinnedRoutes(timetabled).flatMap(({ route, twin }) =>
    twin.pairs.filter(([own]) => stops.includes(route.stops[own])).map(([, call]) => twin.route.stops[call]),
  );
  return [...new Set([...stops, ...twins])];
}
