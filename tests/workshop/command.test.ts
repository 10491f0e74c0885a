import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderSource } from '../../src/cli/disk.ts';
import { buildCity } from '../../src/import/build-city.ts';
import { encodePng } from '../../src/import/trace/raster.ts';
import { commandIn } from '../support/command.ts';
import { scratch } from '../support/files.ts';
import { drawNetwork, paper, randomNetwork } from './pens.ts';

const network = randomNetwork(7, 3, 2, 130);
const cwd = scratch({
  'marked.png': encodePng(drawNetwork(network)),
  'clean.png': encodePng(paper(390, 260)),
  'kept/town.csv': 'key,value',
});
const trace = (line) => commandIn(cwd)(`trace ${line}`);
const BOUNDS = '--bounds -1.2,52.93,-1.15,52.95';

test('trace writes a town that builds, with its map and its stages, and prints the counts', async () => {
  const { stdout } = await trace(`marked.png ${BOUNDS} --map clean.png --stages --json --out town`);
  expect(JSON.parse(stdout)).toMatchObject({ junctions: network.junctions.length, sections: network.roads.length });
  expect(readdirSync(join(cwd, 'town/stages'))).toHaveLength(4);
  const { header, sections, pictures } = await buildCity({ town: await folderSource(join(cwd, 'town')) });
  expect([header.timeZone, sections.count, pictures.count > 0]).toEqual(['Europe/London', network.roads.length, true]);
});

test('a known distance sets the scale', async () => {
  await trace('marked.png --distance 0,0,100,0,500 --centre 49.4,8.7 --out scaled');
  const { sections, header } = await buildCity({ town: await folderSource(join(cwd, 'scaled')) });
  const pixels = network.roads.reduce((sum, { from, to }) => sum + Math.hypot(to[0] - from[0], to[1] - from[1]), 0);
  expect(sections.metres.reduce((sum, metres) => sum + metres) / pixels).toBeCloseTo(5, 1);
  expect(header.timeZone).toBe('Europe/Berlin');
});

test.each([
  [`clean.png ${BOUNDS} --out none`, /^clean.png has no roads marked in #0000ff; .*\.\n$/],
  ['marked.png --out none', /^The picture needs one scale; .*\.\n$/],
  [`marked.png ${BOUNDS} --out kept`, /^kept is not empty; .*\.\n$/],
])('trace %s gets one sentence, and writes nothing', async (line, message) => {
  expect(await trace(line)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  expect([existsSync(join(cwd, 'none')), readdirSync(join(cwd, 'kept'))]).toEqual([false, ['town.csv']]);
});
