/* What to tell someone who has asked for a time when nothing runs. */
import { DAY, HOUR, weekdayOf } from '../../../calendar/clock.ts';
import { FORWARD } from '../../direction.ts';
import type { CarSearch } from '../forms/car.ts';
import { isSameDay, type LastOfDay } from '../legs/connections.ts';
import { firstRideOf, type Note, type OnRide } from '../note.ts';
import type { Candidate } from '../searching/candidate.ts';
import { type Context, scheduleOf } from '../searching/context.ts';
import { fastestAt } from '../searching/pool.ts';
import { endOfNight, strands, travelDayOf } from '../searching/waits.ts';

/** Far enough to see over a weekend. */
const DAYS_AHEAD = [1, 2, 3];
const SATURDAY = 5;

const boardingOf = ({ legs }: Candidate): OnRide => firstRideOf(legs.map((leg) => leg.draw()));

/** The first ride beyond the day that advice looks at. */
function firstInDays(context: Context, car: CarSearch): OnRide | undefined {
  const { city, query } = context;
  for (const at of DAYS_AHEAD.map((days) => query.at + days * DAY - HOUR)) {
    const later = { ...context, schedule: () => scheduleOf(city, { ...query, at }) };
    const first = fastestAt(later, car, 'transit', FORWARD, at).find(
      ({ legs }) => !strands(city.header.timeZone, legs),
    );
    if (first) return boardingOf(first);
  }
  return undefined;
}

/** `notes` say why a form has no journey. */
export function outOfHoursNotes(
  context: Context,
  car: CarSearch,
  shown: readonly Candidate[],
  notes: readonly Note[],
  lastOf: LastOfDay,
): Note[] {
  const { city, query } = context;
  const { timeZone } = city.header;
  const today = travelDayOf(timeZone, query.at);
  const riding = shown.filter(({ itinerary }) => itinerary);
  const form = (riding.find((each) => each.form === 'transit') ?? riding.at(0))?.form ?? 'transit';
  const own = riding.filter((each) => each.form === form).toSorted((a, b) => a.depart - b.depart);

  if (query.arriveBy) {
    if (own.length === 0 || own.some(({ arrive }) => isSameDay(timeZone, arrive, query.at))) return [];
    const first = fastestAt(context, car, form, FORWARD, endOfNight(timeZone, today - 1) - HOUR).at(0);
    return first && travelDayOf(timeZone, first.arrive) === today
      ? [{ code: 'too-early', depart: first.depart, arrive: first.arrive }]
      : [];
  }

  const isUnserved = notes.some(
    (note) => note.code === 'no-journey' && note.form === form && note.why === 'no-service',
  );
  if (own.length > 0 ? isSameDay(timeZone, query.at, own[0].depart) : !isUnserved) return [];
  const last = lastOf(form, today);
  // One that has yet to leave is not gone; it was passed over for something that is wrong with it.
  if (last && last.depart >= query.at) return [];
  // Two places with nothing between them on a working day are seldom joined at all.
  const mayRunLater = last !== undefined || weekdayOf(today) >= SATURDAY;
  const first = own.length > 0 ? boardingOf(own[0]) : mayRunLater && firstInDays(context, car);
  return first ? [{ code: 'last-gone', askedAt: query.at, last: last && boardingOf(last), first }] : [];
}
