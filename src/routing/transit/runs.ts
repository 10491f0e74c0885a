import { type Day, type Instant, MINUTE } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { LiveRun } from '../../city/live.ts';
import type { CallIndex, Seconds, TripIndex } from '../../quantities.ts';

/** One trip on one day. */
export interface Run {
  trip: TripIndex;
  /** Its service day. */
  day: Day;
  start: Instant;
  /** Seconds from `start`, with the first call's at `firstTime`. Runs that keep to the timetable share the pack's arrays. */
  arrivals: Int32Array;
  departures: Int32Array;
  firstTime: number;
  /** True if its times are borrowed from another date. */
  borrowed: boolean;
  /** What has been heard of it, and the run as it would have been. */
  live: { news: LiveRun; planned: Run } | undefined;
  /** The schedule's links on which riders stay aboard at its end, and those by which they are aboard at its start. */
  linksOut: number[] | undefined;
  linksIn: number[] | undefined;
}

export const arrivalOf = (run: Run, call: CallIndex): Instant => run.start + run.arrivals[run.firstTime + call];
export const departureOf = (run: Run, call: CallIndex): Instant => run.start + run.departures[run.firstTime + call];
export const asPlanned = (run: Run): Run => run.live?.planned ?? run;

export function runOf({ trips, timings }: City, trip: TripIndex, day: Day, start: Instant, borrowed: boolean): Run {
  return {
    trip,
    day,
    start,
    arrivals: timings.arrivals.values,
    departures: timings.departures.values,
    firstTime: timings.arrivals.starts[trips.timing[trip]],
    borrowed,
    live: undefined,
    linksOut: undefined,
    linksIn: undefined,
  };
}

/** Events count a run's arrivals and departures together: a call's are `2·call` and `2·call + 1`. */
export const timeOfEvent = (run: Run, event: number): Instant => (event % 2 ? departureOf : arrivalOf)(run, event >> 1);

/** A run with a time for each of its events. */
export function withTimes(run: Run, times: readonly Instant[]): Run {
  const [arrivals, departures] = [new Int32Array(times.length / 2), new Int32Array(times.length / 2)];
  const start = times[1];
  for (let call = 0; call < arrivals.length; call++) {
    arrivals[call] = times[2 * call] - start;
    departures[call] = times[2 * call + 1] - start;
  }
  return { ...run, start, arrivals, departures, firstTime: 0 };
}

/**
 * A vehicle cannot go back in time, so each event is no sooner than the one before. But a time that is only the
 * timetable's gives way to a prediction that follows it, as it must when a bus is early.
 */
export function delayed(planned: Run, calls: number, news: LiveRun): Run {
  const times: Instant[] = [];
  const isKnown: boolean[] = [];
  let delay: number | null = null;
  for (let event = 0, next = 0; event < 2 * calls; event++) {
    while (next < news.delays.length && news.delays[next][0] <= event) delay = news.delays[next++][1];
    times.push(timeOfEvent(planned, event) + (delay ?? 0));
    isKnown.push(delay !== null);
  }
  for (let event = times.length - 1, predicted = Infinity; event >= 0; event--) {
    if (isKnown[event]) predicted = times[event];
    else times[event] = Math.min(times[event], predicted);
  }
  for (let event = 1; event < times.length; event++) times[event] = Math.max(times[event], times[event - 1]);
  return { ...withTimes(planned, times), live: { news, planned } };
}

/** Whether anything is known of when a run gets from one call to another, beyond the timetable. */
export function isPredicted(run: Run, fromCall: CallIndex, toCall: CallIndex): boolean {
  if (!run.live) return false;
  const { news, planned } = run.live;
  const [first, last] = [2 * fromCall + 1, Math.max(2 * fromCall + 1, 2 * toCall)];
  return (
    news.status === 'extra' ||
    [first, last].some((event) => timeOfEvent(run, event) !== timeOfEvent(planned, event)) ||
    news.delays.some(
      ([from, delay], i) => delay !== null && from <= last && (news.delays[i + 1]?.[0] ?? Infinity) > first,
    )
  );
}

/** A stand of this long is a layover, in which a late vehicle catches up and an early one waits. */
const LAYOVER_SECONDS = 2 * MINUTE;
const BOARDING_SECONDS = 30;

/** The delay at each event of a run that has this delay after a call. */
export function delaysFrom(
  run: Run,
  calls: number,
  call: CallIndex,
  delaySeconds: Seconds,
): [event: number, delay: number][] {
  const delays: [number, number][] = [[0, delaySeconds]];
  for (let later = call + 1; later < calls - 1; later++) {
    const [stand, delay] = [departureOf(run, later) - arrivalOf(run, later), delays.at(-1)![1]];
    if (stand >= LAYOVER_SECONDS && delay !== 0)
      delays.push([2 * later + 1, Math.max(0, delay - stand + BOARDING_SECONDS)]);
  }
  return delays;
}
