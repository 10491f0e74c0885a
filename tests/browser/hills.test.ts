import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { toWorld } from '../../src/city/mercator.ts';
import { packId } from '../../src/city/pack.ts';
import { build } from '../../src/index.ts';
import { DISPLAYS } from '../../src/map/tiles/palettes.ts';
import { tilePath } from '../../src/map/tiles/tile-path.ts';
import { readyOffline, serve, visit } from '../support/browser.ts';
import { geoTiff } from '../support/heights.ts';
import { pbfBytes, pointAt, pointsOf } from '../support/osm.ts';
import { key, pickFiles, seen, temporaryFolder } from './handheld.ts';

/** The road keeps to the edges, so that the middle of the map is bare land. */
const STREETS = pbfBytes(pointsOf('AB\n C', 3000), { ways: { ABC: 'highway=primary' } });
const HILLS = geoTiff((east, south) => 100 + 30 * Math.sin(east / 150 + south / 250), {
  box: [-900, -900, 3900, 3900],
});

async function addCity(page, name, files) {
  await pickFiles(key(page, 'Choose files'), files);
  await page.getByLabel('City name').fill(name);
  await key(page, 'Build').tap();
}

test('a GeoTIFF is read by a library that only then is fetched, and a city without heights says that it is flat', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('cities');
  await readyOffline(page);
  const cached = await page.evaluate(async () => {
    const requests = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return requests.flat().map(({ url }) => url);
  });
  expect(cached.join()).toMatch(/build\.worker/);
  expect(cached.join()).not.toMatch(/geotiff|lerc|zstd|pako/);

  await addCity(page, 'Flatby', { 'map.pbf': STREETS });
  await seen(page.getByRole('group', { name: 'Flatby' })).toMatch(/no heights, so it is taken to be flat/);
  await addCity(page, 'Hillby', { 'map.pbf': STREETS, 'hills.tif': HILLS });
  await seen(page.getByRole('region', { name: 'Report' })).toMatch(/hills.tif: the streets lie from/);
  await seen(page.getByRole('group', { name: 'Hillby' })).toMatch(/^(?!.*flat).*In use/);
});

test('with no signal, a GeoTIFF gets a sentence', async () => {
  const server = await serve();
  const { page, go } = await visit(server, { webgl: false });
  await go('cities');
  await readyOffline(page);
  await server.stop();
  await addCity(page, 'Hillby', { 'map.pbf': STREETS, 'hills.tif': HILLS });
  await seen(page.locator('wl-add-city')).toMatch(/hills.tif needs the GeoTIFF reader.*go online/);
});

test('hills are shaded on every display, with no seam between tiles', async () => {
  const { pack } = await build([new File([STREETS], 'map.pbf'), new File([HILLS], 'hills.tif')]);
  const path = join(temporaryFolder(), 'hills.city');
  writeFileSync(path, pack);
  const { page, go } = await visit(await serve('--city', path), { webgl: false });
  await go('advise');
  await readyOffline(page);
  const [x, y] = toWorld(pointAt(1000, 1500)).map((share) => Math.floor(share * 2 ** 15));
  const greensAcross = async (tile) => {
    const bytes = await page.evaluate(async (url) => [...new Uint8Array(await (await fetch(url)).arrayBuffer())], tile);
    const { data, channels } = decode(Uint8Array.from(bytes));
    return Array.from({ length: 256 }, (_, column) => data[channels * (128 * 256 + column) + 1]);
  };
  for (const display of DISPLAYS) {
    const greens = [];
    for (const column of [x, x + 1])
      greens.push(...(await greensAcross(tilePath(packId(pack), display, 1, `15/${column}/${y}`))));
    expect(Math.max(...greens) - Math.min(...greens), display).toSatisfy((range) => range > 15 && range < 50);
    expect(Math.max(...greens.slice(1).map((green, i) => Math.abs(green - greens[i]))), display).toBeLessThan(3);
  }
});
