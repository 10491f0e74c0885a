/* From a leg that was advised a while ago, perhaps by another pack, back to the runs that it rides. */
import type { CallIndex } from '../../../quantities.ts';
import type { RouteRun } from '../../transit/fifo-routes.ts';
import { platformsWith } from '../../transit/platforms.ts';
import { type Ride, rideOn } from '../../transit/rides.ts';
import { asPlanned, departureOf } from '../../transit/runs.ts';
import type { Schedule } from '../../transit/schedule.ts';
import type { RideLeg } from '../journey.ts';

/** A run is known by its line, its stations and when the timetable has it leave, as not every pack has trip ids. */
export function ridesOf(schedule: Schedule, leg: RideLeg): Ride[] | undefined {
  const { city, routes, links, visitsAt, visitRoute, visitCall } = schedule;
  const stopIds = [leg.from, ...leg.calls, leg.to].map(({ stopId }) => stopId);
  const onward = ({ route, run }: RouteRun, fromCall: CallIndex, done: number): Ride[] | undefined => {
    const hops = Math.min(stopIds.length - 1 - done, route.stops.length - 1 - fromCall);
    const toCall = fromCall + hops;
    if (hops === 0 || !platformsWith(city, stopIds[done + hops]).includes(route.stops[toCall])) return undefined;
    const ride = rideOn(route, run, fromCall, toCall);
    if (done + hops === stopIds.length - 1) return [ride];
    const rest = run.linksOut?.map((link) => onward(links[link].to, 0, done + hops)).find(Boolean);
    return rest && [ride, ...rest];
  };
  for (const visit of platformsWith(city, leg.from.stopId).flatMap((stop) => Array.from(visitsAt.at(stop)))) {
    const [route, call] = [routes[visitRoute[visit]], visitCall[visit]];
    if (city.lines.name.at(city.patterns.line[route.pattern]) !== leg.line.name) continue;
    const run = route.runs.find((each) => departureOf(asPlanned(each), call) === (leg.scheduledDepart ?? leg.depart));
    const rides = run && onward({ route, run }, call, 0);
    if (rides) return rides;
  }
  return undefined;
}

/** One schedule's run as another has it. Undefined if it does not run there. */
export function counterpartIn({ routes }: Schedule, { route: like, run: own }: RouteRun): RouteRun | undefined {
  const isExtra = own.live?.news.status === 'extra';
  for (const route of routes) {
    if (route.pattern !== like.pattern) continue;
    const run = route.runs.find(
      (each) =>
        each.trip === own.trip &&
        asPlanned(each).start === asPlanned(own).start &&
        (each.live?.news.status === 'extra') === isExtra,
    );
    if (run) return { route, run };
  }
  return undefined;
}
