/* Finds the timetables in whatever was given, and hands each to its reader. */
import type { Bounds } from '../city/geometry.ts';
import { counted } from '../city/text.ts';
import { InputError } from '../input-error.ts';
import type { TimetableDraft, TripDraft } from './draft.ts';
import { EncodingError } from './files/encodings.ts';
import { opened } from './files/gzip.ts';
import { hasColumns } from './files/heading.ts';
import { kindOf, wrongKind } from './files/kind.ts';
import { findTable, type Folder, isClutter, type Source } from './files/source.ts';
import { openInnerZip, openZip } from './files/zip.ts';
import { readGtfs } from './gtfs/read-gtfs.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { type Naptan, readNaptan, withStands } from './naptan.ts';
import type { Report } from './report.ts';
import { type Bundle, readDocuments, readTransXChange } from './transxchange/read-transxchange.ts';

const WANTED = 'a GTFS zip or folder, or TransXChange as XML, a zip or a folder';

/** GTFS feeds, and at most one bundle of all the TransXChange, however the zips are nested. */
async function search(top: Folder, report: Report): Promise<(Folder | Bundle)[]> {
  const feeds: Folder[] = [];
  const bundle: Bundle = { name: top.name, documents: [], stops: [] };
  let innerZips = 0;
  const visit = async (folder: Folder, depth: number): Promise<void> => {
    if (['stop_times', 'trips', 'agency'].some((table) => findTable(folder, table))) return void feeds.push(folder);
    for (const path of [...folder.files.keys()].filter((each) => !isClutter(each)).toSorted()) {
      const file = folder.files.get(path)!;
      const kind = await kindOf(file);
      if (kind === 'transxchange') bundle.documents.push(file);
      else if (kind === 'text' && (await hasColumns(file, ['atcocode', 'commonname']))) bundle.stops.push(file);
      else if (kind !== 'zip' || /\.(xlsx|ods|docx)$/i.test(path))
        report.skip(top.name, 'a file is not a timetable', path);
      else if (depth < LIMITS.zipDepth && ++innerZips <= LIMITS.innerZips)
        await visit(await openInnerZip(file), depth + 1);
      else
        throw pastLimit(
          top.name,
          depth < LIMITS.zipDepth ? LIMITS.innerZips : LIMITS.zipDepth,
          'zips within zips',
          'unzip it first',
        );
    }
  };
  await visit(top, 0);
  return bundle.documents.length > 0 ? [...feeds, bundle] : feeds;
}

export async function timetablesIn(input: Source | Folder, report: Report): Promise<(Folder | Bundle)[]> {
  const { name } = input;
  if ('blob' in input) {
    const { file, kind } = await opened(input);
    if (kind === 'transxchange') return [{ name, documents: [file], stops: [] }];
    if (kind !== 'zip')
      throw wrongKind(kind === 'empty' ? name : `${name} is not a zip or TransXChange, as it`, kind, WANTED);
  }
  const found = await search('blob' in input ? await openZip(input) : input, report);
  if (found.length === 0) throw new InputError(`${name} has no stop_times.txt and no TransXChange`, `give ${WANTED}`);
  return found;
}

/** Reads a timetable through, to see that it is whole, with no need of NaPTAN. */
export async function checkTimetable(input: Source, bounds: Bounds | undefined, report: Report): Promise<void> {
  for (const found of await timetablesIn(input, report)) {
    await ('files' in found ? readGtfs(found, bounds, report) : readDocuments(found, report));
  }
}

/** Undefined if something that the city can do without turns out to be no good. */
export async function unlessBroken<Result>(
  isOptional: boolean | undefined,
  report: Report,
  job: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await job();
  } catch (error) {
    if (!isOptional || !(error instanceof InputError) || error instanceof EncodingError) throw error;
    report.warn(`${error.fault}, so the city is built without it.`);
    return undefined;
  }
}

/** A bus that crosses from one region to the next is in the feeds of both, with the same ids and times. */
function withoutRepeats(timetables: readonly TimetableDraft[], report: Report): TimetableDraft[] {
  if (timetables.length < 2) return [...timetables];
  const known = new Set<string>();
  const keyOf = ({ id, line, service, calls, repeats }: TripDraft): string =>
    JSON.stringify([
      id,
      line.operator,
      line.name,
      calls[0].stop.id,
      calls[0].stop.point,
      calls.length,
      calls.at(-1)!.arrive - calls[0].depart,
      repeats,
      service,
    ]);
  return timetables.flatMap((timetable) => {
    const keys = timetable.trips.map(keyOf);
    const isTied =
      timetable.transfers.some(({ only }) => only) || timetable.trips.some(({ continuesAs }) => continuesAs);
    const trips = isTied ? timetable.trips : timetable.trips.filter((_, i) => !known.has(keys[i]));
    for (const key of keys) known.add(key);
    const repeats = timetable.trips.length - trips.length;
    if (repeats > 0)
      report.tell(`${timetable.name}: ${counted(repeats, 'trip')} left out, as an earlier timetable has the same.`);
    return trips.length > 0 ? { ...timetable, trips } : [];
  });
}

export async function readTimetables(
  inputs: readonly (Source | Folder)[],
  stopFiles: readonly Source[],
  bounds: Bounds | undefined,
  report: Report,
  mapBounds?: () => Bounds | undefined,
): Promise<TimetableDraft[]> {
  const found: (Folder | Bundle)[] = [];
  const optional = new Set<Folder | Bundle>();
  for (const input of inputs) {
    const own = (await unlessBroken(input.isOptional, report, () => timetablesIn(input, report))) ?? [];
    found.push(...own);
    if (input.isOptional) for (const each of own) optional.add(each);
  }
  const bundles = found.filter((each) => 'documents' in each);
  const given = (await Promise.all(stopFiles.map(opened))).map(({ file }) => file);
  const naptan: Naptan[] = [];
  for (const file of [...given, ...bundles.flatMap(({ stops }) => stops)]) naptan.push(await readNaptan(file, report));
  const fromBundles = await readTransXChange(bundles, naptan, bounds, report);

  const timetables: (TimetableDraft | undefined)[] = [];
  for (const each of found)
    timetables.push(
      'files' in each
        ? await unlessBroken(optional.has(each), report, async () =>
            withStands(await readGtfs(each, bounds, report, mapBounds), naptan),
          )
        : fromBundles.get(each),
    );
  return withoutRepeats(
    timetables.filter((timetable) => timetable !== undefined),
    report,
  );
}
