import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CATALOGUE_FILE } from '../city/catalogue.ts';
import { InputError } from '../input-error.ts';
import { cityFiles, loadCities } from './city-files.ts';
import { built, isFolder, onPath, removePartials, writeWhole } from './disk.ts';
import { uninterrupted } from './signals.ts';
import { say } from './terminal.ts';

/** Files that point at others go last, so that a folder being served is never half updated. */
const LAST = ['index.html', 'sw.js', CATALOGUE_FILE];
/** Either shows that a site is Wayleaf's. A first run that failed near its end has left no catalogue. */
const OWN = [CATALOGUE_FILE, 'too-old.js'];

export async function site({ city, out }: { city?: string[]; out: string }): Promise<void> {
  const files = cityFiles(await loadCities(city));
  const present = existsSync(out) ? await onPath(out, () => readdir(out)) : [];
  if (present.includes('index.html') && !OWN.some((name) => present.includes(name))) {
    throw new InputError(`${out} already holds another site`, 'choose an empty folder');
  }
  for (const path of await readdir(built('app'), { recursive: true })) {
    const source = join(built('app'), path);
    if (!(await isFolder(source))) files.set(path, await readFile(source));
  }
  await uninterrupted(async () => {
    for (const [path, bytes] of [...files].toSorted(([a], [b]) => LAST.indexOf(a) - LAST.indexOf(b)))
      await writeWhole(join(out, path), bytes);
    for (const folder of new Set([...files.keys()].map(dirname))) await removePartials(join(out, folder));
  });
  say(`Wrote ${files.size} files to ${out}. Put them on any static host; installing needs HTTPS.`);
}
