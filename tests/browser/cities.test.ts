import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { packId } from '../../src/city/pack.ts';
import { host, readyOffline, serve, visit, writeSite } from '../support/browser.ts';
import { bytesOf, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pbfBytes, pointsOf } from '../support/osm.ts';
import {
  cards,
  cityArguments,
  COMMUTE,
  downloaded,
  dialogKey,
  ends,
  forms,
  key,
  leafby,
  link,
  notices,
  pickFiles,
  resume,
  savePlace,
  seen,
  stored,
  stripKey,
  temporaryFolder,
} from './handheld.ts';

const POINTS = pointsOf('A---B---C', 600);
const STREETS = pbfBytes(POINTS, { ways: { ABC: 'highway=primary name=High Street' } });
const FEED = feed(POINTS, '7: A 08:10 B 08:15 C 08:20\n7: A 09:10 Z 09:15 C 09:20');

const list = (page: Page) => seen(page.locator('.city-list .row-text'));
const cityKey = (page: Page, city: string, name: string) =>
  page.getByRole('group', { name: city, exact: true }).getByRole('button', { name });
const choose = (page: Page, files: Record<string, Uint8Array | string>) => pickFiles(key(page, 'Choose files'), files);

async function remove(page: Page, city: string) {
  await cityKey(page, city, 'Remove').tap();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).tap();
  await notices(page).toContain(`${city} has been removed`);
}

test('a site’s cities can be switched between, updated, exported and removed', async () => {
  const builtIn = ['--city', 'dist/nottingham.city'];
  const folder = writeSite([...builtIn, ...cityArguments(leafby())]);
  const server = await host(folder);
  const { page, go } = await visit(server, { webgl: false });
  await go(`cities?${COMMUTE}`);
  await list(page).toMatch(/^Nottingham In use · On this device · 0\.\d MB \| Leafby Not on this device · \d+ kB$/);
  await cityKey(page, 'Leafby', 'Download and open').tap();
  await list(page).toMatch(/Nottingham On this device .* Leafby In use/);
  await stripKey(page, 'Plan').tap();
  await ends(page).toBe('From… | To…');
  await go('cities');
  await cityKey(page, 'Nottingham', 'Open').tap();
  await list(page).toMatch(/^Nottingham In use/);

  const newer = leafby({ credits: ['Newer'] });
  writeSite([...builtIn, ...cityArguments(newer)], folder);
  await key(page, 'Check for updates').tap();
  await list(page).toContain('A newer one is on the site');
  await cityKey(page, 'Leafby', 'Update').tap();
  await list(page).not.toContain('A newer one');
  expect(await downloaded(cityKey(page, 'Leafby', 'Export'))).toEqual(Buffer.from(newer));

  await readyOffline(page);
  await server.stop();
  await remove(page, 'Nottingham');
  await list(page).toContain('Leafby In use');
  expect(await stored(page, 'packs')).toEqual([packId(newer)]);
  await page.reload();
  await list(page).toMatch(/^Leafby In use/);
});

test('a pack of one’s own is kept beside the site’s, is updated from its address, and lasts', async () => {
  const folder = writeSite();
  const server = await host(folder);
  const { page, go } = await visit(server, { webgl: false });
  await go('cities');
  await choose(page, { 'cut.city': leafby().subarray(0, 900) });
  await seen(page.getByRole('alert')).toMatch(/^cut\.city is damaged .* Your cities are as they were\.$/);
  await choose(page, { 'mine.city.gz': gzipSync(leafby({ name: 'Nottingham' })) });
  await list(page).toMatch(/^Nottingham On this device .* \| Nottingham In use · Added by you/);

  const address = page.getByLabel('Address of a pack');
  await address.fill('https://example.org/leafby.city');
  await key(page, 'Fetch').tap();
  expect(await link(page, 'Download in the browser').getAttribute('href')).toBe('https://example.org/leafby.city');
  writeFileSync(join(folder, 'leafby.city'), leafby());
  await address.fill(`${server.url}leafby.city`);
  await key(page, 'Fetch').tap();
  await list(page).toContain('Leafby In use');
  const newer = leafby({ credits: ['Newer'] });
  writeFileSync(join(folder, 'leafby.city'), newer);
  await cityKey(page, 'Leafby', 'Update').tap();
  await expect.poll(() => stored(page, 'cities', 'own:leafby')).toMatchObject({ packId: packId(newer) });

  await page.reload();
  await key(page, 'Check for updates').tap();
  await notices(page).toContain('up to date');
  await list(page).toContain('Leafby In use');
  expect(await stored(page, 'cities')).toEqual(['nottingham', 'own:leafby', 'own:nottingham']);
  await remove(page, 'Leafby');
  await resume(page);
  await list(page).toMatch(/^Nottingham In use [^|]* \| Nottingham Added by you[^|]*$/);
  expect(await stored(page, 'packs')).toHaveLength(2);
});

