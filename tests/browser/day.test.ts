import { expect, test } from 'vitest';
import { seriousFindings, serve, visit } from '../support/browser.ts';
import { downloaded, key, notices, printedPages, seen, stored } from './handheld.ts';

test('a journey grows into a day, which is kept as a routine and followed', async () => {
  const tab = await visit(await serve(), { webgl: false });
  const { page } = tab;
  await tab.go('advise?from=Beeston&to=Old Market Square');
  await key(page, 'Add a stop').tap();
  await page.getByLabel('Then go to').fill('Sneinton');
  await page.locator('wl-place-picker .row').first().tap();
  await expect.poll(() => page.locator('.day-stay').count()).toBe(3);
  await page.getByLabel('Leave Old Market Square at').fill('17:00');
  await expect.poll(() => page.locator('wl-day').innerText()).toMatch(/To Sneinton\s+17:/);
  expect(await seriousFindings(page)).toEqual([]);

  const calendar = String(await downloaded(key(page, 'Add to calendar')));
  expect(calendar.match(/BEGIN:VALARM/g)).toHaveLength(3);
  expect(await printedPages(page, 'A4')).toBe(1);

  await key(page, 'Wednesday').tap();
  await expect.poll(async () => (await stored(page, 'user', 'profile')).routines).toMatchObject([{ weekdays: [2] }]);
  await tab.go('advise');
  const routine = page.getByRole('region', { name: /^Routine/ });
  await expect.poll(() => routine.innerText()).toMatch(/To Old Market Square[^]*Leave/);
  await routine.locator('.commute-row').tap();
  await key(page, 'Go').tap();
  await expect.poll(() => stored(page, 'user', 'trip')).toBeDefined();
  expect((await stored(page, 'user', 'trip')).journey.legs.at(-1).to.name).toBe('Old Market Square');
});

test('a place is saved under any name, which stays text, and is found by it', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('places');
  await page.getByLabel('Another place’s name').fill('<b>Big</b> Gran');
  await key(page, 'Add').tap();
  await page.getByRole('searchbox').fill('Kimberley');
  await page.locator('[data-option]').first().tap();
  await notices(page).toBe('<b>Big</b> Gran is now Kimberley.');
  await go('search?q=gran');
  await seen(page.locator('[data-option]').first()).toMatch(/^<b>Big<\/b> Gran Kimberley/);
});
