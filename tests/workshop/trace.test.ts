import fc from 'fast-check';
import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { pixelsBetween } from '../../src/city/mercator.ts';
import { colourNear, usualColoursIn } from '../../src/import/trace/colours.ts';
import { findingsOf } from '../../src/import/trace/findings.ts';
import { decodeRaster, encodePng } from '../../src/import/trace/raster.ts';
import { boundsByDistance, boundsByPoints, pointOnPicture } from '../../src/import/trace/scale.ts';
import { idColour, stagePicture } from '../../src/import/trace/stages.ts';
import { trace } from '../../src/import/trace/trace.ts';
import { seeded } from '../support/random.ts';
import { BLUE, dot, drawNetwork, gapToPath, line, paper, randomNetwork, RED } from './pens.ts';

const RUNS = Number(process.env.TRACE_RUNS ?? 15);
const traced = (raster, colours = usualColoursIn(raster)) => trace(raster, colours, 'map.png');
const counts = ({ junctions, sections }) => [junctions.length, sections.length];
const asJpeg = (raster, quality) => decodeRaster(jpeg.encode(raster, quality).data, 'map.jpg');

function expectSameNetwork(found, drawn, withinPixels) {
  expect(counts(found)).toEqual([drawn.junctions.length, drawn.roads.length]);
  const numberOf = (at) => found.junctions.findIndex((junction) => pixelsBetween(junction.at, at) < withinPixels);
  for (const { from, to, path } of drawn.roads) {
    const ends = String([numberOf(from), numberOf(to)].toSorted());
    const section = found.sections.find((each) => String([each.from, each.to].toSorted()) === ends);
    expect(section, `a section for ${ends}`).toBeDefined();
    expect(Math.max(...path.map((pixel) => gapToPath(pixel, section.path)))).toBeLessThan(withinPixels);
  }
}

const networks = fc.record({
  seed: fc.nat(),
  columns: fc.integer({ min: 2, max: 4 }),
  rows: fc.integer({ min: 2, max: 3 }),
  thickness: fc.integer({ min: 3, max: 9 }),
});

describe('a random network comes back the same', () => {
  test('from a clean picture', () => {
    const property = fc.property(networks, ({ seed, columns, rows, thickness }) => {
      const drawn = randomNetwork(seed, columns, rows, 130);
      expectSameNetwork(traced(drawNetwork(drawn, { thickness, radius: thickness + 3 })), drawn, 2 + thickness / 2);
    });
    fc.assert(property, { numRuns: RUNS, seed: 1 });
  });

  test.each([
    [3, 1],
    [12, 2],
  ])('from a big picture with strokes %i wide, which is traced at 1/%i size', (thickness, shrinking) => {
    const drawn = randomNetwork(9, 3, 2, 820);
    const found = traced(drawNetwork(drawn, { thickness, radius: thickness + 5 }));
    const grown = ([x, y]) => [x * shrinking, y * shrinking];
    const junctions = found.junctions.map(({ at }) => ({ at: grown(at) }));
    const sections = found.sections.map((section) => ({ ...section, path: section.path.map(grown) }));
    expectSameNetwork({ junctions, sections }, drawn, 2 + thickness / 2);
  });

  test('from a JPEG in felt pen with specks and gaps', () => {
    const property = fc.property(networks, ({ seed, columns, rows, thickness }) => {
      const [drawn, random] = [randomNetwork(seed, columns, rows, 130), seeded(seed)];
      const pens = { road: [40, 70, 200], junction: [215, 40, 50], ground: [240, 234, 215] };
      const raster = drawNetwork(drawn, { thickness, radius: thickness + 3, ...pens });
      for (const { path } of drawn.roads)
        if (random.chance(0.4)) dot(raster, path[random.int(4, 8)], thickness / 2 + 2, pens.ground);
      for (let i = 0; i < 60; i++)
        dot(
          raster,
          [random.next() * drawn.width, random.next() * drawn.height],
          1,
          random.pick([pens.road, pens.junction, [0, 0, 0]]),
        );
      expectSameNetwork(traced(asJpeg(raster, 55)), drawn, 3 + thickness / 2);
    });
    fc.assert(property, { numRuns: RUNS, seed: 2 });
  });
});

