/*
 * The paper's third and fourth forms. Whichever half lies at the near end is searched first, once for all
 * sites; what it finds at each site seeds one search for the other half. So arriving by a time with the car
 * first is the same job as leaving at a time with the car last.
 */
import { siteName } from '../../../city/gazetteer.ts';
import { once } from '../../../city/once.ts';
import type { Metres } from '../../../city/quantities.ts';
import { BACKWARD, FORWARD } from '../../direction.ts';
import { type Candidate, candidateOf, type FormSearch, metresBy } from '../candidate.ts';
import { carLegs } from '../car-legs.ts';
import type { Context } from '../context.ts';
import type { Obstacle } from '../note.ts';
import type { CarSearch } from './car.ts';
import { driveThenRide } from './drive-then-ride.ts';
import type { Halves, Join } from './halves.ts';
import { rideThenDrive } from './ride-then-drive.ts';
import { pathLegs, whyNoRide } from './riding.ts';
import { whileOpen } from './site-hours.ts';
import { helpfulSites, type Site, siteAt } from './sites.ts';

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
  const limitMetres = (): Metres => (parkedAt === undefined ? car.shortestMetres() : Infinity);
  const halvesOf = (when: Context, some: Site[]): Halves =>
    (carEnd === near ? driveThenRide : rideThenDrive)(when, some, join, limitMetres());
  const usual = once(() => halvesOf(context, sites()));
  const byOpenSites = (search: (halves: Halves) => Candidate[]): Candidate[] =>
    whileOpen(context, sites(), (when, some) => search(some === sites() ? usual() : halvesOf(when, some)));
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
      const fastest = obstacle ? [] : byOpenSites((halves) => halves.fastest());
      if (fastest.length > 0 && drivesLess(fastest[0])) return fastest.filter(drivesLess);
      // The fastest way to or from the site is further than driving all the way, but the shortest cannot be.
      const shorter = fastest.length > 0 ? byOpenSites((halves) => halves.fastestWithinLimit()) : [];
      if (shorter.length > 0) return shorter;
      const shut = obstacle || fastest.length > 0 ? undefined : usual().fastest().at(0)?.site;
      if (shut) return { why: 'site-shut', place: shut.name };
      const site = parkedAt === undefined ? null : siteName(city, parkedAt);
      return obstacle ?? { why: 'no-service', via: { site, place: rideEnd.waypoint.name } };
    },
    cheapestByDeadline: (measure, deadline, riding) =>
      byOpenSites((halves) => halves.cheapestByDeadline(measure, deadline, riding)).filter(drivesLess),
  };
}
