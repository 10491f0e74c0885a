import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { openPack, packId } from '../src/city/pack.ts';
import { CATALOGUE_FOLDER } from './messages/plugin.ts';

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

/** Vite lists the licences of the page's libraries alone. `inWorkers` notes the workers', and `inPage` adds them to its list. */
export function workerLicences(fileName: string): { inWorkers: () => Plugin[]; inPage: Plugin } {
  const folders = new Set<string>();
  const entryOf = (folder: string): string => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((each) => /^(licen[cs]e|copying)/i.test(each));
    return `## ${name} - ${version}${license ? ` (${license})` : ''}\n${file ? `\n${readFileSync(join(folder, file), 'utf8').trim()}\n` : ''}`;
  };
  return {
    inWorkers: () => [
      {
        name: 'note-worker-libraries',
        renderChunk(_, { moduleIds }) {
          for (const id of moduleIds) {
            const [folder] = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? [];
            if (folder) folders.add(folder);
          }
        },
      },
    ],
    inPage: {
      name: 'worker-licences',
      generateBundle: {
        order: 'post',
        handler(_, bundle) {
          const list = bundle[fileName];
          if (list?.type !== 'asset') throw new Error(`The build has no ${fileName}.`);
          const listed = String(list.source);
          const missing = [...folders]
            .toSorted()
            .map(entryOf)
            .filter((entry) => !listed.includes(entry.split('\n')[0]));
          list.source = [listed, ...missing].join('\n');
        },
      },
    },
  };
}

/** Few people ever read a GeoTIFF, so its library and decoders are kept apart, and fetched by those who do. */
export const GEOTIFF_FOLDER = 'assets/geotiff/';

/** The same goes for an .xlsx. */
export const XLSX_FOLDER = 'assets/xlsx/';

export function workerChunkName({ moduleIds }: { moduleIds: string[] }): string {
  const isGeoTiff = moduleIds.some((id) => /node_modules[\\/](geotiff|lerc|pako|zstddec)[\\/]/.test(id));
  const isXlsx = moduleIds.some((id) => /node_modules[\\/]read-excel-file[\\/]/.test(id));
  return `${isGeoTiff ? GEOTIFF_FOLDER : isXlsx ? XLSX_FOLDER : 'assets/'}[name]-[hash].js`;
}

/** Only an installer ever asks for the screenshots, and a service worker cannot cache itself. */
const NEVER_NEEDED_OFFLINE = /^(screenshots\/|sw\.js$)/;

/** Throws if any file of the built app is missing from the service worker's list. */
export function checkPrecache(folder: string): void {
  const worker = readFileSync(join(folder, 'sw.js'), 'utf8');
  const missing = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(join(folder, path)).isFile() && !NEVER_NEEDED_OFFLINE.test(path))
    .filter((path) => ![GEOTIFF_FOLDER, XLSX_FOLDER, CATALOGUE_FOLDER].some((apart) => path.startsWith(apart)))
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
