/* The centre lines as a graph, and the tidying that turns a pen's wobbles into roads. */
import Flatbush from 'flatbush';
import { type Pixel, pixelsBetween } from '../../city/mercator.ts';

export interface Knot {
  at: Pixel;
  /** A junction's dot has a radius. A fork or a loose end has none. */
  radius: number;
  arms: Arm[];
}

/** A stroke as seen from one of its ends. `path` leaves out the knots themselves. */
export interface Arm {
  from: Knot;
  path: Pixel[];
  twin: Arm;
}

export function link(from: Knot, to: Knot, path: Pixel[]): void {
  const arm = { from, path } as Arm;
  arm.twin = { from: to, path: path.toReversed(), twin: arm };
  from.arms.push(arm);
  to.arms.push(arm.twin);
}

function unlink(arm: Arm): void {
  for (const end of [arm, arm.twin]) end.from.arms = end.from.arms.filter((other) => other !== end);
}

export const farEnd = (arm: Arm): Knot => arm.twin.from;
const isLoose = ({ radius, arms }: Knot): boolean => radius === 0 && arms.length === 1;
const isFork = ({ radius, arms }: Knot): boolean => radius === 0 && arms.length > 2;

/** Outside the dots. */
function lengthOf(arm: Arm): number {
  const points = [arm.from.at, ...arm.path, farEnd(arm).at];
  const whole = points.reduce((sum, point, i) => sum + (i > 0 ? pixelsBetween(points[i - 1], point) : 0), 0);
  return whole - arm.from.radius - farEnd(arm).radius;
}

const angleOf = (from: Pixel, to: Pixel): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
const degreesApart = (a: number, b: number): number => (Math.acos(Math.cos(a - b)) * 180) / Math.PI;

function headingOf(arm: Arm, reach: number): number {
  return angleOf(arm.from.at, arm.path.find((point) => pixelsBetween(arm.from.at, point) >= reach) ?? farEnd(arm).at);
}

/** Makes two arms of one knot into one stroke that passes through it. */
function splice(a: Arm, b: Arm): void {
  unlink(a);
  unlink(b);
  link(farEnd(a), farEnd(b), [...a.twin.path, a.from.at, ...b.path]);
}

/** Moves the arms of the knot at the far end of `stem` to the knot at its near end. */
function absorb(stem: Arm): void {
  const [kept, gone] = [stem.from, farEnd(stem)];
  unlink(stem);
  if (kept.radius === 0) kept.at = [(kept.at[0] + gone.at[0]) / 2, (kept.at[1] + gone.at[1]) / 2];
  for (const arm of gone.arms) arm.from = kept;
  kept.arms.push(...gone.arms);
  gone.arms = [];
}

/** Roads that leave a junction at a narrow angle run together for a while before they part. */
function isParting(stem: Arm, width: number): boolean {
  const fork = farEnd(stem);
  const outward = angleOf(stem.from.at, fork.at);
  const turns = fork.arms
    .filter((arm) => arm !== stem.twin)
    .map((arm) => degreesApart(outward, headingOf(arm, 5 * width)));
  const spread = Math.max(5, ...turns) * (Math.PI / 180);
  return Math.max(...turns) < 50 && pixelsBetween(stem.from.at, fork.at) < (2 * width + 8) / Math.sin(spread);
}

/** Does one piece of tidying at a knot, if there is any to do. */
function tidyKnot(knot: Knot, width: number): boolean {
  const [first, second] = knot.arms;
  if (knot.radius === 0 && knot.arms.length === 2 && first.twin !== second) {
    splice(first, second);
    return true;
  }
  for (const arm of knot.arms) {
    const [other, length] = [farEnd(arm), lengthOf(arm)];
    const isWhisker = isLoose(other) && !isLoose(knot) && length < 1.5 * width + 3;
    const isEye =
      other.radius === 0 &&
      length < 4 * width + 6 &&
      knot.arms.some((twin) => twin !== arm && farEnd(twin) === other && lengthOf(twin) <= length);
    if (isWhisker || isEye || (other === knot && length < 6 * width + 10)) {
      unlink(arm);
      return true;
    }
  }
  return false;
}

