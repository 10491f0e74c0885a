import type { TransitPath } from '../../transit/transit-query.ts';
import { type Candidate, candidateOf, type FormSearch } from '../searching/candidate.ts';
import type { Context } from '../searching/context.ts';
import { transitCost } from '../searching/measures.ts';
import { fastestPaths, pathLegs, searchPathsBy, whyNoRide } from './riding.ts';

/** The paper's first form: walk and ride, with any number of changes. */
export function transitSearch(context: Context): FormSearch {
  const { from, to, near, far, start } = context;
  const sources = [{ end: near, time: start, cost: 0 }];
  const candidate = (path: TransitPath): Candidate => {
    const { legs, itinerary } = pathLegs(context, path, [near, far]);
    return candidateOf('transit', legs, { itinerary });
  };

  return {
    fastest() {
      const obstacle = whyNoRide(context, [from, to]);
      const paths = obstacle ? [] : fastestPaths(context, sources, [far]);
      if (paths.length > 0) return paths.map(candidate);
      return obstacle ?? { why: 'no-service' };
    },
    cheapestByDeadline: (measure, deadline, riding = transitCost(context, measure)) =>
      searchPathsBy(context, riding, sources, deadline).map(candidate),
  };
}
