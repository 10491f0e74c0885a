// The threads of a Chromium: how much memory they hold, and how to slow them down.
import { setTimeout as sleep } from 'node:timers/promises';

export const SLOWDOWN = 4;

/** Sends DevTools commands to a worker, which Playwright has no session for. */
async function attach(session, targetId) {
  const { sessionId } = await session.send('Target.attachToTarget', { targetId });
  return (method) =>
    new Promise((done) => {
      session.on('Target.receivedMessageFromTarget', function listen(event) {
        const { id, result } = JSON.parse(event.message);
        if (event.sessionId !== sessionId || id !== 1) return;
        session.off('Target.receivedMessageFromTarget', listen);
        done(result);
      });
      session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) });
    });
}

/** The bytes of heap and typed arrays that each worker holds after a collection, by its script's name. */
export async function workerBytes(browser) {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const bytes = {};
  for (const { targetId, url } of targetInfos.filter(({ type }) => type.endsWith('worker'))) {
    const send = await attach(session, targetId);
    await send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await send('Runtime.getHeapUsage');
    const name = /([a-z]+)[^/]*$/.exec(url)[1];
    bytes[name] = (bytes[name] ?? 0) + usedSize + backingStorageSize;
  }
  return bytes;
}

function spin() {
  const start = performance.now();
  let sum = 0;
  for (let i = 0; i < 4e7; i++) sum += Math.sqrt(i);
  return sum > 0 && performance.now() - start;
}

/** The best of three times for one fixed loop, in each kind of thread. */
export async function spinTimes(page) {
  const threads = {
    page,
    advisor: page.workers().find((worker) => worker.url().includes('advisor')),
    serviceWorker: page.context().serviceWorkers().at(-1),
  };
  const times = {};
  for (const [name, thread] of Object.entries(threads)) {
    times[name] = Math.min(await thread.evaluate(spin), await thread.evaluate(spin), await thread.evaluate(spin));
  }
  return times;
}

/** Each of these slows a page down, and gives the way to let it go again. */
export const THROTTLES = {
  none: async () => async () => {},

  async devTools(page) {
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
    return () => session.send('Emulation.setCPUThrottlingRate', { rate: 1 });
  },

  /** Stops the processes that run scripts for three quarters of every 16 ms. This does not work on Windows. */
  async everyThread(page) {
    const session = await page.context().browser().newBrowserCDPSession();
    let [ids, isOn] = [[], true];
    const findRenderers = async () => {
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    };
    const signal = (some, name) => {
      for (const id of some) {
        try {
          process.kill(id, name);
        } catch {
          // It has ended since it was listed.
        }
      }
    };
    const cycle = async () => {
      for (let turn = 0; ; turn++) {
        if (turn % 8 === 0) await findRenderers();
        const [stopped, start] = [ids, performance.now()];
        await sleep(4);
        if (!isOn) return;
        signal(stopped, 'SIGSTOP');
        await sleep((SLOWDOWN - 1) * (performance.now() - start));
        signal(stopped, 'SIGCONT');
      }
    };
    const cycling = cycle();
    return () => {
      isOn = false;
      return cycling;
    };
  },
};
