import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { DISPLAYS } from '../../src/map/tiles/palettes.ts';
import { catalogueOf } from '../../tools/messages/plugin.ts';
import { mapDrawn, PHONE, seriousFindings, serve, type Tab, TABLET, visit } from '../support/browser.ts';
import { addStyle, cards, COMMUTE, cutWords, ends, key, paramOf, seen } from './handheld.ts';

/** Each screen, and something that is there once it has filled. */
const SCREENS = [
  ['advise', '.prompt'],
  [`advise?${COMMUTE}`, '.journey-card'],
  [`steps?${COMMUTE}&journey=car-transit`, '.timeline'],
  [`compare?${COMMUTE}`, '[data-kind=own]'],
  ['search?q=market', '[data-option]'],
  ['day?from=Beeston&visits=Old Market Square@09:00-17:00%0ASneinton%2B20&date=2025-03-12', '.day-steps'],
  ['stop?stop=Lace Market', '.departure'],
  ['week?stop=Lace Market', 'table'],
  ['line?stop=Lace Market&line=1&towards=Hucknall', '.line-calls'],
  ['reach?from=Clifton', '.reach-key'],
  ['traffic', '.rows'],
  ['places', '.rows'],
  ['settings', 'ion-toggle'],
  ['cities', '.city-list'],
  ['about', '.prose'],
];

/** Every screen, then the dialogs and a trip. Returns whatever the check finds, with where. */
async function onEveryScreen({ page, go }: Tab, check: (page: Page) => Promise<string[]>, messages = {}) {
  const found: string[] = [];
  const tap = (english: string) => key(page, messages[english] ?? english.split('|').at(-1)).tap();
  const look = async (where: string, sign: string) => {
    await page.locator(sign).first().waitFor();
    found.push(...(await check(page)).map((finding) => `${where}: ${finding}`));
  };
  for (const [address, sign] of SCREENS) {
    await go(address);
    await look(address, `wl-${address.split('?')[0]} ${sign}`);
  }
  await go(`advise?${COMMUTE}`);
  await page.locator('.when').tap();
  await look('when', 'dialog form');
  await tap('Cancel');
  await go('advise?from=52.9533,-1.1502&to=Hucknall&stepFree=true');
  for (const name of ['Share', 'My car is at a Park & Ride']) {
    await page.locator('.answer[aria-busy=false]').waitFor();
    await tap(name);
    await look(name, 'dialog form');
    await tap('Cancel');
  }
  await go(`steps?${COMMUTE}&journey=transit`);
  await tap('set off|Go');
  await look('trip', '.instruction');
  await tap('verb|End');
  return found;
}

/** Axe will not judge contrast over a gradient, so each is replaced by the lightest colour in it. */
const FLAT = `.panel { background: var(--panel) !important } .screen::after { display: none }
  .lid, .keys { background: var(--case-light) !important } .cap { background: var(--face, var(--cap)) !important }`;

test.each(DISPLAYS)('axe finds nothing serious on any screen in the %s display', async (display) => {
  const tab = await visit(await serve(), { size: display === 'lcd' ? TABLET : PHONE, webgl: display === 'colour' });
  await tab.go('settings');
  await tab.page.locator(`input[value=${display}]`).tap();
  await addStyle(tab.page, FLAT);
  expect(await onEveryScreen(tab, seriousFindings)).toEqual([]);
});

/** Controls smaller than a finger, and anything that sticks out at the side. */
const misfits = (page: Page) =>
  page.evaluate(() => {
    const shown = (selector: string) =>
      [...document.querySelectorAll(selector)]
        .filter(
          (part) => part.checkVisibility({ visibilityProperty: true }) && !part.closest('[inert], .visually-hidden'),
        )
        .map((part) => ({
          name: part.outerHTML.replace(/<!--.*?-->/g, '').slice(0, 90),
          box: part.getBoundingClientRect(),
        }));
    const small = shown('a, button, input, select, summary, ion-toggle, ion-range').filter(
      ({ box }) => Math.min(box.width, box.height) < 43.9,
    );
    const panel = document.querySelector('.panel')!.getBoundingClientRect();
    const out = [
      ...shown('.panel :not(svg *, option)').filter(({ box }) => box.right > panel.right + 1),
      ...shown('.top-bar > p, .key-strip a, .cap, dialog *').filter(({ box }) => box.right > innerWidth + 1),
    ];
    return [...small.map(({ name }) => `small ${name}`), ...out.map(({ name }) => `too wide ${name}`)];
  });

test.each([
  ['at 320 px wide', { width: 320, height: 568 }, '100%'],
  ['at 200% text', PHONE, '200%'],
  ['at 320 px wide with 200% text', { width: 320, height: 568 }, '200%'],
  ['on a phone on its side', { width: 844, height: 390 }, '100%'],
  ['on a tablet', TABLET, '100%'],
])('%s, everything fits and every control is 44 px', async (_, size, text) => {
  const tab = await visit(await serve(), { size, webgl: false });
  await tab.go('about');
  await addStyle(tab.page, `html { font-size: ${text} }`);
  expect(await onEveryScreen(tab, misfits)).toEqual([]);
});

