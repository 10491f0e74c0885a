// The production app in Chromium with real Nottingham, on a phone's screen: sizes, memory, and times when slowed down.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { openPack, packId, writePack } from '../../src/city/pack.ts';
import { launchOptions } from '../../tools/chromium.js';
import { seeded } from '../support/random.ts';
import { haveCities, realCity } from '../support/real-cities.ts';
import {
  coldStart,
  COMMUTE,
  drawn,
  firstVisit,
  msToAdvice,
  newPhone,
  served,
  START,
  tileTimes,
} from './device/phone.ts';
import { spinTimes, THROTTLES, workerBytes } from './device/threads.ts';
import { interleaved, megabytes, report, rounded, summary } from './timing.ts';

if (!haveCities) process.exit(1);

const [STARTS, TAPS] = [5, 20];

async function tapTimes(page, url) {
  const [random, times] = [seeded(1), []];
  const map = await page.locator('.map').boundingBox();
  while (times.length < TAPS) {
    // The map closes in on each journey, so without this they would get ever shorter.
    await page.goto(url + COMMUTE);
    await page.locator('.answer[aria-busy=false] .journey-card').first().waitFor();
    await drawn(page);
    await page.goto(url + START);
    await page.locator('.pin.to').waitFor({ state: 'detached' });
    await drawn(page);
    const spot = [map.x + random.int(40, 280), map.y + random.int(140, map.height - 70)];
    if (await page.evaluate(([x, y]) => document.elementFromPoint(x, y).tagName !== 'CANVAS', spot)) continue;
    await page.touchscreen.tap(...spot);
    await page.waitForFunction(() => location.hash.includes('to=') || location.hash.includes('stop='));
    // A tap on a stop opens its departures.
    if (page.url().includes('to=')) times.push(await msToAdvice(page));
    await drawn(page);
  }
  return times;
}

/** With a device of its own, so that no tile has been painted before. */
async function measure(browser, url, city, id, throttle) {
  const context = await newPhone(browser);
  const scriptKB = await firstVisit(context, url);
  await context.setOffline(true);

  const starts = [];
  let tab;
  while (starts.length < STARTS) {
    await tab?.release();
    await tab?.page.close();
    tab = await coldStart(context, url, throttle);
    starts.push(tab.ms);
  }
  const { page, release } = tab;
  const starting = await page.evaluate(() => notes.scripts.splice(0));
  const taps = await tapTimes(page, url);
  const tapping = await page.evaluate(() => notes.scripts);
  const tiles = await tileTimes(page, city, id, 'backlight');
  const slowed = await spinTimes(page);
  await release();
  const free = await spinTimes(page);
  await page.goto(`${url}${START.replace('advise', 'reach')}&within=60min`);
  await page.locator('.reach-key').waitFor();
  const bytes = await workerBytes(browser);
  await context.close();

  const longest = (scripts, isMap) =>
    rounded(
      Math.max(
        0,
        ...scripts.filter(({ source }) => source.includes('map-view') === isMap).map(({ duration }) => duration),
      ),
    );
  return {
    scriptKB,
    offlineStart: summary(starts),
    tapToAdvice: summary(taps),
    tile: summary(tiles),
    longestOwnScriptMs: { starting: longest(starting, false), tapping: longest(tapping, false) },
    longestMapScriptMs: { starting: longest(starting, true), tapping: longest(tapping, true) },
    slowdown: Object.fromEntries(Object.keys(free).map((name) => [name, rounded(slowed[name] / free[name])])),
    workerMB: Object.fromEntries(Object.entries(bytes).map(([name, each]) => [name, megabytes(each)])),
  };
}

const city = await realCity('nottingham');
const pack = writePack(city);
const { open } = interleaved({ open: () => openPack(pack) }, [pack], { warmUps: 0, rounds: 20 });
const figures = { pack: { downloadMB: megabytes(gzipSync(pack).length), openedMB: megabytes(pack.length), open } };

const folder = mkdtempSync(join(tmpdir(), 'wayleaf-bench-'));
writeFileSync(join(folder, 'nottingham.city'), pack);
const { url, stop } = await served('.', join(folder, 'nottingham.city'));
const browser = await chromium.launch(launchOptions());
try {
  const wanted = Object.keys(THROTTLES).filter((name) => process.argv.includes(name));
  for (const name of wanted.length > 0 ? wanted : Object.keys(THROTTLES)) {
    figures[name] = await measure(browser, url, city, packId(pack), THROTTLES[name]);
  }
} finally {
  await browser.close();
  stop();
  rmSync(folder, { recursive: true });
}
report({ ...figures, loadAverage: rounded(loadavg()[0]) }, (all) => console.dir(all, { depth: 3 }));
