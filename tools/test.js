// `npm test`: everything, from a fresh clone. Arguments go to Vitest.
import { prepare, run } from './prepare.js';

prepare({ app: true, library: true });
const { chromiumPath } = await import('./chromium.js');
const env = { ...process.env, CHROME_PATH: chromiumPath() };
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)], { stdio: 'inherit', env });
