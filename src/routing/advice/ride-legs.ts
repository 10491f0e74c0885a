import type { City } from '../../city/city.ts';
import { RIDE_MODES, ridePath } from '../../city/timetable.ts';
import { emissionsOf } from '../../environment/emissions.ts';
import { rideFactors } from '../../environment/ride-emissions.ts';
import { BACKWARD, FORWARD } from '../direction.ts';
import { stopDoor } from '../street/walking.ts';
import { alightingStop, boardingStop, type Itinerary, type Ride, rideMetres } from '../transit/rides.ts';
import { arrivalOf, type Lane, type Run } from '../transit/schedule.ts';
import type { DraftLeg } from './candidate.ts';
import type { Context } from './context.ts';
import type { LineLabel, RideLeg, Waypoint } from './journey.ts';
import { type WalkEnd, walkLegs } from './walk-legs.ts';

export function stopWaypoint({ stops }: City, stop: number): Waypoint {
  return { name: stops.name.at(stop), point: stops.point.at(stop), stopId: stops.id.at(stop) };
}

function lineLabel({ lines }: City, line: number): LineLabel {
  const { name, colour, operator } = lines;
  return {
    name: name.at(line),
    mode: RIDE_MODES[lines.mode[line]],
    colour: colour.at(line),
    operator: operator.at(line),
  };
}

/** What someone at the stop would want to know about a run. */
export function describeRun(city: City, lane: Lane, run: Run): Pick<RideLeg, 'line' | 'headsign' | 'times'> {
  const line = city.patterns.line[lane.pattern];
  let times: RideLeg['times'] = city.trips.approximate[run.trip] ? 'approximate' : 'scheduled';
  if (run.borrowed) times = 'borrowed';
  if (city.header.feeds[city.lines.feed[line]].illustrative) times = 'illustrative';
  const headsign = city.trips.headsign.at(run.trip) || city.stops.name.at(lane.stops.at(-1)!);
  return { line: lineLabel(city, line), headsign, times };
}

function rideLeg(city: City, ride: Ride): DraftLeg {
  const { lane, run, fromCall, toCall, depart, arrive } = ride;
  const metres = rideMetres(ride);
  const factors = rideFactors(city)[lane.pattern];
  const mode = RIDE_MODES[city.lines.mode[city.patterns.line[lane.pattern]]];
  const figures = {
    mode,
    depart,
    arrive,
    metres,
    emissions: emissionsOf((pollutant) => (factors[pollutant] * metres) / 1000),
  };
  const draw = (): RideLeg => {
    const [from, to] = [boardingStop(ride), alightingStop(ride)].map((stop) => stopWaypoint(city, stop));
    const path = ridePath(city, lane.pattern, fromCall, toCall);
    const calls = Array.from(lane.stops.subarray(fromCall + 1, toCall), (stop, i) => ({
      ...stopWaypoint(city, stop),
      arrive: arrivalOf(city, run, fromCall + 1 + i),
    }));
    return {
      ...figures,
      ...describeRun(city, lane, run),
      from,
      to,
      calls,
      path: path.length > 1 ? path : [from.point, to.point],
    };
  };
  return { ...figures, draw };
}

/** The rides of an itinerary and the walks before, between and after them, setting off no sooner than needed. */
export function transitLegs(
  context: Context,
  [from, to]: readonly WalkEnd[],
  { rides, changes }: Itinerary,
  [metresBefore, metresAfter]: readonly number[],
): DraftLeg[] {
  const { city } = context;
  const at = (stop: number): WalkEnd => ({ waypoint: stopWaypoint(city, stop), door: stopDoor(city, stop) });
  return [
    ...walkLegs(context, [from, at(boardingStop(rides[0]))], metresBefore, BACKWARD, rides[0].depart),
    ...rides.flatMap((ride, i) => {
      const [next, metres] =
        i < changes.length ? [at(boardingStop(rides[i + 1])), changes[i].metres] : [to, metresAfter];
      return [rideLeg(city, ride), ...walkLegs(context, [at(alightingStop(ride)), next], metres, FORWARD, ride.arrive)];
    }),
  ];
}
