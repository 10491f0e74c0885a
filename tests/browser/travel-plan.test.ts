import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seriousFindings, serve, TABLET, visit } from '../support/browser.ts';
import { enter, tap } from '../support/classroom.ts';

async function pick(page, label, name) {
  await page.getByLabel(label).fill(name);
  await page.locator('wl-place-picker .row').first().tap();
}

test('a list becomes a travel plan, which can be cancelled, is saved on request, and is then forgotten', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('travel-plan');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), tap(page, 'Choose the list')]);
  const buffer = Buffer.from(`name,address\nA,Clifton\nB,Nowhere At All\n`);
  await chooser.setFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer });
  await pick(page, 'Where do they go?', 'Old Market Square');
  await page.getByRole('button', { name: 'Make the plan' }).evaluate(async (button) => {
    button.click();
    await button.closest('wl-travel-plan').updateComplete;
    [...document.querySelectorAll('button')].find(({ textContent }) => textContent.includes('Cancel')).click();
  });
  await tap(page, 'Make the plan');
  const [download] = await Promise.all([page.waitForEvent('download'), tap(page, 'Save the list')]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(
    /A,Clifton,\d+,\d+,.*\r\nB,Nowhere At All,,,,,,,The address/,
  );
  expect(await seriousFindings(page)).toEqual([]);
  await page.reload();
  await page.getByText('Drop a CSV').waitFor();
});

test('a pupil’s own journey and pledge reach the class’s map and its worksheet', async () => {
  const { page, go, newTab } = await visit(await serve(), { size: TABLET, webgl: false });
  await go('class');
  await tap(page, 'Our journeys');
  await pick(page, 'Your school', 'Old Market Square');
  await tap(page, /^Start$/);
  const code = await page.locator('[data-challenge]').textContent();

  const { page: pupil, go: open } = await newTab();
  await open('class');
  await enter(pupil, code);
  await pupil.locator('svg.map').tap({ position: { x: 200, y: 200 } });
  for (const name of ['I live about here', /^Car$/, 'Cycle']) await tap(pupil, name);
  const saved = await pupil.locator('.big-figures b').textContent();
  expect(await seriousFindings(pupil)).toEqual([]);
  await tap(pupil, 'Show my code');
  const answer = await pupil.locator('[data-result]').textContent();

  await page.bringToFront();
  await page.getByRole('radio', { name: 'Collect' }).tap();
  await enter(page, `${answer}\n${answer}`);
  await tap(page, 'Show our class');
  await page.getByText(`${saved} saved by 1 pledge, which is 40%`).waitFor();
  await tap(page, 'Worksheet');
  await page.getByText('1 of 1, which is 100%.').waitFor();
});
