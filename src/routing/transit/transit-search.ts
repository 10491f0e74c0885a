/*
 * The timetable search that advice uses: the Connection Scan Algorithm, or CSA (Dibbelt, Pajor, Strasser and Wagner, 2013),
 * with a cost beside time.
 *
 * It reads the connections that are on its `Agenda`, in the order that they leave. Each run keeps the cheapest way of being
 * aboard it, and each port the Pareto set, on time and cost, of the ways of being ready there. When nothing costs anything
 * that is one way, and this is the plain earliest-arrival scan.
 */
import { HOUR } from '../../calendar/clock.ts';
import { NONE } from '../../city/city.ts';
import { type Direction, inOrder, type SearchTime } from '../direction.ts';
import type { Gate } from '../street/closures.ts';
import { changedBy, type ChangeTable, changeTable, STAYING_ABOARD } from './changes.ts';
import {
  ARRIVES,
  connectionsFrom,
  type HourOfConnections,
  LEAVES,
  NEXT,
  numberingOf,
  OFF,
  ON,
  PREVIOUS,
  RUN,
  VISIT,
} from './connections.ts';
import { type PortIndex, type Ports, portsOf } from './ports.ts';
import { type Itinerary, rideOn } from './rides.ts';
import { type ScanMemory, scanMemoryOf } from './scan-memory.ts';
import type { Schedule, VisitIndex } from './schedule.ts';
import {
  ABOARD_SHARE,
  type Access,
  accessSeconds,
  gatesFromStop,
  type Label,
  TIME_ALONE,
  type TransitPath,
  type TransitQuery,
  type TransitSource,
} from './transit-query.ts';

interface Finish extends Label {
  ride: number;
  walk: Access;
}

