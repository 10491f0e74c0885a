import type { Feed, RowOf } from '../../city/city.ts';
import { type Day, weekdayOf, WEEKDAYS } from '../../city/clock.ts';
import type { TripDraft } from '../draft.ts';

/** Calendars that run "until further notice" are only looked at this far. */
const LONGEST_DAYS = 20 * 366;
/** A day with less than this share of its weekday's busiest is a holiday, or the feed's ragged edge. */
const ORDINARY_SHARE = 0.5;

function daysOf({ weekdays, firstDay, lastDay, added, removed }: RowOf<'services'>): Set<Day> {
  const days = new Set(added);
  const isRegular = (day: Day): boolean => (weekdays & (1 << weekdayOf(day))) !== 0;
  for (let day = firstDay; day <= Math.min(lastDay, firstDay + LONGEST_DAYS); day++) if (isRegular(day)) days.add(day);
  for (const day of removed) days.delete(day);
  return days;
}

/** The latest of the days that have the commonest number of trips. */
function ordinaryDay(days: [Day, number][]): Day | null {
  const busiest = days.reduce((most, [, trips]) => Math.max(most, trips), 0);
  const full = days.filter(([, trips]) => trips >= ORDINARY_SHARE * busiest);
  const alike = new Map<number, number>();
  for (const [, trips] of full) alike.set(trips, (alike.get(trips) ?? 0) + 1);
  return full.toSorted(([dayA, a], [dayB, b]) => alike.get(b)! - alike.get(a)! || b - a || dayB - dayA)[0]?.[0] ?? null;
}

/** The dates on which some trips run; undefined if none ever does. */
export function validityOf(trips: readonly TripDraft[]): Feed['validity'] {
  const perService = new Map<RowOf<'services'>, number>();
  for (const { service, repeats } of trips) {
    perService.set(
      service,
      repeats.reduce((sum, { runs }) => sum + runs, perService.get(service) ?? 0),
    );
  }
  const perDay = new Map<Day, number>();
  for (const [service, count] of perService)
    for (const day of daysOf(service)) perDay.set(day, (perDay.get(day) ?? 0) + count);
  if (perDay.size === 0) return undefined;

  const days = [...perDay].toSorted(([a], [b]) => a - b);
  const openEnded = [...perService.keys()].filter(
    ({ weekdays, firstDay, lastDay }) => weekdays && lastDay > firstDay + LONGEST_DAYS,
  );
  return {
    firstDay: days[0][0],
    lastDay: openEnded.reduce((latest, { lastDay }) => Math.max(latest, lastDay), days.at(-1)![0]),
    ordinaryDays: WEEKDAYS.map((_, weekday) => ordinaryDay(days.filter(([day]) => weekdayOf(day) === weekday))),
  };
}
