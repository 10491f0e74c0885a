import type { City } from '../../src/city/city.ts';
import { type Day, serviceDayStart } from '../../src/calendar/clock.ts';
import { rowsOf } from '../../src/city/table.ts';
import { Call, runsOn } from '../../src/city/timetable.ts';
import type { Link } from '../../src/routing/transit/paper-search.ts';

/**
 * A timetable as the paper's links (its Table 4.2), read straight from the city. There is one from each
 * stop where a trip picks up to each later stop where it sets down, so staying aboard is never a change.
 */
export function timetableLinks(city: City, days: readonly Day[]): Link<number>[] {
  const { header, lines, patterns, timings, trips } = city;
  const links = [];
  for (const trip of rowsOf(trips)) {
    const pattern = trips.pattern[trip];
    const { timeZone } = header.feeds[lines.feed[patterns.line[pattern]]];
    const [stops, rules] = [patterns.stops.at(pattern), patterns.calls.at(pattern)];
    const [arrivals, departures] = [timings.arrivals.at(trips.timing[trip]), timings.departures.at(trips.timing[trip])];
    for (const day of days.filter((candidate) => runsOn(city, trips.service[trip], candidate))) {
      const firstStart = serviceDayStart(timeZone, day) + trips.startSeconds[trip];
      for (let run = 0; run < trips.runs[trip]; run++) {
        const start = firstStart + run * trips.headwaySeconds[trip];
        for (let on = 0; on < stops.length; on++) {
          for (let off = on + 1; off < stops.length; off++) {
            if (!(rules[on] & Call.board && rules[off] & Call.alight)) continue;
            links.push({
              from: stops[on],
              to: stops[off],
              depart: start + departures[on],
              arrive: start + arrivals[off],
            });
          }
        }
      }
    }
  }
  return links;
}
