import { HOUR, type Instant, localDay, MINUTE } from '../../../calendar/clock.ts';
import type { City } from '../../../city/city.ts';
import { isDarkAt } from '../../../city/closure-hours.ts';
import { metresBetween } from '../../../city/geometry.ts';
import { hasHeights } from '../../../city/heights.ts';
import { Barrier } from '../../../city/streets.ts';
import { insideSeconds } from '../../../city/timetable.ts';
import { spreadOf } from '../../../environment/traffic-profiles.ts';
import { Traffic } from '../../../environment/traffic.ts';
import { once } from '../../../once.ts';
import type { Place } from '../../../places/place.ts';
import type { Metres, Seconds, SectionIndex } from '../../../quantities.ts';
import { BACKWARD, type Direction, FORWARD, inOrder, type SearchTime } from '../../direction.ts';
import { Closures } from '../../street/closures.ts';
import type { Cyclist } from '../../street/cycling.ts';
import { type Door, doorAt, stopDoor } from '../../street/doors.ts';
import { profileWith } from '../../street/gates.ts';
import { type Kerb, kerbFor } from '../../street/kerb.ts';
import { type StreetProfile, turnedAbout } from '../../street/path-search.ts';
import { closuresAround, hasRoadClosures } from '../../street/road-closures.ts';
import { LEAST_WALKING_EFFORT } from '../../street/slopes.ts';
import { DETOUR, walkerProfile, walksFrom } from '../../street/walking.ts';
import type { Walker } from '../../transit/changes.ts';
import type { Rules } from '../../transit/retiming.ts';
import { type Schedule, scheduleFor } from '../../transit/schedule.ts';
import { borrowingFor } from '../../transit/service-days.ts';
import type { Access } from '../../transit/transit-query.ts';
import type { Travel, Waypoint } from '../journey.ts';
import { type FullQuery, walkLimitsOf } from '../query.ts';
import { ownStopsAt } from './own-stops.ts';

/** Even someone who wants no walking at all will go this far between a door and the car. */
const FORECOURT_METRES = 100;

export const longestKerbWalk = (limitMetres: Metres): number => Math.max(limitMetres, FORECOURT_METRES);

/** Somewhere that legs start or finish, joined to the network separately for each way of travelling. */
export interface End {
  waypoint: Waypoint;
  door: Door;
  kerb(): Kerb | undefined;
  /** Where the car would stand if no road were shut. */
  nearestKerb?(): Kerb | undefined;
  access(): Access[];
}

/** What all the searches for one query share. */
export interface Context {
  city: City;
  query: FullQuery;
  direction: Direction;
  /** The query's time. */
  start: SearchTime;
  from: End;
  to: End;
  /** The end whose time is given, where searches start, and the other one. */
  near: End;
  far: End;
  walker: Walker;
  onFoot: StreetProfile;
  /** The same walker, kept out of whatever is shut at the time asked about. */
  onFootNow: StreetProfile;
  cyclist: Cyclist;
  traffic: Traffic;
  closures: Closures;
  schedule(): Schedule;
}

/** For somewhere that is walked to, `onFoot` is turned about. */
export function endAt(city: City, onFoot: StreetProfile, place: Place, limitMetres: Metres): End {
  const { name, point, stops } = place;
  const ownStop = stops.find((stop) => metresBetween(city.stops.point.at(stop), point) === 0);
  const door = ownStop === undefined ? doorAt(city, point) : stopDoor(city, ownStop);
  const access = (): Access[] => {
    const found = stops.map((stop): Access => ({ stop, metres: 0, insideSeconds: 0, gates: [] }));
    if (limitMetres === 0) return found;
    const walksTo = walksFrom(city, onFoot, door, limitMetres);
    const [own, reachMetres] = [ownStopsAt(city, point), limitMetres / (hasHeights(city) ? LEAST_WALKING_EFFORT : 1)];
    for (let stop = 0; stop < city.stops.count; stop++) {
      if (metresBetween(city.stops.point.at(stop), point) > reachMetres || stops.includes(stop)) continue;
      const inside = insideSeconds(city, stop, (onFoot.barriers & Barrier.wheelchair) !== 0);
      if (inside === Infinity) continue;
      const [byStreets, direct] = [
        walksTo(stopDoor(city, stop)),
        DETOUR * metresBetween(city.stops.point.at(stop), point),
      ];
      // A way round that is this much longer means that the map lacks the way through.
      const goesThrough =
        own.includes(stop) && direct <= limitMetres && byStreets.every(({ metres }) => metres > 2 * direct);
      for (const walk of goesThrough ? [{ metres: direct, gates: [] }] : byStreets)
        found.push({ stop, insideSeconds: inside, ...walk });
    }
    return found;
  };
  return { waypoint: { name, point }, door, kerb: once(() => kerbFor(city, onFoot, door)), access: once(access) };
}

