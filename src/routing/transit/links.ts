/* Which run each vehicle goes on to with riders aboard, on the days of one schedule. */
import type { Instant } from '../../calendar/clock.ts';
import { type City, derived } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import { append } from '../../city/lists.ts';
import type { FifoRoute, RouteRun } from './fifo-routes.ts';
import { arrivalOf, asPlanned, type Run } from './runs.ts';

/** One vehicle going on from one run to another with riders aboard. */
export interface Link {
  from: RouteRun;
  to: RouteRun;
}

export interface Linked {
  routes: FifoRoute[];
  links: Link[];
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
function linked(city: City, unlinked: FifoRoute[], linksAmong: (runsOf: Map<number, RouteRun[]>) => Link[]): Linked {
  if (city.continuations.count === 0) return { routes: unlinked, links: [] };
  const { isLinked } = continuationsOf(city);
  const mayLink = ({ trip, live }: Run): boolean => isLinked[trip] === 1 && live?.news.status !== 'extra';
  const runsOf = new Map<number, RouteRun[]>();
  const routes = unlinked.map((given) => {
    if (!given.runs.some(mayLink)) return given;
    const runs = given.runs.map((run) => (mayLink(run) ? { ...run, linksOut: undefined, linksIn: undefined } : run));
    const route = { ...given, runs };
    for (const run of runs) if (mayLink(run)) append(runsOf, run.trip, { route, run });
    return route;
  });
  const links = linksAmong(runsOf);
  links.forEach(({ from, to }, link) => {
    (from.run.linksOut ??= []).push(link);
    (to.run.linksIn ??= []).push(link);
  });
  return { routes, links };
}

const endOf = ({ route, run }: RouteRun): Instant => arrivalOf(run, route.stops.length - 1);

export function linkRuns(city: City, unlinked: FifoRoute[]): Linked {
  const { continuations } = city;
  return linked(city, unlinked, (runsOf) => {
    const { rowsFrom } = continuationsOf(city);
    for (const runs of runsOf.values()) runs.sort((a, b) => a.run.start - b.run.start);
    return [...runsOf.values()].flat().flatMap((from) => {
      const arrive = endOf(from);
      const next = Array.from(rowsFrom.at(from.run.trip)).flatMap((row) => {
        const to = runsOf.get(continuations.to[row])?.find(({ run }) => run.start >= arrive && run !== from.run);
        return to && to.run.start - arrive <= continuations.withinSeconds[row] ? { to, row } : [];
      });
      const soonest = Math.min(...next.map(({ to }) => to.run.start));
      return next
        .filter(({ to, row }) => !continuations.implied[row] || to.run.start === soonest)
        .map(({ to }) => ({ from, to }));
    });
  });
}

/** However late it is, a vehicle goes on to the run that the timetable gives it, unless that has gone without it. */
export function relinkRuns(city: City, unlinked: FifoRoute[], timetabled: readonly Link[]): Linked {
  return linked(city, unlinked, (runsOf) =>
    timetabled.flatMap((link) => {
      const [from, to] = [link.from, link.to].map(({ run: planned }) =>
        runsOf.get(planned.trip)?.find(({ run }) => asPlanned(run).start === planned.start),
      );
      return from && to && to.run.start >= endOf(from) ? { from, to } : [];
    }),
  );
}
