// Finds Chrome or Chromium for the browser tests, or installs one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { root } from './prepare.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

const inPath = (names) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

/** Chromium with no window of its own to draw, which makes each new tab much cheaper. It cannot install an app. */
export const headlessShellPath = () =>
  process.env.CHROME_PATH ? undefined : inPath(['chromium-headless-shell']).find((path) => existsSync(path));

function find() {
  const { PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': older } = process.env;
  const macApps = ['Google Chrome', 'Chromium'].map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);
  return [
    ...inPath(NAMES),
    '/usr/bin/chromium',
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    ...['/', homedir()].flatMap((folder) => macApps.map((app) => join(folder, app))),
    ...[PROGRAMFILES, older, LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

const attempt = (command, ...args) => spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] }).status === 0;

export function chromiumPath() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  if (CHROME_PATH || find()) return CHROME_PATH || find();

  process.stderr.write('Installing Chromium for the browser tests…\n');
  if (process.getuid?.() === 0 && attempt('apt-get', 'update', '-qq'))
    attempt('apt-get', 'install', '-y', '-qq', 'chromium');
  if (!find()) attempt(process.execPath, 'node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium');
  if (find()) return find();
  throw new Error(
    'The browser tests need Chrome or Chromium, and none could be installed. Install one, or set CHROME_PATH.',
  );
}

/** Playwright's options for a Chromium that calls nobody, and has WebGL without a GPU. */
export function launchOptions(...extraArgs) {
  const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return { executablePath: chromiumPath(), args: [...quiet, '--enable-unsafe-swiftshader', ...extraArgs] };
}
