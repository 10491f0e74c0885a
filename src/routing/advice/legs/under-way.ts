/* A journey that has begun, kept true: its rides as they are now running, and what to do from aboard one. */
import { DAY, type Instant, localDay } from '../../../calendar/clock.ts';
import type { City } from '../../../city/city.ts';
import type { LiveRun, LiveTimes } from '../../../city/live.ts';
import { stopName } from '../../../city/stands.ts';
import { Call } from '../../../city/timetable.ts';
import type { CallIndex, Seconds } from '../../../quantities.ts';
import { lossAt } from '../../transit/departures.ts';
import type { RouteRun } from '../../transit/fifo-routes.ts';
import { type Ride, rideOn } from '../../transit/rides.ts';
import { arrivalOf, asPlanned, delaysFrom, departureOf } from '../../transit/runs.ts';
import { type Schedule, scheduleFor } from '../../transit/schedule.ts';
import { searchTransit } from '../../transit/transit-search.ts';
import { journeyOf } from '../advise.ts';
import { feltFinish } from '../choosing/sense.ts';
import type { Journey, RideLeg } from '../journey.ts';
import { completed, type Query } from '../query.ts';
import { type Candidate, candidateOf } from '../searching/candidate.ts';
import { contextFor } from '../searching/context.ts';
import { walkAndChangeCost } from '../searching/measures.ts';
import { strands } from '../searching/waits.ts';
import { counterpartIn, ridesOf } from './leg-rides.ts';
import { rideLeg, transitLegs } from './ride-legs.ts';

const scheduleAt = (city: City, at: Instant, live?: LiveTimes): Schedule =>
  scheduleFor(city, localDay(city.header.timeZone, at), { live });

/** By the timetable, which a late run cannot fall out of; or for an extra one, by the live times. */
const plannedRides = (city: City, leg: RideLeg, live?: LiveTimes): Ride[] | undefined =>
  ridesOf(scheduleAt(city, leg.depart), leg) ?? ridesOf(scheduleAt(city, leg.depart, live), leg);

/** Live times in which a vehicle is this late after a call, and stays late for the runs that it goes on to. */
function withDelay(
  live: LiveTimes | undefined,
  rides: readonly RouteRun[],
  call: CallIndex,
  delaySeconds: Seconds,
  at: Instant,
): LiveTimes {
  let runs = live?.runs ?? [];
  let delay = delaySeconds;
  rides.forEach(({ route, run }, i) => {
    const planned = asPlanned(run);
    const before = rides[i - 1];
    if (before)
      delay = Math.max(0, arrivalOf(asPlanned(before.run), before.route.stops.length - 1) + delay - planned.start);
    const delays = delaysFrom(planned, route.stops.length, before ? 0 : call, delay);
    delay = delays.at(-1)![1];
    const heard = runs.find(({ trip, start }) => trip === run.trip && start === planned.start);
    // Whatever has been said of it, it is running, with this rider aboard.
    const status = heard?.status === 'extra' ? heard.status : undefined;
    const news: LiveRun = {
      ...heard,
      trip: run.trip,
      start: planned.start,
      status,
      delays,
      hasSteps: undefined,
      isEstimate: true,
    };
    runs = [...runs.filter((each) => each !== heard), news];
  });
  return { at, alerts: [], ...live, runs };
}

