import type { Steps } from '../../routing/steps.ts';
import { nextTask } from '../waiting.ts';

/** Most advice is done within this, and never pauses. */
const SLICE_MS = 40;

/** Runs jobs of which only the latest is wanted. It listens between their steps, and a job that has been superseded stops. */
export class Latest {
  private serial = 0;

  supersede(): void {
    this.serial++;
  }

  /** Undefined if it was superseded. */
  async run<Result>(steps: Steps<Result>, sliceMs = SLICE_MS): Promise<Result | undefined> {
    const own = ++this.serial;
    for (let since = performance.now(); own === this.serial;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() - since < sliceMs) continue;
      await nextTask();
      since = performance.now();
    }
    return undefined;
  }
}
