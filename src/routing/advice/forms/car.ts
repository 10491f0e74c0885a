import { once } from '../../../once.ts';
import { siteName } from '../../../places/gazetteer.ts';
import type { Metres } from '../../../quantities.ts';
import type { Drive } from '../../street/drive-query.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { walksBetween } from '../../street/walking.ts';
import { carLegs } from '../legs/car-legs.ts';
import type { Obstacle } from '../note.ts';
import { type Candidate, candidateOf, type FormSearch } from '../searching/candidate.ts';
import { type Context, drivingFrom } from '../searching/context.ts';
import { cheapestDriveBy, searchDoorDrives } from './driving.ts';
import { siteAt } from './sites.ts';

export interface CarSearch extends FormSearch {
  /** The length of the shortest drive; Infinity if there is none. */
  shortestMetres(): Metres;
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
    fastest: once((): Candidate[] | Obstacle => {
      if (city.sections.count === 0) return { why: 'no-streets' };
      if (roadless()) return { why: 'no-road', place: roadless()!.waypoint.name };
      const drives = searchDoorDrives(context, 'time', sources, [far]);
      if (drives.length === 0) return { why: 'no-way' };
      const goesNowhere = stretchesMetres(drives[0].stretches) === 0;
      return goesNowhere ? { why: 'same-spot' } : drives.map(candidate);
    }),
    cheapestByDeadline(measure, deadline) {
      if (measure === 'distance' && shortest() && shortest()!.time <= deadline) return [candidate(shortest()!)];
      return cheapestDriveBy(context, measure, sources, deadline).map(candidate);
    },
  };
}

/** With the car left at a site, a drive begins with the walk to it, if that is within the traveller's limit. */
export function parkedCarSearch(context: Context, site: number): FormSearch {
  const { city, onFoot, onFootNow, walker } = context;
  const kerb = siteAt(city, onFoot, site).kerb();
  const door = kerb && { point: kerb.point, street: { ...kerb, gapMetres: 0 } };
  const walk = door && walksBetween(city, onFootNow, context.from.door, door, walker.limitMetres).at(0);
  if (!walk)
    return { fastest: () => ({ why: 'car-elsewhere', place: siteName(city, site) }), cheapestByDeadline: () => [] };

  const parked = {
    ...kerb,
    name: siteName(city, site),
    walkMetres: walk.metres,
    effortMetres: walk.effortMetres,
    followsStreets: true,
  };
  return carSearch(drivingFrom(context, parked));
}
