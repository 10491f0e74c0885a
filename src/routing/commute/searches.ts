/*
 * One search for each mode from the near end, which then serves any far end. Each gives the fastest candidate that the
 * advisor's own search would, and leaves to that search the few homes that a gate or a closure makes special.
 */
import { MINUTE } from '../../calendar/clock.ts';
import { metresBetween } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { NO_EMISSIONS } from '../../environment/emissions.ts';
import { once } from '../../once.ts';
import type { Metres } from '../../quantities.ts';
import { cycleSearch, walkSearch } from '../advice/forms/active.ts';
import { carSearch } from '../advice/forms/car.ts';
import { waitFor } from '../advice/forms/site-hours.ts';
import { LEAST_PART_METRES, MOST_DRIVEN_SHARE, type Site, siteAt } from '../advice/forms/sites.ts';
import { carLegs, kerbSeconds } from '../advice/legs/car-legs.ts';
import type { Travel } from '../advice/journey.ts';
import { walkLimitsOf } from '../advice/query.ts';
import { type Candidate, candidateOf, type FormSearch } from '../advice/searching/candidate.ts';
import { type Context, type End, spanFrom } from '../advice/searching/context.ts';
import { BACKWARD, FORWARD } from '../direction.ts';
import { byBike, CYCLE_METRES_PER_SECOND } from '../street/cycling.ts';
import { gatesAlong } from '../street/gates.ts';
import { PathTree, turnedAbout } from '../street/path-search.ts';
import { closuresAround, hasRoadClosures } from '../street/road-closures.ts';
import { stretchesMetres } from '../street/stretch.ts';
import { acrossCountry } from '../street/walking.ts';
import { type DriveTree, driveTree } from './drive-tree.ts';

function fastestOf(search: FormSearch): Candidate | undefined {
  const found = search.fastest();
  return Array.isArray(found) ? found[0] : undefined;
}

export function activeSearch(base: Context, mode: 'walk' | 'cycle'): (context: Context) => Travel | undefined {
  const { city, query, direction, start, closures, near } = base;
  const [own, speed, minutes, search] =
    mode === 'walk'
      ? [base.onFoot, base.walker.metresPerSecond, walkLimitsOf(query).allTheWay, walkSearch]
      : [byBike(base.cyclist), CYCLE_METRES_PER_SECOND, query.maxCycleMinutes, cycleSearch];
  const profile = direction === FORWARD ? own : turnedAbout(own);
  const limit = minutes * MINUTE * speed;
  const root = near.door.street;
  // The pleasantest way may be too long where another is not, so the tree goes beyond the limit.
  const tree = once(() => new PathTree(city, profile, root!, 2 * limit));
  const travel = (metres: Metres, effortMetres: Metres): Travel | undefined =>
    effortMetres > limit
      ? undefined
      : { ...spanFrom(direction, query.at, Math.ceil(effortMetres / speed)), metres, emissions: NO_EMISSIONS };
  return (context) => {
    const { door } = context.far;
    if (mode === 'cycle' && city.sections.count === 0) return undefined;
    if ((own.leastEffort ?? 1) * metresBetween(door.point, near.door.point) > limit) return undefined;
    const direct = acrossCountry(city, context.from.door, context.to.door);
    if (direct !== undefined) return travel(direct, direct);
    const gaps = root!.gapMetres + door.street!.gapMetres;
    const [effortMetres, metres] = [gaps + tree().costTo(door.street!), gaps + tree().metresTo(door.street!)];
    if (effortMetres === Infinity) return undefined;
    if (effortMetres > limit)
      return mode === 'walk' && effortMetres < 1.5 * limit ? fastestOf(search(context)) : undefined;
    const gates =
      city.closures.count > 0 ? gatesAlong(city, profile, tree().stretchesTo(door.street!), root!.gapMetres) : [];
    const isOpen = closures.clearAt(gates, speed, direction, start) === start;
    return isOpen ? travel(metres, effortMetres) : fastestOf(search(context));
  };
}

export function carSearchFrom(base: Context): (context: Context) => Candidate | undefined {
  const { city, query, direction, start, near } = base;
  const tree = once(() => driveTree(base, near.kerb()!, start + kerbSeconds(base, near, direction === BACKWARD)));
  const isForAccess = (closure: number): boolean => city.closures.exceptForAccess[closure] === 1;
  return (context) => {
    const kerb = context.far.kerb();
    if (!kerb || !near.kerb()) return undefined;
    if (hasRoadClosures(city) && closuresAround(city, kerb.section, isForAccess).size > 0)
      return fastestOf(carSearch(context));
    const stretches = tree()(kerb)?.stretches;
    if (!stretches || stretchesMetres(stretches) === 0) return undefined;
    return candidateOf('car', carLegs(context, [context.from, context.to], stretches, direction, query.at));
  };
}

/** For arriving by a time. `hasRideBack` says whether the car could be fetched from a site. */
export function parkAndRideSearchFrom(
  base: Context,
  rideFrom: (context: Context, end: End) => Candidate | undefined,
  hasRideBack: (site: number) => boolean,
): (context: Context, directMetres: Metres) => Candidate | undefined {
  const { city, onFoot, walker, near } = base;
  const apart = (index: number, { door }: End): Metres => metresBetween(city.sites.point.at(index), door.point);
  const served = (site: Site): (() => { ride: Candidate; tree: DriveTree } | undefined) =>
    once(() => {
      const ride = site.kerb() && hasRideBack(site.index) ? rideFrom(base, site) : undefined;
      return ride && { ride, tree: driveTree(base, site.kerb()!, kerbSeconds(base, site, true) - ride.depart) };
    });
  const sites = rowsOf(city.sites)
    .filter((index) => apart(index, near) >= LEAST_PART_METRES)
    .map((index) => siteAt(city, onFoot, index, walker.limitMetres))
    .map((site) => ({ site, searches: served(site) }));
  return (context, directMetres) => {
    const { from } = context;
    const limitMetres = MOST_DRIVEN_SHARE * directMetres;
    const drives = sites.flatMap(({ site, searches }) => {
      const metres = apart(site.index, from);
      const drive = metres >= LEAST_PART_METRES && metres <= limitMetres && searches()?.tree(from.kerb()!);
      return drive && stretchesMetres(drive.stretches) <= limitMetres ? { ...drive, site, ride: searches()!.ride } : [];
    });
    for (const { site, stretches, ride } of drives.toSorted((a, b) => a.time - b.time)) {
      const legs = [...carLegs(context, [from, site], stretches, BACKWARD, ride.depart), ...ride.legs];
      const extras = { itinerary: ride.itinerary, site: { ...site.waypoint, index: site.index, assumed: false } };
      const candidate = candidateOf('car-transit', legs, extras);
      if (waitFor(context, candidate) === 0) return candidate;
    }
    return undefined;
  };
}
