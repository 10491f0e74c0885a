import { nowInstant } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import type { LiveTimes } from '../city/live.ts';
import { asSpoken } from '../city/translations.ts';
import { LIMITS } from '../import/limits.ts';
import type { Snapshot } from '../import/realtime/snapshot.ts';
import { catalogueNamed } from '../language/catalogues.ts';
import { type Catalogue, inLanguage } from '../language/language.ts';
import { adviceJson } from '../questions/advice-json.ts';
import { type AdviceRequest, queryOf, settingsOf } from '../questions/request.ts';
import { advise as adviseOn } from '../routing/advice/advise.ts';
import type { Preferences } from '../routing/advice/query.ts';
import { adviceText } from './advice-text.ts';
import { answerBatch } from './batch.ts';
import { fileSource, loadPack } from './disk.ts';
import { print } from './terminal.ts';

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
  language?: string;
  json?: boolean;
}

/** Choices are checked when the request is read. */
export function requestOf(options: AdviseOptions): Partial<AdviceRequest> {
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

/** The flags are each line's defaults, and a fault in them is told once. */
function adviseBatch(
  city: City,
  spoken: Catalogue,
  path: string,
  defaults: Partial<AdviceRequest>,
  live?: LiveTimes,
): Promise<void> {
  settingsOf(city, defaults, nowInstant());
  return answerBatch(path, (request) =>
    inLanguage(spoken, () => {
      const query = queryOf(asSpoken(city), { ...defaults, ...request }, nowInstant(), live);
      return adviceJson(adviseOn(asSpoken(city), query), city.header.timeZone);
    }),
  );
}

export async function liveTimesIn(city: City, paths: readonly string[]): Promise<LiveTimes> {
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
  const spoken = catalogueNamed(options.language);
  const { city } = await loadPack(options.city);
  const live = options.live && (await liveTimesIn(city, options.live));
  if (options.batch !== undefined) return adviseBatch(city, spoken, options.batch, requestOf(options), live);
  inLanguage(spoken, () => {
    const query = queryOf(asSpoken(city), requestOf(options), nowInstant(), live);
    const advice = adviseOn(asSpoken(city), query);
    const { timeZone } = city.header;
    print(options.json ? JSON.stringify(adviceJson(advice, timeZone)) : adviceText(advice, query, timeZone));
  });
}
