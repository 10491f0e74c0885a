import { rowsOf } from '../../src/city/table.ts';
import { Call, runsOn } from '../../src/city/timetable.ts';

const clock = (seconds) =>
  [seconds / 3600, (seconds / 60) % 60].map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
const MARKS = { [Call.board]: '+', [Call.alight]: '-' };

/** Every run of a date, like "A 08:00, B+ 08:05/08:07, C 08:12". A plus only picks up, and a minus only sets down. */
export function runsOf(city, date, line) {
  const { trips, patterns, timings, stops, lines } = city;
  return rowsOf(trips)
    .filter((trip) => runsOn(city, trips.service[trip], Date.parse(date) / 864e5))
    .filter((trip) => !patterns.calls.at(trips.pattern[trip]).some((rules) => rules & Call.through))
    .filter((trip) => !line || lines.name.at(patterns.line[trips.pattern[trip]]) === line)
    .flatMap((trip) =>
      rowsOf({ count: trips.runs[trip] }).map((run) => {
        const start = trips.startSeconds[trip] + run * trips.headwaySeconds[trip];
        const pattern = trips.pattern[trip];
        return Array.from(patterns.stops.at(pattern), (stop, i) => {
          const times = [timings.arrivals, timings.departures].map((each) =>
            clock(start + each.at(trips.timing[trip])[i]),
          );
          return `${stops.id.at(stop)}${MARKS[patterns.calls.at(pattern)[i]] ?? ''} ${[...new Set(times)].join('/')}`;
        }).join(', ');
      }),
    )
    .toSorted();
}

/** Each date from one to another, like "2025-03-12". */
export const datesFrom = (first, last) =>
  rowsOf({ count: (Date.parse(last) - Date.parse(first)) / 864e5 + 1 }).map((i) =>
    new Date(Date.parse(first) + i * 864e5).toISOString().slice(0, 10),
  );
