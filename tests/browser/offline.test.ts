import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { chromium, type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { packId } from '../../src/city/pack.ts';
import { PALETTES } from '../../src/map/tiles/palettes.ts';
import { checkPrecache } from '../../tools/vite-plugins.ts';
import {
  host,
  INSECURE_HOST,
  LAUNCH_OPTIONS,
  mapDrawn,
  PHONE,
  readyOffline,
  serve,
  TABLET,
  visit,
  writeSite,
} from '../support/browser.ts';
import {
  cards,
  cityArguments,
  COMMUTE,
  downloaded,
  key,
  leafby,
  notices,
  resume,
  savePlace,
  seen,
  stored,
  stripKey,
  temporaryFolder,
  THREE_WAYS,
  tipOf,
} from './handheld.ts';

/** Only a tile has water in it: the map behind them, and all that is drawn over them, has none. */
async function waterPixels(page: Page): Promise<number> {
  const water = Buffer.from(PALETTES.colour.landscape.water.slice(1), 'hex');
  const { data, channels } = decode(await page.screenshot({ clip: (await page.locator('.map').boundingBox())! }));
  let count = 0;
  for (let at = 0; at < data.length; at += channels) if (water.every((value, i) => data[at + i] === value)) count++;
  return count;
}

async function zoomInOnTheLakes(page: Page) {
  await page.evaluate(() => (location.hash = '#/advise?from=Attenborough Nature Reserve'));
  await page.locator('.pin.from').waitFor();
  const isClose = (path: string) => /@2\/1[5-9]\//.test(path);
  await expect
    .poll(async () => {
      await key(page, 'Zoom in').tap();
      await mapDrawn(page);
      return (await stored(page, 'tiles')).some(isClose);
    })
    .toBe(true);
}

test.each([
  ['phone', PHONE],
  ['tablet', TABLET],
])('after one visit a %s works with the server gone, in a part of town never viewed', async (_, size) => {
  const server = await host(writeSite(), '/some/where/');
  const first = await visit(server, { size });
  await first.go();
  await readyOffline(first.page);
  await first.page.close();
  await server.stop();

  const { page, go } = await first.newTab();
  const missing: string[] = [];
  // These two are the site's news, which only the network has.
  page.on('requestfailed', (request) => /(cities|\.live)\.json$/.test(request.url()) || missing.push(request.url()));
  await go();
  await readyOffline(page);
  await zoomInOnTheLakes(page);
  await expect.poll(() => waterPixels(page)).toBeGreaterThan(3000);
  await go('advise?from=Attenborough&to=Gedling');
  expect((await cards(page)).length).toBeGreaterThan(1);
  for (const screen of ['steps', 'compare', 'reach', 'traffic', 'places', 'settings', 'cities', 'about']) {
    await go(`${screen}?from=Attenborough&to=Gedling`);
    await page.locator(`wl-${screen} h2`).waitFor();
  }
  expect(
    await page.evaluate(() => [...document.fonts].filter(({ status }) => status === 'loaded').length),
  ).toBeGreaterThan(1);
  for (const screen of ['game', 'class', 'workshop']) {
    await go(screen);
    await page.locator(`wl-${screen} :is(button, a)`).first().waitFor();
  }
  expect(missing).toEqual([]);
});

test('Chromium finds the app installable, with every picture that it names', async () => {
  const { url } = await host(writeSite(), '/travel/');
  // A private window can install nothing.
  const context = await chromium.launchPersistentContext(temporaryFolder(), LAUNCH_OPTIONS);
  try {
    const page = await context.newPage();
    await page.goto(url);
    await readyOffline(page);
    const session = await context.newCDPSession(page);
    expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
    const { errors, data } = await session.send('Page.getAppManifest');
    expect(errors).toEqual([]);
    const { icons, screenshots } = JSON.parse(data!);
    const apple = { src: await page.locator('[rel=apple-touch-icon]').getAttribute('href'), sizes: '180x180' };
    for (const { src, sizes } of [...icons, ...screenshots, apple]) {
      const measured = await page.evaluate(async (path) => {
        const { width, height } = await createImageBitmap(await (await fetch(path)).blob());
        return `${width}x${height}`;
      }, src);
      expect(measured, src).toBe(sizes);
    }
  } finally {
    await context.close();
  }
});

test('an iPhone is offered the steps to install, once Wayleaf has been of use, and the offer covers no pin', async () => {
  const { page, go } = await visit(await serve(), { userAgent: 'Mozilla/5.0 (iPhone) Safari/604.1' });
  await go(`advise?${COMMUTE}`);
  await cards(page);
  await key(page, 'Swap start and destination').tap();
  await key(page, 'Install').waitFor();
  await cards(page);
  await mapDrawn(page);
  for (const end of ['from', 'to']) {
    const isOnTop = async () =>
      page.evaluate(
        ({ x, y }) => [y - 4, y - 34].every((height) => document.elementFromPoint(x, height)?.closest('.pin')),
        await tipOf(page, end),
      );
    await expect.poll(isOnTop, { message: end }).toBe(true);
  }
  await key(page, 'Install').tap();
  await seen(page.getByRole('dialog')).toContain('Add to Home Screen');
});

test('over plain HTTP there is no service worker, all but installing works, and the app says why', async () => {
  const { url } = await serve();
  const { page, go } = await visit({ url: url.replace('localhost', INSECURE_HOST) });
  await go();
  expect(await page.evaluate(() => 'serviceWorker' in navigator)).toBe(false);
  await zoomInOnTheLakes(page);
  await expect.poll(() => waterPixels(page)).toBeGreaterThan(3000);
  await go(`advise?${THREE_WAYS}`);
  expect((await cards(page)).length).toBeGreaterThan(2);
  await seen(page.locator('.offline-status')).toBe('Online only');
  await stripKey(page, 'Settings').tap();
  await seen(page.locator('.remark.warning')).toContain('plain HTTP');
});

test('storage is asked to persist, and its loss is noticed and made good with no server', async () => {
  const server = await serve();
  const { page, go, context, newTab } = await visit(server, { webgl: false });
  await context.addInitScript(() =>
    Object.assign(navigator.storage ?? {}, { persist: async () => !(window.name = 'asked to persist') }),
  );
  await go(`advise?${COMMUTE}`);
  const advice = await cards(page);
  await readyOffline(page);
  await page.locator('.journey-card > button').last().tap();
  expect(await page.evaluate(() => window.name)).toBe('asked to persist');
  await expect.poll(() => stored(page, 'user', 'profile')).toMatchObject({ recent: [{}] });
  await server.stop();

  const blank = await context.newPage();
  const session = await context.newCDPSession(blank);
  const evict = () =>
    session.send('Storage.clearDataForOrigin', { origin: new URL(server.url).origin, storageTypes: 'indexeddb' });
  await evict();
  await resume(page);
  await notices(page).toContain('Everything has been put back');
  expect(JSON.parse(String(await downloaded(key(page, 'Export my data')))).recent).toHaveLength(1);
  expect(await stored(page, 'cities')).toEqual(['nottingham']);
  await expect.poll(() => stored(page, 'user', 'profile')).toMatchObject({ recent: [{}] });

  await page.close();
  await evict();
  const later = await newTab();
  await later.go(`advise?${COMMUTE}`);
  await notices(later.page).toContain('saved places and settings are gone');
  expect(await cards(later.page)).toEqual(advice);
});

test('two sites under one host name keep their own cities and places, offline too', async () => {
  const folder = temporaryFolder();
  writeSite([], join(folder, 'one'));
  writeSite(cityArguments(leafby()), join(folder, 'two'));
  const server = await host(folder);
  const one = await visit({ url: `${server.url}one/` }, { webgl: false });
  await savePlace(one, 'home', 'Hucknall');
  await readyOffline(one.page);
  const { page } = await one.newTab();
  await page.goto(`${server.url}two/#/settings`);
  await readyOffline(page);
  expect(await page.locator('.notice').count()).toBe(0);
  await page.getByRole('radio', { name: 'LCD' }).tap();
  const exported = async (tab: Page) => JSON.parse(String(await downloaded(key(tab, 'Export my data'))));
  expect(await exported(page)).toMatchObject({ city: 'leafby', display: 'lcd', saved: [] });

  await server.stop();
  await one.go('cities');
  for (const [tab, city] of [
    [one.page, 'Nottingham'],
    [page, 'Leafby'],
  ] as const) {
    await tab.evaluate(() => (location.hash = '#/cities'));
    await tab.reload();
    await seen(tab.locator('.city-list .row-text')).toMatch(new RegExp(`^${city} In use · On this device[^|]*$`));
  }
  expect(await exported(one.page)).toMatchObject({
    city: 'nottingham',
    display: 'auto',
    saved: [{ name: 'Hucknall' }],
  });
  expect(await exported(page)).toMatchObject({ display: 'lcd', saved: [] });
});

test('a database that never opens does not hang the start, and what was saved comes back when it does', async () => {
  const first = await visit(await serve(), { webgl: false });
  await savePlace(first, 'home', 'Hucknall');
  await readyOffline(first.page);
  const blocker = await first.context.newPage();
  await blocker.goto(new URL('licences.txt', first.page.url()).href);
  await first.page.close();
  // Every thread's request to open it waits behind an upgrade, which is never finished.
  await blocker.evaluate(
    () =>
      new Promise((begun) =>
        indexedDB.open('wayleaf', 2).addEventListener('upgradeneeded', ({ target: { transaction } }) => {
          const spin = () =>
            window.isOver
              ? transaction.abort()
              : transaction.objectStore('totals').count().addEventListener('success', spin);
          begun(spin());
        }),
      ),
  );
  const { page, go } = await first.newTab();
  await go(`advise?${COMMUTE}`);
  await cards(page);
  await notices(page).toContain('Your changes will last only until Wayleaf closes');
  await notices(page).not.toContain('cleared');

  await blocker.evaluate(() => (window.isOver = true));
  await readyOffline(page);
  await notices(page).toBe('');
  await expect
    .poll(() => stored(page, 'user', 'profile'))
    .toMatchObject({ saved: [{ name: 'Hucknall' }], recent: [{}] });
});

/** As a new build does: one chunk has another name, and the old one has gone. */
function publishNewVersion(folder: string) {
  const old = readdirSync(join(folder, 'assets')).find((name) => /^index-.*\.css$/.test(name))!;
  renameSync(join(folder, 'assets', old), join(folder, 'assets/newer.css'));
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  for (const name of ['index.html', 'sw.js', ...scripts.map((script) => `assets/${script}`)]) {
    const text = readFileSync(join(folder, name), 'utf8').replaceAll(old, 'newer.css');
    writeFileSync(join(folder, name), text.replaceAll(/"revision":(null|"\w+")/g, '"revision":"newer"'));
  }
}

test('a new version waits for consent, and for every tab to finish its trip or round', async () => {
  const folder = writeSite();
  const { page, go, newTab } = await visit(await host(folder), { webgl: false });
  const isNewer = (tab: Page) => tab.locator('link[href$="newer.css"]').count().then(Boolean);
  await go(`steps?${COMMUTE}`);
  await readyOffline(page);
  await key(page, 'Go').tap();
  const other = await newTab();
  await other.go(`advise?${COMMUTE}`);
  const advice = await cards(other.page);

  publishNewVersion(folder);
  await resume(page);
  await expect.poll(() => page.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting))).toBe(true);
  await other.page.reload();
  expect(await cards(other.page)).toEqual(advice);
  expect([
    await isNewer(other.page),
    await key(page, 'Update').count(),
    await key(other.page, 'Update').count(),
  ]).toEqual([false, 0, 0]);

  await key(page, 'End').tap();
  await key(page, 'Update').waitFor();
  await key(other.page, 'Update').waitFor();
  // As a tab does during a round of the game.
  await page.evaluate(
    () =>
      new Promise((held) =>
        navigator.locks.request(
          'wayleaf-busy',
          { mode: 'shared' },
          () => new Promise((end) => held((window.endRound = end) && 0)),
        ),
      ),
  );
  await key(other.page, 'Update').tap();
  await notices(other.page).toContain('in use in another tab');
  expect(await isNewer(page)).toBe(false);

  await page.evaluate(() => window.endRound());
  await key(page, 'Update').tap();
  for (const tab of [page, other.page]) {
    await tab.locator('link[href$="newer.css"]').waitFor({ state: 'attached' });
    expect(await cards(tab)).toEqual(advice);
  }
});

