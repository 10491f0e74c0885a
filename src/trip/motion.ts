/* How someone is moving, from positions that jitter, jump and stop coming. */
import type { Instant } from '../calendar/clock.ts';
import { bearing, metresBetween, type Point } from '../city/geometry.ts';

export interface Fix {
  point: Point;
  accuracyMetres: number;
  at: Instant;
  /** Metres a second, and degrees from north. */
  speed?: number;
  heading?: number;
}

export interface Motion {
  fix: Fix;
  /** The latest positions, oldest first. They end with `fix`, and have no gap. */
  trail: Fix[];
  /** Metres a second that have been kept up, so that one wild position is not a speed. */
  pace: number;
  /** Only on wheels, as a walker's is mostly noise. */
  heading?: number;
  /** Since when they have gone no faster than a walker. */
  slowSince: Instant;
  /** They have come further since the position before than anyone could on foot. They may have stopped since. */
  hasLeapt: boolean;
  /** When a position was last thrown out. */
  echoAt?: Instant;
}

/** A vaguer position cannot tell one street or stop from the next. */
export const VAGUE_METRES = 100;
/** After this long with no position, the last one says little. */
export const STALE_SECONDS = 45;
/** No vehicle stands for longer at lights or at a stop, unless something is wrong. */
export const STANDING_SECONDS = 100;
const TRAIL_SECONDS = 150;
/** Faster than anyone walks, than they jog, and than they run for a bus. */
const [ROLLING_SPEED, BRISK_SPEED, FAST_SPEED] = [2.8, 3.5, 5];
const LONG_RUN = { metres: 250, seconds: 70 };
const CREEP = { metres: 25, seconds: 40 };
const TOP_SPEED = 60;
const STRIDE_METRES = 18;
const STRIDES = 3;
/** The most that a position is ever out by. */
const WILD_METRES = 200;
export const ECHO_SECONDS = 15;

export const isRolling = ({ pace }: Motion): boolean => pace >= ROLLING_SPEED;
/** Few run as fast as this, and nobody who has no reason to. A bus in town may go no faster. */
export const isBrisk = ({ pace }: Motion): boolean => pace >= BRISK_SPEED;
export const slowSeconds = ({ fix, slowSince }: Motion): number => fix.at - slowSince;

/** Faster than anyone runs for a bus, or at a runner's speed for further than they would. */
export function isFast(motion: Motion): boolean {
  const { fix, trail, pace } = motion;
  const earlier = trail.find(({ at }) => fix.at - at <= LONG_RUN.seconds)!;
  return pace >= FAST_SPEED || (isRolling(motion) && metresBetween(earlier.point, fix.point) >= LONG_RUN.metres);
}

const speedBetween = (a: Fix, b: Fix): number => metresBetween(a.point, b.point) / (b.at - a.at);

/** For a device that gives no speed. A position that jumps makes one stride, or two that cancel, and never three in a line. */
function paceAlong(trail: readonly Fix[]): Pick<Motion, 'pace' | 'heading'> {
  const marks = [trail.at(-1)!];
  for (let i = trail.length - 2; i >= 0 && marks.length <= STRIDES; i--) {
    const least = Math.max(STRIDE_METRES, trail[i].accuracyMetres, marks[0].accuracyMetres);
    if (metresBetween(trail[i].point, marks[0].point) >= least) marks.unshift(trail[i]);
  }
  if (marks.length <= STRIDES) return { pace: 0 };
  const strides = marks.slice(1).map((to, i) => [marks[i], to] as const);
  const metres = strides.reduce((total, [from, to]) => total + metresBetween(from.point, to.point), 0);
  if (metresBetween(marks[0].point, marks[STRIDES].point) < 0.7 * metres) return { pace: 0 };
  return {
    pace: Math.min(
      speedBetween(marks[0], marks[STRIDES]),
      ...strides.map(([from, to]) => 1.5 * speedBetween(from, to)),
    ),
    heading: bearing(marks[STRIDES - 2].point, marks[STRIDES].point),
  };
}

