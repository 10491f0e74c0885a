/*
 * The paper's third and fourth forms. Whichever half lies at the near end is searched first, once for all
 * sites; what it finds at each site seeds one search for the other half. So arriving by a time with the car
 * first is the same job as leaving at a time with the car last.
 */
import { siteName } from '../../../city/gazetteer.ts';
import { metresBetween } from '../../../city/geometry.ts';
import { once } from '../../../city/once.ts';
import { BACKWARD, FORWARD } from '../../direction.ts';
import { CROW_METRES_PER_SECOND, type Drive } from '../../street/drive-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { type TransitPath, TIME_ALONE } from '../../transit/transit-query.ts';
import { type Candidate, candidateOf, type FormSearch, metresBy } from '../candidate.ts';
import { carLegs } from '../car-legs.ts';
import type { Context } from '../context.ts';
import { transitCost } from '../measures.ts';
import type { Obstacle } from '../note.ts';
import type { Priority } from '../query.ts';
import type { CarSearch } from './car.ts';
import {
  cheapestDriveBy,
  type DoorSource,
  type DriveLimits,
  quickestDrivesUnder,
  searchDoorDrives,
} from './driving.ts';
import { EASIER_SECONDS, fastestPaths, latestDepartures, pathLegs, searchPaths, whyNoRide } from './riding.ts';
import { helpfulSites, type Site, siteAt } from './sites.ts';

/** Up to this many, a drive to each costs less than the scans that would rule some out. */
const FEW_SITES = 12;

type Join = (site: Site, drive: Drive, path: TransitPath) => Candidate;
interface Halves {
  /** The fastest way, however far it drives. */
  fastest(): Candidate[];
  /** The fastest of the ways that drive less than the limit. */
  fastestWithinLimit(): Candidate[];
  cheapestByDeadline: FormSearch['cheapestByDeadline'];
}

const atSites = (sites: Site[], found: (Drive | TransitPath)[]): DoorSource[] =>
  found.map(({ target, time, cost }) => ({ end: sites[target], time, cost }));

const leastCost = (found: TransitPath[]): number => Math.min(...found.map(({ cost }) => cost));

function driveThenRide(context: Context, sites: Site[], join: Join, limitMetres: number): Halves {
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
  /** The quickest drives that are in time for some last chance. Most sites have none, which their lower bound shows at once. */
  const quickestFor = (chances: { target: number; time: number }[]): Drive[] => {
    const due = new Map(chances.toSorted((a, b) => a.time - b.time).map(({ target, time }) => [target, time]));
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

function rideThenDrive(context: Context, sites: Site[], join: Join, limitMetres: number): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const joined = (paths: TransitPath[], drives: Drive[]): Candidate[] =>
    drives.map((drive) => join(sites[paths[drive.source].target], drive, paths[drive.source]));
  const quick = fastestPaths(context, home, sites);
  const quickest = quick.filter((path) => path === quick.find(({ target }) => target === path.target));
  const parked = atSites(sites, quickest);
  const afterEach = (drives: Drive[]): Candidate[] =>
    drives.flatMap((drive) =>
      quick
        .filter(({ target }) => target === quickest[drive.source].target)
        .map((path) => join(sites[path.target], drive, path)),
    );

  return {
    fastest: () => afterEach(searchDoorDrives(context, 'time', parked, [far])),
    fastestWithinLimit: () => afterEach(quickestDrivesUnder(context, limitMetres, parked, [far])),
    cheapestByDeadline(measure, deadline, riding = transitCost(context, measure)) {
      const paths = searchPaths(context, riding, home, sites, deadline);
      return joined(paths, cheapestDriveBy(context, measure, atSites(sites, paths), deadline));
    },
  };
}

export function parkAndRideSearch(context: Context, form: 'car-transit' | 'transit-car', car: CarSearch): FormSearch {
  const { city, query, onFoot, walker, from, to, near } = context;
  const carFirst = form === 'car-transit';
  const [carEnd, rideEnd] = carFirst ? [from, to] : [to, from];
  const { parkedAt } = query;

  const join: Join = (site, { stretches }, path) => {
    const { legs: riding, itinerary } = pathLegs(context, path, rideEnd === near ? [rideEnd, site] : [site, rideEnd]);
    // The drive is timed from the ride, so that nobody sits in a car park waiting for the first tram.
    const legs = carFirst
      ? [...carLegs(context, [from, site], stretches, BACKWARD, riding[0].depart), ...riding]
      : [...riding, ...carLegs(context, [site, to], stretches, FORWARD, riding.at(-1)!.arrive)];
    const assumed = !carFirst && parkedAt === undefined;
    return candidateOf(form, legs, { itinerary, site: { ...site.waypoint, index: site.index, assumed } });
  };

  const sites = once(() =>
    parkedAt === undefined
      ? helpfulSites(context, carEnd, car.shortestMetres())
      : [siteAt(city, onFoot, parkedAt, walker.limitMetres)].filter((site) => site.kerb()),
  );
  // A car that is already at a site has to be fetched, however far that is.
  const limitMetres = (): number => (parkedAt === undefined ? car.shortestMetres() : Infinity);
  const halves = once(() => (carEnd === near ? driveThenRide : rideThenDrive)(context, sites(), join, limitMetres()));
  const drivesLess = (candidate: Candidate): boolean => metresBy('car', candidate) < limitMetres();

  const whyNot = (): Obstacle | undefined => {
    if (city.sites.count === 0) return { why: 'no-sites' };
    if (!carEnd.kerb()) return { why: 'no-road', place: carEnd.waypoint.name };
    const obstacle = whyNoRide(context, [rideEnd]);
    if (obstacle || sites().length > 0) return obstacle;
    if (parkedAt !== undefined) return { why: 'no-road', place: siteName(city, parkedAt) };
    return { why: 'no-help' };
  };

  return {
    fastest() {
      const obstacle = whyNot();
      const fastest = obstacle ? [] : halves().fastest();
      if (fastest.length > 0 && drivesLess(fastest[0])) return fastest.filter(drivesLess);
      // The fastest way to or from the site is further than driving all the way, but the shortest cannot be.
      const shorter = fastest.length > 0 ? halves().fastestWithinLimit() : [];
      if (shorter.length > 0) return shorter;
      const site = parkedAt === undefined ? null : siteName(city, parkedAt);
      return obstacle ?? { why: 'no-service', via: { site, place: rideEnd.waypoint.name } };
    },
    cheapestByDeadline: (measure, deadline, riding) =>
      halves().cheapestByDeadline(measure, deadline, riding).filter(drivesLess),
  };
}