class TransitSearch {
  private readonly memory: ScanMemory;
  private readonly numbering: ReturnType<typeof numberingOf>;
  private readonly changes: ChangeTable;
  private readonly exits: { target: number; walk: Access; next: number }[] = [];
  private readonly ports: Ports;
  private readonly finished: Finish[][];
  /** Every target has been reached by this time for this cost, so nothing that is as late and as dear can matter. */
  private enoughTime = Infinity;
  private enoughCost = Infinity;
  private readonly leastCost: number;
  /** True if every label costs the same, so that only time need be looked at. */
  private readonly isFree: boolean;
  /** The search time after which no connection can help. */
  private horizon: SearchTime;
  /** The start of the hour that is being scanned. */
  private hour = 0;
  private rideCount = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly query: TransitQuery,
  ) {
    const { direction, walker, cost: measure, sources, targets } = query;
    this.memory = scanMemoryOf(schedule);
    this.numbering = numberingOf(schedule);
    this.ports = portsOf(schedule.city);
    this.changes = changeTable(schedule.city, walker, direction);
    this.finished = targets.map(() => []);
    this.leastCost = Math.min(...sources.map(({ cost }) => cost));
    this.isFree = measure === TIME_ALONE && sources.every(({ cost }) => cost === this.leastCost);
    this.horizon = query.deadline;

    const { ready, rates, boardings, firstExit, touchedPorts } = this.memory;
    for (let pattern = 0; pattern < rates.length && !this.isFree; pattern++) {
      rates[pattern] = direction * measure.perRiddenMetre(pattern);
      boardings[pattern] = measure.perBoarding?.(pattern) ?? 0;
    }
    this.memory.clear();
    const { starts, values: ports } = this.ports.atStop;
    targets.forEach((access, target) => {
      for (const walk of access) {
        for (let at = starts[walk.stop]; at < starts[walk.stop + 1]; at++) {
          touchedPorts.push(ports[at]);
          firstExit[ports[at]] = this.exits.push({ target, walk, next: firstExit[ports[at]] }) - 1;
        }
      }
    });
    sources.forEach(({ access, time, cost, aboard }, source) => {
      if (aboard) return this.startAboard(aboard, source);
      access.forEach((walk, i) => {
        const there = this.setOffAt(walk.gates, time) + accessSeconds(walker, walk);
        if (there === Infinity) return;
        for (let at = starts[walk.stop]; at < starts[walk.stop + 1]; at++)
          ready.offer(ports[at], there, cost + walk.metres * measure.perWalkedMetre, ~source, i);
      });
    });
  }

  private startAboard({ route, run, call }: NonNullable<TransitSource['aboard']>, source: number): void {
    const { ready, rates, aboardLabel, aboardVisit, aboardCost } = this.memory;
    const { time, cost } = this.query.sources[source];
    const { firstRun, firstVisit } = this.numbering;
    const index = this.schedule.routes.indexOf(route);
    const [number, port] = [firstRun[index] + route.runs.indexOf(run), ready.earliest.length - 1];
    ready.offer(port, time, cost, ~source, 0);
    this.memory.touchedRuns.push(number);
    aboardLabel[number] = ready.cheapestBy(port, time);
    aboardVisit[number] = firstVisit[index] + call;
    aboardCost[number] = cost - rates[route.pattern] * route.metres[call];
  }

  /** When a walk that could begin at a time can begin, given its gates. */
  private setOffAt(gates: readonly Gate[] | undefined, time: SearchTime): number {
    const { closures, walker, direction } = this.query;
    return gates?.length && closures ? closures.clearAt(gates, walker.metresPerSecond, direction, time) : time;
  }

  run(): TransitPath[] {
    const { schedule, query } = this;
    const start = Math.min(...query.sources.map(({ time }) => time));
    for (let hour = Math.floor(start / HOUR) * HOUR; hour <= this.horizon; hour += HOUR) {
      const connections = connectionsFrom(schedule, query.direction, hour);
      this.begin(connections, hour);
      this.scan(connections, hour);
    }
    return this.finished.flatMap((finishes, target) => finishes.map((finish) => this.pathOf(finish, target)));
  }

  /** Puts on the agenda what those who are aboard or waiting already can take in a new hour. */
  private begin(connections: HourOfConnections, hour: number): void {
    const { agenda, ready, touchedRuns, aboardLabel } = this.memory;
    this.hour = hour;
    agenda.open(connections);
    for (const run of touchedRuns) {
      const head = aboardLabel[run] === NONE ? undefined : connections.heads.get(run);
      if (head !== undefined) agenda.add(head);
    }
    for (const port of ready.reached) {
      for (let label = ready.first[port]; label !== NONE; label = ready.next[label])
        this.waitAt(port, ready.time[label]);
    }
  }

  private waitAt(port: PortIndex, time: SearchTime): void {
    if (time < this.hour + HOUR) this.memory.agenda.addDepartures(port, Math.ceil(time - this.hour) | 0);
  }

  private scan({ values, order }: HourOfConnections, hour: number): void {
    const { direction } = this.query;
    const { visitPattern, visitMetres } = this.numbering;
    const { agenda, ready, rates, boardings, touchedRuns, aboardLabel, aboardVisit, aboardCost, offTime, offCost } =
      this.memory;
    const { earliest } = ready;
    const { isFree } = this;
    const { lastChances } = this.query;
    for (let connection = agenda.take(); connection !== NONE; connection = agenda.take()) {
      const i = order[connection];
      const leaves = hour + values[i + LEAVES];
      if (leaves > this.horizon) return;
      const run = values[i + RUN];
      const visit = values[i + VISIT];
      // When rides are read again, a run may have been boarded further on than this.
      let isAboard = aboardLabel[run] !== NONE && direction * (visit - aboardVisit[run]) >= 0;
      const on = values[i + ON];
      if (on !== NONE && earliest[on] <= leaves) {
        const label = isFree ? ready.first[on] : ready.cheapestBy(on, leaves);
        const cost = isFree
          ? 0
          : ready.cost[label] + boardings[visitPattern[visit]] - rates[visitPattern[visit]] * visitMetres[visit];
        // Someone who could take the run before, for no more, leaves this one nothing to offer.
        const readyAt = isFree ? earliest[on] : ready.time[label];
        if (readyAt <= hour + values[i + PREVIOUS] && (!isAboard || isFree || cost <= aboardCost[run])) {
          if (isAboard) aboardLabel[run] = NONE;
          continue;
        }
        if (!isAboard || (!isFree && cost < aboardCost[run])) {
          if (aboardLabel[run] === NONE) touchedRuns.push(run);
          aboardLabel[run] = label;
          aboardVisit[run] = visit;
          if (!isFree) aboardCost[run] = cost;
          isAboard = true;
        }
      }
      if (aboardLabel[run] !== NONE && values[i + NEXT] !== NONE) agenda.add(values[i + NEXT]);
      const off = values[i + OFF];
      if (!isAboard || off === NONE) continue;
      const time = hour + values[i + ARRIVES];
      if (lastChances && time > lastChances[off]) continue;
      const cost = isFree
        ? this.leastCost
        : aboardCost[run] + rates[visitPattern[visit]] * visitMetres[visit + direction];
      if (time >= offTime[off] && cost >= offCost[off]) continue;
      this.alight(run, visit + direction, off, time, cost);
      // A ride and a change that both take no time can catch another ride of the same second.
      if (time === leaves) agenda.rewindTo(values[i + LEAVES]);
    }
  }

  /** Gets off a run and walks on. */
  private alight(run: number, visit: VisitIndex, port: PortIndex, time: SearchTime, cost: number): void {
    const { ready, rides, aboardLabel, aboardVisit, offTime, offCost, firstOff, firstExit } = this.memory;
    const { direction, walker, closures, cost: measure, deadline, costLimit = Infinity } = this.query;
    if (time > deadline || cost > costLimit || (time >= this.enoughTime && cost >= this.enoughCost)) return;
    if (offTime[port] === Infinity) this.memory.touchedPorts.push(port);
    if (cost <= offCost[port]) {
      offTime[port] = time;
      offCost[port] = cost;
    }
    const ride = this.rideCount++;
    rides.label[ride] = aboardLabel[run];
    rides.run[ride] = run;
    rides.on[ride] = aboardVisit[run];
    rides.off[ride] = visit;
    const isLink = port >= this.ports.all.length;
    if (isLink) {
      if (ready.offer(port, time, cost + ABOARD_SHARE * measure.perChange, ride, NONE)) this.waitAt(port, time);
      return;
    }

    if (time < firstOff[port]) firstOff[port] = time;
    for (let exit = firstExit[port]; exit !== NONE; exit = this.exits[exit].next) this.finish(exit, ride, time, cost);
    const { starts, changes, ports, metres, seconds } = this.changes;
    for (let change = starts[port]; change < starts[port + 1]; change++) {
      const then =
        seconds[change] === NONE
          ? changedBy(changes[change], walker, direction, time, closures)
          : time + seconds[change];
      const spent = cost + metres[change] * measure.perWalkedMetre + measure.perChange;
      if (then > deadline || (then >= this.enoughTime && spent >= this.enoughCost)) continue;
      if (ready.offer(ports[change], then, spent, ride, change)) this.waitAt(ports[change], then);
    }
  }

  private finish(exit: number, ride: number, alighted: number, spent: number): void {
    const { finished } = this;
    const { walker, cost: measure, deadline } = this.query;
    const { target, walk } = this.exits[exit];
    const time =
      this.setOffAt(walk.gates?.length ? gatesFromStop(walker, walk) : undefined, alighted) +
      accessSeconds(walker, walk);
    const cost = spent + walk.metres * measure.perWalkedMetre;
    if (time > deadline || finished[target].some((other) => other.time <= time && other.cost <= cost)) return;
    const kept = finished[target].filter((other) => other.time < time || other.cost < cost);
    finished[target] = [...kept, { time, cost, ride, walk }].toSorted((a, b) => a.cost - b.cost);
    if (finished.some((finishes) => finishes.length === 0)) return;
    this.enoughTime = Math.max(...finished.map(([cheapest]) => cheapest.time));
    this.enoughCost = Math.max(...finished.map(([cheapest]) => cheapest.cost));
    if (this.enoughCost <= this.leastCost) this.horizon = this.enoughTime - 1;
  }

  private pathOf({ time, cost, ride: last, walk }: Finish, target: number): TransitPath {
    const { schedule, changes: table } = this;
    const { direction, sources } = this.query;
    const { ready, rides: taken } = this.memory;
    const { rides, changes }: Itinerary = { rides: [], changes: [] };
    let label = NONE;
    for (let ride = last; ride >= 0; ride = ready.after[label]) {
      label = taken.label[ride];
      const route = schedule.visitRoute[taken.on[ride]];
      const run = schedule.routes[route].runs[taken.run[ride] - this.numbering.firstRun[route]];
      const [from, to] = inOrder(direction, [taken.on[ride], taken.off[ride]]);
      rides.unshift(rideOn(schedule.routes[route], run, schedule.visitCall[from], schedule.visitCall[to]));
      const by = ready.by[label];
      if (ready.after[label] >= 0) changes.unshift(by === NONE ? STAYING_ABOARD : table.changes[by]);
    }
    const source = ~ready.after[label];
    const walks = inOrder(direction, [sources[source].access[ready.by[label]], walk]);
    const itinerary = { rides: inOrder(direction, rides), changes: inOrder(direction, changes) };
    return { time, cost, source, target, itinerary, walks };
  }
}

