/* Park & Ride with the ride at the end where the search starts. */
import type { Metres } from '../../../city/quantities.ts';
import type { SearchTime } from '../../direction.ts';
import type { Drive } from '../../street/drive-query.ts';
import { TIME_ALONE, type TransitPath } from '../../transit/transit-query.ts';
import type { Candidate } from '../candidate.ts';
import type { Context } from '../context.ts';
import { transitCost } from '../measures.ts';
import { cheapestDriveBy, type DoorSource, quickestDrivesUnder, searchDoorDrives } from './driving.ts';
import { atSites, FEW_SITES, type Halves, type Join } from './halves.ts';
import { fastestPaths, searchPaths } from './riding.ts';
import type { Site } from './sites.ts';

export function rideThenDrive(context: Context, sites: Site[], join: Join, limitMetres: Metres): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const quickestDrive = (parked: DoorSource[]): Drive[] => searchDoorDrives(context, 'time', parked, [far]);

  /** With many sites, the arrival by the first to be reached rules out every ride that takes longer. */
  const usefulUntil = (): number => {
    if (sites.length <= FEW_SITES) return Infinity;
    const anySite = { ...far, access: () => sites.flatMap((site) => site.access()) };
    const first = searchPaths(context, TIME_ALONE, home, [anySite], Infinity).at(0);
    const end = first && sites.find((site) => first.walks.some((walk) => site.access().includes(walk)));
    return (end && quickestDrive([{ end, time: first.time, cost: 0 }]).at(0)?.time) ?? Infinity;
  };
  const fastestBy = (driveOn: (parked: DoorSource[]) => Drive[], deadline?: SearchTime): Candidate[] => {
    const quick = fastestPaths(context, home, sites, deadline);
    const quickest = quick.filter((path) => path === quick.find(({ target }) => target === path.target));
    return driveOn(atSites(sites, quickest)).flatMap((drive) =>
      quick
        .filter(({ target }) => target === quickest[drive.source].target)
        .map((path) => join(sites[path.target], drive, path)),
    );
  };
  const joined = (paths: TransitPath[], drives: Drive[]): Candidate[] =>
    drives.map((drive) => join(sites[paths[drive.source].target], drive, paths[drive.source]));

  return {
    fastest: () => fastestBy(quickestDrive, usefulUntil()),
    fastestWithinLimit: () => fastestBy((parked) => quickestDrivesUnder(context, limitMetres, parked, [far])),
    cheapestByDeadline(measure, deadline, riding = transitCost(context, measure)) {
      const paths = searchPaths(context, riding, home, sites, deadline);
      return joined(paths, cheapestDriveBy(context, measure, atSites(sites, paths), deadline));
    },
  };
}
