/** Work that pauses between its searches, so that whoever is waiting can give it up. */
export type Steps<Result> = Generator<void, Result, void>;

export function withoutPause<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
