// `npm test`: everything, from a fresh clone. Arguments go to Vitest.
import { prepare, run } from './prepare.js';

prepare({ app: true, library: true });
const { chromiumPath } = await import('./chromium.js');
// Installs one if need be, before the tests all look for it at once.
chromiumPath();
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)], { stdio: 'inherit' });
