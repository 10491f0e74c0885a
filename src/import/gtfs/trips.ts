import type { RowOf } from '../../city/city.ts';
import { DAY, HOUR } from '../../city/clock.ts';
import { type Bounds, contains } from '../../city/geometry.ts';
import { Call } from '../../city/timetable.ts';
import { type CallDraft, type LineDraft, runsBetween, singleRun, type StopDraft, type TripDraft } from '../draft.ts';
import { addOnce, BadRow, lookUp, type Row } from '../files/row.ts';
import type { FeedFiles } from './feed-files.ts';
import { readShapes, wheelchairOf } from './network.ts';

interface Known {
  lines: Map<string, LineDraft>;
  stops: Map<string, StopDraft>;
  services: Map<string, RowOf<'services'>>;
}

type NumberedCall = CallDraft & { order: number; headsign: string };
type ReadTrip = Omit<TripDraft, 'calls'> & { calls: NumberedCall[]; shapeId: string; isTemplate?: boolean };

const isTimed = ({ arrive }: CallDraft): boolean => !Number.isNaN(arrive);

/** In order, from the first timed call to the last; or why the trip cannot be used. */
function tidyCalls(read: NumberedCall[]): NumberedCall[] | string {
  const sorted = read.toSorted((a, b) => a.order - b.order);
  const distinct = sorted.filter((call, i) => call.order !== sorted[i - 1]?.order || call.stop !== sorted[i - 1].stop);
  const calls = distinct.slice(Math.max(0, distinct.findIndex(isTimed)), distinct.findLastIndex(isTimed) + 1);
  if (calls.length < 2) return 'a trip has fewer than two timed stops';
  let latest = 0;
  for (const call of calls.filter(isTimed)) {
    for (const key of ['arrive', 'depart'] as const) {
      // Some feeds write 00:10 where they should write 24:10.
      if (call[key] < latest - 12 * HOUR) call[key] += DAY;
      if (call[key] < latest) return 'a trip goes back in time';
      latest = call[key];
    }
  }
  return calls;
}

/** A pack has one headsign for a trip, so those of its calls replace the trip's own only if they agree. */
function headsignOf(own: string, calls: NumberedCall[]): string {
  const [{ headsign }] = calls;
  const agree = calls.slice(0, -1).every((call) => call.headsign === headsign);
  return (agree && headsign) || own || headsign || calls.at(-1)!.stop.name;
}

/** Without the calls before the trip comes onto the map and after it leaves. Undefined if that leaves no ride. */
function clipped(trip: TripDraft, bounds: Bounds): TripDraft | undefined {
  const { calls, repeats } = trip;
  const inside = calls.flatMap(({ stop }, i) => (contains(bounds, stop.point) ? i : []));
  if (inside.length < 2) return undefined;
  const first = calls.findLastIndex((call, i) => i <= inside[0] && isTimed(call));
  const last = calls.findIndex((call, i) => i >= inside.at(-1)! && isTimed(call));
  const lateness = calls[first].depart - calls[0].depart;
  return {
    ...trip,
    calls: calls.slice(first, last + 1),
    repeats: repeats.map((repeat) => ({ ...repeat, startSeconds: repeat.startSeconds + lateness })),
  };
}

export async function readTrips(files: FeedFiles, known: Known, bounds?: Bounds): Promise<Map<string, TripDraft>> {
  const trips = new Map<string, ReadTrip>();
  await files.read('trips', ['route_id', 'service_id', 'trip_id'], (row) => {
    const trip: ReadTrip = {
      line: lookUp(known.lines, row.text('route_id'), 'route_id, or it was skipped'),
      service: lookUp(known.services, row.text('service_id'), 'service_id, or it was skipped'),
      headsign: row.name('trip_headsign'),
      wheelchair: wheelchairOf(row, 'wheelchair_accessible'),
      block: row.text('block_id') || undefined,
      shapeId: row.text('shape_id'),
      calls: [],
      repeats: [],
    };
    addOnce(trips, row.required('trip_id'), trip, 'trip_id');
  });

  const tripOf = (row: Row): ReadTrip => lookUp(trips, row.text('trip_id'), 'trip_id, or it was skipped');

  await files.read('stop_times', ['trip_id', 'stop_id', 'stop_sequence'], (row) => {
    const trip = tripOf(row);
    const arrive = row.clock('arrival_time', NaN);
    const depart =
      row.text('departure_time') === row.text('arrival_time') ? arrive : row.clock('departure_time', arrive);
    trip.calls.push({
      stop: lookUp(known.stops, row.text('stop_id'), 'stop_id, or it was skipped'),
      order: row.count('stop_sequence'),
      arrive: Number.isNaN(arrive) ? depart : arrive,
      depart,
      // Only type 1 forbids: types 2 and 3 are stops made on request.
      rules:
        (row.count('pickup_type', 0) === 1 ? 0 : Call.board) | (row.count('drop_off_type', 0) === 1 ? 0 : Call.alight),
      headsign: row.text('stop_headsign') && row.name('stop_headsign'),
    });
  });

  await files.readIfPresent('frequencies', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row) => {
    const trip = tripOf(row);
    // Its own times are no departure, even if this row turns out to be unusable.
    trip.isTemplate = true;
    const { repeats } = trip;
    const [start, end, headway] = [row.clock('start_time'), row.clock('end_time'), row.count('headway_secs')];
    if (headway === 0) throw new BadRow('headway_secs is zero');
    if (end <= start) throw new BadRow('end_time is not after start_time', row.text('end_time'));
    if (!repeats.some(({ startSeconds }) => startSeconds === start))
      repeats.push(runsBetween(start, end, headway, row.yes('exact_times')));
  });

  const usable = new Map<string, TripDraft>();
  for (const [id, read] of trips) {
    const calls = tidyCalls(read.calls);
    if (typeof calls === 'string') {
      files.skip('stop_times', calls, `trip ${id}`);
      continue;
    }
    if (read.calls.some((call) => call.order < calls[0].order || call.order > calls.at(-1)!.order)) {
      files.skip('stop_times', 'a trip starts or ends with calls that have no time, which are left out', `trip ${id}`);
    }
    const repeats = read.isTemplate ? read.repeats : [singleRun(calls[0].depart)];
    if (repeats.length === 0) continue;
    const whole = { ...read, calls, repeats, headsign: headsignOf(read.headsign, calls) };
    const trip = bounds ? clipped(whole, bounds) : whole;
    if (trip) usable.set(id, trip);
  }

  const shapes = await readShapes(files, new Set([...usable.keys()].map((id) => trips.get(id)!.shapeId)));
  for (const [id, trip] of usable) trip.shape = shapes.get(trips.get(id)!.shapeId);
  return usable;
}
