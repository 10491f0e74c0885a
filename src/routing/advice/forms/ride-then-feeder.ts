/* Park & Ride with the ride at the end where the search starts. */
import type { Metres } from '../../../quantities.ts';
import type { SearchTime } from '../../direction.ts';
import { TIME_ALONE, type TransitPath } from '../../transit/transit-query.ts';
import type { Candidate } from '../searching/candidate.ts';
import type { Context } from '../searching/context.ts';
import { transitCost } from '../searching/measures.ts';
import type { DoorSource } from './driving.ts';
import type { Feeder, Way } from './feeder.ts';
import { atSites, FEW_SITES, type Halves, type Join } from './halves.ts';
import { fastestPaths, searchPaths } from './riding.ts';
import type { Site } from './sites.ts';

export function rideThenFeeder<Own extends Way>(
  context: Context,
  feeder: Feeder<Own>,
  sites: Site[],
  join: Join<Own>,
  limitMetres: Metres,
): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const quickestWay = (parked: DoorSource[]): Own[] => feeder.search(context, 'time', parked, [far]);

  /** With many sites, the arrival by the first to be reached rules out every ride that takes longer. */
  const usefulUntil = (): number => {
    if (sites.length <= FEW_SITES) return Infinity;
    const anySite = { ...far, access: () => sites.flatMap((site) => site.access()) };
    const first = searchPaths(context, TIME_ALONE, home, [anySite], Infinity).at(0);
    const end = first && sites.find((site) => first.walks.some((walk) => site.access().includes(walk)));
    return (end && quickestWay([{ end, time: first.time, cost: 0 }]).at(0)?.time) ?? Infinity;
  };
  const fastestBy = (goOn: (parked: DoorSource[]) => Own[], deadline?: SearchTime): Candidate[] => {
    const quick = fastestPaths(context, home, sites, deadline);
    const quickest = quick.filter((path) => path === quick.find(({ target }) => target === path.target));
    return goOn(atSites(sites, quickest)).flatMap((way) =>
      quick
        .filter(({ target }) => target === quickest[way.source].target)
        .map((path) => join(sites[path.target], way, path)),
    );
  };
  const joined = (paths: TransitPath[], ways: Own[]): Candidate[] =>
    ways.map((way) => join(sites[paths[way.source].target], way, paths[way.source]));

  return {
    fastest: () => fastestBy(quickestWay, usefulUntil()),
    fastestWithinLimit: () => fastestBy((parked) => feeder.quickestUnder(context, limitMetres, parked, [far])),
    cheapestByDeadline(measure, deadline, riding = transitCost(context, measure)) {
      const paths = searchPaths(context, riding, home, sites, deadline);
      return joined(paths, feeder.cheapestBy(context, measure, atSites(sites, paths), deadline));
    },
  };
}
