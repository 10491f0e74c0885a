// How quickly the game answers a tap, and marks a class.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { writePack } from '../../src/city/pack.ts';
import { adviceAfter, bestOf } from '../../src/game/advisor.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { gamesFor } from '../../src/game/class/challenges.ts';
import { challengeMark, readChallenge, resultCode } from '../../src/game/class/codes.ts';
import { stampOf } from '../../src/game/class/edition.ts';
import { mark } from '../../src/game/class/marking.ts';
import { TOP_SCORE } from '../../src/game/score.ts';
import { launchOptions } from '../../tools/chromium.js';
import { dialogButton, isMyTurn, screenPointOf } from '../support/game.ts';
import { seeded } from '../support/random.ts';
import { builtInCity, haveCities, realCity } from '../support/real-cities.ts';
import { wander } from '../support/rounds.ts';
import { quantile } from '../support/samples.ts';

const TAPS = 30;

/**
 * From the tap to the next junction's moves being in the page, with no animation; and on to the end of the frame that
 * shows them, which includes drawing the map.
 */
async function tapTimes(page, url) {
  await page.goto(`${url}#/game?mission=2`);
  await dialogButton(page, 'Start').tap();
  await page.evaluate(() => {
    window.taps = [];
    let tapped;
    addEventListener('click', ({ target }) => target.matches('canvas') && (tapped = performance.now()), true);
    const arena = document.querySelector('.arena');
    const note = async () => {
      if (arena.ariaBusy !== 'false' || !tapped) return;
      const [start, answered] = [tapped, performance.now() - tapped];
      tapped = 0;
      await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
      window.taps.push({ answered, drawn: performance.now() - start });
    };
    new MutationObserver(note).observe(arena, { attributeFilter: ['aria-busy'] });
  });
  for (let i = 0; i < TAPS && (await isMyTurn(page)); i++) {
    const moves = page.locator('[data-to]:not([data-target])');
    const { x, y } = await screenPointOf(
      page,
      Number(await moves.nth(i % (await moves.count())).getAttribute('data-to')),
    );
    await page.locator('[data-drawn]').waitFor({ state: 'attached' });
    await page.touchscreen.tap(x, y);
    await page.waitForFunction((count) => window.taps.length > count, i);
  }
  return page.evaluate(() => window.taps);
}

/** Forty different results of three rounds each, pasted at once into a session that has marked nothing yet. */
async function classTime(page, url, city) {
  const board = boardOf(city);
  await page.goto(`${url}#/class?view=new`);
  await page.reload();
  for (const round of [0, 1, 2]) await page.locator('.mission').nth(round).tap();
  await page.getByRole('button', { name: 'Make the code' }).tap();
  const challenge = await page.locator('[data-challenge]').innerText();
  const random = seeded(4);
  const codes = Array.from({ length: 40 }, (_, i) => {
    const games = gamesFor(board, readChallenge(challenge));
    const codeOf = (plays) => {
      const attempts = plays.map((moves) => ({ moves, thinkingSeconds: 60 }));
      return resultCode({
        edition: stampOf(board).edition,
        challengeMark: challengeMark(challenge),
        nickname: `Pupil ${i}`,
        attempts,
        sawAnswer: false,
      });
    };
    const alone = games.map((game) => {
      const { choices, position } = wander(game, random, 4);
      return [...choices, ...adviceAfter(game, choices, position)];
    });
    const { attempts } = mark(board, challenge, codeOf(alone));
    const again = games.filter((game, round) => attempts[round].score < TOP_SCORE);
    return codeOf([...alone, ...again.map((game) => bestOf(game).choices)]);
  });
  await page.getByRole('radio', { name: /Collect/ }).check();
  await page.locator('textarea').fill(codes.join('\n'));
  return page.evaluate(async () => {
    const start = performance.now();
    document.querySelector('wl-code-entry form').requestSubmit();
    while (document.querySelectorAll('.chips li').length < 40) {
      if (performance.now() - start > 20_000) throw new Error(document.querySelector('wl-code-entry').innerText);
      await new Promise((resolve) => setTimeout(resolve));
    }
    return performance.now() - start;
  });
}

const folder = mkdtempSync(join(tmpdir(), 'wayleaf-bench-'));
const browser = await chromium.launch(launchOptions());
const results = {};
for (const [name, city] of Object.entries({
  'built-in': await builtInCity(),
  ...(haveCities && { real: await realCity('nottingham') }),
})) {
  writeFileSync(join(folder, name), writePack(city));
  const server = spawn(process.execPath, ['tools/wayleaf.js', 'serve', '--port', '0', '--city', join(folder, name)]);
  try {
    const [url] = /http\S+/.exec(String(await once(server.stdout, 'data')));
    const page = await browser.newPage({
      viewport: { width: 1180, height: 820 },
      hasTouch: true,
      reducedMotion: 'reduce',
    });
    const taps = await tapTimes(page, url);
    const tapMs = (stage, share) =>
      Math.round(
        quantile(
          taps.map((tap) => tap[stage]),
          share,
        ),
      );
    results[name] = {
      junctions: boardOf(city).roads.junctions.count,
      taps: taps.length,
      tapMedianMs: tapMs('answered', 0.5),
      tapP95Ms: tapMs('answered', 0.95),
      drawnMedianMs: tapMs('drawn', 0.5),
      fortyResultsMs: Math.round(await classTime(page, url, city)),
    };
    await page.close();
  } finally {
    server.kill();
  }
}
await browser.close();
rmSync(folder, { recursive: true });
console.table(results);
