/* What is heard of a run holds for its copies in other feeds. */
import type { LiveRun } from '../../city/live.ts';
import type { RouteRun } from '../../routing/transit/fifo-routes.ts';
import { delayed, timeOfEvent } from '../../routing/transit/runs.ts';
import type { Schedule } from '../../routing/transit/schedule.ts';
import { type CallPairs, twinsOf } from '../../routing/transit/twins.ts';
import { runKey, runOfNews } from './descriptors.ts';
import { unlessEmpty } from './stop-updates.ts';

/** The twin is given the very same times, though its timetable may round them differently. */
function newsFor(twin: RouteRun & { pairs: CallPairs }, { route, run }: RouteRun, news: LiveRun): LiveRun {
  const live = delayed(run, route.stops.length, news);
  const delays = twin.pairs.flatMap(([own, call], i) =>
    [0, 1].map((side): LiveRun['delays'][0] => {
      const isKnown = (news.delays.findLast(([event]) => event <= 2 * own + side)?.[1] ?? null) !== null;
      const delay = timeOfEvent(live, 2 * own + side) - timeOfEvent(twin.run, 2 * call + side);
      return [i + side === 0 ? 0 : 2 * call + side, isKnown ? delay : null];
    }),
  );
  const calls = new Map(twin.pairs);
  const renumbered = (changes: [number, number][] = []): [number, number][] | undefined =>
    unlessEmpty(changes.filter(([call]) => calls.has(call)).map(([call, value]) => [calls.get(call)!, value]));
  return {
    ...news,
    trip: twin.run.trip,
    start: twin.run.start,
    delays: delays.filter(([, delay], i) => delay !== (i === 0 ? null : delays[i - 1][1])),
    skipped: unlessEmpty((news.skipped ?? []).flatMap((call) => calls.get(call) ?? [])),
    moved: renumbered(news.moved),
    rules: renumbered(news.rules),
  };
}

/** Where both are heard of, a cancellation comes first, then the operator's times, then an estimate. */
const weightOf = ({ status, delays, isEstimate }: LiveRun): number =>
  status ? 3 : delays.length === 0 ? 0 : isEstimate ? 1 : 2;

export function withTwinNews(schedule: Schedule, runs: readonly LiveRun[]): LiveRun[] {
  const timetabled = runs.filter(({ status }) => status !== 'extra');
  const all = new Map(timetabled.map((news) => [runKey(news), news]));
  for (const news of timetabled.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    if (all.get(runKey(news)) !== news) continue;
    const own = runOfNews(schedule, news);
    for (const twin of twinsOf(schedule, own)) {
      const rival = all.get(runKey(twin.run));
      if (!rival || weightOf(rival) <= weightOf(news)) all.set(runKey(twin.run), newsFor(twin, own, news));
    }
  }
  return [...all.values(), ...runs.filter(({ status }) => status === 'extra')];
}
