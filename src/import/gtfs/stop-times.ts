/* A region's stop times are too many to hold as objects, and may come in any order. */
import { Call } from '../../city/timetable.ts';
import type { CallDraft, StopDraft } from '../draft.ts';
import { lookUp, type Row } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import type { FeedFiles } from './feed-files.ts';
import { IntRows } from './int-rows.ts';

export type NumberedCall = CallDraft & { order: number; headsign: string; line: number };

const [STOP, ORDER, ARRIVE, DEPART, RULES, HEADSIGN, LINE] = [1, 2, 3, 4, 5, 6, 7];
const BLANK = -1;

/** Gives a way to get each trip's calls, by the number that `tripOf` gives it. */
export async function readStopTimes(
  files: FeedFiles,
  stopsById: ReadonlyMap<string, StopDraft>,
  tripCount: number,
  tripOf: (row: Row) => number,
): Promise<(trip: number) => NumberedCall[]> {
  const stops = [...stopsById.values()];
  const stopNumbers = new Map(stops.map(({ id }, number) => [id, number]));
  const headsignNumbers = new Map([['', 0]]);
  const rows = new IntRows(8);
  const callCounts = new Uint32Array(tripCount);

  await files.read('stop_times', ['trip_id', 'stop_id', 'stop_sequence'], (row) => {
    const trip = tripOf(row);
    const arrive = row.clock('arrival_time', BLANK);
    const depart =
      row.text('departure_time') === row.text('arrival_time') ? arrive : row.clock('departure_time', arrive);
    const headsign = row.text('stop_headsign') && row.name('stop_headsign');
    // A copy, because a slice of the file's text would keep all of it in memory.
    if (!headsignNumbers.has(headsign)) headsignNumbers.set(structuredClone(headsign), headsignNumbers.size);
    rows.push([
      trip,
      lookUp(stopNumbers, row.text('stop_id'), 'stop_id, or it was skipped'),
      row.count('stop_sequence'),
      arrive === BLANK ? depart : arrive,
      depart,
      // Only type 1 forbids: types 2 and 3 are stops made on request.
      (row.count('pickup_type', 0) === 1 ? 0 : Call.board) | (row.count('drop_off_type', 0) === 1 ? 0 : Call.alight),
      headsignNumbers.get(headsign)!,
      row.line,
    ]);
    const { name } = files.folder;
    if (rows.count > LIMITS.stopTimes)
      throw pastLimit(name, LIMITS.stopTimes, 'stop times', "give a smaller area's feed");
    if (++callCounts[trip] > LIMITS.callsPerTrip) {
      throw pastLimit(
        name,
        LIMITS.callsPerTrip,
        `calls in one trip, at line ${row.line} of its stop times`,
        'correct the feed',
      );
    }
  });

  const [rowsOf, headsigns] = [rows.grouped(tripCount), [...headsignNumbers.keys()]];
  const timeAt = (row: number, column: number): number =>
    rows.get(row, column) === BLANK ? NaN : rows.get(row, column);
  return (trip) =>
    Array.from(rowsOf.at(trip), (row) => ({
      stop: stops[rows.get(row, STOP)],
      order: rows.get(row, ORDER) >>> 0,
      arrive: timeAt(row, ARRIVE),
      depart: timeAt(row, DEPART),
      rules: rows.get(row, RULES),
      headsign: headsigns[rows.get(row, HEADSIGN)],
      line: rows.get(row, LINE),
    }));
}
