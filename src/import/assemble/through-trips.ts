/*
 * Staying aboard while one trip becomes the next, as on a loop. Each such pair becomes a trip of its own that
 * picks up only in the first half and sets down only in the second, so the searches need know nothing of it.
 */
import { MINUTE } from '../../city/clock.ts';
import { Call } from '../../city/timetable.ts';
import { type Repeat, singleRun, type TripDraft } from '../draft.ts';

/** With no block to say so, a loop is taken to carry on round if its line leaves again this soon. */
const LOOP_LAYOVER_SECONDS = 5 * MINUTE;
const BLOCK_LAYOVER_SECONDS = 15 * MINUTE;

export interface Through {
  first: TripDraft;
  second: TripDraft;
  /** From the start of the first to the start of the second. */
  offsetSeconds: number;
  repeat: Repeat;
}

const durationOf = ({ calls }: TripDraft): number => calls.at(-1)!.arrive - calls[0].depart;
const isLoop = ({ calls }: TripDraft): boolean => calls[0].stop === calls.at(-1)!.stop;

export const boardingOnly = (rules: number): number => (rules & Call.board) | Call.through;
export const alightingOnly = (rules: number): number => (rules & Call.alight) | Call.through;

function firstRunFrom({ startSeconds, runs, headwaySeconds }: Repeat, seconds: number): number {
  const missed = seconds <= startSeconds ? 0 : Math.ceil((seconds - startSeconds) / headwaySeconds);
  return missed < runs ? startSeconds + missed * headwaySeconds : Infinity;
}

export function throughTrips(trips: readonly TripDraft[]): Through[] {
  const keyOf = ({ block, line, calls }: TripDraft): string =>
    `${calls[0].stop.id} ${block ? `block ${block}` : `line ${line.id}`}`;
  const starting = new Map<string, TripDraft[]>();
  for (const trip of trips) if (!starting.get(keyOf(trip))?.push(trip)) starting.set(keyOf(trip), [trip]);

  return trips.flatMap((first) => {
    const { continuesAs, service } = first;
    if (!continuesAs && !isLoop(first)) return [];
    const successors = (continuesAs ? [continuesAs] : starting.get(keyOf(first))!).filter(
      (trip) => trip.service === service,
    );
    const longestLayover = continuesAs ? Infinity : first.block ? BLOCK_LAYOVER_SECONDS : LOOP_LAYOVER_SECONDS;

    const joined: Through[] = [];
    for (const { startSeconds, runs, headwaySeconds, approximate } of first.repeats) {
      for (let run = 0; run < runs; run++) {
        const start = startSeconds + run * headwaySeconds;
        const end = start + Math.max(1, durationOf(first));
        const leavesAt = (trip: TripDraft): number =>
          Math.min(...trip.repeats.map((repeat) => firstRunFrom(repeat, end)));
        const second = successors.reduce<TripDraft | undefined>(
          (best, trip) => (leavesAt(trip) < (best ? leavesAt(best) : Infinity) ? trip : best),
          undefined,
        );
        if (!second || leavesAt(second) - end > longestLayover) continue;
        const offsetSeconds = leavesAt(second) - start;
        const last = joined.at(-1);
        const carriesOn =
          last?.second === second &&
          last.offsetSeconds === offsetSeconds &&
          last.repeat.startSeconds + last.repeat.runs * last.repeat.headwaySeconds === start;
        if (carriesOn) last.repeat.runs++;
        else
          joined.push({ first, second, offsetSeconds, repeat: { ...singleRun(start), headwaySeconds, approximate } });
      }
    }
    return joined;
  });
}
