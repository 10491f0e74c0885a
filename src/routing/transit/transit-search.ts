/*
 * The timetable search that advice uses: a connection scan (Dibbelt, Pajor, Strasser and Wagner) with a cost beside time.
 *
 * It reads the connections once, in the order that they leave. Each run keeps the cheapest way of being aboard it, and
 * each stop the ways of being ready there that nothing beats on both time and cost. When nothing costs anything that is
 * one way, and this is the plain earliest-arrival scan.
 */
import { derived, NONE } from '../../city/city.ts';
import { HOUR } from '../../city/clock.ts';
import type { ListColumn } from '../../city/columns.ts';
import { inOrder } from '../direction.ts';
import { type ChangeTable, changeTable, walkSeconds } from './changes.ts';
import { ARRIVES, connectionsFrom, FIELDS, LEAVES, numberingOf, OFF, ON, RUN, VISIT } from './connections.ts';
import { type Itinerary, rideOn } from './rides.ts';
import type { Schedule } from './schedule.ts';
import { StopLabels } from './stop-labels.ts';
import { type Passage, type Standing, TIME_ALONE, type TransitQuery } from './transit-query.ts';

/** What all searches of a schedule share. */
const memoryOf = derived((schedule: Schedule) => {
  const stops = schedule.city.stops.count;
  const runs = numberingOf(schedule).firstRun.at(-1)!;
  return {
    ready: new StopLabels(stops),
    /** By pattern: the cost of a metre along it, which is negative backward. */
    rates: new Float64Array(schedule.city.patterns.count),
    // By run: the label that boarded it (NONE if none has), where, and its cost as if from the lane's first call.
    aboardLabel: new Int32Array(runs),
    aboardVisit: new Int32Array(runs),
    aboardCost: new Float64Array(runs),
    // By stop: the cheapest arrival so far. An arrival that it beats need not be followed by every change.
    offTime: new Float64Array(stops),
    offCost: new Float64Array(stops),
    /** By stop: the earliest arrival, whatever it costs. */
    firstOff: new Float64Array(stops),
    /** By stop: its first entry in a search's `exits`, or NONE. */
    firstExit: new Int32Array(stops),
    // By ride: the label that boarded, the run, and the visits at which it was boarded and left.
    rides: { label: [] as number[], run: [] as number[], on: [] as number[], off: [] as number[] },
  };
});

interface Finish extends Standing {
  ride: number;
  metres: number;
}

/** How many seconds' connections `nextOfUse` takes to leave together. */
const GLANCE_SECONDS = 60;

/**
 * When only time counts, most connections neither pick anyone up nor get anywhere sooner. This passes over those, as far
 * as `last`, knowing only that they leave from one time until another. That can make one seem of use when it is not, but
 * never the reverse. It combines its tests as bits, since the processor cannot guess how each will come out.
 */
function nextOfUse(
  values: Int32Array,
  first: number,
  last: number,
  from: number,
  until: number,
  { aboardLabel, offTime, ready: { earliest } }: ReturnType<typeof memoryOf>,
): number {
  for (let i = first; i < last; i += FIELDS) {
    const on = values[i + ON];
    const off = values[i + OFF];
    const isEmpty = aboardLabel[values[i + RUN]] >> 31;
    // Stop 0 stands in for NONE.
    const canBoard = +(earliest[on & ~(on >> 31)] <= until);
    const isSooner = +(from < offTime[off & ~(off >> 31)]);
    if ((isEmpty & canBoard) | (~isEmpty & isSooner)) return i;
  }
  return last;
}

