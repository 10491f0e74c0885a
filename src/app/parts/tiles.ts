import { workersCanPaint } from '../../polyfills/page.ts';
import { askPainter, currentPack } from '../state/open-city.ts';
import { state } from '../state/store.ts';

/** From the service worker if there is one and it has the city; otherwise the same code runs in a worker of the page's. */
export async function tileAt(path: string): Promise<ArrayBuffer> {
  if (!workersCanPaint) {
    const { paintOnPage } = await import('../page-painter.ts');
    return (await paintOnPage(path, await currentPack(), state.city!.entry.packId)) ?? new ArrayBuffer(0);
  }
  const response = navigator.serviceWorker?.controller && (await fetch(path).catch(() => undefined));
  if (response && response.status === 200 && response.headers.get('Content-Type') === 'image/png')
    return response.arrayBuffer();
  return (await askPainter((painter) => painter.tile(path))) ?? new ArrayBuffer(0);
}
