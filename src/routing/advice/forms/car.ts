import { siteName } from '../../../city/gazetteer.ts';
import { inOrder } from '../../direction.ts';
import type { Drive } from '../../street/drive-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { walkBetween } from '../../street/walking.ts';
import { type Candidate, candidateOf, type FormSearch } from '../candidate.ts';
import { carLegs } from '../car-legs.ts';
import { type Context, once } from '../context.ts';
import { cheapestDriveBy, searchDoorDrives } from './driving.ts';
import { siteAt } from './sites.ts';

export interface CarSearch extends FormSearch {
  /** The length of the shortest drive; Infinity if there is none. */
  shortestMetres(): number;
}

/** The paper's second form: drive all the way. */
export function carSearch(context: Context): CarSearch {
  const { city, direction, query, from, to, near, far, start } = context;
  const sources = [{ end: near, time: start, cost: 0 }];
  const candidate = ({ stretches }: Drive): Candidate =>
    candidateOf('car', carLegs(context, [from, to], stretches, direction, query.at));
  const roadless = once(() => [from, to].find((end) => !end.kerb()));
  const shortest = once(() => (roadless() ? undefined : searchDoorDrives(context, 'distance', sources, [far]).at(0)));

  return {
    shortestMetres: () => (shortest() ? stretchesMetres(shortest()!.stretches) : Infinity),
    fastest: once(() => {
      if (city.sections.count === 0) return 'No drive: this city has a timetable but no streets.';
      if (roadless()) return `No drive: there is no road for cars near ${roadless()!.waypoint.name}.`;
      const drives = searchDoorDrives(context, 'time', sources, [far]);
      if (drives.length === 0) return 'No drive: no road joins these two places.';
      const goesNowhere = stretchesMetres(drives[0].stretches) === 0;
      return goesNowhere ? 'No drive: the nearest road to both places is at the same spot.' : drives.map(candidate);
    }),
    frugal(measure, deadline) {
      if (measure === 'distance' && shortest()!.time <= deadline) return [candidate(shortest()!)];
      return cheapestDriveBy(context, measure, sources, deadline).map(candidate);
    },
  };
}

/** With the car left at a site, a drive begins with the walk to it, if that is within the traveller's limit. */
export function parkedCarSearch(context: Context, site: number): FormSearch {
  const { city, direction, onFoot, walker, to } = context;
  const kerb = siteAt(city, onFoot, site).kerb();
  const door = kerb && { point: kerb.point, street: { ...kerb, gapMetres: 0 } };
  const walk = door && walkBetween(city, onFoot, context.from.door, door, walker.limitMetres);
  if (!walk) return { fastest: () => `No drive from here: your car is at ${siteName(city, site)}.`, frugal: () => [] };

  const parked = { ...kerb, name: siteName(city, site), walkMetres: walk.metres, followsStreets: true };
  const from = { ...context.from, kerb: () => parked };
  const [near, far] = inOrder(direction, [from, to]);
  return carSearch({ ...context, from, near, far });
}
