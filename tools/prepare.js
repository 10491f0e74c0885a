// Brings a clone up to date: installs what is missing and rebuilds what is stale. It needs only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

function fingerprint(paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    const full = join(root, path);
    if (!existsSync(full)) return;
    if (!statSync(full).isDirectory()) hash.update(path).update(readFileSync(full));
    else for (const name of readdirSync(full).toSorted()) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/** What it prints goes to standard error, leaving standard output to the command that was asked for. */
export function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const npm = (...args) => run('npm', args, { shell: process.platform === 'win32' });
const node = (...args) => run(process.execPath, args);
const vite = (...args) => node('node_modules/vite/bin/vite.js', 'build', '--logLevel', 'warn', ...args);

function step(message, stamp, inputs, job) {
  const [file, wanted] = [join(root, stamp), fingerprint(inputs)];
  if (existsSync(file) && readFileSync(file, 'utf8') === wanted) return;
  process.stderr.write(`${message}…\n`);
  rmSync(file, { force: true });
  job();
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, wanted);
}

const SETTINGS = [
  'package.json',
  'package-lock.json',
  'vite.config.ts',
  'tools/vite-plugins.ts',
  'tools/browsers.ts',
  'tools/messages',
];
const CORE =
  'input-error.ts once.ts quantities.ts language calendar city places environment routing words questions town import cli'
    .split(' ')
    .map((name) => `src/${name}`);

export function prepare({ command = true, app = false, library = false }) {
  step('Installing', 'node_modules/.installed', ['package-lock.json'], () => {
    // npm itself runs this after an install, as it does for a git dependency, and then there is nothing to do.
    if (process.env.npm_lifecycle_event === 'prepare' && existsSync(join(root, 'node_modules/vite'))) return;
    npm('ci', '--include=dev', '--ignore-scripts', '--no-dry-run', '--no-audit', '--no-fund', '--loglevel=error');
  });
  if (!command) return;
  step('Building the command', 'dist/.cli', [...SETTINGS, ...CORE, 'data'], () => {
    vite('--mode', 'cli');
    // Recipes, and the drawn town that they borrow from, ship with the command.
    rmSync(join(root, 'dist/data'), { recursive: true, force: true });
    cpSync(join(root, 'data'), join(root, 'dist/data'), { recursive: true });
    node('dist/cli/wayleaf.js', 'build', '--town', 'data/nottingham', '--out', 'dist/nottingham.city');
  });
  if (app) {
    step('Building the app', 'dist/.app', [...SETTINGS, 'manifest.webmanifest', 'src', 'sw', 'data'], () => vite());
  }
  if (library) {
    step('Building the library', 'dist/.library', [...SETTINGS, ...CORE, 'src/index.ts'], () => {
      vite('--mode', 'library');
      node('node_modules/typescript/bin/tsc', '-p', 'tools/tsconfig.types.json');
    });
  }
}
