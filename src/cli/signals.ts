import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Ctrl+C and its like wait for a short job to end. At other times they must stop even a busy thread, so are not heard. */
export async function uninterrupted(job: () => Promise<void>): Promise<void> {
  let heard: NodeJS.Signals | undefined;
  const hear = (signal: NodeJS.Signals): void => void (heard = signal);
  for (const signal of SIGNALS) process.on(signal, hear);
  try {
    await job();
  } finally {
    // A signal reaches its listener at the next turn of the event loop.
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hear);
    if (heard && process.listenerCount(heard) === 0) process.kill(process.pid, heard);
  }
}
