/* Figures as this user, in this city, wants to read them. */
import { HOUR, type Instant, localDay, MINUTE, shortDate, WEEKDAYS } from '../../calendar/clock.ts';
import { type Emissions, type Pollutant, POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { unitText } from '../../language/formats.ts';
import { msg, t } from '../../language/message.ts';
import { hasClockTimes, isLive, isRide, type Journey, type RideLeg } from '../../routing/advice/journey.ts';
import type { Note } from '../../routing/advice/note.ts';
import type { Cost } from '../../routing/money/cost.ts';
import { noteTexts } from '../../words/note-text.ts';
import { savingTexts } from '../../words/saving.ts';
import type { Reader } from '../../words/trip-text.ts';
import {
  clockText,
  distanceText,
  durationText,
  journeyTitle,
  localUnits,
  massText,
  moneyText,
  otherDayText,
  roughClockText,
  spanText,
  standInText,
  type Units,
} from '../../words/wording.ts';
import { planRequest } from '../state/plan.ts';
import { state } from '../state/store.ts';

/** With the weekday, unless it is on the same day as `asked`; and with the date instead once a weekday could mean two days. */
export function timeOf(at: Instant, asked = state.plan?.at ?? state.now): string {
  const { timeZone } = state.city!;
  const [day, askedDay] = [localDay(timeZone, at), localDay(timeZone, asked)];
  const name = Math.abs(day - askedDay) < WEEKDAYS.length ? otherDayText(timeZone, at, askedDay) : shortDate(day);
  return `${name} ${clockText(timeZone, at)}`.trim();
}

export const sentencesOf = (notes: readonly Note[]): string[] => noteTexts(notes, state.city!.timeZone);

export const unitsInUse = (): Units => state.user.units ?? localUnits(state.city?.timeZone ?? '');

export const reader = (): Reader => ({ now: state.now, units: unitsInUse(), time: (at) => timeOf(at, state.now) });

export const lengthOf = (metres: number): string => distanceText(metres, unitsInUse());

/** As the clock shows it, so that at 08:00 nothing at 08:01 is two minutes away. */
export const timeUntil = (at: Instant): string => spanText({ depart: state.now, arrive: Math.max(at, state.now + 1) });

const LIVE_PROBLEMS = {
  rebuild: msg('This city needs rebuilding for live times'),
  'other-pack': msg('Not live: the live times are for another version of this city'),
  newer: msg('Update Wayleaf for live times'),
};

/** The state of the site's live times, for someone who is looking at some rides. Empty if it has none. */
export function liveCaveat(rides: readonly (Pick<RideLeg, 'times' | 'alerts'> & { loss?: unknown })[]): string {
  const { live, now } = state;
  if (!live) return '';
  if (live.problem) return t(LIVE_PROBLEMS[live.problem]);
  const seconds = Math.max(0, now - live.at);
  const age =
    seconds < MINUTE
      ? t('{seconds, number} s', { seconds: Math.max(5, 5 * Math.round(seconds / 5)) })
      : durationText(seconds);
  if (!live.inUse)
    return seconds > 0
      ? t('Live times are {age} old, so this is the timetable', { age })
      : t("Not live: check this device's clock");
  if (rides.some((ride) => isLive(ride) || ride.loss)) return t('Live, as of {age} ago', { age });
  return t('No live times for these, as of {age} ago', { age });
}

/** How far the times of buses and trams can be trusted. */
export function timesCaveat(isOutOfDate = false, rides: Parameters<typeof liveCaveat>[0] = []): string {
  const live = liveCaveat(rides);
  const isIllustrative =
    state.city!.feeds.some((feed) => feed.illustrative) &&
    (!live || rides.some(({ times }) => times === 'illustrative'));
  const timetable = isOutOfDate ? t('Timetable out of date') : isIllustrative ? t('Illustrative timetable') : '';
  return [timetable, live].filter(Boolean).join(' · ') || t('Not live times');
}

export const ridesIn = (journeys: readonly Journey[]): RideLeg[] => journeys.flatMap(({ legs }) => legs).filter(isRide);

export const sizeText = (bytes: number): string =>
  bytes < 100_000 ? unitText(Math.ceil(bytes / 1000), 'kilobyte') : unitText(bytes / 1e6, 'megabyte', 1);

export const pollutant = (): Pollutant => planRequest().preferences.pollutant;

export const pollutionOf = (emissions: Emissions): string =>
  `${massText(emissions[pollutant()])} ${POLLUTANT_NAMES[pollutant()]}`;

export const roughPollutionOf = (emissions: Emissions): string =>
  t('about {pollution}', { pollution: pollutionOf(emissions) });

export function askedFor(): Parameters<typeof savingTexts>[2] {
  const { arriveBy, parkedAt, preferences } = planRequest();
  return { ...preferences, arriveBy, parkedAt };
}

export const savingIn = (journey: Journey, plan = state.plan): ReturnType<typeof savingTexts> =>
  savingTexts(journey, plan?.advice?.driving, askedFor());

export function savingText(journey: Journey): string {
  const { gain, time, isSaving } = savingIn(journey);
  return [isSaving && gain, time].filter(Boolean).join(', ');
}

const PRICE_PARTS = {
  fare: msg('plus|fare'),
  fuel: msg('plus|fuel'),
  parking: msg('plus|parking'),
  toll: msg('plus|toll'),
};

/** For a card. A part that is not known is named, so that what is known does not pass for the price. */
export function priceText({ amount, currency, complete, parts }: Cost): string {
  if (complete) return amount === 0 ? t('of charge|Free') : moneyText(amount!, currency);
  const unknown = [...new Set(parts.filter((part) => part.amount === null).map(({ kind }) => kind))];
  if (amount === null) return String(unknown) === 'fare' ? t('Fare unknown') : t('Price unknown');
  return `${moneyText(amount, currency)} + ${unknown.map((kind) => t(PRICE_PARTS[kind])).join(' + ') || t('plus|more')}`;
}

/** Its title, with the car park or the lines if another of the journeys has the same one. */
export function titleAmong(journey: Journey, journeys: readonly Journey[]): string {
  const title = journeyTitle(journey);
  if (!journeys.some((other) => other !== journey && journeyTitle(other) === title)) return title;
  const lines = journey.legs.filter(isRide).map(({ line }) => line.name);
  return journey.site?.name ?? `${title} ${lines.join(', ')}`.trim();
}

/** Empty unless a line on it only stands in for a real one. A real ride before that has to be caught. */
export function roughTimesOf(journey: Journey): string {
  const text = standInText(journey);
  return text && hasClockTimes(journey.legs, 0)
    ? `${t('Leave {time}', { time: timeOf(journey.depart) })}. ${text}`
    : text;
}

export const arrivalText = ({ legs, arrive }: Journey): string =>
  hasClockTimes(legs, legs.length - 1) ? t('arrive {time}', { time: timeOf(arrive) }) : t('plus the wait');

export function summaryOf(journey: Journey): string {
  const { depart, arrive, metres, emissions } = journey;
  const parts = [
    journeyTitle(journey),
    roughTimesOf(journey) || t('leave {depart}, arrive {arrive}', { depart: timeOf(depart), arrive: timeOf(arrive) }),
    spanText({ depart, arrive }),
    lengthOf(metres),
  ];
  return [[...parts, roughPollutionOf(emissions)].join(', '), savingText(journey)].filter(Boolean).join('. ');
}

export function leavingText({ depart, legs }: Journey): string {
  if (!hasClockTimes(legs, 0))
    return depart - state.now < HOUR / 2
      ? t('Leave when you like')
      : t('Leave at {time}', { time: roughClockText(state.city!.timeZone, depart) });
  if (Math.floor(depart / MINUTE) <= Math.floor(state.now / MINUTE)) return t('Leave now');
  return depart - state.now < HOUR
    ? t('Leave in {duration}', { duration: timeUntil(depart) })
    : t('Leave at {time}', { time: timeOf(depart, state.now) });
}
