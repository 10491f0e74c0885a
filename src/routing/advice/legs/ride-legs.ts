import { DAY } from '../../../calendar/clock.ts';
import type { City } from '../../../city/city.ts';
import { joinPaths } from '../../../city/geometry.ts';
import type { LiveTimes } from '../../../city/live.ts';
import { standText, stopName } from '../../../city/stands.ts';
import { Call, headsignAt, lineOf, RIDE_MODES } from '../../../city/timetable.ts';
import { emissionsOf, totalEmissions } from '../../../environment/emissions.ts';
import { rideFactors } from '../../../environment/ride-emissions.ts';
import type { CallIndex, LineIndex, Seconds, StopIndex } from '../../../quantities.ts';
import { BACKWARD, FORWARD } from '../../direction.ts';
import { stopDoor } from '../../street/doors.ts';
import type { FifoRoute } from '../../transit/fifo-routes.ts';
import { alightingStop, boardingStop, type Itinerary, type Ride, rideMetres } from '../../transit/rides.ts';
import { arrivalOf, asPlanned, departureOf, isPredicted, type Run } from '../../transit/runs.ts';
import { type Access, accessSeconds, gatesFromStop } from '../../transit/transit-query.ts';
import { isLive, type LineLabel, type RideLeg, type Waypoint } from '../journey.ts';
import type { DraftLeg } from '../searching/candidate.ts';
import type { Context } from '../searching/context.ts';
import type { WalkEnd } from './active-legs.ts';
import { alertsFor } from './alerts.ts';
import { type KnownWalk, walkLegs } from './walk-legs.ts';

export function stopWaypoint(city: City, stop: StopIndex): Waypoint {
  const { point, id } = city.stops;
  return {
    name: stopName(city, stop),
    point: point.at(stop),
    stopId: id.at(stop),
    stand: standText(city, stop) || undefined,
  };
}

export function lineLabel({ lines }: City, line: LineIndex): LineLabel {
  const { name, colour, operator } = lines;
  return {
    name: name.at(line),
    mode: RIDE_MODES[lines.mode[line]],
    colour: colour.at(line),
    operator: operator.at(line),
  };
}

const arranged = (rules: number, book: number, ask: number): RideLeg['boarding'] =>
  rules & book ? 'book' : rules & ask ? 'ask' : undefined;

export type Service = Pick<
  RideLeg,
  'line' | 'headsign' | 'times' | 'headwaySeconds' | 'scheduledDepart' | 'vehicle' | 'boarding' | 'footnotes'
>;

function timesOf(city: City, run: Run, fromCall: CallIndex, toCall: CallIndex): RideLeg['times'] {
  const { header, lines, trips } = city;
  if (header.feeds[lines.feed[lineOf(city, run.trip)]].illustrative) return 'illustrative';
  if (isPredicted(run, fromCall, toCall)) return run.live!.news.isEstimate ? 'estimated' : 'live';
  if (run.borrowed) return 'borrowed';
  return trips.approximate[run.trip] ? 'approximate' : 'scheduled';
}

/** In a city that is all a drawing, nothing stands in for anything. */
const isDrawing = ({ header }: City): boolean =>
  header.estimated.includes('streets') && header.feeds.every(({ illustrative }) => illustrative);

/** The shorter of the gaps on either side of a run, so that the first and last of a day are not parted by the night. */
function headwayAt({ runs }: FifoRoute, run: Run, call: CallIndex): Seconds {
  const gaps = runs.map((other) => Math.abs(departureOf(other, call) - departureOf(run, call))).filter(Boolean);
  return Math.min(DAY, ...gaps);
}

/** What someone at one of a run's stops would want to know about it. */
export function describeRun(city: City, route: FifoRoute, run: Run, call: CallIndex, toCall = call): Service {
  const hasOwnStops = run.live?.news.stops !== undefined;
  const notes = hasOwnStops ? '' : city.trips.notes.at(run.trip);
  const times = timesOf(city, run, call, toCall);
  return {
    line: lineLabel(city, city.patterns.line[route.pattern]),
    headsign:
      run.live?.news.headsign ??
      (hasOwnStops ? city.stops.name.at(route.stops.at(-1)!) : headsignAt(city, run.trip, call)),
    times,
    headwaySeconds: times === 'illustrative' && !isDrawing(city) ? headwayAt(route, run, call) : undefined,
    scheduledDepart: isLive({ times }) ? departureOf(asPlanned(run), call) : undefined,
    vehicle: run.live?.news.vehicle,
    boarding: arranged(route.calls[call], Call.bookToBoard, Call.askToBoard),
    footnotes: notes ? notes.split('\n') : undefined,
  };
}

