/*
 * WebKitGTK and Firefox as their makers ship them, which Playwright cannot drive. Each is opened with nothing stored, for the
 * length of a test, and gives a function that sends it a WebDriver command.
 */
import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

const STARTING = { timeout: 60_000, interval: 200 };

function program(names, packages) {
  const folders = process.env.PATH.split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (path) return path;
  throw new Error(`${names[0]} is not on the PATH. Install it; on Debian: apt-get install ${packages}`);
}

function start(path, args, env) {
  const child = spawn(path, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  return { stdout: child.stdout.resume(), exited };
}

/** The environment of a browser with an empty home, and a screen that has WebGL without a GPU. */
async function desktop() {
  const xvfb = program(['Xvfb'], 'xvfb libgl1-mesa-dri libegl1 libgles2 libgl1');
  const HOME = mkdtempSync(join(tmpdir(), 'wayleaf-engine-'));
  onTestFinished(() => rmSync(HOME, { recursive: true, force: true, maxRetries: 5 }));
  const { stdout, exited } = start(xvfb, ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp']);
  const [printed] = await Promise.race([once(stdout, 'data'), exited]);
  if (!Buffer.isBuffer(printed)) throw new Error('Xvfb did not start.');
  return { PATH: process.env.PATH, HOME, DISPLAY: `:${parseInt(printed)}`, LIBGL_ALWAYS_SOFTWARE: '1' };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const PATHS = { Navigate: 'url', ExecuteScript: 'execute/sync', PerformActions: 'actions' };

export async function webkit() {
  const driver = program(['WebKitWebDriver'], 'webkit2gtk-driver');
  const [env, port] = [await desktop(), await freePort()];
  start(driver, [`--port=${port}`], env);
  const ask = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await vi.waitFor(() => ask('GET', 'status'), STARTING);
  const { sessionId } = await ask('POST', 'session', { capabilities: {} });
  onTestFinished(() => ask('DELETE', `session/${sessionId}`));
  return (command, body) => ask('POST', `session/${sessionId}/${PATHS[command]}`, body);
}

const FIREFOX_PREFERENCES = {
  'marionette.port': 0,
  'webgl.force-enabled': true,
  // Telemetry, updates and the like then find nobody to call.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

/** Marionette's messages are JSON, each after its length in bytes and a colon. */
async function* messagesFrom(socket) {
  let bytes = Buffer.alloc(0);
  for await (const [chunk] of on(socket, 'data', { close: ['close'] })) {
    bytes = Buffer.concat([bytes, chunk]);
    for (let from; (from = bytes.indexOf(':') + 1);) {
      const to = from + Number(bytes.toString('ascii', 0, from - 1));
      if (bytes.length < to) break;
      yield JSON.parse(bytes.toString('utf8', from, to));
      bytes = bytes.subarray(to);
    }
  }
  throw new Error('Firefox has closed.');
}

/** Firefox takes the commands itself, on its Marionette port. Debian has no geckodriver to pass them on. */
export async function firefox() {
  const browser = program(['firefox', 'firefox-esr'], 'firefox-esr libpci3');
  const env = await desktop();
  const lines = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(env.HOME, 'user.js'), lines.join(''));
  start(browser, ['--marionette', '--no-remote', '--profile', env.HOME], env);
  const port = await vi.waitUntil(() => {
    const file = join(env.HOME, 'MarionetteActivePort');
    return existsSync(file) && Number(readFileSync(file, 'utf8'));
  }, STARTING);
  const socket = connect(port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  const messages = messagesFrom(socket);
  const send = async (command, body) => {
    const json = JSON.stringify([0, 0, `WebDriver:${command}`, body]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , fault, result] = (await messages.next()).value;
    if (fault) throw new Error(`${fault.error}: ${fault.message}`);
    return result?.value;
  };
  // It speaks first, with a greeting.
  await messages.next();
  await send('NewSession', {});
  return send;
}
