/* The timetable searches that the transit and Park & Ride forms have in common. */
import { DAY, MINUTE } from '../../../calendar/clock.ts';
import { derived } from '../../../city/city.ts';
import { type Direction, inOrder, type SearchTime } from '../../direction.ts';
import { withoutIdleWaits } from '../../transit/retiming.ts';
import { TIME_ALONE, type TransitCost, type TransitPath } from '../../transit/transit-query.ts';
import { lastChancesFor, searchTransit } from '../../transit/transit-search.ts';
import { transitLegs } from '../legs/ride-legs.ts';
import type { Obstacle } from '../note.ts';
import { walkLimitsOf } from '../query.ts';
import type { Candidate } from '../searching/candidate.ts';
import { type Context, type End, rulesOf } from '../searching/context.ts';
import { walkAndChangeCost } from '../searching/measures.ts';
import type { DoorSource } from './driving.ts';

/** How much later than the fastest an easier path is looked for. */
export const EASIER_SECONDS = 12 * MINUTE;

export function searchPaths(
  context: Context,
  cost: TransitCost,
  sources: readonly DoorSource[],
  targets: readonly End[],
  deadline: SearchTime,
  lastChances?: Float64Array,
): TransitPath[] {
  return searchTransit(context.schedule(), {
    direction: context.direction,
    walker: context.walker,
    closures: context.closures,
    cost,
    sources: sources.map(({ end, ...standing }) => ({ ...standing, access: end.access() })),
    targets: targets.map((end) => end.access()),
    deadline: Math.min(deadline, context.start + DAY),
    lastChances,
  });
}

const knownChances = derived((_context: Context) => new Map<SearchTime, Float64Array>());

/** The same to the far end, for the several searches that share a deadline. One quick scan spares each most of the city. */
export function searchPathsBy(
  context: Context,
  cost: TransitCost,
  sources: readonly DoorSource[],
  given: SearchTime,
): TransitPath[] {
  const { direction, walker, far, start } = context;
  const [known, deadline] = [knownChances(context), Math.min(given, start + DAY)];
  if (sources.length === 0) return [];
  if (!known.has(deadline))
    known.set(deadline, lastChancesFor(context.schedule(), { direction, walker, deadline }, far.access(), start));
  return searchPaths(context, cost, sources, [far], deadline, known.get(deadline));
}

/** The fastest path to each target, and those a little slower that are less bother, the soonest first. */
export function fastestPaths(
  context: Context,
  sources: readonly DoorSource[],
  targets: readonly End[],
  deadline = Infinity,
): TransitPath[] {
  const free = sources.map((source) => ({ ...source, cost: 0 }));
  const fastest = searchPaths(context, TIME_ALONE, free, targets, deadline);
  if (fastest.length === 0) return [];
  const timeAt = new Map(fastest.map(({ target, time }) => [target, time]));
  const easiest = searchPaths(
    context,
    walkAndChangeCost(context),
    free,
    targets,
    Math.max(...timeAt.values()) + EASIER_SECONDS,
  );
  return easiest
    .filter(({ target, time }) => time <= timeAt.get(target)! + EASIER_SECONDS)
    .toSorted((a, b) => a.time - b.time);
}

/** From each of some ends, the latest search times at which to set off for the far end by a deadline, and their costs. */
export function latestDepartures(
  context: Context,
  cost: TransitCost,
  ends: readonly End[],
  deadline: SearchTime,
): Pick<TransitPath, 'target' | 'time' | 'cost'>[] {
  if (ends.length === 0) return [];
  const start = -Math.min(deadline, context.start + DAY);
  const mirrored = { ...context, direction: -context.direction as Direction, start };
  const paths = searchPaths(mirrored, cost, [{ end: context.far, time: start, cost: 0 }], ends, -context.start);
  return paths.map((path) => ({ target: path.target, time: -path.time, cost: path.cost }));
}

/** `ends` are the path's source and target. */
export function pathLegs(
  context: Context,
  path: TransitPath,
  ends: [End, End],
): Required<Pick<Candidate, 'legs' | 'itinerary'>> {
  const itinerary = withoutIdleWaits(rulesOf(context), path.itinerary, context.direction);
  return { itinerary, legs: transitLegs(context, inOrder(context.direction, ends), itinerary, path.walks) };
}

/** Why there can be no ride at all, if that is plain before searching. */
export function whyNoRide({ city, query }: Context, ends: readonly End[]): Obstacle | undefined {
  if (city.trips.count === 0) return { why: 'no-timetable' };
  const stranded = ends.find((end) => end.access().length === 0);
  return stranded && { why: 'no-stop', minutes: walkLimitsOf(query).each, place: stranded.waypoint.name };
}
