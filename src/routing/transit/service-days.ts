import { type City, derived, type Feed } from '../../city/city.ts';
import { type Day, weekdayOf } from '../../city/clock.ts';
import { rowsOf } from '../../city/table.ts';

export function covers({ validity }: Feed, day: Day): boolean {
  return !validity || (day >= validity.firstDay && day <= validity.lastDay);
}

const lineNamesOf = derived(({ header, lines }: City) =>
  header.feeds.map((_, feed) => {
    const own = rowsOf(lines).filter((line) => lines.feed[line] === feed);
    return new Set(own.map((line) => `${lines.operator.at(line)}/${lines.name.at(line)}`));
  }),
);

function daysOutside({ validity }: Feed, day: Day): number {
  return validity ? Math.max(0, validity.firstDay - day, day - validity.lastDay) : 0;
}

/** Given last winter's timetable and this summer's, only the one nearer the day should stand in for it. */
export function isSuperseded(city: City, feed: number, day: Day): boolean {
  const { feeds } = city.header;
  const names = lineNamesOf(city);
  return feeds.some((other, i) => {
    if (daysOutside(other, day) >= daysOutside(feeds[feed], day)) return false;
    return [...names[feed]].filter((name) => names[i].has(name)).length > names[feed].size / 2;
  });
}

/**
 * The day of a feed whose trips are taken to run on `day`, for someone travelling on `travelDay`: the day itself,
 * or outside the feed's dates an ordinary day of the same weekday. Undefined if nothing runs.
 */
export function timetableDay(city: City, feed: number, day: Day, travelDay: Day): Day | undefined {
  const source = city.header.feeds[feed];
  if (covers(source, day)) return day;
  // The small hours of a feed's first day are as it says: no trips are made up for the night before.
  if (day < travelDay && covers(source, travelDay)) return undefined;
  if (isSuperseded(city, feed, day)) return undefined;
  return source.validity?.ordinaryDays[weekdayOf(day)] ?? undefined;
}
