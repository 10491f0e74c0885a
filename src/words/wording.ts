/* The words for advice, so that the screen and the command line say the same. */
import {
  type Day,
  type Instant,
  localDay,
  MINUTE,
  minuteText,
  wallClock,
  weekdayOf,
  WEEKDAYS,
} from '../calendar/clock.ts';
import { NO_CURRENCY } from '../city/currency.ts';
import { counted } from '../city/text.ts';
import { figure, numberText } from '../language/formats.ts';
import type { RideMode } from '../city/timetable.ts';
import type { Metres, Seconds } from '../quantities.ts';
import type { Form } from '../routing/advice/form.ts';
import { isRide, isStandIn, type Journey, type LineLabel, type RideLeg } from '../routing/advice/journey.ts';
import type { Aim, Priority } from '../routing/advice/query.ts';
import type { Cost } from '../routing/money/cost.ts';
import type { FuelDoubt } from '../routing/money/fuel-price.ts';

export type Units = 'km' | 'miles';

const MILE_ZONES =
  /^(Europe\/(London|Belfast|Jersey|Guernsey|Isle_of_Man)|GB|US\/.*|Pacific\/Honolulu|America\/(New_York|Chicago|Denver|Los_Angeles|Phoenix|Anchorage|Detroit|Boise|Juneau|Indiana.*|Kentucky.*|North_Dakota.*))$/;

/** What the road signs are in: miles in the United Kingdom and the United States. */
export const localUnits = (timeZone: string): Units => (MILE_ZONES.test(timeZone) ? 'miles' : 'km');

export const AIM_WORDS: Record<Aim, string> = { time: 'Fastest', distance: 'Shortest', pollution: 'Greenest' };
export const SUPERLATIVES: Record<Priority, string> = { balanced: 'Best overall', ...AIM_WORDS, cost: 'Cheapest' };

export const VEHICLE_WORDS: Record<RideMode, string> = {
  bus: 'bus',
  tram: 'tram',
  metro: 'metro',
  rail: 'train',
  ferry: 'ferry',
};

export const VERBS = { walk: 'Walk', cycle: 'Cycle', car: 'Drive' };

export const TIMES_WORDS: Record<RideLeg['times'], string> = {
  scheduled: '',
  approximate: 'approximate times',
  borrowed: 'times from an out-of-date timetable',
  illustrative: 'illustrative times',
  live: 'live',
  estimated: 'estimated from its position',
};

/** In whole minutes, as the clock shows them. */
function latenessText(at: Instant, scheduled: Instant): string {
  const minutes = Math.floor(at / 60) - Math.floor(scheduled / 60);
  const gap = durationText(60 * Math.abs(minutes));
  return minutes === 0 ? 'on time' : minutes > 0 ? `${gap} late` : `${gap} early`;
}

export const headwayText = (seconds: Seconds): string => `about every ${durationText(seconds)}`;

/** To the half hour. */
export const roughClockText = (timeZone: string, at: Instant): string =>
  `about ${clockText(timeZone, 1800 * Math.round(at / 1800))}`;

/** "live: 3 min late", or else what kind of timetable it is from. */
export function timesText({
  times,
  depart,
  scheduledDepart,
  headwaySeconds,
}: Pick<RideLeg, 'times' | 'depart' | 'scheduledDepart' | 'headwaySeconds'>): string {
  if (headwaySeconds !== undefined) return headwayText(headwaySeconds);
  return scheduledDepart === undefined
    ? TIMES_WORDS[times]
    : `${TIMES_WORDS[times]}: ${latenessText(depart, scheduledDepart)}`;
}