test('a file that is not precached fails the build', () => {
  expect(() => checkPrecache('dist/app')).not.toThrow();
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'sw.js'), readFileSync('dist/app/sw.js'));
  writeFileSync(join(folder, 'index.html'), '');
  writeFileSync(join(folder, 'large.city'), '');
  expect(() => checkPrecache(folder)).toThrow(/not precached: large\.city$/);
});

test('killed workers and a lost WebGL context are replaced, with the journey intact', async () => {
  const { page, go, context } = await visit(await serve());
  await go(`advise?${COMMUTE}`);
  const advice = await cards(page);
  await readyOffline(page);
  await mapDrawn(page);
  const pin = await page.locator('.pin.to').boundingBox();

  const advisor = page.workers().find((worker) => worker.url().includes('advisor'))!;
  await Promise.all([advisor.waitForEvent('close'), advisor.evaluate(() => void setTimeout(close))]);
  const session = await context.newCDPSession(page);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  const canvas = (await page.locator('.map canvas.maplibregl-canvas').elementHandle())!;
  await canvas.evaluate((element) => {
    element.addEventListener('webglcontextlost', (event) => event.stopImmediatePropagation(), true);
    element.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
  });
  await expect.poll(() => canvas.evaluate((element) => element.isConnected)).toBe(false);
  await expect.poll(() => page.locator('.pin.to').boundingBox()).toEqual(pin);
  expect(await cards(page)).toEqual(advice);

  await zoomInOnTheLakes(page);
  await expect.poll(() => waterPixels(page)).toBeGreaterThan(3000);
});

