/* Isochrones, and their like for carbon: where someone can get to within a budget, by the same rules as advice: by car, or by walking and riding. */
import { type Instant, MINUTE } from '../../calendar/clock.ts';
import { parkingSecondsAt } from '../../city/centres.ts';
import type { City } from '../../city/city.ts';
import { pointAlong } from '../../city/geometry.ts';
import type { Spot } from '../../city/snap.ts';
import { sectionPath } from '../../city/streets.ts';
import { insideSeconds } from '../../city/timetable.ts';
import { startSecondsOf } from '../../environment/traffic-profiles.ts';
import type { Place } from '../../places/place.ts';
import { kerbSeconds, wholeSeconds } from '../advice/legs/car-legs.ts';
import { completed, type Preferences } from '../advice/query.ts';
import { type Context, contextFor, longestKerbWalk } from '../advice/searching/context.ts';
import { driveCost, transitCost } from '../advice/searching/measures.ts';
import type { SearchTime } from '../direction.ts';
import { type Door, stopDoor } from '../street/doors.ts';
import type { Kerb } from '../street/kerb.ts';
import { walkSeconds } from '../transit/changes.ts';
import { TIME_ALONE } from '../transit/transit-query.ts';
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
  byCar(kerb: Pick<Kerb, 'section' | 'alongMetres' | 'walkMetres'>): boolean;
  /** Walking all the way counts too. */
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
    (isTimed ? wholeSeconds(costTo(to)) + parkingAt(to) + walkSeconds(walker, to.walkMetres) : costTo(to)) <= limit;
}

function transitReach(context: Context, budget: Budget): Reach['byTransit'] {
  const { city, direction, walker, closures, onFootNow, from, start } = context;
  const isTimed = 'minutes' in budget;
  const deadline = start + Math.floor((isTimed ? budget.minutes : CARBON_RIDE_MINUTES) * MINUTE);
  const alightings = earliestAlightings(context.schedule(), {
    direction,
    walker,
    closures,
    cost: isTimed ? TIME_ALONE : { ...transitCost(context, 'pollution'), perChange: 0 },
    costLimit: isTimed ? 0 : budget.grams,
    sources: [{ time: start, cost: 0, access: from.access() }],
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
  return (door) => leftAt(door) >= 0;
}

export function reachFrom(city: City, { budget, ...given }: ReachQuery): Reach {
  checkBudget(budget);
  const context = contextFor(city, completed({ ...given, to: given.from, pollutant: 'co2e' }));
  return { byCar: carReach(context, budget), byTransit: transitReach(context, budget) };
}
