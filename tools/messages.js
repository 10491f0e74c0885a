// `npm run messages`: puts the source's messages into the catalogues.
import { prepare, root } from './prepare.js';

prepare({ command: false });
process.chdir(root);
const { runnerImport } = await import('vite');
await runnerImport('./tools/messages/extract.ts', { configFile: false });