test('the real city is one tap from the first screen, and an import opens its file’s city and can be undone', async () => {
  const server = await serve('--city', 'dist/nottingham.city', ...cityArguments(leafby()));
  const old = await visit(server, { webgl: false });
  await old.go();

  await key(old.page, /Open Leafby$/).tap();
  await seen(old.page.locator('.clock')).toContain('Time in Leafby');
  await savePlace(old, 'home', 'Old Mill');
  await old.go('settings');
  await old.page.getByRole('radio', { name: 'LCD' }).tap();
  const file = await downloaded(key(old.page, 'Export my data'));

  const tab = await visit(server, { webgl: false });
  const { page, go } = tab;
  const exported = async () => JSON.parse(String(await downloaded(key(page, 'Export my data'))));
  await savePlace(tab, 'home', 'Hucknall');
  await go('settings');
  const before = await exported();
  await pickFiles(key(page, 'Import'), { 'mine.json': file });
  await seen(page.locator('.clock')).toContain('Time in Leafby');
  await key(page, 'Undo').tap();
  await seen(page.locator('.clock')).toContain('Time in Nottingham');
  await expect.poll(exported).toEqual(before);

  await pickFiles(key(page, 'Import'), { 'mine.json': file });
  await expect
    .poll(exported)
    .toMatchObject({ city: 'leafby', display: 'lcd', saved: [{ name: 'Hucknall' }, { name: 'Old Mill' }] });
  await go('cities');
  await remove(page, 'Leafby');
  expect(JSON.stringify(await exported())).not.toMatch(/leafby|Old Mill/i);
});

test('a city replaces its namesake only if the user says so, from a file or from the workshop', async () => {
  const { page, go } = await visit(await serve(), { webgl: false, serviceWorkers: 'block' });
  const [first, second, third] = ['First', 'Second', 'Third'].map((credit) =>
    leafby({ name: 'Nottingham', credits: [credit] }),
  );
  const packs = async () =>
    Promise.all(
      ['own:nottingham', 'own:nottingham-2'].map(async (slug) => (await stored(page, 'cities', slug))?.packId),
    );
  await go('cities');
  await choose(page, { 'a.city': first });
  await list(page).toContain('In use · Added by you');
  await choose(page, { 'a.city': second });
  await seen(page.getByRole('dialog')).toMatch(/already have .*Nottingham/);
  await dialogKey(page, 'Cancel').tap();
  await seen(page.getByRole('alert')).toBe('Cancelled. Your cities are as they were.');
  await choose(page, { 'a.city': second });
  await dialogKey(page, 'Keep both').tap();
  await list(page).toContain('Nottingham 2 In use');
  expect(await packs()).toEqual([packId(first), packId(second)]);
  await choose(page, { 'a.city': third });
  await dialogKey(page, 'Replace it').tap();
  await expect.poll(packs).toEqual([packId(third), packId(second)]);

  await go('workshop');
  await pickFiles(page.getByRole('button', { name: 'Open a file' }), { 'a.city': first });
  await key(page, 'Play here').tap();
  await dialogKey(page, 'Keep both').waitFor();
  await dialogKey(page, 'Keep both').tap();
  await expect.poll(() => stored(page, 'cities')).toContain('own:nottingham-3');
  expect(await packs()).toEqual([packId(third), packId(second)]);
});

