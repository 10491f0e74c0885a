/* Which run each vehicle goes on to with riders aboard, on the days of one schedule. */
import { type City, derived } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import { append } from '../../city/lists.ts';
import type { FifoRoute, RouteRun } from './fifo-routes.ts';
import { arrivalOf, type Run } from './runs.ts';

/** One vehicle going on from one run to another with riders aboard. */
export interface Link {
  from: RouteRun;
  to: RouteRun;
}

const continuationsOf = derived(({ continuations, trips }: City) => {
  const isLinked = new Uint8Array(trips.count);
  for (const trip of [...continuations.from, ...continuations.to]) isLinked[trip] = 1;
  return {
    isLinked,
    rowsFrom: ListColumn.grouping(trips.count, continuations.count, (row) => continuations.from[row]),
  };
});

/** Runs that may be linked are copied, with their routes, as they are told of their links and may be another schedule's too. */
export function linkRuns(city: City, unlinked: FifoRoute[]): { routes: FifoRoute[]; links: Link[] } {
  const { continuations } = city;
  if (continuations.count === 0) return { routes: unlinked, links: [] };
  const { isLinked, rowsFrom } = continuationsOf(city);
  const mayLink = ({ trip, live }: Run): boolean => isLinked[trip] === 1 && live?.news.status !== 'extra';
  const runsOf = new Map<number, RouteRun[]>();
  const routes = unlinked.map((given) => {
    if (!given.runs.some(mayLink)) return given;
    const runs = given.runs.map((run) => (mayLink(run) ? { ...run, linksOut: undefined, linksIn: undefined } : run));
    const route = { ...given, runs };
    for (const run of runs) if (mayLink(run)) append(runsOf, run.trip, { route, run });
    return route;
  });
  for (const runs of runsOf.values()) runs.sort((a, b) => a.run.start - b.run.start);

  const links: Link[] = [];
  for (const from of [...runsOf.values()].flat()) {
    const { route, run } = from;
    const arrive = arrivalOf(run, route.stops.length - 1);
    const next = Array.from(rowsFrom.at(run.trip)).flatMap((row) => {
      const to = runsOf.get(continuations.to[row])?.find((each) => each.run.start >= arrive && each.run !== run);
      return to && to.run.start - arrive <= continuations.withinSeconds[row] ? { to, row } : [];
    });
    const soonest = Math.min(...next.map(({ to }) => to.run.start));
    for (const { to, row } of next) {
      if (continuations.implied[row] && to.run.start > soonest) continue;
      (run.linksOut ??= []).push(links.length);
      (to.run.linksIn ??= []).push(links.length);
      links.push({ from, to });
    }
  }
  return { routes, links };
}
