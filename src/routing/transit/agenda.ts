import { NONE } from '../../city/city.ts';
import type { HourOfConnections } from './connections.ts';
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
  private starts: Uint32Array = new Uint32Array();
  private departures: Int32Array = new Int32Array();

  open({ firstAt, departures }: HourOfConnections): void {
    this.words = (firstAt[firstAt.length - 1] >> 5) + 1;
    if (this.words > this.bits.length) this.bits = new Int32Array(this.words);
    this.bits.fill(0, 0, this.words);
    this.word = 0;
    ({ starts: this.starts, values: this.departures } = departures);
  }

  add(connection: number): void {
    this.bits[connection >> 5] |= 1 << connection;
  }

  /** For someone who is ready at a port at some second of the hour, or before it. */
  addDepartures(port: PortIndex, second: number): void {
    const { bits, starts, departures } = this;
    for (let i = starts[port], end = starts[port + 1]; i < end && departures[i] < second; i += 3) {
      // The sign bit, since the processor cannot guess which have gone.
      const isToCome = ~(departures[i + 1] - second) >>> 31;
      bits[departures[i + 2] >> 5] |= isToCome << departures[i + 2];
    }
  }

  /** To be called when something may have been added before the connection that was last taken. */
  rewindTo(connection: number): void {
    this.word = connection >> 5;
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
