/* What a traveller should know before trusting the advice. */
import { type Day, localDay } from '../../../calendar/clock.ts';
import type { City, Estimate } from '../../../city/city.ts';
import { hasHeights } from '../../../city/heights.ts';
import { isBankHoliday } from '../../../city/nation.ts';
import { rowsOf } from '../../../city/table.ts';
import { VEHICLES } from '../../../environment/vehicles.ts';
import {
  type Borrowing,
  borrowingFor,
  isTooOld,
  lapsedOn,
  type Operation,
  ordinaryDayFor,
} from '../../transit/service-days.ts';
import { FORM_FACTS, vehicleOf } from '../form.ts';
import { isRide, type Journey } from '../journey.ts';
import { isLeftOutNote, type Lapse, lastOfDayNotes, type Note, notesOnLeg } from '../note.ts';
import type { Context } from '../searching/context.ts';

/** The feeds none of whose operators reach a day. */
function lapsedFeeds({ header }: City, lapsed: readonly Operation[]): number[] {
  return [...header.feeds.keys()].filter((feed) => {
    const current = header.feeds[feed].operators?.filter(({ isCurrent }) => isCurrent) ?? [];
    return current.length > 0 && lapsed.filter((each) => each.feed === feed).length === current.length;
  });
}

/**
 * Which timetables cannot be taken at their word on a day. A regional feed nearly always has some operator that has run
 * out, so one is named only if it `matters`; a feed that has run out altogether always is.
 */
export function timetableNotes(
  city: City,
  day: Day,
  matters: (operation: Operation, isLeftOut: boolean) => boolean,
  borrowing: Borrowing = 'by-operator',
): Note[] {
  const { feeds } = city.header;
  const lapsed = lapsedOn(city, day);
  const whole = lapsedFeeds(city, lapsed);
  const isLeftOut = (each: Operation): boolean => borrowing === 'by-operator' && isTooOld(each, day);
  const lapseOf = (name: string, own: readonly Operation[]): Lapse => {
    const ordinary = own
      .toSorted((a, b) => b.lines.length - a.lines.length)
      .map((each) => ordinaryDayFor(city, each, day));
    return {
      code: 'lapsed',
      name,
      day,
      isHoliday: isBankHoliday(city.header, day),
      firstDay: Math.min(...own.map(({ firstDay }) => firstDay)),
      lastDay: Math.max(...own.map(({ lastDay }) => lastDay)),
      ordinaryDay: borrowing === 'none' ? undefined : (ordinary.find((each) => each !== null) ?? null),
      isTooOld: own.every(isLeftOut),
    };
  };
  const ofFeed = (feed: number): Operation[] => lapsed.filter((each) => each.feed === feed);
  const endsEarly = ({ feed, lastDay }: Operation): boolean =>
    ofFeed(feed).some((other) => other.lastDay > lastDay + 6);
  const named = lapsed.filter(
    (each) =>
      (!whole.includes(each.feed) || (endsEarly(each) && !ofFeed(each.feed).every(isLeftOut))) &&
      matters(each, isLeftOut(each)),
  );
  return [
    ...feeds.flatMap(({ name, illustrative }): Note[] => (illustrative ? [{ code: 'illustrative', name }] : [])),
    ...whole.map((feed) => lapseOf(feeds[feed].name, ofFeed(feed))),
    ...named.map((each) => lapseOf(each.name || feeds[each.feed].name, [each])),
  ];
}

export function callsAtAny({ patterns }: City, lines: readonly number[], stops: readonly number[]): boolean {
  const [own, wanted] = [new Set(lines), new Set(stops)];
  return rowsOf(patterns).some(
    (pattern) => own.has(patterns.line[pattern]) && patterns.stops.at(pattern).some((stop) => wanted.has(stop)),
  );
}

/** For someone who has asked for the cheapest, which cannot be told without every price. */
export function priceNotes({ query }: Context, journeys: readonly Journey[]): Note[] {
  const unknown = journeys.flatMap(({ cost }) => cost.parts.filter(({ amount }) => amount === null));
  if (query.priority !== 'cost' || unknown.length === 0) return [];
  const [ofFares, ofDriving] = [true, false].map((isFare) => unknown.some(({ kind }) => (kind === 'fare') === isFare));
  return [{ code: 'unknown-prices', ofFares, ofDriving }];
}

export function notesOn({ city, query, from, to }: Context, journeys: readonly Journey[]): Note[] {
  const dayAt = (at: number): Day => localDay(city.header.timeZone, at);
  const today = dayAt(query.at);
  const legs = journeys.flatMap((journey) => journey.legs);
  const rides = legs.filter(isRide);
  const drives = legs.some(({ mode }) => mode === 'car');

  const borrowed = rides.filter(({ times }) => times === 'borrowed');
  const matters = ({ name, lines }: Operation, isLeftOut: boolean): boolean =>
    isLeftOut
      ? [from, to].every((end) =>
          callsAtAny(
            city,
            lines,
            end.access().map(({ stop }) => stop),
          ),
        )
      : query.scheduledOnly || borrowed.some(({ line }) => line.operator === name);
  const days = query.forms.some((form) => FORM_FACTS[form].rides)
    ? [today, ...borrowed.map(({ depart }) => dayAt(depart))]
    : [];
  const otherDays = journeys.map(({ depart }) => dayAt(depart)).filter((day) => day !== today && !query.arriveBy);
  const dayBefore = query.arriveBy && journeys.some(({ arrive }) => dayAt(arrive) < today);
  const ofTimetables = [...new Set(days)].flatMap((day) => timetableNotes(city, day, matters, borrowingFor(query)));
  const warnings: Note[] = [
    ...ofTimetables,
    ...(ofTimetables.some(isLeftOutNote) ? [{ code: 'old-timetables' } as const] : []),
    ...[...new Set(otherDays)].map((day): Note => ({ code: 'next-day', day })),
    ...(dayBefore ? [{ code: 'day-before' } as const] : []),
    ...journeys.flatMap(({ site, form }): Note[] =>
      site?.assumed ? [{ code: 'assumed-vehicle', vehicle: vehicleOf({ form })!, site: site.name }] : [],
    ),
    ...legs.flatMap(notesOnLeg),
    ...journeys.flatMap(lastOfDayNotes),
  ];
  if (journeys.length === 0) return warnings;

  const isActive = journeys.some(({ form }) => form === 'walk' || vehicleOf({ form }) === 'bike');
  const relevant: Record<Estimate, boolean> = {
    streets: true,
    signals: drives,
    'speed-limits': drives,
    'stop-times': rides.length > 0,
    'ride-paths': rides.length > 0,
    walks: legs.some((leg) => leg.mode === 'walk' && leg.path.length === 2 && leg.steps[0].road === ''),
  };
  return [
    ...warnings,
    { code: 'estimated-emissions', drives },
    ...(drives && query.allowForSlowDrive ? [{ code: 'slow-drive' } as const] : []),
    ...(isActive && !hasHeights(city) ? [{ code: 'flat' } as const] : []),
    ...(rides.length > 0 ? [{ code: 'default-factors' } as const] : []),
    ...(drives && VEHICLES[query.vehicle].isLikePetrol
      ? [{ code: 'vehicle-caveat', vehicle: query.vehicle } as const]
      : []),
    ...city.header.estimated.filter((part) => relevant[part]).map((part): Note => ({ code: 'estimated-part', part })),
  ];
}
