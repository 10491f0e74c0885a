import { resolve } from 'node:path';
import { defineConfig, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { TARGETS } from './tools/browsers.ts';
import { CATALOGUE_FOLDER, catalogues } from './tools/messages/plugin.ts';
import {
  builtInCity,
  compiledEagerly,
  copied,
  GEOTIFF_FOLDER,
  precacheCheck,
  workerChunkName,
  workerLicences,
  XLSX_FOLDER,
} from './tools/vite-plugins.ts';

const cli: UserConfig = {
  plugins: [catalogues()],
  publicDir: false,
  build: {
    ssr: 'src/cli/wayleaf.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
};

/** With its dependencies inside, so that a browser can import it as it is. */
const library: UserConfig = {
  plugins: [catalogues()],
  publicDir: false,
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    outDir: 'dist/library',
    license: { fileName: 'licences.txt' },
  },
};

const outDir = resolve('dist/app');

/**
 * With a single character beyond ASCII, a browser holds the whole of a script at two bytes a character. Tagged templates cannot
 * be escaped, so patterns with such characters are written as literals, not with `String.raw`.
 */
const output = { minify: { codegen: { asciiOnly: true } } };

const licences = workerLicences('licences.txt');

const app = (): UserConfig => ({
  root: 'src/app',
  // Relative addresses, so that a site works under any path.
  base: './',
  worker: {
    format: 'es',
    plugins: licences.inWorkers,
    rolldownOptions: { output: { ...output, chunkFileNames: workerChunkName } },
  },
  build: {
    target: TARGETS,
    outDir,
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // The files come from the service worker, and a link to each costs more than it saves.
    modulePreload: false,
    rolldownOptions: { output },
    chunkSizeWarningLimit: 1200,
    license: { fileName: 'licences.txt' },
  },
  plugins: [
    builtInCity('dist/nottingham.city'),
    catalogues(),
    licences.inPage,
    copied('manifest.webmanifest'),
    compiledEagerly(['main', 'device', 'map-view']),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: '../../sw',
      filename: 'sw.ts',
      injectRegister: false,
      manifest: false,
      injectManifest: {
        target: TARGETS,
        rollupFormat: 'iife',
        globPatterns: ['**/*'],
        globIgnores: ['screenshots/*', `${GEOTIFF_FOLDER}*`, `${XLSX_FOLDER}*`, `${CATALOGUE_FOLDER}*`],
        maximumFileSizeToCacheInBytes: 4e6,
      },
    }),
    precacheCheck(outDir),
  ],
});

export default defineConfig(({ mode }) => (mode === 'cli' ? cli : mode === 'library' ? library : app()));
