import type { City } from '../../city/city.ts';
import { localDay, MINUTE } from '../../city/clock.ts';
import { metresBetween } from '../../city/geometry.ts';
import type { Place } from '../../city/place.ts';
import { Traffic } from '../../environment/traffic.ts';
import { BACKWARD, type Direction, FORWARD, inOrder } from '../direction.ts';
import { type Kerb, kerbFor } from '../street/kerb.ts';
import type { Way } from '../street/path-search.ts';
import { type Door, doorAt, ON_FOOT, STEP_FREE, stopDoor, walksFrom } from '../street/walking.ts';
import type { Walker } from '../transit/changes.ts';
import type { Access } from '../transit/transit-query.ts';
import { type Schedule, scheduleFor } from '../transit/schedule.ts';
import type { Travel, Waypoint } from './journey.ts';
import type { FullQuery } from './query.ts';

/** Even someone who wants no walking at all will go this far between a door and the car. */
const FORECOURT_METRES = 100;

export const longestKerbWalk = (limitMetres: number): number => Math.max(limitMetres, FORECOURT_METRES);

/** Runs a job the first time that its result is wanted, and not again. */
export function once<Value>(job: () => Value): () => Value {
  let result: [Value] | undefined;
  return () => (result ??= [job()])[0];
}

/** Somewhere that legs start or finish, joined to the network separately for each way of travelling. */
export interface End {
  waypoint: Waypoint;
  door: Door;
  kerb(): Kerb | undefined;
  access(): Access[];
}

/** What all the searches for one query share. */
export interface Context {
  city: City;
  query: FullQuery;
  direction: Direction;
  /** The query's time, in search time. */
  start: number;
  from: End;
  to: End;
  /** The end whose time is given, where searches start, and the other one. */
  near: End;
  far: End;
  walker: Walker;
  onFoot: Way;
  traffic: Traffic;
  schedule(): Schedule;
}

export function endAt(city: City, onFoot: Way, place: Place, limitMetres: number): End {
  const { name, point, stops } = place;
  const ownStop = stops.find((stop) => metresBetween(city.stops.point.at(stop), point) === 0);
  const door = ownStop === undefined ? doorAt(city, point) : stopDoor(city, ownStop);
  const access = (): Access[] => {
    const found = stops.map((stop) => ({ stop, metres: 0 }));
    if (limitMetres === 0) return found;
    const metresTo = walksFrom(city, onFoot, door, limitMetres);
    for (let stop = 0; stop < city.stops.count; stop++) {
      if (metresBetween(city.stops.point.at(stop), point) > limitMetres || stops.includes(stop)) continue;
      const metres = metresTo(stopDoor(city, stop));
      if (metres < Infinity) found.push({ stop, metres });
    }
    return found;
  };
  return { waypoint: { name, point }, door, kerb: once(() => kerbFor(city, onFoot, door)), access: once(access) };
}

export function contextFor(city: City, query: FullQuery): Context {
  const { at, stepFree, changeSeconds } = query;
  const direction = query.arriveBy ? BACKWARD : FORWARD;
  const metresPerSecond = query.walkKmh / 3.6;
  const limitMetres = query.maxWalkMinutes * MINUTE * metresPerSecond;
  const onFoot = stepFree ? STEP_FREE : ON_FOOT;
  const [from, to] = [query.from, query.to].map((place): End => {
    const end = endAt(city, onFoot, place, limitMetres);
    const isNear = (kerb?: Kerb): boolean => !!kerb && kerb.walkMetres <= longestKerbWalk(limitMetres);
    return { ...end, kerb: () => (isNear(end.kerb()) ? end.kerb() : undefined) };
  });
  const [near, far] = inOrder(direction, [from, to]);
  return {
    city,
    query,
    direction,
    start: direction * at,
    from,
    to,
    near,
    far,
    walker: { metresPerSecond, limitMetres, stepFree, changeSeconds },
    onFoot,
    traffic: new Traffic(city, at),
    schedule: () => scheduleFor(city, localDay(city.header.timeZone, at), stepFree),
  };
}

/** When a journey gets to the far end, in search time. */
export function finishOf({ direction }: Pick<Context, 'direction'>, { depart, arrive }: Travel): number {
  return direction === FORWARD ? arrive : -depart;
}

/** The times of something that lasts `seconds` and, seen in the given direction, begins at `at`. */
export function spanFrom(direction: Direction, at: number, seconds: number): Pick<Travel, 'depart' | 'arrive'> {
  return direction === FORWARD ? { depart: at, arrive: at + seconds } : { depart: at - seconds, arrive: at };
}
