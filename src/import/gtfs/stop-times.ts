/* A region's stop times are too many to hold as objects, and may come in any order. */
import type { ListColumn } from '../../city/columns.ts';
import { Call } from '../../city/timetable.ts';
import { mixed } from '../distinct.ts';
import type { CallDraft, LineDraft, StopDraft } from '../draft.ts';
import { lookUp, type Row } from '../files/row.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { booked } from '../trip-drafts.ts';
import type { FeedFiles } from './feed-files.ts';
import { IntRows } from './int-rows.ts';

export type NumberedCall = CallDraft & { order: number; headsign: string };

export interface StopTimes {
  callsOf(trip: number): NumberedCall[];
  /**
   * Most trips repeat an earlier one at another hour. This gives that twin, or the trip itself, with how much later it is
   * and where its first row is in the file. Undefined for a trip with no rows.
   */
  twinOf(trip: number): { twin: number; lateSeconds: number; line: number } | undefined;
}

const TRIP = 0;
const STOP = 1;
const ORDER = 2;
const ARRIVE = 3;
const DEPART = 4;
const RULES = 5;
const HEADSIGN = 6;
const LINE = 7;
const FIELDS = 8;
const BLANK = -1;
/** By type: as usual, never, by booking, and by asking the driver. */
export const PICKUPS = [Call.board, 0, Call.board | Call.bookToBoard, Call.board | Call.askToBoard];
export const DROP_OFFS = [Call.alight, 0, Call.alight | Call.bookToAlight, Call.alight | Call.askToAlight];

/** Trips go by the number that `tripOf` gives them. */
export async function readStopTimes(
  files: FeedFiles,
  stopsById: ReadonlyMap<string, StopDraft>,
  trips: readonly { line: LineDraft }[],
  tripOf: (row: Row) => number,
): Promise<StopTimes> {
  const stops = [...stopsById.values()];
  const stopNumbers = new Map(stops.map(({ id }, number) => [id, number]));
  const headsignNumbers = new Map([['', 0]]);
  const rows = new IntRows(FIELDS);
  const values = new Int32Array(FIELDS);
  const callCounts = new Uint32Array(trips.length);

  const numberOfHeadsign = (headsign: string): number => {
    // A copy, because a slice of the file's text would keep all of it in memory.
    if (!headsignNumbers.has(headsign)) headsignNumbers.set(structuredClone(headsign), headsignNumbers.size);
    return headsignNumbers.get(headsign)!;
  };
  await files.read('stop_times', ['trip_id', 'stop_id', 'stop_sequence'], (row) => {
    const trip = (values[TRIP] = tripOf(row));
    const arrive = row.clock('arrival_time', BLANK);
    values[DEPART] = row.clock('departure_time', arrive);
    values[ARRIVE] = arrive === BLANK ? values[DEPART] : arrive;
    values[STOP] = lookUp(stopNumbers, row.text('stop_id'), 'stop_id, or it was skipped');
    values[ORDER] = row.count('stop_sequence');
    values[RULES] =
      (PICKUPS[row.count('pickup_type', 0)] ?? Call.board) | (DROP_OFFS[row.count('drop_off_type', 0)] ?? Call.alight);
    if (trips[trip].line.isOnDemand) values[RULES] = booked(values[RULES]);
    values[HEADSIGN] = numberOfHeadsign(row.name('stop_headsign'));
    values[LINE] = row.line;
    rows.push(values);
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

  const [rowsOf, headsigns] = [rows.grouped(trips.length), [...headsignNumbers.keys()]];
  const timeAt = (row: number, column: number): number =>
    rows.get(row, column) === BLANK ? NaN : rows.get(row, column);
  const callAt = (row: number): NumberedCall => ({
    stop: stops[rows.get(row, STOP)],
    order: rows.get(row, ORDER) >>> 0,
    arrive: timeAt(row, ARRIVE),
    depart: timeAt(row, DEPART),
    rules: rows.get(row, RULES),
    headsign: headsigns[rows.get(row, HEADSIGN)],
  });
  return { callsOf: (trip) => [...rowsOf.at(trip)].map(callAt), twinOf: twinFinder(rows, rowsOf) };
}

/** `own` and `others` are as many rows as each other. */
function isLike(rows: IntRows, own: Int32Array, others: Int32Array, late: number): boolean {
  for (let i = 0; i < own.length; i++) {
    const page = rows.pageOf(own[i]);
    const at = rows.placeOf(own[i]);
    const otherPage = rows.pageOf(others[i]);
    const otherAt = rows.placeOf(others[i]);
    for (let column = STOP; column <= HEADSIGN; column++) {
      const value = page[at + column];
      const other = otherPage[otherAt + column];
      const isTime = (column === ARRIVE || column === DEPART) && value !== BLANK && other !== BLANK;
      if (value !== (isTime ? other + late : other)) return false;
    }
  }
  return true;
}

function hashOf(rows: IntRows, own: Int32Array, start: number): number {
  let hash = 0;
  for (let i = 0; i < own.length; i++) {
    const page = rows.pageOf(own[i]);
    const at = rows.placeOf(own[i]);
    hash = mixed(mixed(hash, page[at + STOP]), page[at + DEPART] === BLANK ? 0 : page[at + DEPART] - start);
  }
  return hash;
}

function twinFinder(rows: IntRows, rowsOf: ListColumn): StopTimes['twinOf'] {
  // Only the latest trip with each hash is remembered. Missing a twin costs a little time and nothing else.
  const byHash = new Map<number, { twin: number; others: Int32Array; start: number }>();
  return (trip) => {
    const own = rowsOf.at(trip);
    if (own.length === 0) return undefined;
    const start = rows.get(own[0], DEPART);
    const line = rows.get(own[0], LINE);
    const hash = hashOf(rows, own, start);
    const known = byHash.get(hash);
    if (known?.others.length === own.length && isLike(rows, own, known.others, start - known.start))
      return { twin: known.twin, lateSeconds: start - known.start, line };
    byHash.set(hash, { twin: trip, others: own, start });
    return { twin: trip, lateSeconds: 0, line };
  };
}
