/* The dates that a timetable covers. In a regional feed each operator has its own. */
import { type Day, weekdayOf, WEEKDAYS } from '../calendar/clock.ts';
import { type City, derived, type Operator, type Tables, type Validity } from './city.ts';
import { rowsOf } from './table.ts';

type Timetable = Pick<Tables, 'lines' | 'patterns' | 'trips' | 'services'>;
/** How many runs each of some services has on a day that it runs. */
type Runs = Map<number, number>;

/** Calendars that run "until further notice" are only looked at this far. */
const LONGEST_DAYS = 20 * 366;
/** A day with less than this share of its weekday's busiest is a holiday, or the feed's ragged edge. */
const ORDINARY_SHARE = 0.5;
/** A day is regular service if it, its week and its three weeks each have this share of the busiest. */
const REGULAR_SHARE = 0.4;
/** New services are registered up to six weeks ahead. */
const NOTICE_DAYS = 42;

const runsByLine = derived(({ lines, patterns, trips }: Timetable) => {
  const byLine = rowsOf(lines).map((): Runs => new Map());
  for (let trip = 0; trip < trips.count; trip++) {
    const runs = byLine[patterns.line[trips.pattern[trip]]];
    runs.set(trips.service[trip], (runs.get(trips.service[trip]) ?? 0) + trips.runs[trip]);
  }
  return byLine;
});

/** The runs of some lines on each day from `firstDay`. `openUntil` is the end of a calendar that goes on for ever. */
interface Tally {
  firstDay: Day;
  runs: Float64Array;
  openUntil: Day;
}

function tallyOf(timetable: Timetable, lines: readonly number[]): Tally {
  const { weekdays, firstDay: firsts, lastDay: lasts, added, removed } = timetable.services;
  const perService: Runs = new Map();
  for (const line of lines) {
    for (const [service, runs] of runsByLine(timetable)[line])
      perService.set(service, (perService.get(service) ?? 0) + runs);
  }
  const endOf = (service: number): Day => Math.min(lasts[service], firsts[service] + LONGEST_DAYS);
  let [firstDay, lastDay, openUntil] = [Infinity, -Infinity, -Infinity];
  for (const service of perService.keys()) {
    const regular = weekdays[service] ? [firsts[service], endOf(service)] : [];
    for (const day of [...regular, ...added.at(service)])
      [firstDay, lastDay] = [Math.min(firstDay, day), Math.max(lastDay, day)];
    if (weekdays[service] && lasts[service] > endOf(service)) openUntil = Math.max(openUntil, lasts[service]);
  }

  // A calendar that begins in the year 1 must not make a tally of all the days since.
  firstDay = Math.max(firstDay, Math.min(lastDay, 0));
  const runs = new Float64Array(Math.max(0, Math.min(lastDay - firstDay + 1, 10 * LONGEST_DAYS)));
  for (const [service, count] of perService) {
    const isRegular = (day: Day): boolean =>
      day >= firsts[service] && day <= endOf(service) && (weekdays[service] & (1 << weekdayOf(day))) !== 0;
    const off = new Set(removed.at(service));
    for (let day = Math.max(firstDay, firsts[service]), end = endOf(service); day <= end; day++)
      if (isRegular(day) && !off.has(day)) runs[day - firstDay] += count;
    for (const day of added.at(service)) if (!isRegular(day) && !off.has(day)) runs[day - firstDay] += count;
  }
  return { firstDay, runs, openUntil };
}

const greatest = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => Math.max(a, b), 0);

/** The latest of the days that have the commonest number of runs. */
function ordinaryDay(days: [Day, number][]): Day | null {
  const busiest = greatest(days.map(([, runs]) => runs));
  const full = days.filter(([, runs]) => runs > 0 && runs >= ORDINARY_SHARE * busiest);
  const alike = new Map<number, number>();
  for (const [, runs] of full) alike.set(runs, (alike.get(runs) ?? 0) + 1);
  return full.toSorted(([dayA, a], [dayB, b]) => alike.get(b)! - alike.get(a)! || b - a || dayB - dayA)[0]?.[0] ?? null;
}

