/* The user's data and cities, as files. */
import { InputError } from '../../city/input-error.ts';
import { mention, notify } from '../state/notices.ts';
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

export function exportCity(): void {
  saveFile(`${state.city!.entry.slug}.city`, currentPack(), 'application/octet-stream');
}

export async function importUserData(file: File): Promise<void> {
  try {
    const imported = parseUserFile(new Uint8Array(await file.arrayBuffer()), file.name);
    changeUser((user) => merged(user, imported));
    mention(`Your data has been imported from ${file.name}.`);
  } catch (error) {
    notify({
      id: 'import',
      text: error instanceof InputError ? error.message : `${file.name} could not be read; choose it again.`,
    });
  }
}