test('in German at 320 px wide, everything fits and no word is cut off or broken', async () => {
  const tab = await visit(await serve(), { size: { width: 320, height: 568 }, webgl: false, locale: 'de-DE' });
  const check = async (page: Page) => [...(await misfits(page)), ...(await cutWords(page))];
  expect(await onEveryScreen(tab, check, catalogueOf('de').messages)).toEqual([]);
});

test('the device keeps out of a notch and a home bar, and holds still when asked to', async () => {
  const { page, go, context } = await visit(await serve(), { webgl: false });
  const session = await context.newCDPSession(page);
  await session.send('Emulation.setSafeAreaInsetsOverride', { insets: { top: 47, bottom: 34 } });
  await go(`compare?${COMMUTE}`);
  const [top, strip] = [
    (await page.locator('.top-bar').boundingBox())!,
    (await page.locator('.key-strip').boundingBox())!,
  ];
  expect(top.y).toBeGreaterThanOrEqual(47);
  expect(strip.y + strip.height).toBeLessThanOrEqual(PHONE.height - 34);

  const motion = () =>
    page
      .locator('.bar')
      .first()
      .evaluate((bar) => getComputedStyle(bar).transitionDuration);
  expect(await motion()).toBe('0s');
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  expect(await motion()).not.toBe('0s');
});

const KEYBOARDS = {
  'the clamshell’s keys': (page: Page, name: string) => page.locator(`.cap[data-key="${name}"]`).tap(),
  'a real keyboard': (page: Page, name: string) => page.keyboard.press(name),
};

test.each(Object.entries(KEYBOARDS))('%s can type a postcode, plan a journey and set off', async (_, strike) => {
  const { page, go } = await visit(await serve(), { size: TABLET, webgl: false });
  const press = async (...names: string[]) => {
    for (const name of names) await strike(page, name);
  };
  await go();
  await press(...'ng10 2ab');
  await expect.poll(() => page.getByRole('searchbox').inputValue()).toBe('ng10 2ab');
  await press('Escape');
  await seen(page.locator('.panel h2')).toBe('Plan a journey');
  await press(...'old markx', 'Backspace');
  await expect.poll(() => page.getByRole('searchbox').inputValue()).toBe('old mark');
  await press('Enter');
  await ends(page).toBe('From Old Market Square | To…');
  await press('2', ...'huck');
  await seen(page.locator('[data-option]').first()).toContain('Hucknall');
  await press('ArrowDown', 'Enter');
  await ends(page).toBe('From Old Market Square | To Hucknall');
  await press('3');
  await ends(page).toBe('From Hucknall | To Old Market Square');

  for (const [name, priority] of Object.entries({
    0: 'cost',
    4: 'time',
    5: 'distance',
    6: 'pollution',
    '.': 'balanced',
  })) {
    await press(name);
    expect(paramOf(page, 'priority')).toBe(priority);
  }
  await press('ArrowRight', 'ArrowRight', 'ArrowLeft');
  expect(paramOf(page, 'at')).toBe('2025-03-12T08:15');
  for (const [name, title] of Object.entries({ 1: 'Start from', 8: 'Your places' })) {
    await press(name);
    await seen(page.locator('.panel h2')).toBe(title);
    await press('Escape');
    await seen(page.locator('.panel h2')).toBe('Plan a journey');
  }
  await press('9');
  expect(await page.locator('html').getAttribute('data-display')).toBe('lcd');
  await press('7');
  await seen(page.getByRole('dialog')).toContain('When?');
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'hidden' });

  await cards(page);
  for (const [name, card] of Object.entries({ ArrowDown: 1, ArrowUp: 0 })) {
    await press(name);
    await page.locator('.journey-card').nth(card).and(page.locator('[data-chosen]')).waitFor();
  }
  await press('Enter');
  await page.locator('wl-steps h2:focus').waitFor();
  await press('Enter');
  await page.locator('.instruction').waitFor();
});

test('the zoom keys zoom, and the orientation map shows the part in view', async () => {
  const { page, go } = await visit(await serve(), { size: TABLET });
  await go();
  await mapDrawn(page);
  const frame = async () => (await page.locator('wl-orientation-map span').boundingBox())!.height;
  const whole = await frame();
  const [byTap, byKeyboard] = Object.values(KEYBOARDS);
  for (const strike of [byTap, byKeyboard]) {
    await strike(page, '+');
    await expect.poll(async () => (await frame()) / whole).toBeCloseTo(0.5, 1);
    await strike(page, '-');
    await expect.poll(async () => (await frame()) / whole).toBeCloseTo(1, 1);
  }
});

test('Tab and Enter alone reach advice, which a screen reader is told of', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go();
  for (const [field, text] of [
    ['From…', 'Hucknall'],
    ['To…', 'Lace Market'],
  ]) {
    const focused = page.getByRole('link', { name: field }).and(page.locator(':focus'));
    await expect.poll(() => page.keyboard.press('Tab').then(() => focused.count())).toBe(1);
    await page.keyboard.press('Enter');
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
    await page.locator('wl-advise h2:focus').waitFor({ state: 'attached' });
  }
  await seen(page.locator('wl-advise [role=status]')).toMatch(/^Best journey: .*, arrive 08:\d\d/);
});
