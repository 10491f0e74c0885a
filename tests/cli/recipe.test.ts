/* Every address here is on a server that the test starts on this computer. */
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { heightOf } from '../../src/city/heights.ts';
import { openPack } from '../../src/city/pack.ts';
import { rowsOf } from '../../src/city/table.ts';
import { recipeInputs } from '../../src/cli/recipe-inputs.ts';
import { parseRecipe } from '../../src/cli/recipe.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { Report } from '../../src/import/report.ts';
import { commandIn, faultsIn } from '../support/command.ts';
import { scratch, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { geoTiff } from '../support/heights.ts';
import { pbfBytes, pointsOf } from '../support/osm.ts';
import { naptan, tag, transXChange } from '../support/transxchange.ts';

const POINTS = pointsOf('A---B---C', 500);
const MAP = pbfBytes(POINTS, { ways: { ABC: 'highway=primary' } });
const feedOf = (line, files) => Buffer.from(zipped(feed(POINTS, `${line}: A 08:10 C 08:20`, files), { level: 0 }));
const [OLD, NEW] = [feedOf('old'), feedOf('new')];
const root = scratch({
  'tram.xml': transXChange({ service: tag('Mode', 'tram') }),
  'local.zip': feedOf('local'),
  'empty.zip': feedOf('none', { 'trips.txt': 'route_id,service_id,trip_id' }),
  'map.osm.pbf': MAP,
});

const routes = new Map();
const server = createServer((request, response) => {
  const route = routes.get(request.url.replace(/^http:\/\/[^/]+|&.*/g, ''));
  route.requests.push({ ...request.headers, url: request.url });
  route.answers[Math.min(route.requests.length, route.answers.length) - 1](response, request);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close().closeAllConnections());

/** An address that gives each answer in turn, and then the last for ever. */
function serving(...answers) {
  const [path, requests] = [`/${routes.size}?key=secret`, []];
  routes.set(path, { answers, requests });
  return { url: `http://127.0.0.1:${server.address().port}${path}`, requests };
}
const sends =
  (body, headers = {}, status = 200) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const answers = (status, headers) => sends('', headers, status);
const half = (response) => response.writeHead(200, { 'Content-Length': NEW.length }).write(NEW.subarray(0, 300));

const PASSING = {
  'is busy': [answers(503), /answered 503/],
  'says to slow down': [answers(429), /answered 429/],
  'never answers': [() => {}, /silent for 1 s/],
  'stalls half way': [half, /silent for 1 s/],
  'hangs up half way': [(response) => [half(response), response.socket.end()], /connection broke/],
};
const LASTING = {
  'has no such file': [answers(404), /answered 404/],
  'wants a login': [answers(403), /sign in/],
  'redirects to itself': [(response, { url }) => answers(302, { Location: url })(response), /redirects without end/],
  'sends a sign-in page': [sends('<!doctype html><form>', { 'Content-Type': 'application/zip' }), /web page/],
  'sends nothing': [sends(''), /is empty/],
  'sends a zip that is cut short': [sends(NEW.subarray(0, -60)), /cut short/],
  'sends a damaged zip': [
    sends(Buffer.from(NEW.toString('latin1').replace('08:10', '08:11'), 'latin1')),
    /cannot be unzipped/,
  ],
  'sends a feed with no trips': [
    sends(feedOf('new', { 'trips.txt': 'route_id,service_id,trip_id' })),
    /no usable trips/,
  ],
  'promises terabytes': [
    (response) => response.writeHead(200, { 'Content-Length': 1e12 }).write('x'),
    /more than 4,000,000,000 bytes/,
  ],
};

/** Only a server that is meant to fall silent gets a short time-out, so that a busy computer fails nothing. */
const patienceFor = (cause) => (cause.source.includes('silent') ? { timeoutSeconds: 1 } : {});

let caches = 0;
function cook(more) {
  const folder = join(root, `cache-${caches++}`);
  const recipe = parseRecipe(join(root, 'recipe.json'), JSON.stringify({ format: 1, name: 'Leafby', ...more }));
  const build = async (settings = {}) => {
    const progress = [];
    const report = new Report((stage) => progress.push(stage));
    const cache = { folder, refresh: false, timeoutSeconds: 60, pausesSeconds: [0], ...settings };
    const city = await buildCity(await recipeInputs(recipe, {}, cache, report), report);
    return { city, line: city.lines.name.at(0), problems: report.problems, progress };
  };
  return { build, folder };
}

describe.concurrent('a download', () => {
  test('follows redirects, shows progress, and keeps the key in its address to itself', async () => {
    const moved = serving(answers(302, { Location: serving(sends(NEW, { 'Content-Length': NEW.length })).url }));
    const { line, progress } = await cook({ timetables: [moved.url] }).build();
    expect([line, progress[1]]).toEqual(['new', 'Downloaded 0.0 MB of 0.0 MB']);
    expect(progress.join()).not.toContain('secret');
  });

  test('is reused for a day, then checked with the server, and replaced when it changes', async () => {
    const { url, requests } = serving(sends(OLD, { ETag: '"1"' }), answers(304), sends(NEW));
    const { build, folder } = cook({ timetables: [url] });
    expect([(await build()).line, (await build()).line, requests.length]).toEqual(['old', 'old', 1]);
    for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
    expect([(await build()).line, (await build()).line, requests.length, requests[1]['if-none-match']]).toEqual([
      'old',
      'old',
      2,
      '"1"',
    ]);
    expect((await build({ refresh: true })).line).toBe('new');
  });

  test.each(Object.keys(PASSING))('is tried again if the server %s', async (fault) => {
    const [answer, cause] = PASSING[fault];
    const { build } = cook({ timetables: [serving(answer, sends(NEW)).url] });
    const { line, problems } = await build({ ...patienceFor(cause), pausesSeconds: [0, 0, 0, 0, 0] });
    expect([line, problems]).toEqual(['new', []]);
  });

  test.each(Object.entries({ ...PASSING, ...LASTING }))(
    'from a server that %s is never kept',
    async (_, [answer, cause]) => {
      const first = cook({ timetables: [serving(answer).url] });
      await expect(first.build(patienceFor(cause))).rejects.toThrow(
        new RegExp(`^http://127.0.0.1:\\d+/\\d+[ /].*${cause.source}.*; `),
      );
      expect(readdirSync(first.folder)).toEqual([]);

      const { build, folder } = cook({ timetables: [serving(sends(OLD), answer).url] });
      await build();
      const { line, problems } = await build({ refresh: true, ...patienceFor(cause) });
      expect([line, problems]).toEqual(['old', [expect.stringMatching(/so the copy of .* is used/)]]);
      expect([(await build()).line, readdirSync(folder).length]).toEqual(['old', 2]);
    },
  );

  test('that fails gives way to the next choice, which may be a file beside the recipe', async () => {
    const { url, requests } = serving(answers(404));
    const { line, problems } = await cook({ timetables: [[url, 'local.zip']] }).build();
    expect([line, requests.length, problems]).toEqual(['local', 1, [expect.stringMatching(/404.*next choice/)]]);
  });
});

describe('a feed that fails', () => {
  test.each([
    ['is not there', () => serving(answers(404)).url],
    ['is a file with no trips in it', () => 'empty.zip'],
    ['is a file that is no timetable', () => 'map.osm.pbf'],
  ])('because it %s does not cost the city', async (_, feedAt) => {
    const { line, problems } = await cook({ timetables: [feedAt(), 'local.zip'] }).build();
    expect([line, problems[0]]).toEqual(['local', expect.stringMatching(/so the city is built without it/)]);
  });

  test('is still an error if nothing is left', async () => {
    await expect(cook({ timetables: ['gone.zip', 'lost.zip'] }).build()).rejects.toThrow(
      /gone.zip.*lost.zip.*nothing to build from/,
    );
  });
});

test('a trip that two feeds both have runs once', async () => {
  expect((await cook({ timetables: ['local.zip', 'local.zip'] }).build()).city.trips.count).toBe(1);
});

describe('the command', () => {
  async function build(name, recipe, env) {
    writeFileSync(
      join(root, `${name}.json`),
      JSON.stringify({ format: 1, name: 'Leafby', osm: 'map.osm.pbf', ...recipe }),
    );
    const { stderr } = await commandIn(
      root,
      [],
      env,
    )(`build --recipe ${name}.json --cache ${name}-cache --out ${name}.city`);
    const pack = readFileSync(join(root, `${name}.city`));
    return { stderr, pack, trips: openPack(pack).trips.count };
  }

  test.each(['parameter', 'header'])('sends a key from the environment as a %s, to that server alone', async (how) => {
    const elsewhere = serving(sends(NEW));
    const { url, requests } = serving(answers(302, { Location: elsewhere.url.replace('127.0.0.1', 'localhost') }));
    const recipe = {
      timetables: [url],
      keys: [{ for: url, variable: 'WAYLEAF_KEY_LEAF', [how]: 'pass', help: 'the council' }],
    };
    expect(await build(how, recipe, {})).toMatchObject({
      trips: 0,
      stderr: expect.stringContaining('needs a key from the council, and WAYLEAF_KEY_LEAF is not set'),
    });

    const { stderr, pack, trips } = await build(how, recipe, { WAYLEAF_KEY_LEAF: 'hush' });
    const cache = readdirSync(join(root, `${how}-cache`)).map((file) =>
      readFileSync(join(root, `${how}-cache`, file), 'latin1'),
    );
    expect([trips, JSON.stringify(requests).includes('hush')]).toEqual([1, true]);
    expect([stderr, pack.toString('latin1'), JSON.stringify(elsewhere.requests), ...cache].join()).not.toContain(
      'hush',
    );
  });

  test('goes through a proxy, but not for hosts that are exempt', async () => {
    const { url, requests } = serving(sends(NEW));
    const proxy = { HTTP_PROXY: new URL(url).origin, http_proxy: new URL(url).origin };
    await build('proxied', { timetables: [url] }, { ...proxy, NO_PROXY: '', no_proxy: '' });
    await build('exempt', { timetables: [url] }, { ...proxy, NO_PROXY: '127.0.0.1', no_proxy: '127.0.0.1' });
    expect(requests.map((request) => request.url.startsWith('http://'))).toEqual([true, false]);
  });
});

describe('a recipe', () => {
  test('gives sites, emission factors and credits', async () => {
    const { city } = await cook({
      timetables: ['local.zip'],
      parkAndRide: [{ name: 'Mill, North', lat: 53, lon: -1.2, capacity: 1200 }],
      emissions: [
        { operator: 'Leaf Buses', co2e: 80, nox: 0.5 },
        { line: 'local', co2e: 25 },
      ],
      credits: ['Leafby Council'],
    }).build();
    expect([city.sites.name.at(0), city.sites.capacity[0], city.lines.co2e[0], city.lines.nox[0]]).toEqual([
      'Mill, North',
      1200,
      25,
      0.5,
    ]);
    expect(city.header.credits).toContain('Leafby Council');
  });

  test.each([
    ['{"format": 2, "all": "new"}', /^r.json is in recipe format 2.*update Wayleaf/],
    ['{"format": 1,\n"name": "X",\n}', /^r.json is not JSON at line 3/],
    [
      '{"format": 1, "name": "X", "keys": [{"for": "a", "variable": "HOME", "header": "h"}]}',
      /starts with WAYLEAF_KEY_/,
    ],
    ['{"format": 1}', /"name" is missing/],
    ['{"format": 1, "name": "X", "timetable": []}', /"timetable" is not part of a recipe/],
    [
      '{"format": 1, "name": "X", "bounds": [1, 53, 0, 54]}',
      /"bounds" is not right; give \[west, south, east, north\]/,
    ],
    [
      '{"format": 1, "name": "X", "parkAndRide": [{"name": "M", "lat": 530, "lon": 0}]}',
      /"parkAndRide", entry 1, "lat" is not right/,
    ],
  ])('of %j is refused', (json, cause) => {
    expect(() => parseRecipe('r.json', json)).toThrow(cause);
  });
});

test('a tile of heights that is missing or broken does not stop a build', async () => {
  const heights = [answers(404), sends('<html>'), sends(geoTiff(() => 42))].map((answer) => serving(answer).url);
  writeFileSync(join(root, 'hills.json'), JSON.stringify({ format: 1, name: 'Hills', osm: 'map.osm.pbf', heights }));
  const { status, stderr } = await commandIn(root)('build --recipe hills.json --cache hills-cache --out hills.city');
  expect([status, heightOf(openPack(readFileSync(join(root, 'hills.city'))), 0)]).toEqual([0, 42]);
  expect(stderr).toMatch(/404 Not Found, which is usual for a tile that is all sea[^]*web page.*heights are not used/);
});

describe.concurrent("Nottingham's recipe, pointed at the test's server", () => {
  async function nottingham(name, flags = '', map = sends(MAP)) {
    const shipped = JSON.parse(readFileSync('dist/data/recipes/nottingham.json', 'utf8'));
    const stops = serving(sends(naptan()));
    const beside = (path) => join(process.cwd(), 'dist/data/recipes', path);
    const json = JSON.stringify({
      ...shipped,
      osm: serving(map).url,
      timetables: [serving(sends(NEW)).url],
      stops: [stops.url],
      heights: [],
      postcodes: serving(sends('postcode,lat,lon\nZZ1 2AB,52.95,-1.15')).url,
      live: [stops.url],
      standIn: { ...shipped.standIn, town: beside(shipped.standIn.town) },
      ...Object.fromEntries(['parkAndRide', 'speeds', 'prices'].map((key) => [key, beside(shipped[key])])),
    });
    expect(json).not.toMatch(/:\/\/(?!127\.0\.0\.1:)/);
    writeFileSync(join(root, `${name}.json`), json);
    const result = await commandIn(root)(
      `build --recipe ${name}.json --cache ${name}-cache --out ${name}.city${flags}`,
    );
    const city = existsSync(join(root, `${name}.city`))
      ? openPack(readFileSync(join(root, `${name}.city`)))
      : undefined;
    const lines = rowsOf(city?.lines ?? { count: 0 }).map(
      (line) => city.lines.name.at(line) + (city.header.feeds[city.lines.feed[line]].illustrative ? '?' : ''),
    );
    return { ...result, city, lines, stopRequests: stops.requests.length };
  }

  test('borrows the drawn trams, and says that they are estimated', async () => {
    const { city, lines, stderr, stopRequests } = await nottingham('drawn');
    expect([city.header.name, city.sites.count, lines, stopRequests]).toEqual([
      'Nottingham',
      9,
      ['new', '1?', '2?'],
      1,
    ]);
    expect([city.header.feeds[1].name, stderr]).toEqual([
      'estimated tram',
      expect.stringMatching(/No timetable has a tram, so .* estimated/),
    ]);
  });

  test("takes the tram from the user's TransXChange, and fetches its stops", async () => {
    expect(await nottingham('real', ' --timetable tram.xml')).toMatchObject({
      status: 0,
      lines: ['new', '7'],
      stopRequests: 1,
    });
  });

  test('fails with one sentence and no pack if the map is a sign-in page', async () => {
    const { status, stderr, city } = await nottingham('locked', '', sends('<html><form>'));
    expect([status, city, faultsIn(stderr)]).toEqual([1, undefined, [expect.stringMatching(/^http.* is a web page/)]]);
  });

  test('is offered when a name is not known', async () => {
    const { stderr } = await commandIn(root)('build --recipe atlantis --out atlantis.city');
    expect(stderr).toBe("atlantis is neither a file nor a built-in recipe; give a recipe's path, or nottingham.\n");
  });
});
