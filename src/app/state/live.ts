/* Fetches the city's live times from the app's own site while the app is on screen, and lets their delays go when they are stale. */
import { HOUR, nowInstant } from '../../calendar/clock.ts';
import { isFresh, lastingPartOf, type LiveFile, liveFileOf, NewerLiveFile, parseLiveFile } from '../../city/live.ts';
import { isOwn } from '../../storage/packs.ts';
import { tellAdvisor } from './open-city.ts';
import { liveKey, state, type State, update, watch } from './store.ts';

const EVERY_MS = 20_000;
/** A site that has no live times is seldom asked again. */
const NONE_EVERY_MS = 600_000;
const TIMEOUT_MS = 15_000;
/** A closure with no end is not believed for longer than this. */
const LASTS_SECONDS = 6 * HOUR;

/** Of a file that is not fresh, only what lasts is gone by. */
function goBy(file: LiveFile | undefined, live: Omit<NonNullable<State['live']>, 'serial' | 'inUse' | 'file'>): void {
  const inUse = file !== undefined && isFresh(file.at, nowInstant());
  const isOfToday = file !== undefined && Math.abs(nowInstant() - file.at) < LASTS_SECONDS;
  const times = inUse ? file : isOfToday ? lastingPartOf(file) : undefined;
  if (file || state.live?.file) tellAdvisor((advisor) => advisor.goLive(times));
  update({ live: { ...live, serial: liveKey() + 1, inUse, file }, now: nowInstant() });
}

function hear(json: string, { entry, whyNoLive }: NonNullable<State['city']>): void {
  try {
    const file = parseLiveFile(json);
    const latest = state.live?.file;
    const problem = whyNoLive ? 'rebuild' : file.packId === entry.packId ? undefined : 'other-pack';
    // One of a host's caches may be behind the rest.
    if (!problem && latest && file.at < latest.at && (state.live?.inUse || latest.at <= nowInstant())) return;
    goBy(problem ? undefined : file, { at: file.at, problem });
  } catch (error) {
    // A damaged file, or a page in its place, is as good as no signal.
    if (error instanceof NewerLiveFile) goBy(undefined, { at: 0, problem: 'newer' });
  }
}

export function startLive(): void {
  let timer: ReturnType<typeof setTimeout>;
  let asking: AbortController | undefined;
  let heard: string | undefined;

  const ask = async (): Promise<void> => {
    const { city } = state;
    clearTimeout(timer);
    asking?.abort();
    if (!city || isOwn(city.entry) || document.hidden) return;
    const own = (asking = new AbortController());
    const late = setTimeout(() => own.abort(), TIMEOUT_MS);
    let hasNone = false;
    try {
      const response = await fetch(liveFileOf(city.entry.slug), { cache: 'no-cache', signal: own.signal });
      const json = response.ok ? await response.text() : '';
      hasNone = !state.live && response.status < 500 && !json.startsWith('{');
      const latest = state.live?.file;
      if (
        city === state.city &&
        json &&
        (json !== heard || (latest && !state.live?.inUse && isFresh(latest.at, nowInstant())))
      )
        hear((heard = json), city);
    } catch {
      // With no signal, what was last heard stands until it is stale.
    }
    clearTimeout(late);
    if (asking === own) timer = setTimeout(ask, hasNone ? NONE_EVERY_MS : EVERY_MS);
  };

  watch(
    () => state.city,
    () => {
      heard = undefined;
      if (state.live) update({ live: undefined });
      void ask();
    },
  );
  watch(
    () => state.live?.inUse && !isFresh(state.live.at, state.now),
    () => state.live?.inUse && !isFresh(state.live.at, state.now) && goBy(state.live.file, { at: state.live.at }),
  );
  document.addEventListener('visibilitychange', ask);
  addEventListener('online', ask);
}
