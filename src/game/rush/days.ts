/* Who goes which way on a day: the device's advice, simulated classmates, and what all would have done without a policy. */
import crc32 from 'crc-32';
import { rowsOf } from '../../city/table.ts';
import { isDriving, LEAST_SEATS, type Policy, usesCar } from './choices.ts';
import { type Commute, type Morning, morningOf } from './morning.ts';
import { bestOf, costOf, type Day, dayOf, meansOf, offersTo, waysFrom } from './scores.ts';
import type { Setting } from './setting.ts';

/** What a day's code tells: the policies in force, of which the last is new today, and what each seat chose the day before. */
export interface Outlook {
  policies: readonly Policy[];
  yesterday: readonly number[];
}

/** By seat, for every pupil. One who has handed nothing in has no way. */
type Chosen = ReadonlyMap<number, number | undefined>;

/** Today as it would be if everyone did as they did yesterday. On the first day the roads are taken to be clear. */
export const forecastOf = (setting: Setting, { policies, yesterday }: Outlook): Morning =>
  morningOf(setting, yesterday, policies);

/** The quickest, as any route planner would tell everyone alike. */
export const advisedOf = (offers: readonly Commute[]): Commute => offers.toSorted((a, b) => a.seconds - b.seconds)[0];

const PERCENT = { followAdvice: 70, keepHabit: 55, keepHabitWhenUpset: 25 };
/** A habit is shaken by a new charge, or by costing this many times as much as the best way. */
const UPSETTING = 2;
/** The most, in coins, that a classmate will give for one way over another, and to use a car or to do without. Both last all game. */
const TASTE = { way: 6, car: 10 };

/** On the first day most follow the advice. After that some keep their habit, and the rest take what would have scored best. */
function simulated(setting: Setting, session: number, seat: number, forecast: Morning): number {
  const chance = (...what: (string | number)[]): number =>
    (crc32.str([session, seat, ...what, seat * seat].join(' ')) >>> 8) % 100;
  const offers = offersTo(setting, seat, forecast);
  const habit = forecast.pupils.at(seat)?.way;
  if (habit === undefined)
    return chance('follows') < PERCENT.followAdvice ? advisedOf(offers).way : offers[chance('own') % offers.length].way;
  const isCharged = forecast.policies.at(-1) === 'charge' && isDriving(habit);
  const isUpset = isCharged || costOf(forecast.pupils[seat]) > UPSETTING * costOf(bestOf(offers));
  if (chance('habit', forecast.policies.length) < (isUpset ? PERCENT.keepHabitWhenUpset : PERCENT.keepHabit))
    return habit;
  const forCar = TASTE.car * (2 * chance('car') - 100);
  const dislike = (offer: Commute): number =>
    costOf(offer) + (TASTE.way * chance('taste', offer.way) - (usesCar(offer.way) ? forCar : 0)) / 100;
  return offers.toSorted((a, b) => dislike(a) - dislike(b))[0].way;
}

/** Every seat's way. A pupil with no choice that their home allows does as yesterday, and the device plays the empty seats. */
export function waysToday(setting: Setting, session: number, outlook: Outlook, chosen: Chosen): number[] {
  const { policies, yesterday } = outlook;
  const count = Math.max(LEAST_SEATS, yesterday.length, ...[...chosen.keys()].map((seat) => seat + 1));
  const wayAt = (seat: number, forecast: Morning): number =>
    waysFrom(setting, seat, policies).find((way) => way === chosen.get(seat)) ??
    (chosen.has(seat) ? yesterday[seat] : undefined) ??
    simulated(setting, session, seat, forecast);
  // Half of the simulated decide first, and the rest hear of it. If all went by one forecast, they would swing as a herd.
  const isEarly = (seat: number): boolean => seat % 2 === policies.length % 2 && !chosen.has(seat);
  const first = forecastOf(setting, outlook);
  const heard = yesterday.map((way, seat) => (isEarly(seat) ? wayAt(seat, first) : way));
  const second = morningOf(setting, heard, policies);
  return rowsOf({ count }).map((seat) => wayAt(seat, isEarly(seat) ? first : second));
}

/**
 * Simulated classmates choose again. A pupil cannot be asked, so one whose change of way the policy made possible, or made
 * better by a coin or more, is put back on yesterday's; any other choice stands.
 */
function waysWithout(setting: Setting, session: number, outlook: Outlook, plain: Outlook, chosen: Chosen): number[] {
  const [withIt, withoutIt] = [outlook, plain].map((each) => forecastOf(setting, each));
  const otherwise = (seat: number, way: number | undefined): number | undefined => {
    const before = outlook.yesterday.at(seat);
    if (way === undefined || before === undefined) return way;
    const gain = (forecast: Morning): number =>
      costOf(forecast.probe(seat, before)) - costOf(forecast.probe(seat, way));
    return gain(withIt) - gain(withoutIt) >= 1 ? before : way;
  };
  return waysToday(setting, session, plain, new Map([...chosen].map(([seat, way]) => [seat, otherwise(seat, way)])));
}

export function playDay(setting: Setting, session: number, outlook: Outlook, chosen: Chosen): Day {
  const { policies, yesterday } = outlook;
  const day = dayOf(setting, morningOf(setting, waysToday(setting, session, outlook, chosen), policies));
  if ((policies.at(-1) ?? 'nothing') === 'nothing') return day;
  const plain = { yesterday, policies: policies.with(policies.length - 1, 'nothing') };
  const ways = waysWithout(setting, session, outlook, plain, chosen);
  return { ...day, without: { ...meansOf(morningOf(setting, ways, plain.policies)), ways } };
}
