/* Passes the page's language to a worker. It arrives before any question, and Comlink passes over it. */
import { type Catalogue, catalogue, speak } from '../../language/language.ts';

/** On the page. */
export function toldLanguage(worker: Worker): Worker {
  worker.postMessage({ catalogue: catalogue() }, []);
  return worker;
}

/** In the worker. */
export function listenForLanguage(): void {
  addEventListener('message', ({ data }: MessageEvent<{ catalogue?: Catalogue }>) => {
    if (data.catalogue) speak(data.catalogue);
  });
}
