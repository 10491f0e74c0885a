/* All the way under one's own steam. */
import { MINUTE } from '../../../calendar/clock.ts';
import { NO_EMISSIONS } from '../../../environment/emissions.ts';
import type { Seconds } from '../../../quantities.ts';
import { FORWARD } from '../../direction.ts';
import { turnedRound } from '../../street/closures.ts';
import { byBike, CYCLE_METRES_PER_SECOND } from '../../street/cycling.ts';
import type { StreetProfile } from '../../street/path-search.ts';
import { tollsAlong } from '../../street/tolls.ts';
import { byLength, walksBetween } from '../../street/walking.ts';
import { HARDLY_MORE_SECONDS } from '../choosing/sense.ts';
import { activeLeg, cyclingEmissions } from '../legs/active-legs.ts';
import { diversionOfWalk } from '../legs/diversions.ts';
import type { Obstacle } from '../note.ts';
import { walkLimitsOf } from '../query.ts';
import { type Candidate, candidateOf, type DraftLeg, type FormSearch, type Measure } from '../searching/candidate.ts';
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
    const { metres, effortMetres } = option;
    const seconds = Math.ceil(effortMetres / metresPerSecond);
    const gates = direction === FORWARD ? option.gates : turnedRound(option.gates, seconds * metresPerSecond);
    const clear = closures.clearAt(gates, metresPerSecond, direction, context.start);
    if (seconds > limitSeconds + 1 || clear === Infinity) return [];
    const emissions = mode === 'cycle' ? cyclingEmissions(context, option) : NO_EMISSIONS;
    const figures = { mode, ...spanFrom(direction, direction * clear, seconds), metres, emissions };
    const draw: DraftLeg['draw'] = () => ({
      ...activeLeg(city, figures, [from, to], option),
      diversion: diversionOfWalk(
        context,
        options[0],
        option,
        spanFrom(direction, query.at, seconds).depart,
        metresPerSecond,
      ),
    });
    return candidateOf(mode, [{ ...figures, draw, tolls: () => tollsAlong(city, mode, option.stretches) }]);
  });
  // The best way, if it is open, is not given up for a shorter one along a road with no pavement.
  const isOpen = (first: Candidate): boolean =>
    first.metres === options[0].metres && [first.depart, first.arrive].includes(query.at);
  if (candidates.length > 0 && isOpen(candidates[0])) return [candidates[0]];
  return candidates.toSorted((a, b) => finishOf(context, a) - finishOf(context, b));
}

const firstOf = ([first]: Candidate[], minutes: number): Candidate[] | Obstacle =>
  !first ? { why: 'over-limit', minutes } : first.metres === 0 ? { why: 'same-spot' } : [first];

/** The shortest way is only looked for when that is what was asked. */
function searchBy(
  context: Context,
  ways: (profile: StreetProfile) => Candidate[],
  [usual, shortest]: StreetProfile[],
  limitMinutes: number,
): FormSearch {
  const isWanted = (measure: Measure): boolean => measure === 'distance' && context.query.priority === 'distance';
  return {
    fastest: () => firstOf(ways(usual), limitMinutes),
    cheapestByDeadline: (measure, deadline) =>
      isWanted(measure) ? ways(shortest).filter((way) => finishOf(context, way) <= deadline) : [],
  };
}

export function walkSearch(context: Context): FormSearch {
  const { query, onFoot, walker } = context;
  const minutes = walkLimitsOf(query).allTheWay;
  const ways = (profile: StreetProfile): Candidate[] =>
    candidatesBy(context, 'walk', profile, walker.metresPerSecond, minutes);
  return searchBy(context, ways, [onFoot, byLength(onFoot)], minutes);
}

export function cycleSearch(context: Context): FormSearch {
  const { city, query, cyclist } = context;
  if (city.sections.count === 0) return { fastest: () => ({ why: 'no-streets' }), cheapestByDeadline: () => [] };
  const ways = (profile: StreetProfile): Candidate[] =>
    candidatesBy(context, 'cycle', profile, CYCLE_METRES_PER_SECOND, query.maxCycleMinutes);
  return searchBy(context, ways, [byBike(cyclist), byBike({ ...cyclist, taste: 'shortest' })], query.maxCycleMinutes);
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
  if (walkingSeconds * walker.metresPerSecond <= walker.limitMetres) return undefined;
  const walk = walksBetween(city, onFootNow, from.door, to.door, limitMetres).at(0);
  return walk && Math.ceil(walk.effortMetres / walker.metresPerSecond);
}
