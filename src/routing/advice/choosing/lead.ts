/* The rules that choose the balanced priority's recommendation. Options come with the least generalised cost first. */
import { MINUTE } from '../../../calendar/clock.ts';
import { changesIn, type Option, preferring } from './option.ts';
import { HARDLY_MORE_SECONDS, SHORT_RIDE_METRES, SHORT_RIDE_WORTH_SECONDS } from './sense.ts';

/** Someone in a hurry will lose this long for a better way, or this share of a long journey. */
const PATIENCE_SECONDS = 10 * MINUTE;
const PATIENCE_SHARE = 0.2;
/** A drive saves no real time on a way with no change that is this close behind it, or on any way that is this close. */
const DIRECT_MARGIN_SECONDS = 5 * MINUTE;
const ANY_MARGIN_SECONDS = 2 * MINUTE;
const DEARER_POUNDS = 1;
const CLEARLY_CLEANER_SHARE = 0.85;

/** Says what should lead in place of the lead so far. */
export type LeadRule = (lead: Option, options: readonly Option[]) => Option;

export const isClearlyCleaner = (option: Option, than: Option): boolean =>
  option.co2eGrams < CLEARLY_CLEANER_SHARE * than.co2eGrams;

export const notMuchSlower: LeadRule = (_, options) => {
  const soonest = Math.min(...options.map(({ seconds }) => seconds));
  const latest = soonest + Math.max(PATIENCE_SECONDS, PATIENCE_SHARE * soonest);
  return preferring(options, ({ seconds, isInTime }) => isInTime && seconds <= latest)[0];
};

export const carMustSaveRealTime: LeadRule = (lead, options) => {
  const isAsGood = (other: Option): boolean => {
    // By the clock, on which 08:28:01 and 08:33:59 are five minutes apart.
    const lost = other.seconds - lead.seconds - (MINUTE - 1);
    const isDearer = lead.isPriced && other.pounds > lead.pounds + DEARER_POUNDS + 1e-9;
    return lost <= (changesIn(other) > 0 || isDearer ? ANY_MARGIN_SECONDS : DIRECT_MARGIN_SECONDS);
  };
  const green = lead.drives && options.find((other) => isClearlyCleaner(other, lead) && isAsGood(other));
  return green ? carMustSaveRealTime(green, options) : lead;
};

/** It is a very short ride or drive that saves a minute or two, or one with about as much walking as the whole way. */
export function isHardlyBetterThan(walk: Option, option: Option): boolean {
  const { form, boardings, candidate, seconds, walkSeconds } = option;
  if (walk.form !== 'walk' || form === 'walk' || form === 'cycle') return false;
  const isShort = boardings.some(({ metres }) => metres < SHORT_RIDE_METRES) || candidate.metres < SHORT_RIDE_METRES;
  const isMostlyWalked = walkSeconds + HARDLY_MORE_SECONDS >= walk.walkSeconds;
  return (isShort || isMostlyWalked) && walk.seconds < seconds + SHORT_RIDE_WORTH_SECONDS;
}

export const walkRatherThanHop: LeadRule = (lead, options) =>
  options.find((walk) => walk.isInTime && isHardlyBetterThan(walk, lead)) ?? lead;

export function leadOf(options: readonly Option[]): Option {
  const bearable = preferring(options, ({ isOvernight }) => !isOvernight);
  return [notMuchSlower, carMustSaveRealTime, walkRatherThanHop].reduce(
    (lead, rule) => rule(lead, bearable),
    bearable[0],
  );
}
