import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { mapDrawn, serve, TABLET, visit } from '../support/browser.ts';
import { cards, COMMUTE, fingerAt, key, link, paramOf, seen, setClock, stored, THREE_WAYS, tipOf } from './handheld.ts';

const historyLength = (page: Page) => page.evaluate(() => history.length);
const recentCount = async (page: Page) => (await stored(page, 'user', 'profile'))?.recent.length;

/** Counts the requests for advice, and can hold them back as a slow device would. */
function watchRequests() {
  const { postMessage } = Worker.prototype;
  const requests = { asked: [], isHeld: false, held: [] };
  Object.assign(globalThis, { requests });
  Worker.prototype.postMessage = function (message, ...rest) {
    const send = () => postMessage.call(this, message, ...rest);
    if (message?.path?.[0] !== 'plan') return send();
    requests.asked.push(message.argumentList[0].value.to);
    return requests.isHeld ? requests.held.push(send) : send();
  };
}

test('advice follows a pin while it is held, skips where it has been, and leaves one step of history', async () => {
  const { page, context, go } = await visit(await serve());
  await context.addInitScript(watchRequests);
  await go(`advise?${COMMUTE}`);
  const before = await cards(page);
  await page.locator('.pin.to').waitFor();
  await mapDrawn(page);
  await expect.poll(() => recentCount(page)).toBe(1);
  const [steps, start, pin] = [await historyLength(page), await tipOf(page, 'from'), await tipOf(page, 'to')];

  const finger = await fingerAt(page, { x: pin.x, y: pin.y - 22 });
  await finger.move(-10, -60);
  await expect.poll(() => cards(page)).not.toEqual(before);
  const halfway = await cards(page);

  await page.evaluate(() => Object.assign(requests, { asked: [], isHeld: true }));
  await finger.move(-30, -40, 8);
  await page.evaluate(() => Object.assign(requests, { isHeld: false }).held.forEach((send) => send()));
  await expect.poll(() => cards(page)).not.toEqual(halfway);
  expect((await page.evaluate(() => requests.asked)).length).toBeLessThanOrEqual(3);
  expect(await tipOf(page, 'from'), 'the map keeps still').toEqual(start);
  expect([paramOf(page, 'to'), await historyLength(page), await recentCount(page)]).toEqual([
    'Old Market Square',
    steps,
    1,
  ]);

  const held = await cards(page);
  await finger.lift();
  await expect.poll(() => recentCount(page)).toBe(2);
  expect([await cards(page), await historyLength(page)]).toEqual([held, steps + 1]);
  await page.goBack();
  await expect.poll(() => cards(page)).toEqual(before);
});

test('advice follows the hour slider while it is held, on the plan and over the queues', async () => {
  const { page, go } = await visit(await serve(), { size: TABLET, webgl: false });
  await go(`advise?${THREE_WAYS}&at=2025-03-12T03:00`);
  await cards(page);
  const steps = await historyLength(page);
  const slide = async (from: number, to: number) => {
    const { x, y, width, height } = (await page.locator('ion-range .range-slider').boundingBox())!;
    const finger = await fingerAt(page, { x: x + (width * from) / 23.75, y: y + height / 2 });
    await finger.move((width * (to - from)) / 23.75, 0, 6);
    return finger;
  };

  const finger = await slide(3, 8);
  await expect.poll(async () => String(await cards(page))).toContain('Car, leave 08:00');
  expect(paramOf(page, 'at')).toBe('2025-03-12T03:00');
  await finger.lift();
  await expect.poll(() => paramOf(page, 'at')).toBe('2025-03-12T08:00');
  expect(await historyLength(page)).toBe(steps);

  await link(page, 'Queues').tap();
  const driving = async () => Number(/Car (\d+) min/.exec(await page.locator('.live-advice').innerText())![1]);
  const peak = await driving();
  await slide(8, 22);
  await expect.poll(driving).toBeLessThan(0.85 * peak);
});

test('advice for now keeps up with the clock, though that moves the hour slider', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`advise?${THREE_WAYS}&priority=time`);
  await page.locator('ion-range .range-slider').waitFor({ state: 'attached' });
  for (const time of ['08:20', '08:50', '11:05']) {
    await setClock(page, `2025-03-12T${time}:00Z`);
    await expect.poll(async () => String(await cards(page))).toContain(`Car, leave ${time}`);
  }
  await seen(page.locator('.when')).toBe('Leave Now');
});

test('the reach screen shades more for more time, favours transit on carbon, and says so in words', async () => {
  const { page, go } = await visit(await serve());
  await go('reach');
  await link(page, 'From…').tap();
  await page.getByRole('searchbox').fill('old market');
  await key(page, /^Old Market Square/)
    .first()
    .tap();
  const areas = async () => {
    await page.locator('wl-reach .answer[aria-busy=false] .reach-key').waitFor();
    return (await page.locator('.reach-key strong').allInnerTexts()).map(parseFloat);
  };
  const [car, transit] = await areas();
  expect(car).toBeGreaterThan(transit);
  expect(transit).toBeGreaterThan(10);
  await seen(page.locator('wl-reach [role=status]')).toMatch(/^Within 30 min: \d+ .* by car, \d+ .* by transit\.$/);
  await seen(page.locator('.reach-names')).toMatch(/Either way .* Only by car /);

  await mapDrawn(page);
  const pin = await tipOf(page, 'from');
  const finger = await fingerAt(page, { x: pin.x, y: pin.y - 22 });
  await finger.move(70, 30);
  await expect.poll(async () => (await areas())[1]).toBeLessThan(transit);
  await finger.lift();
  await expect.poll(() => paramOf(page, 'from')).toMatch(/^52\./);
  await page.goBack();
  await expect.poll(areas).toEqual([car, transit]);

  await page.getByRole('slider', { name: 'Budget' }).fill('2');
  await expect.poll(() => paramOf(page, 'within')).toBe('15min');
  await expect.poll(async () => (await areas())[0]).toBeLessThan(car / 2);

  await page.getByRole('radio', { name: 'Carbon' }).check();
  await seen(page.locator('wl-reach [role=status]')).toContain('Within 500 g CO₂e');
  const [carOnCarbon, transitOnCarbon] = await areas();
  expect(transitOnCarbon).toBeGreaterThan(carOnCarbon);

  await go('reach?from=Clifton&within=9999min');
  await seen(page.getByRole('alert')).toContain('at most 240 minutes');
});
