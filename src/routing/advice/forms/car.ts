import type { Drive } from '../../street/drive-search.ts';
import { stretchesMetres } from '../../street/stretch.ts';
import { type Candidate, candidateOf, type FormSearch } from '../candidate.ts';
import { carLegs } from '../car-legs.ts';
import { type Context, once } from '../context.ts';
import { cheapestDriveBy, searchDoorDrives } from './driving.ts';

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
      return drives.length > 0 ? drives.map(candidate) : 'No drive: no road joins these two places.';
    }),
    frugal(measure, deadline) {
      if (measure === 'distance' && shortest()!.time <= deadline) return [candidate(shortest()!)];
      return cheapestDriveBy(context, measure, sources, deadline).map(candidate);
    },
  };
}
