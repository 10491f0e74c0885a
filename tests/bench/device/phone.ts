// The production app on a phone's screen: serving it, visiting it, and starting it offline.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { pointText } from '../../../src/places/nearby.ts';
import { tilePath } from '../../../src/map/tiles/tile-path.ts';
import { REAL } from '../../support/real-cities.ts';
import { OLD_MARKET_SQUARE, samplePairs } from '../../support/samples.ts';
import { rounded } from '../timing.ts';

/** For the browser to finish opening a tab, which is no part of the app's start. */
const SETTLE_MS = 2000;
/** A visit lasts long enough to read the advice, and for the app to keep its snapshot. */
const STAY_MS = 4000;
export const START = `#/advise?from=53.03830,-1.20350&at=${REAL.nottingham.day}T08:00`;
export const COMMUTE = `${START}&to=${pointText(OLD_MARKET_SQUARE)}`;

/** Runs in the page. It notes when advice is put on screen, and every script that holds the main thread for long. */
function takeNotes() {
  const notes = (globalThis.notes = { tapped: 0, advised: undefined, scripts: [] });
  addEventListener(
    'pointerup',
    ({ timeStamp }) => Object.assign(notes, { tapped: timeStamp, advised: undefined }),
    true,
  );
  new MutationObserver(() => {
    if (notes.advised || !document.querySelector('.answer[aria-busy=false] .journey-card')) return;
    notes.advised = performance.now();
    console.log('advised');
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['aria-busy'] });
  new PerformanceObserver((frames) => {
    for (const { sourceURL, invoker, duration } of frames.getEntries().flatMap(({ scripts }) => scripts)) {
      notes.scripts.push({ source: sourceURL || invoker, duration });
    }
  }).observe({ type: 'long-animation-frame', buffered: true });
}

export const drawn = (page) => page.locator('[data-drawn]').waitFor({ state: 'attached' });

export async function msToAdvice(page) {
  await page.waitForFunction(() => notes.advised, undefined, { polling: 100 });
  return page.evaluate(() => notes.advised - notes.tapped);
}

/** Every script that a first visit has run by the time that the advice and the map are there. */
export async function firstVisit(context, url, root = '.') {
  const page = await context.newPage();
  const scripts = new Set(['/sw.js']);
  page.on('request', (request) => /\.m?js$/.test(request.url()) && scripts.add(new URL(request.url()).pathname));
  await page.goto(url + COMMUTE);
  await msToAdvice(page);
  await drawn(page);
  const kilobytes = (paths) =>
    rounded(paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(root, 'dist/app', path))).length, 0) / 1000);
  await page.locator('.offline-status', { hasText: 'Ready offline' }).waitFor();
  await sleep(STAY_MS);
  await page.close();
  return {
    all: kilobytes([...scripts]),
    map: kilobytes([...scripts].filter((path) => /map-view|maplibre/.test(path))),
  };
}

/** A new tab, with the service worker stopped, as when the app has not been used for a while. */
export async function coldStart(context, url, throttle) {
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await sleep(SETTLE_MS);
  const release = await throttle(page);
  // Until then nothing is run in the page but the app: Playwright's own script would take 100 ms.
  const advised = page.waitForEvent('console', (message) => message.text() === 'advised');
  await page.goto(url + COMMUTE, { waitUntil: 'commit' });
  await advised;
  const ms = await msToAdvice(page);
  await drawn(page);
  return { page, ms, release };
}

/** `root` is a checkout that has been built. */
export async function served(root, pack) {
  const serving = [join(root, 'dist/cli/wayleaf.js'), 'serve', '--port', '0', '--city', pack];
  const server = spawn(process.execPath, serving, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [url] = /http\S+/.exec(await once(server.stdout, 'data'));
  return { url, stop: () => server.kill() };
}

/** A device of its own, with nothing stored. */
export async function newPhone(browser) {
  const context = await browser.newContext({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  context.setDefaultTimeout(120_000);
  await context.addInitScript(takeNotes);
  return context;
}

/** At zooms 11 to 17 in the built-up area. */
function samplePaths(city, id, display) {
  const paths = samplePairs(city, 40, { centre: OLD_MARKET_SQUARE }).map(({ from }, i) => {
    const [[lon, lat], zoom] = [from.point, 11 + (i % 7)];
    const shares = [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)];
    return tilePath(id, display, 2, [zoom, ...shares.map((share) => Math.floor(share * 2 ** zoom))].join('/'));
  });
  return [...new Set(paths)];
}

/** Tiles that have never been painted, from request to PNG. */
export function tileTimes(page, city, id, display) {
  return page.evaluate(
    async (all) => {
      const times = [];
      for (const path of all) {
        const start = performance.now();
        const { byteLength } = await (await fetch(path)).arrayBuffer();
        if (byteLength === 0) throw new Error(`${path} was not painted.`);
        times.push(performance.now() - start);
      }
      return times;
    },
    samplePaths(city, id, display),
  );
}

/** The same from the app's tile worker, which paints as the service worker does, but with no `fetch` in between. */
export function paintTimes(page, root, city, id, display) {
  const script = readdirSync(join(root, 'dist/app/assets')).find((name) => name.startsWith('tile.worker'));
  return page.evaluate(
    async ([url, packId, all]) => {
      const heard = (source, event) => new Promise((done) => source.addEventListener(event, done, { once: true }));
      const worker = new Worker(url, { type: 'module' });
      // Comlink's own messages.
      const call = async (name, value) => {
        worker.postMessage({ id: name, type: 'APPLY', path: [name], argumentList: [{ type: 'RAW', value }] });
        return (await heard(worker, 'message')).data.value;
      };
      const database = (await heard(indexedDB.open('wayleaf'), 'success')).target.result;
      const stored = await heard(database.transaction('packs').objectStore('packs').get(packId), 'success');
      await call('open', stored.target.result);
      const times = [];
      for (const path of all) {
        const start = performance.now();
        if (!(await call('tile', path))?.byteLength) throw new Error(`${path} was not painted.`);
        times.push(performance.now() - start);
      }
      return times;
    },
    [`assets/${script}`, id, samplePaths(city, id, display)],
  );
}
