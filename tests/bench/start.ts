// The offline start and the tiles, beside those of another checkout that has been built: `npm run bench start FOLDER`.
//
// Every start has the service worker stopped, finds a working copy, and asks to leave at 08:00; arriving by a time is
// slower, as it makes the backward search graph. `devTools` slows the page's thread and workers hardly at all,
// `everyThread` stops whole processes, and `none` slows nothing.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { openPack, packId } from '../../src/city/pack.ts';
import { launchOptions } from '../../tools/chromium.js';
import { CITIES, haveCities, REAL } from '../support/real-cities.ts';
import { coldStart, firstVisit, newPhone, paintTimes, served, tileTimes } from './device/phone.ts';
import { THROTTLES } from './device/threads.ts';
import { report, rounded, summary } from './timing.ts';

const STARTS = 7;
const [, ...given] = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
const other = given.find((argument) => !(argument in THROTTLES));
const throttle = THROTTLES[given.find((argument) => argument in THROTTLES) ?? 'devTools'];
if (!other) console.error('Name the folder of another checkout, which has been built.');
if (!haveCities || !other) process.exit(1);

/** Each builds real Nottingham with its own command. */
function packOf(root, file) {
  const { feeds, sites } = REAL.nottingham;
  const inputs = { osm: 'streets.osm.pbf', timetable: feeds[0], 'park-and-ride': sites };
  const flags = Object.entries(inputs).flatMap(([flag, name]) => [`--${flag}`, join(CITIES, 'nottingham', name)]);
  execFileSync(process.execPath, [join(root, 'dist/cli/wayleaf.js'), 'build', ...flags, '--out', file], {
    stdio: 'pipe',
  });
  return file;
}

const folder = mkdtempSync(join(tmpdir(), 'wayleaf-bench-'));
const browser = await chromium.launch(launchOptions());
const sides = [];
try {
  for (const root of ['.', other]) {
    const pack = packOf(root, join(folder, `${sides.length}.city`));
    const side = {
      ...(await served(root, pack)),
      root,
      pack: readFileSync(pack),
      phone: await newPhone(browser),
      starts: [],
    };
    sides.push(side);
    await firstVisit(side.phone, side.url, root);
    await side.phone.setOffline(true);
  }
  const city = openPack(sides[0].pack);
  for (let turn = 1; turn <= STARTS; turn++) {
    for (const side of sides) {
      const { page, ms, release } = await coldStart(side.phone, side.url, throttle);
      side.starts.push(ms);
      if (turn === STARTS) {
        side.tiles = await tileTimes(page, city, packId(side.pack), 'backlight');
        side.paints = await paintTimes(page, side.root, city, packId(side.pack), 'lcd');
      }
      await release();
      await page.close();
    }
  }
} finally {
  await browser.close();
  for (const { stop } of sides) stop();
  rmSync(folder, { recursive: true });
}

const compared = (times) => {
  const [ours, theirs] = sides.map((side) => summary(side[times]).medianMs);
  return { oursMs: ours, otherMs: theirs, speedup: rounded(theirs / ours) };
};
report({ start: compared('starts'), tile: compared('tiles'), paint: compared('paints') });
