/* What a traveller should know before trusting the advice. */
import type { City, Estimate } from '../../city/city.ts';
import { type Day, localDay, longDate, weekdayOf, WEEKDAYS } from '../../city/clock.ts';
import { VEHICLES } from '../../environment/vehicles.ts';
import { covers, isSuperseded } from '../transit/service-days.ts';
import type { Context } from './context.ts';
import { isRide, type Journey, type Note } from './journey.ts';

export const ESTIMATES: Record<Estimate, string> = {
  streets: 'This city is a drawing of its main roads, so walks and drives are rough.',
  signals: 'The map has no traffic lights, so they are assumed where main roads meet.',
  'speed-limits': 'Most speed limits are assumed from the kind of road.',
  'stop-times': 'Some times between timed stops are estimated by distance.',
  'ride-paths': 'Where the timetable does not say which way a ride goes, it is taken to follow the map.',
  walks: 'Where there are no streets on the map, walks are estimated from the straight line.',
};

/** Which timetables cannot be taken at their word on a day. */
export function timetableWarnings(city: City, day: Day): string[] {
  const weekday = WEEKDAYS[weekdayOf(day)];
  return city.header.feeds.flatMap((feed, i) => {
    const { name, validity } = feed;
    if (feed.illustrative) return `The ${name} timetable is illustrative: check real times before you travel.`;
    if (!validity || covers(feed, day) || isSuperseded(city, i, day)) return [];
    const state =
      day > validity.lastDay
        ? `expired on ${longDate(validity.lastDay)}`
        : `does not start until ${longDate(validity.firstDay)}`;
    const ordinary = validity.ordinaryDays[weekdayOf(day)];
    return ordinary === null
      ? `The ${name} timetable ${state}, and has no ${weekday} service to go by.`
      : `The ${name} timetable ${state}, so times are those of an ordinary ${weekday} in it (${longDate(ordinary)}).`;
  });
}

export function notesOn({ city, query }: Context, journeys: readonly Journey[]): Note[] {
  const dayAt = (at: number): Day => localDay(city.header.timeZone, at);
  const today = dayAt(query.at);
  const legs = journeys.flatMap((journey) => journey.legs);
  const rides = legs.filter(isRide);
  const drives = legs.some(({ mode }) => mode === 'car');

  const timetableDays = [
    today,
    ...rides.filter(({ times }) => times === 'borrowed').map(({ depart }) => dayAt(depart)),
  ];
  const otherDays = journeys.map(({ depart }) => dayAt(depart)).filter((day) => day !== today && !query.arriveBy);
  const dayBefore = query.arriveBy && journeys.some(({ arrive }) => dayAt(arrive) < today);
  const warnings = [
    ...(query.forms.some((form) => form.includes('transit'))
      ? timetableDays.flatMap((day) => timetableWarnings(city, day))
      : []),
    ...otherDays.map((day) => `Some of this advice is for the next day, ${WEEKDAYS[weekdayOf(day)]} ${longDate(day)}.`),
    ...(dayBefore ? ['Some of this advice is for the day before, as nothing arrives in time on the day.'] : []),
    ...journeys.flatMap(({ site }) =>
      site?.assumed ? `Riding back to the car only works if it is at ${site.name}.` : [],
    ),
  ];

  const relevant: Record<Estimate, boolean> = {
    streets: true,
    signals: drives,
    'speed-limits': drives,
    'stop-times': rides.length > 0,
    'ride-paths': rides.length > 0,
    walks: legs.some((leg) => leg.mode === 'walk' && leg.steps.length === 0),
  };
  const estimates = [
    `Emissions are estimates for one traveller${drives ? ', and driving times come from typical traffic, not live traffic' : ''}.`,
    ...(rides.length > 0 ? ['Rides use national default emission factors unless the city gives a line its own.'] : []),
    ...(drives && VEHICLES[query.vehicle].caveat ? [VEHICLES[query.vehicle].caveat!] : []),
    ...city.header.estimated.filter((part) => relevant[part]).map((part) => ESTIMATES[part]),
  ];

  return [
    ...[...new Set(warnings)].map((text): Note => ({ kind: 'warning', text })),
    ...(journeys.length > 0 ? estimates : []).map((text): Note => ({ kind: 'estimate', text })),
  ];
}
