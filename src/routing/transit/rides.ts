import type { Instant } from '../../city/clock.ts';
import { Call } from '../../city/timetable.ts';
import { BACKWARD, type Direction, FORWARD, inOrder } from '../direction.ts';
import type { Change } from './changes.ts';
import { arrivalOf, departureOf, type Lane, nextRun, type Run, type Schedule } from './schedule.ts';

/** Being aboard one run from one call to a later one. */
export interface Ride {
  lane: Lane;
  run: Run;
  fromCall: number;
  toCall: number;
  depart: Instant;
  arrive: Instant;
}

/** Rides in the order that they are taken, with the change after each but the last. */
export interface Itinerary {
  rides: Ride[];
  changes: Change[];
}

export function rideOn({ city }: Schedule, lane: Lane, run: Run, fromCall: number, toCall: number): Ride {
  return {
    lane,
    run,
    fromCall,
    toCall,
    depart: departureOf(city, run, fromCall),
    arrive: arrivalOf(city, run, toCall),
  };
}

export const boardingStop = (ride: Ride): number => ride.lane.stops[ride.fromCall];
export const alightingStop = (ride: Ride): number => ride.lane.stops[ride.toCall];
export const rideMetres = ({ lane, fromCall, toCall }: Ride): number => lane.metres[toCall] - lane.metres[fromCall];

/** The best ride between the same two stops as `like`, from a search time on, on any lane that is wanted. */
function rideLike(
  schedule: Schedule,
  like: Ride,
  direction: Direction,
  time: number,
  wanted: (lane: Lane, fromCall: number, toCall: number) => boolean,
): Ride | undefined {
  const finish = (ride: Ride): number => (direction === FORWARD ? ride.arrive : -ride.depart);
  let best: Ride | undefined;
  for (const visit of schedule.visitsAt.at(boardingStop(like))) {
    const lane = schedule.lanes[schedule.visitLane[visit]];
    const fromCall = schedule.visitCall[visit];
    const toCall = lane.stops.findIndex(
      (stop, call) => call > fromCall && stop === alightingStop(like) && (lane.calls[call] & Call.alight) !== 0,
    );
    if (toCall < 0 || !(lane.calls[fromCall] & Call.board) || !wanted(lane, fromCall, toCall)) continue;
    const run = lane.runs[nextRun(schedule.city, lane, direction === FORWARD ? fromCall : toCall, direction, time)];
    const ride = run && rideOn(schedule, lane, run, fromCall, toCall);
    if (ride && (!best || finish(ride) < finish(best))) best = ride;
  }
  return best;
}

/**
 * A search takes the first ride that it can, even if that means a long wait for the next. This moves the
 * waiting to the start (or, for a backward search, the end), where it can be done at home. The way is unchanged.
 */
export function withoutIdleWaits(schedule: Schedule, { rides, changes }: Itinerary, searched: Direction): Itinerary {
  const direction = searched === FORWARD ? BACKWARD : FORWARD;
  const gaps = inOrder(direction, changes);
  const moved: Ride[] = [];
  for (const ride of inOrder(direction, rides)) {
    const fixed = moved.at(-1);
    const sameWay = (lane: Lane, fromCall: number, toCall: number): boolean =>
      lane.pattern === ride.lane.pattern && fromCall === ride.fromCall && toCall === ride.toCall;
    const time = fixed && (direction === FORWARD ? fixed.arrive : -fixed.depart) + gaps[moved.length - 1].seconds;
    moved.push((time !== undefined && rideLike(schedule, ride, direction, time, sameWay)) || ride);
  }
  return { rides: inOrder(direction, moved), changes };
}

/** The next chance to travel between the same stops, on whichever line comes, after missing the first ride. */
export function nextChance(schedule: Schedule, { rides, changes }: Itinerary): Itinerary | undefined {
  const later: Ride[] = [];
  for (const [i, ride] of rides.entries()) {
    const ready = i === 0 ? ride.depart + 1 : later[i - 1].arrive + changes[i - 1].seconds;
    const next = rideLike(schedule, ride, FORWARD, ready, () => true);
    if (!next) return undefined;
    later.push(next);
  }
  return withoutIdleWaits(schedule, { rides: later, changes }, FORWARD);
}
