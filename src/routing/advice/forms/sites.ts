/* Which Park & Ride sites are worth trying. */
import { type City, derived } from '../../../city/city.ts';
import { metresBetween } from '../../../city/geometry.ts';
import { LruCache } from '../../../city/lru-cache.ts';
import { rowsOf } from '../../../city/table.ts';
import { InputError } from '../../../input-error.ts';
import { t } from '../../../language/message.ts';
import { siteName } from '../../../places/gazetteer.ts';
import { checkLength, looseKeys } from '../../../places/spellings.ts';
import type { Metres } from '../../../quantities.ts';
import { BACKWARD, FORWARD } from '../../direction.ts';
import { leastMetres } from '../../street/drive-potential.ts';
import { type StreetProfile, turnedAbout } from '../../street/path-search.ts';
import { isRegion } from '../../street/region.ts';
import { type Context, type End, endAt } from '../searching/context.ts';
import { searchDoorDrives } from './driving.ts';

/** A site helps only if the shortest drive to it is no more than this share of the shortest drive all the way. */
export const MOST_DRIVEN_SHARE = 0.75;
/** Nobody drives or rides to a site that is nearer than this. */
export const LEAST_PART_METRES = 500;
/** The longest walk between a site and its stop, and the furthest that a site may be from its road. */
export const SITE_WALK_METRES = 800;
export const SITE_ROAD_METRES = 400;

export interface Site extends End {
  /** NONE for somewhere that a bicycle is left. */
  index: number;
}

export function findSite(city: City, name: string): number {
  checkLength(name);
  const [sites, keys] = [rowsOf(city.sites), looseKeys(name)];
  const site = sites.find((each) =>
    [city.sites.name.at(each), siteName(city, each)].flatMap(looseKeys).some((key) => keys.includes(key)),
  );
  if (site !== undefined) return site;
  throw new InputError(
    t(
      sites.length > 0
        ? '{city} has no Park & Ride site called "{name}"; use one of {sites}.'
        : '{city} has no Park & Ride site called "{name}"; it has none at all.',
      { city: city.header.name, name, sites: sites.map((each) => city.sites.name.at(each)).join(', ') },
    ),
  );
}

/** A site's road and stops are the same for every journey, given the way of walking and the longest walk. */
const joinedSites = derived((city: City) =>
  derived<StreetProfile, LruCache<Site>>(() => new LruCache(2 * city.sites.count)),
);

export function siteAt(city: City, onFoot: StreetProfile, index: number, limitMetres = Infinity): Site {
  const metres = Math.min(limitMetres, SITE_WALK_METRES);
  return joinedSites(city)(onFoot).get(`${index} ${metres}`, () => joinSite(city, onFoot, index, metres));
}

/** A car park is joined to the nearest road and the nearest footway, whether or not it touches them in the data. */
function joinSite(city: City, onFoot: StreetProfile, index: number, limitMetres: Metres): Site {
  const place = { name: siteName(city, index), point: city.sites.point.at(index), stops: [] };
  const end = endAt(city, onFoot, place, limitMetres);
  const kerb: End['kerb'] = () => {
    const nearest = end.kerb();
    // The car goes into the car park, so there is no walk from the road.
    return nearest && metresBetween(nearest.point, place.point) <= SITE_ROAD_METRES
      ? { ...nearest, walkMetres: 0, effortMetres: 0 }
      : undefined;
  };
  return { ...end, index, kerb };
}

/** The sites that spare a good part of the drive, for a journey that has the car at `carEnd`. */
export function helpfulSites(context: Context, carEnd: End, directMetres: Metres): Site[] {
  const { city, traffic, onFoot, walker, from, to, query } = context;
  const walks = carEnd === from ? onFoot : turnedAbout(onFoot);
  const limitMetres = MOST_DRIVEN_SHARE * directMetres;
  const apart = (index: number, end: End): number => metresBetween(city.sites.point.at(index), end.door.point);
  const sites = rowsOf(city.sites)
    .filter((index) => apart(index, carEnd) <= limitMetres + carEnd.kerb()!.walkMetres + SITE_ROAD_METRES)
    .filter((index) => Math.min(apart(index, from), apart(index, to)) >= LEAST_PART_METRES)
    .map((index) => siteAt(city, walks, index, walker.limitMetres))
    .filter((site) => site.kerb() && site.access().length > 0);
  if (sites.length === 0) return [];

  // Distance does not depend on the clock, so one search outward from the car's end serves either way round.
  const direction = carEnd === from ? FORWARD : BACKWARD;
  const source = { end: carEnd, time: direction * query.at, cost: 0 };
  // A region has scores of sites. Its bound on the drive to each is near enough for a rule of thumb.
  const kerbs = sites.map((site) => site.kerb()!);
  const bounds = isRegion(city) ? leastMetres(city, traffic, direction, carEnd.kerb()!, kerbs) : [];
  const unknown = sites.filter((_, i) => !Number.isFinite(bounds[i]));
  const drives = searchDoorDrives({ ...context, direction }, 'distance', [source], unknown, {
    costLimit: limitMetres + carEnd.kerb()!.walkMetres,
  });
  return [...drives.map(({ target }) => unknown[target]), ...sites.filter((_, i) => bounds[i] <= limitMetres)];
}
