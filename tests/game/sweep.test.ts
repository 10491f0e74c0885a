import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { encode } from 'uqr';
import { expect, test } from 'vitest';
import { prepareZXingModule } from 'zxing-wasm/reader';
import { codesIn } from '../../src/app/class/codes/sweep.ts';
import { choiceCode } from '../../src/game/rush/codes.ts';

const wasmBinary = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary } });

const [width, height] = [1280, 720];

/** Tablets held up askew in a dim room, as a camera with some blur and noise sees them. */
function room(tablets) {
  const data = new Uint8ClampedArray(4 * width * height).map((_, i) =>
    i % 4 === 3 ? 255 : 90 + (((i >> 2) * 7919) % 23),
  );
  for (const { code, x, y, module, turn } of tablets) {
    const { data: modules, size } = encode(code, { ecc: 'M', border: 4 });
    const shadeAt = (dx, dy) => {
      const [u, v] = [dx * Math.cos(turn) + dy * Math.sin(turn), dy * Math.cos(turn) - dx * Math.sin(turn)].map(
        (each) => Math.floor(each / module + size / 2),
      );
      return Math.max(-u, -v, u - size, v - size) > 3 ? 100 : modules[v]?.[u] ? 45 : 205;
    };
    const reach = Math.round(0.75 * size * module);
    for (let dy = -reach; dy < reach; dy++)
      for (let dx = -reach; dx < reach; dx++) {
        const shade =
          (shadeAt(dx, dy) + shadeAt(dx + 0.7, dy) + shadeAt(dx, dy + 0.7) + shadeAt(dx + 0.7, dy + 0.7)) / 4;
        const at = 4 * ((y + dy) * width + x + dx);
        data.fill(shade + ((dx * dy) % 7), at, at + 3);
      }
  }
  return { data, width, height };
}

const codeAt = (seat) => choiceCode({ session: 77, day: 0, seat, way: seat % 4, nickname: `Pupil ${seat}` });

test('reads every code in one frame, near and far, and says where each is', async () => {
  const tablets = Array.from({ length: 15 }, (_, i) => ({
    code: codeAt(i),
    x: 130 + 250 * (i % 5),
    y: 120 + 235 * Math.floor(i / 5),
    module: 3 + 0.7 * Math.floor(i / 5),
    turn: 0.09 * ((i % 7) - 3),
  }));
  const found = await codesIn(room(tablets));
  expect(found.map(({ code }) => code).toSorted()).toEqual(tablets.map(({ code }) => code).toSorted());
  for (const { code, left, top, right, bottom } of found) {
    const { x, y } = tablets.find((tablet) => tablet.code === code);
    expect(Math.hypot((left + right) / 2 - x, (top + bottom) / 2 - y)).toBeLessThan(4);
  }
});

test('reads two that fill the frame, and nothing in an empty room', async () => {
  const near = [320, 960].map((x, i) => ({ code: codeAt(i), x, y: 360, module: 12, turn: 0.05 }));
  expect(await codesIn(room(near))).toHaveLength(2);
  expect(await codesIn(room([]))).toEqual([]);
});
