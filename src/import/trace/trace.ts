/* From a marked-up picture to junctions, and the sections that link them. */
import simplify from 'simplify-js';
import { type Pixel, pixelsBetween } from '../../city/mercator.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { hexOf, Mark, type MarkColours, marksIn } from './colours.ts';
import { blobsOf, cellsOf, cracksIn, type Grid, neighbours, setAround, strokeWidth, thin } from './grid.ts';
import { type Arm, bridgeGaps, farEnd, joinedToDots, type Knot, link, tidy, uncross } from './network.ts';
import type { Raster, Size } from './raster.ts';

/** Everything is measured on a picture of this size, which may be half the size of the one given. */
export interface Trace extends Size {
  /** One with no radius has no dot: it is where a road forks or stops. */
  junctions: { at: Pixel; radius: number }[];
  /** `path` runs from the middle of one junction to the middle of the other. */
  sections: { from: number; to: number; path: Pixel[] }[];
  strokePixels: number;
  gapsBridged: number;
  /** Strokes that lead to no junction, and are left out. */
  strays: number;
  /** Where the pens went, without specks, as pixel numbers counted row by row. */
  roadPixels: Int32Array;
  junctionPixels: Int32Array;
}

const WIDEST_CRACK = 12;
const MARGIN = WIDEST_CRACK + 2;
const SPECK_PIXELS = 5;
const [BIG_PIXELS, BOLD_PIXELS] = [4e6, 4];
const MOST_MARKED_SHARE = 0.4;
const MOST_JUNCTIONS = 5000;

const pixelAt = ({ stride }: Grid, at: number): Pixel => [
  (at % stride) - MARGIN + 0.5,
  Math.floor(at / stride) - MARGIN + 0.5,
];
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

function middleOf(grid: Grid, blob: readonly number[]): Pixel {
  const mean = (part: (at: number) => number): number => blob.reduce((sum, at) => sum + part(at), 0) / blob.length;
  return [mean((at) => at % grid.stride) - MARGIN + 0.5, mean((at) => Math.floor(at / grid.stride)) - MARGIN + 0.5];
}

/** 1 for a disc, and near 0 for a line or an outline. */
function roundness(grid: Grid, blob: readonly number[]): number {
  const middle = middleOf(grid, blob);
  const furthest = blob.reduce((most, at) => Math.max(most, pixelsBetween(middle, pixelAt(grid, at))), 0);
  return blob.length / (Math.PI * furthest ** 2);
}

function paint({ cells }: Grid, members: readonly number[], mark: number): void {
  for (const at of members) cells[at] = mark;
}

function withoutSpecks(grid: Grid, members: number[], leastPixels: number): number[] {
  const specks = blobsOf(grid, members).filter(({ length }) => length < leastPixels);
  for (const speck of specks) paint(grid, speck, Mark.none);
  return specks.length > 0 ? members.filter((at) => grid.cells[at]) : members;
}

/** Each dot as one blob, even where a road was drawn across it. Specks and lettering in red are rubbed out. */
function findDots(grid: Grid, red: number[], width: number): number[][] {
  const reach = Math.min(WIDEST_CRACK, Math.ceil(width * 0.75) + 1);
  const pieces = withoutSpecks(grid, red, Math.max(SPECK_PIXELS, 0.12 * width ** 2));
  const cracks = cracksIn(grid, pieces, reach);
  const blobs = blobsOf(grid, [...pieces, ...cracks]).flatMap((blob) => {
    // Whole dots that are merely close together stay apart: they are round, and what joins them makes a long shape.
    const inked = blob.filter((at) => grid.cells[at] === Mark.junction);
    return inked.length === blob.length || roundness(grid, blob) > 0.67 ? [blob] : blobsOf(grid, inked);
  });
  const typical = median(blobs.map(({ length }) => length).filter((pixels) => pixels >= width ** 2));
  const leastPixels = Math.max(SPECK_PIXELS, 0.4 * width ** 2, 0.15 * typical);
  const steps = neighbours(grid.stride);
  return blobs.filter((blob) => {
    const isOnRoad = blob.some((at) => steps.some((step) => grid.cells[at + step] === Mark.road));
    const isDot = blob.length >= leastPixels && (isOnRoad || roundness(grid, blob) > 0.4);
    paint(grid, blob, isDot ? Mark.junction : isOnRoad ? Mark.road : Mark.none);
    return isDot;
  });
}

