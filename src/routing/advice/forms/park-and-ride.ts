/*
 * The paper's third and fourth forms. Whichever half lies at the near end is searched first, once for all
 * sites; what it finds at each site seeds one search for the other half. So arriving by a time with the car
 * first is the same job as leaving at a time with the car last.
 */
import { once } from '../../../once.ts';
import { BACKWARD, FORWARD } from '../../direction.ts';
import { type Form, leavesVehicle } from '../form.ts';
import type { Obstacle } from '../note.ts';
import { type Candidate, candidateOf, type FormSearch, metresBy } from '../searching/candidate.ts';
import type { Context } from '../searching/context.ts';
import { feederThenRide } from './feeder-then-ride.ts';
import type { Feeder, Way } from './feeder.ts';
import type { Halves, Join } from './halves.ts';
import { rideThenFeeder } from './ride-then-feeder.ts';
import { pathLegs, whyNoRide } from './riding.ts';
import { whileOpen } from './site-hours.ts';
import type { Site } from './sites.ts';

export function parkAndRideSearch<Own extends Way>(context: Context, form: Form, feeder: Feeder<Own>): FormSearch {
  const { from, to, near } = context;
  const feederFirst = leavesVehicle({ form });
  const [ownEnd, rideEnd] = feederFirst ? [from, to] : [to, from];

  const join: Join<Own> = (site, way, path) => {
    const { legs: riding, itinerary } = pathLegs(context, path, rideEnd === near ? [rideEnd, site] : [site, rideEnd]);
    // The feeder is timed from the ride, so that nobody sits in a car park waiting for the first tram.
    const legs = feederFirst
      ? [...feeder.legsOf(way, [from, site], BACKWARD, riding[0].depart), ...riding]
      : [...riding, ...feeder.legsOf(way, [site, to], FORWARD, riding.at(-1)!.arrive)];
    const assumed = !feederFirst && feeder.waitingAt === undefined;
    return candidateOf(form, legs, { itinerary, site: { ...site.waypoint, index: site.index, assumed } });
  };

  const [sites, limitMetres] = [once(feeder.sites), feeder.limitMetres];
  const halvesOf = (when: Context, some: Site[]): Halves =>
    (ownEnd === near ? feederThenRide : rideThenFeeder)(when, feeder, some, join, limitMetres());
  const usual = once(() => halvesOf(context, sites()));
  const byOpenSites = (search: (halves: Halves) => Candidate[]): Candidate[] =>
    whileOpen(context, sites(), (when, some) => search(some === sites() ? usual() : halvesOf(when, some)));
  const drivesLess = (candidate: Candidate): boolean => metresBy(feeder.mode, candidate) < limitMetres();

  const whyNot = (): Obstacle | undefined =>
    feeder.whyNot() ?? whyNoRide(context, [rideEnd]) ?? (sites().length > 0 ? undefined : { why: 'no-help' });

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
      return obstacle ?? { why: 'no-service', via: { site: feeder.waitingAt ?? null, place: rideEnd.waypoint.name } };
    },
    cheapestByDeadline: (measure, deadline, riding) =>
      byOpenSites((halves) => halves.cheapestByDeadline(measure, deadline, riding)).filter(drivesLess),
  };
}
