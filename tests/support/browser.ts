/*
 * Browser tests on the production build:
 *
 *   const server = await serve();
 *   const { page, go } = await visit(server, { size: TABLET });
 *   await go('advise?from=Clifton&to=Hucknall');
 *   expect(await seriousFindings(page)).toEqual([]);
 *
 * Whatever a test starts is stopped when it ends, and a test fails if any page threw, showed a raw value, broke the
 * content security policy or asked another origin for something.
 */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import sirv from 'sirv';
import { afterAll, afterEach, expect } from 'vitest';
import { headlessShellPath, launchOptions } from '../../tools/chromium.js';
import { startServer } from './command.ts';

export const WAYLEAF = resolve('dist/cli/wayleaf.js');
export const PHONE = { width: 390, height: 844 };
export const TABLET = { width: 1180, height: 820 };
/** 08:00 on a Wednesday in Nottingham. */
export const MORNING = '2025-03-12T08:00:00Z';
/** Chromium finds this name at the loopback address, but treats it as any plain HTTP site. */
export const INSECURE_HOST = 'wayleaf.test';
export const LAUNCH_OPTIONS = launchOptions(`--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`);

export interface Server {
  url: string;
  stop(): Promise<void>;
}

let browser: Promise<Browser> | undefined;
const endings: (() => unknown)[] = [];
const faults: string[] = [];

afterEach(async () => {
  const found = faults.splice(0);
  for (const end of endings.splice(0).toReversed()) await end();
  faults.length = 0;
  expect(found, 'faults in the browser').toEqual([]);
});
afterAll(async () => (await browser)?.close());

/** Runs `wayleaf serve` with these arguments, for the length of the test. */
export async function serve(...args: string[]): Promise<Server> {
  const server = await startServer(...args);
  endings.push(server.stop);
  return server;
}

/** Runs `wayleaf site` with these arguments, and returns the folder. */
export function writeSite(args: string[] = [], folder = mkdtempSync(join(tmpdir(), 'wayleaf-site-'))): string {
  endings.push(() => rmSync(folder, { recursive: true, force: true }));
  execFileSync(process.execPath, [WAYLEAF, 'site', '--out', folder, ...args], { stdio: 'pipe' });
  return folder;
}

/** A plain static host with the folder at a path, and nothing anywhere else. The folder may change while it runs. */
export async function host(folder: string, path = '/'): Promise<Server> {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url!.startsWith(path)) return void response.writeHead(404).end();
    request.url = request.url!.slice(path.length - 1);
    // A file may go between being found and being read.
    response.on('pipe', (file) => file.on('error', () => response.destroy()));
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => new Promise<void>((done) => server.close(() => done()).closeAllConnections());
  endings.push(stop);
  return { url: `http://localhost:${(server.address() as { port: number }).port}${path}`, stop };
}

export interface Tab {
  page: Page;
  context: BrowserContext;
  /** Goes to an address such as "advise?from=Clifton", and waits for a city to be open. */
  go(address?: string): Promise<void>;
  /** Another tab on the same device. */
  newTab(): Promise<Tab>;
}

export interface DeviceOptions extends BrowserContextOptions {
  size?: { width: number; height: number };
  /** The date stands still at this, while timers run. `context.clock.setFixedTime` moves it. */
  time?: string;
  /** Without WebGL there is no moving map, which makes a test that is not about the map much quicker. */
  webgl?: boolean;
}

async function tabIn(context: BrowserContext, url: string): Promise<Tab> {
  const page = await context.newPage();
  const go = async (address = '') => {
    await page.goto(address ? `${url}#/${address}` : url);
    await page.locator('.clock', { hasText: /\d:\d/ }).waitFor({ state: 'attached' });
  };
  return { page, context, go, newTab: () => tabIn(context, url) };
}

/** A new device with a touch screen and nothing stored, and a blank tab on it. */
export async function visit({ url }: Pick<Server, 'url'>, options: DeviceOptions = {}): Promise<Tab> {
  const { size = PHONE, time = MORNING, webgl = true, ...rest } = options;
  browser ??= chromium.launch({
    ...LAUNCH_OPTIONS,
    executablePath: headlessShellPath() ?? LAUNCH_OPTIONS.executablePath,
  });
  const context = await (
    await browser
  ).newContext({
    viewport: size,
    deviceScaleFactor: 1,
    hasTouch: true,
    isMobile: size.width < 720,
    locale: 'en-GB',
    timezoneId: 'Europe/London',
    reducedMotion: 'reduce',
    ...rest,
  });
  endings.push(() => context.close());
  context.setDefaultTimeout(45_000);
  await context.clock.setFixedTime(time);
  if (!webgl) await context.addInitScript(refuseWebgl);
  await context.addInitScript(refuseUnwrittenValues);
  context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack ?? error.error()}`));
  context.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  context.on('request', (request) => {
    const asked = new URL(request.url());
    if (asked.protocol.startsWith('http') && asked.origin !== new URL(url).origin) faults.push(`Third party: ${asked}`);
  });
  return tabIn(context, url);
}

/** A template takes any value, so the type checker misses a message that was never said, or a sum that failed. */
function refuseUnwrittenValues() {
  new MutationObserver(() => {
    const [found] = /.{0,40}(\[object \w+\]|\bNaN\b|\bundefined\b)/.exec(document.body?.textContent ?? '') ?? [];
    if (found) throw new Error(`The screen says "${found}".`);
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

function refuseWebgl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

/** Waits until MapLibre has nothing left to load or draw. */
export const mapDrawn = (page: Page) => page.locator('[data-drawn]').first().waitFor({ state: 'attached' });

export const readyOffline = (page: Page) => page.locator('.offline-status', { hasText: 'Ready offline' }).waitFor();

/** What axe finds to be serious or critical, one line for each element. */
export async function seriousFindings(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}
