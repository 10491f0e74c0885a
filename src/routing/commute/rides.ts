/* The timetable scanned from the near end to every stop, so that a home has only to be joined to the best of them. */
import { HOUR } from '../../calendar/clock.ts';
import { metresBetween } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { insideSeconds } from '../../city/timetable.ts';
import { once } from '../../once.ts';
import type { StopIndex } from '../../quantities.ts';
import { choose } from '../advice/choosing/choose.ts';
import { boardingsOf } from '../advice/choosing/option.ts';
import { feltFinish } from '../advice/choosing/sense.ts';
import { changesForOneStop } from '../advice/choosing/sifting.ts';
import { carSearch } from '../advice/forms/car.ts';
import { pathLegs } from '../advice/forms/riding.ts';
import { type Candidate, candidateOf } from '../advice/searching/candidate.ts';
import { type Context, type End, finishOf } from '../advice/searching/context.ts';
import { earningRate, transitCost, walkAndChangeCost } from '../advice/searching/measures.ts';
import { ownStopsAt } from '../advice/searching/own-stops.ts';
import { IDLE_SECONDS, poolOf } from '../advice/searching/pool.ts';
import { longestWait } from '../advice/searching/waits.ts';
import { BACKWARD, inOrder, type SearchTime } from '../direction.ts';
import { withoutPause } from '../steps.ts';
import { stopDoor } from '../street/doors.ts';
import { turnedAbout } from '../street/path-search.ts';
import { walksBetween } from '../street/walking.ts';
import {
  type Access,
  accessSeconds,
  gatesFromStop,
  type TransitCost,
  type TransitPath,
} from '../transit/transit-query.ts';
import { searchTransit } from '../transit/transit-search.ts';

/** A ride that needs more of the day than this is no way to work. */
export const LONGEST_RIDE_SECONDS = 3 * HOUR;

/** By stop, the Pareto set on time and a cost. */
function pathsByStop(base: Context, cost: TransitCost): TransitPath[][] {
  const { city, direction, walker, closures, start, near } = base;
  const paths = rowsOf(city.stops).map((): TransitPath[] => []);
  if (city.trips.count === 0) return paths;
  // A first target that is never reached spares the scan from asking whether all have been.
  const targets = [[], ...rowsOf(city.stops).map((stop) => [{ stop, metres: 0 }])];
  const [sources, deadline] = [[{ time: start, cost: 0, access: near.access() }], start + LONGEST_RIDE_SECONDS];
  for (const path of searchTransit(base.schedule(), { direction, walker, closures, cost, sources, targets, deadline }))
    paths[path.target - 1].push(path);
  return paths;
}

/** Advice has rules of its own for a long wait on the way, and for a change to go one stop, so it is asked about those. */
function sensible(given: Context, ride: Candidate): Candidate {
  const isOdd =
    longestWait(given.city.header.timeZone, ride.legs) >= IDLE_SECONDS ||
    changesForOneStop({ boardings: boardingsOf(given, ride) });
  if (!isOdd) return ride;
  const context: Context = { ...given, query: { ...given.query, priority: 'time', forms: ['transit'] } };
  const advised = choose(context, withoutPause(poolOf(context, carSearch(context)))).at(0)?.candidate;
  return advised && finishOf(context, advised) <= context.start + LONGEST_RIDE_SECONDS ? advised : ride;
}

/** Of the quickest rides, the easiest and the cleanest are found, and one is chosen, as in advice. */
export function rideSearch(base: Context): (context: Context, end?: End) => Candidate | undefined {
  const { city, direction, walker, closures, start, near, onFoot } = base;
  const costs = [walkAndChangeCost(base), transitCost(base, 'pollution', earningRate(base, 'pollution'))];
  const scans = once(() => costs.map((cost) => pathsByStop(base, cost)));
  const served = once(() =>
    scans()[0].flatMap((paths, stop) =>
      paths.length > 0
        ? { stop, point: city.stops.point.at(stop), time: Math.min(...paths.map(({ time }) => time)) }
        : [],
    ),
  );
  const timeBy = (walk: Access, { time }: TransitPath): SearchTime =>
    accessSeconds(walker, walk) +
    (walk.gates?.length
      ? closures.clearAt(gatesFromStop(walker, walk), walker.metresPerSecond, direction, time)
      : time);

  const profile = direction === BACKWARD ? onFoot : turnedAbout(onFoot);
  function walksTo({ door }: End, stop: StopIndex): Access[] {
    const inside = insideSeconds(city, stop, walker.stepFree);
    const walks = walksBetween(city, profile, door, stopDoor(city, stop), walker.limitMetres);
    return walks.map(({ metres, effortMetres, gates }) => ({
      stop,
      metres,
      effortMetres,
      gates,
      insideSeconds: inside,
    }));
  }
  /** Stops are walked to in the order of their lower bounds, until none can be as good as one that has been. */
  function likelyWalks(end: End): Access[] {
    const bounded = served().flatMap(({ stop, point, time }) => {
      const metres = (onFoot.leastEffort ?? 1) * metresBetween(point, end.door.point);
      return metres <= walker.limitMetres ? { stop, bound: time + metres / walker.metresPerSecond } : [];
    });
    const walks: Access[] = [];
    let best = Infinity;
    for (const { stop, bound } of bounded.toSorted((a, b) => a.bound - b.bound)) {
      if (bound > best) break;
      for (const walk of walksTo(end, stop)) {
        walks.push(walk);
        for (const path of scans()[0][stop]) best = Math.min(best, timeBy(walk, path));
      }
    }
    return walks;
  }

  return (context, end = context.far) => {
    const place = direction === BACKWARD ? context.query.from : context.query.to;
    const isPlain = end === context.far && place.stops.length === 0 && ownStopsAt(city, place.point).length === 0;
    const walks = isPlain ? likelyWalks(end) : end.access();
    const rides = costs.flatMap(({ perWalkedMetre }, scan) => {
      let best: TransitPath | undefined;
      for (const walk of walks) {
        for (const path of scans()[scan][walk.stop]) {
          const [time, cost] = [timeBy(walk, path), path.cost + walk.metres * perWalkedMetre];
          if (time > start + LONGEST_RIDE_SECONDS || (best && (time - best.time || cost - best.cost) >= 0)) continue;
          best = { ...path, time, cost, walks: inOrder(direction, [inOrder(direction, path.walks)[0], walk]) };
        }
      }
      const found = best && pathLegs(context, best, [near, end]);
      return found ? candidateOf('transit', found.legs, { itinerary: found.itinerary }) : [];
    });
    const [ride] = rides.toSorted(
      (a, b) => finishOf(context, a) - finishOf(context, b) || feltFinish(context, a) - feltFinish(context, b),
    );
    return ride && end === context.far ? sensible(context, ride) : ride;
  };
}