test('on a full disk the old pack survives, and a newer one that fits is swapped in', async () => {
  const edition = (credit: string) => leafby({ credits: [credit] });
  const [first, third] = [edition('First edition'), edition('Third edition')];
  // The disk has room for the app itself, which takes about 9 MB, and a little more.
  const disk = 12e6;
  const tooBig = edition(randomBytes(disk).toString('base64'));
  const folder = writeSite(cityArguments(first));
  const server = await host(folder);
  const { page, go, context } = await visit(server, { webgl: false });
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(server.url).origin, quotaSize: disk });
  await go('about');
  await readyOffline(page);

  writeSite(cityArguments(tooBig), folder);
  await resume(page);
  await notices(page).toBe(
    'A newer Leafby could not be saved, because the device is out of space. The one you have still works.',
  );
  expect(await stored(page, 'packs')).toEqual([packId(first)]);
  await seen(page.locator('.prose li')).toBe('First edition');
  await readyOffline(page);

  writeSite(cityArguments(third), folder);
  await resume(page);
  await notices(page).toBe('Leafby has been updated.');
  expect(await stored(page, 'packs')).toEqual([packId(third)]);
  await server.stop();
  await page.reload();
  await seen(page.locator('.prose li')).toBe('Third edition');
});

test('a newer pack that comes during a trip is kept, and opens when the trip ends', async () => {
  const newer = leafby({ credits: ['Newer'] });
  const folder = writeSite(cityArguments(leafby()));
  const { page, go } = await visit(await host(folder), { webgl: false });
  await go('steps?from=Old Mill&to=Leafby&journey=transit');
  await key(page, 'Go').tap();
  writeSite(cityArguments(newer), folder);
  await resume(page);
  await expect.poll(() => stored(page, 'packs')).toEqual([packId(newer)]);
  await go('about');
  await seen(page.locator('.prose li')).toBe('Drawn for Wayleaf');
  await stripKey(page, 'Trip').tap();
  await key(page, 'End').tap();
  await go('about');
  await seen(page.locator('.prose li')).toBe('Newer');
});

