/* The rule is tried on addresses without connecting to them. Every connection is to a server that the test starts. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { nowInstant } from '../../src/calendar/clock.ts';
import { writePack } from '../../src/city/pack.ts';
import { isPrivate, lookupAmong, PrivateHostError } from '../../src/cli/private-hosts.ts';
import { redirectFault } from '../../src/cli/request.ts';
import { timetable } from '../import/journeys.ts';
import { scratch } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';
import { late, snapshot, update } from '../support/realtime.ts';

const isPrivateHost = (host) => isPrivate(new URL(`https://${host}`).hostname);

test('private addresses are known however they are written', () => {
  const hosts = `localhost a.localhost. 127.0.0.1 127.9 2130706433 0x7f.1 0.0.0.0 10.1.2.3 100.64.0.1 169.254.1.1
    172.31.255.255 192.168.0.1 [::] [::1] [::ffff:10.0.0.1] [64:ff9b::10.0.0.1] [fd00::1] [fe80::1]`.split(/\s+/);
  expect(hosts.filter((host) => !isPrivateHost(host))).toEqual([]);
  const others = `feed.example localhost.example 172.32.0.1 203.0.113.9 [2001:db8::1] [::ffff:203.0.113.9]
    [64:ff9b::203.0.113.9]`.split(/\s+/);
  expect(others.filter(isPrivateHost)).toEqual([]);
});

test.each([{}, { all: true }])('a name is judged by where it leads (%o)', async (options) => {
  await expect(promisify(lookupAmong('public'))('localhost', options)).rejects.toBeInstanceOf(PrivateHostError);
  expect(JSON.stringify(await promisify(lookupAmong('any'))('localhost', options))).toMatch(/127.0.0.1|::1/);
});

const FEED = { url: 'https://feed.example/rt', isLive: true };
const KEY = { value: 's3cret', header: 'X-Key' };

test.each([
  ['a feed', FEED, 'https://files.example/rt?Signature=1', /^followed/],
  ['a feed with a filter', { ...FEED, url: `${FEED.url}?boundingBox=1` }, 'https://files.example/', /^followed/],
  ['a feed', FEED, 'http://files.example/', /without HTTPS/],
  ['a feed', FEED, 'http://feed.example/rt', /without HTTPS/],
  ['a feed', FEED, 'https://192.168.0.1/', /private address/],
  ['a feed with a key', { ...FEED, key: KEY }, 'https://feed.example/moved', /^followed/],
  ['a feed with a key', { ...FEED, key: KEY }, 'https://files.example/', /its key is not for/],
  ['a key in an address', { ...FEED, url: `${FEED.url}?api_key=1` }, 'https://files.example/', /its key is not for/],
  ['a download', { url: FEED.url }, 'http://files.example/', /^followed/],
  ['a download', { url: FEED.url }, 'http://10.0.0.1/', /private address/],
])('%s, redirected from a public server (%#)', (_, address, to, verdict) => {
  expect(redirectFault(address, new URL(to), true) ?? 'followed').toMatch(verdict);
});

const files = feed({ A: pointAt(0, 0), B: pointAt(3000, 0) }, '1: A 08:00 B 08:10');
const { city } = await timetable({ ...files, 'calendar.txt': files['calendar.txt'].replace('20251231', '20991231') });
const root = scratch({ 'town.city': writePack(city) });
const CERTIFICATE = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem
  -subj /CN=test -addext subjectAltName=IP:127.0.0.1`;
execFileSync('openssl', CERTIFICATE.split(/\s+/), { cwd: root, stdio: 'ignore' });

async function hostOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

/** The first server is also the proxy, so it can stand in for a public one. */
test.each([
  ['follows a redirect to HTTPS', 'OWN/rt', 'live times for 1 trip', true],
  ['follows none with a key', 'OWN/rt?key=1', 'its key is not for', false],
  ['follows none from a public server to a private one', 'feed.invalid/rt', 'to a private address', false],
])('wayleaf live %s', async (_, address, told, isAsked) => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(root, name)));
  let connections = 0;
  const other = await hostOf(
    createSecureServer({ key, cert }, (_request, response) =>
      response.end(snapshot(nowInstant(), [update('t1', [late('A', 60)])])),
    ).on('connection', () => connections++),
  );
  const own = await hostOf(
    createServer((_request, response) => response.writeHead(302, { Location: `https://${other}/signed` }).end()),
  );
  const env = { NODE_EXTRA_CA_CERTS: 'cert.pem', http_proxy: `http://${own}`, no_proxy: '127.0.0.1' };
  const args = `live --city town.city --out site --feed http://${address.replace('OWN', own)}`.split(' ');
  const child = spawn(process.execPath, [resolve('dist/cli/wayleaf.js'), ...args], { cwd: root, env });
  onTestFinished(() => child.kill());
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  await expect.poll(() => said).toContain(told);
  expect(connections > 0).toBe(isAsked);
});
