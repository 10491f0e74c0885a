// `npm run nottingham`: builds today's Nottingham and serves it. --lan and --port go to `serve`, and the rest to `build`.
import { join } from 'node:path';
import { prepare, root, run } from './prepare.js';

const [forBuild, forServe] = [[], []];
for (const args = process.argv.slice(2); args.length > 0;) {
  if (args[0] === '--port') forServe.push(...args.splice(0, 2));
  else (/^--(lan$|port=)/.test(args[0]) ? forServe : forBuild).push(args.shift());
}
const unlessGiven = (flag, value) => (forBuild.some((arg) => arg.split('=')[0] === flag) ? [] : [flag, value]);
const pack = join(root, 'nottingham.city');

prepare({ app: true });
// npm moves to the project's root, but paths are meant from where it was called.
const options = { cwd: process.env.INIT_CWD ?? '.', stdio: 'inherit' };
const wayleaf = (...args) => run(process.execPath, [join(root, 'dist/cli/wayleaf.js'), ...args], options);
wayleaf('build', ...unlessGiven('--recipe', 'nottingham'), ...forBuild, '--out', pack);
wayleaf('serve', '--city', pack, ...forServe);
