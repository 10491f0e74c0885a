import type { Instant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import type { CallIndex, Metres, StopIndex } from '../../quantities.ts';
import type { Change } from './changes.ts';
import type { FifoRoute, RouteRun } from './fifo-routes.ts';
import { arrivalOf, departureOf, type Run } from './runs.ts';

/** Being aboard one run from one call to a later one. */
export interface Ride {
  route: FifoRoute;
  run: Run;
  fromCall: CallIndex;
  toCall: CallIndex;
  depart: Instant;
  arrive: Instant;
}

/** Rides in the order that they are taken, with the change after each but the last. */
export interface Itinerary {
  rides: Ride[];
  changes: Change[];
}

export function rideOn(route: FifoRoute, run: Run, fromCall: CallIndex, toCall: CallIndex): Ride {
  return {
    route,
    run,
    fromCall,
    toCall,
    depart: departureOf(run, fromCall),
    arrive: arrivalOf(run, toCall),
  };
}

export const boardingStop = (ride: Ride): StopIndex => ride.route.stops[ride.fromCall];
export const alightingStop = (ride: Ride): StopIndex => ride.route.stops[ride.toCall];
/** Where the timetable has a run call, whichever platform it has been given. */
export const plannedStop = ({ patterns }: City, { route, run }: RouteRun, call: CallIndex): StopIndex =>
  (run.live?.news.moved ? patterns.stops.at(route.pattern) : route.stops)[call];
export const rideMetres = ({ route, fromCall, toCall }: Ride): Metres => route.metres[toCall] - route.metres[fromCall];

/** How often someone has to get off and on again. */
export const changeCount = ({ changes }: Itinerary): number => changes.filter(({ kind }) => kind !== 'aboard').length;
