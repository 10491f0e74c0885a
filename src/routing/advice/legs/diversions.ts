/* Finds the closure that has changed a leg, so that the advice can say so. */
import type { Instant } from '../../../calendar/clock.ts';
import { NONE } from '../../../city/city.ts';
import { arcAllows, arcsLeaving, Barrier, Flag, opposite, roadName, sectionOf } from '../../../city/streets.ts';
import { closuresOf } from '../../street/closures.ts';
import type { Walk } from '../../street/walking.ts';
import type { Diversion } from '../journey.ts';
import type { Context } from '../searching/context.ts';

/** A way round that is no longer than this is not worth a word. */
const NOTICEABLE_METRES = 30;

/** For a closure that is in force at a moment. */
export function diversionBy({ city, closures }: Context, closure: number, at: Instant, goesRound: boolean): Diversion {
  const { junction, arcs, who } = city.closures;
  const own = arcs.at(closure);
  const [from, until] = closures.periodAt(closure, at)!.map((end) => (Number.isFinite(end) ? end : undefined));
  if (junction[closure] !== NONE) {
    const roads = Array.from(arcsLeaving(city).at(junction[closure]), (arc) => roadName(city, sectionOf(arc)));
    return { what: 'gate', road: roads.find(Boolean) ?? '', from, until, goesRound };
  }
  const back = opposite(own[0]);
  const isOpenBack =
    arcAllows(city.sections, back, who[closure] & Barrier.car ? Flag.car : Flag.bike) &&
    !closuresOf(city)
      .onArc.get(back)
      ?.some((other) => who[other] & who[closure] && closures.periodAt(other, at));
  const what = own.length > 1 ? 'turn' : isOpenBack ? 'one-way' : 'road';
  return { what, road: roadName(city, sectionOf(own.at(-1)!)), from, until, goesRound };
}

/** `best` is the walk with every gate open, and `wished` is when it would have begun. */
export function diversionOfWalk(
  context: Context,
  best: Walk,
  taken: Walk,
  wished: Instant,
  metresPerSecond: number,
): Diversion | undefined {
  if (taken !== best && Math.abs(taken.effortMetres - best.effortMetres) < NOTICEABLE_METRES) return undefined;
  for (const { closure, metres } of best.gates) {
    const at = wished + metres / metresPerSecond;
    if (context.closures.periodAt(closure, at)) return diversionBy(context, closure, at, taken !== best);
  }
  return undefined;
}