test('dropped streets and a timetable are built into a city with no server, whose times are left out once they are old', async () => {
  const server = await serve();
  const { page, go, context } = await visit(server, { webgl: false });
  await go('cities');
  await readyOffline(page);
  await server.stop();
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'streets.osm.pbf'), STREETS);
  const feedFolder = temporaryFolder();
  for (const [name, text] of Object.entries(FEED)) writeFileSync(join(feedFolder, name), bytesOf(text));

  await page.locator('.city-list').waitFor();
  const { x, y } = (await page.locator('.drop-zone p').boundingBox())!;
  const session = await context.newCDPSession(page);
  const data = { items: [], files: [join(folder, 'streets.osm.pbf'), feedFolder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: x + 5, y: y + 5, data });
  await page.getByLabel('City name').fill('Little Leaf');
  await key(page, 'Build').tap();
  await seen(page.getByRole('region', { name: 'Report' })).toMatch(
    /^Little Leaf has been added\..*Skipped 1 in .*stop_times/,
  );
  await seen(page.getByRole('group', { name: 'Little Leaf' })).toMatch(/In use.*1 January 2025 to 31 December 2025/);
  await go('advise?from=stop:A&to=stop:C');
  expect((await cards(page)).join()).toContain('Bus, leave 08:10, arrive 08:20');

  await go('advise?from=stop:A&to=stop:C&at=2026-03-11T08:00');
  await seen(page.locator('.answer .remark').first()).toContain('31 December 2025');
  await forms(page).not.toContain('transit');
  await seen(page.locator('.answer')).not.toContain('no service joins');
  await key(page, 'Use old times').tap();
  await forms(page).toContain('transit');
  await seen(page.locator('.honesty')).toContain('Timetable out of date');
});

test('a build that fails or is cancelled changes nothing, and can be tried again', async () => {
  const { page, go, context } = await visit(await serve(), { webgl: false, serviceWorkers: 'block' });
  await go('cities');
  const timetable = zipped(FEED);
  await choose(page, { 'streets.osm.pbf': STREETS, 'buses.zip': timetable.subarray(0, 200) });
  await key(page, 'Build').tap();
  await seen(page.getByRole('alert')).toMatch(/^buses\.zip .* Your cities are as they were\.$/);

  // The builder is held back, so that there is certain to be something to cancel.
  await context.route('**/build.worker*', () => {}, { times: 1 });
  await choose(page, { 'buses.zip': timetable });
  await key(page, 'Build').tap();
  await page.getByRole('progressbar').waitFor();
  await key(page, 'Cancel').tap();
  await seen(page.getByRole('alert')).toBe('Cancelled. Your cities are as they were.');
  expect(await stored(page, 'cities')).toEqual(['nottingham']);
  await list(page).toMatch(/^Nottingham In use[^|]*$/);

  await context.unrouteAll();
  await key(page, 'Build').tap();
  await list(page).toContain('In use · Added by you');
  await link(page, /^Draw a town/).tap();
  expect(page.url()).toMatch(/#\/workshop$/);
});

test('a file that is not UTF-8 is read in the encoding that is picked from a preview', async () => {
  const { page, go } = await visit(await serve(), { webgl: false, serviceWorkers: 'block' });
  const inCodePage = (text: string, name: string) => Buffer.from(text.replace(name, '\xa3\xf3d\x9f'), 'latin1');
  const pick = (name: string) => page.getByRole('dialog').getByRole('button', { name, exact: true }).tap();
  await go('cities');
  await choose(page, {
    'streets.osm.pbf': STREETS,
    'buses.zip': zipped({ ...FEED, 'agency.txt': inCodePage(FEED['agency.txt'], 'Leaf') }),
    'prices.csv': 'kind,price\nsingle,£2.40',
  });
  await key(page, 'Build').tap();
  await pick('None of them');
  await seen(page.getByRole('alert')).toMatch(/^buses\.zip\/agency\.txt could not be read; save it as UTF-8/);
  await key(page, 'Build').tap();
  await pick('Łódź Buses Central European');
  await seen(page.getByRole('region', { name: 'Report' })).toMatch(/Łódź Buses: 1 line.*prices\.csv: 1 price/);

  await go('workshop');
  const town = 'tests/formats/town-1';
  const tables = Object.fromEntries(readdirSync(town).map((name) => [name, readFileSync(join(town, name), 'utf8')]));
  await pickFiles(page.getByRole('button', { name: 'Open a file' }), {
    ...tables,
    'town.csv': inCodePage(tables['town.csv'], 'Leafby'),
  });
  await pick('Łódź Central European');
  await seen(page.locator('wl-town-editor h2')).toContain('Łódź');
});
