import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { writePack } from '../../src/city/pack.ts';
import { timetable } from '../import/journeys.ts';
import { commandIn } from '../support/command.ts';
import { scratch } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointAt } from '../support/osm.ts';

const { city } = await timetable(
  feed({ Aston: pointAt(0, 0), Bély: pointAt(9000, 0) }, '1: Aston 08:00 Bély 08:10\n1: Aston 09:00 Bély 09:10'),
);
const query = (more) => JSON.stringify({ from: 'Aston', to: 'Bély', at: '2025-03-12T08:30', ...more });
const root = scratch({
  'town.city': writePack(city),
  'one.jsonl': query(),
  'keys.jsonl': [{ arriveBy: true }, { without: ['bus'] }, { arriveBy: 'no' }, { id: 7 }].map(query).join('\n'),
  'long.jsonl': ['x', query({ to: 'a '.repeat(15e3) }), query({ to: 'a'.repeat(3e6) }), query()].join('\r\n'),
  'utf-16.jsonl': Buffer.from(`\uFEFF${query()}\r\n`, 'utf16le'),
  'latin.jsonl': Buffer.from(`${query()}\r${query({ to: 'Bely', note: 'é' })}`, 'latin1'),
});
const COMMAND = [resolve('dist/cli/wayleaf.js'), 'advise', '--city', 'town.city', '--batch'];

function gist(line) {
  const { error, journeys } = JSON.parse(line);
  return error ?? journeys[0]?.depart.slice(11, 16) ?? 'none';
}

const said = (words) => expect.stringContaining(words);

test.each([
  ['keys', ['08:00', 'none', said('"arriveBy" is not a switch'), '09:00']],
  ['long', [said('not a JSON object'), said('too long for a place'), said('longer than 1,000,000'), '09:00']],
  ['utf-16', ['09:00']],
  ['latin', [said('"to" is not UTF-8'), '09:00']],
])('each line of %s.jsonl is answered for itself', async (name, answers) => {
  const { stdout } = await commandIn(root)(`advise --city town.city --batch ${name}.jsonl`);
  expect(stdout.trim().split('\n').map(gist)).toEqual(answers);
});

function piped(path = '-') {
  const child = spawn(process.execPath, [...COMMAND, path], { cwd: root });
  child.stdin.on('error', () => {});
  onTestFinished(() => child.kill());
  return child;
}

test.each(['-', '/dev/stdin'])('a query from %s is answered at once, until the reader goes', async (path) => {
  const child = piped(path);
  child.stdin.write(`${query()}\n`);
  expect((await once(createInterface(child.stdout), 'line')).map(gist)).toEqual(['09:00']);
  child.stdout.destroy();
  child.stdin.write(`${query()}\n`.repeat(100));
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a batch waits for a slow reader, and does not read ahead of it', async () => {
  const child = piped();
  let faults = 0;
  createInterface(child.stderr).on('line', () => faults++);
  const lines = 20_000;
  child.stdin.end(`{"note": "${'x'.repeat(100)}"}\n`.repeat(lines));
  await expect.poll(() => faults).toBeGreaterThan(0);
  for (let before = 0; faults > before; await sleep(300)) before = faults;
  expect([faults < lines / 2, child.stdin.writableFinished]).toEqual([true, false]);
  child.stdout.resume();
  await once(child, 'close');
  expect(faults).toBe(lines);
});

test('what is no batch is refused before its end', async () => {
  const child = piped();
  child.stdin.write('y\n'.repeat(2000));
  const [[fault], [status]] = await Promise.all([once(child.stderr, 'data'), once(child, 'exit')]);
  expect([status, String(fault)]).toEqual([1, said('Standard input has no queries')]);
});

test.skipIf(!existsSync('/dev/full')).each([
  ['at once', 'exec "$@" > /dev/full', 'does not fit on the disk'],
  ['in the last answer', 'ulimit -f 1; exec "$@" > cut.jsonl', 'cannot be written (EFBIG)'],
])('a disk that is full %s is a fault', async (_, script, cause) => {
  const args = ['-c', script, 'sh', process.execPath, ...COMMAND, 'one.jsonl'];
  await expect(promisify(execFile)('sh', args, { cwd: root })).rejects.toMatchObject({ code: 1, stderr: said(cause) });
});
