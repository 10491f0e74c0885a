/* Drives from the near end to Park & Ride sites, each searched for only when it may matter. */
import { metresBetween } from '../../../city/geometry.ts';
import type { SearchTime } from '../../direction.ts';
import { CROW_METRES_PER_SECOND } from '../../street/drive-search.ts';
import type { Drive } from '../../street/drive-query.ts';
import { TIME_ALONE, type TransitPath } from '../../transit/transit-query.ts';
import type { Context } from '../context.ts';
import type { Priority } from '../query.ts';
import { type DoorSource, type DriveLimits, searchDoorDrives } from './driving.ts';
import { atSites, FEW_SITES } from './halves.ts';
import { EASIER_SECONDS, latestDepartures, searchPaths } from './riding.ts';
import type { Site } from './sites.ts';

/** A drive's target is its position in the sites. */
export interface SiteDrives {
  drivesTo(measure: Priority, sites: number[], limits?: DriveLimits): Drive[];
  /** The quickest drives that are in time for some latest departure. Most sites have none, which their lower bound shows at once. */
  quickestFor(departures: { target: number; time: SearchTime }[]): Drive[];
  /** The quickest drives that may lead to the fastest journey, or to one a little slower. */
  promising(): Drive[];
}

export function siteDrives(context: Context, sites: Site[]): SiteDrives {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const drivesTo = (measure: Priority, some: number[], limits?: DriveLimits): Drive[] =>
    searchDoorDrives(
      context,
      measure,
      home,
      some.map((site) => sites[site]),
      limits,
    ).map((drive) => ({ ...drive, target: some[drive.target] }));
  const quickest = new Map<number, Drive>();
  const quickestFor: SiteDrives['quickestFor'] = (departures) => {
    const due = new Map(departures.toSorted((a, b) => a.time - b.time).map(({ target, time }) => [target, time]));
    const unknown = [...due.keys()].filter((site) => !quickest.has(site));
    for (const drive of drivesTo('time', unknown, { dueBy: unknown.map((site) => due.get(site)!) }))
      quickest.set(drive.target, drive);
    return [...quickest.values()]
      .filter(({ target, time }) => time <= (due.get(target) ?? -Infinity))
      .toSorted((a, b) => a.cost - b.cost);
  };
  /** With many sites, the arrival by a likely one sets a deadline that rules out most of the others. */
  const promising = (): Drive[] => {
    const everywhere = (): Drive[] => {
      for (const drive of drivesTo('time', [...sites.keys()])) quickest.set(drive.target, drive);
      return [...quickest.values()];
    };
    if (sites.length <= FEW_SITES) return everywhere();
    const firstFrom = (sources: DoorSource[]): TransitPath | undefined =>
      searchPaths(context, TIME_ALONE, sources, [far], Infinity).at(0);
    const guess = (end: Site): DoorSource => ({
      end,
      cost: 0,
      time: start + Math.round(metresBetween(near.door.point, end.door.point) / CROW_METRES_PER_SECOND),
    });
    const likely = firstFrom(sites.map(guess));
    const known = likely && firstFrom(atSites(sites, drivesTo('time', [likely.source])));
    return known
      ? quickestFor(latestDepartures(context, TIME_ALONE, sites, known.time + EASIER_SECONDS))
      : everywhere();
  };
  return { drivesTo, quickestFor, promising };
}
