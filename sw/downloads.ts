import type { CatalogueEntry } from '../src/city/catalogue.ts';
import { downloadCity, type DownloadNews } from '../src/storage/download.ts';

/** Downloads and stores a city for a page. It carries on if the page is closed. */
export async function answerDownload(root: string, entry: CatalogueEntry, port: MessagePort): Promise<void> {
  const tell = (news: DownloadNews, transfer: Transferable[] = []): void => port.postMessage(news, transfer);
  try {
    const done = await downloadCity(root, entry, (share) => tell({ share }));
    tell({ done }, [done.pack]);
  } catch (error) {
    tell({ failure: (error as Error).message });
  }
}
