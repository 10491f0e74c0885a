import type { Drive } from '../../street/drive-query.ts';
import { CROW_METRES_PER_SECOND } from '../../street/drive-search.ts';
import { turnedAbout } from '../../street/path-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { carLegs } from '../legs/car-legs.ts';
import type { Context, End } from '../searching/context.ts';
import type { CarSearch } from './car.ts';
import { cheapestDriveBy, quickestDrivesUnder, searchDoorDrives } from './driving.ts';
import type { Feeder } from './feeder.ts';
import { helpfulSites, siteAt } from './sites.ts';

/** `keptAt` is the end of the journey where the car belongs. */
export function carFeeder(context: Context, keptAt: End, car: CarSearch): Feeder<Drive> {
  const { city, onFoot, walker, query } = context;
  const { parkedAt } = query;
  const parked = parkedAt === undefined ? undefined : siteAt(city, turnedAbout(onFoot), parkedAt, walker.limitMetres);
  return {
    mode: 'car',
    waitingAt: parked?.waypoint.name,
    whyNot() {
      if (city.sites.count === 0) return { why: 'no-sites' };
      const roadless = [keptAt, parked].find((end) => end && !end.kerb());
      return roadless && { why: 'no-road', place: roadless.waypoint.name };
    },
    sites: () => (parked ? [parked] : helpfulSites(context, keptAt, car.shortestMetres())),
    // A car that is already at a site has to be fetched, however far that is.
    limitMetres: () => (parked ? Infinity : car.shortestMetres()),
    crowMetresPerSecond: CROW_METRES_PER_SECOND,
    search: searchDoorDrives,
    cheapestBy: cheapestDriveBy,
    quickestUnder: quickestDrivesUnder,
    metresOf: ({ stretches }) => stretchesMetres(stretches),
    legsOf: ({ stretches }, ends, direction, at) => carLegs(context, ends, stretches, direction, at),
  };
}
