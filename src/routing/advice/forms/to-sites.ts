/* Ways from the near end to Park & Ride sites, each searched for only when it may matter. */
import { metresBetween } from '../../../city/geometry.ts';
import type { SearchTime } from '../../direction.ts';
import { TIME_ALONE, type TransitPath } from '../../transit/transit-query.ts';
import type { Priority } from '../query.ts';
import type { Context } from '../searching/context.ts';
import type { DoorSource, DriveLimits } from './driving.ts';
import type { Feeder, Way } from './feeder.ts';
import { atSites, FEW_SITES } from './halves.ts';
import { EASIER_SECONDS, latestDepartures, searchPaths } from './riding.ts';
import type { Site } from './sites.ts';

/** A way's target is its position in the sites. */
export interface WaysToSites<Own> {
  waysTo(measure: Priority, sites: number[], limits?: DriveLimits): Own[];
  /** The quickest ways that are in time for some latest departure. Most sites have none, which their lower bound shows at once. */
  quickestFor(departures: { target: number; time: SearchTime }[]): Own[];
  /** The quickest ways that may lead to the fastest journey, or to one a little slower. */
  promising(): Own[];
}

export function waysToSites<Own extends Way>(context: Context, feeder: Feeder<Own>, sites: Site[]): WaysToSites<Own> {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const waysTo = (measure: Priority, some: number[], limits?: DriveLimits): Own[] =>
    feeder
      .search(
        context,
        measure,
        home,
        some.map((site) => sites[site]),
        limits,
      )
      .map((way) => ({ ...way, target: some[way.target] }));
  const quickest = new Map<number, Own>();
  const quickestFor: WaysToSites<Own>['quickestFor'] = (departures) => {
    const due = new Map(departures.toSorted((a, b) => a.time - b.time).map(({ target, time }) => [target, time]));
    const unknown = [...due.keys()].filter((site) => !quickest.has(site));
    for (const way of waysTo('time', unknown, { dueBy: unknown.map((site) => due.get(site)!) }))
      quickest.set(way.target, way);
    return [...quickest.values()]
      .filter(({ target, time }) => time <= (due.get(target) ?? -Infinity))
      .toSorted((a, b) => a.cost - b.cost);
  };
  /** With many sites, the arrival by a likely one sets a deadline that rules out most of the others. */
  const promising = (): Own[] => {
    const everywhere = (): Own[] => {
      for (const way of waysTo('time', [...sites.keys()])) quickest.set(way.target, way);
      return [...quickest.values()];
    };
    const { crowMetresPerSecond } = feeder;
    if (sites.length <= FEW_SITES || !crowMetresPerSecond) return everywhere();
    const firstFrom = (sources: DoorSource[]): TransitPath | undefined =>
      searchPaths(context, TIME_ALONE, sources, [far], Infinity).at(0);
    const guess = (end: Site): DoorSource => ({
      end,
      cost: 0,
      time: start + Math.round(metresBetween(near.door.point, end.door.point) / crowMetresPerSecond),
    });
    const likely = firstFrom(sites.map(guess));
    const known = likely && firstFrom(atSites(sites, waysTo('time', [likely.source])));
    return known
      ? quickestFor(latestDepartures(context, TIME_ALONE, sites, known.time + EASIER_SECONDS))
      : everywhere();
  };
  return { waysTo, quickestFor, promising };
}
