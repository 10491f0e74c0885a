import type { City } from '../city/city.ts';
import { nowInstant } from '../city/clock.ts';
import { InputError } from '../city/input-error.ts';
import type { LiveTimes } from '../city/live.ts';
import { readable } from '../import/files/source.ts';
import { wholeText } from '../import/files/text.ts';
import { LIMITS } from '../import/limits.ts';
import type { Snapshot } from '../import/realtime/snapshot.ts';
import { advise as adviseOn } from '../routing/advice/advise.ts';
import { adviceJson } from '../routing/advice/json.ts';
import type { Preferences } from '../routing/advice/query.ts';
import { type AdviceRequest, queryOf, settingsOf } from '../routing/advice/request.ts';
import { adviceText } from './advice-text.ts';
import { fileSource, loadPack } from './disk.ts';
import { print, say } from './terminal.ts';

export interface AdviseOptions extends Pick<
  Partial<Preferences>,
  'vehicle' | 'people' | 'bike' | 'pollutant' | 'stepFree' | 'gramsPerMinute' | 'without'
> {
  city?: string;
  from?: string;
  to?: string;
  at?: string;
  arriveBy?: boolean;
  priority?: string;
  form?: string;
  maxWalk?: number;
  maxCycle?: number;
  walkSpeed?: number;
  changeTime?: number;
  allowance?: number;
  parkedAt?: string;
  scheduledOnly?: boolean;
  /** False with --no-car. */
  car?: boolean;
  stay?: number;
  pass?: string[];
  live?: string[];
  batch?: string;
  json?: boolean;
}

/** Choices are checked when the request is read. */
function requestOf(options: AdviseOptions): Partial<AdviceRequest> {
  return {
    ...(options as Partial<AdviceRequest>),
    noCar: options.car === false,
    stayHours: options.stay,
    passes: options.pass,
    maxWalkMinutes: options.maxWalk,
    maxCycleMinutes: options.maxCycle,
    walkKmh: options.walkSpeed,
    changeSeconds: options.changeTime,
    allowanceMinutes: options.allowance,
  };
}

function objectIn(line: string): Record<string, unknown> | undefined {
  try {
    return line.trim().startsWith('{') ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

const BATCH_REMEDY = 'write each query on one line, like {"from": "Clifton", "to": "Arnold"}';

function batchOptions(line: string): Partial<AdviseOptions> {
  const given = objectIn(line);
  if (!given) throw new InputError(`This is not a JSON object; ${BATCH_REMEDY}.`);
  const keys = ['from', 'to', 'at', 'priority', 'form'].filter((key) => (given[key] ?? null) !== null);
  const wrong = keys.find((key) => typeof given[key] !== 'string');
  if (wrong) throw new InputError(`"${wrong}" is not text; put it in quotation marks.`);
  return Object.fromEntries(keys.map((key) => [key, given[key]]));
}

/** A bad line gets its line of JSON too, so that answers stay level with queries. */
async function adviseBatch(city: City, path: string, defaults: AdviseOptions, live?: LiveTimes): Promise<void> {
  settingsOf(city, requestOf(defaults), nowInstant());
  const lines = (await wholeText(readable(await fileSource(path)))).split('\n');
  if (!lines.some(objectIn)) throw new InputError(`${path} has no queries; ${BATCH_REMEDY}.`);
  for (const [i, line] of lines.entries()) {
    if (line.trim() === '') continue;
    try {
      const query = queryOf(city, requestOf({ ...defaults, ...batchOptions(line) }), nowInstant(), live);
      print(JSON.stringify(adviceJson(adviseOn(city, query), city.header.timeZone)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      print(JSON.stringify({ journeys: [], notes: [error.message], error: error.message }));
      say(`${path}, line ${i + 1}: ${error.message}`);
      process.exitCode = 1;
    }
  }
}

async function liveTimesIn(city: City, paths: readonly string[]): Promise<LiveTimes> {
  const { readSnapshot } = await import('../import/realtime/snapshot.ts');
  const { liveTimesOf } = await import('../import/realtime/live-times.ts');
  const read = async (path: string): Promise<Snapshot> => {
    const { blob } = await fileSource(path);
    return readSnapshot(
      new Uint8Array(await blob.slice(0, LIMITS.snapshotBytes + 1).arrayBuffer()),
      path,
      nowInstant(),
    );
  };
  return liveTimesOf(city, await Promise.all(paths.map(read)));
}

export async function advise(options: AdviseOptions): Promise<void> {
  const { city } = await loadPack(options.city);
  const live = options.live && (await liveTimesIn(city, options.live));
  if (options.batch !== undefined) return adviseBatch(city, options.batch, options, live);
  const query = queryOf(city, requestOf(options), nowInstant(), live);
  const advice = adviseOn(city, query);
  const { timeZone } = city.header;
  print(options.json ? JSON.stringify(adviceJson(advice, timeZone)) : adviceText(advice, query, timeZone));
}
