/*
 * The paper's third and fourth forms. Whichever half lies at the near end is searched first, once for all
 * sites; what it finds at each site seeds one search for the other half. So arriving by a time with the car
 * first is the same job as leaving at a time with the car last.
 */
import { HOUR } from '../../../city/clock.ts';
import { siteName } from '../../../city/gazetteer.ts';
import { BACKWARD, FORWARD } from '../../direction.ts';
import type { Drive } from '../../street/drive-search.ts';
import type { Passage } from '../../transit/round-search.ts';
import { type Candidate, candidateOf, type FormSearch, metresBy } from '../candidate.ts';
import { carLegs } from '../car-legs.ts';
import { type Context, finishOf, once } from '../context.ts';
import { transitCost } from '../measures.ts';
import type { CarSearch } from './car.ts';
import { cheapestDriveBy, type DoorSource, searchDoorDrives } from './driving.ts';
import { fastestPassages, passageLegs, searchPassages, whyNoRide } from './riding.ts';
import { helpfulSites, type Site, siteAt } from './sites.ts';

type Join = (site: Site, drive: Drive, passage: Passage) => Candidate;
type Halves = { fastest(): Candidate[]; frugal: FormSearch['frugal'] };

const atSites = (sites: Site[], found: (Drive | Passage)[]): DoorSource[] =>
  found.map(({ target, time, cost }) => ({ end: sites[target], time, cost }));

const leastCost = (found: Passage[]): number => Math.min(...found.map(({ cost }) => cost));

function driveThenRide(context: Context, sites: Site[], join: Join): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const quickest = searchDoorDrives(context, 'time', home, sites);
  const joined = (drives: Drive[], passages: Passage[]): Candidate[] =>
    passages.map((passage) => join(sites[drives[passage.source].target], drives[passage.source], passage));

  return {
    fastest: () => joined(quickest, fastestPassages(context, atSites(sites, quickest), [far])),
    frugal(measure, deadline) {
      const rideOn = (drives: Drive[]): Passage[] =>
        searchPassages(context, transitCost(context, measure), atSites(sites, drives), [far], deadline);
      const cheapest = searchDoorDrives(context, measure, home, sites);
      const passages = rideOn(cheapest);

      // The cheapest drive may miss a ride that a slightly dearer one catches. That can only matter if a
      // drive as cheap as the cheapest and as quick as the quickest would do better.
      const ideal = cheapest.map((drive) => ({
        ...drive,
        time: quickest.find(({ target }) => target === drive.target)!.time,
      }));
      const tempting = rideOn(ideal).filter(({ cost }) => cost < leastCost(passages) - 1e-6);
      if (tempting.length === 0) return joined(cheapest, passages);

      const regret = leastCost(passages) - leastCost(tempting);
      const drives = searchDoorDrives(context, measure, home, sites, {
        costLimit: Math.max(...cheapest.map(({ cost }) => cost)) + regret,
        tradeOffs: { deadline: Math.min(deadline, Math.max(...cheapest.map(({ time }) => time))) },
      });
      return joined(drives, rideOn(drives));
    },
  };
}

function rideThenDrive(context: Context, sites: Site[], join: Join): Halves {
  const { near, far, start } = context;
  const home = [{ end: near, time: start, cost: 0 }];
  const joined = (passages: Passage[], drives: Drive[]): Candidate[] =>
    drives.map((drive) => join(sites[passages[drive.source].target], drive, passages[drive.source]));

  return {
    fastest() {
      const passages = fastestPassages(context, home, sites);
      return joined(passages, searchDoorDrives(context, 'time', atSites(sites, passages), [far]));
    },
    frugal(measure, deadline) {
      const passages = searchPassages(context, transitCost(context, measure), home, sites, deadline);
      return joined(passages, cheapestDriveBy(context, measure, atSites(sites, passages), deadline));
    },
  };
}

export function parkAndRideSearch(context: Context, form: 'car-transit' | 'transit-car', car: CarSearch): FormSearch {
  const { city, query, onFoot, walker, from, to, near } = context;
  const carFirst = form === 'car-transit';
  const [carEnd, rideEnd] = carFirst ? [from, to] : [to, from];
  const { parkedAt } = query;

  const join: Join = (site, { stretches }, passage) => {
    const { legs: riding, itinerary } = passageLegs(
      context,
      passage,
      rideEnd === near ? [rideEnd, site] : [site, rideEnd],
    );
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
  const halves = once(() => (carEnd === near ? driveThenRide : rideThenDrive)(context, sites(), join));
  const drivesLess = (candidate: Candidate): boolean =>
    parkedAt !== undefined || metresBy('car', candidate) < car.shortestMetres();

  const whyNot = (): string | undefined => {
    if (city.sites.count === 0) return 'this city has no sites';
    if (!carEnd.kerb()) return `there is no road for cars near ${carEnd.waypoint.name}`;
    const obstacle = whyNoRide(context, [rideEnd]);
    if (obstacle || sites().length > 0) return obstacle;
    return 'it does not help here, because no site with a service would spare much of the drive';
  };

  return {
    fastest() {
      const obstacle = whyNot();
      const fastest = obstacle ? [] : halves().fastest();
      if (fastest.some(drivesLess)) return fastest.filter(drivesLess);
      // The fastest way to the site is further than driving all the way, but the shortest cannot be.
      const shorter =
        fastest.length > 0
          ? halves()
              .frugal('distance', finishOf(context, fastest[0]) + HOUR)
              .filter(drivesLess)
          : [];
      if (shorter.length > 0) return shorter;
      const site = parkedAt === undefined ? 'a useful site' : siteName(city, parkedAt);
      const reason = obstacle ?? `no service joins ${site} and ${rideEnd.waypoint.name} within a day of that time`;
      return `No Park & Ride${carFirst ? '' : ' back to a parked car'}: ${reason}.`;
    },
    frugal: (measure, deadline) => halves().frugal(measure, deadline).filter(drivesLess),
  };
}
