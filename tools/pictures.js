// `npm run pictures` remakes the icons from icons/icon.svg, and the screenshots from the running app.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepare, root } from './prepare.js';

prepare({ app: true });
const { chromium } = await import('playwright-core');
const { launchOptions } = await import('./chromium.js');

const published = (path) => join(root, 'src/app/public', path);
const drawing = readFileSync(published('icons/icon.svg'), 'utf8');
const [, background] = /<rect[^>]* fill="([^"]+)"/.exec(drawing);
const JOURNEY = 'from=Beeston&to=Old Market Square';

/** With `share`, the system cuts its own shape, so the colour goes to the edges and the drawing keeps clear of them. */
async function icon(browser, name, size, share) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  const body = `margin: 0; background: ${share ? background : 'none'}`;
  await page.setContent(`<body style="${body}"><style>svg { display: block; scale: ${share ?? 1} }</style>${drawing}`);
  await page.screenshot({ path: published(`icons/${name}.png`), omitBackground: true });
  await page.close();
}

async function screenshot(browser, name, url, [width, height], deviceScaleFactor) {
  const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor, reducedMotion: 'reduce' });
  await page.clock.setFixedTime('2025-03-12T08:00:00Z');
  await page.goto(url);
  for (const sign of ['.pin.to', '[data-light=ready]', 'wl-orientation-map img', '.map[data-drawn]'])
    await page.waitForSelector(sign, { state: 'attached', timeout: 120_000 });
  await page.screenshot({ path: published(`screenshots/${name}.jpg`), quality: 80 });
  await page.close();
}

/** A few moves into a mission. */
async function gameScreenshot(browser, url) {
  const page = await browser.newPage({
    viewport: { width: 1180, height: 820 },
    deviceScaleFactor: 1.25,
    reducedMotion: 'reduce',
  });
  page.setDefaultTimeout(120_000);
  await page.clock.setFixedTime('2025-03-12T08:00:00Z');
  await page.goto(`${url}#/game?mission=1`);
  await page.getByRole('button', { name: 'Start' }).click();
  for (const place of ['Tollhouse Hill', 'Maid Marian Way', 'Broadmarsh'])
    await page
      .locator('[aria-busy=false] .move', { hasText: `to ${place}` })
      .first()
      .click();
  await page.locator('.panel h2', { hasText: 'Broadmarsh' }).waitFor();
  await page.waitForTimeout(1000);
  for (const sign of ['[data-light=ready]', 'wl-orientation-map img', '.map[data-drawn]'])
    await page.waitForSelector(sign, { state: 'attached' });
  return page.screenshot().finally(() => page.close());
}

/** The README's picture: the phone beside the game. */
async function cover(browser, url) {
  const shots = [readFileSync(published('screenshots/phone.jpg')), await gameScreenshot(browser, url)];
  const images = shots.map((shot) => `<img height="720" src="data:image/*;base64,${shot.toString('base64')}">`);
  const page = await browser.newPage({ viewport: { width: 1393, height: 720 }, deviceScaleFactor: 1.25 });
  await page.setContent(`<body style="margin: 0; display: flex; justify-content: space-between">${images.join('')}`);
  await page.screenshot({ path: join(root, 'docs/cover.jpg'), quality: 80 });
}

const server = spawn(process.execPath, [join(root, 'dist/cli/wayleaf.js'), 'serve', '--port', '0']);
try {
  const [url] = /http\S+/.exec(await once(server.stdout, 'data'));
  const browser = await chromium.launch(launchOptions());
  await icon(browser, 'icon-192', 192);
  await icon(browser, 'icon-512', 512);
  await icon(browser, 'maskable-512', 512, 0.88);
  await icon(browser, 'apple-touch-icon', 180, 1);
  await screenshot(browser, 'phone', `${url}#/advise?${JOURNEY}`, [390, 844], 2);
  await screenshot(browser, 'tablet', `${url}#/steps?${JOURNEY}`, [1180, 820], 1.5);
  await cover(browser, url);
  await browser.close();
} finally {
  server.kill();
}
