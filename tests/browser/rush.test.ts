import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mapDrawn, seriousFindings, serve, visit } from '../support/browser.ts';
import { classroom, enter, scan, tap } from '../support/classroom.ts';
import { stored } from './handheld.ts';

const choose = (page, way) => page.locator(`[data-way="${way}"]`).tap();
const cells = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map(({ innerText }) => innerText.replace(/\s+/g, ' ').trim()));

async function join(page, nickname, number) {
  await page.getByLabel('nickname').fill(nickname);
  await page.getByLabel('Your number').fill(String(number));
  await page.getByRole('button', { name: 'Play' }).tap();
}

test('a class plays three days of rush hour with no network, and each tablet agrees with the teacher’s', async () => {
  const { tablets } = await classroom();
  const [teacher, fox, owl] = tablets;
  const codeOn = (page) => page.locator('.code').innerText();
  // The session's number picks the suburb and the classmates, and so the winner. This makes it 0, and leaves ids distinct.
  await teacher.evaluate(() => {
    const { random } = Math;
    Math.random = () => random() / 1e4;
  });
  await tap(teacher, /Start rush hour/);
  await teacher.getByLabel('Name this session').fill('Year <i>6');
  await teacher.getByRole('radio', { name: /3 days/ }).check();
  await tap(teacher, 'Start');

  await scan(fox, teacher);
  await join(fox, '<b>Fox', 4);
  await enter(owl, await codeOn(teacher));
  await join(owl, 'Owl', 9);
  await owl.getByText('Quickest').waitFor();
  expect(await seriousFindings(owl)).toEqual([]);
  await choose(fox, 0);
  await choose(owl, 3);
  await scan(teacher, fox, owl);
  await expect.poll(() => cells(teacher, '.ticks [data-in]')).toEqual(['<b>Fox', 'Owl']);
  await expect.poll(() => teacher.locator('.viewfinder g').count()).toBe(2);
  expect(await seriousFindings(teacher)).toEqual([]);

  for (const [day, policy] of ['A bus lane', 'A Park & Ride', undefined].entries()) {
    await tap(teacher, 'Run the day');
    await teacher.locator('.day-figures').waitFor();
    const points = (await cells(teacher, '.arrivals tbody tr'))
      .find((row) => row.includes('Owl'))
      .split(' ')
      .at(-1);
    if (day === 0) {
      await mapDrawn(teacher);
      expect(await seriousFindings(teacher)).toEqual([]);
    }
    await tap(teacher, policy ? 'Vote' : 'Results');
    if (policy) await tap(teacher, new RegExp(policy));
    // A read ends only after the write of the vote. No finger reloads sooner.
    await stored(teacher, 'user');
    await teacher.reload();
    await enter(owl, await codeOn(teacher));
    await owl.locator('.lesson').getByText(`${points} points`).waitFor();
    if (!policy) break;
    await owl.getByText(`New today: ${policy}`).waitFor();
    await choose(owl, 3 + day);
    await enter(teacher, await codeOn(owl));
    await teacher.getByRole('heading', { name: '1 in. The others will go as they did yesterday' }).waitFor();
  }

  const total = await owl.locator('[data-points]').innerText();
  expect(await cells(teacher, '.podium li')).toEqual([`Owl 1 ${total}`, '<b>Fox 2 233 points']);
  expect(await cells(teacher, '.prizes li')).toContain('Greenest Owl');
  expect(await seriousFindings(teacher)).toEqual([]);
  const [download] = await Promise.all([teacher.waitForEvent('download'), tap(teacher, 'CSV')]);
  expect(
    readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\r\n'),
  ).toHaveLength(7);
  await teacher.evaluate(() => (location.hash = '#/class'));
  await teacher.getByRole('link', { name: /Year <i>6.*3 of 3 days/ }).waitFor();
}, 120_000);

test('one player plays four days against simulated classmates', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('game');
  await tap(page, /Four days against/);
  await tap(page, 'Start');
  for (const policy of [/A new road/, /A charge/, /Change nothing/, undefined]) {
    await choose(page, 0);
    await tap(page, policy ? 'Next' : 'Results');
    if (policy) await tap(page, policy);
  }
  await page.getByText(/You came number \d+ of 30/).waitFor();
  expect(await page.locator('.curve circle').count()).toBe(12);
});
