import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';

const src = (names) => names.split(' ').map((name) => `src/${name}`);
const CORE = 'city places environment routing';

/** Any folder may also use the calendar, and the files that the calendar stands on. */
const SHARED = ['src/language', 'src/calendar', 'src/input-error.ts', 'src/once.ts', 'src/quantities.ts'];
const MAY_IMPORT = {
  'src/language': [],
  'src/calendar': [],
  'src/city': [],
  'src/places': src('city'),
  'src/environment': src('city'),
  'src/routing': src('city places environment'),
  'src/trip': src('city places routing'),
  'src/words': src(`${CORE} trip`),
  'src/questions': src(`${CORE} words`),
  'src/game': src(`${CORE} words`),
  'src/town': src(CORE),
  'src/import': src(`${CORE} words town`),
  'src/storage': src('city'),
  'src/polyfills': [],
  'src/map': src('city places storage'),
  'src/app': src(`${CORE} trip words questions game town import storage map polyfills`),
  'src/cli': src(`${CORE} words questions import`),
  sw: src('city storage map/tiles polyfills'),
};

/** Each of the app's folders may import only from those before it. */
const APP_LAYERS = 'workers state offline parts trip game class workshop screens device'.split(' ');

/** These run in a worker, the command line and tests alike. */
const PORTABLE = src(`language calendar ${CORE} trip words questions game town import`);
const HOST_GLOBALS =
  /(?<![\w$]|[^.]\.)(?:(?:window|document|navigator|location|self|globalThis|process|Buffer|localStorage|sessionStorage|indexedDB|caches)[.[]|(?:require|fetch|postMessage|requestAnimationFrame)\(|(?:HTML\w*Element|DOMParser|OffscreenCanvas|FileReader|XMLHttpRequest|__dirname)\b)/g;

const withoutComments = (code) => code.replace(/(?<=^|[\s({[])\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g, '');

function sourcesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${folder}/${path.replaceAll(sep, '/')}`)
    .map((path) => ({ path, code: withoutComments(readFileSync(path, 'utf8')) }));
}

/** Static, dynamic and type imports, and workers started by URL. */
const importsIn = (code) =>
  Array.from(code.matchAll(/(?:\bfrom |\bimport ?\(?\s*|new URL\(\s*)'([^'\s]+)'/g), ([, name]) => name);

test('every folder of source has a rule', () => {
  const folders = readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(Object.keys(MAY_IMPORT)).toEqual(expect.arrayContaining(folders.map(({ name }) => `src/${name}`)));
});

test.each(Object.entries(MAY_IMPORT))('%s imports only from %j', (folder, allowed) => {
  const isAllowed = (target) => [folder, ...allowed, ...SHARED].some((each) => `${target}/`.startsWith(`${each}/`));
  const breaches = sourcesIn(folder).flatMap(({ path, code }) =>
    importsIn(code)
      .filter((name) => name.startsWith('.'))
      .map((name) => posix.join(posix.dirname(path), name))
      .filter((target) => /^(src|sw|tests|tools)\//.test(target) && !isAllowed(target))
      .map((target) => `${path} imports ${target}`),
  );
  expect(breaches).toEqual([]);
});

test("the app's folders import each other in one direction", () => {
  const layerOf = (path) => APP_LAYERS.indexOf(/^src\/app\/(\w+)\//.exec(path)?.[1]);
  const sources = sourcesIn('src/app').filter(({ path }) => path.split('/').length > 3);
  const breaches = sources.flatMap(({ path, code }) =>
    importsIn(code)
      .map((name) => posix.join(posix.dirname(path), name))
      .filter((target) => layerOf(path) < 0 || layerOf(target) > layerOf(path))
      .map((target) => `${path} imports ${target}`),
  );
  expect(breaches).toEqual([]);
});

test("only the state's own folder writes to the store", () => {
  const writes = ({ code }) => /import (?:\*[^;]*|\{[^}]*\bupdate\b[^}]*\} from) '[^']*\/store\.ts'/.test(code);
  const folders = sourcesIn('src/app')
    .filter(writes)
    .map(({ path }) => posix.dirname(path));
  expect([...new Set(folders)]).toEqual(['src/app/state']);
});

test('no module of the app has a variable, but for the store and what a worker holds between questions', () => {
  const variables = sourcesIn('src/app').flatMap(({ path, code }) =>
    Array.from(code.matchAll(/^(?:export )?(?:let|var) (\w*)/gm), ([, name]) => `${posix.basename(path)} ${name}`),
  );
  expect(variables.toSorted()).toEqual([
    'advisor.worker.ts city',
    'advisor.worker.ts live',
    'advisor.worker.ts opening',
    'advisor.worker.ts pack',
    'game.worker.ts city',
    'store.ts state',
    'tile.worker.ts open',
    'workshop.worker.ts marked',
    'workshop.worker.ts usersLanguage',
  ]);
});

test.each(PORTABLE)('%s knows neither Node nor the DOM', (folder) => {
  const breaches = sourcesIn(folder).flatMap(({ path, code }) => {
    const globals = code.replace(/'.*?'/g, '').match(HOST_GLOBALS) ?? [];
    return [...importsIn(code).filter(isBuiltin), ...globals].map((name) => `${path} uses ${name}`);
  });
  expect(breaches).toEqual([]);
});

test('the checks can see imports and host globals where there are some', () => {
  const code = sourcesIn('src/cli')
    .map((source) => source.code)
    .join('\n');
  expect(importsIn(code)).toEqual(expect.arrayContaining(['node:path', '../city/pack.ts']));
  expect(code.match(HOST_GLOBALS)).toContain('process.');
  expect('[...process.argv, trip.location.point]'.match(HOST_GLOBALS)).toEqual(['process.']);
  expect(importsIn(withoutComments("pick('image/*'); import('./a.ts'); /* import('./b.ts') */"))).toEqual(['./a.ts']);
});
