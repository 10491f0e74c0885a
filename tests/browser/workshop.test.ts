import { readFileSync } from 'node:fs';
import jpeg from 'jpeg-js';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { openPack, packId } from '../../src/city/pack.ts';
import { encodePng } from '../../src/import/trace/raster.ts';
import { tilePath } from '../../src/map/tiles/tile-path.ts';
import { PHONE, readyOffline, seriousFindings, serve, TABLET, visit } from '../support/browser.ts';
import { playRound } from '../support/game.ts';
import { drawNetwork, paper, randomNetwork } from '../workshop/pens.ts';

const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const drawingIn = (page) => page.locator('wl-town-editor').evaluate((editor) => editor.project.town.drawing);
const roadsIn = async (page) =>
  (await drawingIn(page)).sections.map(({ from, to }) => `${from.at(-1)}-${to.at(-1)}`).join(' ');
const editorOpen = (page) => page.locator('wl-town-editor [data-painted]').waitFor();

async function choose(page, name, file, bytes) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles({ name: file, mimeType: '', buffer: Buffer.from(bytes) });
}

async function exported(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path());
}

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function junctionOnScreen(page, number) {
  const { point } = (await drawingIn(page)).junctions.find(({ name }) => name === `Junction ${number}`);
  return page.locator('wl-surface').evaluate((surface, at) => {
    const [{ left, top }, [x, y]] = [surface.getBoundingClientRect(), surface.pixelOf(at)];
    return [left + x, top + y];
  }, point);
}

const smallTargets = (page) =>
  page
    .locator('wl-workshop :is(a, button, input, select)')
    .evaluateAll((all) =>
      all
        .filter((each) => each.offsetParent && Math.min(each.offsetWidth, each.offsetHeight) < 44)
        .map((each) => each.outerHTML),
    );

async function expectUsable(page) {
  expect([...(await seriousFindings(page)), ...(await smallTargets(page))]).toEqual([]);
}

test('offline and by finger, a picture is traced, given a line and a Park & Ride, compared, and played on', async () => {
  const server = await serve();
  const { page, go, context } = await visit(server, { size: TABLET });
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await go('settings');
  await readyOffline(page);
  expect(asked.filter((url) => /workshop/.test(url))).toEqual([]);
  await server.stop();
  await context.setOffline(true);
  await go('workshop');
  await page.reload();

  await button(page, 'Try a sample').tap();
  await page.getByText('Found 21 junctions and 32 sections').waitFor();
  await button(page, 'Next: the scale').tap();
  await button(page, 'Make the town').tap();
  await editorOpen(page);

  await button(page, 'Lines').tap();
  await button(page, 'New line').tap();
  for (const number of [5, 7, 9, 12, 13, 16, 20]) await page.touchscreen.tap(...(await junctionOnScreen(page, number)));
  await type(page, 'Name or number', '<b>X</b>');
  await page.getByLabel('Vehicle').selectOption('Electric bus');
  await type(page, 'Every (min)', '0');
  expect(await page.getByLabel('Every (min)').inputValue()).toMatch(/^[1-9]/);
  await type(page, 'Every (min)', '5');
  expect(await page.locator('.line-badge').innerText()).toBe('<b>X</b>');
  await expectUsable(page);
  await button(page, 'Park & Ride').tap();
  await page.touchscreen.tap(...(await junctionOnScreen(page, 16)));
  await button(page, 'Compare').tap();
  await page.getByText(/\d+ fewer people drive all the way. CO₂e falls/).waitFor();
  expect(await page.locator('.target').innerText()).toContain('Target met!');
  expect(
    await page
      .getByRole('row', { name: /by Park & Ride/ })
      .getByRole('cell')
      .allInnerTexts(),
  ).toEqual(['0', expect.stringMatching(/^[1-9]/)]);

  await button(page, 'Town').tap();
  const pack = await exported(page, /Export as a pack/);
  const { header, lines, sites, stops } = openPack(pack);
  expect([header.name, lines.name.at(0), stops.count, sites.name.at(0)]).toEqual([
    'Leafby',
    '<b>X</b>',
    7,
    'Junction 16',
  ]);
  await button(page, 'Play here').tap();
  await page.locator('button:has(.mission-best)').first().tap();
  const { alone, withDevice } = await playRound(page);
  expect([alone > 0, withDevice]).toEqual([true, 1000]);

  // The town has no landscape, so water on its map can only have come from the picture.
  const path = tilePath(packId(pack), 'colour', 1, 'overview');
  const { data, channels } = decode(
    Uint8Array.from(
      await page.evaluate(async (url) => [...new Uint8Array(await (await fetch(url)).arrayBuffer())], path),
    ),
  );
  expect(data.filter((red, i) => i % channels === 0 && data[i + 2] > red + 40).length).toBeGreaterThan(500);
});

