import { Task } from '@lit/task';
import type { Remote } from 'comlink';
import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { GameKit } from '../../../game/views/kit.ts';
import { t } from '../../../language/message.ts';
import { keepingLast, once } from '../../../once.ts';
import { fault } from '../../parts/controls.ts';
import { currentPack } from '../../state/open-city.ts';
import { type State, state } from '../../state/store.ts';
import { CityWorker } from '../../workers/city-worker.ts';
import type { Referee } from './game.worker.ts';

const startReferee = (): Worker => new Worker(new URL('./game.worker.ts', import.meta.url), { type: 'module' });

const refereeOf = keepingLast(
  (_city: State['city']) => {
    const pack = currentPack();
    const worker = new CityWorker<Referee>(startReferee, () => pack);
    return { worker, kit: once(() => worker.ask((referee) => referee.kit())) };
  },
  ({ worker }) => worker.close(),
);

export const askReferee = <Result>(question: (referee: Remote<Referee>) => Promise<Result>): Promise<Result> =>
  refereeOf(state.city).worker.ask(question);

export function kitTask(host: ReactiveControllerHost): Task<readonly unknown[], GameKit> {
  return new Task(host, {
    args: () => [state.city],
    task: () => refereeOf(state.city).kit(),
  });
}

/** What to show until there is a kit. */
export function layingOut(error: unknown): TemplateResult {
  return html`<div class="sheet">
    <div>${error ? fault(error) : html`<p role="status">${t('Laying out the board…')}</p>`}</div>
  </div>`;
}