class TransitSearch {
  private readonly memory: ReturnType<typeof memoryOf>;
  private readonly numbering: ReturnType<typeof numberingOf>;
  private readonly changes: ChangeTable;
  private readonly exits: { target: number; metres: number; next: number }[] = [];
  private readonly finished: Finish[][];
  /** Every target has been reached by this time for this cost, so nothing that is as late and as dear can matter. */
  private enoughTime = Infinity;
  private enoughCost = Infinity;
  private readonly leastCost: number;
  /** True if every label costs the same, so that only time need be looked at. */
  private readonly isFree: boolean;
  /** The search time after which no connection can help. */
  private horizon: number;
  private rideCount = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly query: TransitQuery,
  ) {
    const { direction, walker, cost: measure, sources, targets } = query;
    this.memory = memoryOf(schedule);
    this.numbering = numberingOf(schedule);
    this.changes = changeTable(schedule.city, walker, direction);
    this.finished = targets.map(() => []);
    this.leastCost = Math.min(...sources.map(({ cost }) => cost));
    this.isFree = measure === TIME_ALONE && sources.every(({ cost }) => cost === this.leastCost);
    this.horizon = query.deadline;

    const { ready, rates, aboardLabel, offTime, offCost, firstOff, firstExit } = this.memory;
    if (this.isFree) rates.fill(0);
    else for (let i = 0; i < rates.length; i++) rates[i] = direction * measure.perRiddenMetre(i);
    ready.clear();
    firstOff.fill(Infinity);
    aboardLabel.fill(NONE);
    offTime.fill(Infinity);
    offCost.fill(Infinity);
    firstExit.fill(NONE);
    targets.forEach((access, target) => {
      for (const { stop, metres } of access)
        firstExit[stop] = this.exits.push({ target, metres, next: firstExit[stop] }) - 1;
    });
    sources.forEach(({ access, time, cost }, source) => {
      access.forEach(({ stop, metres }, i) => {
        ready.offer(stop, time + walkSeconds(walker, metres), cost + metres * measure.perWalkedMetre, ~source, i);
      });
    });
  }

  run(): Passage[] {
    const { schedule, query } = this;
    const start = Math.min(...query.sources.map(({ time }) => time));
    for (let hour = Math.floor(start / HOUR) * HOUR; hour <= this.horizon; hour += HOUR) {
      this.scan(connectionsFrom(schedule, query.direction, hour), hour, Math.max(0, Math.floor(start - hour)));
    }
    return this.finished.flatMap((finishes, target) => finishes.map((finish) => this.passageOf(finish, target)));
  }

  private scan({ starts, values }: ListColumn, hour: number, firstSecond: number): void {
    const { direction } = this.query;
    const { visitPattern, visitMetres } = this.numbering;
    const { ready, aboardLabel, aboardVisit, aboardCost, offTime, offCost } = this.memory;
    const { earliest } = ready;
    const { rates } = this.memory;
    const { isFree } = this;
    let lastSecond = Math.floor(Math.min(HOUR, this.horizon - hour));
    let againAt = NONE;
    let rereadTo = 0;
    for (let i = starts[2 * firstSecond], end = values.length; i < end || i === againAt; i += FIELDS) {
      // A ride and a change that both take no time can catch another such ride that has already been read.
      if (i === againAt) {
        i = starts[2 * values[i - FIELDS + LEAVES]];
        rereadTo = againAt;
        againAt = NONE;
      }
      if (isFree && i >= rereadTo && againAt === NONE) {
        const from = values[i + LEAVES];
        const until = Math.min(from + GLANCE_SECONDS, HOUR) - 1;
        i = nextOfUse(values, i, starts[2 * until + 2] - FIELDS, hour + from, hour + until, this.memory);
      }
      const second = values[i + LEAVES];
      if (second > lastSecond) return;
      const run = values[i + RUN];
      const visit = values[i + VISIT];
      // When rides are read again, a run may have been boarded further on than this.
      let isAboard = aboardLabel[run] !== NONE && direction * (visit - aboardVisit[run]) >= 0;
      const on = values[i + ON];
      if (!(isAboard && isFree) && on !== NONE && earliest[on] <= hour + second) {
        const label = ready.cheapestBy(on, hour + second);
        const cost = ready.cost[label] - rates[visitPattern[visit]] * visitMetres[visit];
        if (!isAboard || cost < aboardCost[run]) {
          aboardLabel[run] = label;
          aboardVisit[run] = visit;
          aboardCost[run] = cost;
          isAboard = true;
        }
      }
      const off = values[i + OFF];
      if (!isAboard || off === NONE) continue;
      const time = hour + values[i + ARRIVES];
      const cost = isFree
        ? this.leastCost
        : aboardCost[run] + rates[visitPattern[visit]] * visitMetres[visit + direction];
      if (time >= offTime[off] && cost >= offCost[off]) continue;
      if (this.alight(run, visit + direction, off, time, cost) <= hour + second) againAt = starts[2 * second + 1];
      lastSecond = Math.floor(Math.min(HOUR, this.horizon - hour));
    }
  }

  /** Gets off a run and walks on. Gives the earliest time at which that leaves someone newly ready to board. */
  private alight(run: number, visit: number, stop: number, time: number, cost: number): number {
    const { ready, rides, aboardLabel, aboardVisit, offTime, offCost, firstOff, firstExit } = this.memory;
    const { cost: measure, deadline, costLimit = Infinity } = this.query;
    if (time > deadline || cost > costLimit || (time >= this.enoughTime && cost >= this.enoughCost)) return Infinity;
    if (time < firstOff[stop]) firstOff[stop] = time;
    if (cost <= offCost[stop]) {
      offTime[stop] = time;
      offCost[stop] = cost;
    }
    const ride = this.rideCount++;
    rides.label[ride] = aboardLabel[run];
    rides.run[ride] = run;
    rides.on[ride] = aboardVisit[run];
    rides.off[ride] = visit;
    for (let exit = firstExit[stop]; exit !== NONE; exit = this.exits[exit].next) this.finish(exit, ride, time, cost);

    const { starts, stops, metres, seconds } = this.changes;
    let soonest = Infinity;
    for (let change = starts[stop]; change < starts[stop + 1]; change++) {
      const then = time + seconds[change];
      const spent = cost + metres[change] * measure.perWalkedMetre + measure.perChange;
      if (then <= deadline && ready.offer(stops[change], then, spent, ride, change) && then < soonest) soonest = then;
    }
    return soonest;
  }

  private finish(exit: number, ride: number, alighted: number, spent: number): void {
    const { finished } = this;
    const { walker, cost: measure, deadline } = this.query;
    const { target, metres } = this.exits[exit];
    const time = alighted + walkSeconds(walker, metres);
    const cost = spent + metres * measure.perWalkedMetre;
    if (time > deadline || finished[target].some((other) => other.time <= time && other.cost <= cost)) return;
    const kept = finished[target].filter((other) => other.time < time || other.cost < cost);
    finished[target] = [...kept, { time, cost, ride, metres }].toSorted((a, b) => a.cost - b.cost);
    if (finished.some((finishes) => finishes.length === 0)) return;
    this.enoughTime = Math.max(...finished.map(([cheapest]) => cheapest.time));
    this.enoughCost = Math.max(...finished.map(([cheapest]) => cheapest.cost));
    if (this.enoughCost <= this.leastCost) this.horizon = this.enoughTime - 1;
  }

  private passageOf({ time, cost, ride: last, metres }: Finish, target: number): Passage {
    const { schedule, changes: table } = this;
    const { direction, sources } = this.query;
    const { ready, rides: taken } = this.memory;
    const { rides, changes }: Itinerary = { rides: [], changes: [] };
    let label = NONE;
    for (let ride = last; ride >= 0; ride = ready.after[label]) {
      label = taken.label[ride];
      const lane = schedule.visitLane[taken.on[ride]];
      const run = schedule.lanes[lane].runs[taken.run[ride] - this.numbering.firstRun[lane]];
      const [from, to] = inOrder(direction, [taken.on[ride], taken.off[ride]]);
      rides.unshift(rideOn(schedule, schedule.lanes[lane], run, schedule.visitCall[from], schedule.visitCall[to]));
      const by = ready.by[label];
      if (ready.after[label] >= 0)
        changes.unshift({ stop: table.stops[by], metres: table.metres[by], seconds: table.seconds[by] });
    }
    const source = ~ready.after[label];
    const [before, after] = inOrder(direction, [sources[source].access[ready.by[label]].metres, metres]);
    const itinerary = { rides: inOrder(direction, rides), changes: inOrder(direction, changes) };
    return { time, cost, source, target, itinerary, walkMetres: [before, after] };
  }
}

/** For each target, every passage that no other beats on both time and cost. */
export function searchTransit(schedule: Schedule, query: TransitQuery): Passage[] {
  return new TransitSearch(schedule, query).run();
}

/** The earliest search time at which someone can get off at each stop; Infinity if that is after the deadline. */
export function earliestAlightings(schedule: Schedule, query: Omit<TransitQuery, 'targets'>): Float64Array {
  searchTransit(schedule, { ...query, targets: [] });
  return memoryOf(schedule).firstOff.slice();
}
