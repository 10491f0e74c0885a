/* The user's data and cities, as files. */
import type { CatalogueEntry } from '../../city/catalogue.ts';
import { InputError } from '../../city/input-error.ts';
import { storedPack } from '../../storage/packs.ts';
import { dismiss, mention, notify } from '../state/notices.ts';
import { currentPack } from '../state/open-city.ts';
import { state } from '../state/store.ts';
import { merged, parseUserFile } from '../state/user-data.ts';
import { changeUser } from '../state/user.ts';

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
  else mention(`${name} is no longer on this device.`);
}

export async function importUserData(file: File): Promise<void> {
  try {
    const imported = parseUserFile(new Uint8Array(await file.arrayBuffer()), file.name);
    dismiss('import');
    changeUser((user) => merged(user, imported));
    mention(`Your data has been imported from ${file.name}.`);
  } catch (error) {
    notify({
      id: 'import',
      text: error instanceof InputError ? error.message : `${file.name} could not be read; choose it again.`,
    });
  }
}
