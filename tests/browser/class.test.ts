import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { boardOf } from '../../src/game/board/board.ts';
import { newChallenge } from '../../src/game/class/challenges.ts';
import { challengeCode } from '../../src/game/class/codes.ts';
import { townMark } from '../../src/game/class/envelope.ts';
import { builtInCity } from '../support/real-cities.ts';
import { mapDrawn, seriousFindings, serve, TABLET, visit } from '../support/browser.ts';
import { classroom, enter, scan, tap } from '../support/classroom.ts';
import { dialogButton, followAdvice, giveUp, headForGoal, isMyTurn } from '../support/game.ts';
import { printedPages } from './handheld.ts';

async function takeTurn(page, nickname, playAlone) {
  await page.getByLabel('nickname').fill(nickname);
  await page.getByRole('button', { name: 'Play', exact: true }).tap();
  await dialogButton(page, 'Start').tap();
  const alone = await playAlone(page);
  expect(await page.getByRole('dialog').getByRole('button').allInnerTexts()).toEqual(['Hand in']);
  await tap(page, 'Hand in');
  expect(await page.getByRole('table', { name: 'Your scores' }).locator('td b').allInnerTexts()).toEqual([
    String(alone),
  ]);
  return { alone, code: await page.locator('[data-result]').innerText() };
}

async function playWithDevice(page, alone) {
  await tap(page, 'Play with the device');
  if (alone < 1000) {
    expect(await followAdvice(page)).toBe(1000);
    await dialogButton(page, 'How did I do?').tap();
  }
  await tap(page, 'Hand in');
  return page.locator('[data-result]').innerText();
}

test('a teacher and three pupils run a session with no server', async () => {
  const { url, tablets } = await classroom();
  const [teacher, shared, own] = tablets;

  await tap(teacher, /Set a challenge/);
  await tap(teacher, /First drive/);
  await tap(teacher, 'Make the code');
  const challenge = await teacher.locator('[data-challenge]').innerText();
  expect(await teacher.locator('[data-link]').getAttribute('data-link')).toBe(
    `${url}#/class?join=${challenge}&town=Nottingham`,
  );
  expect(await seriousFindings(teacher)).toEqual([]);

  await enter(shared, challenge.slice(1));
  await shared.getByText('mistyped').waitFor();
  await enter(shared, challenge.toLowerCase());
  await shared.getByLabel('nickname').waitFor();
  await shared.locator('[data-key=advise]').tap();
  await shared.locator('[data-key=game]').tap();
  await tap(shared, /Play as a class/);
  const fox = await takeTurn(shared, '<b>Fox', headForGoal);
  fox.code = await playWithDevice(shared, fox.alone);
  await tap(shared, 'Next pupil');
  await tap(shared, 'Forget these turns');
  await tap(shared, 'Undo');
  await shared.getByRole('link', { name: /<b>Fox/ }).waitFor();
  const owl = await takeTurn(shared, '=Owl', giveUp);
  owl.code = await playWithDevice(shared, 0);
  await scan(own, teacher);
  const hare = await takeTurn(own, 'Hare', headForGoal);
  await playWithDevice(own, hare.alone);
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
    ['Hare', '1000', '–'],
    ['<b>Fox', '1000', '–'],
    ['=Owl', '0', '1000'],
  ]);
  expect(await teacher.getByRole('row', { name: /played after the answers/ }).innerText()).toContain('=Owl');
  // Two were perfect alone and one gave up, so no journey shows what the device is worth.
  expect(await teacher.locator('.totals').count()).toBe(0);
  await mapDrawn(teacher);
  expect(await teacher.locator('wl-board').evaluate(({ scene }) => scene.marks.features.length)).toBe(2);
  expect(await seriousFindings(teacher)).toEqual([]);

  const [download] = await Promise.all([teacher.waitForEvent('download'), tap(teacher, 'CSV')]);
  const csv = readFileSync(await download.path(), 'utf8');
  expect(csv.trim().split('\r\n')).toHaveLength(5);
  expect(csv).toContain('"\'=Owl",1,"First drive","without",0');
}, 240_000);