test('by mouse and keyboard, a town is drawn, checked and fixed, and survives a reload and both kinds of file', async () => {
  const { page, go } = await visit(await serve(), {
    size: TABLET,
    hasTouch: false,
    webgl: false,
    serviceWorkers: 'block',
  });
  await go('workshop');
  await button(page, /Draw from blank/).click();
  await editorOpen(page);
  await button(page, 'Play here').click();
  await page.getByText('My town has no roads yet; draw one').waitFor();
  for (const x of [550, 750, 950]) await page.mouse.click(x, 300);
  await page.keyboard.press('Escape');
  await page.getByRole('application', { name: 'The town' }).focus();
  for (const key of ['Enter', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Enter', 'Escape']) await page.keyboard.press(key);
  expect(await roadsIn(page)).toBe('1-2 2-3 4-5');

  await button(page, /Checks/).click();
  await page.getByText('Junction 4 and 1 other junction are cut off').waitFor();
  await button(page, 'Add a road to Junction 2').click();
  await page.getByText('Nothing to fix').waitFor();

  await button(page, 'Roads').click();
  await page.getByRole('radio', { name: 'Change' }).click();
  await page.mouse.move(...(await junctionOnScreen(page, 5)));
  await page.mouse.down();
  await page.mouse.move(...(await junctionOnScreen(page, 3)), { steps: 3 });
  await page.mouse.up();
  const [x, y] = await junctionOnScreen(page, 1);
  await page.mouse.click(x + 100, y);
  await type(page, 'Name', '=High Street');
  await button(page, 'Set this queue').click();
  await expectUsable(page);
  const drawn = await drawingIn(page);
  expect([await roadsIn(page), drawn.sections[0].road, drawn.sections[0].queueAtTo[8]]).toEqual([
    '1-2 2-3 4-3 4-2',
    '=High Street',
    200,
  ]);

  await page.keyboard.press('Delete');
  await page.getByText('Saved on this device').waitFor();
  await page.reload();
  await editorOpen(page);
  expect(await roadsIn(page)).toBe('2-3 4-3 4-2');
  await page.keyboard.press('Control+z');
  expect(await drawingIn(page)).toEqual(drawn);

  await button(page, 'Town').click();
  const files = {
    'a.zip': await exported(page, /Export as tables/),
    'a.city': await exported(page, /Export as a pack/),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await button(page, 'All towns').click();
    await choose(page, /Open a file/, name, bytes);
    await editorOpen(page);
    expect(await drawingIn(page)).toMatchObject({
      sections: drawn.sections.map((section) => ({
        ...section,
        limit: name === 'a.city' ? { secondary: '48 km/h', street: '40 km/h' }[section.roadClass] : '',
      })),
    });
  }
  await button(page, 'All towns').click();
  await button(page, 'Delete My town 2').click();
  await button(page, 'Delete').click();
  await expect
    .poll(async () => (await page.locator('.towns strong').allInnerTexts()).toSorted())
    .toEqual(['My town', 'My town 3']);
});

test('the first stroke on blank paper is a road, and the game goes from Home to School', async () => {
  const { page, go } = await visit(await serve(), {
    size: TABLET,
    hasTouch: false,
    webgl: false,
    serviceWorkers: 'block',
  });
  await go('workshop');
  await button(page, /Draw from blank/).click();
  await editorOpen(page);
  await page.mouse.move(550, 300);
  await page.mouse.down();
  await page.mouse.move(750, 250, { steps: 4 });
  await page.mouse.up();
  await page.mouse.click(950, 450);
  expect(await roadsIn(page)).toBe('1-2 2-3');
  await page.getByRole('radio', { name: 'Change' }).check();
  for (const [x, y, end] of [
    [550, 300, 'Home'],
    [950, 450, 'School'],
  ]) {
    await page.mouse.click(x, y);
    await button(page, `${end} is here`).click();
  }
  await button(page, 'Play here').click();
  await page.locator('button:has(.mission-best)').first().click();
  await page
    .getByRole('dialog')
    .getByText(/from Home to School/)
    .waitFor();
});

test('on a phone, bad pictures get a sentence, and a JPEG in other pens is traced once they are picked', async () => {
  const { page, go } = await visit(await serve(), { size: PHONE, webgl: false, serviceWorkers: 'block' });
  await go('workshop');
  const huge = encodePng(paper(2, 2));
  new DataView(huge.buffer).setUint32(16, 30_000);
  await choose(page, 'Choose a picture', 'huge.png', huge);
  await page.getByText('huge.png is too large at 30000×2 pixels; shrink it').waitFor();
  await choose(page, 'Choose a picture', 'notes.png', 'words');
  await page.getByText('notes.png is damaged or is not a picture').waitFor();
  await expectUsable(page);

  const network = randomNetwork(3, 4, 4, 400);
  const drawn = drawNetwork(network, { thickness: 16, radius: 24, road: [20, 150, 60], junction: [20, 20, 20] });
  await choose(page, 'Choose a picture', 'Home.jpg', jpeg.encode(drawn, 70).data);
  await page.getByRole('alert').getByText('Home.jpg has no roads marked').waitFor();
  for (const [pen, pixel] of Object.entries({ Roads: network.roads[0].path[6], Junctions: network.junctions[3] })) {
    await button(page, pen).tap();
    await page.getByText(/Tap one of the/).waitFor();
    const at = await page.locator('wl-surface').evaluate(
      (surface, [x, y]) => {
        const [[west, south, east, north], { left, top }] = [surface.scene.bounds(), surface.getBoundingClientRect()];
        const [across, down] = surface.pixelOf([west + (east - west) * x, north + (south - north) * y]);
        return [left + across, top + down];
      },
      pixel.map((part) => part / network.width),
    );
    await page.touchscreen.tap(...at);
    await page
      .getByText(
        pen === 'Roads'
          ? 'has no junctions marked'
          : `Found ${network.junctions.length} junctions and ${network.roads.length}`,
      )
      .waitFor();
  }
  await button(page, 'Next: the scale').tap();
  await page.getByRole('radio', { name: 'Their positions' }).tap();
  await type(page, 'A is at', '49.41, 8.66');
  await button(page, 'Make the town').tap();
  await page.getByText('B needs a position').waitFor();
  await type(page, 'B is at', '49.41 8.72');
  await button(page, 'Make the town').tap();
  await editorOpen(page);
  await button(page, 'Town').tap();
  const { header, pictures } = openPack(await exported(page, /Export as a pack/));
  expect([header.name, header.timeZone]).toEqual(['Home', 'Europe/Berlin']);
  expect(
    Array.from({ length: pictures.count }, (_, row) => pictures.image.at(row)[0]),
    'some tiles are JPEG',
  ).toContain(0xff);

  const pictureBytes = () =>
    page.locator('wl-town-editor').evaluate(({ project }) => project.town.picture.bytes.length);
  const [marked, clean] = [await pictureBytes(), encodePng(paper(drawn.width, drawn.height))];
  await choose(page, /Use a clean picture/, 'clean.png', clean);
  await page.getByText('clean.png has replaced the old picture').waitFor();
  expect(await pictureBytes()).not.toBe(marked);
  await button(page, 'Put it back').tap();
  expect(await pictureBytes()).toBe(marked);

  await button(page, 'All towns').tap();
  await button(page, /Copy Nottingham/).tap();
  await page.getByText('260 junctions and 438 sections').waitFor();
});