/** One leg for as long as the rider stays aboard, however many trips that is. */
export function rideLeg(city: City, rides: readonly Ride[], isTimed: boolean, live?: LiveTimes): DraftLeg {
  const [first, last] = [rides[0], rides.at(-1)!];
  const line = city.patterns.line[first.route.pattern];
  const figures = {
    mode: RIDE_MODES[city.lines.mode[line]],
    depart: first.depart,
    arrive: last.arrive,
    metres: rides.reduce((sum, ride) => sum + rideMetres(ride), 0),
    emissions: totalEmissions(
      rides.map((ride) =>
        emissionsOf((pollutant) => (rideFactors(city)[ride.route.pattern][pollutant] * rideMetres(ride)) / 1000),
      ),
    ),
  };
  const draw = (): RideLeg => {
    const [from, to] = [boardingStop(first), alightingStop(last)].map((stop) => stopWaypoint(city, stop));
    const path = joinPaths(rides.map(({ route, fromCall, toCall }) => route.pathBetween(fromCall, toCall)));
    const calls = rides.flatMap(({ route, run, fromCall, toCall }) =>
      Array.from(route.stops.subarray(fromCall + 1, toCall + 1), (stop, i) => ({
        ...stopWaypoint(city, stop),
        arrive: arrivalOf(run, fromCall + 1 + i),
      })),
    );
    const services = rides.map(({ route, run, fromCall, toCall }) => describeRun(city, route, run, fromCall, toCall));
    const { times } = services.find(isLive) ?? services.find((each) => each.times === 'borrowed') ?? services[0];
    const runs = rides.map(({ run }) => run);
    const alerts = alertsFor(city, live, [
      { runs, stops: [], from: first.depart, until: last.arrive },
      { runs: [first.run], stops: [boardingStop(first)], from: first.depart, until: first.depart },
      { runs: [last.run], stops: [alightingStop(last)], from: last.arrive, until: last.arrive },
    ]);
    const footnotes = [...new Set(services.flatMap((service) => service.footnotes ?? []))];
    const alighting = arranged(last.route.calls[last.toCall], Call.bookToAlight, Call.askToAlight);
    const continuesAs = services
      .map((service, i) => ({
        stop: stopWaypoint(city, boardingStop(rides[i])),
        line: service.line,
        headsign: service.headsign,
      }))
      .slice(1);
    return {
      ...figures,
      ...services[0],
      times,
      scheduledDepart: isLive({ times }) ? departureOf(asPlanned(first.run), first.fromCall) : undefined,
      scheduledArrive: isLive({ times }) ? arrivalOf(asPlanned(last.run), last.toCall) : undefined,
      alerts: alerts.length > 0 ? alerts : undefined,
      from,
      to,
      calls: calls.slice(0, -1),
      path: path.length > 1 ? path : [from.point, to.point],
      tripId: first.run.live?.news.id ?? (city.trips.id.at(first.run.trip) || undefined),
      routeId: city.lines.id.at(line) || undefined,
      continuesAs: continuesAs.length > 0 ? continuesAs : undefined,
      alighting,
      phone: ([services[0].boarding, alighting].includes('book') && city.lines.phone.at(line)) || undefined,
      footnotes: footnotes.length > 0 ? footnotes : undefined,
      waitsForConnection: isTimed || undefined,
    };
  };
  return { ...figures, draw };
}

/** The rides of an itinerary and the walks before, between and after them, setting off no sooner than needed. */
export function transitLegs(
  context: Context,
  [from, to]: readonly WalkEnd[],
  { rides, changes }: Itinerary,
  walks: readonly Access[],
): DraftLeg[] {
  const { city, walker } = context;
  const at = (stop: StopIndex): WalkEnd => ({ waypoint: stopWaypoint(city, stop), door: stopDoor(city, stop) });
  const [before, after] = walks.map((walk): KnownWalk => ({
    ...walk,
    seconds: accessSeconds(walker, walk),
    gates: gatesFromStop(walker, walk),
  }));
  const legs = walkLegs(context, [from, at(boardingStop(rides[0]))], before, BACKWARD, rides[0].depart);
  let boarded = 0;
  rides.forEach((ride, i) => {
    const [change, next] = [changes.at(i), rides.at(i + 1)];
    if (change?.kind === 'aboard') return;
    legs.push(rideLeg(city, rides.slice(boarded, i + 1), changes[boarded - 1]?.kind === 'timed', context.query.live));
    boarded = i + 1;
    // In a timed change the walk may be longer than the timetable allows, since the next vehicle waits.
    const walk =
      change && next
        ? { ...change, seconds: Math.min(change.walkSeconds, next.depart - ride.arrive), isChange: true }
        : after;
    legs.push(
      ...walkLegs(context, [at(alightingStop(ride)), next ? at(boardingStop(next)) : to], walk, FORWARD, ride.arrive),
    );
  });
  return legs;
}
