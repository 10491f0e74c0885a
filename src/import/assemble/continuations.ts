/* Which trips a rider may stay aboard between: linked trips, the trips of a block, and a loop that carries on round. */
import { DAY, HOUR, MINUTE } from '../../calendar/clock.ts';
import { metresBetween } from '../../city/geometry.ts';
import type { CallDraft, Repeat, TripDraft } from '../draft.ts';

/** With no block to say so, a loop is taken to carry on round if its line leaves again this soon. */
const LOOP_LAYOVER_SECONDS = 5 * MINUTE;
const BLOCK_LAYOVER_SECONDS = 15 * MINUTE;
/** A linked trip that seems to leave later than this is another day's. */
const LINK_LAYOVER_SECONDS = 12 * HOUR;
/** Trips whose ends are further apart than this have an empty run between them, or have had the link cut off the map. */
const SAME_PLACE_METRES = 300;

export interface Continuation {
  from: TripDraft;
  to: TripDraft;
  withinSeconds: number;
  implied: number;
}

const isLoop = ({ calls }: TripDraft): boolean => calls[0].stop === calls.at(-1)!.stop;
const areNear = (a: CallDraft, b: CallDraft): boolean => metresBetween(a.stop.point, b.stop.point) <= SAME_PLACE_METRES;
const meet = (from: TripDraft, to: TripDraft): boolean => areNear(from.calls.at(-1)!, to.calls[0]);

/** Nobody stays on at a terminus to be taken back the way they came. */
const turnsBack = (from: TripDraft, to: TripDraft): boolean =>
  !isLoop(from) && areNear(from.calls.at(-2)!, to.calls[1]) && areNear(from.calls[0], to.calls.at(-1)!);

const lastStart = ({ startSeconds, runs, headwaySeconds }: Repeat): number =>
  startSeconds + (runs - 1) * headwaySeconds;

/** Whether any run of one may be followed in time by a run of the other, on the same day of the timetable or the next. */
export function mayFollow({ calls }: TripDraft, from: Repeat, to: Repeat, withinSeconds: number): boolean {
  const duration = calls.at(-1)!.arrive - calls[0].depart;
  const [earliest, latest] = [from.startSeconds + duration, lastStart(from) + duration + withinSeconds];
  return [0, DAY].some((shift) => to.startSeconds + shift <= latest && lastStart(to) + shift >= earliest);
}

/** Which of them the vehicle takes depends on the day, so is left to the schedule. */
export function continuationsOf(trips: readonly TripDraft[]): Continuation[] {
  const keyOf = ({ block, line, calls }: TripDraft): string =>
    block ? `${line.operator} ${line.mode} block ${block}` : `${line.id} from ${calls[0].stop.id}`;
  const loopLines = new Set(trips.filter(isLoop).map(({ line }) => line));
  const groups = new Map<string, TripDraft[]>();
  for (const trip of trips.filter(({ block, line }) => block || loopLines.has(line)))
    if (!groups.get(keyOf(trip))?.push(trip)) groups.set(keyOf(trip), [trip]);

  return trips.flatMap((from) => {
    const { continuesAs, emptiesBefore, block, repeats } = from;
    if (continuesAs) {
      const linked = continuesAs.filter((to) => meet(from, to));
      return linked.map((to) => ({ from, to, withinSeconds: LINK_LAYOVER_SECONDS, implied: 0 }));
    }
    if (!block && !isLoop(from)) return [];
    const withinSeconds = block ? BLOCK_LAYOVER_SECONDS : LOOP_LAYOVER_SECONDS;
    const soonAfter = groups
      .get(keyOf(from))!
      .filter((to) => repeats.some((own) => to.repeats.some((other) => mayFollow(from, own, other, withinSeconds))));
    const isBarred = (to: TripDraft): boolean => emptiesBefore?.includes(to) || !meet(from, to) || turnsBack(from, to);
    // What comes after a trip that cannot be stayed on for is not the next trip.
    const isBeyond = (to: TripDraft): boolean =>
      soonAfter.some(
        (other) =>
          isBarred(other) &&
          other.repeats[0].runs === 1 &&
          other.service === to.service &&
          other.repeats[0].startSeconds < to.repeats[0].startSeconds,
      );
    return soonAfter
      .filter((to) => !isBarred(to) && !isBeyond(to))
      .map((to) => ({ from, to, withinSeconds, implied: 1 }));
  });
}
