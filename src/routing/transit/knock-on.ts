/* A vehicle that ends one run late cannot begin its next on time. */
import { HOUR, type Instant, MINUTE } from '../../calendar/clock.ts';
import { derived } from '../../city/city.ts';
import { groupedBy } from '../../city/lists.ts';
import type { LiveRun } from '../../city/live.ts';
import type { RouteRun } from './fifo-routes.ts';
import { arrivalOf, delayed, delaysFrom, type Run } from './runs.ts';
import type { Schedule } from './schedule.ts';

/** What has been heard of some of a timetable's runs. */
export type Heard = Map<Run, { route: RouteRun['route']; news: LiveRun }>;

/** A run that is said to be so much less late than its vehicle has been given another. */
const DISAGREEMENT_SECONDS = 3 * MINUTE;
/** A delay that is itself only passed on goes no further ahead, as the operator will have stepped in by then. */
const HORIZON_SECONDS = 2 * HOUR;

const nextInBlock = derived(({ city: { trips }, routes }: Schedule) => {
  const all = routes.flatMap((route) => route.runs.flatMap((run) => (trips.block[run.trip] ? { route, run } : [])));
  const next = new Map<Run, RouteRun>();
  for (const block of groupedBy(all, ({ run }) => `${trips.block[run.trip]} ${run.day}`).values()) {
    block.sort((a, b) => a.run.start - b.run.start);
    const pairs = block.slice(1).map((to, i) => ({ ...block[i], to }));
    // Runs that overlap are not one vehicle's, whatever the feed calls them.
    if (pairs.every(({ route, run, to }) => to.run.start >= arrivalOf(run, route.stops.length - 1)))
      for (const { run, to } of pairs) next.set(run, to);
  }
  return next;
});

function runsAfter(timetabled: Schedule, run: Run): RouteRun[] {
  const next = nextInBlock(timetabled).get(run);
  return run.linksOut?.map((link) => timetabled.links[link].to) ?? (next ? [next] : []);
}

/** The news of a run whose vehicle is not there until a time. Undefined if that changes nothing. */
function heldUntil({ route, run }: RouteRun, own: LiveRun | undefined, ready: Instant): LiveRun | undefined {
  const [calls, late] = [route.stops.length, ready - run.start];
  if (own?.status || ready <= (own ? delayed(run, calls, own) : run).start) return undefined;
  const said = own?.delays.find(([, delay]) => delay !== null)?.[1] ?? undefined;
  if (!own || said === undefined)
    return { ...own, trip: run.trip, start: run.start, delays: delaysFrom(run, calls, 0, late), isEstimate: true };
  if (late - said > DISAGREEMENT_SECONDS) return undefined;
  const onward = own.delays.findLast(([event]) => event <= 2)?.[1] ?? Math.min(late, said);
  return { ...own, delays: [[0, late], [2, onward], ...own.delays.filter(([event]) => event > 2)] };
}

/** With the delays that the layovers do not make up. `at` is when the news was heard. */
export function withKnockOn(timetabled: Schedule, heard: Heard, at: Instant): Heard {
  const all = new Map(heard);
  const readyAt = new Map<Run, Instant>();
  const pending = [...heard.keys()];
  for (const run of pending) {
    const { route, news } = all.get(run)!;
    if (news.status || news.delays.length === 0) continue;
    const ready = arrivalOf(delayed(run, route.stops.length, news), route.stops.length - 1);
    for (const next of runsAfter(timetabled, run)) {
      if (ready <= (readyAt.get(next.run) ?? 0) || (!heard.has(run) && next.run.start > at + HORIZON_SECONDS)) continue;
      const held = heldUntil(next, heard.get(next.run)?.news, ready);
      if (!held) continue;
      readyAt.set(next.run, ready);
      all.set(next.run, { route: next.route, news: held });
      pending.push(next.run);
    }
  }
  return all;
}
