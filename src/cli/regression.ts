/* Whether a new pack is fit to take the place of the one that people have. */
import { type Day, longDate } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import { rowsOf } from '../city/table.ts';
import { runsOn } from '../city/timetable.ts';

/** Less than this share of what there was is much worse. */
const LEAST_SHARE = 0.5;
/** Small operators come and go with school terms and contracts. One with this share of the trips is missed. */
const NOTABLE_SHARE = 0.01;

/**
 * Each operator's runs in an ordinary week. A count of rows would not do, as a feed that is published for longer
 * has more of them for the same service. Illustrative lines do not count.
 */
function weeklyRuns(city: City): Map<string, number> {
  const { header, lines, patterns, trips } = city;
  const runs = new Map<string, number>();
  for (const trip of rowsOf(trips)) {
    const line = patterns.line[trips.pattern[trip]];
    const name = lines.operator.at(line);
    const operator = header.feeds[lines.feed[line]].operators?.find((each) => each.name === name);
    const days = operator?.ordinaryDays.filter((day) => day !== null && runsOn(city, trips.service[trip], day)) ?? [];
    if (days.length > 0) runs.set(name, (runs.get(name) ?? 0) + days.length * trips.runs[trip]);
  }
  return runs;
}

const total = (runs: Iterable<number>): number => [...runs].reduce((a, b) => a + b, 0);

/** What is much worse about a city than about its published pack, if there is one. Each is part of a sentence. */
export function regressionsOf(city: City, published: City | undefined, today: Day): string[] {
  const now = weeklyRuns(city);
  const before = published ? weeklyRuns(published) : new Map<string, number>();
  const [nowTotal, beforeTotal] = [total(now.values()), total(before.values())];
  const operators = city.header.feeds.flatMap((feed) => feed.operators ?? []);
  const isOver = (name: string): boolean => operators.every((each) => each.name !== name || each.lastDay < today);
  const ended = [...now.keys()].filter(isOver);
  const lastDay = Math.max(...operators.filter(({ name }) => ended.includes(name)).map((each) => each.lastDay));
  const gone = [...before]
    .filter(([name, runs]) => !now.has(name) && runs >= NOTABLE_SHARE * beforeTotal)
    .map(([name]) => name || 'an unnamed operator');
  return [
    ...(gone.length > 0 ? [`it has lost every trip of ${gone.join(', ')}`] : []),
    ...(beforeTotal > 0 && nowTotal <= LEAST_SHARE * beforeTotal
      ? [`it has ${nowTotal} trips a week, where there were ${beforeTotal}`]
      : []),
    ...(total(ended.map((name) => now.get(name)!)) > LEAST_SHARE * nowTotal
      ? [`most of its timetable ran out by ${longDate(lastDay)}`]
      : []),
    ...(published && city.sections.count < LEAST_SHARE * published.sections.count
      ? ['it has lost over half of its streets']
      : []),
  ];
}
