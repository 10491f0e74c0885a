/*
 * Heights from the air follow roofs and trees, and a grid's points fall on the bank beside a path. Streets are graded, so
 * their heights are those that stay nearest the ground while their slope changes least. A steady slope costs nothing,
 * and so is kept to its very ends.
 */
import { LeastSquares } from '../../city/drafting/least-squares.ts';
import type { StreetsDraft } from '../../city/drafting/streets-draft.ts';
import { bearing, type Path, type Point, pointAlong, turnBetween } from '../../city/geometry.ts';
import { Flag } from '../../city/streets.ts';
import type { Metres } from '../../quantities.ts';
import { isOffGround } from './spans.ts';

const SAMPLE_METRES = 30;
/** A shorter step counts as this long where stiffness is concerned, or the sum would take too long to solve. */
const SHORTEST_METRES = 15;
/** A street carries on through a junction if it turns by less than this. */
const MOST_TURN_DEGREES = 50;
/** How far along a street noise is evened out. A survey of bare ground needs about 30 m, and SRTM the most. */
const LEAST_REACH_METRES = 15;
const MOST_REACH_METRES = 60;
/** Water is level, and its banks are where a grid is most wrong. */
const WATERSIDE_REACH_METRES = 160;

export interface Ground {
  heightAt(point: Point): Metres;
  /** The lie of the land, without its detail. */
  trendAt(point: Point): Metres;
  isWaterside(point: Point): boolean;
}

/** Three samples that follow on from each other, and the two distances between them. */
type Run = [i: number, j: number, k: number, before: Metres, after: Metres];

/** Points along the streets. The first are the junctions. */
interface Samples {
  points: Point[];
  /** Each section's, evenly spaced from end to end. */
  chains: number[][];
  runs: Run[];
}

interface Arm {
  next: number;
  metres: Metres;
  heading: number;
}

/** The pairs of arms that are one street going through, the straightest first. */
function throughPairs(arms: readonly Arm[]): [Arm, Arm][] {
  const pairs = arms.flatMap((a, i) =>
    arms.slice(i + 1).map((b) => ({ a, b, turn: 180 - turnBetween(a.heading, b.heading) })),
  );
  const taken = new Set<Arm>();
  return pairs
    .toSorted((one, other) => one.turn - other.turn)
    .filter(({ a, b, turn }) => turn < MOST_TURN_DEGREES && !taken.has(a) && !taken.has(b) && taken.add(a).add(b))
    .map(({ a, b }) => [a, b]);
}

function samplesOf({ junctions, sections }: StreetsDraft, isAloft: readonly boolean[]): Samples {
  const points = junctions.map(({ point }) => point);
  const arms = junctions.map((): Arm[] => []);
  const runs: Run[] = [];
  const chains = sections.map((section) => {
    const { from, to, bends, flags } = section;
    if (isAloft[from] || isAloft[to]) return [];
    const path: Path = [points[from], ...bends, points[to]];
    const steps = isOffGround(section) ? 1 : Math.max(1, Math.round(section.metres / SAMPLE_METRES));
    const metres = Math.max(0.1, section.metres / steps);
    const chain = [from];
    for (let n = 1; n < steps; n++) chain.push(points.push(pointAlong(path, n * metres)) - 1);
    chain.push(to);
    for (let n = 1; n < steps; n++) runs.push([chain[n - 1], chain[n], chain[n + 1], metres, metres]);
    if (!(flags & Flag.steps) && from !== to) {
      arms[from].push({ next: chain[1], metres, heading: bearing(path[0], path[1]) });
      arms[to].push({ next: chain.at(-2)!, metres, heading: bearing(path.at(-1)!, path.at(-2)!) });
    }
    return chain;
  });
  arms.forEach((each, junction) => {
    for (const [a, b] of throughPairs(each)) runs.push([a.next, junction, b.next, a.metres, b.metres]);
  });
  return { points, chains, runs };
}

/** It goes by how much the slope changes at the typical sample. */
function reachOf({ runs }: Samples, heights: readonly Metres[]): Metres {
  const kinks = runs
    .filter(([, , , before, after]) => Math.min(before, after) > SHORTEST_METRES)
    .map(([i, j, k, before, after]) =>
      Math.abs((heights[k] - heights[j]) / after - (heights[j] - heights[i]) / before),
    );
  const typical = Float64Array.from(kinks).toSorted()[kinks.length >> 1] ?? 0;
  return Math.min(MOST_REACH_METRES, Math.max(LEAST_REACH_METRES, 450 * Math.sqrt(typical)));
}

/** The square of the change in slope, weighted so that waves shorter than about six times the reach are lost. */
function stiffen(sum: LeastSquares, [i, j, k, before, after]: Run, reach: Metres): void {
  const [a, b] = [Math.max(SHORTEST_METRES, before), Math.max(SHORTEST_METRES, after)];
  sum.align(i, j, k, before / (before + after), (2 * reach ** 4 * (a + b)) / (a * b) ** 2);
}

function withNeighbours(isMarked: readonly boolean[], chains: Samples['chains']): boolean[] {
  const wider = [...isMarked];
  for (const chain of chains) {
    for (let n = 1; n < chain.length; n++)
      if (isMarked[chain[n - 1]] || isMarked[chain[n]]) wider[chain[n - 1]] = wider[chain[n]] = true;
  }
  return wider;
}

export interface Profiles {
  /** NaN for those that are aloft. */
  junctions: Metres[];
  /** Evenly spaced from end to end; empty for a section with an end aloft. */
  sections: Metres[][];
}

export function smoothedProfiles(streets: StreetsDraft, isAloft: readonly boolean[], ground: Ground): Profiles {
  const samples = samplesOf(streets, isAloft);
  const { points, chains, runs } = samples;
  const [heights, trend] = [points.map(ground.heightAt), points.map(ground.trendAt)];
  const reach = reachOf(samples, heights);

  const sum = new LeastSquares(points.length);
  streets.sections.forEach((section, row) => {
    const chain = chains[row];
    const metres = Math.max(1, section.metres / (chain.length - 1));
    // These ties keep a short link from being a cliff between two streets that were each smoothed on their own.
    const stiffness = reach ** 2 / Math.max(3, metres) / (section.flags & Flag.steps ? 20 : 1);
    for (let n = 1; n < chain.length; n++) {
      const [i, j] = [chain[n - 1], chain[n]];
      for (const end of [i, j]) sum.hold(end, heights[end], Math.min(metres, SAMPLE_METRES) / 2);
      sum.tie(i, j, trend[j] - trend[i], stiffness);
    }
  });
  for (const run of runs) stiffen(sum, run, reach);
  const smoothed = sum.solve(heights);

  // Stiffer streets take many more steps to settle, so only they and those next to them are solved again.
  const isWaterside = points.map(ground.isWaterside);
  for (const run of runs)
    if (isWaterside[run[0]] && isWaterside[run[1]] && isWaterside[run[2]]) stiffen(sum, run, WATERSIDE_REACH_METRES);
  const isNear = withNeighbours(withNeighbours(isWaterside, chains), chains);
  const solved = sum.solve(smoothed, (i) => isNear[i]);
  return {
    junctions: isAloft.map((aloft, junction) => (aloft ? NaN : solved[junction])),
    sections: chains.map((chain) => chain.map((i) => solved[i])),
  };
}
