import { expect, test } from 'vitest';
import { mapDrawn, serve, TABLET, seriousFindings, visit } from '../support/browser.ts';
import { cards, ends, forms, key, seen, setClock, stripKey } from './handheld.ts';

test('a first visit offers an example, and after that the first screen answers the daily question', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go();
  await page.getByRole('button', { name: /Try an example/ }).click();
  expect((await cards(page))[0]).toMatch(/ mi, /);

  for (const [kind, text] of Object.entries({ home: 'Hucknall', work: 'qmc' })) {
    await go(`search?save=${kind}&q=${text}`);
    await page.locator('[data-option]').first().click();
    await page.locator('.notice', { hasText: new RegExp(`${kind} is now`, 'i') }).waitFor();
  }
  await go('stop?stop=Old Market Square');
  await key(page, 'Show this stop on the first screen').click();
  await go('settings');
  await page.getByRole('switch', { name: 'I have no car' }).click();

  await go('advise');
  await seen(page.locator('.commute')).toMatch(/^To Work .* Leave (now|in \d+ min) .*Tram \d at 08:\d\d from Hucknall/);
  await seen(page.locator('.glance').first()).toMatch(/^Old Market Square .* 08:0\d/);
  expect(await seriousFindings(page)).toEqual([]);
  await setClock(page, '2025-03-12T17:00:00Z');
  await seen(page.locator('.commute h3')).toMatch(/^Home/);
  await page.locator('.commute-row').first().click();
  await ends(page).toBe("From Queen's Medical Centre | To Hucknall");
  await forms(page).not.toContain('car');
});

test('every screen is on the strip of an upright tablet, and riding to a car is offered only on request', async () => {
  const { page, go } = await visit(await serve(), { size: { width: 768, height: 1024 } });
  await go('advise?from=Old Market Square&to=Watnall');
  await cards(page);
  await mapDrawn(page);
  for (const name of ['Class', 'Workshop', 'Settings']) {
    const { x, width } = await stripKey(page, name).boundingBox();
    expect(x + width).toBeLessThanOrEqual(768);
  }
  await forms(page).not.toContain('transit-car');
  await key(page, 'My car is at a Park & Ride').click();
  await forms(page).toContain('transit-car');
});

test.each([
  ['advise?from=Hucknall&to=Clifton&at=09:30', 'ion-range', 'slider', 'aria-valuenow', '9.5'],
  ['settings', 'ion-toggle:has-text("Sound")', 'switch', 'aria-checked', 'true'],
])(
  'on %s, a control that is drawn before its code has come shows its value',
  async (address, tag, role, name, value) => {
    const { page, go, context } = await visit(await serve(), { size: TABLET, webgl: false, serviceWorkers: 'block' });
    await context.route('**/ionic-*.js', (route) =>
      page
        .locator(tag)
        .waitFor({ state: 'attached' })
        .then(() => route.continue()),
    );
    await go(address);
    await expect.poll(() => page.getByRole(role).first().getAttribute(name)).toBe(value);
  },
);
