/*
 * Staying aboard while one trip becomes the next, as on a loop. Each such pair becomes a trip of its own that
 * picks up only in the first half and sets down only in the second, so the searches need know nothing of it.
 */
import type { RowOf } from '../../city/city.ts';
import { type Day, MINUTE, weekdayOf } from '../../city/clock.ts';
import { metresBetween } from '../../city/geometry.ts';
import { Call } from '../../city/timetable.ts';
import { type Repeat, singleRun, type TripDraft } from '../draft.ts';

/** With no block to say so, a loop is taken to carry on round if its line leaves again this soon. */
const LOOP_LAYOVER_SECONDS = 5 * MINUTE;
const BLOCK_LAYOVER_SECONDS = 15 * MINUTE;
/** Linked trips whose ends are further apart than this have had the link itself cut off the map. */
const LINK_METRES = 300;

type Service = RowOf<'services'>;

export interface Through {
  first: TripDraft;
  second: TripDraft;
  service: Service;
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

/** The days on which both run. */
function sharedDays(a: Service, b: Service): Service {
  if (a === b) return a;
  const includes = ({ weekdays, firstDay, lastDay, added }: Service, day: Day): boolean =>
    added.includes(day) || (day >= firstDay && day <= lastDay && (weekdays & (1 << weekdayOf(day))) !== 0);
  const either = (key: 'added' | 'removed'): Day[] => [...new Set([...a[key], ...b[key]])].toSorted((x, y) => x - y);
  return {
    weekdays: a.weekdays & b.weekdays,
    firstDay: Math.max(a.firstDay, b.firstDay),
    lastDay: Math.min(a.lastDay, b.lastDay),
    added: either('added').filter((day) => includes(a, day) && includes(b, day)),
    removed: either('removed'),
  };
}

/** Each run of a trip, joined to whichever of its successors leaves soonest after it. */
function joinRuns(first: TripDraft, successors: TripDraft[], longestLayover: number): Through[] {
  const joined: Through[] = [];
  for (const { startSeconds, runs, headwaySeconds, approximate } of first.repeats) {
    for (let run = 0; run < runs; run++) {
      const start = startSeconds + run * headwaySeconds;
      const end = start + Math.max(1, durationOf(first));
      const departures = successors.map(({ repeats }) => Math.min(...repeats.map((each) => firstRunFrom(each, end))));
      const soonest = Math.min(...departures);
      if (soonest === Infinity || soonest - end > longestLayover) continue;
      const [second, offsetSeconds] = [successors[departures.indexOf(soonest)], soonest - start];
      const last = joined.at(-1);
      const carriesOn =
        last?.second === second &&
        last.offsetSeconds === offsetSeconds &&
        last.repeat.headwaySeconds === headwaySeconds &&
        last.repeat.startSeconds + last.repeat.runs * headwaySeconds === start;
      if (carriesOn) {
        last.repeat.runs++;
        continue;
      }
      const repeat = { ...singleRun(start), headwaySeconds, approximate };
      joined.push({ first, second, service: sharedDays(first.service, second.service), offsetSeconds, repeat });
    }
  }
  return joined;
}

export function throughTrips(trips: readonly TripDraft[]): Through[] {
  const keyOf = ({ block, line, calls }: TripDraft): string =>
    `${calls[0].stop.id} ${block ? `block ${block}` : `line ${line.id}`}`;
  const starting = new Map<string, TripDraft[]>();
  const firsts = trips.filter((trip) => trip.continuesAs || isLoop(trip));
  const loopStarts = new Set(firsts.filter(isLoop).map(({ calls }) => calls[0].stop.id));
  for (const trip of trips.filter(({ calls }) => loopStarts.has(calls[0].stop.id))) {
    if (!starting.get(keyOf(trip))?.push(trip)) starting.set(keyOf(trip), [trip]);
  }

  return firsts.flatMap((first) => {
    const { continuesAs, service, block, calls } = first;
    if (continuesAs) {
      return continuesAs
        .filter((second) => metresBetween(calls.at(-1)!.stop.point, second.calls[0].stop.point) <= LINK_METRES)
        .flatMap((second) => joinRuns(first, [second], Infinity));
    }
    const successors = starting.get(keyOf(first))!.filter((trip) => trip.service === service);
    return joinRuns(first, successors, block ? BLOCK_LAYOVER_SECONDS : LOOP_LAYOVER_SECONDS);
  });
}
