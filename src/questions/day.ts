/* A day as people write one, and its plans as the public JSON. */
import { DAY, type Day, HOUR, type Instant, instantOf, localDay, parseTime } from '../calendar/clock.ts';
import type { City } from '../city/city.ts';
import type { LiveTimes } from '../city/live.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';
import { findPlace } from '../places/place.ts';
import { type DayAdvice, type DayQuery, MOST_VISITS, type Visit } from '../routing/day/day.ts';
import type { Cost } from '../routing/money/cost.ts';
import { breakText } from '../words/day-text.ts';
import { noteTexts } from '../words/note-text.ts';
import { emissionsJson, type EmissionsJson, type JourneyJson, journeysJson } from './advice-json.ts';
import { type AdviceRequest, settingsOf, textIn } from './request.ts';
import { readVisit, type WrittenVisit } from './visits.ts';

export interface DayRequest extends Omit<AdviceRequest, 'to' | 'arriveBy'> {
  /** In order, each like `QMC@09:30-17:30` or `Victoria Centre+20`. */
  visits: readonly string[];
  /** Like 2025-03-12. Without it, the next day on which the first fixed visit is still to come. */
  date?: string;
  /** Where the day began, if not given. */
  to?: string;
}

export interface DaysJson {
  days: { recommended: boolean; journeys: JourneyJson[]; emissions: EmissionsJson; cost: Cost }[];
  notes: string[];
}

/** A day with no fixed hours and no time of its own begins at this one. */
const USUAL_START = 9 * HOUR;

/** Times that go back to the small hours are the next morning's. Any others that go back are a mistake. */
function inOrder(visits: readonly WrittenVisit[]): WrittenVisit[] {
  let latest = 0;
  const after = (seconds: number, place: string): number => {
    if (seconds < latest && seconds >= 6 * HOUR)
      throw new InputError(
        t('The hours at {place} go back in time; give the visits and their hours in order.', { place: place.trim() }),
      );
    return (latest = Math.max(latest, seconds < latest ? seconds + DAY : seconds));
  };
  return visits.map((visit) =>
    'from' in visit
      ? { ...visit, from: after(visit.from, visit.place), until: after(visit.until, visit.place) }
      : visit,
  );
}

function dayIn(date: string, timeZone: string, now: Instant): Day {
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) throw new InputError(`"${date}" is not a date`, 'write it like 2025-03-12');
  return localDay(timeZone, parseTime(`${date}T12:00`, timeZone, now));
}

export function dayQueryOf(city: City, request: Partial<DayRequest>, clock: Instant, live?: LiveTimes): DayQuery {
  const [{ timeZone }, now, given] = [city.header, live?.at ?? clock, [request.visits ?? []].flat()];
  if (given.length === 0 || given.length > MOST_VISITS)
    throw new InputError(
      `A day has from 1 to ${MOST_VISITS} visits, not ${given.length}`,
      'give each like "QMC@09:30-17:30"',
    );
  const written = inOrder(given.map(readVisit));
  const date = request.date?.trim();
  const dated = date === undefined ? undefined : dayIn(date, timeZone, now);
  const at = date && /^\d\d?:/.test(request.at ?? '') ? `${date}T${request.at}` : request.at;
  const settings = settingsOf(city, { ...request, at, arriveBy: false }, now);
  const [today, first] = [localDay(timeZone, settings.at), written.find((visit) => 'from' in visit)];
  const day = dated ?? today + Number(first !== undefined && instantOf(timeZone, today, first.from) <= settings.at);

  const from = findPlace(city, textIn('from', request.from));
  let near = from.point;
  const visits = written.map((visit): Visit => {
    const place = findPlace(city, visit.place, near);
    near = place.point;
    if ('seconds' in visit) return { place, seconds: visit.seconds };
    return { place, from: instantOf(timeZone, day, visit.from), until: instantOf(timeZone, day, visit.until) };
  });
  const to = request.to === undefined ? from : findPlace(city, textIn('to', request.to), near);
  const start = at === undefined && dated !== undefined ? instantOf(timeZone, day, USUAL_START) : settings.at;
  const bike = settings.bike || settings.eBike || settings.bikeAt !== undefined || /cycle/.test(request.form ?? '');
  return { ...settings, bike, from, to, visits, at: start, live };
}

export const dayNoteTexts = ({ broken, notes }: DayAdvice, timeZone: string): string[] => [
  ...new Set([...(broken ? [breakText(broken, timeZone)] : []), ...noteTexts(notes, timeZone)]),
];

export const daysJson = (advice: DayAdvice, timeZone: string): DaysJson => ({
  days: advice.days.map(({ recommended, journeys, emissions, cost }) => ({
    recommended,
    journeys: journeysJson(journeys, timeZone),
    emissions: emissionsJson(emissions),
    cost,
  })),
  notes: dayNoteTexts(advice, timeZone),
});
