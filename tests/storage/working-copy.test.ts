import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openPack, reopenPack } from '../../src/city/pack.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { INDEXES } from '../../src/routing/indexes.ts';
import { workingCopyOf, valueIn } from '../../src/storage/working-copy.ts';
import { seeded } from '../support/random.ts';
import { sampleQueries } from '../support/samples.ts';

const pack = new Uint8Array(readFileSync('dist/nottingham.city'));
const city = openPack(pack);
const indexes = INDEXES.map((indexOf) => indexOf(city));
const copy = await (await workingCopyOf({ pack, indexes })).arrayBuffer();

test('a city from a working copy builds none of its indexes again, and gives the same advice', async () => {
  const kept = await valueIn(copy);
  const resumed = reopenPack(kept.pack);
  INDEXES.forEach((indexOf, i) => indexOf.adopt(resumed, kept.indexes[i]));
  expect(INDEXES.filter((indexOf, i) => indexOf(resumed) !== kept.indexes[i])).toEqual([]);

  for (const [i, query] of sampleQueries(city, '2025-03-12', 12, 1).entries()) {
    const asked = { ...query, arriveBy: i % 2 === 1, priority: ['time', 'distance', 'pollution'][i % 3] };
    const { journeys } = advise(resumed, asked);
    expect(journeys).not.toEqual([]);
    expect(JSON.stringify(journeys)).toBe(JSON.stringify(advise(city, asked).journeys));
  }
});

test('a working copy that has been used still opens, and one with any bit changed or its end lost does not', async () => {
  expect((await valueIn(copy)).pack.length).toBe(pack.length);
  await expect(valueIn(copy.slice(0, -8))).rejects.toThrow('damaged');
  const random = seeded(1);
  for (const at of [0, 32, copy.byteLength - 1, random.int(8, copy.byteLength - 1)]) {
    const changed = new Uint8Array(copy.slice(0));
    changed[at] ^= 1 << random.int(0, 7);
    await expect(valueIn(changed.buffer)).rejects.toThrow('damaged');
  }
});
