import { type City, derived, NONE } from '../city/city.ts';
import { DAY, HOUR, type Instant, offsetSeconds, weekdayOf } from '../city/clock.ts';
import { arcControl, Control, RoadClass, sectionOf } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { delaySeconds, queueMetresPerSecond } from './junction-delay.ts';
import { HOURS_PER_WEEK, trafficLoad } from './traffic-volume.ts';

/** By road class: the share of the limit that drivers keep on an empty road, and the time that a full one adds. */
const RUNNING: Record<number, { shareOfLimit: number; peakStretch: number }> = {
  [RoadClass.motorway]: { shareOfLimit: 0.95, peakStretch: 0.4 },
  [RoadClass.trunk]: { shareOfLimit: 0.92, peakStretch: 0.4 },
  [RoadClass.primary]: { shareOfLimit: 0.9, peakStretch: 0.33 },
  [RoadClass.secondary]: { shareOfLimit: 0.87, peakStretch: 0.33 },
  [RoadClass.tertiary]: { shareOfLimit: 0.8, peakStretch: 0.33 },
};
const MINOR_RUNNING = { shareOfLimit: 0.62, peakStretch: 0.33 };

/** No delay changes by an hour within an hour, which is what keeps a later car behind an earlier one. */
const LONGEST_QUEUE_SECONDS = HOUR / 2;

const CLASSES = Object.keys(RoadClass).length;
const CONTROLS = Object.keys(Control).length;
/** Hours either side of a query for which the local time is worked out. */
const REACH_HOURS = 72;

/** Arcs that behave alike share a profile: a row of `stretch` and of `delay`, with a value for each hour of the week. */
const profilesOf = derived(({ sections, queues }: City) => {
  const modelled = CLASSES * CONTROLS;
  const stretch = new Float64Array((modelled + queues.count) * HOURS_PER_WEEK);
  const delay = new Float64Array(stretch.length);
  for (let i = 0; i < modelled * HOURS_PER_WEEK; i++) {
    const profile = Math.floor(i / HOURS_PER_WEEK);
    const roadClass = Math.floor(profile / CONTROLS);
    const load = trafficLoad(i % HOURS_PER_WEEK);
    stretch[i] = 1 + (RUNNING[roadClass] ?? MINOR_RUNNING).peakStretch * load ** 2;
    delay[i] = delaySeconds(profile % CONTROLS, roadClass, load);
  }

  const firstValue = new Uint32Array(2 * sections.count);
  const emptySeconds = new Float64Array(sections.count);
  for (let arc = 0; arc < firstValue.length; arc++) {
    const section = sectionOf(arc);
    const roadClass = sections.roadClass[section];
    const kmh = sections.limitKmh[section] * (RUNNING[roadClass] ?? MINOR_RUNNING).shareOfLimit;
    emptySeconds[section] = (3.6 * sections.metres[section]) / Math.max(1, kmh);
    firstValue[arc] = (roadClass * CONTROLS + arcControl(sections, arc)) * HOURS_PER_WEEK;
  }

  for (const row of rowsOf(queues)) {
    const arc = queues.arc[row];
    const own = (modelled + row) * HOURS_PER_WEEK;
    const pace = queueMetresPerSecond(arcControl(sections, arc));
    queues.metresByHour.at(row).forEach((metres, hour) => {
      stretch[own + hour] = stretch[firstValue[arc] + hour];
      delay[own + hour] =
        metres === NONE ? delay[firstValue[arc] + hour] : Math.min(LONGEST_QUEUE_SECONDS, metres / pace);
    });
    firstValue[arc] = own;
  }
  return { stretch, delay, firstValue, emptySeconds };
});

/**
 * The city's roads in the days around one moment. Each hour's values hold at half past, with straight
 * lines between, so traffic never steps and leaving later never arrives earlier.
 */
export class Traffic {
  private readonly profiles: ReturnType<typeof profilesOf>;
  /** Knot k is the moment `firstKnot + k` hours, and is half past `hourOfWeek[k]`. */
  private readonly firstKnot: Instant;
  private readonly hourOfWeek: Uint8Array;

  constructor(
    private readonly city: City,
    near: Instant,
  ) {
    const offsetAt = (at: Instant): number => offsetSeconds(city.header.timeZone, at);
    const offset = offsetAt(near);
    const clocksChange = offsetAt(near - REACH_HOURS * HOUR) !== offsetAt(near + REACH_HOURS * HOUR);
    this.profiles = profilesOf(city);
    this.firstKnot = (Math.floor((near + offset) / HOUR) - REACH_HOURS + 0.5) * HOUR - offset;
    this.hourOfWeek = Uint8Array.from({ length: 2 * REACH_HOURS + 1 }, (_, knot) => {
      const at = this.firstKnot + knot * HOUR;
      const wall = at + (clocksChange ? offsetAt(at) : offset);
      const day = Math.floor(wall / DAY);
      return weekdayOf(day) * 24 + Math.floor((wall - day * DAY) / HOUR);
    });
  }

  private valueAt(values: Float64Array, arc: number, entered: Instant): number {
    const hours = Math.min(2 * REACH_HOURS - 1, Math.max(0, (entered - this.firstKnot) / HOUR));
    const knot = hours | 0;
    const first = this.profiles.firstValue[arc];
    const before = values[first + this.hourOfWeek[knot]];
    return before + (values[first + this.hourOfWeek[knot + 1]] - before) * (hours - knot);
  }

  /** Time on the move along the whole of an arc. */
  runningSeconds(arc: number, entered: Instant): number {
    return this.profiles.emptySeconds[sectionOf(arc)] * this.valueAt(this.profiles.stretch, arc, entered);
  }

  /** Time in the queue at the end of an arc. */
  queueSeconds(arc: number, entered: Instant): number {
    return this.valueAt(this.profiles.delay, arc, entered);
  }

  queueMetres(arc: number, at: Instant): number {
    return this.queueSeconds(arc, at) * queueMetresPerSecond(arcControl(this.city.sections, arc));
  }

  /** When a car that covers `share` of an arc is done, with or without getting through the queue at its end. */
  exitTime(arc: number, entered: Instant, share: number, queues: boolean): Instant {
    return entered + share * this.runningSeconds(arc, entered) + (queues ? this.queueSeconds(arc, entered) : 0);
  }

  /** The exact inverse of `exitTime`, which is straight between knots. */
  entryTime(arc: number, left: Instant, share: number, queues: boolean): Instant {
    let knot = this.firstKnot + Math.floor((left - this.firstKnot) / HOUR) * HOUR;
    let before = this.exitTime(arc, knot, share, queues);
    while (before > left) before = this.exitTime(arc, (knot -= HOUR), share, queues);
    return knot + (HOUR * (left - before)) / (this.exitTime(arc, knot + HOUR, share, queues) - before);
  }
}
