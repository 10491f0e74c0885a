import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll } from 'vitest';
import { readable } from '../../src/import/files/source.ts';

/** Text written in a test loses its indentation; bytes are kept as they are. */
export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content.replace(/^\n/, '').replace(/^ +/gm, '')) : content;

const entriesOf = (files) =>
  Object.entries(files)
    .filter(([, content]) => content !== undefined)
    .map(([path, content]) => [path, bytesOf(content)]);

export const file = (name, content) => ({ name, blob: new Blob([bytesOf(content)]) });

export const folder = (name, files) => ({
  name,
  files: new Map(entriesOf(files).map(([path, bytes]) => [path, readable(file(`${name}/${path}`, bytes))])),
});

export const zipped = (files, options = {}) => zipSync(Object.fromEntries(entriesOf(files)), options);

/** A folder on disk with these files in it, removed after the calling file's tests. */
export function scratch(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'wayleaf-'));
  afterAll(() => rmSync(root, { recursive: true }));
  for (const [path, bytes] of entriesOf(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
  return root;
}
