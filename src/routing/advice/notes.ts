/* What a traveller should know before trusting the advice. */
import type { City, Estimate } from '../../city/city.ts';
import { type Day, localDay } from '../../city/clock.ts';
import { isBankHoliday } from '../../city/holidays.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { lapsedOn, type Operation, ordinaryDayFor } from '../transit/service-days.ts';
import type { Context } from './context.ts';
import { isRide, type Journey } from './journey.ts';
import { type Lapse, lastOfDayNotes, type Note, notesOnLeg } from './note.ts';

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
export function timetableNotes(city: City, day: Day, matters: (operator: string) => boolean, borrows = true): Note[] {
  const { feeds } = city.header;
  const lapsed = lapsedOn(city, day);
  const whole = lapsedFeeds(city, lapsed);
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
      ordinaryDay: borrows ? (ordinary.find((each) => each !== null) ?? null) : undefined,
    };
  };
  const ofFeed = (feed: number): Operation[] => lapsed.filter((each) => each.feed === feed);
  const endsEarly = ({ feed, lastDay }: Operation): boolean =>
    ofFeed(feed).some((other) => other.lastDay > lastDay + 6);
  const named = lapsed.filter((each) => matters(each.name) && (!whole.includes(each.feed) || endsEarly(each)));
  return [
    ...feeds.flatMap(({ name, illustrative }): Note[] => (illustrative ? [{ code: 'illustrative', name }] : [])),
    ...whole.map((feed) => lapseOf(feeds[feed].name, ofFeed(feed))),
    ...named.map((each) => lapseOf(each.name || feeds[each.feed].name, [each])),
  ];
}

/** For someone who has asked for the cheapest, which cannot be told without every price. */
export function priceNotes({ query }: Context, journeys: readonly Journey[]): Note[] {
  const unknown = journeys.flatMap(({ cost }) => cost.parts.filter(({ amount }) => amount === null));
  if (query.priority !== 'cost' || unknown.length === 0) return [];
  const [ofFares, ofDriving] = [true, false].map((isFare) => unknown.some(({ kind }) => (kind === 'fare') === isFare));
  return [{ code: 'unknown-prices', ofFares, ofDriving }];
}

export function notesOn({ city, query }: Context, journeys: readonly Journey[]): Note[] {
  const dayAt = (at: number): Day => localDay(city.header.timeZone, at);
  const today = dayAt(query.at);
  const legs = journeys.flatMap((journey) => journey.legs);
  const rides = legs.filter(isRide);
  const drives = legs.some(({ mode }) => mode === 'car');

  const borrowed = rides.filter(({ times }) => times === 'borrowed');
  const matters = (operator: string): boolean =>
    query.scheduledOnly || borrowed.some(({ line }) => line.operator === operator);
  const days = query.forms.some((form) => form.includes('transit'))
    ? [today, ...borrowed.map(({ depart }) => dayAt(depart))]
    : [];
  const otherDays = journeys.map(({ depart }) => dayAt(depart)).filter((day) => day !== today && !query.arriveBy);
  const dayBefore = query.arriveBy && journeys.some(({ arrive }) => dayAt(arrive) < today);
  const warnings: Note[] = [
    ...[...new Set(days)].flatMap((day) => timetableNotes(city, day, matters, !query.scheduledOnly)),
    ...[...new Set(otherDays)].map((day): Note => ({ code: 'next-day', day })),
    ...(dayBefore ? [{ code: 'day-before' } as const] : []),
    ...journeys.flatMap(({ site }): Note[] => (site?.assumed ? [{ code: 'assumed-car', site: site.name }] : [])),
    ...legs.flatMap(notesOnLeg),
    ...journeys.flatMap(lastOfDayNotes),
  ];
  if (journeys.length === 0) return warnings;

  const relevant: Record<Estimate, boolean> = {
    streets: true,
    signals: drives,
    'speed-limits': drives,
    'stop-times': rides.length > 0,
    'ride-paths': rides.length > 0,
    walks: legs.some((leg) => leg.mode === 'walk' && leg.steps.length === 0),
  };
  return [
    ...warnings,
    { code: 'estimated-emissions', drives },
    ...(rides.length > 0 ? [{ code: 'default-factors' } as const] : []),
    ...(drives && VEHICLES[query.vehicle].caveat ? [{ code: 'vehicle-caveat', vehicle: query.vehicle } as const] : []),
    ...city.header.estimated.filter((part) => relevant[part]).map((part): Note => ({ code: 'estimated-part', part })),
  ];
}
