/* Park & Ride with the car at the end where the search starts. */
import type { Metres } from '../../../city/quantities.ts';
import type { Drive } from '../../street/drive-query.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import type { TransitPath } from '../../transit/transit-query.ts';
import type { Candidate } from '../candidate.ts';
import type { Context } from '../context.ts';
import { transitCost } from '../measures.ts';
import { quickestDrivesUnder } from './driving.ts';
import { atSites, type Halves, type Join } from './halves.ts';
import { fastestPaths, latestDepartures, searchPaths } from './riding.ts';
import { siteDrives } from './site-drives.ts';
import type { Site } from './sites.ts';

const leastCost = (found: TransitPath[]): number => Math.min(...found.map(({ cost }) => cost));

export function driveThenRide(context: Context, sites: Site[], join: Join, limitMetres: Metres): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const { drivesTo, quickestFor, promising } = siteDrives(context, sites);
  const joined = (drives: Drive[], paths: TransitPath[]): Candidate[] =>
    paths.map((path) => join(sites[drives[path.source].target], drives[path.source], path));
  const fastestAfter = (drives: Drive[]): Candidate[] =>
    joined(drives, fastestPaths(context, atSites(sites, drives), [far]));
  const isShort = ({ stretches }: Drive): boolean => stretchesMetres(stretches) < limitMetres;

  return {
    fastest: () => fastestAfter(promising()),
    fastestWithinLimit: () => fastestAfter(quickestDrivesUnder(context, limitMetres, home, sites)),
    cheapestByDeadline(measure, deadline, riding = transitCost(context, measure)) {
      const rideOn = (drives: Drive[]): TransitPath[] =>
        searchPaths(context, riding, atSites(sites, drives), [far], deadline);

      // Most sites have no ride left that is in time, even after the quickest drive.
      const last = latestDepartures(context, riding, sites, deadline);
      const soonest = new Map(quickestFor(last).map(({ target, time }) => [target, time]));
      const chances = last
        .filter(({ target, time }) => time >= (soonest.get(target) ?? Infinity))
        .map(({ target, time, cost }) => ({ site: target, by: time, rideCost: cost }));
      const inTime = [...sites.keys()].filter((site) => chances.some((chance) => chance.site === site));
      const cheapest = drivesTo(measure, inTime, { deadline });
      const allowed = cheapest.filter(isShort);
      const paths = rideOn(allowed);

      // The cheapest drive may miss a ride that a slightly dearer one catches. That can only matter if it would do
      // better even after the cheapest.
      const missed = chances
        .map(({ site, by, rideCost }) => ({ drive: cheapest.find(({ target }) => target === site)!, by, rideCost }))
        .filter(({ drive, by }) => drive && by < drive.time)
        .toSorted((a, b) => a.drive.cost + a.rideCost - (b.drive.cost + b.rideCost));

      let least = leastCost(paths);
      const dearer: Drive[] = [];
      for (const {
        drive: { target, cost },
        by,
        rideCost,
      } of missed) {
        if (cost + rideCost >= least - 1e-6) break;
        const limits = { costLimit: least - rideCost, deadline, tradeOffs: { deadline: by, cheapestOnly: true } };
        for (const drive of drivesTo(measure, [target], limits).filter(isShort)) {
          dearer.push(drive);
          least = Math.min(least, drive.cost + rideCost);
        }
      }
      const drives = [...allowed, ...dearer];
      return joined(drives, dearer.length > 0 ? rideOn(drives) : paths);
    },
  };
}
