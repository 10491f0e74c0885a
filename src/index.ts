/* The package's API, the same in Node and in a browser. What is exported here may be added to, but never changed. */
import { nowInstant } from './calendar/clock.ts';
import { asWritten, type City as FullCity, derived, type Header } from './city/city.ts';
import type { LiveTimes } from './city/live.ts';
import { openPack as readPack, writePack } from './city/pack.ts';
import { asSpoken } from './city/translations.ts';
import type { Inputs } from './import/build-city.ts';
import { liveTimesOf } from './import/realtime/live-times.ts';
import { readSnapshot } from './import/realtime/snapshot.ts';
import { Report } from './import/report.ts';
import { InputError } from './input-error.ts';
import { catalogueNamed } from './language/catalogues.ts';
import { inLanguage } from './language/language.ts';
import { type AdviceJson, adviceJson } from './questions/advice-json.ts';
import { dayQueryOf, type DayRequest as WrittenDay, type DaysJson, daysJson } from './questions/day.ts';
import {
  type DeparturesJson,
  departuresJson,
  type DeparturesRequest as StopRequest,
} from './questions/departures-json.ts';
import { type ReachJson, reachJson, type ReachRequest as WrittenReach } from './questions/reach-json.ts';
import { type AdviceRequest as Request, queryOf } from './questions/request.ts';
import { type FoundJson, searchJson, type SearchOptions as WrittenSearch } from './questions/search-json.ts';
import type { TravelPlanJson } from './questions/travel-plan/files.ts';
import type { PlanSettings } from './questions/travel-plan/travel-plan.ts';
import { advise as adviseOn } from './routing/advice/advise.ts';
import { planDay as planDayOn } from './routing/day/plan-day.ts';

export { InputError };
export type { AdviceJson as Advice, JourneyJson as Journey, LegJson as Leg } from './questions/advice-json.ts';
export type { Priority } from './routing/advice/query.ts';
export type { Form } from './routing/advice/form.ts';

export type { DeparturesJson as Departures } from './questions/departures-json.ts';
export type { ReachJson as Reach } from './questions/reach-json.ts';
export type { FoundJson as Found } from './questions/search-json.ts';

export type { DaysJson as Days, TravelPlanJson as TravelPlan };

interface WithLive {
  /** The bytes of a GTFS-Realtime snapshot, or of several. The time is then theirs, unless `at` gives another. */
  live?: Bytes | readonly Bytes[];
}

interface WithLanguage {
  /** Of the sentences, and of the names that the data has translated: en, cy, de or pl. */
  language?: string;
}

export interface AdviceRequest extends Request, WithLive, WithLanguage {}
export interface DayRequest extends WrittenDay, WithLive, WithLanguage {}
export interface DeparturesRequest extends StopRequest, WithLive, WithLanguage {}
export interface ReachRequest extends WrittenReach, WithLanguage {}
export interface SearchOptions extends WrittenSearch, WithLanguage {}

type Bytes = Uint8Array | ArrayBuffer;

const viewOf = (bytes: Bytes): Uint8Array => (ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes));

/** The same bytes, or the same list of them, are read once. */
const liveTimesIn = derived((city: FullCity) =>
  derived((given: Bytes | readonly Bytes[]) => {
    const snapshots = [given].flat().map((bytes) => readSnapshot(viewOf(bytes), 'The live snapshot', nowInstant()));
    return snapshots.length > 0 ? liveTimesOf(city, snapshots) : undefined;
  }),
);

/** An open pack. Its tables are Wayleaf's own business. */
export interface City {
  readonly header: Pick<Header, 'name' | 'timeZone' | 'bounds' | 'credits'>;
}

/** The bytes are used in place, so must not be changed afterwards. Throws an `InputError` if they are no pack. */
export function openPack(bytes: Uint8Array | ArrayBuffer): City {
  return readPack(viewOf(bytes));
}

