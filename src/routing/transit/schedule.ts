/* The trips of the few days around a journey, arranged for scanning. */
import { type City, derived } from '../../city/city.ts';
import { DAY, type Day, type Instant, serviceDayStart } from '../../city/clock.ts';
import { ListColumn } from '../../city/columns.ts';
import { rowsOf } from '../../city/table.ts';
import { Call, metresAlong, runsOn, tripsOfPattern, Wheelchair } from '../../city/timetable.ts';
import { type Direction, FORWARD } from '../direction.ts';
import { Recent } from '../recent.ts';
import { timetableDay } from './service-days.ts';

/** One trip on one day. */
export interface Run {
  trip: number;
  start: Instant;
  /** Where its times begin in the values of `timings.arrivals` and `timings.departures`. */
  firstTime: number;
  /** True if its times are borrowed from another date. */
  borrowed: boolean;
}

/** Runs of one pattern that never overtake each other, so they are in order at every stop. */
export interface Lane {
  pattern: number;
  stops: Int32Array;
  calls: Int32Array;
  metres: number[];
  runs: Run[];
}

export interface Schedule {
  city: City;
  lanes: Lane[];
  /** Each call of each lane is a visit. */
  visitsAt: ListColumn;
  visitLane: number[];
  visitCall: number[];
}

export const arrivalOf = (city: City, run: Run, call: number): Instant =>
  run.start + city.timings.arrivals.values[run.firstTime + call];

export const departureOf = (city: City, run: Run, call: number): Instant =>
  run.start + city.timings.departures.values[run.firstTime + call];

/** The first run to leave a call at or after a search time; backward, the last to arrive by it. Out of range if none. */
export function nextRun(city: City, { runs }: Lane, call: number, direction: Direction, time: number): number {
  const forward = direction === FORWARD;
  let low = 0;
  let high = runs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const before = forward
      ? departureOf(city, runs[middle], call) < time
      : arrivalOf(city, runs[middle], call) <= -time;
    if (before) low = middle + 1;
    else high = middle;
  }
  return forward ? low : low - 1;
}

function splitIntoLanes(city: City, runs: Run[], calls: number): Run[][] {
  const follows = (run: Run, leader: Run): boolean => {
    if (run.firstTime === leader.firstTime) return true;
    for (let call = 0; call < calls; call++) {
      if (arrivalOf(city, run, call) < arrivalOf(city, leader, call)) return false;
      if (departureOf(city, run, call) < departureOf(city, leader, call)) return false;
    }
    return true;
  };
  const lanes: Run[][] = [];
  for (const run of runs.toSorted((a, b) => a.start - b.start)) {
    const lane = lanes.find((others) => follows(run, others.at(-1)!));
    if (lane) lane.push(run);
    else lanes.push([run]);
  }
  return lanes;
}

/** How many days after its own the longest trip is still running. */
const overrunDays = derived(({ trips, timings }: City) =>
  rowsOf(trips).reduce((days, trip) => {
    const lastStart = trips.startSeconds[trip] + (trips.runs[trip] - 1) * trips.headwaySeconds[trip];
    return Math.max(
      days,
      Math.floor((lastStart + timings.arrivals.values[timings.arrivals.starts[trips.timing[trip] + 1] - 1]) / DAY),
    );
  }, 0),
);

function buildSchedule(city: City, travelDay: Day, stepFree: boolean): Schedule {
  const { header, lines, patterns, services, stops, timings, trips } = city;
  // A day's search either way: from whatever is still running yesterday until the end of tomorrow.
  const days = rowsOf({ count: overrunDays(city) + 3 }).map((i) => travelDay + 1 - i);
  const daysByFeed = header.feeds.map(({ timeZone }, feed) => {
    const feedDays = days.flatMap((day) => {
      const used = timetableDay(city, feed, day, travelDay);
      return used === undefined ? [] : { used, start: serviceDayStart(timeZone, day), borrowed: used !== day };
    });
    return rowsOf(services).map((service) => feedDays.filter(({ used }) => runsOn(city, service, used)));
  });

  const lanes = rowsOf(patterns).flatMap((pattern) => {
    const runs: Run[] = [];
    const daysOfService = daysByFeed[lines.feed[patterns.line[pattern]]];
    for (const trip of tripsOfPattern(city).at(pattern)) {
      if (stepFree && trips.wheelchair[trip] === Wheelchair.no) continue;
      const firstTime = timings.arrivals.starts[trips.timing[trip]];
      for (const { start, borrowed } of daysOfService[trips.service[trip]]) {
        for (let i = 0; i < trips.runs[trip]; i++) {
          runs.push({
            trip,
            start: start + trips.startSeconds[trip] + i * trips.headwaySeconds[trip],
            firstTime,
            borrowed,
          });
        }
      }
    }
    const calledAt = patterns.stops.at(pattern);
    const calls = patterns.calls
      .at(pattern)
      .map((call, i) => (stepFree && stops.wheelchair[calledAt[i]] === Wheelchair.no ? call & Call.through : call));
    const metres = metresAlong(city, pattern);
    return splitIntoLanes(city, runs, calls.length).map((lane) => ({
      pattern,
      stops: calledAt,
      calls,
      metres,
      runs: lane,
    }));
  });

  const [visitLane, visitCall]: number[][] = [[], []];
  lanes.forEach((lane, i) => {
    for (let call = 0; call < lane.stops.length; call++) {
      visitLane.push(i);
      visitCall.push(call);
    }
  });
  const visitsAt = ListColumn.grouping(stops.count, visitLane.length, (i) => lanes[visitLane[i]].stops[visitCall[i]]);
  return { city, lanes, visitsAt, visitLane, visitCall };
}

const KEPT_SCHEDULES = 3;
const recentSchedules = derived<City, Recent<Schedule>>(() => new Recent(KEPT_SCHEDULES));

export function scheduleFor(city: City, travelDay: Day, stepFree: boolean): Schedule {
  return recentSchedules(city).get(`${travelDay} ${stepFree}`, () => buildSchedule(city, travelDay, stepFree));
}
