/**
 * For work that follows a finger. However often it is asked for while it runs, it runs just once more, and so starts
 * from how things are by then: requests that have gone stale are never made.
 */
export function oneAtATime(job: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false];
  const run = async (): Promise<void> => {
    isRunning = true;
    isWanted = false;
    try {
      await job();
    } finally {
      isRunning = false;
      if (isWanted) void run();
    }
  };
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}

/** For jobs that must all be done, each after the last has ended. */
export function takingTurns(): <Result>(job: () => Promise<Result>) => Promise<Result> {
  let queue: Promise<unknown> = Promise.resolve();
  return (job) => {
    const done = queue.then(job);
    queue = done.catch(() => {});
    return done;
  };
}