/** A ride as live times have it; with none, as the timetable does. It is as it was if the city no longer has it. */
export function retimed(city: City, leg: RideLeg, live: LiveTimes | undefined): RideLeg {
  const planned = plannedRides(city, leg, live);
  if (!planned) return leg;
  const ridesIn = (times?: LiveTimes): (Ride | undefined)[] =>
    planned.map((ride) => {
      const own = counterpartIn(scheduleAt(city, leg.depart, times), ride);
      return own && rideOn(own.route, own.run, ride.fromCall, ride.toCall);
    });
  let rides = ridesIn(live);
  const kept = { connection: undefined, waitsForConnection: leg.waitsForConnection };
  if (!rides.every((ride) => ride !== undefined))
    return { ...(rideLeg(city, planned, false, live).draw() as RideLeg), ...kept, loss: { why: 'cancelled' } };
  // The trip that it becomes cannot leave before it has arrived.
  const stuck = rides.findIndex((ride, i) => i > 0 && ride!.depart < rides[i - 1]!.arrive);
  if (stuck > 0) {
    const late = rides[stuck - 1]!;
    const knockOn = withDelay(live, planned.slice(stuck), 0, late.arrive - planned[stuck].depart, live!.at);
    rides = ridesIn(knockOn);
  }
  const [first, last] = [rides[0]!, rides.at(-1)!];
  const hasLost = (i: number, call: CallIndex, rule: number): boolean =>
    lossAt(rides.at(i)!.run, call) !== undefined ||
    (planned.at(i)!.route.calls[call] & ~rides.at(i)!.route.calls[call] & rule) !== 0;
  const skipped = hasLost(0, first.fromCall, Call.board)
    ? 'from'
    : hasLost(-1, last.toCall, Call.alight)
      ? 'to'
      : undefined;
  const drawn = rideLeg(city, rides as Ride[], false, live).draw() as RideLeg;
  const isAsItWas = drawn.depart === leg.depart && drawn.arrive === leg.arrive;
  return {
    ...drawn,
    ...kept,
    connection: isAsItWas ? leg.connection : undefined,
    loss: skipped && { why: 'skipped', end: skipped },
  };
}

/** Being on a ride, past so many of its stops, and this late against the timetable. */
export interface Aboard {
  leg: RideLeg;
  stopsPassed: number;
  delaySeconds: Seconds;
}

/** The best way on for someone aboard, who may stay on or get off at any later stop. Its first leg is the ride that they are on. */
export function adviseAboard(
  city: City,
  { leg, stopsPassed, delaySeconds }: Aboard,
  given: Omit<Query, 'from'>,
): Journey | undefined {
  const planned = plannedRides(city, leg, given.live);
  if (!planned) return undefined;
  let [index, call] = [0, planned[0].fromCall + stopsPassed];
  for (; call >= planned[index].toCall && index < planned.length - 1; index++) call -= planned[index].toCall;
  call = Math.min(call, planned[index].route.stops.length - 2);

  const { links } = scheduleAt(city, leg.depart);
  const chain: RouteRun[] = planned.slice(index);
  const next = chain.at(-1)!.run.live ? undefined : chain.at(-1)!.run.linksOut?.[0];
  const live = withDelay(
    given.live,
    next === undefined ? chain : [...chain, links[next].to],
    call,
    delaySeconds,
    given.at,
  );
  const stop = chain[0].route.stops[call];
  const from = { name: stopName(city, stop), point: city.stops.point.at(stop), stops: [stop] };
  const without = given.without?.filter((mode) => mode !== leg.mode);
  const context = contextFor(city, completed({ ...given, from, live, without, arriveBy: false }));
  const own = counterpartIn(context.schedule(), chain[0]);
  if (!own) return undefined;

  const access = [{ stop, metres: 0 }];
  const candidates = searchTransit(context.schedule(), {
    direction: context.direction,
    walker: context.walker,
    closures: context.closures,
    cost: walkAndChangeCost(context),
    sources: [{ time: context.direction * departureOf(own.run, call), cost: 0, access, aboard: { ...own, call } }],
    targets: [context.to.access()],
    deadline: given.at + DAY / 4,
  }).map(({ itinerary, walks }) =>
    candidateOf('transit', transitLegs(context, [context.from, context.to], itinerary, walks), { itinerary }),
  );
  const felt = (candidate: Candidate): number => feltFinish(context, candidate);
  const [candidate] = candidates
    .filter(({ legs }) => !strands(city.header.timeZone, legs))
    .toSorted((a, b) => felt(a) - felt(b));
  if (!candidate) return undefined;
  const standing = { bestFor: [], withinAllowance: true, recommended: true, worthwhile: true };
  return { ...journeyOf(context, { candidate, ...standing }, () => undefined), nextDepartures: [] };
}