/** Walks the thinned lines from knot to knot. */
function knotsOf(grid: Grid, dots: number[][], lines: number[]): Knot[] {
  const { cells, stride } = grid;
  const steps = neighbours(stride);
  // A diagonal step counts only where there is no way round by the sides, so that a staircase has no forks.
  const stepsOn = Array.from({ length: 256 }, (_, bits) => {
    const isSet = (i: number): number => (bits >> (i % 8)) & 1;
    return steps.filter((__, i) => isSet(i) && (i % 2 === 0 || !(isSet(i - 1) || isSet(i + 1))));
  });
  const waysOn = (at: number): number[] => stepsOn[setAround(cells, stride, at)];

  const dotKnots = dots.map((dot): Knot => ({
    at: middleOf(grid, dot),
    radius: Math.sqrt(dot.length / Math.PI),
    arms: [],
  }));
  const knotAt = new Map<number, Knot>();
  const isRim = (at: number): boolean => steps.some((step) => cells[at + step] === Mark.road);
  dots.forEach((dot, i) => dot.filter(isRim).forEach((at) => knotAt.set(at, dotKnots[i])));
  for (const at of lines) if (waysOn(at).length !== 2) knotAt.set(at, { at: pixelAt(grid, at), radius: 0, arms: [] });

  const walked = new Set<number>();
  for (const [start, knot] of knotAt) {
    for (const first of waysOn(start).map((step) => start + step)) {
      if (cells[first] === Mark.junction && !knotAt.has(first)) continue;
      if (walked.has(first) || (knotAt.has(first) && (first < start || knotAt.get(first) === knot))) continue;
      const path: Pixel[] = [];
      let [before, at] = [start, first];
      while (!knotAt.has(at)) {
        walked.add(at);
        path.push(pixelAt(grid, at));
        const ways = waysOn(at);
        [before, at] = [at, at + ways[at + ways[0] === before ? 1 : 0]];
      }
      link(knot, knotAt.get(at)!, path);
    }
  }
  return [...new Set([...dotKnots, ...knotAt.values()])];
}

function centreLine(arm: Arm, width: number): Pixel[] {
  const ends = [arm.from, farEnd(arm)];
  const clear = arm.path.filter((point) => ends.every(({ at, radius }) => pixelsBetween(at, point) > radius + width));
  const smooth = clear.map((_, i) => {
    const reach = Math.min(3, i, clear.length - 1 - i);
    const near = clear.slice(i - reach, i + reach + 1);
    const [x, y] = [0, 1].map((axis) => near.reduce((sum, point) => sum + point[axis], 0) / near.length);
    return { x, y };
  });
  const [start, end] = ends.map(({ at: [x, y] }) => ({ x, y }));
  return simplify([start, ...smooth, end], Math.max(1.2, width / 6), true).map(({ x, y }) => [x, y]);
}

/** A big picture with bold strokes loses nothing at half size, which is a quarter of the work. */
function gridOf(raster: Raster, colours: MarkColours): Grid {
  const half = raster.width * raster.height > BIG_PIXELS && marksIn(raster, colours, MARGIN, 2);
  return half && strokeWidth(half, cellsOf(half, Mark.road)) >= BOLD_PIXELS
    ? half
    : marksIn(raster, colours, MARGIN, 1);
}

