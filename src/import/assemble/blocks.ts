import type { TimetableDraft, TripDraft } from '../draft.ts';

/** A number from 1 for each vehicle's work: a block, or trips that a feed links though riders must get off between them. */
export function blocksOf(timetables: readonly TimetableDraft[]): Map<TripDraft, number> {
  const blocks = new Map<TripDraft, number>();
  let count = 0;
  for (const { trips } of timetables) {
    const numbers = new Map<string, number>();
    for (const trip of trips.filter(({ block }) => block)) {
      const key = `${trip.line.operator} ${trip.block}`;
      if (!numbers.has(key)) numbers.set(key, ++count);
      blocks.set(trip, numbers.get(key)!);
    }
    const linked = trips.filter(({ emptiesBefore }) => emptiesBefore);
    for (const trip of linked.toSorted((a, b) => a.repeats[0].startSeconds - b.repeats[0].startSeconds)) {
      const own = [trip, ...trip.emptiesBefore!];
      const number = own.map((each) => blocks.get(each)).find(Boolean) ?? ++count;
      for (const each of own) if (!blocks.has(each)) blocks.set(each, number);
    }
  }
  return blocks;
}