/** Among tall buildings a position jumps for some seconds, further than the traveller's speed could have taken them. */
export function isEcho({ fix: last, trail }: Motion, fix: Fix): boolean {
  const [seconds, metres] = [fix.at - last.at, metresBetween(last.point, fix.point)];
  const earlier = trail.findLast(({ at }) => last.at - at >= 4);
  if (!earlier || seconds > ECHO_SECONDS || metres > WILD_METRES) return false;
  const isReported = fix.speed !== undefined && last.speed !== undefined;
  const speed = isReported ? Math.max(fix.speed!, last.speed!) : speedBetween(earlier, last) + 0.75 * seconds;
  return metres > 25 + (speed + 1.5) * seconds;
}

export function withFix(before: Motion | undefined, fix: Fix): Motion {
  const last = before?.fix;
  const [seconds, metres] = last ? [fix.at - last.at, metresBetween(last.point, fix.point)] : [Infinity, 0];
  const isPossible = metres <= WILD_METRES + TOP_SPEED * seconds;
  const earlier = before && isPossible && seconds <= STALE_SECONDS ? before.trail : [];
  const trail = [...earlier.filter(({ at }) => at < fix.at && fix.at - at <= TRAIL_SECONDS), fix];
  const reported = [trail.at(-2)?.speed, fix.speed];
  const { pace, heading } = reported.every((speed) => speed !== undefined)
    ? { pace: Math.min(...reported), heading: fix.heading }
    : paceAlong(trail);
  const hasLeapt =
    isPossible &&
    metres >= WILD_METRES + fix.accuracyMetres &&
    metres >= ROLLING_SPEED * seconds &&
    (fix.speed ?? Infinity) >= ROLLING_SPEED;
  const isSlow = pace < ROLLING_SPEED && !hasLeapt;
  return {
    fix,
    trail,
    pace,
    heading: pace >= ROLLING_SPEED ? heading : undefined,
    slowSince: isSlow && earlier.length > 0 ? before!.slowSince : fix.at,
    hasLeapt,
    echoAt: before?.echoAt,
  };
}

/** Slow for some time, and yet not standing: in a jam, or on foot. */
export function isCreeping(motion: Motion): boolean {
  const slowed = motion.trail.find(({ at }) => at >= motion.slowSince)!;
  return slowSeconds(motion) >= CREEP.seconds && metresBetween(slowed.point, motion.fix.point) >= CREEP.metres;
}

const isWalkingSpeed = (speed: number): boolean => speed >= 0.6 && speed <= 2.4;

/**
 * A vehicle in a queue is as slow, but not as steady. Positions drift at a walker's speed too, so where the device gives no
 * speed it takes twice as long to be sure.
 */
export function isWalking(motion: Motion, leastSeconds: number): boolean {
  const { fix, trail } = motion;
  const seconds = fix.speed === undefined ? 2 * leastSeconds : leastSeconds;
  if (slowSeconds(motion) < seconds) return false;
  if (fix.speed !== undefined) {
    const recent = trail.filter(({ at }) => fix.at - at <= seconds);
    return recent.filter(({ speed = 0 }) => isWalkingSpeed(speed)).length >= 0.8 * recent.length;
  }
  const parts = Math.max(3, Math.round(seconds / 15));
  const times = Array.from({ length: parts + 1 }, (_, i) => fix.at - seconds + (i * seconds) / parts);
  const marks = times.map((time) => trail.findLast(({ at }) => at <= time));
  if (!marks.every((mark) => mark !== undefined)) return false;
  const speeds = [speedBetween(marks[0], fix), ...marks.slice(1).map((to, i) => speedBetween(marks[i], to))];
  return speeds.every(isWalkingSpeed) && metresBetween(marks[0].point, fix.point) > 2 * fix.accuracyMetres;
}
