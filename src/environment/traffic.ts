import { DAY, HOUR, type Instant, offsetSeconds, weekdayOf } from '../calendar/clock.ts';
import { type City, derived, type Header } from '../city/city.ts';
import { LruCache } from '../city/lru-cache.ts';
import { isBankHoliday } from '../city/nation.ts';
import { arcControl } from '../city/streets.ts';
import type { ArcIndex, Metres, Seconds } from '../quantities.ts';
import { queueMetresPerSecond } from './junction-delay.ts';
import {
  delayAt,
  emptySecondsOn,
  type Profiles,
  profilesOf,
  stretchAt,
  type TrafficOptions,
} from './traffic-profiles.ts';
import { HOURS_PER_WEEK } from './traffic-volume.ts';

/** Hours either side of a query for which the local time is worked out. */
const REACH_HOURS = 72;

/**
 * Envelopes round the load down to one of so many levels, so that a few of them serve the whole week. The levels are
 * closest near the peak, where delay is steepest. With more, a day's mixes of the three tides outnumber the weights that are kept.
 */
const LOAD_LEVELS = 7;
/** They round the hour's factor down to a power of this. */
const FACTOR_STEP = 1.04;
/** Measured queues and speeds follow no load, so their envelopes are shared by rounding the period outward to a multiple of this. */
const MEASURED_PERIOD_SECONDS = HOUR / 4;
/** A rough envelope rounds this many times as far, and gives every tide the lightest one's load. */
const ROUGHNESS = { load: 2, other: 8 };

export type Range = readonly [least: number, most: number];

/** Limits on the traffic of some period. */
export interface Envelope {
  /** A city's envelopes with the same name are the same. */
  name: string;
  profiles: Profiles;
  /** For a kind of arc: seconds per metre on the move, and seconds in the queue. */
  rangesOn(kind: number): { pace: Range; queue: Range };
}

const SUNDAY = 6;

/** Traffic on a bank holiday is a Sunday's. */
function hoursFrom(header: Header, firstKnot: Instant): Uint8Array {
  const hourOfWeek = new Uint8Array(2 * REACH_HOURS + 1);
  for (let knot = 0, known = NaN, weekday = 0; knot < hourOfWeek.length; knot++) {
    const at = firstKnot + knot * HOUR;
    const wall = at + offsetSeconds(header.timeZone, at);
    const day = Math.floor(wall / DAY);
    if (day !== known) weekday = isBankHoliday(header, day) ? SUNDAY : weekdayOf(day);
    known = day;
    hourOfWeek[knot] = weekday * 24 + Math.floor((wall - day * DAY) / HOUR);
  }
  return hourOfWeek;
}

/** A day's worth. */
const recentHours = derived((_header: Header) => new LruCache<Uint8Array>(24));

/**
 * The city's roads in the days around one moment. Each hour's values hold at half past, with straight
 * lines between, so traffic never steps and leaving later never arrives earlier.
 */
export class Traffic {
  readonly profiles: Profiles;
  /** Knot k is the moment `firstKnot + k` hours, and is half past `hourOfWeek[k]`. */
  private readonly firstKnot: Instant;
  private readonly hourOfWeek: Uint8Array;

  constructor(
    private readonly city: City,
    near: Instant,
    options: TrafficOptions = {},
  ) {
    const { header } = city;
    const offset = offsetSeconds(header.timeZone, near);
    this.firstKnot = (Math.floor((near + offset) / HOUR) - REACH_HOURS + 0.5) * HOUR - offset;
    this.hourOfWeek = recentHours(header).get(String(this.firstKnot), () => hoursFrom(header, this.firstKnot));
    this.profiles = profilesOf(city, options);
  }

  private valueAt(values: Float64Array, first: number, entered: Instant): number {
    const hours = Math.min(2 * REACH_HOURS - 1, Math.max(0, (entered - this.firstKnot) / HOUR));
    const knot = hours | 0;
    const before = values[first + this.hourOfWeek[knot]];
    return before + (values[first + this.hourOfWeek[knot + 1]] - before) * (hours - knot);
  }

  /** The hour of the week whose values count for most at a moment. */
  hourAt(at: Instant): number {
    return this.hourOfWeek[Math.min(2 * REACH_HOURS, Math.max(0, Math.round((at - this.firstKnot) / HOUR)))];
  }

