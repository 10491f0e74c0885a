import { Task } from '@lit/task';
import type { Remote } from 'comlink';
import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { GameKit } from '../../../game/views/kit.ts';
import { fault } from '../../parts/controls.ts';
import { currentPack } from '../../state/open-city.ts';
import { type State, state } from '../../state/store.ts';
import { CityWorker } from '../../workers/city-worker.ts';
import type { Referee } from './game.worker.ts';

let open: { city: State['city']; worker: CityWorker<Referee>; kit?: Promise<GameKit> } | undefined;

function opened(): NonNullable<typeof open> {
  if (!open || open.city !== state.city) {
    open?.worker.close();
    const start = (): Worker => new Worker(new URL('./game.worker.ts', import.meta.url), { type: 'module' });
    const pack = currentPack();
    open = { city: state.city, worker: new CityWorker(start, () => pack) };
  }
  return open;
}

export const askReferee = <Result>(question: (referee: Remote<Referee>) => Promise<Result>): Promise<Result> =>
  opened().worker.ask(question);

export function kitTask(host: ReactiveControllerHost): Task<readonly unknown[], GameKit> {
  return new Task(host, {
    args: () => [state.city],
    task: () => (opened().kit ??= askReferee((referee) => referee.kit())),
  });
}

/** What to show until there is a kit. */
export function layingOut(error: unknown): TemplateResult {
  return html`<div class="sheet">
    <div>${error ? fault(error) : html`<p role="status">Laying out the board…</p>`}</div>
  </div>`;
}
