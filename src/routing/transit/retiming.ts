/* The same way between the same stops, on other runs. */
import { Call } from '../../city/timetable.ts';
import type { CallIndex } from '../../quantities.ts';
import { BACKWARD, type Direction, FORWARD, inOrder, type SearchTime } from '../direction.ts';
import type { Closures } from '../street/closures.ts';
import { type Change, changedBy, changeTable, STAYING_ABOARD, type Walker } from './changes.ts';
import { type FifoRoute, nextRun } from './fifo-routes.ts';
import { alightingStop, boardingStop, type Itinerary, plannedStop, type Ride, rideOn } from './rides.ts';
import type { Schedule } from './schedule.ts';

export interface Rules {
  schedule: Schedule;
  walker: Walker;
  closures?: Closures;
}

type Part = Pick<Ride, 'route' | 'fromCall' | 'toCall'>;
type Wanted = (part: Part, like: Ride) => boolean;

const finishOf = (ride: Ride, direction: Direction): SearchTime =>
  direction * (direction === FORWARD ? ride.arrive : ride.depart);

/** A run of the same course may yet be skipping one of the two stops. */
const isSameWay: Wanted = ({ route, fromCall }, like) =>
  route.stops === like.route.stops &&
  fromCall === like.fromCall &&
  [fromCall, like.toCall].every((call) => route.calls[call] === like.route.calls[call]);

/** Every route that goes between the same two stops as a ride, or as the timetable has it do. */
function partsLike(schedule: Schedule, like: Ride): Part[] {
  const ons = new Set([boardingStop(like), plannedStop(schedule.city, like, like.fromCall)]);
  const offs = [alightingStop(like), plannedStop(schedule.city, like, like.toCall)];
  const visits = [...ons].flatMap((stop) => Array.from(schedule.visitsAt.at(stop)));
  return visits.flatMap((visit) => {
    const [route, fromCall] = [schedule.routes[schedule.visitRoute[visit]], schedule.visitCall[visit]];
    const toCall = isSameWay({ route, fromCall, toCall: like.toCall }, like)
      ? like.toCall
      : route.stops.findIndex(
          (stop, call) => call > fromCall && offs.includes(stop) && (route.calls[call] & Call.alight) !== 0,
        );
    return toCall < 0 ? [] : { route, fromCall, toCall };
  });
}

const mayBoard = ({ route, fromCall }: Part): boolean => (route.calls[fromCall] & Call.board) !== 0;
const mayAlight = ({ route, toCall }: Part): boolean => (route.calls[toCall] & Call.alight) !== 0;
const isLastCall = (route: FifoRoute, call: CallIndex): boolean => call === route.stops.length - 1;

function rideFrom({ route, fromCall, toCall }: Part, direction: Direction, time: SearchTime): Ride[] {
  const run = route.runs[nextRun(route, direction === FORWARD ? fromCall : toCall, direction, time)];
  return run ? [rideOn(route, run, fromCall, toCall)] : [];
}

/** The ways of getting from a ride to the next run of a part; or backward, to the ride from the run before. */
function connections(rules: Rules, fixed: Ride, part: Part, direction: Direction): { ride: Ride; change: Change }[] {
  const { schedule, walker, closures } = rules;
  const [first, second] = inOrder<Part>(direction, [fixed, part]);
  const found: { ride: Ride; change: Change }[] = [];
  if (isLastCall(first.route, first.toCall) && second.fromCall === 0) {
    for (const link of (direction === FORWARD ? fixed.run.linksOut : fixed.run.linksIn) ?? []) {
      const { route, run } = schedule.links[link][direction === FORWARD ? 'to' : 'from'];
      if (route === part.route)
        found.push({ ride: rideOn(route, run, part.fromCall, part.toCall), change: STAYING_ABOARD });
    }
  }
  if (!mayAlight(first) || !mayBoard(second)) return found;
  const { starts, ports, changes } = changeTable(schedule.city, walker, FORWARD);
  const [off, on] = [first.route.ports[first.toCall], second.route.ports[second.fromCall]];
  for (let i = starts[off]; i < starts[off + 1]; i++) {
    if (ports[i] !== on) continue;
    const ready = changedBy(changes[i], walker, direction, finishOf(fixed, direction), closures);
    for (const ride of rideFrom(part, direction, ready)) found.push({ ride, change: changes[i] });
  }
  return found;
}

const bother = ({ kind, metres }: Change): number => (kind === 'aboard' ? -1 : metres);

/** Makes each connection in turn as soon as may be, after one ride that is given for the first of some. */
function following(
  rules: Rules,
  given: Ride,
  rides: readonly Ride[],
  direction: Direction,
  wanted: Wanted,
): Itinerary | undefined {
  const moved: Itinerary = { rides: [given], changes: [] };
  for (const like of inOrder(direction, rides).slice(1)) {
    const [best] = partsLike(rules.schedule, like)
      .filter((part) => wanted(part, like))
      .flatMap((part) => connections(rules, moved.rides.at(-1)!, part, direction))
      .toSorted(
        (a, b) => finishOf(a.ride, direction) - finishOf(b.ride, direction) || bother(a.change) - bother(b.change),
      );
    if (!best) return undefined;
    moved.rides.push(best.ride);
    moved.changes.push(best.change);
  }
  return { rides: inOrder(direction, moved.rides), changes: inOrder(direction, moved.changes) };
}

/**
 * A search takes the first ride that it can, even if that means a long wait for the next. This moves the
 * waiting to the start (or, for a backward search, the end), where it can be done at home. The way is unchanged.
 */
export function withoutIdleWaits(rules: Rules, itinerary: Itinerary, searched: Direction): Itinerary {
  const { rides, changes } = itinerary;
  if (changes.length === 0) return itinerary;
  const direction = searched === FORWARD ? BACKWARD : FORWARD;
  const moved = following(rules, inOrder(direction, rides)[0], rides, direction, isSameWay);
  const end = (each: Itinerary): number => finishOf(inOrder(direction, each.rides).at(-1)!, direction);
  const isAsEasy = moved?.changes.every((change, i) => bother(change) <= bother(changes[i]));
  return moved && isAsEasy && end(moved) <= end(itinerary) ? moved : itinerary;
}

/** The rest of an itinerary for someone who is at the first stop of it by a time, on whichever lines come. */
export function chanceFrom(rules: Rules, rides: readonly Ride[], time: SearchTime): Itinerary | undefined {
  const firsts = partsLike(rules.schedule, rides[0])
    .filter(mayBoard)
    .flatMap((part) => rideFrom(part, FORWARD, time))
    .toSorted((a, b) => a.arrive - b.arrive);
  for (const first of firsts) {
    const later = following(rules, first, rides, FORWARD, () => true);
    if (later && mayAlight(later.rides.at(-1)!)) return later;
  }
  return undefined;
}

/** The next chance to travel between the same stops after missing the first ride. */
export function nextChance(rules: Rules, { rides }: Itinerary): Itinerary | undefined {
  const later = chanceFrom(rules, rides, rides[0].depart + 1);
  return later && withoutIdleWaits(rules, later, FORWARD);
}
