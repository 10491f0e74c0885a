// How long a 4000×4000 picture takes to trace: in the app, whose worker does it, and in the command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import jpeg from 'jpeg-js';
import { chromium } from 'playwright-core';
import { tilesOf } from '../../src/import/town/picture-tiles.ts';
import { usualColoursIn } from '../../src/import/trace/colours.ts';
import { decodeRaster, encodePng } from '../../src/import/trace/raster.ts';
import { trace } from '../../src/import/trace/trace.ts';
import { launchOptions } from '../../tools/chromium.js';
import { drawNetwork, randomNetwork } from '../workshop/pens.ts';

const network = randomNetwork(1, 20, 20, 200);
const drawn = drawNetwork(network, { thickness: 10, radius: 14, ground: [240, 234, 215] });
const pictures = { 'map.png': encodePng(drawn), 'map.jpg': jpeg.encode(drawn, 80).data };
const found = `Found ${network.junctions.length} junctions and ${network.roads.length} sections`;

/** Processor time, which a busy machine does not inflate as it does the clock's. */
function processorMs(job) {
  const start = process.cpuUsage();
  const result = job();
  const { user, system } = process.cpuUsage(start);
  return [Math.round((user + system) / 1000), result];
}

/** From choosing the file until the right counts are on the screen. */
async function inApp(browser, url, name, bytes) {
  const page = await browser.newPage({ serviceWorkers: 'block', reducedMotion: 'reduce' });
  await page.goto(`${url}#/workshop`);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Choose a picture').click()]);
  await chooser.setFiles({ name, mimeType: '', buffer: Buffer.from(bytes) });
  await page.evaluate(() => {
    globalThis.pauses = [0];
    new PerformanceObserver((tasks) => pauses.push(...tasks.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
  });
  const start = performance.now();
  await page.getByText(found).waitFor();
  const appMs = Math.round(performance.now() - start);
  const longestPauseMs = await page.evaluate(() => Math.max(...pauses));
  await page.close();
  return { appMs, longestPauseMs };
}

const results = {};
const server = spawn(process.execPath, ['tools/wayleaf.js', 'serve', '--port', '0'], { stdio: ['ignore', 'pipe', 2] });
const [url] = /http\S+/.exec(String(await once(server.stdout, 'data')));
const browser = await chromium.launch(launchOptions());
try {
  for (const [name, bytes] of Object.entries(pictures)) results[name] = await inApp(browser, url, name, bytes);
} finally {
  await browser.close();
  server.kill();
}

for (const [name, bytes] of Object.entries(pictures)) {
  const [decodeMs, raster] = processorMs(() => decodeRaster(bytes, name));
  const [traceMs] = processorMs(() => trace(raster, usualColoursIn(raster), name));
  const [tilesMs] = processorMs(() => tilesOf({ bytes, bounds: [-1.2, 52.92, -1.1, 52.98], isMap: true }, name));
  Object.assign(results[name], { decodeMs, traceMs, tilesMs });
}
console.log(`${found}, as drawn.`);
console.table(results);
