/* Polls some feeds, and makes a file of them for each city. */
import { nowInstant } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { isFresh, liveFileOf, whyNoLive, writeLiveFile } from '../../city/live.ts';
import { counted } from '../../city/text.ts';
import { liveTimesOf } from '../../import/realtime/live-times.ts';
import type { Snapshot } from '../../import/realtime/snapshot.ts';
import type { Tracks } from '../../import/realtime/vehicles.ts';
import { InputError } from '../../input-error.ts';
import { noteText } from '../../words/note-text.ts';
import { keyFor, loadRecipe } from '../recipe.ts';
import type { Address } from '../request.ts';
import { say } from '../terminal.ts';
import { type Pace, Poller } from './poller.ts';

export interface RelayOptions {
  recipe?: string[];
  interval?: number;
  timeout?: number;
}

export interface LiveCity {
  city: City;
  slug: string;
  packId: string;
}

/** A city's last file, and what it was made from. */
interface Made {
  json?: string;
  packId?: string;
  from: Snapshot[];
  tracks: Tracks;
}

const USUAL_PACE: Pace = { intervalSeconds: 20, timeoutSeconds: 15 };

function secondsIn(flag: string, seconds: number): number {
  if (seconds > 0 && seconds <= 3600) return seconds;
  throw new InputError(`${flag} is ${seconds}`, 'give a number of seconds above 0, up to 3600');
}

/** A key may be anywhere in an address but its host, so messages name nothing else. */
function addressOf(url: string, index: number): Address {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password)
    throw new InputError(
      `The address of feed ${index + 1} cannot be used`,
      'give a plain http or https one, with no user name',
    );
  return { url, name: `Feed ${index + 1} (${parsed.host})`, isLive: true };
}

/** Those of the command line and of its recipes. A pack has no say in what is asked. */
export async function feedsOf(
  urls: readonly string[],
  { recipe = [], interval, timeout }: RelayOptions,
): Promise<Poller[]> {
  const pace = {
    intervalSeconds: secondsIn('--interval', interval ?? USUAL_PACE.intervalSeconds),
    timeoutSeconds: secondsIn('--timeout', timeout ?? USUAL_PACE.timeoutSeconds),
  };
  const recipes = await Promise.all(recipe.map(loadRecipe));
  const bare = recipes.find(({ live }) => live.length === 0);
  if (bare && urls.length === 0) throw new InputError(`${bare.path} names no live feed`, 'add "live" with its address');
  return [...new Set([...urls, ...recipes.flatMap(({ live }) => live)])].map((url, i) => {
    const address = addressOf(url, i);
    const key = recipes.map((each) => keyFor(each, url, address.name)).find(Boolean);
    return new Poller({ ...address, key }, pace, say);
  });
}

export function whyNot({ city }: LiveCity): string | undefined {
  const why = whyNoLive(city);
  return why && noteText({ code: 'no-live', city: city.header.name, why }, city.header.timeZone);
}

/** The fresh ones. With none, the newest goes out under its own time, so that phones can say how old it is. */
function usable(feeds: readonly Poller[]): Snapshot[] {
  const all = feeds.flatMap(({ snapshot }) => snapshot ?? []);
  const fresh = all.filter(({ at }) => isFresh(at, nowInstant()));
  return fresh.length > 0 ? fresh : all.toSorted((a, b) => a.at - b.at).slice(-1);
}

/** Runs until it is stopped. `put` is called only with a file that has changed, and a fault in it is outlasted. */
export async function relay(
  feeds: readonly Poller[],
  cities: () => Promise<LiveCity[]>,
  put: (file: string, json: string) => Promise<unknown>,
  signal = new AbortController().signal,
): Promise<void> {
  const known = new Map<string, Made>();
  let fault: string | undefined;
  const publish = async (): Promise<void> => {
    const snapshots = usable(feeds);
    for (const { city, slug, packId } of snapshots.length > 0 ? await cities() : []) {
      const last: Made = known.get(slug) ?? { tracks: new Map(), from: [] };
      if (
        last.packId === packId &&
        snapshots.length === last.from.length &&
        snapshots.every((each) => last.from.includes(each))
      )
        continue;
      const live = liveTimesOf(city, snapshots, last.tracks);
      const json = writeLiveFile(packId, live);
      if (json !== last.json) await put(liveFileOf(slug), json);
      if (last.packId !== packId && !whyNoLive(city))
        say(
          `${city.header.name}: live times for ${counted(live.runs.length, 'trip')}, and ${counted(live.alerts.length, 'alert')}.`,
        );
      known.set(slug, { tracks: last.tracks, json, packId, from: snapshots });
    }
    fault = undefined;
  };
  const outlast = (error: Error): void => {
    if (fault !== error.message)
      say(`${error instanceof InputError ? error.fault : error.message}; trying again at the next poll.`);
    fault = error.message;
  };
  let latest = Promise.resolve();
  await Promise.all(feeds.map((feed) => feed.poll(() => (latest = latest.then(publish).catch(outlast)), signal)));
}
