import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { PHONE, serve, visit } from '../support/browser.ts';
import { addStyle, cards, seen, THREE_WAYS } from './handheld.ts';

const nextFrame = (page: Page) => page.evaluate(() => new Promise(requestAnimationFrame));

const wholeCards = (page: Page) =>
  page.evaluate(() => {
    const panel = document.querySelector('.panel')!.getBoundingClientRect();
    return [...document.querySelectorAll('.journey-card')]
      .map((card) => card.getBoundingClientRect())
      .filter(({ top, bottom }) => top >= panel.top && bottom <= panel.bottom).length;
  });

test('with a date set, a phone shows three whole cards, and a small one or large text at least one', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`advise?${THREE_WAYS}&at=2025-03-19T08:00`);
  await cards(page);
  expect(await wholeCards(page)).toBe(3);
  await seen(page.locator('.when')).toBe('Leave 19 Mar 08:00');
  const [when, priority] = await Promise.all(
    ['.when', '.options select'].map((part) => page.locator(part).boundingBox()),
  );
  expect(priority!.y).toBeCloseTo(when!.y, 0);
  expect(await page.locator('.key-strip a').count()).toBeLessThanOrEqual(4);

  await page.setViewportSize({ width: 320, height: 568 });
  await nextFrame(page);
  expect(await wholeCards(page)).toBeGreaterThan(0);
  await page.setViewportSize(PHONE);
  await addStyle(page, 'html { font-size: 200% }');
  expect(await wholeCards(page)).toBeGreaterThan(0);
});

test.each(['cy', 'de', 'pl'])('so it shows three in %s', async (locale) => {
  const { page, go } = await visit(await serve(), { webgl: false, locale });
  await go(`advise?${THREE_WAYS}&at=2025-03-19T08:00`);
  await cards(page);
  expect(await wholeCards(page)).toBe(3);
});

test('the display follows the system’s dark mode until one is chosen', async () => {
  const { page, go } = await visit(await serve(), { webgl: false, colorScheme: 'dark' });
  const display = () => expect.poll(() => page.locator('html').getAttribute('data-display'));
  await go('settings');
  await display().toBe('backlight');
  await page.emulateMedia({ colorScheme: 'light' });
  await display().toBe('colour');
  await page.getByRole('radio', { name: 'Colour' }).tap();
  await page.emulateMedia({ colorScheme: 'dark' });
  await nextFrame(page);
  await display().toBe('colour');
});
