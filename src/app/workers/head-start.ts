/* An advisor's worker that starts before the page knows which city it wants, and opens the likely one. */
import { type Remote, wrap } from 'comlink';
import type { Advisor } from './advisor.worker.ts';
import type { Resumed } from './resuming.ts';

export const startAdvisor = (): Worker =>
  new Worker(new URL('./advisor.worker.ts', import.meta.url), { type: 'module' });

interface HeadStart {
  worker: Worker;
  api: Remote<Advisor>;
  /** It never settles if the worker has died. */
  resumed: Promise<Resumed | undefined>;
}

const worker = startAdvisor();
const api = wrap<Advisor>(worker);
const linked = new URLSearchParams(location.hash.split('?')[1]).get('city') ?? undefined;
let headStart: HeadStart | undefined = { worker, api, resumed: api.resume(linked).catch(() => undefined) };

/** Only the first caller gets it. */
export function takeHeadStart(): HeadStart | undefined {
  const taken = headStart;
  headStart = undefined;
  return taken;
}
