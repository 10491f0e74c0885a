/* Chromium with features taken away, in every thread. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { host, mapDrawn, readyOffline, visit, writeSite } from '../support/browser.ts';
import { cards, COMMUTE, notices, resume, seen, stored } from './handheld.ts';

function siteWithout(features) {
  const folder = writeSite();
  const prelude = `if (!self.stripped) { self.stripped = true; ${features.map((feature) => `try { delete ${feature}; } catch {}`).join(' ')} }\n`;
  const workers = readdirSync(join(folder, 'assets')).filter((name) => /worker.*\.m?js$/.test(name));
  expect(workers.toSorted().join()).toMatch(/advisor.*tile/);
  for (const path of ['too-old.js', 'sw.js', ...workers.map((name) => `assets/${name}`)])
    writeFileSync(join(folder, path), prelude + readFileSync(join(folder, path), 'utf8'));
  return host(folder);
}

test('with only what Safari 15.4 has, the city is fetched, the map is painted and advice is given', async () => {
  const methods = ['toSorted', 'toReversed', 'toSpliced', 'with'];
  const site = await siteWithout([
    ...methods.flatMap((name) => [`Array.prototype.${name}`, `Object.getPrototypeOf(Int8Array.prototype).${name}`]),
    ...['OffscreenCanvas', 'DecompressionStream', 'VideoFrame'].map((name) => `self.${name}`),
    'URL.canParse',
    'Intl.Segmenter',
    'CanvasRenderingContext2D.prototype.roundRect',
    'Navigator.prototype.permissions',
  ]);
  const { page, go } = await visit(site);
  await go(`advise?${COMMUTE}`);
  expect((await cards(page)).length).toBeGreaterThan(1);
  expect(await page.evaluate(() => ['canParse' in URL, 'Segmenter' in Intl, 'VideoFrame' in self])).toEqual([
    false,
    false,
    false,
  ]);
  await Promise.all([mapDrawn(page), readyOffline(page)]);
  await expect.poll(async () => (await stored(page, 'tiles')).length).toBeGreaterThan(2);
  const gunzipped = await page.evaluate(() =>
    new Response(
      new Blob(['leaf'])
        .stream()
        .pipeThrough(new CompressionStream('gzip'))
        .pipeThrough(new DecompressionStream('gzip')),
    ).text(),
  );
  expect(gunzipped).toBe('leaf');
});

test('an older browser is told so', async () => {
  const site = await siteWithout(['self.HTMLDialogElement']);
  const { page } = await visit(site, { webgl: false });
  await page.goto(site.url);
  await seen(page.getByRole('heading')).toBe('This browser is too old for Wayleaf');
});

test('storage is asked for once, after a tap on advice, its loss is noticed, and a newer site is not taken for no connection', async () => {
  const folder = writeSite();
  const { page, context, go } = await visit(await host(folder), { webgl: false });
  await context.addInitScript(
    () => navigator.storage && (navigator.storage.persist = async () => void (window.asked = (window.asked ?? 0) + 1)),
  );
  const askedAfter = async (tapped: string) => {
    await readyOffline(page);
    await page.locator(tapped).last().tap();
    return page.evaluate(() => window.asked ?? 0);
  };
  await go();
  expect(await askedAfter('.end-field')).toBe(0);
  await go(`advise?${COMMUTE}`);
  expect(await askedAfter('.journey-card > button')).toBe(1);
  await page.reload();
  expect(await askedAfter('.journey-card > button')).toBe(0);
  await page.evaluate(() => dispatchEvent(new Event('appinstalled')));
  expect(await page.evaluate(() => window.asked)).toBe(1);
  expect(await context.cookies()).toEqual([]);

  const { origin } = new URL(page.url());
  await page.goto('about:blank');
  const session = await context.newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', {
    origin,
    storageTypes: 'indexeddb,cache_storage,service_workers',
  });
  await go();
  await notices(page).toMatch(/cleared Wayleaf’s storage/);

  writeFileSync(join(folder, 'cities.json'), '{"version": 2}');
  await resume(page);
  await notices(page).toMatch(/This site is from a newer Wayleaf/);
});