/** `first` and `last` are positions in the tally. */
function validityBetween({ firstDay, runs, openUntil }: Tally, first: number, last: number): Validity | undefined {
  if (first < 0) return undefined;
  const days = Array.from(runs.subarray(first, last + 1), (count, i): [Day, number] => [firstDay + first + i, count]);
  return {
    firstDay: firstDay + first,
    lastDay: last >= runs.length - 7 ? Math.max(firstDay + last, openUntil) : firstDay + last,
    ordinaryDays: WEEKDAYS.map((_, weekday) => ordinaryDay(days.filter(([day]) => weekdayOf(day) === weekday))),
  };
}

/** From the first trip of some lines to the last; undefined if none ever runs. */
export function spanOf(timetable: Timetable, lines: readonly number[]): Validity | undefined {
  const tally = tallyOf(timetable, lines);
  return validityBetween(tally, tally.runs.findIndex(Boolean), tally.runs.findLastIndex(Boolean));
}

/** The position of the last day that ends a good week and a good three weeks. */
function lastRegular(runs: Float64Array): number {
  const windows = [7, 21].map((days) => {
    let sum = 0;
    const sums = runs.map((count, i) => (sum += count - (runs[i - days] ?? 0)));
    return { sums, enough: REGULAR_SHARE * greatest(sums) };
  });
  const busiest = WEEKDAYS.map((_, weekday) => greatest(runs.filter((_count, i) => i % 7 === weekday)));
  const last = runs.findLastIndex(
    (count, i) =>
      count > 0 && count >= REGULAR_SHARE * busiest[i % 7] && windows.every(({ sums, enough }) => sums[i] >= enough),
  );
  return last < 0 ? runs.findLastIndex(Boolean) : last;
}

/** The same, but without the stray dates and the thin remainder at either end. */
export function regularSpanOf(timetable: Timetable, lines: readonly number[]): Validity | undefined {
  const tally = tallyOf(timetable, lines);
  const last = lastRegular(tally.runs);
  if (last < 0) return undefined;
  return validityBetween(tally, last - lastRegular(tally.runs.subarray(0, last + 1).toReversed()), last);
}

/** For a feed that does not say when it was made: the day by which over half of its service has begun. */
function likelyMadeDay(operators: readonly (Validity & { runs: number })[]): Day {
  let left = operators.reduce((sum, { runs }) => sum + runs, 0) / 2;
  return operators.toSorted((a, b) => a.firstDay - b.firstDay).find(({ runs }) => (left -= runs) < 0)!.firstDay;
}

function operatorsOf(city: City, feed: number): Operator[] {
  const { lines } = city;
  const byName = new Map<string, number[]>();
  for (const line of rowsOf(lines).filter((each) => lines.feed[each] === feed))
    byName.set(lines.operator.at(line), [...(byName.get(lines.operator.at(line)) ?? []), line]);
  const operators = [...byName].flatMap(([name, own]) => {
    const span = regularSpanOf(city, own);
    const runs = own.flatMap((line) => [...runsByLine(city)[line].values()]).reduce((sum, count) => sum + count, 0);
    return span ? { name, ...span, runs } : [];
  });
  if (operators.length === 0) return [];

  const { madeDay: stated } = city.header.feeds[feed];
  const starts = Math.min(...operators.map(({ firstDay }) => firstDay));
  const ends = Math.max(...operators.map(({ lastDay }) => lastDay));
  const madeDay = Math.min(ends, Math.max(starts, stated ?? likelyMadeDay(operators)));
  return operators
    .map(({ name, firstDay, lastDay, ordinaryDays }) => {
      const isToCome = stated !== undefined && firstDay > madeDay + NOTICE_DAYS;
      const isOneOff = lastDay - firstDay < 4 && firstDay > starts + 6;
      return { name, firstDay, lastDay, ordinaryDays, isCurrent: lastDay >= madeDay && !isToCome && !isOneOff };
    })
    .toSorted((a, b) => a.lastDay - b.lastDay);
}

/** The city with each feed's operators worked out, unless its pack has them already. */
export function withOperators(city: City): City {
  const feeds = city.header.feeds.map((feed, i) =>
    feed.validity && !feed.operators ? { ...feed, operators: operatorsOf(city, i) } : feed,
  );
  return { ...city, header: { ...city.header, feeds } };
}