test('a tap on Next round as soon as the score is shown keeps the round', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`class?join=${challengeCode(newChallenge(boardOf(await builtInCity()), [0, 1], 1))}`);
  await page.getByLabel('nickname').fill('Fox');
  await page.getByRole('button', { name: 'Play', exact: true }).tap();
  await page.evaluate(() =>
    new MutationObserver((_, observer) => {
      const next = [...document.querySelectorAll('dialog button')].find((each) => /Next round/.test(each.textContent));
      if (!next) return;
      observer.disconnect();
      next.click();
    }).observe(document.body, { childList: true, subtree: true }),
  );
  await dialogButton(page, 'Start').tap();
  await isMyTurn(page);
  await page.getByRole('button', { name: 'Pause' }).tap();
  await dialogButton(page, 'Give up').tap();
  await page.getByRole('dialog').getByText('Round 2 of 2').waitFor();
  await dialogButton(page, 'Start').tap();
  await giveUp(page);
  await tap(page, 'Hand in');
  await page.locator('[data-result]').waitFor();
  expect(await page.getByRole('table', { name: 'Your scores' }).locator('b').allInnerTexts()).toEqual(['0', '0']);
});

test('a challenge for another city names it and offers to open it, and the teacher’s guide prints on one page', async () => {
  const { page, go } = await visit(
    await serve('--city', 'tests/formats/format-1.pack', '--city', 'dist/nottingham.city'),
    {
      size: TABLET,
      webgl: false,
    },
  );
  const [{ challenge }] = JSON.parse(readFileSync('tests/formats/codes-1.json', 'utf8'));
  await go(`class?join=${challenge}`);
  await page.getByText('That challenge is for another city').waitFor();
  const own = newChallenge(boardOf(await builtInCity()), [0], 1);
  const codeFor = (town) => challengeCode({ ...own, boardMark: 1, session: { number: 1, town: townMark(town) } });
  await go(`class?join=${codeFor('Oakham')}&town=Oakham`);
  await page.getByText(/played in Oakham.*Ask your teacher for its file/).waitFor();
  await go(`class?join=${challengeCode(own)}`);
  await tap(page, 'Open Nottingham');
  await page.getByLabel('nickname').waitFor();

  await go('class?view=guide');
  await page.getByRole('heading', { name: 'The lesson', exact: true }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  for (const format of ['A4', 'Letter']) expect(await printedPages(page, format)).toBe(1);
});

test('what was stored under earlier rules is shown with its marks, and its challenge is played again', async () => {
  const saved = JSON.parse(readFileSync('tests/formats/game-data-1-rush.json', 'utf8'));
  const [[session], [rush], [pupil]] = [saved.teacher.sessions, saved.teacher.rushes, saved.pupils.pupils];
  const [[score], { points }] = [pupil.goes[0].scores, rush.played[0].scores[3]];
  const { page, go } = await visit(await serve(), { size: TABLET, webgl: false });
  await go('game');
  await page.getByText('Start here').waitFor();
  await page.evaluate(async (values) => {
    const opening = indexedDB.open('wayleaf');
    await new Promise((done) => opening.addEventListener('success', done));
    const writing = opening.result.transaction('user', 'readwrite');
    for (const [key, value] of Object.entries(values)) writing.objectStore('user').put(value, key);
    await new Promise((done) => writing.addEventListener('complete', done));
    opening.result.close();
  }, saved);
  await page.reload();
  await page.getByRole('link', { name: 'Start Rush hour again: the rules have changed' }).waitFor();
  expect(await page.locator('.mission-best b').allInnerTexts()).toEqual([String(score), '412']);

  await go(`class?session=${session.id}&view=results`);
  expect(
    await page
      .getByRole('row', { name: /Fox.*earlier rules/ })
      .locator('td b')
      .innerText(),
  ).toBe(String(score));
  await page.getByRole('radio', { name: /Collect/ }).check();
  await enter(page, session.results[0].code);
  await page.getByText('Fox’s result was played under earlier rules').waitFor();

  await go(`class?rush=${rush.id}`);
  await page.getByText('This game was played under earlier rules').waitFor();
  expect(await page.locator('.podium').innerText()).toMatch(new RegExp(`Owl[^]*${points} points`));
  await go('class');
  await tap(page, /Carry on as Owl/);
  expect(await page.locator('[data-points]').innerText()).toBe(`${points} points`);

  await go(`class?join=${session.code}`);
  await tap(page, /Fox.*Played under other rules/);
  expect(await page.getByRole('table', { name: 'Your scores' }).locator('td b').innerText()).toBe(String(score));
  expect(await seriousFindings(page)).toEqual([]);
  await tap(page, 'Play again');
  await dialogButton(page, 'Start').tap();
  await giveUp(page);
  await tap(page, 'Hand in');
  const code = await page.locator('[data-result]').innerText();
  await go(`class?session=${session.id}&view=collect`);
  await enter(page, code);
  await page.getByRole('heading', { name: '2 results' }).waitFor();
});
