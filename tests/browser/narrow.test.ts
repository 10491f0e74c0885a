/* The game, the class and the workshop in German, whose words are longest, on the narrowest phone. */
import { expect, test } from 'vitest';
import { catalogueOf } from '../../tools/messages/plugin.ts';
import { serve, visit } from '../support/browser.ts';
import { followAdvice, headForGoal, isMyTurn } from '../support/game.ts';
import { cutWords, pickFiles, printedPages } from './handheld.ts';

const { messages } = catalogueOf('de');
const german = (english) => {
  const keys = Object.keys(messages).filter((key) => key.split('|').at(-1) === english);
  if (keys.length === 0) throw new Error(`No message says "${english}".`);
  return new RegExp(keys.map((key) => messages[key]).join('|'));
};

async function germanPhone(server) {
  const tab = await visit(server, { size: { width: 320, height: 568 }, webgl: false, locale: 'de-DE' });
  const { page } = tab;
  const control = (english) => page.locator('a, button, label').filter({ hasText: german(english), visible: true });
  const look = async (sign) => {
    await page.locator(sign).first().waitFor();
    expect.soft(await cutWords(page), sign).toEqual([]);
  };
  const tap = (english) => control(english).last().tap();
  const enter = async (code) => {
    await page.locator('wl-code-entry :is(textarea, input[type=text])').fill(code);
    await page.locator('wl-code-entry form').evaluate((form) => form.requestSubmit());
  };
  return { ...tab, control, look, tap, enter };
}

async function expectPages(page, count) {
  for (const format of ['A4', 'Letter']) expect.soft(await printedPages(page, format), format).toBe(count);
}

test('a stop’s week prints on one page', async () => {
  const { page, go, look } = await germanPhone(await serve());
  await go('week?stop=Lace Market');
  await look('wl-week table');
  await expectPages(page, 1);
});

test('the game fits', async () => {
  const { page, go, look, tap } = await germanPhone(await serve());
  await go('game');
  await look('.mission-best');
  await go('game?view=own');
  await look('select');
  await go('game?mission=5');
  await look('dialog[open]');
  await tap('Start');
  await isMyTurn(page);
  await look('.move');
  await headForGoal(page);
  await look('[data-score]');
  await tap('Play with the device');
  await look('[data-way]');
  await followAdvice(page);
  await tap('How did I do?');
  await look('.bars');
});

test('the challenge fits, and is marked whatever the pupil’s language', async () => {
  const server = await serve();
  const { page, go, look, tap, enter } = await germanPhone(server);
  await go('class');
  await look('wl-code-entry');
  await tap('Set a challenge');
  await tap('First drive');
  await look('wl-class');
  await tap('Make the code');
  await look('[data-challenge]');

  const { page: pupil, go: open } = await visit(server, { webgl: false, locale: 'pl' });
  const polish = catalogueOf('pl').messages;
  await open(`class?join=${await page.locator('[data-challenge]').innerText()}`);
  await pupil.locator('wl-class input').first().fill('Żubr');
  await pupil.keyboard.press('Enter');
  await pupil.locator('dialog[open] button').last().tap();
  const score = await headForGoal(pupil);
  await pupil.getByRole('button', { name: polish['Hand in'] }).press('Enter');

  await tap('Collect');
  await enter(await pupil.locator('[data-result]').innerText());
  await look('text=Żubr');
  await page.getByRole('radio').last().check();
  await look('.leaderboard');
  expect(await page.locator('.leaderboard tbody').innerText()).toMatch(new RegExp(`Żubr\\s+${score}`));

  await go('class?view=guide');
  await look('wl-class h3');
  await expectPages(page, 1);
});

test('a rush hour fits', async () => {
  const { page, go, look, tap } = await germanPhone(await serve());
  await go('class');
  await tap('Start rush hour');
  await look('wl-class input');
  await tap('Start');
  await look('.code');
  await page.evaluate(() => (location.hash = '#/game'));
  await page.locator('a[href*=solo]').tap();
  await tap('Start');
  for (const policy of ['A new road', 'A bus lane', 'Change nothing', undefined]) {
    await look('[data-way]');
    await page.locator('[data-way="0"]').tap();
    await look('.day-figures');
    await tap(policy ? 'Next' : 'Results');
    await look(policy ? 'wl-class, wl-game' : '.curve');
    if (policy) await tap(policy);
  }
});

test('our journeys and a travel plan fit', async () => {
  const server = await serve();
  const { page, go, look, tap, enter, control } = await germanPhone(server);
  const pick = async () => {
    await page.locator('wl-place-picker input').fill('Old Market Square');
    await page.locator('wl-place-picker .row').first().tap();
  };
  await go('class');
  await tap('Our journeys');
  await pick();
  await look('wl-place-picker');
  await tap('Start');
  await look('[data-challenge]');

  const pupil = await germanPhone(server);
  await pupil.go('class');
  await pupil.enter(await page.locator('[data-challenge]').textContent());
  await pupil.page.locator('svg.map').tap({ position: { x: 100, y: 100 } });
  for (const name of ['I live about here', 'Car', 'Cycle']) {
    await pupil.look('wl-class');
    await pupil.tap(name);
  }
  await pupil.look('.big-figures');
  await pupil.tap('Show my code');
  await tap('Collect');
  await enter(await pupil.page.locator('[data-result]').textContent());
  await tap('Show our class');
  await look('.big-figures');
  await tap('Worksheet');
  await look('wl-class ol');
  await expectPages(page, 2);

  await go('travel-plan');
  await pickFiles(control('Choose the list'), { 'staff.csv': 'name,address\nA,Clifton\nB,Nowhere At All\n' });
  await pick();
  await look('wl-place-picker');
  await tap('Make the plan');
  await control('Save the list').waitFor();
  await look('wl-travel-plan');
});

test('the workshop and adding a city fit', async () => {
  const { go, look, tap, control } = await germanPhone(await serve());
  await go('cities');
  await look('wl-add-city button');
  await go('workshop');
  await look('wl-workshop button');
  await tap('Try a sample');
  await control('Next: the scale').waitFor();
  await look('wl-workshop');
  await tap('Next: the scale');
  await look('wl-workshop input');
  await tap('Make the town');
  await look('[data-painted]');
  for (const name of ['Lines', 'New line', 'Park & Ride', 'Compare', 'Town']) {
    await tap(name);
    await look(name === 'Compare' ? '.target' : 'wl-town-editor');
  }
});
