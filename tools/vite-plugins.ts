import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { openPack, packId } from '../src/city/pack.ts';

/** Puts the built-in city's pack among the app's files, and describes it as the module `virtual:built-in-city`. */
export function builtInCity(path: string): Plugin {
  const name = 'virtual:built-in-city';
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    load(id) {
      if (id !== `\0${name}`) return undefined;
      const source = readFileSync(path);
      const file = `assets/nottingham-${packId(source)}.city`;
      this.emitFile({ type: 'asset', fileName: file, source });
      const entry = {
        slug: 'nottingham',
        name: openPack(source).header.name,
        packId: packId(source),
        file,
        bytes: source.length,
      };
      return `export default ${JSON.stringify(entry)}`;
    },
  };
}

export function copied(path: string): Plugin {
  return {
    name: 'copied',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: path, source: readFileSync(path) });
    },
  };
}

/** Chrome compiles all of such a script as it arrives, on another thread, and not each function when it is first called. */
export function compiledEagerly(names: string[]): Plugin {
  return {
    name: 'compiled-eagerly',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        for (const file of Object.values(bundle))
          if (file.type === 'chunk' && names.includes(file.name))
            file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
      },
    },
  };
}

/** Only an installer ever asks for the screenshots, and a service worker cannot cache itself. */
const NEVER_NEEDED_OFFLINE = /^(screenshots\/|sw\.js$)/;

/** Throws if any file of the built app is missing from the service worker's list. */
export function checkPrecache(folder: string): void {
  const worker = readFileSync(join(folder, 'sw.js'), 'utf8');
  const missing = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(join(folder, path)).isFile() && !NEVER_NEEDED_OFFLINE.test(path))
    .filter((path) => !worker.includes(`"url":${JSON.stringify(path)}`));
  if (missing.length > 0)
    throw new Error(`These would be missing offline, as they are not precached: ${missing.join(', ')}`);
}

export function precacheCheck(folder: string): Plugin {
  return {
    name: 'precache-check',
    enforce: 'post',
    closeBundle: { order: 'post', sequential: true, handler: (error) => error ?? checkPrecache(folder) },
  };
}
