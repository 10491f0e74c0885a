import type { RowOf } from '../../city/city.ts';
import { DAY, HOUR } from '../../city/clock.ts';
import type { Bounds } from '../../city/geometry.ts';
import { type LineDraft, runsBetween, singleRun, type StopDraft, type TripDraft } from '../draft.ts';
import { CellMemo } from '../files/cell-memo.ts';
import { addOnce, BadRow, lookUp, oneLine, type Row } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { checkRuns, clipped, isTimed } from '../trip-drafts.ts';
import type { FeedFiles } from './feed-files.ts';
import { wheelchairOf } from './network.ts';
import { readShapes } from './shapes.ts';
import { type NumberedCall, readStopTimes } from './stop-times.ts';

interface Known {
  lines: Map<string, LineDraft>;
  stops: Map<string, StopDraft>;
  services: Map<string, RowOf<'services'>>;
}

type ReadTrip = Omit<TripDraft, 'calls'> & { shapeId: string; isTemplate?: boolean };

interface Tidied {
  calls?: NumberedCall[];
  fault?: string;
}

/** In order, once each, from the first timed call to the last. */
function orderedCalls(read: NumberedCall[]): NumberedCall[] {
  const sorted = read.toSorted((a, b) => a.order - b.order);
  const distinct = sorted.filter(
    (call, i) => i === 0 || call.order !== sorted[i - 1].order || call.stop !== sorted[i - 1].stop,
  );
  return distinct.slice(Math.max(0, distinct.findIndex(isTimed)), distinct.findLastIndex(isTimed) + 1);
}

/** Some feeds write 00:10 where they should write 24:10. */
const following = (latest: number, time: number): number => (time < latest - 12 * HOUR ? time + DAY : time);

/** The calls as they should have been written, if they can be used; and what was wrong, if anything. */
function tidied(read: NumberedCall[]): Tidied {
  const calls = orderedCalls(read);
  if (calls.length < 2) return { fault: 'a trip has fewer than two timed stops' };
  let latest = 0;
  for (const call of calls.filter(isTimed)) {
    call.arrive = following(latest, call.arrive);
    call.depart = following(call.arrive, call.depart);
    if (call.arrive < latest || call.depart < call.arrive) return { fault: 'a trip goes back in time' };
    latest = call.depart;
  }
  const isCut = read.some(({ order }) => order < calls[0].order || order > calls.at(-1)!.order);
  return { calls, fault: isCut ? 'a trip starts or ends with calls that have no time, which are left out' : undefined };
}

/** A pack has one headsign for a trip, so those of its calls replace the trip's own only if they agree. */
function headsignOf(own: string, calls: NumberedCall[]): string {
  const { headsign } = calls[0];
  const agree = headsign !== '' && calls.slice(0, -1).every((call) => call.headsign === headsign);
  return (agree && headsign) || own || headsign || calls.at(-1)!.stop.name;
}

/** Stop times mostly come in the order of their trips, and then no id need be looked up. */
function numberer(ids: readonly string[]): (id: string) => number {
  let numbers: Map<string, number> | undefined;
  let last = -1;
  return (id) => {
    if (ids[last + 1] === id) return ++last;
    numbers ??= new Map(ids.map((each, number) => [each, number]));
    return (last = lookUp(numbers, id, 'trip_id, or it was skipped'));
  };
}

export async function readTrips(files: FeedFiles, known: Known, bounds?: Bounds): Promise<Map<string, TripDraft>> {
  const listed = new Map<string, ReadTrip>();
  const tripLines: number[] = [];
  const lineMemo = new CellMemo((id) => lookUp(known.lines, id, 'route_id, or it was skipped'));
  const serviceMemo = new CellMemo((id) => lookUp(known.services, id, 'service_id, or it was skipped'));
  const headsignMemo = new CellMemo(oneLine);
  await files.read('trips', ['route_id', 'service_id', 'trip_id'], (row) => {
    const trip: ReadTrip = {
      line: row.through(lineMemo, 'route_id'),
      service: row.through(serviceMemo, 'service_id'),
      headsign: row.through(headsignMemo, 'trip_headsign'),
      wheelchair: wheelchairOf(row, 'wheelchair_accessible'),
      block: row.text('block_id') || undefined,
      shapeId: row.text('shape_id'),
      repeats: [],
    };
    addOnce(listed, row.required('trip_id'), trip, 'trip_id');
    tripLines[listed.size - 1] ??= row.line;
    if (listed.size > LIMITS.trips)
      throw pastLimit(files.folder.name, LIMITS.trips, 'trips', "give a smaller area's feed");
  });

  const [ids, trips] = [[...listed.keys()], [...listed.values()]];
  const tripMemo = new CellMemo(numberer(ids));
  const numberOf = (row: Row): number => row.through(tripMemo, 'trip_id');

  let runs = 0;
  await files.readIfPresent('frequencies', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row) => {
    const trip = trips[numberOf(row)];
    // Its own times are no departure, even if this row turns out to be unusable.
    trip.isTemplate = true;
    const { repeats } = trip;
    const [start, end, headway] = [row.clock('start_time'), row.clock('end_time'), row.count('headway_secs')];
    if (headway === 0) throw new BadRow('headway_secs is zero');
    if (end <= start) throw new BadRow('end_time is not after start_time', row.text('end_time'));
    if (repeats.some(({ startSeconds }) => startSeconds === start)) return;
    repeats.push(runsBetween(start, end, headway, row.yes('exact_times')));
    checkRuns(files.folder.name, (runs += repeats.at(-1)!.runs));
  });

  const { callsOf, twinOf } = await readStopTimes(files, known.stops, trips.length, numberOf);
  const kept = new Map<string, TripDraft>();
  const shapeIds = new Map<TripDraft, string>();
  const byTwin = new Map<number, Tidied>();
  trips.forEach((read, number) => {
    const id = ids[number];
    const written = twinOf(number);
    if (!written) return files.skip('trips', 'a trip has no stop times', `line ${tripLines[number]}: trip ${id}`);
    if (!byTwin.has(written.twin)) byTwin.set(written.twin, tidied(callsOf(written.twin)));
    const { calls, fault } = byTwin.get(written.twin)!;
    if (fault) files.skip('stop_times', fault, `line ${written.line}: trip ${id}`);
    if (!calls) return;
    const repeats = read.isTemplate ? read.repeats : [singleRun(calls[0].depart + written.lateSeconds)];
    if (repeats.length === 0) return;
    const { line, service, wheelchair, block } = read;
    const headsign = headsignOf(read.headsign, calls);
    const trip = clipped({ line, service, wheelchair, block, calls, repeats, headsign, shape: undefined }, bounds);
    if (trip && read.shapeId) shapeIds.set(trip, read.shapeId);
    if (trip) kept.set(id, trip);
    // Its twins are off the map too, and a region's calls are too many to keep.
    else byTwin.set(written.twin, { fault });
  });

  const shapes = await readShapes(files, new Set(shapeIds.values()));
  for (const [trip, shapeId] of shapeIds) trip.shape = shapes.get(shapeId);
  return kept;
}
