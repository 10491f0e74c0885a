import type { Instant } from '../../../calendar/clock.ts';
import { NO_EMISSIONS } from '../../../environment/emissions.ts';
import { once } from '../../../once.ts';
import type { Metres, Seconds } from '../../../quantities.ts';
import type { Direction } from '../../direction.ts';
import type { Gate } from '../../street/closures.ts';
import { tollsAlong } from '../../street/tolls.ts';
import { leastFerryWalk, walkerProfile, walksBetween } from '../../street/walking.ts';
import { walkSeconds } from '../../transit/changes.ts';
import type { DraftLeg } from '../searching/candidate.ts';
import { type Context, spanFrom } from '../searching/context.ts';
import { activeLeg, type WalkEnd } from './active-legs.ts';
import { diversionOfWalk } from './diversions.ts';

export interface KnownWalk {
  metres: Metres;
  effortMetres?: Metres;
  /** The walks between stops were chosen once, for daylight. */
  isChange?: boolean;
  /** If it is not simply walked at the traveller's pace. */
  seconds?: Seconds;
  /** As they come from the end whose time is given. */
  gates?: readonly Gate[];
}

/** A walk that starts at `at`, or backward finishes then, or as near that as its gates allow. There is no leg for no walk. */
export function walkLegs(
  context: Context,
  [from, to]: readonly WalkEnd[],
  walk: KnownWalk,
  direction: Direction,
  at: Instant,
): DraftLeg[] {
  const { city, onFoot, walker, closures } = context;
  const { metres, effortMetres = metres, seconds = walkSeconds(walker, effortMetres), gates = [] } = walk;
  if (metres === 0) return [];
  const clear = direction * closures.clearAt(gates, walker.metresPerSecond, direction, direction * at);
  const figures = { mode: 'walk' as const, ...spanFrom(direction, clear, seconds), metres, emissions: NO_EMISSIONS };
  const ways = once(() => {
    const profile = walk.isChange ? walkerProfile(walker.stepFree) : onFoot;
    // A pack holds the effort of a change to the nearest per cent.
    const options = walksBetween(city, profile, from.door, to.door, 1.01 * effortMetres + 1);
    const [taken] = options.toSorted((a, b) => Math.abs(a.metres - metres) - Math.abs(b.metres - metres));
    return { options, taken };
  });
  const draw: DraftLeg['draw'] = () => {
    const { options, taken } = ways();
    const wished = spanFrom(direction, at, seconds).depart;
    return {
      ...activeLeg(city, figures, [from, to], taken),
      diversion: taken && diversionOfWalk(context, options[0], taken, wished, walker.metresPerSecond),
    };
  };
  // Finding the way takes a search, which a walk too short for any ferry can do without.
  const tolls = (): number[] =>
    effortMetres < leastFerryWalk(city) ? [] : tollsAlong(city, 'walk', ways().taken?.stretches ?? []);
  return [{ ...figures, draw, tolls }];
}
