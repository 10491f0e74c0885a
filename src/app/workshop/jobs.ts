/* Runs the workshop's jobs in its worker, and tells the user when one fails. */
import { type Remote, wrap } from 'comlink';
import { InputError } from '../../input-error.ts';
import { catalogue } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import { keepingLast } from '../../once.ts';
import { dismiss, notify } from '../state/notices.ts';
import type { Jobs } from './workshop.worker.ts';

const running = keepingLast(
  () => {
    const worker = new Worker(new URL('./workshop.worker.ts', import.meta.url), { type: 'module' });
    const crashed = new Promise<never>((_, reject) =>
      worker.addEventListener('error', () => {
        stopWorker();
        reject(new InputError(t('The workshop could not start that; reload Wayleaf and try again.')));
      }),
    );
    return { worker, jobs: wrap<Jobs>(worker), crashed };
  },
  ({ worker }) => worker.terminate(),
);

/** Gives back the memory that a picture took. */
export const stopWorker = (): void => running.forget();

export function inWorker<Result>(job: (jobs: Remote<Jobs>) => Promise<Result>): Promise<Result> {
  const { jobs, crashed } = running();
  void jobs.answerIn(catalogue());
  return Promise.race([job(jobs), crashed]);
}

/** An error that has crossed from the worker keeps its name, but not its class. */
export function faultText({ name, message }: Error): string {
  return name === 'InputError'
    ? message
    : t('That did not work ({error}); nothing has changed, so try again.', { error: message });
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
