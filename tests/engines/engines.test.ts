/* The least that must work in the engines of Safari and Firefox. tests/browser has the rest, in Chromium. */
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/command.ts';
import { firefox, webkit } from './engines.ts';

const MORNING = 'at=2025-03-12T08:00';

function pageIn(send) {
  const evaluate = (script, ...args) => send('ExecuteScript', { script: `return (${script})(...arguments)`, args });
  const textOf = (selector) =>
    evaluate((all) => Array.from(document.querySelectorAll(all), (each) => each.textContent).join(' | '), selector);
  return {
    evaluate,
    textOf,
    seen: (selector, step) => expect.poll(() => textOf(selector), { message: step }),
    has: (selector, step) =>
      expect
        .poll(() => evaluate((one) => document.querySelector(one) !== null, selector), { message: step })
        .toBe(true),

    open: (url) => send('Navigate', { url }),

    /** Ends the page and starts another. WebKit keeps one that is merely left, frozen, along with any write that it had begun. */
    async restartAt(hash) {
      await evaluate((address) => {
        window.isOld = true;
        history.replaceState(null, '', address);
        setTimeout(() => location.reload());
      }, hash);
      await expect.poll(() => evaluate(() => 'isOld' in window), { message: 'the restart' }).toBe(false);
    },

    /** Taps the point that a script finds, once it has stopped moving. */
    async tap(script, ...args) {
      let last;
      const isStill = async () => JSON.stringify(last) === JSON.stringify((last = await evaluate(script, ...args)));
      await expect.poll(isStill).toBe(true);
      const actions = [
        { type: 'pointerMove', x: Math.round(last.x), y: Math.round(last.y) },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ];
      await send('PerformActions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
  };
}

function middleOfButton(name) {
  const button = [...document.querySelectorAll('dialog[open] button')].find((each) => each.innerText.trim() === name);
  const { x, y, width, height } = button.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

function junctionOnMap(junction) {
  const { view, plan } = document.querySelector('wl-board');
  return view.screenPointOf(plan.junctions[junction].point);
}

function lastMove() {
  const junction = Number([...document.querySelectorAll('.move[data-to]')].at(-1).dataset.to);
  return { junction, name: document.querySelector('wl-board').plan.junctions[junction].name };
}

test.each([
  ['WebKitGTK', webkit],
  ['Firefox', firefox],
])('%s: a first visit, advice, an offline restart and a tap in the game', async (_, launch) => {
  const { evaluate, textOf, seen, has, open, restartAt, tap } = pageIn(await launch());
  const { url: named, stop } = await startServer();
  onTestFinished(stop);
  const url = named.replace('localhost', '127.0.0.1');
  const cards = (step) => seen('.answer[aria-busy=false] .journey-card > button > .visually-hidden', step);

  await open(url);
  await seen('.offline-status', 'the first visit').toContain('Ready offline');
  await has('[data-drawn]', 'the map on the first visit');

  await evaluate((hash) => void (location.hash = hash), `#/advise?from=Hucknall&to=Lace Market&${MORNING}`);
  await cards('advice').toMatch(/Tram.*leave 08:\d\d, arrive 08:\d\d/);

  await stop();
  await expect(fetch(url)).rejects.toThrow('fetch failed');
  await restartAt('#/advise?from=Attenborough&to=Gedling&at=2025-03-12T13:00');
  await cards('advice after the offline restart').toMatch(/leave 13:\d\d, arrive 1[34]:\d\d/);
  await seen('.offline-status', 'the offline restart').toContain('Ready offline');
  await has('[data-drawn]', 'the map after the offline restart');

  await evaluate(() => void (location.hash = '#/game?mission=1'));
  await tap(middleOfButton, 'Start');
  await has('.arena[aria-busy=false]:not(:has(dialog[open])) [data-drawn]', 'the board');
  const { junction, name } = await evaluate(lastMove);
  expect(await textOf('.panel h2')).not.toContain(name);
  await tap(junctionOnMap, junction);
  await seen('.panel h2', 'the tap in the game').toContain(name);
});