/** In place of a journey's clock times, if a line on it only stands in: "Tram about every 7 min, allow 36 min". */
export function standInText({ legs, depart, arrive }: Journey): string {
  const rides = legs.filter(isStandIn);
  if (rides.length === 0) return '';
  const waits = rides.reduce((sum, { headwaySeconds }) => sum + headwaySeconds, 0);
  const [{ line, headwaySeconds }] = rides;
  return `${capitalised(VEHICLE_WORDS[line.mode])} about every ${durationText(headwaySeconds)}, allow ${durationText(arrive - depart + waits)}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "Tram 1", and just "Tram" for a line that is called that. */
export function lineTitle({ mode, name }: Pick<LineLabel, 'mode' | 'name'>): string {
  const word = VEHICLE_WORDS[mode];
  if (name.toLowerCase() === word) return capitalised(word);
  return name.toLowerCase().startsWith(`${word} `) ? name : `${capitalised(word)} ${name}`;
}

/** Within a sentence: "tram 1" or "the tram". A timetable may have put the vehicle in the line's name already. */
export function lineMention({ mode, name }: Pick<LineLabel, 'mode' | 'name'>): string {
  const word = VEHICLE_WORDS[mode];
  const [first, ...rest] = name.split(' ');
  const number = first.toLowerCase() === word ? rest.join(' ') : name;
  return number ? `${word} ${number}` : `the ${word}`;
}

/** For where it has been said already what the site is. A map's own name for one may end like this too. */
export const shortSiteName = (name: string): string => name.replace(/ Park & Ride$/, '');

export function journeyTitle({ form, legs, site }: Journey): string {
  const rides = capitalised([...new Set(legs.filter(isRide).map(({ mode }) => VEHICLE_WORDS[mode]))].join(' and '));
  const titles: Record<Form, string> = {
    car: 'Car',
    walk: 'Walk',
    cycle: 'Cycle',
    transit: rides,
    'car-transit': 'Park & Ride',
    'transit-car': `${rides}, then car`,
    'cycle-transit': site ? 'Bike & Ride' : `${rides}, with your bike`,
    'transit-cycle': `${rides}, then bike`,
  };
  return titles[form];
}

export const clockText = (timeZone: string, at: Instant): string =>
  minuteText(Math.floor(wallClock(timeZone, at).seconds / MINUTE));

/** Empty on the day that was asked about, so that no other day's journey passes for that day's. */
export function otherDayText(timeZone: string, at: Instant, askedDay: Day): string {
  const day = localDay(timeZone, at);
  return day === askedDay ? '' : WEEKDAYS[weekdayOf(day)].slice(0, 3);
}

/** A voice would read "min" as a word, so `isAloud` gives the units whole. */
export function durationText(seconds: Seconds, isAloud = false): string {
  const all = seconds > 0 ? Math.max(1, Math.round(seconds / 60)) : 0;
  const [h, min] = [Math.floor(all / 60), all % 60];
  const [hours, minutes] = isAloud ? [counted(h, 'hour'), counted(min, 'minute')] : [`${h} h`, `${min} min`];
  return h === 0 ? minutes : min === 0 ? hours : `${hours} ${minutes}`;
}

/** As the clock shows it, so that 08:00 to 08:12 is never called 13 minutes. */
export function spanText({ depart, arrive }: { depart: Instant; arrive: Instant }, isAloud = false): string {
  return durationText(60 * (Math.floor(arrive / 60) - Math.floor(depart / 60)) || arrive - depart, isAloud);
}

export function distanceText(metres: Metres, units: Units = 'km'): string {
  const tens = (value: number): string => figure(Math.max(metres > 0 ? 10 : 0, Math.round(value / 10) * 10), 0);
  const long = (value: number): string => (value < 100 ? value.toFixed(1) : figure(value, 0));
  if (units === 'miles') return metres < 400 ? `${tens(metres / 0.9144)} yd` : `${long(metres / 1609.344)} mi`;
  return metres < 995 ? `${tens(metres)} m` : `${long(metres / 1000)} km`;
}

/** Two or three figures, which is all that an estimate deserves. */
export function massText(grams: number): string {
  if (grams === 0) return '0 g';
  if (grams < 0.9995) return `${figure(grams * 1000, grams < 0.01 ? 1 : 0)} mg`;
  if (grams < 995) return `${figure(grams < 100 ? grams : Math.round(grams / 10) * 10, grams < 10 ? 1 : 0)} g`;
  return grams < 999_500 ? `${figure(grams / 1000, grams < 1e5 ? 1 : 0)} kg` : `${figure(grams / 1e6, 1)} t`;
}

/** Large sums are estimates, and are given whole. */
export function moneyText(amount: number, currency: string | null): string {
  const isWhole = amount >= 100;
  if (!currency || currency === NO_CURRENCY) return isWhole ? figure(amount, 0) : figure(amount, 2, 2);
  const whole = isWhole && { minimumFractionDigits: 0, maximumFractionDigits: 0 };
  return numberText(amount + 0, { style: 'currency', currency, currencyDisplay: 'narrowSymbol', ...whole });
}

export function costText({ amount, currency, complete }: Pick<Cost, 'amount' | 'currency' | 'complete'>): string {
  if (amount === null) return 'price unknown';
  return complete ? (amount === 0 ? 'free' : moneyText(amount, currency)) : `at least ${moneyText(amount, currency)}`;
}

export const stopsText = ({ calls }: RideLeg): string => (calls.length === 0 ? '1 stop' : `${calls.length + 1} stops`);

export function fuelDoubtText(fuel: string, amount: number, currency: string, { why, meant }: FuelDoubt): string {
  const price = fuel === 'electricity' ? `${amount} ${currency} a kWh` : `${amount} ${currency} a litre`;
  if (why === 'too-high')
    return meant
      ? `${price} is too high for ${fuel}; did you mean ${meant}?`
      : `${price} is too high for ${fuel}; check the price.`;
  return meant
    ? `${price} is too low for ${fuel}; did you mean ${meant}?`
    : `${price} is too low for ${fuel}; check the price.`;
}
