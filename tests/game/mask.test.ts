import { expect, test } from 'vitest';
import { planOf } from '../../src/game/views/kit.ts';
import { pathMetres, pointAlong } from '../../src/city/geometry.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { shapeOf, thingsOn } from '../../src/map/board-things.ts';
import { CELL, colourOf, idOf, MOST_SHAPES, nearestShape, rasterise } from '../../src/map/mask-raster.ts';
import { pixelOf } from '../../src/map/tiles/view.ts';
import { seeded } from '../support/random.ts';
import { builtInCity } from '../support/real-cities.ts';

const random = seeded(29);
const noisy = (channels) => Array.from(channels, (value) => value + random.int(-3, 3));

test('every id reads back from its colour when each channel is off by up to three', () => {
  const misread = Array.from({ length: MOST_SHAPES + 1 }, (_, i) => i - 1).filter(
    (id) => idOf(...noisy(colourOf(id))) !== id,
  );
  expect(misread).toEqual([]);
});

test('every pixel of a mask is the shape nearest to it, so no edge is a blend', () => {
  const point = () => [random.int(-20, 140), random.int(-20, 140)];
  for (let turn = 0; turn < 20; turn++) {
    const shapes = Array.from({ length: 12 }, () => ({
      points: Array.from({ length: random.int(1, 4) }, point),
      reach: random.int(4, 30),
      pull: 9 * random.next(),
    }));
    const pixels = rasterise(shapes, 60, 50);
    const cells = Array.from({ length: 60 * 50 }, (_, i) => i);
    expect(cells.map((i) => idOf(...pixels.subarray(4 * i, 4 * i + 3)))).toEqual(
      cells.map((i) => nearestShape(shapes, ((i % 60) + 0.5) * CELL, (Math.floor(i / 60) + 0.5) * CELL)),
    );
  }
});

test('every junction, section, stop and car park of the built-in board picks as itself, through noise', async () => {
  const plan = planOf(boardOf(await builtInCity()));
  const things = thingsOn(plan);
  const pixel = (point) => pixelOf({ zoom: 15, left: 0, top: 0 }, point);
  const shapes = things.map((thing) => shapeOf(plan, thing, pixel, false));
  const pickAt = ([x, y]) => {
    const moved = shapes.map((shape) => ({
      ...shape,
      points: shape.points.map(([east, south]) => [east - x + 1, south - y + 1]),
    }));
    return idOf(...noisy(rasterise(moved, 1, 1).subarray(0, 3)));
  };
  const lost = things.filter(({ kind, index }, id) => {
    if (kind !== 'section') return pickAt(shapes[id].points[0]) !== id;
    // Its middle may be under a sign, or a flyover.
    const { path } = plan.sections[index];
    return ![0.5, 0.35, 0.65].some((share) => pickAt(pixel(pointAlong(path, share * pathMetres(path)))) === id);
  });
  expect(new Set(things.map(({ kind }) => kind)).size).toBe(4);
  expect(lost).toEqual([]);
});
