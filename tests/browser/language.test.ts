import { expect, test } from 'vitest';
import { catalogueOf } from '../../tools/messages/plugin.ts';
import { readyOffline, serve, visit } from '../support/browser.ts';
import { dialogButton, isMyTurn } from '../support/game.ts';
import { cards, COMMUTE, key, seen, stored } from './handheld.ts';

const [cy, de, pl] = (['cy', 'de', 'pl'] as const).map((language) => catalogueOf(language).messages);

const langOf = (page) => expect.poll(() => page.locator('html').getAttribute('lang'));

/** In Settings, and then back to what was on the screen. */
async function choose(page, name) {
  await page.evaluate(() => (location.hash = '#/settings'));
  await page.locator('wl-settings select').first().selectOption({ label: name });
  await page.goBack();
}

test('the app speaks the device’s language, fetches no other, and keeps it for when there is no signal', async () => {
  const server = await serve();
  const { page, context, go, newTab } = await visit(server, { webgl: false, locale: 'de-AT' });
  const fetched = new Set();
  context.on('request', (request) => fetched.add(/languages\/(\w+)/.exec(request.url())?.[1]));
  await go('settings');
  await langOf(page).toBe('de');
  await page.locator('.offline-status', { hasText: de['Ready offline'] }).waitFor();
  expect([...fetched].filter(Boolean)).toEqual(['de']);

  await server.stop();
  await context.setOffline(true);
  const later = await newTab();
  await later.go(`advise?${COMMUTE}`);
  expect((await cards(later.page))[0]).toMatch(/\d,\d\d\s£/);
  await seen(later.page.locator('.key-strip')).toContain(de.Settings);
  await choose(later.page, 'Polski');
  await seen(later.page.locator('.notice')).toContain('Polski');
  await langOf(later.page).toBe('de');
});

test('a plan, a trip and a round outlast a change of language', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`advise?${COMMUTE}`);
  await readyOffline(page);
  const times = async () => (await cards(page)).map((text) => text.match(/\d\d:\d\d/g).slice(0, 2));
  const before = await times();
  await choose(page, 'Cymraeg');
  await langOf(page).toBe('cy');
  await key(page, cy['Add the way back']).waitFor();
  expect(await times()).toEqual(before);

  await go(`steps?${COMMUTE}&journey=transit`);
  await key(page, cy['set off|Go']).tap();
  const instruction = await page.locator('.instruction').innerText();
  const { journey } = await stored(page, 'user', 'trip');
  await choose(page, 'Polski');
  await seen(page.locator('.instruction')).toMatch(/\w/);
  await expect.poll(() => page.locator('.instruction').innerText()).not.toBe(instruction);
  expect((await stored(page, 'user', 'trip')).journey).toEqual(journey);
  await key(page, pl['verb|End']).tap();

  await choose(page, 'English');
  await go('game?mission=5');
  await dialogButton(page, 'Start').press('Enter');
  await isMyTurn(page);
  await page.keyboard.press('1');
  await seen(page.locator('.panel h2')).not.toContain('Kimberley');
  await isMyTurn(page);
  const moves = await page.locator('.move').count();
  await choose(page, 'Deutsch');
  await langOf(page).toBe('de');
  await expect.poll(() => page.locator('.move').count()).toBe(moves);
  await seen(page.locator('.panel h2')).not.toContain('Kimberley');
  await seen(page.locator('.move').first()).not.toMatch(/Drive/);
});
