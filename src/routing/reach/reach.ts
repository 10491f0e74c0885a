/* Isochrones, and their like for carbon: where someone can get to within a budget, by the same rules as advice: by car, or by walking and riding. */
import { type Instant, MINUTE } from '../../calendar/clock.ts';
import { parkingSecondsAt } from '../../city/centres.ts';
import type { City } from '../../city/city.ts';
import { metresBetween, pointAlong } from '../../city/geometry.ts';
import type { Spot } from '../../city/snap.ts';
import { sectionPath } from '../../city/streets.ts';
import { insideSeconds } from '../../city/timetable.ts';
import { startSecondsOf } from '../../environment/traffic-profiles.ts';
import { eBikeGrams } from '../../environment/vehicles.ts';
import type { Place } from '../../places/place.ts';
import type { Seconds } from '../../quantities.ts';
import { LOCKING_SECONDS, LONGEST_MINUTES, WALKABLE_METRES } from '../advice/forms/bike-feeder.ts';
import { cycleSiteAt, parkingPlacesOf } from '../advice/forms/cycle-sites.ts';
import { kerbSeconds, wholeSeconds } from '../advice/legs/car-legs.ts';
import { completed, type Preferences } from '../advice/query.ts';
import { type Context, contextFor, longestKerbWalk } from '../advice/searching/context.ts';
import { driveCost, transitCost } from '../advice/searching/measures.ts';
import type { SearchTime } from '../direction.ts';
import { byBike, CYCLE_METRES_PER_SECOND } from '../street/cycling.ts';
import { type Door, stopDoor } from '../street/doors.ts';
import { profileWith } from '../street/gates.ts';
import type { Kerb } from '../street/kerb.ts';
import { walkSeconds } from '../transit/changes.ts';
import { TIME_ALONE, type TransitSource } from '../transit/transit-query.ts';
import { earliestAlightings } from '../transit/transit-search.ts';
import { type Budget, CARBON_RIDE_MINUTES, checkBudget } from './budget.ts';
import { drivesFrom } from './by-car.ts';
import { type Start, walksFromAny } from './on-foot.ts';

export interface ReachQuery extends Partial<Preferences> {
  from: Place;
  at: Instant;
  budget: Budget;
  scheduledOnly?: boolean;
  oldTimetables?: boolean;
}

export interface Reach {
  byCar(kerb: Pick<Kerb, 'section' | 'alongMetres' | 'walkMetres' | 'effortMetres'>): boolean;
  /** Walking all the way counts too, and with a bicycle so do cycling and Bike & Ride. */
  byTransit(door: Door): boolean;
}

function carReach(context: Context, budget: Budget): Reach['byCar'] {
  const { city, traffic, closures, walker, from, start } = context;
  const kerb = from.kerb();
  if (!kerb) return () => false;
  const toKerb = kerbSeconds(context, from, false);
  const isTimed = 'minutes' in budget;
  const limit = isTimed ? budget.minutes * MINUTE - toKerb : budget.grams;
  const costTo = drivesFrom(
    city,
    traffic,
    closures,
    kerb,
    start + toKerb,
    driveCost(context, isTimed ? 'time' : 'pollution'),
    limit,
  );
  const parkingAt = ({ section, alongMetres }: Spot): number =>
    startSecondsOf(city) + parkingSecondsAt(city, pointAlong(sectionPath(city, section), alongMetres));
  return (to) =>
    to.walkMetres <= longestKerbWalk(walker.limitMetres) &&
    costTo(to) <= limit &&
    (isTimed
      ? wholeSeconds(costTo(to)) + parkingAt(to) + walkSeconds(walker, to.effortMetres ?? to.walkMetres)
      : costTo(to)) <= limit;
}

/** Gives the seconds that it takes to cycle to a door; Infinity beyond the budget, or with no bicycle. */
function cyclingFrom({ city, query, cyclist, closures, from }: Context, budget: Budget): (door: Door) => Seconds {
  if (!query.bike) return () => Infinity;
  const minutes = Math.min(query.maxCycleMinutes, 'minutes' in budget ? budget.minutes : Infinity);
  const charged = 'grams' in budget && query.eBike ? budget.grams / eBikeGrams(1, 0) : Infinity;
  const leftMetres = Math.min(charged, minutes * MINUTE * CYCLE_METRES_PER_SECOND);
  const profile = profileWith(city, byBike(cyclist), (closure) => closures.periodAt(closure, query.at) !== undefined);
  const leftAt = walksFromAny(city, profile, [{ ...from.door, leftMetres }]);
  return (door) => {
    const left = leftAt(door);
    return left < 0 ? Infinity : Math.ceil((leftMetres - left) / CYCLE_METRES_PER_SECOND);
  };
}

function bikeAndRideSources(context: Context, cycling: (door: Door) => Seconds): TransitSource[] {
  const { city, query, onFoot, from, start } = context;
  return (query.bike ? parkingPlacesOf(city) : []).flatMap((place) => {
    if (metresBetween(place.point, from.door.point) < WALKABLE_METRES) return [];
    const site = cycleSiteAt(city, onFoot, place);
    const seconds = cycling(site.door);
    const time = start + seconds + LOCKING_SECONDS;
    return seconds <= LONGEST_MINUTES * MINUTE ? { time, cost: 0, access: site.access() } : [];
  });
}

function transitReach(context: Context, budget: Budget): Reach['byTransit'] {
  const { city, direction, walker, closures, onFootNow, from, start } = context;
  const isTimed = 'minutes' in budget;
  const deadline = start + Math.floor((isTimed ? budget.minutes : CARBON_RIDE_MINUTES) * MINUTE);
  const cycling = cyclingFrom(context, budget);
  const alightings = earliestAlightings(context.schedule(), {
    direction,
    walker,
    closures,
    cost: isTimed ? TIME_ALONE : { ...transitCost(context, 'pollution'), perChange: 0 },
    costLimit: isTimed ? 0 : budget.grams,
    sources: [{ time: start, cost: 0, access: from.access() }, ...bikeAndRideSources(context, cycling)],
    deadline,
  });
  const startAt = (door: Door, time: SearchTime): Start => ({
    ...door,
    leftMetres: Math.min(walker.limitMetres, (deadline - time) * walker.metresPerSecond),
  });
  const starts = [startAt(from.door, start)];
  alightings.forEach((alighted, stop) => {
    const time = alighted + insideSeconds(city, stop, walker.stepFree);
    if (time <= deadline) starts.push(startAt(stopDoor(city, stop), time));
  });
  const leftAt = walksFromAny(city, onFootNow, starts);
  return (door) => leftAt(door) >= 0 || cycling(door) < Infinity;
}

export function reachFrom(city: City, { budget, ...given }: ReachQuery): Reach {
  checkBudget(budget);
  const context = contextFor(city, completed({ ...given, to: given.from, pollutant: 'co2e' }));
  return { byCar: carReach(context, budget), byTransit: transitReach(context, budget) };
}
