/* The words for advice, so that the screen and the command line say the same. */
import {
  type Day,
  type Instant,
  localDay,
  MINUTE,
  minuteText,
  wallClock,
  weekdayName,
  weekdayOf,
} from '../calendar/clock.ts';
import { NO_CURRENCY } from '../city/currency.ts';
import { figure, listText, numberText, unitText } from '../language/formats.ts';
import type { RideMode } from '../city/timetable.ts';
import { type Message, msg, t } from '../language/message.ts';
import type { Metres, Seconds } from '../quantities.ts';
import { isRide, isStandIn, type Journey, type Leg, type LineLabel, type RideLeg } from '../routing/advice/journey.ts';
import type { Aim, Priority } from '../routing/advice/query.ts';
import type { Cost } from '../routing/money/cost.ts';
import type { FuelDoubt } from '../routing/money/fuel-price.ts';

export type Units = 'km' | 'miles';

const MILE_ZONES =
  /^(Europe\/(London|Belfast|Jersey|Guernsey|Isle_of_Man)|GB|US\/.*|Pacific\/Honolulu|America\/(New_York|Chicago|Denver|Los_Angeles|Phoenix|Anchorage|Detroit|Boise|Juneau|Indiana.*|Kentucky.*|North_Dakota.*))$/;

/** What the road signs are in: miles in the United Kingdom and the United States. */
export const localUnits = (timeZone: string): Units => (MILE_ZONES.test(timeZone) ? 'miles' : 'km');

export const AIM_WORDS: Record<Aim, Message> = {
  time: msg('Fastest'),
  distance: msg('Shortest'),
  pollution: msg('Greenest'),
};
export const SUPERLATIVES: Record<Priority, Message> = {
  balanced: msg('Best overall'),
  ...AIM_WORDS,
  cost: msg('Cheapest'),
};

const VEHICLE_WORDS: Record<RideMode, Message> = {
  bus: msg('Bus'),
  tram: msg('Tram'),
  metro: msg('Metro'),
  rail: msg('Train'),
  ferry: msg('Ferry'),
};

export const vehicleText = (mode: RideMode): string => t(VEHICLE_WORDS[mode]);

const TIMES_WORDS = {
  approximate: msg('approximate times'),
  borrowed: msg('times from an out-of-date timetable'),
  illustrative: msg('illustrative times'),
  live: msg('live'),
  estimated: msg('estimated from its position'),
};

export const timesKindText = (times: RideLeg['times']): string => (times === 'scheduled' ? '' : t(TIMES_WORDS[times]));

/** In whole minutes, as the clock shows them. */
function latenessText(at: Instant, scheduled: Instant): string {
  const minutes = Math.floor(at / 60) - Math.floor(scheduled / 60);
  const duration = durationText(60 * Math.abs(minutes));
  return minutes === 0 ? t('on time') : t(minutes > 0 ? '{duration} late' : '{duration} early', { duration });
}

export const headwayText = (seconds: Seconds): string =>
  t('about every {duration}', { duration: durationText(seconds) });

/** To the half hour. */
export const roughClockText = (timeZone: string, at: Instant): string =>
  t('about {time}', { time: clockText(timeZone, 1800 * Math.round(at / 1800)) });

/** "live: 3 min late", or else what kind of timetable it is from. */
export function timesText({
  times,
  depart,
  scheduledDepart,
  headwaySeconds,
}: Pick<RideLeg, 'times' | 'depart' | 'scheduledDepart' | 'headwaySeconds'>): string {
  if (headwaySeconds !== undefined) return headwayText(headwaySeconds);
  return scheduledDepart === undefined
    ? timesKindText(times)
    : `${timesKindText(times)}: ${latenessText(depart, scheduledDepart)}`;
}

/** With the longest wait for each line that only stands in. */
export const secondsToAllow = ({ legs, depart, arrive }: Journey): Seconds =>
  legs.filter(isStandIn).reduce((sum, { headwaySeconds }) => sum + headwaySeconds, arrive - depart);

