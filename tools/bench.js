// `npm run bench -- NAME` bundles tests/bench/NAME.ts as the product is bundled, and runs it.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { prepare, root } from './prepare.js';

const name = process.argv.slice(2).find((arg) => !arg.startsWith('-')) ?? 'peers';
prepare({ app: name === 'device' || name === 'start' });
const { build, runnerImport } = await import('vite');
const { catalogues } = (await runnerImport(resolve(root, 'tools/messages/plugin.ts'), { configFile: false })).module;
const output = { entryFileNames: 'bench.js' };
await build({
  root,
  configFile: false,
  logLevel: 'warn',
  plugins: [catalogues()],
  build: { ssr: resolve(root, 'tests/bench', `${name}.ts`), outDir: 'dist/bench', rolldownOptions: { output } },
});
await import(pathToFileURL(resolve(root, 'dist/bench/bench.js')).href);
