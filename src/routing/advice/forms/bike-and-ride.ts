/* The forms with a bicycle and a stop in them. It is left at one, fetched from one, or taken aboard where the feed allows. */
import { BACKWARD, FORWARD, inOrder } from '../../direction.ts';
import { walksBetween } from '../../street/walking.ts';
import type { Access, TransitPath } from '../../transit/transit-query.ts';
import { type Form, leavesVehicle } from '../form.ts';
import { walkLegs } from '../legs/walk-legs.ts';
import type { Obstacle } from '../note.ts';
import { type Candidate, candidateOf, type FormSearch } from '../searching/candidate.ts';
import { type Context, finishOf, scheduleOf } from '../searching/context.ts';
import { bikeFeeder, type CycleWay, WALKABLE_METRES } from './bike-feeder.ts';
import { carryingPlacesOf, parkingPlacesOf } from './cycle-sites.ts';
import { atSites } from './halves.ts';
import { parkAndRideSearch } from './park-and-ride.ts';
import { fastestPaths, pathLegs } from './riding.ts';

/** The ride from each stop near the far end counts as a part of the way out of it, so that one scan weighs them all. */
function withBikeAboard(given: Context, form: Form): Candidate[] {
  const { city, query, direction, near, far, start } = given;
  const places = carryingPlacesOf(city);
  if (places.length === 0) return [];
  const context = { ...given, schedule: () => scheduleOf(city, query, true) };
  const halves = [near, far].map((end) => {
    const feeder = bikeFeeder(context, end, places, false);
    const sites = feeder.sites();
    return { feeder, sites, ways: feeder.search(context, 'time', [{ end, time: start, cost: 0 }], sites) };
  });
  const exits = new Map<Access, { walk: Access; way: CycleWay }>();
  for (const way of halves[1].ways) {
    for (const walk of halves[1].sites[way.target].access())
      exits.set({ ...walk, insideSeconds: (walk.insideSeconds ?? 0) + way.ride.seconds }, { walk, way });
  }
  if (exits.size === 0 || halves[0].ways.length === 0) return [];

  const join = (path: TransitPath): Candidate => {
    const ways = [halves[0].ways[path.source], exits.get(path.walks.find((walk) => exits.has(walk))!)!.way];
    const sites = ways.map(({ target }, i) => halves[i].sites[target]);
    const walks = path.walks.map((walk) => exits.get(walk)?.walk ?? walk);
    const { legs, itinerary } = pathLegs(context, { ...path, walks }, [sites[0], sites[1]]);
    const [first, last] = inOrder(direction, [0, 1]);
    return candidateOf(
      form,
      [
        ...halves[first].feeder.legsOf(ways[first], [context.from, sites[first]], BACKWARD, legs[0].depart),
        ...legs,
        ...halves[last].feeder.legsOf(ways[last], [sites[last], context.to], FORWARD, legs.at(-1)!.arrive),
      ],
      { itinerary },
    );
  };
  const target = { ...far, access: () => [...exits.keys()] };
  return fastestPaths(context, atSites(halves[0].sites, halves[0].ways), [target]).map(join);
}

function isWorthBoarding({ legs }: Candidate): boolean {
  const ridden = legs.filter(({ mode }) => mode !== 'walk' && mode !== 'cycle');
  return ridden.reduce((sum, { metres }) => sum + metres, 0) >= WALKABLE_METRES;
}

export function bikeAndRideSearch(context: Context, form: Form): FormSearch {
  const { city, query, from, to } = context;
  const setsOffOnIt = leavesVehicle({ form });
  const parking = parkAndRideSearch(context, form, bikeFeeder(context, setsOffOnIt ? from : to, parkingPlacesOf(city)));
  // A bicycle that is at a stop already has to be fetched, however short the ride to it.
  const isWanted = (candidate: Candidate): boolean =>
    (!setsOffOnIt && query.bikeAt !== undefined) || isWorthBoarding(candidate);
  return {
    fastest(): Candidate[] | Obstacle {
      const left = parking.fastest();
      const found = [...(Array.isArray(left) ? left : []), ...(setsOffOnIt ? withBikeAboard(context, form) : [])];
      const wanted = found.filter(isWanted).toSorted((a, b) => finishOf(context, a) - finishOf(context, b));
      return wanted.length > 0 ? wanted : Array.isArray(left) ? { why: 'no-help' } : left;
    },
    cheapestByDeadline: (...given) => parking.cheapestByDeadline(...given).filter(isWanted),
  };
}

/** With the bicycle left at a stop, a ride begins with the walk to it, if that is within the traveller's limit. */
export function leftBikeSearch(context: Context): FormSearch {
  const { city, query, direction, onFootNow, walker, from, to, start } = context;
  const feeder = bikeFeeder(context, to, []);
  const fastest = (): Candidate[] | Obstacle => {
    const [site] = feeder.sites();
    const walk = site && walksBetween(city, onFootNow, from.door, site.door, walker.limitMetres).at(0);
    if (!walk) return { why: 'bike-elsewhere', place: query.bikeAt!.name };
    const [way] = feeder.search(context, 'time', [{ end: site, time: start, cost: 0 }], [to]);
    const walked = (at: number): Candidate['legs'] =>
      walkLegs(context, [from, site], { ...walk, gates: [] }, direction, at);
    const cycled = (at: number): Candidate['legs'] => feeder.legsOf(way, [site, to], direction, at);
    const [first, second] = inOrder(direction, [walked, cycled]);
    const legs = first(query.at);
    legs.push(...second(legs.length > 0 ? direction * finishOf(context, legs[0]) : query.at));
    return legs.length > 0 ? [candidateOf('cycle', inOrder(direction, legs))] : { why: 'same-spot' };
  };
  return { fastest, cheapestByDeadline: () => [] };
}
