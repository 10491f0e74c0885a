import { type Remote, wrap } from 'comlink';
import { t } from '../../language/message.ts';
import { within } from '../waiting.ts';
import { toldLanguage } from './language.ts';

interface HoldsCity {
  ping(): void;
  open(pack: ArrayBuffer): void;
}

/** A worker that has not answered a ping in this long is dead. Each time that proves wrong, the wait doubles. */
const SILENT_MS = 5000;
const MOST_RESTARTS = 3;

/**
 * A worker with a city open in it. Phones kill workers in the background and send no event, so
 * one that goes quiet is replaced, and whatever was being asked of it is asked again.
 */
export class CityWorker<Api extends HoldsCity> {
  private running?: { worker: Worker; api: Remote<Api>; opened: Promise<void> };
  private standing?: (api: Remote<Api>) => Promise<void>;

  /** `ready` is a worker that has the city open already. */
  constructor(
    private readonly start: () => Worker,
    private readonly pack: () => Promise<ArrayBuffer>,
    ready?: { worker: Worker; api: Remote<Api> },
  ) {
    this.running = ready && { worker: ready.worker, api: ready.api, opened: Promise.resolve() };
  }

  async ask<Result>(question: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    for (let restarts = 0; restarts <= MOST_RESTARTS; restarts++) {
      const running = (this.running ??= this.launch());
      const answer = running.opened.then(() => question(running.api)).then((value) => ({ value }));
      let outcome = await within(SILENT_MS / 5, answer);
      // A busy worker answers a ping late, and a dead one never.
      while (
        !outcome &&
        (await within(
          SILENT_MS * 2 ** restarts,
          Promise.race([answer, (running.api as Remote<HoldsCity>).ping().then(() => true)]),
        ))
      ) {
        outcome = await within(SILENT_MS / 5, answer);
      }
      if (outcome) return outcome.value;
      if (this.running === running) this.stop();
    }
    throw new Error(t('Wayleaf has stopped responding; close it and open it again.'));
  }

  /** Tells the worker something that holds until it is next told, even if it has to be replaced. */
  tell(news: (api: Remote<Api>) => Promise<void>): void {
    this.standing = news;
    this.ask(news).catch(() => {});
  }

  /** Stops the worker once it has answered what it has been asked. */
  close(): void {
    if (this.running)
      void this.ask((api) => (api as Remote<HoldsCity>).ping())
        .finally(() => setTimeout(() => this.stop(), SILENT_MS))
        .catch(() => {});
  }

  stop(): void {
    this.running?.worker.terminate();
    this.running = undefined;
  }

  private launch(): NonNullable<typeof this.running> {
    const worker = toldLanguage(this.start());
    const api = wrap<Api>(worker);
    const opened = this.pack()
      .then((pack) => (api as Remote<HoldsCity>).open(pack))
      .then(() => this.standing?.(api));
    return { worker, api, opened };
  }
}
