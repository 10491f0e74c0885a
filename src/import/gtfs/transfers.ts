import type { StopDraft, TransferDraft, TripDraft } from '../draft.ts';
import { BadRow, lookUp } from '../files/row.ts';
import type { FeedFiles } from './feed-files.ts';

const TYPE = { leastTime: 2, impossible: 3, inSeat: 4, notInSeat: 5 };
const NARROWING = ['from_route_id', 'to_route_id', 'from_trip_id', 'to_trip_id'];

/** Also joins up the trips on which passengers may stay aboard. */
export async function readTransfers(
  files: FeedFiles,
  stops: Map<string, StopDraft>,
  trips: Map<string, TripDraft>,
): Promise<TransferDraft[]> {
  const platforms = new Map([...stops].map(([id, stop]) => [id, [stop]]));
  for (const stop of stops.values()) {
    if (stop.stationId === '' || stops.has(stop.stationId)) continue;
    platforms.set(stop.stationId, [...(platforms.get(stop.stationId) ?? []), stop]);
  }

  const rules: (TransferDraft & { exactness: number })[] = [];
  await files.readIfPresent('transfers', ['transfer_type'], (row) => {
    const type = row.count('transfer_type', 0);
    if (type > TYPE.notInSeat) throw new BadRow('transfer_type is not from 0 to 5', String(type));
    if (type === TYPE.inSeat || type === TYPE.notInSeat) {
      const [from, to] = [trips.get(row.text('from_trip_id')), trips.get(row.text('to_trip_id'))];
      if (from) from.continuesAs ??= [];
      if (to && type === TYPE.inSeat && !from?.continuesAs!.includes(to)) from?.continuesAs!.push(to);
      return;
    }
    if (NARROWING.some((column) => row.text(column)))
      throw new BadRow('a transfer rule is for particular routes or trips');
    const ids = [row.text('from_stop_id'), row.text('to_stop_id')];
    const [froms, tos] = ids.map((id) => lookUp(platforms, id, 'stop_id'));
    const leastSeconds =
      type === TYPE.impossible ? undefined : type === TYPE.leastTime ? row.count('min_transfer_time', 0) : 0;
    const exactness = ids.filter((id) => stops.has(id)).length;
    for (const from of froms) for (const to of tos) rules.push({ from, to, leastSeconds, exactness });
  });
  // A rule for a platform overrides one for its whole station.
  return rules.toSorted((a, b) => a.exactness - b.exactness);
}