/** In place of a journey's clock times, if a line on it only stands in: "Tram about every 7 min, allow 36 min". */
export function standInText(journey: Journey): string {
  const ride = journey.legs.find(isStandIn);
  if (!ride) return '';
  return t('{vehicle} about every {headway}, allow {duration}', {
    vehicle: vehicleText(ride.line.mode),
    headway: durationText(ride.headwaySeconds),
    duration: durationText(secondsToAllow(journey)),
  });
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

type Named = Pick<LineLabel, 'mode' | 'name'>;

/** A timetable may have put the vehicle in the line's name already. */
function lineNumber({ mode, name }: Named): string {
  const [first, ...rest] = name.split(' ');
  const words = [VEHICLE_WORDS[mode].english, vehicleText(mode)];
  return words.some((word) => word.toLowerCase() === first.toLowerCase()) ? rest.join(' ') : name;
}

/** "Tram 1", and just "Tram" for a line that is called that. */
export const lineTitle = (line: Named): string => `${vehicleText(line.mode)} ${lineNumber(line)}`.trim();

/** Within a list of lines: "tram 1" or "the tram". */
export function lineMention(line: Named): string {
  const [{ mode }, number] = [line, lineNumber(line)];
  return t(
    number ? '{mode, select, rail {train} other {{mode}}} {number}' : 'the {mode, select, rail {train} other {{mode}}}',
    { mode, number },
  );
}

/** For where it has been said already what the site is. A map's own name for one may end like this too. */
export const shortSiteName = (name: string): string => name.replace(/ Park & Ride$/, '');

export function journeyTitle({ form, legs, site }: Journey): string {
  const modes = [...new Set(legs.filter(isRide).map(({ mode }) => mode))];
  const vehicles = capitalised(
    listText(modes.map((mode) => t('in a list|{mode, select, rail {train} other {{mode}}}', { mode }))),
  );
  switch (form) {
    case 'car':
      return t('Car');
    case 'walk':
      return t('Walk');
    case 'cycle':
      return t('Cycle');
    case 'transit':
      return vehicles;
    case 'car-transit':
      return t('Park & Ride');
    case 'transit-car':
      return t('{vehicles}, then car', { vehicles });
    case 'cycle-transit':
      return t(site ? 'Bike & Ride' : '{vehicles}, with your bike', { vehicles });
    case 'transit-cycle':
      return t('{vehicles}, then bike', { vehicles });
  }
}

/** "Walk to Beeston" */
export const legText = ({ mode, to: { name: place } }: Exclude<Leg, RideLeg>): string =>
  t(mode === 'walk' ? 'Walk to {place}' : mode === 'cycle' ? 'Cycle to {place}' : 'Drive to {place} and park', {
    place,
  });

export const clockText = (timeZone: string, at: Instant): string =>
  minuteText(Math.floor(wallClock(timeZone, at).seconds / MINUTE));

/** Empty on the day that was asked about, so that no other day's journey passes for that day's. */
export function otherDayText(timeZone: string, at: Instant, askedDay: Day): string {
  const day = localDay(timeZone, at);
  return day === askedDay ? '' : weekdayName(weekdayOf(day), 'short');
}

/** A voice would read "min" as a word, so `isAloud` gives the units whole. */
export function durationText(seconds: Seconds, isAloud = false): string {
  const all = seconds > 0 ? Math.max(1, Math.round(seconds / 60)) : 0;
  const [hours, minutes] = [Math.floor(all / 60), all % 60];
  const parts = [
    t(isAloud ? '{hours, plural, one {# hour} other {# hours}}' : '{hours, number} h', { hours }),
    t(isAloud ? '{minutes, plural, one {# minute} other {# minutes}}' : '{minutes, number} min', { minutes }),
  ];
  return hours === 0 ? parts[1] : minutes === 0 ? parts[0] : parts.join(' ');
}

/** As the clock shows it, so that 08:00 to 08:12 is never called 13 minutes. */
export function spanText({ depart, arrive }: { depart: Instant; arrive: Instant }, isAloud = false): string {
  return durationText(60 * (Math.floor(arrive / 60) - Math.floor(depart / 60)) || arrive - depart, isAloud);
}

export function distanceText(metres: Metres, units: Units = 'km'): string {
  const tens = (value: number, unit: string): string =>
    unitText(Math.max(metres > 0 ? 10 : 0, Math.round(value / 10) * 10), unit);
  const long = (value: number, unit: string): string =>
    value < 100 ? unitText(value, unit, 1, 1) : unitText(value, unit);
  if (units === 'miles') return metres < 400 ? tens(metres / 0.9144, 'yard') : long(metres / 1609.344, 'mile');
  return metres < 995 ? tens(metres, 'meter') : long(metres / 1000, 'kilometer');
}

/** Two or three figures, which is all that an estimate deserves. */
export function massText(grams: number): string {
  if (grams > 0 && grams < 0.9995) return t('{number} mg', { number: figure(grams * 1000, grams < 0.01 ? 1 : 0) });
  if (grams < 995) return unitText(grams < 100 ? grams : Math.round(grams / 10) * 10, 'gram', grams < 10 ? 1 : 0);
  if (grams < 999_500) return unitText(grams / 1000, 'kilogram', grams < 1e5 ? 1 : 0);
  return t('tonnes|{number} t', { number: figure(grams / 1e6, 1) });
}

/** Large sums are estimates, and are given whole. */
export function moneyText(amount: number, currency: string | null): string {
  const isWhole = amount >= 100;
  if (!currency || currency === NO_CURRENCY) return isWhole ? figure(amount, 0) : figure(amount, 2, 2);
  const whole = isWhole && { minimumFractionDigits: 0, maximumFractionDigits: 0 };
  return numberText(amount + 0, { style: 'currency', currency, currencyDisplay: 'narrowSymbol', ...whole });
}

export function costText({ amount, currency, complete }: Pick<Cost, 'amount' | 'currency' | 'complete'>): string {
  if (amount === null) return t('price unknown');
  const price = moneyText(amount, currency);
  return complete ? (amount === 0 ? t('of charge|free') : price) : t('at least {price}', { price });
}

export const stopsText = ({ calls }: RideLeg): string =>
  t('{count, plural, one {# stop} other {# stops}}', { count: calls.length + 1 });

const AS_TYPED = { useGrouping: false, maximumFractionDigits: 10 };

export function fuelDoubtText(fuel: string, amount: number, currency: string, { why, meant }: FuelDoubt): string {
  const price = `${numberText(amount, AS_TYPED)} ${currency}`;
  const fault = t(
    why === 'too-high'
      ? '{price} {fuel, select, electricity {a kWh is too high for electricity} other {a litre is too high for {fuel}}}'
      : '{price} {fuel, select, electricity {a kWh is too low for electricity} other {a litre is too low for {fuel}}}',
    { price, fuel },
  );
  return meant
    ? t('{fault}; did you mean {price}?', { fault, price: numberText(meant, AS_TYPED) })
    : t('{fault}; check the price.', { fault });
}