function liveTimesFor(city: FullCity, { live }: WithLive): LiveTimes | undefined {
  if (live && typeof live !== 'object')
    throw new InputError('"live" is not bytes', 'give the content of a GTFS-Realtime snapshot');
  return live && liveTimesIn(asWritten(city))(live);
}

const asked = <Answer>(city: City, { language }: WithLanguage, question: (city: FullCity) => Answer): Answer =>
  inLanguage(catalogueNamed(language), () => question(asSpoken(city as FullCity)));

/** The same advice as `wayleaf advise --json`. Like the rest, it throws an `InputError` for a request that cannot be understood. */
export function advise(city: City, request: AdviceRequest): AdviceJson {
  return asked(city, request, (full) => {
    const query = queryOf(full, request, nowInstant(), liveTimesFor(full, request));
    return adviceJson(adviseOn(full, query), full.header.timeZone);
  });
}

/** The same days as `wayleaf day --json`. */
export function planDay(city: City, request: DayRequest): DaysJson {
  return asked(city, request, (full) => {
    const query = dayQueryOf(full, request, nowInstant(), liveTimesFor(full, request));
    return daysJson(planDayOn(full, query), full.header.timeZone);
  });
}

/** Up to twelve places for what has been typed so far, the likeliest first. */
export function search(city: City, text: string, options: SearchOptions = {}): FoundJson[] {
  return asked(city, options, (full) => searchJson(full, text, options));
}

/** The next twelve from a stop. */
export function departures(city: City, request: DeparturesRequest): DeparturesJson {
  return asked(city, request, (full) => departuresJson(full, request, nowInstant(), liveTimesFor(full, request)));
}

/** Everywhere within some minutes or some grams of CO2e, by car and by transit. */
export function reach(city: City, request: ReachRequest): ReachJson {
  return asked(city, request, (full) => reachJson(full, request, nowInstant()));
}

export interface TravelPlanRequest extends PlanSettings, WithLanguage {
  /** A CSV or an .xlsx, or its rows as objects whose keys are the headings. */
  people: Blob | readonly Record<string, unknown>[];
  /** Of a CSV that is not UTF-8. */
  encoding?: string;
  /** Whatever it throws ends the work. */
  onProgress?(done: number, all: number): void;
}

/** How everyone on a list could get to one place: the figures and files of `wayleaf travel-plan`. */
export async function travelPlan(
  city: City,
  { people, encoding, language, onProgress, ...settings }: TravelPlanRequest,
): Promise<TravelPlanJson> {
  const [{ peopleOf, readPeople }, { travelPlanFor }, { travelPlanJson }] = await Promise.all([
    import('./import/people.ts'),
    import('./questions/travel-plan/travel-plan.ts'),
    import('./questions/travel-plan/files.ts'),
  ]);
  const spoken = catalogueNamed(language);
  const list =
    people instanceof Blob
      ? await readPeople({ name: (people as File).name ?? 'The list', blob: people, encoding })
      : peopleOf(people);
  return inLanguage(spoken, () =>
    travelPlanJson(travelPlanFor(asSpoken(city as FullCity), list, settings, nowInstant(), onProgress)),
  );
}

export interface BuildOptions extends Pick<Inputs, 'name' | 'bounds' | 'encoding'> {
  onProgress?(stage: string): void;
}

/**
 * Makes a pack from streets, timetables and tables, told apart by their content. A file inside a folder,
 * such as a town's or an unzipped feed's, has the folder in its name: "feed/stops.txt".
 */
export async function build(
  files: readonly File[],
  options: BuildOptions = {},
): Promise<{ pack: Uint8Array; report: string[] }> {
  // The importers are most of the package, and are only loaded by those who build.
  const [{ buildCity }, { inputsFrom }] = await Promise.all([
    import('./import/build-city.ts'),
    import('./import/sort-files.ts'),
  ]);
  const { name, bounds, encoding, onProgress } = options;
  const report = new Report(onProgress);
  const inputs = await inputsFrom(files.map((blob) => ({ name: blob.name, blob })));
  return { pack: writePack(await buildCity({ ...inputs, name, bounds, encoding }, report)), report: report.lines };
}
