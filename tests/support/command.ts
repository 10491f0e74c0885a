import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

const WAYLEAF = resolve('dist/cli/wayleaf.js');

/** Runs the built command in a folder. The device's zone is far from the city's, and must make no difference. */
export const commandIn =
  (cwd, nodeFlags = [], env = {}) =>
  (line) =>
    new Promise((done) => {
      const options = {
        cwd,
        env: { ...process.env, TZ: 'Pacific/Auckland', GITHUB_OUTPUT: '', GITHUB_STEP_SUMMARY: '', ...env },
      };
      const args = [...nodeFlags, WAYLEAF, ...line.split(' ')];
      execFile(process.execPath, args, options, (error, stdout, stderr) =>
        done({ status: error?.code ?? error?.signal ?? 0, stdout, stderr }),
      );
    });

/** What was said, without the progress. */
export const faultsIn = (stderr) =>
  stderr
    .trim()
    .split('\n')
    .filter((line) => !line.endsWith('…'));

/** Runs `wayleaf serve` with these arguments, on a free port. */
export async function startServer(...args) {
  const child = spawn(process.execPath, [WAYLEAF, 'serve', '--port', '0', ...args], { stdio: ['ignore', 'pipe', 2] });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill();
    await exited;
  };
  const [printed] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http\S+/.exec(String(printed))?.[0];
  if (!url) throw new Error('"wayleaf serve" did not start.');
  return { url, stop };
}