  /** Time on the move along the whole of an arc. */
  runningSeconds(arc: ArcIndex, entered: Instant): Seconds {
    const { stretch, firstValue, kindOf } = this.profiles;
    return emptySecondsOn(this.city, this.profiles, arc) * this.valueAt(stretch, firstValue[kindOf[arc]], entered);
  }

  /** Time in the queue at the end of an arc. */
  queueSeconds(arc: ArcIndex, entered: Instant): Seconds {
    const { delay, firstValue, kindOf } = this.profiles;
    return this.valueAt(delay, firstValue[kindOf[arc]], entered);
  }

  /** What holds for every car that enters an arc between two moments. Rough envelopes are looser, and fewer. */
  envelope(start: Instant, end: Instant, isRough = false): Envelope {
    const { profiles } = this;
    const { load: loadStride, other: stride } = isRough ? ROUGHNESS : { load: 1, other: 1 };
    const isMeasured = profiles.all.some((profile) => profile.isMeasured);
    const step = isMeasured ? stride * MEASURED_PERIOD_SECONDS : 1;
    const [from, to] = [Math.floor(start / step) * step, Math.ceil(end / step) * step];
    const rangeOf = (valueAt: (at: Instant) => number): Range => {
      const values = [valueAt(to)];
      for (let at = from; at < to; at = this.knotBefore(at) + HOUR) values.push(valueAt(at));
      return [Math.min(...values), Math.max(...values)];
    };
    // Stretch and delay curve upward with load, so between two hours they are no less than at the load between.
    const byTide = profiles.loads.map((byHour) => {
      const [leastLoad] = rangeOf((at) => this.valueAt(byHour, 0, at));
      return loadStride * Math.floor((LOAD_LEVELS * leastLoad ** 3) / loadStride);
    });
    const levels = isRough ? byTide.map(() => Math.min(...byTide)) : byTide;
    // Between two hours the factor is no less than at one of them.
    const [leastFactor] = rangeOf((at) =>
      Math.min(...[0, HOUR].map((later) => this.valueAt(profiles.hourFactors, 0, this.knotBefore(at) + later))),
    );
    const power = stride * Math.floor(Math.log(leastFactor) / Math.log(FACTOR_STEP) / stride);
    const factors = [FACTOR_STEP ** power, Math.max(...profiles.hourFactors)];
    return {
      name: `${profiles.name} ${levels} ${power}${isMeasured ? ` ${from} ${to}` : ''}`,
      profiles,
      rangesOn: (kind) => {
        const first = profiles.firstValue[kind];
        const profile = profiles.all[first / HOURS_PER_WEEK];
        const emptyPace = 3.6 / profiles.emptyKmh[kind];
        if (profile.isFerry) return { pace: [emptyPace, emptyPace], queue: [0, 0] };
        if (profile.isMeasured) {
          const pace = rangeOf((at) => emptyPace * this.valueAt(profiles.stretch, first, at));
          return { pace, queue: rangeOf((at) => this.valueAt(profiles.delay, first, at)) };
        }
        const [least, most] = [Math.cbrt(levels[profile.tide] / LOAD_LEVELS), 1].map((load, i) => ({
          pace: emptyPace * profile.runningFactor * factors[i] * stretchAt(profile.roadClass, load),
          queue: delayAt(profile, load, profile.delayFactor * factors[i]),
        }));
        return { pace: [least.pace, most.pace], queue: [least.queue, most.queue] };
      },
    };
  }

  private knotBefore(at: Instant): Instant {
    return this.firstKnot + Math.floor((at - this.firstKnot) / HOUR) * HOUR;
  }

  queueMetres(arc: ArcIndex, at: Instant): Metres {
    return this.queueSeconds(arc, at) * queueMetresPerSecond(arcControl(this.city.sections, arc));
  }

  /** When a car that covers `share` of an arc is done, with or without getting through the queue at its end. */
  exitTime(arc: ArcIndex, entered: Instant, share: number, queues: boolean): Instant {
    return entered + share * this.runningSeconds(arc, entered) + (queues ? this.queueSeconds(arc, entered) : 0);
  }

  /** The exact inverse of `exitTime`, which is straight between knots. */
  entryTime(arc: ArcIndex, left: Instant, share: number, queues: boolean): Instant {
    let knot = this.knotBefore(left);
    let before = this.exitTime(arc, knot, share, queues);
    while (before > left) before = this.exitTime(arc, (knot -= HOUR), share, queues);
    return knot + (HOUR * (left - before)) / (this.exitTime(arc, knot + HOUR, share, queues) - before);
  }
}
