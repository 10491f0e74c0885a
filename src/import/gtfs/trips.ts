import { DAY, HOUR } from '../../calendar/clock.ts';
import type { RowOf } from '../../city/city.ts';
import { type Bounds, contains } from '../../city/geometry.ts';
import { type LineDraft, singleRun, type StopDraft, type TripDraft } from '../draft.ts';
import { addOnce, lookUp, type Row } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { clipped, isTimed } from '../trip-drafts.ts';
import { readBookingRules } from './booking.ts';
import type { FeedFiles } from './feed-files.ts';
import { type Frequent, readPeriods, repeatsOf } from './frequencies.ts';
import { wheelchairOf } from './network.ts';
import { readShapes } from './shapes.ts';
import { type NumberedCall, readStopTimes } from './stop-times.ts';

interface Known {
  lines: Map<string, LineDraft>;
  stops: Map<string, StopDraft>;
  services: Map<string, RowOf<'services'>>;
}

type ReadTrip = Omit<TripDraft, 'calls' | 'repeats'> & { shapeId: string };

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

/** A call with no headsign of its own has the trip's. */
function headsignOf(own: string, calls: NumberedCall[]): string {
  const { headsign } = calls[0];
  const agree = headsign !== '' && calls.slice(0, -1).every((call) => call.headsign === headsign);
  return (agree && headsign) || own || headsign || calls.at(-1)!.stop.name;
}

/** Stop times mostly come in the order of their trips, and then no id need be looked up. */
function numberer(ids: readonly string[]): (row: Row) => number {
  let numbers: Map<string, number> | undefined;
  let last = 0;
  return (row) => {
    const id = row.text('trip_id');
    if (ids[last] === id) return last;
    if (ids[last + 1] === id) return ++last;
    numbers ??= new Map(ids.map((each, number) => [each, number]));
    return (last = lookUp(numbers, id, 'trip_id, or it was skipped'));
  };
}

export async function readTrips(files: FeedFiles, known: Known, bounds?: Bounds): Promise<Map<string, TripDraft>> {
  const listed = new Map<string, ReadTrip>();
  const tripLines: number[] = [];
  await files.read('trips', ['route_id', 'service_id', 'trip_id'], (row) => {
    // Neither column is in the standard, but they are where publishers put a journey's footnote.
    const note = row.name('trip_note') || row.name('trip_desc');
    const trip: ReadTrip = {
      line: lookUp(known.lines, row.text('route_id'), 'route_id, or it was skipped'),
      service: lookUp(known.services, row.text('service_id'), 'service_id, or it was skipped'),
      headsign: row.name('trip_headsign'),
      wheelchair: wheelchairOf(row, 'wheelchair_accessible'),
      takesBikes: Number(row.text('bikes_allowed') === '1'),
      block: row.text('block_id') || undefined,
      direction: ['0', '1'].indexOf(row.text('direction_id')) + 1,
      shapeId: row.text('shape_id'),
      notes: note ? [note] : undefined,
    };
    if (trip.line.note) trip.notes = [trip.line.note, ...(trip.notes ?? [])];
    addOnce(listed, row.required('trip_id'), trip, 'trip_id');
    tripLines[listed.size - 1] ??= row.line;
    if (listed.size > LIMITS.trips)
      throw pastLimit(files.folder.name, LIMITS.trips, 'trips', "give a smaller area's feed");
  });

  const [ids, trips] = [[...listed.keys()], [...listed.values()]];
  const numberOf = numberer(ids);

  const periodsOf = await readPeriods(files, numberOf);
  const bookingRules = await readBookingRules(files);
  const notingBookings = (row: Row): number => {
    const number = numberOf(row);
    const notes = ['pickup', 'drop_off'].flatMap((end) => bookingRules.get(row.text(`${end}_booking_rule_id`)) || []);
    if (notes.length > 0) trips[number].notes = [...new Set([...(trips[number].notes ?? []), ...notes])];
    return number;
  };
  const { callsOf, twinOf } = await readStopTimes(
    files,
    known.stops,
    trips,
    bookingRules.size > 0 ? notingBookings : numberOf,
  );
  const usable: { number: number; calls: NumberedCall[]; departSeconds: number }[] = [];
  const byTwin = new Map<number, Tidied>();
  ids.forEach((id, number) => {
    const written = twinOf(number);
    if (!written) return files.skip('trips', 'a trip has no stop times', `line ${tripLines[number]}: trip ${id}`);
    if (!byTwin.has(written.twin)) {
      const tidy = tidied(callsOf(written.twin));
      // A region's calls are too many to keep.
      const isOffMap = bounds && tidy.calls?.every(({ stop }) => !contains(bounds, stop.point));
      byTwin.set(written.twin, isOffMap ? { fault: tidy.fault } : tidy);
    }
    const { calls, fault } = byTwin.get(written.twin)!;
    if (fault) files.skip('stop_times', fault, `line ${written.line}: trip ${id}`);
    if (calls) usable.push({ number, calls, departSeconds: calls[0].depart + written.lateSeconds });
  });

  const frequent = usable
    .filter(({ number }) => periodsOf.has(number))
    .map((trip): Frequent & typeof trip => ({ ...trips[trip.number], ...trip, periods: periodsOf.get(trip.number)! }));
  const repeated = new Map(repeatsOf(files, frequent).map((repeats, i) => [frequent[i].number, repeats]));

  const kept = new Map<string, TripDraft>();
  const shapeIds = new Map<TripDraft, string>();
  for (const { number, calls, departSeconds } of usable) {
    const repeats = repeated.get(number) ?? [singleRun(departSeconds)];
    if (repeats.length === 0) continue;
    const { line, service, wheelchair, takesBikes, block, notes, direction, shapeId, headsign: own } = trips[number];
    const [id, headsign] = [ids[number], headsignOf(own, calls)];
    const trip = clipped(
      {
        id,
        line,
        service,
        wheelchair,
        takesBikes,
        block,
        notes,
        direction,
        calls,
        repeats,
        headsign,
        shape: undefined,
      },
      bounds,
    );
    if (trip && shapeId) shapeIds.set(trip, shapeId);
    if (trip) kept.set(id, trip);
  }

  const shapes = await readShapes(files, new Set(shapeIds.values()));
  for (const [trip, shapeId] of shapeIds) trip.shape = shapes.get(shapeId);
  return kept;
}
