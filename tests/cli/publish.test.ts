import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sirv from 'sirv';
import { expect, onTestFinished, test } from 'vitest';
import { dayOf } from '../../src/calendar/clock.ts';
import { regressionsOf } from '../../src/cli/regression.ts';
import { timetable } from '../import/journeys.ts';
import { commandIn } from '../support/command.ts';
import { scratch, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pointsOf } from '../support/osm.ts';

/** Each letter of `trips` is a trip of that operator's. */
function feedOf(trips, until = '20991231') {
  const names = [...new Set(trips)];
  const files = feed(pointsOf('A---B', 500), [...trips].map((name, i) => `${name}: A 08:1${i} B 08:30`).join('\n'), {
    'agency.txt': [
      'agency_id,agency_name,agency_timezone',
      ...names.map((name) => `${name},${name} Buses,Europe/London`),
    ].join('\n'),
    'routes.txt': [
      'route_id,agency_id,route_short_name,route_type',
      ...names.map((name) => `${name},${name},${name},3`),
    ].join('\n'),
  });
  return { ...files, 'calendar.txt': files['calendar.txt'].replace('20251231', until) };
}

test.each([
  ['a trip fewer', feedOf('XXXXY'), []],
  ['a shorter life', feedOf('XXXXXY', '20250701'), []],
  ['an operator gone', feedOf('XXXXX'), ['it has lost every trip of Y Buses']],
  ['half its trips gone', feedOf('XXY'), ['it has 21 trips a week, where there were 42']],
  ['its dates behind it', feedOf('XXXXXY', '20250501'), ['most of its timetable ran out by 1 May 2025']],
])('a pack with %s', async (_, files, faults) => {
  const [before, after] = await Promise.all([feedOf('XXXXXY'), files].map((each) => timetable(each)));
  expect(regressionsOf(after.city, before.city, dayOf(2025, 6, 1))).toEqual(faults);
});

test("the workflow's script publishes a city, keeps it when the next is much worse, and never publishes blind", async () => {
  const root = scratch({
    'leafby.json': JSON.stringify({ format: 1, name: 'Leafby', timetables: ['feed.zip'] }),
    'live/robots.txt': '',
  });
  const files = sirv(join(root, 'live'), { dev: true });
  const server = createServer((request, response) =>
    request.url.startsWith('/down') ? response.writeHead(403).end() : files(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const site = `http://127.0.0.1:${server.address().port}`;
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const packIn = (folder) => JSON.parse(read(`${folder}/cities.json`)).cities[0].packId;
  const publish = async (bytes, out, ...flags) => {
    writeFileSync(join(root, 'feed.zip'), bytes);
    const env = {
      ...process.env,
      GITHUB_OUTPUT: join(root, `${out}.output`),
      GITHUB_STEP_SUMMARY: join(root, `${out}.md`),
    };
    const args = [
      'run',
      '-s',
      'pages',
      '--',
      join(root, 'leafby.json'),
      '--published',
      site,
      '--out',
      join(root, out),
      ...flags,
    ];
    return (
      (await promisify(execFile)('npm', args, { env, shell: process.platform === 'win32' })).stdout +
      read(`${out}.output`)
    );
  };

  expect(await publish(zipped(feedOf('XXY')), 'live')).toBe('Leafby is published afresh.\nheld=false\n');
  expect(await publish(zipped(feedOf('XX')), 'worse')).toMatch(
    /lost every trip of Y Buses. The published pack stays.\nheld=true/,
  );
  expect(await publish('<html>', 'broken')).toMatch(/could not be built/);
  expect([packIn('worse'), packIn('broken'), read('worse.md')]).toEqual([
    packIn('live'),
    packIn('live'),
    expect.stringContaining('Y Buses'),
  ]);
  await publish(zipped(feedOf('XX')), 'forced', '--force');
  expect(packIn('forced')).not.toBe(packIn('live'));
  expect(await commandIn(root)(`publish leafby.json --published ${site}/down --out blind`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/answered 403/),
  });
});
