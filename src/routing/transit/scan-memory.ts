import { derived, NONE } from '../../city/city.ts';
import { Agenda } from './agenda.ts';
import { numberingOf, portCountOf } from './connections.ts';
import { PortLabels } from './port-labels.ts';
import type { PortIndex } from './ports.ts';
import type { Schedule } from './schedule.ts';

/** What all scans of a schedule share. Each notes what it touches, so that clearing up costs no more than the scan did. */
export class ScanMemory {
  readonly agenda = new Agenda();
  readonly ready: PortLabels;
  /** By pattern: the cost of a metre along it, which is negative backward, and of getting on. */
  readonly rates: Float64Array;
  readonly boardings: Float64Array;
  /** By run: the label that boarded it (NONE if none has), where, and its cost as if from the route's first call. */
  readonly aboardLabel: Int32Array;
  readonly aboardVisit: Int32Array;
  readonly aboardCost: Float64Array;
  /** By port: the cheapest arrival so far. An arrival that it beats need not be followed by every change. */
  readonly offTime: Float64Array;
  readonly offCost: Float64Array;
  /** By port: the earliest arrival, whatever it costs. */
  readonly firstOff: Float64Array;
  /** By port: its first entry in a search's `exits`, or NONE. */
  readonly firstExit: Int32Array;
  /** By ride: the label that boarded, the run, and the visits at which it was boarded and left. */
  readonly rides = { label: [] as number[], run: [] as number[], on: [] as number[], off: [] as number[] };
  readonly touchedRuns: number[] = [];
  readonly touchedPorts: PortIndex[] = [];

  constructor(schedule: Schedule) {
    const [ports, runs] = [portCountOf(schedule), numberingOf(schedule).firstRun.at(-1)!];
    this.ready = new PortLabels(ports);
    this.rates = new Float64Array(schedule.city.patterns.count);
    this.boardings = new Float64Array(schedule.city.patterns.count);
    this.aboardLabel = new Int32Array(runs).fill(NONE);
    this.aboardVisit = new Int32Array(runs);
    this.aboardCost = new Float64Array(runs);
    this.offTime = new Float64Array(ports).fill(Infinity);
    this.offCost = new Float64Array(ports).fill(Infinity);
    this.firstOff = new Float64Array(ports).fill(Infinity);
    this.firstExit = new Int32Array(ports).fill(NONE);
  }

  clear(): void {
    this.ready.clear();
    for (const run of this.touchedRuns) this.aboardLabel[run] = NONE;
    for (const port of this.touchedPorts) {
      this.offTime[port] = this.offCost[port] = this.firstOff[port] = Infinity;
      this.firstExit[port] = NONE;
    }
    this.touchedRuns.length = this.touchedPorts.length = 0;
  }
}

export const scanMemoryOf = derived((schedule: Schedule) => new ScanMemory(schedule));
