/* A stop's timetable for a week, as it would be posted there. */
import { type Day, HOUR, instantOf, MINUTE, wallClock, weekdayOf, WEEKDAYS } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import type { LineLabel } from '../routing/advice/journey.ts';
import { describeRun } from '../routing/advice/legs/ride-legs.ts';
import type { Note } from '../routing/advice/note.ts';
import { departuresFrom } from '../routing/transit/departures.ts';
import { scheduleFor } from '../routing/transit/schedule.ts';
import type { Borrowing } from '../routing/transit/service-days.ts';
import { departuresAt, platformsAt } from './departures.ts';

/** Night buses are listed with the evening before. */
const FIRST_HOUR = 4;
const MOST_A_DAY = 5000;

interface Direction {
  line: LineLabel;
  headsign: string;
  /** What stands beside its times: nothing if it is alone, or else its line, with a letter if that goes several ways. */
  mark: string;
  /** Of a line that only stands in for a real one, and so has no times. */
  headwaySeconds?: number;
}

/** Its `hour` is that of the clock, and 24 or more after midnight. */
interface Posted {
  hour: number;
  minute: number;
  direction: number;
}

export interface Week {
  name: string;
  firstDay: Day;
  directions: Direction[];
  /** Days with the same times share a column. Monday is 0. */
  columns: { weekdays: number[]; departures: Posted[] }[];
  notes: Note[];
}

function marked(directions: readonly Omit<Direction, 'mark'>[]): Direction[] {
  const timed = directions.filter(({ headwaySeconds }) => !headwaySeconds);
  return directions.map((own) => {
    const ways = timed.filter(({ line }) => line.name === own.line.name);
    const letter = ways.length > 1 ? String.fromCharCode(97 + ways.indexOf(own)) : '';
    return { ...own, mark: ways.includes(own) ? `${ways.length < timed.length ? own.line.name : ''}${letter}` : '' };
  });
}

export function weekAt(city: City, stopId: string, firstDay: Day, allStands: boolean, borrowing?: Borrowing): Week {
  const [{ timeZone }, platforms] = [city.header, platformsAt(city, stopId, allStands)];
  const startOf = (day: Day): number => instantOf(timeZone, day, FIRST_HOUR * HOUR);
  const days = WEEKDAYS.map((_, i) => firstDay + i).toSorted((a, b) => weekdayOf(a) - weekdayOf(b));
  const directions: Omit<Direction, 'mark'>[] = [];
  const columns = new Map<string, Week['columns'][number]>();
  for (const day of days) {
    const all = departuresFrom(scheduleFor(city, day, { borrowing }), platforms, startOf(day), MOST_A_DAY);
    const departures = all.flatMap(({ route, run, call, at }): Posted | [] => {
      if (at >= startOf(day + 1)) return [];
      const { line, headsign, headwaySeconds } = describeRun(city, route, run, call);
      let direction = directions.findIndex((each) => each.line.name === line.name && each.headsign === headsign);
      if (direction < 0) direction = directions.push({ line, headsign, headwaySeconds }) - 1;
      const clock = wallClock(timeZone, at);
      const hour = 24 * (clock.day - day) + Math.floor(clock.seconds / HOUR);
      return headwaySeconds ? [] : { hour, minute: Math.floor((clock.seconds % HOUR) / MINUTE), direction };
    });
    const key = JSON.stringify(departures);
    if (!columns.has(key)) columns.set(key, { weekdays: [], departures });
    columns.get(key)!.weekdays.push(weekdayOf(day));
  }
  const lists = [firstDay, firstDay + 6].map((day) =>
    departuresAt(city, stopId, startOf(day), allStands, undefined, borrowing),
  );
  return {
    name: lists[0].stop.name,
    firstDay,
    directions: marked(directions),
    columns: [...columns.values()],
    notes: lists.find(({ notes }) => notes.length > 0)?.notes ?? [],
  };
}