/** For each target, every path that no other beats on both time and cost. */
export function searchTransit(schedule: Schedule, query: TransitQuery): TransitPath[] {
  return new TransitSearch(schedule, query).run();
}

/** The earliest search time at which someone can get off at each stop; Infinity if that is after the deadline. */
export function earliestAlightings(schedule: Schedule, query: Omit<TransitQuery, 'targets'>): Float64Array {
  searchTransit(schedule, { ...query, targets: [] });
  const { firstOff } = scanMemoryOf(schedule);
  const times = firstOff.slice(0, schedule.city.stops.count);
  portsOf(schedule.city).all.forEach(({ stop }, port) => (times[stop] = Math.min(times[stop], firstOff[port])));
  return times;
}

/** The `lastChances` for one target: a scan the other way, from the deadline back to a start, with every gate open. */
export function lastChancesFor(
  schedule: Schedule,
  { direction, walker, deadline }: Pick<TransitQuery, 'direction' | 'walker' | 'deadline'>,
  access: readonly Access[],
  start: SearchTime,
): Float64Array {
  const sources = [{ time: -deadline, cost: 0, access }];
  const mirrored = { direction: -direction as Direction, walker, deadline: -start };
  searchTransit(schedule, { ...mirrored, cost: TIME_ALONE, sources, targets: [] });
  const chances = scanMemoryOf(schedule).ready.earliest.map((time) => -time);
  return chances.fill(Infinity, portsOf(schedule.city).all.length);
}
