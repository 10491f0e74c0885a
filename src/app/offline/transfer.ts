/* The user's data and cities, as files. */
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { t } from '../../language/message.ts';
import { storedPack } from '../../storage/packs.ts';
import { mention } from '../state/notices.ts';
import { currentPack } from '../state/open-city.ts';
import { state } from '../state/store.ts';

export function saveFile(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportUserData(): void {
  saveFile('wayleaf-data.json', JSON.stringify(state.user, null, 2), 'application/json');
}

export async function exportCity({ name, packId }: CatalogueEntry): Promise<void> {
  const pack = await (packId === state.city!.entry.packId ? currentPack() : storedPack(packId));
  if (pack) saveFile(`${name}.city`, pack, 'application/octet-stream');
  else mention(t('{city} is no longer on this device.', { city: name }));
}
