/*
 * Which day's trips are taken to run on a day that their timetable does not cover.
 *
 * An operator borrows nothing if it had ended when its feed was made, starts more than six weeks after that, runs for
 * only a few days, or hands its lines to another operator or timetable. A line that was withdrawn before its operator's
 * end is not brought back.
 */
import { type Day, isoDate, weekdayOf, WEEKDAYS } from '../../calendar/clock.ts';
import { type City, derived, type Operator } from '../../city/city.ts';
import { isBankHoliday } from '../../city/nation.ts';
import { rowsOf } from '../../city/table.ts';
import { regularSpanOf } from '../../city/validity.ts';
import type { LineIndex } from '../../quantities.ts';

/** Each operator's dates decide, within a limit or at any age. */
export type Borrowing = 'by-operator' | 'at-any-age' | 'none';

export const borrowingFor = (asked: { scheduledOnly?: boolean; oldTimetables?: boolean }): Borrowing =>
  asked.scheduledOnly ? 'none' : asked.oldTimetables ? 'at-any-age' : 'by-operator';

const MOST_BORROWED_DAYS = 56;

/** Some lines of a feed that share their dates. */
export interface Operation extends Operator {
  feed: number;
  lines: number[];
}

/** A line that passes to another operator does so within this many days. */
const HANDOVER_DAYS = 7;

const operationsOf = derived(({ header, lines }: City) =>
  header.feeds.flatMap(({ operators = [] }, feed) =>
    operators.map((operator): Operation => ({
      ...operator,
      feed,
      lines: rowsOf(lines).filter((line) => lines.feed[line] === feed && lines.operator.at(line) === operator.name),
    })),
  ),
);

const daysOutside = ({ firstDay, lastDay }: Operation, day: Day): number => Math.max(0, firstDay - day, day - lastDay);

export const isTooOld = (operation: Operation, day: Day): boolean => daysOutside(operation, day) > MOST_BORROWED_DAYS;

/** Given last winter's timetable and this summer's, only the one nearer the day should stand in for it. */
function isSuperseded(city: City, own: Operation, others: readonly Operation[], day: Day): boolean {
  const { lines, header } = city;
  const sharesLines = (rivals: readonly number[], keyOf: (line: LineIndex) => string): boolean => {
    const [names, theirs] = [own.lines, rivals].map((each) => new Set(each.map(keyOf)));
    return [...names].filter((name) => theirs.has(name)).length > names.size / 2;
  };
  const fullName = (line: LineIndex): string => `${lines.operator.at(line)}/${lines.name.at(line)}`;
  const endless = rowsOf(lines).filter((line) => !header.feeds[lines.feed[line]].validity);
  const takesOver = ({ feed, firstDay, lines: theirs }: Operation): boolean =>
    feed === own.feed &&
    Math.abs(firstDay - own.lastDay) <= HANDOVER_DAYS &&
    sharesLines(theirs, (line) => lines.name.at(line));
  return (
    sharesLines(endless, fullName) ||
    others.some(
      (other) =>
        daysOutside(other, day) < daysOutside(own, day) && (sharesLines(other.lines, fullName) || takesOver(other)),
    )
  );
}

/** An operator that starts after the others is simply not running yet. Only before them all is there no data. */
function isBeforeFeed({ header }: City, { feed }: Operation, all: readonly Operation[], day: Day): boolean {
  const { validity, madeDay = Infinity } = header.feeds[feed];
  return day < validity!.firstDay || (day < madeDay && all.every((each) => each.feed !== feed || day < each.firstDay));
}

/** Those whose data does not reach a day, with nothing to take its place. */
export function lapsedOn(city: City, day: Day): Operation[] {
  const all = operationsOf(city);
  return all.filter(
    (own) =>
      own.isCurrent && (day > own.lastDay || isBeforeFeed(city, own, all, day)) && !isSuperseded(city, own, all, day),
  );
}

const SUNDAY = WEEKDAYS.indexOf('Sunday');

/** The day that stands in for another, if any may. A bank holiday has a Sunday's service, and Christmas Day has none. */
export function ordinaryDayFor({ header }: City, { ordinaryDays }: Operation, day: Day): Day | null {
  if (!isBankHoliday(header, day)) return ordinaryDays[weekdayOf(day)];
  return isoDate(day).endsWith('-12-25') ? null : ordinaryDays[SUNDAY];
}

const lineSpans = derived((city: City) => {
  const known = new Map<number, ReturnType<typeof regularSpanOf>>();
  return (line: LineIndex) => (known.has(line) ? known : known.set(line, regularSpanOf(city, [line]))).get(line);
});

/**
 * By line: the ordinary day whose trips run on `day` besides any that are scheduled, for someone travelling on
 * `travelDay`. A line that carries on when the rest of its operator's have run out borrows nothing.
 */
export function borrowedDays(city: City, day: Day, travelDay: Day, borrowing: Borrowing): Map<number, Day> {
  if (borrowing === 'none') return new Map();
  const days = new Map<number, Day>();
  // The small hours of a feed's first day are as it says: no trips are made up for the night before.
  const stillLapsed = day < travelDay && lapsedOn(city, travelDay);
  for (const operation of lapsedOn(city, day)) {
    if (borrowing === 'by-operator' && isTooOld(operation, Math.max(day, travelDay))) continue;
    const ordinary = ordinaryDayFor(city, operation, day);
    if (ordinary === null || (stillLapsed && day < operation.firstDay && !stillLapsed.includes(operation))) continue;
    const { firstDay, lastDay } = city.header.feeds[operation.feed].validity!;
    for (const line of operation.lines) {
      const span = day >= firstDay && day <= lastDay && lineSpans(city)(line);
      if (!span || day < span.firstDay || day > span.lastDay) days.set(line, ordinary);
    }
  }
  return days;
}
