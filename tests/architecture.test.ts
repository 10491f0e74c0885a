import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';

const [CITY, ENVIRONMENT, ROUTING, TRIP, GAME, TOWN, IMPORT, STORAGE, MAP] = [
  'city',
  'environment',
  'routing',
  'trip',
  'game',
  'town',
  'import',
  'storage',
  'map',
].map((name) => `src/${name}`);

const MAY_IMPORT = {
  [CITY]: [],
  [ENVIRONMENT]: [CITY],
  [ROUTING]: [CITY, ENVIRONMENT],
  [TRIP]: [CITY, ROUTING],
  [GAME]: [CITY, ENVIRONMENT, ROUTING],
  [TOWN]: [CITY, ENVIRONMENT, ROUTING],
  [IMPORT]: [CITY, ENVIRONMENT, ROUTING, TOWN],
  [STORAGE]: [CITY],
  'src/polyfills': [],
  [MAP]: [CITY, STORAGE],
  'src/app': [CITY, ENVIRONMENT, ROUTING, TRIP, GAME, TOWN, IMPORT, STORAGE, MAP, 'src/polyfills'],
  'src/cli': [CITY, ENVIRONMENT, ROUTING, IMPORT],
  sw: [CITY, STORAGE, `${MAP}/tiles`, 'src/polyfills'],
};

/** These run in a worker, the command line and tests alike. */
const PORTABLE = [CITY, ENVIRONMENT, ROUTING, TRIP, GAME, TOWN, IMPORT];
const HOST_GLOBALS =
  /(?<![\w.$])(?:(?:window|document|navigator|location|self|globalThis|process|Buffer|localStorage|sessionStorage|indexedDB|caches)[.[]|(?:require|fetch|postMessage|requestAnimationFrame)\(|(?:HTML\w*Element|DOMParser|OffscreenCanvas|FileReader|XMLHttpRequest|__dirname)\b)/g;

function sourcesIn(folder) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return paths
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${folder}/${path.replaceAll(sep, '/')}`)
    .map((path) => ({ path, code: readFileSync(path, 'utf8').replace(/\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g, '') }));
}

/** Static, dynamic and type imports, and workers started by URL. */
const importsIn = (code) =>
  Array.from(code.matchAll(/(?:\bfrom |\bimport ?\(?\s*|new URL\(\s*)'([^'\s]+)'/g), ([, name]) => name);

test('every folder of source has a rule', () => {
  const folders = readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(Object.keys(MAY_IMPORT)).toEqual(expect.arrayContaining(folders.map(({ name }) => `src/${name}`)));
});

test.each(Object.entries(MAY_IMPORT))('%s imports only from %j', (folder, allowed) => {
  const isAllowed = (target) => [folder, ...allowed].some((each) => target.startsWith(`${each}/`));
  const breaches = sourcesIn(folder).flatMap(({ path, code }) =>
    importsIn(code)
      .filter((name) => name.startsWith('.'))
      .map((name) => posix.join(posix.dirname(path), name))
      .filter((target) => /^(src|sw|tests|tools)\//.test(target) && !isAllowed(target))
      .map((target) => `${path} imports ${target}`),
  );
  expect(breaches).toEqual([]);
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
});
