import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { nowInstant } from '../../src/calendar/clock.ts';
import { parseLiveFile } from '../../src/city/live.ts';
import { packId, writePack } from '../../src/city/pack.ts';
import { Poller } from '../../src/cli/live/poller.ts';
import { relay } from '../../src/cli/live/relay.ts';
import { timetable } from '../import/journeys.ts';
import { commandIn } from '../support/command.ts';
import { scratch } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { alert, late, snapshot, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';

const files = feed({ A: pointAt(0, 0), B: pointAt(3, 0) }, '1: A 08:00  B 08:10');
const { city } = await timetable(
  { ...files, 'calendar.txt': files['calendar.txt'].replace('20251231', '20991231') },
  { name: 'Testham' },
);
const delayed = (seconds, at = nowInstant()) => snapshot(at, [update('t1', [late('A', seconds)])]);

/** A feed on the loopback address, whose `reply` can be changed. */
async function source(reply) {
  const own = { reply, asked: [], url: '' };
  const server = createServer((request, response) => {
    own.asked.push({ url: request.url, headers: request.headers, at: performance.now() });
    own.reply(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  own.url = `http://127.0.0.1:${server.address().port}/feed`;
  return own;
}

function relaying(sources, timeoutSeconds = 10) {
  const [said, written, stop] = [[], [], new AbortController()];
  const pace = { intervalSeconds: 0.02, timeoutSeconds };
  const feeds = sources.map(
    ({ url }) => new Poller({ url, name: 'The feed', isLive: true }, pace, (text) => said.push(text)),
  );
  const put = async (_, json) => written.push(parseLiveFile(json));
  const done = relay(feeds, async () => [{ city, slug: 'testham', packId: '0' }], put, stop.signal);
  onTestFinished(() => (stop.abort(), done));
  return { said, written, delay: () => expect.poll(() => written.at(-1)?.runs[0]?.delays[0][1]) };
}

function endless(response) {
  const more = () => {
    while (!response.destroyed && response.write(Buffer.alloc(1 << 20)));
  };
  response.on('drain', more);
  more();
}

test.each([
  ['down', (response) => response.writeHead(503).end(), 'answered 503'],
  ['hanging up', (response) => response.destroy(), 'the connection broke'],
  ['garbage', (response) => response.end('<html>Sorry'), 'is a web page'],
  ['cut short', (response) => response.end(delayed(5).subarray(0, -2)), 'cut short'],
  [
    'said to be oversized',
    (response) => response.writeHead(200, { 'Content-Length': 1e9 }).write('x'),
    'larger than 32.0 MB',
  ],
  ['endless', endless, 'larger than 32.0 MB'],
])('a feed that is %s is reported once, loses nothing, and is picked up again', async (_, fault, cause) => {
  const own = await source((response) => response.end(delayed(60)));
  const { said, delay } = relaying([own]);
  await delay().toBe(60);
  own.reply = fault;
  const before = own.asked.length;
  await expect.poll(() => own.asked.length).toBeGreaterThan(before + 2);
  expect(said).toEqual([expect.stringContaining(cause)]);
  await delay().toBe(60);
  own.reply = (response) => response.end(delayed(120));
  await delay().toBe(120);
  expect(said.at(-1)).toBe('The feed is working again.');
});

test('a feed that drips is given up on, and holds up no other', async () => {
  const slow = await source((response) => {
    const timer = setInterval(() => response.write('x'), 20);
    response.on('close', () => clearInterval(timer));
  });
  const { said, delay } = relaying([slow, await source((response) => response.end(delayed(60)))], 0.5);
  await delay().toBe(60);
  await expect.poll(() => said.join()).toContain('it took more than 0.5 s');
});

test('each fault doubles the wait, and a server may ask for longer', async () => {
  const [down, busy] = await Promise.all(
    [{}, { 'Retry-After': 60 }].map((headers) => source((response) => response.writeHead(503, headers).end())),
  );
  relaying([down, busy]);
  await expect.poll(() => down.asked.length).toBeGreaterThanOrEqual(5);
  expect(down.asked[4].at - down.asked[3].at).toBeGreaterThan(300);
  expect(busy.asked).toHaveLength(1);
});

test('a stale feed goes out under its own time, and gives way to a fresh one', async () => {
  const then = nowInstant() - 600;
  const stale = await source((response) => response.end(delayed(60, then)));
  const other = await source((response) => response.writeHead(503).end());
  const { said, written } = relaying([stale, other]);
  await expect.poll(() => written[0]?.at).toBe(then);
  expect(said.join()).toContain('is stale: its times are 10 min old');
  other.reply = (response) => response.end(snapshot(then, [alert('Works', [{ routeId: '1' }])]));
  await expect.poll(() => written.at(-1)).toMatchObject({ runs: [], alerts: [{ header: 'Works' }] });
});

test('a feed that has not changed is not sent or written again', async () => {
  const own = await source((response, { headers }) =>
    headers['if-none-match']
      ? response.writeHead(304).end()
      : response.writeHead(200, { ETag: '"1"' }).end(delayed(60)),
  );
  const { said, written } = relaying([own]);
  await expect.poll(() => own.asked.length).toBeGreaterThan(3);
  expect([said, written.length]).toEqual([[], 1]);
});

test('a redirect is followed on the same server, and to no other by plain HTTP', async () => {
  const other = await source((response) => response.end(delayed(120)));
  const own = await source((response, { url }) =>
    url === '/feed' ? response.writeHead(302, { Location: '/moved' }).end() : response.end(delayed(60)),
  );
  const { said, delay } = relaying([own]);
  await delay().toBe(60);
  own.reply = (response) => response.writeHead(302, { Location: other.url }).end();
  await expect.poll(() => said.join()).toContain('redirects to another server');
  expect(other.asked).toEqual([]);
});

const pack = writePack(city);
const root = scratch({
  'town.city': pack,
  'released.city': readFileSync('tests/formats/format-1.pack'),
  'feed.pb': delayed(180, time('08:01')),
});

function running(line, env = {}) {
  const child = spawn(process.execPath, [resolve('dist/cli/wayleaf.js'), ...line.split(' ')], {
    cwd: root,
    env: { ...process.env, ...env },
  });
  onTestFinished(() => child.kill());
  const output = { text: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output.text += chunk));
  return output;
}

test("wayleaf live keeps one file, follows a rebuilt pack, and keeps a recipe's keys out of what it writes", async () => {
  const own = await source((response, { url }) =>
    url.includes('broken') ? response.writeHead(403).end() : response.end(delayed(60)),
  );
  const keys = [{ for: own.url, variable: 'WAYLEAF_KEY_TEST', parameter: 'key' }];
  writeFileSync(join(root, 'recipe.json'), JSON.stringify({ format: 1, name: 'Testham', live: [own.url], keys }));
  writeFileSync(join(root, 'own.city'), pack);
  mkdirSync(join(root, 'site'));
  writeFileSync(join(root, 'site/testham.live.json.77.partial'), 'left by a run that was killed');
  const output = running(
    `live --city own.city --recipe recipe.json --feed ${own.url}/s3cret/broken?k=s3cret --interval 0.1 --out site`,
    { WAYLEAF_KEY_TEST: 's3cret' },
  );
  const file = () => readFileSync(join(root, 'site/testham.live.json'), 'utf8');
  await expect.poll(() => output.text).toMatch(/live times for 1 trip/);
  await expect
    .poll(() => output.text)
    .toMatch(/Feed 1 \(127.0.0.1:\d+\) could not be read, as the server answered 403/);
  expect(parseLiveFile(file()).packId).toBe(packId(pack));
  expect(own.asked.map(({ url }) => url)).toContain('/feed?key=s3cret');
  expect(output.text + file()).not.toContain('s3cret');

  const rebuilt = writePack({ ...city, header: { ...city.header, credits: ['New'] } });
  writeFileSync(join(root, 'own.city'), rebuilt);
  await expect.poll(() => parseLiveFile(file()).packId).toBe(packId(rebuilt));
  await expect.poll(() => readdirSync(join(root, 'site'))).toEqual(['testham.live.json']);
});

test('wayleaf serve --live answers any number of phones from one poll', async () => {
  const own = await source((response) => response.end(delayed(60)));
  const output = running(`serve --port 0 --city town.city --live ${own.url} --interval 600`);
  await expect.poll(() => output.text).toContain('live times for 1 trip');
  const url = `${/http\S+/.exec(output.text)[0]}testham.live.json`;
  const replies = await Promise.all([1, 2, 3].map(async () => parseLiveFile(await (await fetch(url)).text())));
  expect(replies.map(({ runs }) => runs.length)).toEqual([1, 1, 1]);
  expect(own.asked).toHaveLength(1);
});

test.each([
  ['live --city town.city --out x', 'There is no feed to poll'],
  ['live --city town.city --out x --feed ftp://127.0.0.1/s3cret', 'The address of feed 1 cannot be used'],
  ['live --city town.city --out x --feed OWN --interval 0', '--interval is 0'],
  ['live --city released.city --out x --feed OWN', 'needs rebuilding'],
  ['advise --city town.city --from A --to B --live town.city', 'town.city is not GTFS-Realtime'],
])('wayleaf %s says what is wrong', async (line, cause) => {
  const own = await source((response) => response.end());
  expect(await commandIn(root)(line.replace('OWN', own.url))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(cause),
  });
});

test("wayleaf advise --live answers as of the snapshot's own time", async () => {
  const { stdout } = await commandIn(root)('advise --city town.city --from stop:A --to stop:B --live feed.pb');
  expect(stdout).toContain('08:03  Bus 1 towards B, from A (live: 3 min late)');
  expect(stdout).toContain('Live times are as of 08:01 on 12 March 2025.');
});
