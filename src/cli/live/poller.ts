/* One live feed, asked again and again. */
import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, nowInstant } from '../../calendar/clock.ts';
import { isFresh } from '../../city/live.ts';
import { LIMITS } from '../../import/limits.ts';
import { hasTimes } from '../../import/realtime/live-times.ts';
import { readSnapshot, type Snapshot } from '../../import/realtime/snapshot.ts';
import { InputError } from '../../input-error.ts';
import { durationText } from '../../words/wording.ts';
import { megabytes } from '../download.ts';
import { type Address, Failure, networkFailure, request, type Validators, validatorsOf } from '../request.ts';

export interface Pace {
  intervalSeconds: number;
  /** For a whole reply. */
  timeoutSeconds: number;
}

const LONGEST_PAUSE_SECONDS = 300;
/** A feed of alerts alone may be stamped only when they change. */
const UNCHANGED_ALERTS_SECONDS = 7 * 86_400;

interface Fault extends Pick<Failure, 'message' | 'askedPauseSeconds'> {
  /** For one whose message changes while it lasts. */
  kind?: 'old' | 'ahead';
}

export class Poller {
  /** The last good one, which outlasts any fault. */
  snapshot?: Snapshot;
  private validators: Validators = {};
  private fault?: string;

  constructor(
    private readonly address: Address,
    private readonly pace: Pace,
    private readonly say: (text: string) => void,
  ) {}

  /** Each fault in a row doubles the wait. */
  async poll(onNews: () => Promise<void>, signal: AbortSignal): Promise<void> {
    const { intervalSeconds } = this.pace;
    for (let faults = 0; !signal.aborted;) {
      const began = performance.now();
      const failure = await this.ask(signal);
      if (signal.aborted) return;
      this.report(failure);
      await onNews();
      faults = failure ? faults + 1 : 0;
      const backOff = Math.min(intervalSeconds * 2 ** faults, Math.max(intervalSeconds, LONGEST_PAUSE_SECONDS));
      const pause = failure
        ? Math.max(backOff, failure.askedPauseSeconds)
        : intervalSeconds - (performance.now() - began) / 1000;
      await sleep(1000 * Math.max(0, pause), undefined, { signal }).catch(() => {});
    }
  }

  /** Only changes are told, so a log stays short however long a fault lasts. */
  private report(fault: Fault | undefined): void {
    const kind = fault?.kind ?? fault?.message;
    if (kind !== this.fault)
      this.say(fault ? `${fault.message}; trying again, less often.` : `${this.address.name} is working again.`);
    this.fault = kind;
  }

  private async ask(stop: AbortSignal): Promise<Fault | undefined> {
    const { name } = this.address;
    try {
      const reply = await this.reply(stop);
      const now = nowInstant();
      if (reply) {
        const snapshot = readSnapshot(reply.bytes, name, now);
        this.validators = reply.validators;
        // One of several caches may be behind the rest.
        const held = this.snapshot;
        if (!held || !hasTimes(held) || !isFresh(held.at, now) || (snapshot.at >= held.at && isFresh(snapshot.at, now)))
          this.snapshot = snapshot;
      }
      return this.lateness(now);
    } catch (error) {
      if (error instanceof Failure)
        return {
          message: `${name} could not be read, as ${error.message}`,
          askedPauseSeconds: error.askedPauseSeconds,
        };
      if (error instanceof InputError) return { message: error.fault, askedPauseSeconds: 0 };
      throw error;
    }
  }

  private lateness(now: Instant): Fault | undefined {
    const snapshot = this.snapshot!;
    if (!hasTimes(snapshot) && Math.abs(now - snapshot.at) <= UNCHANGED_ALERTS_SECONDS)
      this.snapshot = { ...snapshot, at: now };
    if (isFresh(this.snapshot!.at, now)) return undefined;
    const [{ name }, gap] = [this.address, durationText(Math.abs(now - snapshot.at))];
    return now > snapshot.at
      ? { kind: 'old', message: `${name} is stale: its times are ${gap} old`, askedPauseSeconds: 0 }
      : { kind: 'ahead', message: `${name} is stale: its times are ${gap} ahead of this clock`, askedPauseSeconds: 0 };
  }

  /** Undefined if it has not changed. */
  private async reply(stop: AbortSignal): Promise<{ bytes: Uint8Array; validators: Validators } | undefined> {
    const { timeoutSeconds } = this.pace;
    const abort = new AbortController();
    const giveUp = (): void => abort.abort();
    const timer = setTimeout(giveUp, timeoutSeconds * 1000);
    stop.addEventListener('abort', giveUp);
    try {
      const response = await request(this.address, this.validators, abort.signal);
      if (response === 'unchanged') return undefined;
      const tooLarge = new Failure(`it is larger than ${megabytes(LIMITS.snapshotBytes)}`, true);
      if (Number(response.headers.get('content-length')) > LIMITS.snapshotBytes) throw tooLarge;
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of response.body ?? []) {
        if ((size += chunk.length) > LIMITS.snapshotBytes) throw tooLarge;
        chunks.push(chunk);
      }
      return { bytes: Buffer.concat(chunks), validators: validatorsOf(response) };
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw abort.signal.aborted ? new Failure(`it took more than ${timeoutSeconds} s`, true) : networkFailure(error);
    } finally {
      clearTimeout(timer);
      stop.removeEventListener('abort', giveUp);
      giveUp();
    }
  }
}