test('a first visit whose city will not download says so, and can try again', async () => {
  const folder = writeSite(cityArguments(leafby()));
  const server = await host(folder);
  renameSync(join(folder, 'cities'), join(folder, 'elsewhere'));
  const { page } = await visit(server, { webgl: false });
  await page.goto(server.url);
  await seen(page.getByRole('alert')).toContain('Leafby could not be downloaded');
  renameSync(join(folder, 'elsewhere'), join(folder, 'cities'));
  await key(page, 'Try again').tap();
  await readyOffline(page);
});

test('a start reads the pack in the worker alone, and shows a coarser map where no tile has been painted', async () => {
  const { page, go, context, newTab } = await visit(await serve());
  await go();
  await readyOffline(page);
  await mapDrawn(page);
  await expect.poll(async () => (await stored(page, 'tiles')).some((path) => path.includes('overview'))).toBe(true);
  await page.close();

  await context.addInitScript(() => {
    const [{ get }, { fetch }] = [IDBObjectStore.prototype, globalThis];
    globalThis.storesRead = [];
    IDBObjectStore.prototype.get = function (query) {
      storesRead.push(this.name);
      return get.call(this, query);
    };
    // Tiles never come, as on a very busy device.
    globalThis.fetch = (path, ...rest) => (/\/\d+\.png$/.test(path) ? new Promise(() => {}) : fetch(path, ...rest));
  });
  const later = await newTab();
  await later.go('advise?from=Attenborough Nature Reserve');
  await expect.poll(() => waterPixels(later.page)).toBeGreaterThan(20);
  expect(await later.page.evaluate(() => storesRead)).toContain('tiles');
  expect(await later.page.evaluate(() => storesRead)).not.toContain('packs');
});

