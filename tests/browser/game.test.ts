import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole } from '../../src/cli/disk.ts';
import { writePack } from '../../src/city/pack.ts';
import { mapDrawn, PHONE, readyOffline, seriousFindings, serve, TABLET, visit } from '../support/browser.ts';
import { scratch } from '../support/files.ts';
import {
  chooseBestWay,
  dialogButton,
  followAdvice,
  giveUp,
  headForGoal,
  isMyTurn,
  playRound,
  screenPointOf,
  tapMove,
} from '../support/game.ts';
import { haveCities, realCity } from '../support/real-cities.ts';
import { stored } from './handheld.ts';

const whereAmI = (page) => page.locator('.panel h2').innerText();

async function offline(server, options) {
  const first = await visit(server, { ...options, size: PHONE });
  await first.go('settings');
  await readyOffline(first.page);
  await server.stop();
  await first.context.setOffline(true);
  const tab = await first.newTab();
  await first.page.close();
  return tab;
}

test('offline, the tutorial is played by taps alone and then with the device, and the best is kept', async () => {
  const { page, go } = await offline(await serve());
  await go('game');
  await page.getByRole('button', { name: /First drive/ }).tap();
  const { alone, withDevice } = await playRound(page);
  expect(alone).toBeGreaterThan(400);
  expect(withDevice).toBe(1000);
  expect(await page.locator('.panel').innerText()).toMatch(/Queueing[^]*school year[^]*Electric car/);
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('button', { name: 'All missions' }).tap();
  await page.reload();
  await expect.poll(() => page.locator('.mission-best').first().innerText()).toContain(String(alone));
  expect(await seriousFindings(page)).toEqual([]);
});

test.skipIf(!haveCities)('offline on real Nottingham, a generated mission is played by taps', async () => {
  const pack = join(scratch(), 'nottingham.city');
  await writeWhole(pack, writePack(await realCity('nottingham')));
  const { page, go } = await offline(await serve('--city', pack));
  await go('game?mission=1');
  expect((await playRound(page, giveUp)).withDevice).toBe(1000);
});

test('with no map, by keyboard: drive, park, wait, ride and get off; and a reload resumes the round', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('game?mission=5');
  await dialogButton(page, 'Start').press('Enter');
  await isMyTurn(page);
  expect(await seriousFindings(page)).toEqual([]);
  await page.keyboard.press('1');
  await expect.poll(() => whereAmI(page)).not.toContain('Kimberley');
  const reached = await whereAmI(page);
  // A read ends only after the write of the move. No finger reloads sooner.
  await stored(page, 'user');
  await page.reload();
  await expect.poll(() => whereAmI(page)).toBe(reached);

  await giveUp(page);
  await dialogButton(page, 'Play with the device').press('Enter');
  await page.locator('[data-score]').waitFor({ state: 'detached' });
  await isMyTurn(page);
  expect(await page.locator('[data-way]').count()).toBeGreaterThan(1);
  await chooseBestWay(page);
  const said = [];
  while (await isMyTurn(page)) {
    const [before, advised] = [await page.locator('.panel').innerText(), page.locator('.move[data-advised]')];
    said.push(await advised.innerText());
    await advised.press('Enter');
    await expect.poll(() => page.locator('.panel').innerText()).not.toBe(before);
  }
  expect(said.join('\n')).toMatch(/Drive[^]*Park here[^]*wait \d+ min/);
  expect(await page.locator('[data-score]').innerText()).toBe('1000');
  await dialogButton(page, 'How did I do?').press('Enter');
  expect(await page.locator('.slips').innerText()).toMatch(
    /Drive north-east on Newdigate Road[^]*Better: Drive south-east/,
  );
  expect(await page.locator('.bars').innerText()).toMatch(/Wayleaf’s way.*car 1 kg \+ Tram 2 \d+ g/i);
});

test('a pupil who drove all the way is told to park and ride', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('game?mission=5');
  await dialogButton(page, 'Start').tap();
  await page.getByText('You need not drive all the way').waitFor();
  await headForGoal(page);
  await dialogButton(page, 'How did I do?').tap();
  await expect
    .poll(() => page.locator('.panel').innerText())
    .toMatch(/drove all the way[^]*park and ride[^]*Phoenix Park/i);
});

test('thinking time runs only while there is a move to make on screen', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await page.addInitScript(() => Object.assign(performance, { now: () => window.testClock ?? 0 }));
  const pass = (seconds) =>
    page.evaluate((more) => (window.testClock = (window.testClock ?? 0) + 1000 * more), seconds);
  const hide = (hidden) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, hidden);
  await go('game?mission=1');
  await dialogButton(page, 'Start').waitFor();
  await pass(100);
  await dialogButton(page, 'Start').tap();
  await isMyTurn(page);
  await pass(7);
  await hide(true);
  await pass(100);
  await hide(false);
  await pass(5);
  await page.getByRole('button', { name: 'Pause' }).tap();
  await dialogButton(page, 'Give up').waitFor();
  await pass(100);
  await dialogButton(page, 'Give up').tap();
  await expect.poll(() => page.getByRole('dialog').innerText()).toContain('12 s thinking');
});

