// `npm run city -- PLACE` finds a town's data, builds it and serves it. `npm run nottingham` starts from the built-in recipe.
import { copyFileSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { prepare, root, run } from './prepare.js';

/** Which commands each flag is for. Any other goes to `build`. */
const COMMANDS = {
  '--lan': ['serve'],
  '--port': ['serve'],
  '--live': ['serve'],
  '--interval': ['serve'],
  '--radius': ['recipe'],
  '--streets-index': ['recipe'],
  '--feeds-index': ['recipe'],
  '--cache': ['recipe', 'build'],
  '--refresh': ['recipe', 'build'],
  '--timeout': ['recipe', 'build'],
};
const SWITCHES = ['--lan', '--refresh'];

const [flags, words] = [{ recipe: [], build: [], serve: [] }, []];
for (const args = process.argv.slice(2); args.length > 0;) {
  const [flag, value] = args[0].split('=');
  const given = args.splice(0, flag.startsWith('--') && value === undefined && !SWITCHES.includes(flag) ? 2 : 1);
  if (!flag.startsWith('--')) words.push(...given);
  else for (const command of COMMANDS[flag] ?? ['build']) flags[command].push(...given);
}
const place = words.join(' ');
if (place === '') {
  process.stderr.write('Say which town, like: npm run city -- Leeds\n');
  process.exit(1);
}
// npm moves to the project's root, but paths are meant from where it was called.
const options = { cwd: process.env.INIT_CWD ?? '.', stdio: 'inherit' };
const wayleaf = (...args) => run(process.execPath, [join(root, 'dist/cli/wayleaf.js'), ...args], options);
const has = (command, ...wanted) => flags[command].some((arg) => wanted.includes(arg.split('=')[0]));

const isFile = place.endsWith('.json');
const stem = place
  .toLowerCase()
  .replace(/^.*[\\/]|\.json$/g, '')
  .replace(/^-|(?<=, ?)-/g, 'm')
  .replace(/[^\p{L}\p{N}.]+/gu, '-');
const isBuiltIn =
  existsSync(join(root, 'data/recipes', `${stem}.json`)) &&
  !isFile &&
  !has('recipe', '--radius', '--streets-index', '--feeds-index');
const recipe = isFile ? place : isBuiltIn ? stem : resolve(options.cwd, `${stem}.recipe.json`);
const pack = isBuiltIn ? join(root, `${stem}.city`) : resolve(options.cwd, `${stem.replace(/\.recipe$/, '')}.city`);

prepare({ app: true });
if (!isFile && !isBuiltIn) {
  // It may have been edited.
  const isKept = existsSync(recipe) && !has('recipe', '--radius', '--streets-index', '--feeds-index');
  if (!isKept && existsSync(recipe)) {
    copyFileSync(recipe, `${recipe}.old`);
    process.stderr.write(`Looking the town up again; the recipe as it was is in ${recipe}.old.\n`);
  }
  if (isKept) process.stderr.write(`Using ${recipe}; delete it to look the town up again.\n`);
  else wayleaf('recipe', place, ...flags.recipe, '--out', recipe);
}
wayleaf('build', ...(has('build', '--recipe') ? [] : ['--recipe', recipe]), ...flags.build, '--out', pack);
wayleaf('serve', '--city', pack, ...flags.serve);
