/* An advisor's worker that starts before the page knows which city it wants, and opens the likely one. */
import { wrap } from 'comlink';
import { forFirstCaller } from '../../once.ts';
import type { Advisor } from './advisor.worker.ts';

export const startAdvisor = (): Worker =>
  new Worker(new URL('./advisor.worker.ts', import.meta.url), { type: 'module' });

const worker = startAdvisor();
const api = wrap<Advisor>(worker);
const linked = new URLSearchParams(location.hash.split('?')[1]).get('city') ?? undefined;

/** `resumed` never settles if the worker has died. */
export const takeHeadStart = forFirstCaller({ worker, api, resumed: api.resume(linked).catch(() => undefined) });
