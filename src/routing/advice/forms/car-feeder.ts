import type { Drive } from '../../street/drive-query.ts';
import { CROW_METRES_PER_SECOND } from '../../street/drive-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { carLegs } from '../legs/car-legs.ts';
import type { Context } from '../searching/context.ts';
import type { CarSearch } from './car.ts';
import { cheapestDriveBy, quickestDrivesUnder, searchDoorDrives } from './driving.ts';
import type { Feeder } from './feeder.ts';
import { helpfulSites } from './sites.ts';

export const carFeeder = (context: Context, car: CarSearch): Feeder<Drive> => ({
  helpfulSites: (keptAt) => helpfulSites(context, keptAt, car.shortestMetres()),
  directMetres: () => car.shortestMetres(),
  crowMetresPerSecond: CROW_METRES_PER_SECOND,
  search: searchDoorDrives,
  cheapestBy: cheapestDriveBy,
  quickestUnder: quickestDrivesUnder,
  metresOf: ({ stretches }) => stretchesMetres(stretches),
  legsOf: ({ stretches }, ends, direction, at) => carLegs(context, ends, stretches, direction, at),
});