/** `name` is the picture's, for messages. */
export function trace(raster: Raster, colours: MarkColours, name: string): Trace {
  const grid = gridOf(raster, colours);
  const [width, height] = [grid.stride - 2 * MARGIN, grid.cells.length / grid.stride - 2 * MARGIN];
  const [road, junction] = [hexOf(colours.road), hexOf(colours.junction)];

  const [blue, red] = [cellsOf(grid, Mark.road), cellsOf(grid, Mark.junction)];
  if (blue.length + red.length > MOST_MARKED_SHARE * width * height)
    throw new InputError(
      t('{file} is mostly {colour} or {otherColour}; choose the colours of the marks, not of the background.', {
        file: name,
        colour: road,
        otherColour: junction,
      }),
    );

  const inked = withoutSpecks(grid, blue, SPECK_PIXELS);
  if (inked.length === 0)
    throw new InputError(
      t(
        '{file} has no roads marked in {colour}; draw over them in blue and dot the junctions in red, or choose the colours that you used.',
        { file: name, colour: road },
      ),
    );
  paint(
    grid,
    cracksIn(grid, inked, 1).filter((at) => !grid.cells[at]),
    Mark.road,
  );
  const strokePixels = strokeWidth(grid, inked);
  const dots = findDots(grid, red, strokePixels);
  if (dots.length === 0)
    throw new InputError(
      t(
        '{file} has no junctions marked in {colour}; put a red dot, wider than the road, on each, or choose the colour that you used.',
        { file: name, colour: junction },
      ),
    );

  // Where two inks blend, or a letter was printed over a road, there is a crack of neither colour.
  const dotted = cellsOf(grid, Mark.junction);
  const marked = withoutSpecks(grid, cellsOf(grid, Mark.road).concat(dotted), strokePixels ** 2);
  paint(grid, cracksIn(grid, marked, Math.min(WIDEST_CRACK, Math.ceil(strokePixels / 4))), Mark.road);
  const roads = cellsOf(grid, Mark.road);

  const knots = knotsOf(
    grid,
    dots.filter(([at]) => grid.cells[at]),
    thin(grid, roads),
  );
  tidy(knots, strokePixels);
  const gapsBridged = bridgeGaps(knots, strokePixels);
  tidy(knots, strokePixels);
  uncross(knots, strokePixels);

  const joined = joinedToDots(knots);
  const usualRadius = median(
    knots.filter(({ radius, arms }) => radius > 0 && arms.length > 0).map(({ radius }) => radius),
  );
  const kept = [...joined]
    .filter(({ radius, arms }) => arms.length > 0 || radius > 0.7 * usualRadius)
    .toSorted((a, b) => a.at[1] - b.at[1] || a.at[0] - b.at[0]);
  if (kept.length > MOST_JUNCTIONS)
    throw new InputError(
      t(
        '{file} seems to have {count, plural, one {# junction} other {# junctions}}; mark it in colours that the map itself does not use.',
        { file: name, count: kept.length },
      ),
    );
  const numbers = new Map(kept.map((knot, i) => [knot, i]));
  const arms = new Set<Arm>();
  for (const knot of kept) for (const arm of knot.arms) if (!arms.has(arm.twin)) arms.add(arm);
  const sections = [...arms]
    .map((arm) => ({
      from: numbers.get(arm.from)!,
      to: numbers.get(farEnd(arm))!,
      path: centreLine(arm, strokePixels),
    }))
    .filter(({ from, to, path }) => from !== to || path.length > 3);
  if (sections.length === 0)
    throw new InputError(
      t('{file} has no road that touches a junction; draw each road right up to its dots.', { file: name }),
    );

  const numbered = (cells: number[]): Int32Array =>
    new Int32Array(cells).map((at) => (Math.floor(at / grid.stride) - MARGIN) * width + (at % grid.stride) - MARGIN);
  return {
    width,
    height,
    junctions: kept.map(({ at, radius }) => ({ at, radius })),
    sections,
    strokePixels,
    gapsBridged,
    strays: Math.ceil(knots.filter((knot) => !joined.has(knot)).flatMap((knot) => knot.arms).length / 2),
    roadPixels: numbered(roads),
    junctionPixels: numbered(dotted),
  };
}