const spoilReadBack = (amount) => {
  const { getImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.getImageData = function (...area) {
    const image = getImageData.apply(this, area);
    if (image.width === 1)
      image.data.forEach((value, i) => (image.data[i] = amount === 1 ? value ^ 1 : 256 * Math.random()));
    return image;
  };
};

test.each([
  ['shifted by one', 1, ''],
  ['noise', 256, 'scrambled'],
])('taps are right when read-back is %s, on a dense screen, zoomed and rotated', async (_, amount, verdict) => {
  const { page, go, context } = await visit(await serve(), {
    size: { width: 760, height: 500 },
    deviceScaleFactor: 1.5,
  });
  await context.addInitScript(spoilReadBack, amount);
  await go('game?mission=1');
  await dialogButton(page, 'Start').tap();
  await isMyTurn(page);
  expect(await page.locator('canvas[data-id-mask]').getAttribute('data-id-mask')).toBe(verdict);
  expect(await page.locator('canvas[data-id-mask]').isVisible()).toBe(false);

  // The middle of a road, not only the junction at its end.
  const row = page.locator('.move', { hasText: 'Ilkeston Road' });
  const middle = await page.locator('wl-round').evaluate(
    (round, choice) => {
      const { path } = round.turn.options[choice];
      const [a, b] = path.slice(path.length / 2 - 1);
      return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    },
    Number(await row.getAttribute('data-move')),
  );
  await screenPointOf(page, 0);
  const { x, y } = await page.locator('wl-board').evaluate((board, point) => board.view.screenPointOf(point), middle);
  await page.touchscreen.tap(x, y - 9);
  await expect.poll(() => whereAmI(page)).toContain('Ilkeston Road / Radford Boulevard');

  await page.setViewportSize({ width: 500, height: 760 });
  await page.getByRole('button', { name: 'Zoom out' }).tap();
  await mapDrawn(page);
  await tapMove(page, page.locator('.move', { hasText: 'to Canning Circus' }));
  expect(await whereAmI(page)).toContain('Canning Circus');
});

test('a move is animated, and the gauges and the cloud grow with it', async () => {
  const { page, go } = await visit(await serve(), { reducedMotion: 'no-preference', webgl: false });
  await go('game?mission=2');
  await dialogButton(page, 'Start').tap();
  await isMyTurn(page);
  await page.locator('[data-gauge="distance"] b').evaluate((gauge) => {
    window.readings = new Set();
    new MutationObserver(() => window.readings.add(gauge.textContent)).observe(gauge, {
      subtree: true,
      characterData: true,
    });
  });
  await tapMove(page, page.locator('.move', { hasText: 'Wheatcroft Island' }));
  expect(await page.evaluate(() => window.readings.size)).toBeGreaterThan(2);
  expect(
    await page.locator('.cloud').evaluate(({ style }) => Number(style.getPropertyValue('--size'))),
  ).toBeGreaterThan(0.5);
});

test('a round of one’s own is set from lists or the map, and "How it thinks" reaches the goal', async () => {
  const { page, go } = await visit(await serve(), { size: TABLET, webgl: false });
  await go('game?view=own');
  await page.getByLabel('Start').selectOption({ label: 'Old Market Square' });
  await page.getByLabel('Goal').selectOption({ label: 'Beeston Square' });
  await page.getByRole('button', { name: 'Play' }).tap();
  await page.getByText('Cars cannot get to Old Market Square').waitFor();
  await page.getByLabel('Vehicle').selectOption({ label: 'No car' });
  await page.getByRole('button', { name: 'Play' }).tap();
  await dialogButton(page, 'Start').tap();
  await isMyTurn(page);

  // The second of a double tap lands on whatever has taken the first's place: a bus's stop, or the next road.
  const movesAfterDoubleTap = (row, clientY) =>
    row.evaluate(async (first, y) => {
      const round = first.closest('wl-round');
      const tapAt = (value) =>
        Object.defineProperty(new MouseEvent('click', { bubbles: true, detail: 1, clientY: y }), 'timeStamp', {
          value,
        });
      first.dispatchEvent(tapAt(0));
      do await new Promise(requestAnimationFrame);
      while (round.querySelector('.arena').ariaBusy === 'true');
      round.querySelector('.move[data-to]').dispatchEvent(tapAt(150));
      return round.go.attempts[0].moves.length;
    }, clientY);
  expect(await movesAfterDoubleTap(page.locator('[data-bus]', { hasText: 'stops at your goal' }).first(), 100)).toBe(0);
  await page.getByRole('button', { name: 'Not this one' }).press('Enter');
  expect(await movesAfterDoubleTap(page.locator('.move[data-to]').first(), 200)).toBe(1);

  await giveUp(page);
  await dialogButton(page, 'Play with the device').tap();
  await page.locator('[data-score]').waitFor({ state: 'detached' });
  expect(await followAdvice(page)).toBe(1000);

  await go('game?view=thinks');
  const sets = () => page.locator('.sets li > b').allInnerTexts();
  await expect.poll(async () => (await sets()).slice(0, 2)).toEqual(['0', '1']);
  await page.getByRole('button', { name: 'Step forward' }).tap();
  await expect.poll(async () => (await sets())[0]).toBe('1');
  await page.getByRole('button', { name: 'Play' }).tap();
  await expect.poll(async () => Number((await sets())[0])).toBeGreaterThan(4);
  await page
    .locator('ion-range')
    .evaluate((range) => range.dispatchEvent(new CustomEvent('ionInput', { detail: { value: range.max } })));
  await page.getByText('nothing can get there before').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('button', { name: 'How a tap finds a road' }).tap();
  await expect.poll(() => page.locator('.lesson').innerText()).toContain('the junction Canning Circus');
  expect(await seriousFindings(page)).toEqual([]);
});
