/* Park & Ride with the feeder at the end where the search starts. */
import type { Metres } from '../../../quantities.ts';
import type { TransitPath } from '../../transit/transit-query.ts';
import type { Candidate } from '../searching/candidate.ts';
import type { Context } from '../searching/context.ts';
import { transitCost } from '../searching/measures.ts';
import type { Feeder, Way } from './feeder.ts';
import { atSites, type Halves, type Join } from './halves.ts';
import { fastestPaths, latestDepartures, searchPathsBy } from './riding.ts';
import type { Site } from './sites.ts';
import { waysToSites } from './to-sites.ts';

const leastCost = (found: TransitPath[]): number => Math.min(...found.map(({ cost }) => cost));

export function feederThenRide<Own extends Way>(
  context: Context,
  feeder: Feeder<Own>,
  sites: Site[],
  join: Join<Own>,
  limitMetres: Metres,
): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const { waysTo, quickestFor, promising } = waysToSites(context, feeder, sites);
  const joined = (ways: Own[], paths: TransitPath[]): Candidate[] =>
    paths.map((path) => join(sites[ways[path.source].target], ways[path.source], path));
  const fastestAfter = (ways: Own[]): Candidate[] => joined(ways, fastestPaths(context, atSites(sites, ways), [far]));
  const isShort = (way: Own): boolean => feeder.metresOf(way) < limitMetres;

  return {
    fastest: () => fastestAfter(promising()),
    fastestWithinLimit: () => fastestAfter(feeder.quickestUnder(context, limitMetres, home, sites)),
    cheapestByDeadline(measure, deadline, riding = transitCost(context, measure)) {
      const rideOn = (ways: Own[]): TransitPath[] => searchPathsBy(context, riding, atSites(sites, ways), deadline);
      if (!feeder.crowMetresPerSecond) {
        const only = waysTo(measure, [...sites.keys()], { deadline });
        return joined(only, rideOn(only));
      }

      // Most sites have no ride left that is in time, even after the quickest way.
      const last = latestDepartures(context, riding, sites, deadline);
      const soonest = new Map(quickestFor(last).map(({ target, time }) => [target, time]));
      const chances = last
        .filter(({ target, time }) => time >= (soonest.get(target) ?? Infinity))
        .map(({ target, time, cost }) => ({ site: target, by: time, rideCost: cost }));
      const inTime = [...sites.keys()].filter((site) => chances.some((chance) => chance.site === site));
      const cheapest = waysTo(measure, inTime, { deadline });
      const allowed = cheapest.filter(isShort);
      const paths = rideOn(allowed);

      // The cheapest way may miss a ride that a slightly dearer one catches. That can only matter if it would do
      // better even after the cheapest.
      const missed = chances
        .map(({ site, by, rideCost }) => ({ way: cheapest.find(({ target }) => target === site)!, by, rideCost }))
        .filter(({ way, by }) => way && by < way.time)
        .toSorted((a, b) => a.way.cost + a.rideCost - (b.way.cost + b.rideCost));

      let least = leastCost(paths);
      const dearer: Own[] = [];
      for (const {
        way: { target, cost },
        by,
        rideCost,
      } of missed) {
        if (cost + rideCost >= least - 1e-6) break;
        const limits = { costLimit: least - rideCost, deadline, tradeOffs: { deadline: by, cheapestOnly: true } };
        for (const way of waysTo(measure, [target], limits).filter(isShort)) {
          dearer.push(way);
          least = Math.min(least, way.cost + rideCost);
        }
      }
      const ways = [...allowed, ...dearer];
      return joined(ways, dearer.length > 0 ? rideOn(ways) : paths);
    },
  };
}
