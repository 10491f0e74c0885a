/* What a walk or a cycle ride is like along its length: its ups and downs, and its busy roads. */
import { arcHeights, hasHeights } from '../../city/heights.ts';
import { sectionOf, type Streets } from '../../city/streets.ts';
import type { ArcIndex, Metres } from '../../quantities.ts';
import type { Stretch } from './stretch.ts';
import { BUSY, stressOn } from './traffic-stress.ts';

export interface Hills {
  climbMetres: Metres;
  descentMetres: Metres;
  /** Evenly spaced from the start to the end. There are none in a flat city. */
  heights?: Metres[];
}

/** A rise or a dip of less than this is noise, and adding them all up would make a hill of a towpath. */
const NOISE_METRES = 1;
const [MOST_HEIGHTS, HEIGHT_EVERY_METRES] = [48, 25];

/** Distances and heights, one after the other. */
function groundAlong(streets: Streets, stretches: readonly Stretch[]): number[] {
  const ground: number[] = [];
  let before = 0;
  for (const { arc, fromMetres, toMetres } of stretches) {
    const heights = arcHeights(streets, arc);
    const run = streets.sections.metres[sectionOf(arc)] / (heights.length - 1) || 1;
    const add = (metres: Metres): void => {
      const i = Math.min(heights.length - 2, Math.floor(metres / run));
      ground.push(before + metres - fromMetres, heights[i] + (heights[i + 1] - heights[i]) * (metres / run - i));
    };
    if (ground.length === 0) add(fromMetres);
    for (let i = Math.floor(fromMetres / run) + 1; i * run < toMetres; i++) add(i * run);
    add(toMetres);
    before += toMetres - fromMetres;
  }
  return ground;
}

/** A summit or a hollow counts once the ground has clearly turned from it. */
function climbOver(ground: readonly number[]): Metres {
  let [climb, low, high] = [0, ground[1], ground[1]];
  for (let i = 3; i < ground.length; i += 2) {
    const isRising = high - low >= NOISE_METRES;
    if (ground[i] > high) high = ground[i];
    else if (isRising && high - ground[i] >= NOISE_METRES)
      [climb, low, high] = [climb + high - low, ground[i], ground[i]];
    else if (!isRising && ground[i] < low) low = high = ground[i];
  }
  return Math.max(climb + (high - low >= NOISE_METRES ? ground.at(-1)! - low : 0), ground.at(-1)! - ground[1]);
}

function evenly(ground: readonly number[]): Metres[] {
  const length = ground.at(-2)!;
  const gaps = Math.max(1, Math.min(MOST_HEIGHTS - 1, Math.round(length / HEIGHT_EVERY_METRES)));
  const heights: Metres[] = [];
  for (let n = 0, i = 2; n <= gaps; n++) {
    const metres = (length * n) / gaps;
    while (i < ground.length - 2 && ground[i] < metres) i += 2;
    const share = ground[i] > ground[i - 2] ? (metres - ground[i - 2]) / (ground[i] - ground[i - 2]) : 0;
    heights.push(Math.round(10 * (ground[i - 1] + share * (ground[i + 1] - ground[i - 1]))) / 10);
  }
  return heights;
}

export function hillsAlong(streets: Streets, stretches: readonly Stretch[]): Hills {
  if (stretches.length === 0 || !hasHeights(streets)) return { climbMetres: 0, descentMetres: 0 };
  const ground = groundAlong(streets, stretches);
  const climbMetres = climbOver(ground);
  return { climbMetres, descentMetres: Math.max(0, climbMetres + ground[1] - ground.at(-1)!), heights: evenly(ground) };
}

/** Where a cyclist rides among busy traffic, in metres from a start that is some way before the first stretch. */
export function busyAlong(
  streets: Streets,
  stretches: readonly Stretch[],
  metresBefore: Metres,
  isWheeled: (arc: ArcIndex) => boolean,
): [from: Metres, to: Metres][] {
  const parts: [Metres, Metres][] = [];
  let along = metresBefore;
  for (const { arc, fromMetres, toMetres } of stretches) {
    const from = along;
    along += toMetres - fromMetres;
    if (along === from || stressOn(streets, arc) < BUSY || isWheeled(arc)) continue;
    if (parts.at(-1)?.[1] === from) parts.at(-1)![1] = along;
    else parts.push([from, along]);
  }
  return parts;
}
