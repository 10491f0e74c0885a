/* The bicycle's half of a Bike & Ride. One end of it is a door, so each site has one way, whatever the time. */
import { HOUR, MINUTE } from '../../../calendar/clock.ts';
import { derived, NONE } from '../../../city/city.ts';
import { metresBetween } from '../../../city/geometry.ts';
import type { Emissions } from '../../../environment/emissions.ts';
import type { Seconds } from '../../../quantities.ts';
import { byBike, CYCLE_METRES_PER_SECOND } from '../../street/cycling.ts';
import { profileWith } from '../../street/gates.ts';
import { turnedAbout } from '../../street/path-search.ts';
import { stretchesBack } from '../../street/stretch.ts';
import { tollsAlong } from '../../street/tolls.ts';
import { type Walk, walksBetween } from '../../street/walking.ts';
import { activeLeg, cyclingEmissions } from '../legs/active-legs.ts';
import type { Priority } from '../query.ts';
import { type Context, type End, endAt, spanFrom } from '../searching/context.ts';
import { GRAMS_PER_SECOND, ON_FOOT_SHARE } from '../searching/measures.ts';
import { type CyclePlace, cycleSiteAt, nearestOnEachLine } from './cycle-sites.ts';
import type { Feeder, Way } from './feeder.ts';
import type { Site } from './sites.ts';

/** Nobody gets out a bicycle, or waits for a vehicle, to go less far than this. */
export const WALKABLE_METRES = 1000;
export const LONGEST_MINUTES = 30;
/** As the crow flies, against the whole way: the most that is cycled, and the furthest round by the site. */
const [MOST_CYCLED_SHARE, MOST_DETOUR] = [0.6, 1.6];
/** To lock it up and take off its lights, or the reverse. */
export const LOCKING_SECONDS = 90;

interface CycleRide {
  way: Walk;
  seconds: Seconds;
  emissions: Emissions;
}

export interface CycleWay extends Way {
  ride: CycleRide;
}

/** A door's rides last as long as the door, which serves every search of one advice. */
const ridesAt = derived((_door: End) => new Map<string, CycleRide | undefined>());

/** Each is searched for from its site, so that one potential serves them all. */
function rideFinder(context: Context, keptAt: End): (site: End) => CycleRide | undefined {
  const { city, query, cyclist, closures, direction, from } = context;
  const moments = [0, HOUR / 2, HOUR].map((seconds) => query.at + direction * seconds);
  const open = profileWith(
    city,
    byBike(query.priority === 'distance' ? { ...cyclist, taste: 'shortest' } : cyclist),
    (closure) => moments.some((at) => closures.periodAt(closure, at)),
  );
  const profile = keptAt === from ? turnedAbout(open) : open;
  const search = (site: End): CycleRide | undefined => {
    const [found] = walksBetween(city, profile, site.door, keptAt.door, Infinity, 1);
    if (!found) return undefined;
    const way = keptAt === from ? { ...found, stretches: stretchesBack(city, found.stretches) } : found;
    const seconds = Math.ceil(way.effortMetres / CYCLE_METRES_PER_SECOND);
    return { way, seconds, emissions: cyclingEmissions(context, way) };
  };
  return (site) => {
    const [known, key] = [ridesAt(keptAt), String(site.door.point)];
    return (known.has(key) ? known : known.set(key, search(site))).get(key);
  };
}

/** `places` are where the bicycle may be left. With none to leave it at, it is wheeled aboard. */
export function bikeFeeder(context: Context, keptAt: End, places: CyclePlace[], isLeft = true): Feeder<CycleWay> {
  const { city, query, onFoot, walker, from, to } = context;
  const [rideTo, stopping] = [rideFinder(context, keptAt), isLeft ? LOCKING_SECONDS : 0];
  const [other, walks] = keptAt === from ? [to, onFoot] : [from, turnedAbout(onFoot)];
  const fetched = isLeft && keptAt === to ? query.bikeAt : undefined;

  const helpfulSites = (): Site[] => {
    const longest = MINUTE * Math.min(LONGEST_MINUTES, query.maxCycleMinutes);
    const direct = metresBetween(from.door.point, to.door.point);
    const helps = (place: CyclePlace): boolean => {
      const [near, left] = [keptAt, other].map(({ door }) => metresBetween(place.point, door.point));
      if (left < WALKABLE_METRES || near + left > MOST_DETOUR * direct || (isLeft && near < WALKABLE_METRES / 2))
        return false;
      const ride = rideTo(cycleSiteAt(city, walks, place));
      return ride !== undefined && ride.seconds <= longest && (!isLeft || ride.way.metres >= WALKABLE_METRES);
    };
    const mostMetres = Math.min(MOST_CYCLED_SHARE * direct, longest * CYCLE_METRES_PER_SECOND);
    return nearestOnEachLine(places, keptAt.door.point, mostMetres, helps).map((place) =>
      cycleSiteAt(city, walks, place),
    );
  };

  const costOf = (priority: Priority, { way, seconds, emissions }: CycleRide): number => {
    if (priority === 'distance') return way.metres;
    if (priority === 'pollution') return emissions[query.pollutant];
    return priority === 'balanced' ? emissions.co2e + GRAMS_PER_SECOND * ON_FOOT_SHARE * seconds : 0;
  };
  const search: Feeder<CycleWay>['search'] = (when, priority, sources, targets, { deadline = Infinity } = {}) =>
    targets.flatMap((end, target) => {
      const ways = sources.flatMap((start, source) => {
        const ride = rideTo(end === keptAt ? start.end : end);
        const time = start.time + stopping + (ride?.seconds ?? 0);
        if (!ride || time > deadline) return [];
        const cost = priority === 'time' ? time - when.start : start.cost + costOf(priority, ride);
        return { source, target, time, cost, ride };
      });
      return ways.toSorted((a, b) => a.cost - b.cost || a.time - b.time).slice(0, 1);
    });

  return {
    mode: 'cycle',
    waitingAt: fetched?.name,
    whyNot: () => (city.sections.count === 0 ? { why: 'no-streets' } : undefined),
    sites: () =>
      fetched ? [{ ...endAt(city, walks, fetched, walker.limitMetres), index: NONE }].filter(rideTo) : helpfulSites(),
    limitMetres: () => Infinity,
    search,
    cheapestBy: (when, priority, sources, deadline) => search(when, priority, sources, [when.far], { deadline }),
    quickestUnder: (when, _, sources, targets) => search(when, 'time', sources, targets),
    metresOf: ({ ride }) => ride.way.metres,
    legsOf({ ride: { way, seconds, emissions } }, ends, direction, at) {
      const span = spanFrom(direction, at, seconds + stopping);
      const figures = { mode: 'cycle' as const, ...span, metres: way.metres, emissions };
      const tolls = (): number[] => tollsAlong(city, 'cycle', way.stretches);
      return way.metres === 0 ? [] : [{ ...figures, tolls, draw: () => activeLeg(city, figures, ends, way) }];
    },
  };
}
