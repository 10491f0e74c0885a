/*
 * Shapes in a grid of bytes. Marks cover little of a picture, so each job takes a list of the cells that
 * matter and never scans the rest. The grid has a blank margin, so a neighbour is always there.
 */
import { derived } from '../../city/city.ts';

export interface Grid {
  cells: Uint8Array;
  stride: number;
}

/** Clockwise from north. */
export const neighbours = (stride: number): number[] => [
  -stride,
  1 - stride,
  1,
  stride + 1,
  stride,
  stride - 1,
  -1,
  -stride - 1,
];

/** A bit for each neighbour that is set, in the same order. */
export function setAround(cells: Uint8Array, stride: number, at: number): number {
  const above = at - stride;
  const below = at + stride;
  return (
    (cells[above] && 1) |
    (cells[above + 1] && 2) |
    (cells[at + 1] && 4) |
    (cells[below + 1] && 8) |
    (cells[below] && 16) |
    (cells[below - 1] && 32) |
    (cells[at - 1] && 64) |
    (cells[above - 1] && 128)
  );
}

export function cellsOf({ cells }: Grid, value: number): number[] {
  const found: number[] = [];
  for (let at = cells.indexOf(value); at >= 0; at = cells.indexOf(value, at))
    while (cells[at] === value) found.push(at++);
  return found;
}

/** One for each grid, as a search leaves it blank again. */
const scratchFor = derived(({ cells }: Grid) => new Uint8Array(cells.length));

/** The groups of touching cells among `members`. */
export function blobsOf(grid: Grid, members: readonly number[]): number[][] {
  const waiting = scratchFor(grid);
  for (const at of members) waiting[at] = 1;
  const steps = neighbours(grid.stride);
  const blobs: number[][] = [];
  for (const seed of members) {
    if (!waiting[seed]) continue;
    waiting[seed] = 0;
    const blob = [seed];
    for (let done = 0; done < blob.length; done++) {
      for (let i = 0; i < 8; i++) {
        const other = blob[done] + steps[i];
        if (!waiting[other]) continue;
        waiting[other] = 0;
        blob.push(other);
      }
    }
    blobs.push(blob);
  }
  return blobs;
}

/** The other cells that lie in cracks and holes of the shape up to twice `reach` wide: a morphological closing. */
export function cracksIn({ cells, stride }: Grid, members: readonly number[], reach: number): number[] {
  const [OUTSIDE, INSIDE, GROWN] = [0, 1, 2];
  const state = new Uint8Array(cells.length);
  const steps = neighbours(stride);
  const spread = (from: readonly number[], over: number, becomes: number): number[] => {
    const reached: number[] = [];
    for (const at of from) {
      for (let i = 0; i < 8; i++) {
        if (state[at + steps[i]] !== over) continue;
        state[at + steps[i]] = becomes;
        reached.push(at + steps[i]);
      }
    }
    return reached;
  };
  for (const at of members) state[at] = INSIDE;
  const rings: number[][] = [];
  for (let i = 0; i < reach; i++) rings.push(spread(rings.at(-1) ?? members, OUTSIDE, GROWN));
  let edge = spread(rings.at(-1)!, OUTSIDE, INSIDE);
  for (let i = 0; i < reach; i++) edge = spread(edge, GROWN, OUTSIDE);
  return rings.flatMap((ring) => ring.filter((at) => state[at] === GROWN));
}

/** How wide the strokes are: the median, over a sample of cells, of the shortest way across. */
export function strokeWidth({ cells, stride }: Grid, members: readonly number[]): number {
  const WIDEST = 120;
  const run = (at: number, step: number): number => {
    let length = 0;
    while (length < WIDEST && cells[at + (length + 1) * step]) length++;
    return length;
  };
  const widths: number[] = [];
  for (let i = 0; i < members.length; i += Math.ceil(members.length / 3000)) {
    const ways = neighbours(stride).slice(0, 4);
    const across = ways.map(
      (step, way) => (1 + run(members[i], step) + run(members[i], -step)) * (way % 2 ? Math.SQRT2 : 1),
    );
    if (Math.min(...across) < WIDEST) widths.push(Math.min(...across));
  }
  return widths.toSorted((a, b) => a - b)[widths.length >> 1] ?? WIDEST;
}

/** For each of Guo and Hall's two passes, whether a cell with these eight neighbours can go. */
const CAN_GO = [0, 1].map((pass) =>
  Uint8Array.from({ length: 256 }, (_, bits) => {
    const [n, ne, e, se, s, sw, w, nw] = Array.from({ length: 8 }, (__, i) => (bits >> i) & 1);
    const crossings = (~n & (ne | e)) + (~e & (se | s)) + (~s & (sw | w)) + (~w & (nw | n));
    const pairs = Math.min((nw | n) + (ne | e) + (se | s) + (sw | w), (n | ne) + (e | se) + (s | sw) + (w | nw));
    const isSheltered = pass === 0 ? (s | sw | (nw ^ 1)) & w : (n | ne | (se ^ 1)) & e;
    return Number(crossings === 1 && pairs >= 2 && pairs <= 3 && !isSheltered);
  }),
);

/** Wears `members` down to lines one cell wide, and returns those left. Any other cell that is set holds fast. */
export function thin({ cells, stride }: Grid, members: readonly number[]): number[] {
  const steps = neighbours(stride);
  // A cell is looked at in the two passes after a neighbour goes, and then left alone.
  const HELD = 0;
  const RESTING = 1;
  const FRESH = 3;
  const state = new Uint8Array(cells.length);
  let watched: number[] = [];
  for (const at of members) {
    state[at] = setAround(cells, stride, at) === 255 ? RESTING : FRESH;
    if (state[at] === FRESH) watched.push(at);
  }
  for (let pass = 0; watched.length > 0; pass ^= 1) {
    const [going, staying]: number[][] = [[], []];
    for (const at of watched) {
      if (CAN_GO[pass][setAround(cells, stride, at)]) going.push(at);
      else if (--state[at] > RESTING) staying.push(at);
    }
    for (const at of going) cells[at] = state[at] = HELD;
    for (const at of going) {
      for (let i = 0; i < 8; i++) {
        const other = at + steps[i];
        if (state[other] === RESTING) staying.push(other);
        if (state[other] !== HELD) state[other] = FRESH;
      }
    }
    watched = staying;
  }
  return members.filter((at) => cells[at]);
}
