import { expect, test } from 'vitest';
import { seriousFindings, serve, visit } from '../support/browser.ts';
import { key, stored } from './handheld.ts';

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
