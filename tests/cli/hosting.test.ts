import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, watch } from 'node:fs';
import { connect } from 'node:net';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { commandIn } from '../support/command.ts';
import { scratch } from '../support/files.ts';

function started(...args) {
  const child = spawn(process.execPath, [resolve('dist/cli/wayleaf.js'), ...args]);
  onTestFinished(() => child.kill());
  return child;
}

describe('wayleaf serve', () => {
  async function serving() {
    const child = started('serve', '--port', '0');
    const port = Number(/:(\d+)/.exec(await once(child.stdout, 'data'))[1]);
    const ask = (line, header = 'Accept: */*') => {
      const socket = connect(port, '127.0.0.1');
      socket.write(`${line} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n${header}\r\n\r\n`);
      return socket;
    };
    return { child, ask };
  }

  test('answers any range with the whole file, and outlasts odd requests', async () => {
    const { ask } = await serving();
    for (const line of ['GET /%', 'GET /%00', 'GET //', 'OPTIONS *', `GET /${'a'.repeat(5000)}`, 'nonsense'])
      expect(await text(ask(line))).toMatch(/^HTTP\/1.1 [24]0\d /);
    for (const range of ['bytes=100-50', 'bytes=-5', 'bytes=0-0', 'bytes=5--9', 'bytes=1-2,0-1', 'lines=1']) {
      const [head, body] = (await text(ask('GET /', `Range: ${range}`))).split('\r\n\r\n');
      expect([head.slice(9, 12), body]).toEqual(['200', readFileSync('dist/app/index.html', 'utf8')]);
    }
  });

  test.skipIf(!existsSync('/proc/self/fd'))('closes the file of a phone that has gone', async () => {
    const { child, ask } = await serving();
    const open = () => readdirSync(`/proc/${child.pid}/fd`).length;
    const before = open();
    const size = (name) => readFileSync(join('dist/app/assets', name)).length;
    const [largest] = readdirSync('dist/app/assets')
      .filter((name) => name.endsWith('.js'))
      .toSorted((a, b) => size(b) - size(a));
    for (let i = 0; i < 30; i++) {
      const socket = ask(`GET /assets/${largest}`);
      await once(socket, 'data');
      socket.destroy();
    }
    await expect.poll(open).toBeLessThan(before + 3);
  });
});

describe('wayleaf site', () => {
  const partialsIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.partial'));

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('leaves a whole site when %s comes as it writes', async (signal) => {
    const out = scratch({ CNAME: '' });
    const watcher = watch(out);
    onTestFinished(() => watcher.close());
    const child = started('site', '--out', out);
    await once(watcher, 'change');
    child.kill(signal);
    const [, cause] = await once(child, 'exit');
    expect([cause, partialsIn(out), existsSync(join(out, 'cities.json'))]).toEqual([signal, [], true]);
  });

  test('finishes a run that was killed outright, and clears only what that left', async () => {
    const left = ['index.html', 'too-old.js', 'sw.js.77.partial', 'assets/old.js.5.partial', 'notes.partial'];
    const out = scratch(Object.fromEntries(left.map((name) => [name, ''])));
    expect([(await commandIn(out)('site --out .')).status, partialsIn(out)]).toEqual([0, ['notes.partial']]);
  });
});
