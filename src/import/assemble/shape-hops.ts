import { between, metresBetween, nearestShare, type Path, type Point } from '../../city/geometry.ts';

/** A shape that passes no nearer than this to a stop is not the way to that stop. */
const FURTHEST_METRES = 150;

type Hops = (Point[] | undefined)[];

/**
 * Cuts a shape at its stops, giving undefined for a hop that it does not fit. A loop passes some stops
 * twice, so the nearest point is not enough: this finds the points, in order, with the least gap in all.
 */
function cutInOrder(shape: Path, stops: readonly Point[]): Hops {
  const segments = shape.length - 1;
  const nearestOn = (segment: number, stop: Point): Point =>
    between(shape[segment], shape[segment + 1], nearestShare(shape[segment], shape[segment + 1], stop));

  // total[s] is the least sum of gaps with the stop so far on segment s; before[i][s] is where stop i - 1 then is.
  const total = new Float64Array(segments);
  const before = stops.map((stop) => {
    const previous = new Int32Array(segments);
    for (let segment = 0, best = 0, least = Infinity; segment < segments; segment++) {
      if (total[segment] < least) [best, least] = [segment, total[segment]];
      previous[segment] = best;
      total[segment] = least + metresBetween(nearestOn(segment, stop), stop);
    }
    return previous;
  });

  const segmentOf = [total.indexOf(total.reduce((least, sum) => Math.min(least, sum)))];
  for (let i = stops.length - 1; i > 0; i--) segmentOf.unshift(before[i][segmentOf[0]]);
  const points = stops.map((stop, i) => nearestOn(segmentOf[i], stop));
  const fits = (i: number): boolean => metresBetween(points[i], stops[i]) <= FURTHEST_METRES;
  return stops
    .slice(1)
    .map((_, i) =>
      fits(i) && fits(i + 1)
        ? [points[i], ...shape.slice(segmentOf[i] + 1, segmentOf[i + 1] + 1), points[i + 1]]
        : undefined,
    );
}

/** Some feeds give both directions of a line the same shape, so one that does not fit is tried backwards. */
export function cutShape(shape: Path, stops: readonly Point[]): Hops {
  const misfits = (hops: Hops): number => hops.filter((hop) => !hop).length;
  const forward = cutInOrder(shape, stops);
  if (misfits(forward) === 0) return forward;
  const backward = cutInOrder(shape.toReversed(), stops);
  return misfits(backward) < misfits(forward) ? backward : forward;
}
