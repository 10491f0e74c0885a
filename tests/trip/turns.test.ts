import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stretchesOf } from '../../src/trip/turns.ts';
import { metresBetween, pathMetres, pointAlong } from '../../src/city/geometry.ts';

/** Always eastward, so that it passes no point twice. */
const paths = fc
  .array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 12 })
  .map((norths) => norths.map((north, i) => [-1.15 + i / 1000, 52.95 + north / 10_000]));

test('each stretch runs from its own turn to the next, or to the end', () => {
  fc.assert(
    fc.property(paths, fc.array(fc.nat(10), { maxLength: 5 }), (path, tenths) => {
      const starts = [0, ...tenths.toSorted((a, b) => a - b)].map((tenth) => (tenth * pathMetres(path)) / 10);
      const steps = starts.map((metres) => ({ point: pointAlong(path, metres) }));
      stretchesOf({ steps, path }).forEach((stretch, i) => {
        const end = starts[i + 1] ?? pathMetres(path);
        expect(stretch.atMetres).toBeCloseTo(starts[i], 1);
        expect(pathMetres(stretch.path)).toBeCloseTo(end - starts[i], 1);
        expect(metresBetween(stretch.path[0], steps[i].point)).toBeLessThan(0.05);
        expect(metresBetween(stretch.path.at(-1), pointAlong(path, end))).toBeLessThan(0.1);
      });
    }),
    { seed: 1 },
  );
});

test('a way that comes back on itself has its later turn on the way back', () => {
  const [a, b, c] = [0, 1, 2].map((i) => [-1.15, 52.95 + i / 1000]);
  const stretches = stretchesOf({ path: [a, b, c, b, a], steps: [a, c, b].map((point) => ({ point })) });
  expect(stretches.map(({ atMetres }) => Math.round(atMetres))).toEqual([0, 222, 334]);
});
