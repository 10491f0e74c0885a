import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { host, visit } from '../support/browser.ts';

test('a page imports the library as it is, builds a town and gets advice', async () => {
  const server = await host('dist');
  const { page } = await visit(server, { webgl: false });
  await page.goto(`${server.url}library/licences.txt`);
  const town = readdirSync('tests/formats/town-1').map((name) => [
    name,
    readFileSync(`tests/formats/town-1/${name}`, 'utf8'),
  ]);
  // As text, because the test runner would rewrite an import of its own.
  const forms = await page.evaluate(`import('./index.js').then(async ({ advise, build, openPack }) => {
    const { pack } = await build(${JSON.stringify(town)}.map(([name, text]) => new File([text], 'town/' + name)));
    return advise(openPack(pack), { from: 'Westgate', to: 'Market Cross', at: '2025-03-12T08:00', priority: 'time' }).journeys.map(({ form }) => form);
  })`);
  expect(forms).toEqual(expect.arrayContaining(['car', 'transit']));
});
