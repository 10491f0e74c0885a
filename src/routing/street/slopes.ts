/* What a slope does to the time that a way takes. A slope is rise over run, and each figure is against the flat. */
import { derived } from '../../city/city.ts';
import { arcHeights, hasHeights } from '../../city/heights.ts';
import { sectionOf, type Streets } from '../../city/streets.ts';
import type { ArcIndex } from '../../quantities.ts';

/** Anything steeper is steps, or a fault in the heights. */
const STEEPEST = 0.35;
const bounded = (slope: number): number => Math.max(-STEEPEST, Math.min(STEEPEST, slope));

/** A metre of climb takes at least as long as this many on the flat: the tangent to Tobler's function, which is convex. */
export const WALKED_PER_METRE_CLIMBED = 3.5;
export const LEAST_WALKING_EFFORT = Math.exp(-0.175);

/** Tobler's hiking function (1993). It is least at 5% down. */
export const walkingEffort = (slope: number): number =>
  Math.max(
    LEAST_WALKING_EFFORT * Math.exp(3.5 * Math.abs(bounded(slope) + 0.05)),
    1 + WALKED_PER_METRE_CLIMBED * slope,
  );

export const CYCLE_KMH = 15;
/** Nobody lets a bicycle run faster in town, a motor stops helping at the second, and at the third it is as quick to push. */
const [FASTEST_KMH, MOTOR_KMH, PUSHING_KMH] = [30, 25, 4];
export const LEAST_CYCLING_EFFORT = CYCLE_KMH / FASTEST_KMH;

// The power model is an assumption: an upright rider and bicycle of 90 kg, who works harder uphill.
const WEIGHT_NEWTONS = 90 * 9.81;
const ROLLING = 0.008;
/** Half the density of air times the drag area, in kg/m. */
const DRAG = 0.36;
const CLIMBING = { watts: 130, slope: 0.05 };
const MOTOR_WATTS = { flat: 40, climbing: 200 };

const wattsAt = (kmh: number, slope: number): number =>
  ((WEIGHT_NEWTONS * (ROLLING + slope) + DRAG * (kmh / 3.6) ** 2) * kmh) / 3.6;

const risingTo = (flat: number, climbing: number, slope: number): number =>
  flat + (climbing - flat) * Math.max(0, Math.min(1, slope / CLIMBING.slope));

/** The speed that some power holds, by bisection. */
function kmhWith(watts: number, slope: number): number {
  let [low, high] = [PUSHING_KMH, FASTEST_KMH];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (wattsAt(middle, slope) < watts) low = middle;
    else high = middle;
  }
  return low;
}

const ownWatts = (slope: number): number => risingTo(wattsAt(CYCLE_KMH, 0), CLIMBING.watts, slope);

export const cyclingEffort = (slope: number): number =>
  slope === 0 ? 1 : CYCLE_KMH / kmhWith(ownWatts(slope), bounded(slope));

export function assistedEffort(slope: number): number {
  const watts = ownWatts(slope) + risingTo(MOTOR_WATTS.flat, MOTOR_WATTS.climbing, slope);
  return Math.min(cyclingEffort(slope), CYCLE_KMH / Math.min(MOTOR_KMH, kmhWith(watts, bounded(slope))));
}

/** The mean of a positive function of slope along each arc, worked out when the arc is first asked about. */
export function alongArcs(of: (slope: number) => number): (streets: Streets, arc: ArcIndex) => number {
  const onFlat = of(0);
  const meansOf = derived(({ sections }: Streets) => new Float32Array(2 * sections.count));
  const mean = (streets: Streets, arc: ArcIndex): number => {
    const heights = arcHeights(streets, arc);
    const run = streets.sections.metres[sectionOf(arc)] / (heights.length - 1);
    let sum = 0;
    for (let i = 1; i < heights.length; i++) sum += run > 0 ? of((heights[i] - heights[i - 1]) / run) : onFlat;
    return sum / (heights.length - 1);
  };
  return (streets, arc) => {
    if (!hasHeights(streets)) return onFlat;
    const means = meansOf(streets);
    if (means[arc] === 0) means[arc] = mean(streets, arc);
    return means[arc];
  };
}
