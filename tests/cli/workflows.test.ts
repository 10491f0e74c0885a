import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createLinter } from 'actionlint';
import { expect, test } from 'vitest';
import { scratch } from '../support/files.ts';

test.each([
  ['pages.yml', 'steps.site.', 'steps.sight.'],
  ['checks.yml', 'timeout-minutes', 'timeout'],
])('%s passes its linter, which would notice a slip', async (name, right, wrong) => {
  const path = `.github/workflows/${name}`;
  const faultsOf = async (text) => (await createLinter())(text, path).map(({ message }) => message);
  const workflow = readFileSync(path, 'utf8');
  expect(await faultsOf(workflow)).toEqual([]);
  expect(await faultsOf(workflow.replace(right, wrong))).toHaveLength(1);
});

test('every run commits its record, though nothing is new or the branch has moved on', () => {
  const root = scratch({ gitconfig: '[user]\nname = Owner\nemail = owner@example.org' });
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: join(root, 'gitconfig'), GITHUB_SHA: 'abcdef012345' };
  const run = (folder, script, more) =>
    execFileSync('bash', ['-ec', script, resolve('.github/record.sh')], {
      cwd: join(root, folder),
      env: { ...env, ...more },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  run('.', 'git init --bare origin; git clone origin owner');
  run('owner', 'mkdir .github; touch .github/x; git add .; git commit -m First; git push');
  run('.', 'git clone --depth 1 "file://$PWD/origin" runner');
  run('owner', 'git commit --allow-empty -m Second; git push');
  for (const PUBLISHED of ['[{"name":"Leafby"}]', 'nothing', 'nothing']) run('runner', 'bash "$0"', { PUBLISHED });
  expect(run('origin', 'git rev-list --count HEAD')).toBe('5\n');
  expect(run('origin', 'git show HEAD:.github/published.log').replace(/^[\d:T-]+Z /gm, '')).toBe(
    'abcdef0 [{"name":"Leafby"}]\nabcdef0 nothing\nabcdef0 nothing\n',
  );
});
