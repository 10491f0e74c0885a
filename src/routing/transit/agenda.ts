import { NONE } from '../../city/city.ts';
import { CONNECTION_BITS, type HourOfConnections, minuteOf } from './connections.ts';
import type { PortIndex } from './ports.ts';

/**
 * The connections of one hour that a scan has reason to read, as a bit each. They are the next of each run that someone is
 * aboard, and the first of each route that someone is ready for. So a scan's work grows with what it reaches, not with the region.
 */
export class Agenda {
  private bits = new Int32Array();
  private words = 0;
  /** No earlier word has a bit set. */
  private word = 0;
  private firstAt: Uint32Array = new Uint32Array();
  private starts: Uint32Array = new Uint32Array();
  private departures: Int32Array = new Int32Array();

  open({ firstAt, departures }: HourOfConnections): void {
    this.words = (firstAt[firstAt.length - 1] >> 5) + 1;
    if (this.words > this.bits.length) this.bits = new Int32Array(this.words);
    this.bits.fill(0, 0, this.words);
    this.word = 0;
    this.firstAt = firstAt;
    ({ starts: this.starts, values: this.departures } = departures);
  }

  add(connection: number): void {
    this.bits[connection >> 5] |= 1 << connection;
  }

  /** For someone who is ready at a port at some second of the hour, or before it: what is still to leave, if the run before has gone. */
  addDepartures(port: PortIndex, second: number): void {
    const { bits, starts, departures } = this;
    const first = this.firstAt[2 * Math.max(0, second)];
    const beyond = (minuteOf(second - 1) + 1) << CONNECTION_BITS;
    for (let i = starts[port], end = starts[port + 1]; i < end && departures[i] < beyond; i++) {
      const connection = departures[i] & ((1 << CONNECTION_BITS) - 1);
      // The sign bit, since the processor cannot guess which have left.
      bits[connection >> 5] |= ((first - 1 - connection) >>> 31) << connection;
    }
  }

  /** Goes back to the start of a second, for when something may have been added before what was last taken. */
  rewindTo(second: number): void {
    this.word = this.firstAt[2 * second] >> 5;
  }

  /** Takes the earliest, or gives NONE. */
  take(): number {
    const { bits, words } = this;
    let { word } = this;
    while (word < words && bits[word] === 0) word++;
    if (word === words) return NONE;
    this.word = word;
    const lowest = bits[word] & -bits[word];
    bits[word] ^= lowest;
    return 32 * word + 31 - Math.clz32(lowest);
  }
}