/** The sections that no car may drive to when a drive across town is likely to end. */
function shutOff(city: City, closures: Closures, direction: Direction, at: number): (section: SectionIndex) => boolean {
  const moments = (direction === FORWARD ? [HOUR / 6, HOUR / 2] : [-HOUR / 6]).map((seconds) => at + seconds);
  const counts = (closure: number): boolean =>
    !city.closures.exceptForAccess[closure] && moments.some((moment) => closures.periodAt(closure, moment));
  return (section) => closuresAround(city, section, counts).size > 0;
}

type Setting = Pick<Context, 'city' | 'query' | 'direction' | 'walker' | 'onFoot' | 'onFootNow' | 'closures'>;

export function endOf(setting: Setting, side: 'from' | 'to'): End {
  const { city, query, direction, onFoot, onFootNow, closures } = setting;
  const [place, { at }, { limitMetres }] = [query[side], query, setting.walker];
  const [always, now] = [onFoot, onFootNow].map((profile) => (side === 'from' ? profile : turnedAbout(profile)));
  const end = endAt(city, always, place, limitMetres);
  const near = (kerb?: Kerb): Kerb | undefined =>
    kerb && kerb.walkMetres <= longestKerbWalk(limitMetres) ? kerb : undefined;
  // Someone bound for a street that is shut parks outside it. But a car that is inside already has to wait.
  const outside = (): Kerb | undefined =>
    place === query.to && hasRoadClosures(city)
      ? near(kerbFor(city, now, end.door, shutOff(city, closures, direction, at)))
      : undefined;
  const passing = (): Kerb | undefined =>
    place === query.from && query.heading !== undefined && end.kerb()
      ? { ...end.kerb()!, heading: query.heading, walkMetres: 0, effortMetres: 0 }
      : undefined;
  return {
    ...end,
    nearestKerb: end.kerb,
    kerb: once(() => passing() ?? outside() ?? near(kerbFor(city, now, end.door)) ?? near(end.kerb())),
  };
}

export function contextFor(city: City, query: FullQuery): Context {
  const { at, stepFree, changeSeconds } = query;
  const direction = query.arriveBy ? BACKWARD : FORWARD;
  const metresPerSecond = query.walkKmh / 3.6;
  const limitMetres = walkLimitsOf(query).each * MINUTE * metresPerSecond;
  const isDark = isDarkAt(city.header, at);
  const onFoot = walkerProfile(stepFree, isDark);
  const closures = new Closures(city, at);
  const onFootNow = profileWith(city, onFoot, (closure) => closures.periodAt(closure, at) !== undefined);
  const walker = { metresPerSecond, limitMetres, stepFree, changeSeconds };
  const setting: Setting = { city, query, direction, walker, onFoot, onFootNow, closures };
  const [from, to] = [endOf(setting, 'from'), endOf(setting, 'to')];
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
    walker,
    onFoot,
    onFootNow,
    cyclist: { taste: query.cycling, isAssisted: query.eBike, isDark },
    traffic: new Traffic(city, at, { own: query.ownTraffic, scale: query.allowForSlowDrive ? spreadOf(city)[1] : 1 }),
    closures,
    schedule: () => scheduleOf(city, query),
  };
}

export function scheduleOf(city: City, query: FullQuery, withBike = false): Schedule {
  const [{ at, stepFree, without, live }, borrowing] = [query, borrowingFor(query)];
  return scheduleFor(city, localDay(city.header.timeZone, at), { stepFree, withBike, borrowing, without, live });
}

/** The same ends and rules at another time, near enough for the same schedule to serve. */
export function contextAt(context: Context, direction: Direction, at: Instant): Context {
  const [near, far] = inOrder(direction, [context.from, context.to]);
  const query = { ...context.query, at, arriveBy: direction === BACKWARD };
  return { ...context, query, direction, start: direction * at, near, far };
}

/** The same, but that a drive begins where the car was left. */
export function drivingFrom(context: Context, kerb: Kerb): Context {
  const from = { ...context.from, kerb: () => kerb };
  const [near, far] = inOrder(context.direction, [from, context.to]);
  return { ...context, from, near, far };
}

/** When a journey gets to the far end. */
export function finishOf({ direction }: Pick<Context, 'direction'>, { depart, arrive }: Travel): SearchTime {
  return direction * (direction === FORWARD ? arrive : depart);
}

/** When it leaves the near end. */
export function outsetOf({ direction }: Pick<Context, 'direction'>, { depart, arrive }: Travel): SearchTime {
  return direction * (direction === FORWARD ? depart : arrive);
}

/** The times of something that lasts `seconds` and, seen in the given direction, begins at `at`. */
export function spanFrom(direction: Direction, at: number, seconds: Seconds): Pick<Travel, 'depart' | 'arrive'> {
  return direction === FORWARD ? { depart: at, arrive: at + seconds } : { depart: at - seconds, arrive: at };
}

export const rulesOf = ({ schedule, walker, closures }: Context): Rules => ({ schedule: schedule(), walker, closures });