function absorbFork(knot: Knot, belongs: (stem: Arm) => boolean): boolean {
  const stem = !isLoose(knot) && knot.arms.find((arm) => farEnd(arm) !== knot && isFork(farEnd(arm)) && belongs(arm));
  if (stem) absorb(stem);
  return Boolean(stem);
}

/** Each kind of tidying waits until the kinds before it are done, as whiskers and knotted lines make false forks. */
export function tidy(knots: readonly Knot[], width: number): void {
  const isShort = (stem: Arm): boolean => lengthOf(stem) < 1.5 * width + 2;
  const isShared = (stem: Arm): boolean =>
    isParting(stem, width) && (stem.from.radius > 0 || isParting(stem.twin, width));
  const sweep = (job: (knot: Knot) => boolean): boolean => knots.filter(job).length > 0;
  while (
    sweep((knot) => tidyKnot(knot, width)) ||
    sweep((knot) => absorbFork(knot, isShort)) ||
    sweep((knot) => absorbFork(knot, isShared))
  );
}

/** Joins each loose end to the loose end or the dot that it points at, nearest first. Returns how many. */
export function bridgeGaps(knots: readonly Knot[], width: number): number {
  const reach = 4.5 * width + 14;
  const targets = knots.filter((knot) => knot.radius > 0 || isLoose(knot));
  if (targets.length === 0) return 0;
  const index = new Flatbush(targets.length);
  for (const {
    at: [x, y],
    radius,
  } of targets)
    index.add(x - radius, y - radius, x + radius, y + radius);
  index.finish();

  const aside = (end: Knot, target: Knot): number =>
    isLoose(end) && lengthOf(end.arms[0]) > width
      ? degreesApart(headingOf(end.arms[0], 3 * width + 4) + Math.PI, angleOf(end.at, target.at))
      : 30;
  const gaps = targets.filter(isLoose).flatMap((end) =>
    index.neighbors(...end.at, 8, reach).flatMap((found) => {
      const target = targets[found];
      const isOwn = target === end || (target === farEnd(end.arms[0]) && lengthOf(end.arms[0]) < 3 * reach);
      const [pixels, degrees] = [
        pixelsBetween(end.at, target.at) - target.radius,
        Math.max(aside(end, target), aside(target, end)),
      ];
      return isOwn || degrees > (pixels < 2 * width ? 80 : 50)
        ? []
        : [{ end, target, cost: pixels * (1 + degrees / 45) }];
    }),
  );
  let bridged = 0;
  for (const { end, target } of gaps.toSorted((a, b) => a.cost - b.cost)) {
    if (!isLoose(end) || (target.radius === 0 && !isLoose(target))) continue;
    link(end, target, []);
    bridged++;
  }
  return bridged;
}

/** Two strokes that cross with no dot pass over each other. */
export function uncross(knots: readonly Knot[], width: number): void {
  for (const knot of knots) {
    if (!isFork(knot) || knot.arms.length !== 4 || knot.arms.some((arm) => farEnd(arm) === knot)) continue;
    const heading = (arm: Arm): number => headingOf(arm, 5 * width);
    const [a, b, c, d] = knot.arms.toSorted((one, other) => heading(one) - heading(other));
    if (Math.min(degreesApart(heading(a), heading(c)), degreesApart(heading(b), heading(d))) < 135) continue;
    splice(a, c);
    splice(b, d);
  }
}

/** The knots that can be reached from a dot. */
export function joinedToDots(knots: readonly Knot[]): Set<Knot> {
  const joined = new Set(knots.filter(({ radius }) => radius > 0));
  for (const knot of joined) for (const arm of knot.arms) joined.add(farEnd(arm));
  return joined;
}
