/* Files that a person picks, or drops on the page. */
import type { Source } from '../../import/files/source.ts';
import { once } from '../../once.ts';

export const sourceOf = (file: File): Source => ({ name: file.name, blob: file });

/** Safari throws away an input that nothing refers to, even while its picker is open. */
const picker = once(() => Object.assign(document.createElement('input'), { type: 'file' }));

export function chooseFiles(
  { accept = '', multiple = false }: { accept?: string; multiple?: boolean },
  onChosen: (files: File[]) => void,
): void {
  const input = picker();
  const onchange = (): unknown => input.files?.length && onChosen(Array.from(input.files));
  // Emptied, so that choosing the same file again is a change.
  Object.assign(input, { accept, multiple, onchange, value: '' }).click();
}

async function filesUnder(entry: FileSystemEntry): Promise<Source[]> {
  if (entry.isFile) {
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder is read in batches, until an empty one.
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const found: Source[] = [];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch())
    found.push(...(await Promise.all(batch.map(filesUnder))).flat());
  return found;
}

/** A file inside a dropped folder is named by its path. */
export async function droppedFiles({ items }: DataTransfer): Promise<Source[]> {
  const found = Array.from(items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : Promise.resolve(file ? [sourceOf(file)] : []);
  });
  return (await Promise.all(found)).flat();
}
