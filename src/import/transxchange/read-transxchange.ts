import type { Bounds } from '../../city/geometry.ts';
import { counted } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';
import type { StopDraft, TimetableDraft, TripDraft } from '../draft.ts';
import type { Readable } from '../files/source.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { type Naptan, NAPTAN_CREDIT } from '../naptan.ts';
import { listed, type Report } from '../report.ts';
import { checkRuns, feedName, noTrips, runsIn, stopsServedBy } from '../trip-drafts.ts';
import { type Document, readDocument } from './document.ts';
import { applyInterchanges } from './interchanges.ts';
import { periodsOf } from './revisions.ts';
import { type Setting, tripsOf } from './trips.ts';

/** One input's documents, and any NaPTAN tables that came with them. */
export interface Bundle {
  name: string;
  documents: Readable[];
  stops: Readable[];
}

export async function readDocuments({ name, documents }: Bundle, report: Report): Promise<Document[]> {
  report.begin(`Reading ${name}`);
  const read: Document[] = [];
  for (const file of documents) read.push(await readDocument(file, report));
  return read;
}

/** The same journey is often in two files. Gives the one of its twins that is kept for each. */
function keptTwins(trips: TripDraft[]): Map<TripDraft, TripDraft> {
  const numbers = new Map<object, number>();
  const numberOf = (value: object): number => numbers.get(value) ?? numbers.set(value, numbers.size).size - 1;
  const keyOf = ({ line, service, calls, repeats }: TripDraft): string =>
    `${numberOf(line)} ${numberOf(service)} ${JSON.stringify(repeats)} ${calls.map(({ stop, depart }) => `${numberOf(stop)} ${depart}`)}`;
  const keys = trips.map(keyOf);
  const byKey = new Map(trips.map((trip, i) => [keys[i], trip]));
  return new Map(trips.map((trip, i) => [trip, byKey.get(keys[i])!]));
}

function timetableOf(
  name: string,
  documents: Document[],
  naptan: readonly Naptan[],
  { report, bounds, periods }: Pick<Setting, 'report' | 'bounds' | 'periods'>,
  skipsBefore: number,
): TimetableDraft {
  const [stops, unplaced, values] = [new Map<string, StopDraft>(), new Set<string>(), new Map<string, unknown>()];
  const stopOf: Setting['stopOf'] = (code, doc) => {
    const stop = [stops, ...naptan, doc.stops].find((known) => known.has(code))?.get(code);
    if (stop) stops.set(code, stop);
    else unplaced.add(code);
    if (stop) stop.stand ||= doc.stands.get(code);
    return stop;
  };
  const shared = <Value>(value: Value): Value => {
    const key = JSON.stringify(value);
    if (!values.has(key)) values.set(key, value);
    return values.get(key) as Value;
  };

  const byDocument = documents.map((doc) => tripsOf(doc, { stopOf, periods, bounds, shared, report }));
  const written = byDocument.flat();
  checkRuns(name, runsIn(written));
  if (written.reduce((sum, { calls }) => sum + calls.length, 0) > LIMITS.stopTimes) {
    throw pastLimit(name, LIMITS.stopTimes, 'stop times', 'give tighter bounds');
  }
  const kept = keptTwins(written);
  const trips = [...new Set(kept.values())];
  const transfers = documents.flatMap((doc, i) =>
    applyInterchanges(
      [...doc.interchanges, ...doc.journeys.flatMap(({ interchanges }) => interchanges)],
      new Map(byDocument[i].map((trip) => [trip.id!, kept.get(trip)!])),
    ),
  );
  if (unplaced.size > 0) {
    const cause = `${name} has no position for ${counted(unplaced.size, 'stop')} (${listed([...unplaced])})`;
    const remedy = "give their area's NaPTAN table too (--stops)";
    if (trips.length === 0 && unplaced.size >= stops.size) throw new InputError(cause, remedy);
    report.warn(`${cause}, which trips pass by; ${remedy}.`);
  }
  if (trips.length === 0) throw noTrips(name, bounds, report, skipsBefore);

  const journeys = documents.reduce((sum, doc) => sum + doc.journeys.length, 0);
  report.tell(`${name}: ${counted(journeys, 'journey')} in ${counted(documents.length, 'TransXChange file')}.`);
  return {
    name: feedName(trips),
    timeZone: 'Europe/London',
    illustrative: false,
    stops: [...stopsServedBy(trips)],
    trips,
    transfers,
    madeDay: documents.flatMap((doc) => doc.written ?? []).toSorted((a, b) => b - a)[0],
    credits: [`Timetable: ${feedName(trips)}`, ...(naptan.length > 0 ? [NAPTAN_CREDIT] : [])],
  };
}

/** A timetable for each bundle, unless others replace all of it. They are read together, as any may revise another. */
export async function readTransXChange(
  bundles: readonly Bundle[],
  naptan: readonly Naptan[],
  bounds: Bounds | undefined,
  report: Report,
): Promise<Map<Bundle, TimetableDraft>> {
  const skipsBefore = report.skipped.length;
  const documents: Document[][] = [];
  for (const bundle of bundles) documents.push(await readDocuments(bundle, report));

  const periods = periodsOf(documents.flat(), report);
  const timetables = new Map<Bundle, TimetableDraft>();
  bundles.forEach((bundle, i) => {
    const services = documents[i].flatMap((doc) => [...doc.services.values()]);
    if (periods.size > 0 && services.length > 0 && !services.some((service) => periods.has(service))) return;
    timetables.set(bundle, timetableOf(bundle.name, documents[i], naptan, { report, bounds, periods }, skipsBefore));
  });
  return timetables;
}