describe('marks', () => {
  const sketch = (strokes, dots, radius = 9) => {
    const raster = paper(300, 300);
    for (const stroke of strokes) line(raster, pairs(stroke), 6, BLUE);
    for (const at of pairs(dots)) dot(raster, at, radius, RED);
    return raster;
  };
  const pairs = (text) =>
    text
      .split(' ')
      .filter(Boolean)
      .map((pair) => pair.split(',').map(Number));

  test('strokes that cross with no dot pass over each other', () => {
    expect(counts(traced(sketch(['30,150 270,150', '100,30 200,270'], '30,150 270,150 100,30 200,270')))).toEqual([
      4, 2,
    ]);
  });

  test('a fork and a dead end with no dot get junctions, and it says so', () => {
    const found = traced(sketch(['30,150 270,150', '150,150 150,30'], '30,150 270,150'));
    expect(counts(found)).toEqual([4, 3]);
    expect(findingsOf(found)).toEqual(['Added 2 junctions where a road forks or ends with no dot.']);
  });

  test('two roads between the same junctions, and a loop, are all kept', () => {
    const strokes = ['60,150 200,150', '60,150 130,60 200,150', '200,150 270,110 270,210 200,150'];
    expect(counts(traced(sketch(strokes, '60,150 200,150')))).toEqual([2, 3]);
  });

  test('roads that part at a narrow angle each start at the dot', () => {
    expect(counts(traced(sketch(['20,150 280,120', '20,150 280,180'], '20,150 280,120 280,180')))).toEqual([3, 2]);
  });

  test('a road that stops just short of its dot, or runs just past it, is linked', () => {
    expect(counts(traced(sketch(['50,150 281,150'], '30,150 268,150')))).toEqual([2, 1]);
  });

  test('a dot with the road drawn over it is one junction', () => {
    const raster = sketch([], '30,150 150,150 270,150', 11);
    line(raster, pairs('30,150 270,150'), 6, BLUE);
    expect(counts(traced(raster))).toEqual([3, 2]);
  });

  test('dots that are close together stay two junctions', () => {
    expect(counts(traced(sketch(['30,150 270,150'], '30,150 140,150 166,150 270,150')))).toEqual([4, 3]);
  });

  test('a pale lake, an orange road, a red boundary and a stray stroke are left out', () => {
    const raster = sketch(['30,150 270,150', '40,260 200,260'], '30,150 270,150');
    dot(raster, [150, 70], 60, [150, 200, 235]);
    line(raster, pairs('230,20 290,20 290,100'), 3, RED);
    line(raster, pairs('10,200 290,200'), 12, [247, 165, 80]);
    const found = traced(raster);
    expect([...counts(found), found.strays]).toEqual([2, 1, 1]);
  });

  test('other pens can be picked from the picture, even with a tap that just misses', () => {
    const drawn = randomNetwork(5, 3, 2, 130);
    const raster = drawNetwork(drawn, { road: [20, 20, 20], junction: [20, 170, 60] });
    const [x, y] = drawn.roads[0].path[6];
    const colours = { road: colourNear(raster, x, y + 4, 5), junction: colourNear(raster, ...drawn.junctions[0], 5) };
    expectSameNetwork(traced(raster, colours), drawn, 5);
  });

  test('each junction and section has a colour of its own', () => {
    expect(new Set(Array.from({ length: 20_000 }, (_, id) => String(idColour(id)))).size).toBe(20_000);
    const { data } = stagePicture(traced(sketch(['30,150 270,150'], '30,150 270,150')), 'colours');
    const colourAt = (x, y) => [...data.subarray(4 * (y * 300 + x), 4 * (y * 300 + x) + 3)];
    expect([colourAt(30, 150), colourAt(270, 150), colourAt(150, 152)]).toEqual([0, 1, 2].map(idColour));
  });

  test.each([
    ['nothing', sketch([], ''), /^map.png has no roads marked in #0000ff; draw/],
    ['no dots', sketch(['30,150 270,150'], ''), /has no junctions marked in #ff0000; put a red dot/],
    ['dots far from the road', sketch(['30,150 270,150'], '30,30'), /has no road that touches a junction/],
    ['a blue background', paper(100, 100, BLUE), /is mostly #0404fc/],
  ])('a picture with %s gets a sentence', (_, raster, message) => {
    expect(() => traced(raster)).toThrow(message);
  });
});

describe('picture files', () => {
  test('one that is too large is refused from its header', () => {
    const bytes = encodePng(paper(2, 2));
    new DataView(bytes.buffer).setUint32(16, 30_000);
    expect(() => decodeRaster(bytes, 'a.png')).toThrow('a.png is too large at 30000×2 pixels; shrink it');
  });

  test('one that is cut short, or is no picture, says so', () => {
    expect(() => decodeRaster(encodePng(paper(50, 50)).slice(0, 60), 'a.png')).toThrow(/damaged or cut short/);
    expect(() => decodeRaster(new Uint8Array(0), 'a.png')).toThrow(/not a PNG or JPEG/);
  });

  test.each([
    ['a palette', { channels: 1, palette: [RED, BLUE], data: Uint8Array.of(1) }, [0, 0, 255, 255]],
    ['sixteen bits', { channels: 3, depth: 16, data: Uint16Array.of(0, 0x8000, 0xffff) }, [0, 128, 255, 255]],
    ['grey and alpha', { channels: 2, data: Uint8Array.of(9, 100) }, [9, 9, 9, 100]],
  ])('a PNG with %s is read', (_, png, pixel) => {
    expect([...decodeRaster(encode({ width: 1, height: 1, ...png }), 'a.png').data]).toEqual(pixel);
  });

  test('a photograph taken on its side is turned upright', () => {
    const raster = paper(32, 16);
    dot(raster, [4, 4], 6, [0, 0, 0]);
    const exifBuffer = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex');
    const exif = Buffer.concat([Buffer.from('Exif\0\0'), exifBuffer]);
    const { width, height, data } = asJpeg({ ...raster, exifBuffer: exif }, 90);
    expect([width, height, data[4 * (3 * 16 + 12)] < 50]).toEqual([16, 32, true]);
  });
});

describe('scale', () => {
  const size = { width: 1000, height: 600 };
  const pixels = [[100, 500], [900, 100]]; // prettier-ignore

  test('one known distance holds on the ground', () => {
    const bounds = boundsByDistance(size, pixels, 2500, [-51.2, -30]);
    expect(metresBetween(...pixels.map((pixel) => pointOnPicture(size, bounds, pixel))) / 2500).toBeCloseTo(1, 2);
  });

  test('two known points give back the bounds that they came from', () => {
    const bounds = boundsByDistance(size, pixels, 2500, [8.7, 49.4]);
    const points = pixels.map((pixel) => pointOnPicture(size, bounds, pixel));
    boundsByPoints(size, pixels, points).forEach((edge, i) => expect(edge).toBeCloseTo(bounds[i], 5));
    expect(() => boundsByPoints(size, pixels, points.toReversed())).toThrow(/turn the picture by 180°/);
  });

  test('a distance in the wrong unit is refused', () => {
    expect(() => boundsByDistance(size, pixels, 2.5, [8.7, 49.4])).toThrow(/3 m across; check the figures/);
  });
});
