import { DAY, type Instant } from '../../city/clock.ts';
import { Call } from '../../city/timetable.ts';
import { FORWARD } from '../direction.ts';
import { departureOf, type Lane, nextRun, type Run, type Schedule } from './schedule.ts';

export interface Departure {
  lane: Lane;
  run: Run;
  call: number;
  at: Instant;
}

/** The next runs that can be boarded at any of some stops within a day, soonest first. */
export function departuresFrom(schedule: Schedule, stops: readonly number[], from: Instant, most: number): Departure[] {
  const { city, lanes, visitsAt, visitLane, visitCall } = schedule;
  return stops
    .flatMap((stop) => Array.from(visitsAt.at(stop)))
    .flatMap((visit) => {
      const [lane, call] = [lanes[visitLane[visit]], visitCall[visit]];
      const picksUp = (lane.calls[call] & (Call.board | Call.through)) === Call.board && call < lane.stops.length - 1;
      const first = nextRun(city, lane, call, FORWARD, from);
      return (picksUp ? lane.runs.slice(first, first + most) : []).map((run) => ({
        lane,
        run,
        call,
        at: departureOf(city, run, call),
      }));
    })
    .filter(({ at }) => at <= from + DAY)
    .toSorted((a, b) => a.at - b.at)
    .slice(0, most);
}
