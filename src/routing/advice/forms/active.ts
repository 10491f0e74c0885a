/* All the way under one's own steam. */
import { MINUTE } from '../../../city/clock.ts';
import { NO_EMISSIONS } from '../../../environment/emissions.ts';
import { CYCLE_KMH, QUICKEST_BY_BIKE, SHORTEST_BY_BIKE } from '../../street/cycling.ts';
import { stepsAlong } from '../../street/directions.ts';
import type { Way } from '../../street/path-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { doorToDoorPath, walkBetween } from '../../street/walking.ts';
import { type Candidate, candidateOf, type DraftLeg, type FormSearch } from '../candidate.ts';
import { type Context, finishOf, spanFrom } from '../context.ts';
import { walkLegs } from '../walk-legs.ts';

export function walkSearch(context: Context): FormSearch {
  const { city, query, direction, onFoot, walker, from, to } = context;
  return {
    fastest() {
      const walk = walkBetween(city, onFoot, from.door, to.door, walker.limitMetres);
      if (!walk) return `No walk: there is no way on foot within your ${query.maxWalkMinutes}-minute limit.`;
      if (walk.metres === 0) return 'No walk: these two places are at the same spot.';
      return [candidateOf('walk', walkLegs(context, [from, to], walk.metres, direction, query.at))];
    },
    // The fastest walk is also the shortest, and no walk emits anything.
    frugal: () => [],
  };
}

export function cycleSearch(context: Context): FormSearch {
  const { city, query, direction, from, to } = context;
  const metresPerSecond = CYCLE_KMH / 3.6;
  const limitSeconds = query.maxCycleMinutes * MINUTE;

  const cycle = (way: Way): Candidate[] => {
    const found = walkBetween(city, way, from.door, to.door, limitSeconds * metresPerSecond);
    if (!found) return [];
    const { metres, stretches } = found;
    const slowed = stretches
      .filter(({ fromMetres, toMetres }) => toMetres > fromMetres)
      .reduce((sum, stretch) => sum + stretchesMetres([stretch]) * (QUICKEST_BY_BIKE.effort(city, stretch.arc) - 1), 0);
    const seconds = Math.ceil((metres + slowed) / metresPerSecond);
    if (seconds > limitSeconds + 1) return [];
    const figures = {
      mode: 'cycle' as const,
      ...spanFrom(direction, query.at, seconds),
      metres,
      emissions: NO_EMISSIONS,
    };
    const draw: DraftLeg['draw'] = () => ({
      ...figures,
      from: from.waypoint,
      to: to.waypoint,
      path: doorToDoorPath(city, from.door.point, stretches, to.door.point),
      steps: stepsAlong(city, stretches, false),
    });
    return [candidateOf('cycle', [{ ...figures, draw }])];
  };

  return {
    fastest() {
      if (city.sections.count === 0) return 'No cycle ride: this city has a timetable but no streets.';
      const quickest = cycle(QUICKEST_BY_BIKE);
      if (quickest[0]?.metres === 0) return 'No cycle ride: these two places are at the same spot.';
      return quickest.length > 0
        ? quickest
        : `No cycle ride: there is no way within your ${query.maxCycleMinutes}-minute limit.`;
    },
    frugal: (measure, deadline) =>
      measure === 'distance' ? cycle(SHORTEST_BY_BIKE).filter((ride) => finishOf(context, ride) <= deadline) : [],
  };
}