test('a start takes its city from the snapshot, and from the pack if that is cut short or has a flipped bit', async () => {
  const { page, go, context, newTab } = await visit(await serve());
  const snapshotSize = (tab: Page) =>
    tab.evaluate(async () => {
      const [response] = await (await caches.open('wayleaf-snapshot')).matchAll();
      return response ? (await response.blob()).size : 0;
    });
  const hasWholeName = (tab: Page) =>
    tab.evaluate(async () => {
      const [response] = await (await caches.open('wayleaf-snapshot')).matchAll();
      return response && !(await response.text()).includes('Loor Bridge');
    });
  const adviceInNewTab = async () => {
    const tab = await newTab();
    await tab.go(`advise?${COMMUTE}`);
    return { tab: tab.page, advice: await cards(tab.page) };
  };
  await go(`advise?${COMMUTE}`);
  const first = await cards(page);
  await readyOffline(page);
  await expect.poll(() => snapshotSize(page)).toBeGreaterThan(0);
  const size = await snapshotSize(page);
  await context.setOffline(true);

  await page.evaluate(async () => {
    const cache = await caches.open('wayleaf-snapshot');
    const [[name], [response]] = [await cache.keys(), await cache.matchAll()];
    await cache.put(name, new Response((await response.blob()).slice(0, 100), { headers: response.headers }));
  });
  const mending = await adviceInNewTab();
  expect(mending.advice).toEqual(first);
  await expect.poll(() => snapshotSize(mending.tab)).toBe(size);

  // The bit is in the name of a car park on one of the cards, wherever that is kept, so that it would be seen if it were used.
  const flipped = await page.evaluate(async () => {
    const cache = await caches.open('wayleaf-snapshot');
    const [[name], [response]] = [await cache.keys(), await cache.matchAll()];
    const bytes = new Uint8Array(await response.arrayBuffer());
    const found = [...new TextDecoder('latin1').decode(bytes).matchAll(/Moor Bridge/g)];
    for (const { index } of found) bytes[index] ^= 1;
    await cache.put(name, new Response(bytes, { headers: response.headers }));
    return found.length;
  });
  expect(flipped).toBeGreaterThan(0);
  const checked = await adviceInNewTab();
  expect(checked.advice).toEqual(first);
  await key(checked.tab, 'Swap start and destination').tap();
  await expect.poll(() => cards(checked.tab)).not.toEqual(first);
  await expect.poll(() => hasWholeName(checked.tab)).toBe(true);

  await page.evaluate(
    () =>
      new Promise((done) => {
        indexedDB.open('wayleaf').addEventListener('success', ({ target }) => {
          const transaction = target.result.transaction('packs', 'readwrite');
          transaction.objectStore('packs').clear();
          transaction.addEventListener('complete', done);
        });
      }),
  );
  expect((await adviceInNewTab()).advice).toEqual(first);
});
