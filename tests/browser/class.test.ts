import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mapDrawn, readyOffline, seriousFindings, serve, TABLET, visit } from '../support/browser.ts';
import { giveUp, headForGoal, playRound } from '../support/game.ts';

const tap = (page, name) => page.getByRole('button', { name }).or(page.getByRole('link', { name })).first().tap();

async function enter(page, code) {
  await page.locator('textarea').fill(code);
  await tap(page, 'Enter');
}

/** Stands in for the camera, and lets a test hold another screen's picture up to it. */
function pretendCamera() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 480 });
  const pen = canvas.getContext('2d');
  let picture;
  setInterval(() => {
    pen.fillRect(0, 0, 640, 480);
    if (picture) pen.drawImage(picture, 140, 60, 360, 360);
  }, 100);
  navigator.mediaDevices.getUserMedia = async () => canvas.captureStream();
  window.holdUp = async (bytes) => void (picture = await createImageBitmap(new Blob([new Uint8Array(bytes)])));
}

async function scan(reader, shown) {
  await reader.evaluate((bytes) => window.holdUp(bytes), [...(await shown.locator('.qr-code').screenshot())]);
  await tap(reader, 'Scan with the camera');
}

async function takeTurn(page, nickname, playAlone) {
  await page.getByLabel('nickname').fill(nickname);
  await page.getByRole('button', { name: 'Play' }).tap();
  const { alone } = await playRound(page, playAlone);
  await tap(page, 'Hand in');
  return { alone, code: await page.locator('[data-result]').innerText() };
}

test('a teacher and three pupils run a session with no server', async () => {
  const server = await serve();
  const tablets = [];
  for (const webgl of [true, false, false]) {
    const tablet = await visit(server, { size: TABLET, webgl });
    await tablet.context.addInitScript(pretendCamera);
    await tablet.go('class');
    await readyOffline(tablet.page);
    await tablet.context.setOffline(true);
    tablets.push(tablet.page);
  }
  await server.stop();
  const [teacher, shared, own] = tablets;

  await tap(teacher, /Set a challenge/);
  await tap(teacher, /First drive/);
  await tap(teacher, 'Make the code');
  const challenge = await teacher.locator('[data-challenge]').innerText();
  expect(await teacher.locator('[data-link]').innerText()).toBe(`${server.url}#/class?join=${challenge}`);
  expect(await seriousFindings(teacher)).toEqual([]);

  await enter(shared, challenge.slice(1));
  await shared.getByText('mistyped').waitFor();
  await enter(shared, challenge.toLowerCase());
  const fox = await takeTurn(shared, '<b>Fox', headForGoal);
  await tap(shared, 'Next pupil');
  await tap(shared, 'Forget these turns');
  await tap(shared, 'Undo');
  await shared.getByRole('link', { name: /<b>Fox/ }).waitFor();
  const owl = await takeTurn(shared, '=Owl', giveUp);
  await scan(own, teacher);
  const hare = await takeTurn(own, 'Hare', headForGoal);
  expect(await seriousFindings(own)).toEqual([]);

  await teacher.getByRole('radio', { name: /Collect/ }).check();
  await scan(teacher, own);
  await teacher.getByText('Hare is in.').waitFor();
  await tap(teacher, 'Stop the camera');
  await enter(teacher, [fox.code, owl.code, fox.code, owl.code.slice(0, -2), challenge].join('\n'));
  await expect
    .poll(() => teacher.locator('wl-code-entry').innerText())
    .toMatch(/2 codes were taken[^]*repeat[^]*mistyped[^]*challenge code/);
  await teacher.getByText(`…${fox.code.slice(-9)}: <b>Fox’s result is a repeat`).waitFor();
  await tap(teacher, 'Remove =Owl');
  await tap(teacher, 'Undo');
  await teacher.getByRole('heading', { name: '3 results' }).waitFor();

  await teacher.getByRole('radio', { name: /Results/ }).check();
  await teacher.reload();
  const rows = () =>
    teacher
      .locator('.leaderboard tbody tr')
      .evaluateAll((all) =>
        all.map((row) => [...row.querySelectorAll('bdi, td')].map((cell) => cell.textContent.trim())),
      );
  await expect.poll(rows).toEqual([
    ['Hare', String(hare.alone), '1000'],
    ['<b>Fox', String(fox.alone), '1000'],
    ['=Owl', '0', '1000'],
  ]);
  expect(await teacher.locator('.totals').innerText()).toMatch(/over 2 journeys[^]*Time[^]*CO₂e/);
  await mapDrawn(teacher);
  expect(await teacher.locator('wl-board').evaluate(({ scene }) => scene.marks.features.length)).toBe(2);
  expect(await seriousFindings(teacher)).toEqual([]);

  const [download] = await Promise.all([teacher.waitForEvent('download'), tap(teacher, 'CSV')]);
  const csv = readFileSync(await download.path(), 'utf8');
  expect(csv.trim().split('\r\n')).toHaveLength(7);
  expect(csv).toContain('"\'=Owl",1,"First drive","without",0');
}, 240_000);

test('a challenge for another city is refused, and the teacher’s guide prints on one page', async () => {
  const { page, go } = await visit(await serve('--city', 'tests/formats/format-1.pack'), {
    size: TABLET,
    webgl: false,
  });
  const [{ challenge }] = JSON.parse(readFileSync('tests/formats/codes-1.json', 'utf8'));
  await go(`class?join=${challenge}`);
  await page.getByText('That challenge is for another city').waitFor();

  await go('class?view=guide');
  await page.getByRole('heading', { name: 'The lesson', exact: true }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
});
