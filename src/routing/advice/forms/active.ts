/* All the way under one's own steam. */
import { MINUTE } from '../../../calendar/clock.ts';
import { metresBetween } from '../../../city/geometry.ts';
import { NO_EMISSIONS } from '../../../environment/emissions.ts';
import type { Seconds } from '../../../quantities.ts';
import { FORWARD } from '../../direction.ts';
import { turnedRound } from '../../street/closures.ts';
import { CYCLE_KMH, QUICKEST_BY_BIKE, SHORTEST_BY_BIKE } from '../../street/cycling.ts';
import { stepsAlong } from '../../street/directions.ts';
import type { StreetProfile } from '../../street/path-search.ts';
import { doorToDoorPath, walksBetween } from '../../street/walking.ts';
import { HARDLY_MORE_SECONDS } from '../choosing/sense.ts';
import { diversionOfWalk } from '../legs/diversions.ts';
import type { Obstacle } from '../note.ts';
import { walkLimitsOf } from '../query.ts';
import { type Candidate, candidateOf, type DraftLeg, type FormSearch } from '../searching/candidate.ts';
import { type Context, finishOf, spanFrom } from '../searching/context.ts';

/** A candidate for each way past the gates, soonest done first. */
function candidatesBy(
  context: Context,
  mode: 'walk' | 'cycle',
  profile: StreetProfile,
  metresPerSecond: number,
  limitMinutes: number,
): Candidate[] {
  const { city, query, direction, closures, from, to } = context;
  const limitSeconds = limitMinutes * MINUTE;
  const options = walksBetween(city, profile, from.door, to.door, limitSeconds * metresPerSecond);
  const candidates = options.flatMap((option) => {
    const { metres, effortMetres, stretches } = option;
    const seconds = Math.ceil(effortMetres / metresPerSecond);
    const gates = direction === FORWARD ? option.gates : turnedRound(option.gates, seconds * metresPerSecond);
    const clear = closures.clearAt(gates, metresPerSecond, direction, context.start);
    if (seconds > limitSeconds + 1 || clear === Infinity) return [];
    const figures = { mode, ...spanFrom(direction, direction * clear, seconds), metres, emissions: NO_EMISSIONS };
    const draw: DraftLeg['draw'] = () => ({
      ...figures,
      from: from.waypoint,
      to: to.waypoint,
      path: doorToDoorPath(city, from.door.point, stretches, to.door.point),
      steps: stepsAlong(city, stretches, false),
      diversion: diversionOfWalk(
        context,
        options[0],
        option,
        spanFrom(direction, query.at, seconds).depart,
        metresPerSecond,
      ),
    });
    return candidateOf(mode, [{ ...figures, draw }]);
  });
  // The best way, if it is open, is not given up for a shorter one along a road with no pavement.
  const isOpen = (first: Candidate): boolean =>
    first.metres === options[0].metres && [first.depart, first.arrive].includes(query.at);
  if (candidates.length > 0 && isOpen(candidates[0])) return [candidates[0]];
  return candidates.toSorted((a, b) => finishOf(context, a) - finishOf(context, b));
}

const firstOf = ([first]: Candidate[], minutes: number): Candidate[] | Obstacle =>
  !first ? { why: 'over-limit', minutes } : first.metres === 0 ? { why: 'same-spot' } : [first];

export function walkSearch(context: Context): FormSearch {
  const { query, onFoot, walker } = context;
  const minutes = walkLimitsOf(query).allTheWay;
  return {
    fastest: () => firstOf(candidatesBy(context, 'walk', onFoot, walker.metresPerSecond, minutes), minutes),
    // The fastest walk is also the shortest that is open, and no walk emits anything.
    cheapestByDeadline: () => [],
  };
}

export function cycleSearch(context: Context): FormSearch {
  const { city, query } = context;
  const cycle = (profile: StreetProfile): Candidate[] =>
    candidatesBy(context, 'cycle', profile, CYCLE_KMH / 3.6, query.maxCycleMinutes);
  return {
    fastest: () =>
      city.sections.count === 0 ? { why: 'no-streets' } : firstOf(cycle(QUICKEST_BY_BIKE), query.maxCycleMinutes),
    cheapestByDeadline: (measure, deadline) =>
      measure === 'distance' ? cycle(SHORTEST_BY_BIKE).filter((ride) => finishOf(context, ride) <= deadline) : [],
  };
}

/**
 * The seconds that it takes to walk all the way, if that is hardly more than some walking. A ride of one stop, or out and
 * back, would otherwise be a way round the limit on any one walk.
 */
export function walkAsShortAs(
  { city, onFootNow, walker, from, to }: Context,
  walkingSeconds: Seconds,
): number | undefined {
  const limitMetres = (walkingSeconds + HARDLY_MORE_SECONDS) * walker.metresPerSecond;
  if (
    walkingSeconds * walker.metresPerSecond <= walker.limitMetres ||
    metresBetween(from.door.point, to.door.point) > limitMetres
  )
    return undefined;
  const walk = walksBetween(city, onFootNow, from.door, to.door, limitMetres).at(0);
  return walk && Math.ceil(walk.metres / walker.metresPerSecond);
}
