/* Runs the workshop's jobs in its worker, and tells the user when one fails. */
import { type Remote, wrap } from 'comlink';
import { InputError } from '../../input-error.ts';
import { dismiss, notify } from '../state/notices.ts';
import type { Jobs } from './workshop.worker.ts';

let running: { worker: Worker; jobs: Remote<Jobs>; crashed: Promise<never> } | undefined;

/** Gives back the memory that a picture took. */
export function stopWorker(): void {
  running?.worker.terminate();
  running = undefined;
}

export function inWorker<Result>(job: (jobs: Remote<Jobs>) => Promise<Result>): Promise<Result> {
  if (!running) {
    const worker = new Worker(new URL('./workshop.worker.ts', import.meta.url), { type: 'module' });
    const crashed = new Promise<never>((_, reject) =>
      worker.addEventListener('error', () => {
        stopWorker();
        reject(new InputError('The workshop could not start that', 'reload Wayleaf and try again'));
      }),
    );
    running = { worker, jobs: wrap<Jobs>(worker), crashed };
  }
  return Promise.race([job(running.jobs), running.crashed]);
}

/** An error that has crossed from the worker keeps its name, but not its class. */
export function faultText({ name, message }: Error): string {
  return name === 'InputError' ? message : `That did not work (${message}); nothing has changed, so try again.`;
}

/** Does something that the user asked for, and shows the reason if it is refused. */
export async function attempt(action: () => unknown): Promise<void> {
  dismiss('workshop');
  try {
    await action();
  } catch (error) {
    notify({ id: 'workshop', text: faultText(error as Error) });
  }
}
