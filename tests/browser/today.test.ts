import { expect, test } from 'vitest';
import { mapDrawn, serve, TABLET, seriousFindings, visit } from '../support/browser.ts';
import { cards, ends, forms, dialogKey, key, link, notices, savePlace, seen, setClock, stripKey } from './handheld.ts';

test('a first visit offers an example, and after that the first screen answers the daily question', async () => {
  const tab = await visit(await serve(), { webgl: false });
  const { page, go } = tab;
  await go();
  await page.getByRole('button', { name: /Try an example/ }).click();
  expect((await cards(page))[0]).toMatch(/ mi, /);

  await savePlace(tab, 'home', 'Hucknall');
  await savePlace(tab, 'work', 'qmc');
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

test('an upright tablet has four tabs that lead to every screen', async () => {
  const { page, go } = await visit(await serve(), { size: { width: 768, height: 1024 } });
  await go('advise?from=Old Market Square&to=Watnall');
  await cards(page);
  await mapDrawn(page);
  await seen(page.locator('.key-strip a')).toBe('Plan | Places | Game | Settings');
  for (const control of [stripKey(page, 'Settings'), link(page, 'Reach'), link(page, 'Queues'), key(page, 'Compare')]) {
    const { x, width } = await control.boundingBox();
    expect(x + width).toBeLessThanOrEqual(768);
  }
  await stripKey(page, 'Game').tap();
  for (const name of [/^Play as a class/, /^Workshop/]) await link(page, name).waitFor();
});

test('riding to a car is offered once it is said where the car is, and Way home goes to Home', async () => {
  const tab = await visit(await serve(), { webgl: false });
  const { page, go } = tab;
  await savePlace(tab, 'home', 'Kimberley');
  await go('advise?from=Old Market Square&to=Watnall');
  await forms(page).toContain('car');
  await forms(page).not.toContain('transit-car');
  await key(page, 'My car is at a Park & Ride').tap();
  await dialogKey(page, /^Phoenix Park/).tap();
  await expect.poll(async () => (await cards(page))[0]).toContain('Collect your car at Phoenix Park');
  await forms(page).not.toContain('car');

  await key(page, 'New journey').tap();
  await key(page, 'Way home').tap();
  await ends(page).toBe('From Old Market Square | To Kimberley');
  await forms(page).toContain('transit-car');
  await key(page, 'I have collected my car').tap();
  await forms(page).not.toContain('transit-car');
});

test('on a phone, a tap on the map says where home is', async () => {
  const { page, go } = await visit(await serve());
  await go();
  await key(page, 'Home').tap();
  await seen(page.locator('.panel h2')).toBe('Where is home?');
  await mapDrawn(page);
  await page.locator('.map').tap();
  await notices(page).toMatch(/^Home is now \w/);
  await seen(page.locator('.panel h2').first()).toBe('Plan a journey');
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
