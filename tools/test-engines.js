// `npm run test:engines`: the built app in WebKitGTK and Firefox. Arguments go to Vitest.
import { prepare, run } from './prepare.js';

prepare({ app: true });
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'tests/engines/vitest.config.ts'];
run(process.execPath, [...vitest, ...process.argv.slice(2)], { stdio: 'inherit' });
