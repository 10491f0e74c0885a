/* The package as a stranger gets it: packed, and installed far from the checkout. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'wayleaf-package-'));
const installed = join(folder, 'node_modules/wayleaf');
const command = join(installed, 'dist/cli/wayleaf.js');
const run = (program, args, cwd = folder) =>
  execFileSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    shell: program === 'npm' && process.platform === 'win32',
  });
const wayleaf = (...args) => run(process.execPath, [command, ...args]);

beforeAll(() => {
  const [{ filename }] = JSON.parse(run('npm', ['pack', '--json', '--silent', '--pack-destination', folder], '.'));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`]);
}, 240_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the installed command advises on the built-in city', () => {
  expect(run('npm', ['exec', '--offline', '--', 'wayleaf', '--version']).trim()).toBe(
    JSON.parse(readFileSync('package.json')).version,
  );
  expect(wayleaf('advise', '--from', 'Clifton', '--to', 'Old Market Square', '--at', '2025-03-12T08:00')).toMatch(
    /Tram 2 towards Phoenix Park/,
  );
});

test('it builds a city, writes a site of it, and serves it', async () => {
  wayleaf('build', '--town', resolve('tests/formats/town-1'), '--name', 'Leafby', '--out', 'leafby.city');
  wayleaf('site', '--city', 'leafby.city', '--out', 'site');
  expect(
    ['index.html', 'sw.js', 'manifest.webmanifest', 'licences.txt'].filter(
      (name) => !existsSync(join(folder, 'site', name)),
    ),
  ).toEqual([]);

  const server = spawn(process.execPath, [command, 'serve', '--city', 'leafby.city', '--port', '0'], { cwd: folder });
  try {
    const [url] = /http\S+/.exec(String(await once(server.stdout, 'data')));
    expect(await (await fetch(url)).text()).toContain('<wl-device>');
    expect((await (await fetch(`${url}cities.json`)).json()).cities[0].name).toBe('Leafby');
  } finally {
    server.kill();
    await once(server, 'exit');
  }
});

test('the manual’s example of the API runs, and gives the same advice as the command', () => {
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync('docs/api.md', 'utf8'));
  writeFileSync(join(folder, 'example.js'), `${example}\nconsole.log(JSON.stringify(advice));`);
  const printed = run(process.execPath, ['example.js']).trim().split('\n').at(-1);
  const args = [
    '--from',
    'Clifton',
    '--to',
    'Old Market Square',
    '--at',
    '2025-03-12T08:00',
    '--priority',
    'pollution',
    '--json',
  ];
  expect(JSON.parse(printed)).toEqual(JSON.parse(wayleaf('advise', ...args)));
});

test('the API builds the same pack as the command, and names a fault', () => {
  const town = resolve('tests/formats/town-1');
  const script = `
    import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
    import { advise, build, InputError, openPack } from 'wayleaf';
    const town = ${JSON.stringify(town)};
    const { pack } = await build(readdirSync(town).map((name) => new File([readFileSync(town + '/' + name)], 'town/' + name)));
    writeFileSync('api.city', pack);
    try {
      advise(openPack(pack), { from: 'Westgate', to: 'Atlantis' });
    } catch (error) {
      console.log(error instanceof InputError, error.message);
    }`;
  writeFileSync(join(folder, 'build.js'), script);
  expect(run(process.execPath, ['build.js'])).toMatch(/^true .* has no place called "Atlantis"/);
  wayleaf('build', '--town', town, '--out', 'command.city');
  expect(readFileSync(join(folder, 'api.city')).equals(readFileSync(join(folder, 'command.city')))).toBe(true);
});

test('its types hold under strict checking', () => {
  const source = `
    import { type Advice, advise, departures, openPack, reach, search } from 'wayleaf';
    const city = openPack(new Uint8Array());
    const [{ place }] = search(city, 'A', { near: 'B' });
    export const leaves: string = departures(city, { stop: place }).departures[0].depart;
    export const area: number = reach(city, { from: place, minutes: 20 }).transit.squareKm;
    const advice: Advice = advise(openPack(new Uint8Array()), { from: 'A', to: 'B', priority: 'pollution', vehicle: 'electric' });
    export const grams: number = advice.journeys[0].legs[0].emissions.co2eGrams;
    // @ts-expect-error
    advise(openPack(new Uint8Array()), { from: 'A', to: 'B', priority: 'cheapest' });`;
  writeFileSync(join(folder, 'typed.ts'), source);
  const tsc = resolve('node_modules/typescript/bin/tsc');
  expect(
    run(process.execPath, [tsc, '--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', 'typed.ts']),
  ).toBe('');
});
